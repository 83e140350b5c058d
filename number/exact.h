/* The values of the exact arithmetic, for the files that make it up. */
#ifndef NUMBER_EXACT_H
#define NUMBER_EXACT_H

#include "number/backend.h"
#include "number/field.h"

/* coordinates / denominator, in lowest terms and at the lowest level that holds it. */
typedef struct {
    cell head;
    int level, capacity;
    mpz_t *coordinates;
    mpz_t denominator;
} element;

static inline element *element_of(num x)
{
    return (element *)x.cell;
}

static inline int level_of(num x)
{
    return x.cell ? element_of(x)->level : 0;
}

/* The element of `level` with these coordinates, over `denominator` (NULL for 1). */
num element_from(arith *k, mpz_t *coordinates, int level, mpz_srcptr denominator);

num generator_of(arith *k, int level);

/* The coefficient of t^exponent in x, where t is the generator of `level` >= level_of(x). */
num coefficient_of(arith *k, num x, int level, int exponent);

num exact_square_root(arith *k, num positive);

/* Writes a positive n as root^2 * rest, as far as small primes and a test for squares show. */
void split_square(mpz_ptr root, mpz_ptr rest, mpz_srcptr n);

#endif
