/* Numbers as people write them, read exactly: 0.1, 1/3, 1//3, 1.0L/3.0L, .52d+00, 0.5_dp,
 * (6+sqrt(6))/10, 2^-3, convert(T, 1//3), with an ASCII or a Unicode minus. */
#ifndef NUMBER_EXPRESSION_H
#define NUMBER_EXPRESSION_H

#include "number/number.h"

enum {
    EXPRESSION_MAX_DEPTH = 64,
    EXPRESSION_MAX_EXPONENT = 10000,
    EXPRESSION_MAX_DIGITS = 400000 /* of the exact value */
};

/* The value of a text that expression_check() accepts. */
num expression_value(arith *k, const char *expression);

/* Checks the syntax and the limits, and that the value exists: 1/0 and sqrt(-1) do not. */
rkpar_status expression_check(const char *expression, rkpar_error *error);

/* A double near the value of a checked text. */
double expression_rough(const char *expression);

/* For checked texts. False also when no precision can tell. */
bool expressions_equal(const char *first, const char *second);

/* How a lone decimal literal is written. All zero for a fraction or any other expression. */
typedef struct {
    int digits; /* significant ones, with trailing zeros */
    int needed; /* the same without trailing zeros */
    int places; /* the last digit is worth 10^-places */
} decimal_shape;

decimal_shape expression_shape(const char *expression);

/* The same digits in a spelling that other programs read: 1/3 for 1//3, 0.5e+00 for .5d0_dp. */
char *expression_plain(const char *expression);

/* The exact value of a finite x, as a fraction; the caller frees it. */
char *expression_of_mpfr(mpfr_srcptr x);

#endif
