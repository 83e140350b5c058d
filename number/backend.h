/* What an arithmetic with pooled values provides. Its operands are never the plain zero, except
 * the first of a subtraction. */
#ifndef NUMBER_BACKEND_H
#define NUMBER_BACKEND_H

#include "number/number.h"

/* The first member of each arithmetic's own value type. */
struct cell {
    long slot;
};

struct pooled_vector {
    num *items;
    int capacity;
};

typedef struct backend {
    cell *(*create)(const arith *k);
    void (*destroy)(cell *value);
    void (*finish)(arith *k); /* may be NULL */
    num (*from_mpq)(arith *k, mpq_srcptr value);
    num (*ratio)(arith *k, int64_t numerator, int64_t denominator); /* may be NULL */
    num (*operate)(arith *k, operation op, num a, num b);
    num (*dot)(arith *k, const num *x, const num *y, int count); /* may be NULL; takes zeros */
    num (*square_root)(arith *k, num positive);
    int (*sign)(arith *k, num x);
    void (*enclose)(arith *k, mpfi_ptr out, num x);
    bool (*rational_value)(mpq_ptr out, num x); /* may be NULL */
} backend;

arith *arith_new(arith_kind kind, const backend *operations, mpfr_prec_t precision);

/* A cell from the pool, with whatever it held last. */
__attribute__((returns_nonnull)) cell *take_cell(arith *k);

/* The interval arithmetic's own conversion. */
num interval_copy(arith *k, mpfi_srcptr value);

#endif
