/* One interface to five arithmetics, so that each formula is written once:
 *
 *     add(k, mul(k, a, b), c)
 *
 * Values are immutable and belong to the arithmetic `k`, which pools them. All bits zero is the
 * number 0 in each arithmetic. Trouble is sticky: after a division by zero or a sign that an
 * enclosure cannot tell, results mean nothing and `k->state` says why. A formula therefore needs no
 * checks, but a loop that ends on a sign must also test arith_ok(). */
#ifndef NUMBER_NUMBER_H
#define NUMBER_NUMBER_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#include "rkpar.h"

#include <mpfi.h>

#include "base/text.h"

typedef struct arith arith;
typedef struct cell cell;

typedef union {
    double real;
    cell *cell;
} num;

typedef enum { ARITH_DOUBLE, ARITH_INTERVAL, ARITH_EXACT, ARITH_BALL, ARITH_DUAL } arith_kind;

typedef enum {
    ARITH_OK,
    ARITH_UNDECIDED, /* more precision, or exact arithmetic, would help */
    ARITH_SINGULAR,  /* the value does not exist */
    ARITH_TOO_LARGE  /* past a limit of the exact arithmetic */
} arith_state;

typedef struct {
    long cells, vectors;
} arith_mark;

struct arith {
    arith_kind kind;
    arith_state state;
    char cause[200];
    bool wants_exact;      /* undecided, and more precision is dearer than exact arithmetic */
    mpfr_prec_t precision; /* in bits; 0 when exact */

    /* Private to number/. */
    const struct backend *backend;
    struct field *field;
    mpz_t ball_sum; /* where a ball is put together */
    long double ball_place, ball_unit;
    cell **cells;
    struct pooled_vector *vectors;
    arith_mark used, made;
};

arith *arith_double(void);
arith *arith_interval(mpfr_prec_t precision);
arith *arith_exact(void);
void arith_free(arith *k);

static inline bool arith_ok(const arith *k)
{
    return k->state == ARITH_OK;
}

/* Records the first trouble; later trouble is only its consequence. */
PRINTF_LIKE(3, 4) void arith_fail(arith *k, arith_state state, const char *format, ...);

/* `count` zeros. */
__attribute__((returns_nonnull)) num *nums(arith *k, int count);

/* Returns to the pool every value and vector made since `mark`, but for the `count` values in
 * `kept`. The array `kept` must itself be older than the mark. */
void arith_keep(arith *k, arith_mark mark, const num *kept, int count);

static inline arith_mark arith_here(const arith *k)
{
    return k->used;
}

static inline void arith_release(arith *k, arith_mark mark)
{
    arith_keep(k, mark, NULL, 0);
}

/* ---- Operations. Doubles are inline because sweeps spend their time here. ---- */

typedef enum { OP_ADD, OP_SUB, OP_MUL, OP_DIV } operation;
num operate(arith *k, operation op, num a, num b);
num pooled_ratio(arith *k, int64_t numerator, int64_t denominator);
int pooled_sign(arith *k, num x);
num pooled_dot(arith *k, const num *x, const num *y, int count);

#define ZERO ((num){0})

static inline num real(double x)
{
    return (num){.real = x};
}

static inline num add(arith *k, num a, num b)
{
    return k->kind == ARITH_DOUBLE ? real(a.real + b.real) : operate(k, OP_ADD, a, b);
}

static inline num sub(arith *k, num a, num b)
{
    return k->kind == ARITH_DOUBLE ? real(a.real - b.real) : operate(k, OP_SUB, a, b);
}

static inline num mul(arith *k, num a, num b)
{
    return k->kind == ARITH_DOUBLE ? real(a.real * b.real) : operate(k, OP_MUL, a, b);
}

static inline num quo(arith *k, num a, num b)
{
    return k->kind == ARITH_DOUBLE && b.real != 0 ? real(a.real / b.real)
                                                  : operate(k, OP_DIV, a, b);
}

static inline num neg(arith *k, num x)
{
    return sub(k, ZERO, x);
}

static inline num ratio(arith *k, int64_t numerator, int64_t denominator)
{
    return k->kind == ARITH_DOUBLE ? real((double)numerator / (double)denominator)
                                   : pooled_ratio(k, numerator, denominator);
}

static inline num integer(arith *k, int64_t n)
{
    return ratio(k, n, 1);
}

/* exponent >= 0, and 0^0 is 1. */
static inline num power(arith *k, num x, int exponent)
{
    if (exponent == 0)
        return integer(k, 1);
    num result = x;
    for (int bit = 30 - __builtin_clz((unsigned)exponent); bit >= 0; bit--) {
        result = mul(k, result, result);
        if ((exponent >> bit) & 1)
            result = mul(k, result, x);
    }
    return result;
}

static inline num dot(arith *k, const num *x, const num *y, int count)
{
    if (k->kind != ARITH_DOUBLE)
        return pooled_dot(k, x, y, count);
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += x[i].real * y[i].real;
    return real(sum);
}

/* sum[i] += factor x[i] */
static inline void add_scaled(arith *k, num *sum, num factor, const num *x, int count)
{
    if (k->kind == ARITH_DOUBLE)
        for (int i = 0; i < count; i++)
            sum[i].real += factor.real * x[i].real;
    else
        for (int i = 0; i < count; i++)
            sum[i] = add(k, sum[i], mul(k, factor, x[i]));
}

num square_root(arith *k, num x);

/* ---- Questions ---- */

/* -1, 0 or 1. An enclosure that holds zero and more leaves `k` undecided. */
static inline int sign(arith *k, num x)
{
    return k->kind == ARITH_DOUBLE ? (x.real > 0) - (x.real < 0) : pooled_sign(k, x);
}

static inline int compare(arith *k, num a, num b)
{
    return sign(k, sub(k, a, b));
}

static inline num absolute(arith *k, num x)
{
    return sign(k, x) < 0 ? neg(k, x) : x;
}

/* Whether x is known to be zero without any work: false proves nothing. */
static inline bool is_plain_zero(const arith *k, num x)
{
    return k->kind == ARITH_DOUBLE ? x.real == 0 : !x.cell;
}

/* Whether a quantity made from numbers near 1 is zero; in doubles, lost in their rounding. */
static inline bool vanishes(arith *k, num x)
{
    return k->kind == ARITH_DOUBLE ? fabs(x.real) < 1e-14 : sign(k, x) == 0;
}

/* ---- Conversions ---- */

/* Whether a caller's x is finite and of a size that can be made a fraction. */
bool is_moderate(mpfr_srcptr x);

num from_mpq(arith *k, mpq_srcptr value);
num from_mpfr(arith *k, mpfr_srcptr value);     /* finite */
num from_double(arith *k, double value);        /* finite */
num from_interval(arith *k, mpfi_srcptr value); /* not for the exact arithmetic */

/* An interval around x. An exact x is enclosed to about the precision of `out`. */
void enclose(arith *k, mpfi_ptr out, num x);

/* Sets `out` and returns true when x is known to be that rational. */
bool rational_value(arith *k, mpq_ptr out, num x);

/* The middle of such an interval. */
void midpoint(arith *k, mpfr_ptr out, num x);

/* A double near x, with no promise about its last bit. */
double approximate(arith *k, num x);

#endif
