#include "radau/zeros.h"

#include <stdlib.h>

#include <lapacke.h>

#include "base/memory.h"

enum {
    MAX_BLOCK = 48,    /* above the square root of twice RKPAR_MAX_NODES */
    ESTIMATE_BITS = 24 /* what an estimate is sure to have, against the distance between zeros */
};

double *radau_estimates(int n)
{
    /* Golub and Welsch: the eigenvalues of the Jacobi matrix for the weight x on [0, 1]. */
    double *diagonal = allocate(n, sizeof *diagonal);
    double *beside = allocate(n, sizeof *beside);
    for (int j = 0; j < n - 1; j++) {
        diagonal[j] = 0.5 + 0.5 / ((2.0 * j + 1) * (2.0 * j + 3));
        beside[j] = sqrt((j + 1.0) * (j + 2.0)) / (2 * (2.0 * j + 3));
    }
    /* The _work form skips a check for NaN that keeps its setting in a global. */
    const lapack_int trouble = LAPACKE_dsterf_work(n - 1, diagonal, beside);
    free(beside);
    if (trouble == 0)
        return diagonal;
    free(diagonal);
    return NULL;
}

/* The d-th derivative of q at the x whose powers are given, to x^block. The coefficients have small
 * ratios, so Horner's rule by blocks needs one full multiplication a block (D. M. Smith, 1989). */
static void derivative(mpfr_ptr sum, int n, int d, mpfr_t *powers, int block)
{
    const long degree = n - 1 - d;
    mpfr_set(sum, powers[degree % block], MPFR_RNDN);
    for (long j = degree - 1; j >= 0; j--) {
        if ((j + 1) % block == 0)
            mpfr_mul(sum, sum, powers[block], MPFR_RNDN);
        mpfr_mul_ui(sum, sum, (unsigned long)((degree - j) * (n + 1 + d + j)), MPFR_RNDN);
        mpfr_div_ui(sum, sum, (unsigned long)((j + 1) * (j + 2 + d)), MPFR_RNDN);
        mpfr_sub(sum, powers[j % block], sum, MPFR_RNDN);
    }
    if (d == 1) {
        mpfr_mul_si(sum, sum, 1 - (long)n * n, MPFR_RNDN);
        mpfr_div_2ui(sum, sum, 1, MPFR_RNDN);
    }
}

/* For 0 <= x <= 1 the terms of q add up to less than 6^n in size, those of q' to n times that. A
 * term passes through fewer than 8n roundings, so either sum is wrong by less than
 * 16 n^2 6^n 2^-precision; and n^2 < 2^20. */
static mpfr_prec_t lost_bits(int n)
{
    return 26L * n / 10 + 25;
}

/* Sets value = q(x) and slope = q'(x), each within 2^-bits. */
static void evaluate(mpfr_ptr value, mpfr_ptr slope, int n, mpfr_srcptr x, mpfr_prec_t bits)
{
    const mpfr_prec_t precision = bits + lost_bits(n);
    const int block = (int)sqrt(2.0 * n);
    mpfr_t powers[MAX_BLOCK];
    mpfr_init2(powers[0], precision);
    mpfr_set_ui(powers[0], 1, MPFR_RNDN);
    for (int j = 1; j <= block; j++) {
        mpfr_init2(powers[j], precision);
        if (j % 2 == 0)
            mpfr_sqr(powers[j], powers[j / 2], MPFR_RNDN);
        else
            mpfr_mul(powers[j], powers[j - 1], x, MPFR_RNDN);
    }
    mpfr_set_prec(value, precision);
    mpfr_set_prec(slope, precision);
    derivative(value, n, 0, powers, block);
    derivative(slope, n, 1, powers, block);
    for (int j = 0; j <= block; j++)
        mpfr_clear(powers[j]);
}

/* Newton's method, each step at the precision that it can deliver. */
static void polish(mpfr_ptr x, mpfr_ptr value, mpfr_ptr slope, int n, mpfr_prec_t bits)
{
    if (bits <= ESTIMATE_BITS)
        return;
    polish(x, value, slope, n, (bits + 1) / 2 + 2);
    const mpfr_prec_t precision = bits + 32; /* zeros may be as close as 2^-18 */
    evaluate(value, slope, n, x, precision);
    mpfr_prec_round(x, precision, MPFR_RNDN);
    mpfr_div(value, value, slope, MPFR_RNDN);
    mpfr_sub(x, x, value, MPFR_RNDN);
}

