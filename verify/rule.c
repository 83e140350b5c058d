#include "verify/rule.h"

/* A float is within 6e-8 of its value. Entries that are further off are wrong. */
static const double worst_noise = -7;
/* What a computation in doubles can leave in any table, even if its first sums are exact. */
static const double double_noise = -13;
/* The first sums are a small sample of the noise, in which much of it may cancel. */
static const double sample_margin = 2;

/* A method's errors grow by up to about a hundred from one order to the next, if it was tuned. */
static const double growth_margin = 2;
/* A miss beyond the written digits has no bound, only its own size to go by. */
static const double noise_margin = 3;

double level_above(mpfr_srcptr x)
{
    MPFR_DECL_INIT(level, 53);
    mpfr_abs(level, x, MPFR_RNDU);
    mpfr_log10(level, level, MPFR_RNDU);
    return mpfr_get_d(level, MPFR_RNDU);
}

finding finding_of(arith *k, num residual, double unit)
{
    const ball_summary seen = summarise_ball(k, residual);
    const double level = log10(fabs(seen.mantissa)) + (double)seen.exponent * log10(2);
    return (finding){.is_bound = seen.has_zero,
                     .mantissa = seen.mantissa,
                     .exponent = seen.exponent,
                     .miss = seen.has_zero ? -HUGE_VAL : level,
                     .rounding = seen.moves.rounding + unit,
                     .reach = seen.moves.reach};
}

double inaccuracy_shown(const finding *found)
{
    /* No change of the entries explains a miss in a sum of no terms. */
    return found->miss <= found->rounding ? -HUGE_VAL : found->miss - found->reach;
}

double allowance_from(double shown)
{
    return fmin(fmax(shown + sample_margin, double_noise), worst_noise);
}

bool may_be_noise(double shown)
{
    return shown <= worst_noise;
}

bool fails_clearly(const finding *found)
{
    return found->verdict == FAILS && found->miss > found->rounding + 1;
}

double least_telling_error(const finding *found)
{
    if (isinf(found->miss))
        return -HUGE_VAL; /* it holds as written */
    return found->miss <= found->rounding ? found->rounding + growth_margin
                                          : found->miss + noise_margin;
}

bool may_hide(double uncertainty, double error)
{
    return uncertainty + growth_margin > error;
}

int digits_held(const finding *found, int cap)
{
    return (int)fmax(0, fmin(cap, -found->miss));
}
