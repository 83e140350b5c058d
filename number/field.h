/* A tower of number fields Q = K0 < K1 < ..., each made by one real algebraic integer t with
 * t^d = r0 + r1 t + ... + r(d-1) t^(d-1), the r's in the field below. An element of a level is a
 * vector of integers over products of powers of the generators, the lowest generator fastest: a
 * lower level's vector is a prefix of a higher one's. */
#ifndef NUMBER_FIELD_H
#define NUMBER_FIELD_H

#include "number/algebraic.h"

enum { FIELD_MAX_LEVELS = 8 };
_Static_assert(RKPAR_MAX_FIELD_DEGREE < 1 << FIELD_MAX_LEVELS,
               "a level at least doubles the degree");

typedef struct {
    int degree;      /* over the level below */
    int dimension;   /* over Q */
    int wide;        /* the length of a product before it is reduced */
    mpz_t *relation; /* r0, r1, ... in a row */
    char *name;
    root_locator locator; /* unused by a square root, which is the positive one */
    mpfi_t enclosure;
    bool enclosed;
} field_level;

typedef struct field {
    int top;
    field_level levels[FIELD_MAX_LEVELS];
    int spread[RKPAR_MAX_FIELD_DEGREE]; /* where a coordinate stands in an unreduced product */
    mpz_t *product;
} field;

mpz_t *integers_new(int count);
void integers_free(mpz_t *integers, int count);

field *field_new(void);
void field_free(field *tower);

/* Takes `relation` and `name`. The caller has checked the limit on the degree. */
void field_extend(field *tower, int degree, mpz_t *relation, char *name, root_locator locator);

/* out = x y, where `out` has the higher of the two levels. */
void field_multiply(field *tower, mpz_t *out, mpz_t *x, int x_level, mpz_t *y, int y_level);

/* Evaluates x at the precision of `out`. */
void field_enclose(field *tower, mpfi_ptr out, mpz_t *x, int level);

#endif
