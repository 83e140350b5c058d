#include "verify/blur.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/dual.h"
#include "verify/rule.h"

enum {
    COARSE_BITS = 64,
    MOST_STAGES = 64 /* for derivatives: more take seconds, and leave the range of doubles */
};

/* From -10^level to 10^level. */
static num either_way(arith *k, double level)
{
    if (isinf(level))
        return ZERO;
    MPFR_DECL_INIT(size, COARSE_BITS);
    mpfr_set_d(size, level, MPFR_RNDU);
    mpfr_exp10(size, size, MPFR_RNDU);
    mpfi_t range;
    mpfi_init2(range, COARSE_BITS);
    mpfi_interv_si(range, -1, 1);
    mpfi_mul_fr(range, range, size);
    const num result = from_interval(k, range);
    mpfi_clear(range);
    return result;
}

static double level_sum(double a, double b)
{
    return isinf(a) || isinf(b) ? fmax(a, b) : fmax(a, b) + log10(1 + pow(10, -fabs(a - b)));
}

static double radius_level(arith *k, num x)
{
    MPFR_DECL_INIT(radius, COARSE_BITS);
    mpfi_t range;
    mpfi_init2(range, k->precision);
    enclose(k, range, x);
    mpfi_diam_abs(radius, range);
    mpfi_clear(range);
    mpfr_div_2ui(radius, radius, 1, MPFR_RNDU);
    return level_above(radius);
}

/* The coefficients of S, and then those of P. */
static num *coefficient(const amplification *r, int n)
{
    return n < r->trace.length ? &r->trace.at[n] : &r->determinant.at[n - r->trace.length];
}

/* Adds to each coefficient's level what each entry's uncertainty does to it, to first order. */
static void add_sensitivities(double *moves, arith *k, const tableau *t, const double *levels,
                              knowledge known)
{
    arith *duals = arith_dual();
    const tableau point = tableau_new(duals, without_dense(t->shape));
    const int size = entry_count(point.shape);
    for (int j = 0; j < size; j++)
        point.entries[j] = dual(duals, approximate(k, t->entries[j]), 0);
    for (int j = 0; j < size; j++) {
        if (isinf(levels[j]))
            continue;
        const arith_mark mark = arith_here(duals);
        const num here = point.entries[j];
        point.entries[j] = add(duals, here, dual(duals, 0, 1));
        expand_splitting(duals, &point);
        const amplification r = amplification_of(duals, &point, known);
        for (int n = 0; n < 2 * r.trace.length; n++)
            moves[n] = level_sum(moves[n], log10(fabs(slope_of(*coefficient(&r, n)))) + levels[j]);
        point.entries[j] = here;
        arith_release(duals, mark);
    }
    arith_free(duals);
}

/* Intervals forget that terms cancel, which costs several digits where entries are large. The
 * derivatives do not. What they leave out is of second order: at most the intervals' own radius,
 * times the degree and the entries' relative uncertainty. That also covers their doubles. */
static void tighten(arith *k, const amplification *wide, const amplification *sharp,
                    const tableau *t, const double *levels)
{
    const int count = 2 * wide->trace.length;
    const double rest = log10(4.0 * t->stages) + fmax(1 - sharp->known.digits, -14);
    double *moves = allocate(count, sizeof *moves);
    for (int n = 0; n < count; n++)
        moves[n] = radius_level(k, *coefficient(wide, n)) + rest;
    add_sensitivities(moves, k, t, levels, sharp->known);
    for (int n = 0; n < count; n++)
        if (moves[n] < radius_level(k, *coefficient(wide, n)))
            *coefficient(wide, n) = add(k, *coefficient(sharp, n), either_way(k, moves[n]));
    free(moves);
}

amplification blurred_amplification(arith *k, const rkpar_tableau *source, const tableau *t,
                                    const amplification *sharp)
{
    double *levels = rounding_levels(source);
    const tableau blurred = tableau_new(k, without_dense(t->shape));
    for (int i = 0; i < entry_count(blurred.shape); i++) {
        const double noise = log10(fabs(approximate(k, t->entries[i]))) + sharp->known.noise;
        levels[i] =
            is_given(source, place_of(t->shape, i).part) ? level_sum(levels[i], noise) : -HUGE_VAL;
        blurred.entries[i] = add(k, t->entries[i], either_way(k, levels[i]));
    }
    expand_splitting(k, &blurred);
    const amplification wide = amplification_of(k, &blurred, sharp->known);
    if (t->stages <= MOST_STAGES)
        tighten(k, &wide, sharp, t, levels);
    free(levels);
    return wide;
}