/* out = centre +- 2^exponent */
static void set_ball(mpfi_ptr out, mpfr_srcptr centre, mpfr_exp_t exponent)
{
    MPFR_DECL_INIT(radius, 2);
    mpfr_set_ui_2exp(radius, 1, exponent, MPFR_RNDU);
    mpfi_set_fr(out, centre);
    mpfi_increase(out, radius);
}

/* q''(x), from the hypergeometric equation x (1 - x) q'' = (3x - 2) q' + (1 - n^2) q. */
static void curvature(mpfi_ptr out, int n, mpfr_srcptr x, mpfi_srcptr value, mpfi_srcptr slope)
{
    mpfi_t term;
    mpfi_init2(term, mpfi_get_prec(out));
    mpfi_set_fr(term, x);
    mpfi_mul_ui(out, term, 3);
    mpfi_sub_ui(out, out, 2);
    mpfi_mul(out, out, slope);
    mpfi_mul_si(term, value, 1 - (long)n * n);
    mpfi_add(out, out, term);
    mpfi_div_fr(out, out, x);
    mpfi_set_fr(term, x);
    mpfi_ui_sub(term, 1, term);
    mpfi_div(out, out, term);
    mpfi_clear(term);
}

/* One interval Newton step from an x that is within 2^-half of the zero. On [0, 1], |q| <= 1
 * (Szego, theorem 7.32.1), so Markov's inequality gives |q''| < 2^42 and |q'''| < 2^63 for n <=
 * 1024. */
static bool certify(mpfi_ptr zero, mpfi_ptr slope, int n, mpfr_srcptr x, mpfi_srcptr value,
                    mpfr_prec_t half)
{
    MPFR_DECL_INIT(bound, 2);
    mpfi_t around;
    mpfi_t step;
    mpfi_t bend;
    mpfi_init2(around, mpfi_get_prec(value));
    mpfi_init2(step, mpfi_get_prec(value));
    mpfi_init2(bend, half + 64);
    set_ball(around, x, -half);

    /* If the step, with every slope in `around`, lands inside it, there is one zero there. */
    mpfr_set_ui_2exp(bound, 1, 42 - half, MPFR_RNDU);
    mpfi_set(step, slope);
    mpfi_increase(step, bound);
    mpfi_div(step, value, step);
    mpfi_fr_sub(zero, x, step);
    const bool proven = mpfi_bounded_p(zero) && mpfi_is_strictly_inside(zero, around) > 0 &&
                        mpfi_is_strictly_pos(around) && mpfr_cmp_ui(&around->right, 1) < 0;

    /* The slope at the zero, by Taylor's formula. */
    curvature(bend, n, x, value, slope);
    mpfi_mul(bend, bend, step);
    mpfi_sub(slope, slope, bend);
    mpfr_set_ui_2exp(bound, 1, 62 - 2 * half, MPFR_RNDU);
    mpfi_increase(slope, bound);
    mpfi_clear(around);
    mpfi_clear(step);
    mpfi_clear(bend);
    return proven;
}

bool radau_enclose_zero(mpfi_ptr zero, mpfi_ptr slope, int n, double estimate)
{
    const mpfr_prec_t wanted = mpfi_get_prec(zero);
    const mpfr_prec_t half = wanted / 2 + 64;
    mpfr_t x;
    mpfr_t q;
    mpfr_t dq;
    mpfr_inits2(64, x, q, dq, (mpfr_ptr)NULL);
    mpfr_set_d(x, estimate, MPFR_RNDN);
    polish(x, q, dq, n, half + 4);
    evaluate(q, dq, n, x, 2 * half);

    mpfi_t value;
    mpfi_init2(value, 2 * half);
    mpfi_set_prec(zero, 2 * half);
    mpfi_set_prec(slope, 2 * half);
    set_ball(value, q, -2 * half);
    set_ball(slope, dq, -2 * half);
    const bool proven = certify(zero, slope, n, x, value, half);
    mpfi_round_prec(zero, wanted);
    mpfi_round_prec(slope, wanted);
    mpfi_clear(value);
    mpfr_clears(x, q, dq, (mpfr_ptr)NULL);
    return proven;
}
