/* Compares the constants of typed.h, bit for bit, with MPFR's rounding of the long strings in
 * exact.h. It compiles as C99 and as C++11. */
#include <stdio.h>

#include <mpfr.h>

#include "exact.h"
#include "typed.h"

#ifndef BITS
#define BITS 53
#endif

typedef __typeof__(typed_c[0] + 0) real;

static int differences(const real *constants, const char *const *strings)
{
    int count = 0;
    mpfr_t rest;
    mpfr_init2(rest, BITS);
    for (int i = 0; i < TYPED_STAGES; i++) {
        real constant = constants[i];
        mpfr_set_str(rest, strings[i], 10, MPFR_RNDN);
        /* Three doubles hold any of the types exactly. */
        for (int piece = 0; piece < 3; piece++) {
            mpfr_sub_d(rest, rest, (double)constant, MPFR_RNDN);
            constant -= (real)(double)constant;
        }
        if (!mpfr_zero_p(rest)) {
            printf("%.50s is not compiled to the nearest value\n", strings[i]);
            count++;
        }
    }
    mpfr_clear(rest);
    return count;
}

int main(void)
{
    int count = differences(typed_c, exact_c) + differences(typed_b, exact_b) +
                differences(typed_bp, exact_bp) + differences(typed_bhat, exact_bhat);
    for (int i = 0; i < TYPED_STAGES; i++)
        count += differences(typed_a[i], exact_a[i]);
    return count > 0;
}
