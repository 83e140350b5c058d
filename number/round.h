/* Correct rounding, to nearest with ties to even. An enclosure whose ends round apart leaves the
 * arithmetic undecided. No function here depends on the locale. */
#ifndef NUMBER_ROUND_H
#define NUMBER_ROUND_H

#include "number/number.h"

typedef enum {
    STYLE_SCIENTIFIC, /* -1.250e-01 */
    STYLE_REPORT,     /* -.1250d+00 */
    STYLE_PLAIN,      /* -0.1250; scientific where that would take padding */
    STYLE_SHORT       /* -0.125: plain, without trailing zeros */
} decimal_style;

/* x to `digits` significant digits, for the caller to free. A zero is "0". */
char *decimal(arith *k, num x, int digits, decimal_style style);

/* The same for a number that is known exactly. */
char *decimal_of_mpfr(mpfr_srcptr x, int digits, decimal_style style, mpfr_rnd_t rounding);
char *decimal_of_double(double x, int digits, decimal_style style);

/* x at the precision of `out`. */
void round_binary(arith *k, mpfr_ptr out, num x);

#endif
