/* Balls with a fixed point, for long sums of products: several times as quick as intervals. Each
 * also carries how far it would move if the numbers that it was made from did. There is no division
 * and no square root. */
#ifndef NUMBER_BALL_H
#define NUMBER_BALL_H

#include "number/number.h"

/* Upper bounds on a value's movement, as logarithms to base 10. */
typedef struct {
    double rounding; /* if each input moves by its own uncertainty; in the arithmetic's unit */
    double reach;    /* to first order, if each moves by its own size */
} spread;

/* Values are multiples of 2^-places, or finer. They must stay within the range of a long double.
 * Arithmetics that were made alike may read each other's values, from any thread. */
arith *arith_ball(mpfr_prec_t places, double unit);

/* An input, which is uncertain by `rounding` units. */
num ball_input(arith *k, mpfi_srcptr range, double rounding);

typedef struct {
    bool has_zero;   /* but is not known to be zero; the value is then a bound on its size */
    double mantissa; /* the value is mantissa 2^exponent, since it may be below any double */
    long exponent;
    spread moves;
} ball_summary;

ball_summary summarise_ball(arith *k, num x);

#endif
