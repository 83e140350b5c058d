#include "number/ball.h"

#include <float.h>
#include <stdlib.h>

#include "base/memory.h"
#include "number/backend.h"

/* For its range: near a singular parameter, products of entries leave that of a double. */
typedef long double magnitude;

/* The arithmetic's own error, in units of its last place, travels like the two spreads. */
enum { ERROR, ROUNDING, REACH, RADII };

typedef struct {
    cell head;
    mpz_t middle;
    magnitude size; /* bounds every number in the ball, so products need no terms of second order */
    magnitude radius[RADII];
} ball;

/* Covers the rounding of the radii, which are sums of some hundred positive numbers, and the limbs
 * that a size leaves out. */
static const magnitude inflation = 1 + 0x1p-30L;
/* Keeps products of sizes from underflowing to zero. */
static const magnitude least_size = 0x1p-400L;

static ball *ball_of(num x)
{
    return (ball *)x.cell;
}

static cell *create(const arith *k)
{
    (void)k;
    ball *value = allocate(1, sizeof *value);
    mpz_init(value->middle);
    return &value->head;
}

static void destroy(cell *value)
{
    mpz_clear(((ball *)value)->middle);
    free(value);
}

static void finish(arith *k)
{
    mpz_clear(k->ball_sum);
}

static magnitude middle_size(mpz_srcptr middle, long places)
{
    /* The two highest limbs are more than a radius needs. */
    static const magnitude limb = (magnitude)GMP_NUMB_MAX + 1;
    const mp_size_t top = (mp_size_t)mpz_size(middle) - 1;
    const magnitude size = (magnitude)mpz_getlimbn(middle, top) +
                           (magnitude)mpz_getlimbn(middle, top - 1) * (1 / limb);
    const long exponent = top * GMP_NUMB_BITS - places;
    if (exponent == 0 || exponent == -GMP_NUMB_BITS)
        return exponent == 0 ? size : size * (1 / limb);
    return scalblnl(size, exponent);
}

/* The ball around k->ball_sum / 2^shift. */
static num finished(arith *k, mp_bitcnt_t shift, const magnitude *radius)
{
    if (mpz_sgn(k->ball_sum) == 0 && radius[ERROR] + radius[ROUNDING] + radius[REACH] == 0)
        return ZERO;
    ball *out = (ball *)take_cell(k);
    mpz_tdiv_q_2exp(out->middle, k->ball_sum, shift);
    for (int i = 0; i < RADII; i++)
        out->radius[i] = radius[i] * inflation;
    out->radius[ERROR] += !mpz_divisible_2exp_p(k->ball_sum, shift);
    out->size = (middle_size(out->middle, k->precision) + out->radius[ERROR] * k->ball_place +
                 out->radius[ROUNDING] * k->ball_unit + least_size) *
                inflation;
    if (!isfinite(out->size + out->radius[REACH]))
        arith_fail(k, ARITH_TOO_LARGE, "the entries' products pass 1e%d, the limit",
                   LDBL_MAX_10_EXP);
    return (num){.cell = &out->head};
}

static num ball_dot(arith *k, const num *x, const num *y, int count)
{
    magnitude radius[RADII] = {0};
    mpz_set_ui(k->ball_sum, 0);
    for (int j = 0; j < count; j++) {
        const ball *a = ball_of(x[j]);
        const ball *b = ball_of(y[j]);
        if (!a || !b)
            continue;
        mpz_addmul(k->ball_sum, a->middle, b->middle);
        for (int i = 0; i < RADII; i++)
            radius[i] += a->size * b->radius[i] + b->size * a->radius[i];
    }
    return finished(k, (mp_bitcnt_t)k->precision, radius);
}

static num ball_operate(arith *k, operation op, num a, num b)
{
    if (op == OP_MUL)
        return ball_dot(k, &a, &b, 1);
    if (op == OP_DIV) {
        arith_fail(k, ARITH_TOO_LARGE, "balls cannot be divided");
        return ZERO;
    }
    magnitude radius[RADII];
    for (int i = 0; i < RADII; i++)
        radius[i] = ball_of(b)->radius[i] + (a.cell ? ball_of(a)->radius[i] : 0);
    if (a.cell)
        (op == OP_ADD ? mpz_add : mpz_sub)(k->ball_sum, ball_of(a)->middle, ball_of(b)->middle);
    else
        mpz_neg(k->ball_sum, ball_of(b)->middle);
    return finished(k, 0, radius);
}

static num ball_from_mpq(arith *k, mpq_srcptr value)
{
    mpz_mul_2exp(k->ball_sum, mpq_numref(value), (mp_bitcnt_t)k->precision);
    const magnitude radius[RADII] = {[ERROR] = !mpz_divisible_p(k->ball_sum, mpq_denref(value))};
    mpz_tdiv_q(k->ball_sum, k->ball_sum, mpq_denref(value));
    return finished(k, 0, radius);
}

num ball_input(arith *k, mpfi_srcptr range, double rounding)
{
    MPFR_DECL_INIT(width, 53);
    mpfr_t scaled;
    mpfr_init2(scaled, mpfi_get_prec(range));
    mpfr_mul_2si(scaled, &range->left, k->precision, MPFR_RNDN);
    const bool cut = mpfr_get_z(k->ball_sum, scaled, MPFR_RNDZ) != 0;
    mpfr_clear(scaled);
    mpfi_diam_abs(width, range);
    mpfr_mul_2si(width, width, k->precision, MPFR_RNDU);
    const magnitude radius[RADII] = {[ERROR] = mpfr_get_ld(width, MPFR_RNDU) + cut,
                                     [ROUNDING] = (magnitude)rounding,
                                     [REACH] = middle_size(k->ball_sum, k->precision)};
    return finished(k, 0, radius);
}

static void ball_enclose(arith *k, mpfi_ptr out, num x)
{
    mpfr_set_ld(&out->left, -ball_of(x)->radius[ERROR], MPFR_RNDD);
    mpfr_set_ld(&out->right, ball_of(x)->radius[ERROR], MPFR_RNDU);
    mpfi_add_z(out, out, ball_of(x)->middle);
    mpfi_div_2si(out, out, k->precision);
}

static int ball_sign(arith *k, num x)
{
    if (summarise_ball(k, x).has_zero)
        arith_fail(k, ARITH_UNDECIDED, "a value cannot be told from zero");
    return arith_ok(k) ? mpz_sgn(ball_of(x)->middle) : 0;
}

static double level_of(magnitude x)
{
    return x > (magnitude)DBL_MIN && x < (magnitude)DBL_MAX ? log10((double)x) : (double)log10l(x);
}

ball_summary summarise_ball(arith *k, num x)
{
    const ball *value = ball_of(x);
    if (!value || !arith_ok(k))
        return (ball_summary){.moves = {-HUGE_VAL, -HUGE_VAL}};
    const magnitude error = value->radius[ERROR];
    const magnitude middle = middle_size(value->middle, 0);
    ball_summary out = {
        .has_zero = error > 0 && middle <= error,
        .moves = {level_of(value->radius[ROUNDING]), level_of(value->radius[REACH])}};
    int exponent = 0;
    if (out.has_zero)
        out.mantissa = (double)(frexpl(error + middle, &exponent) * inflation);
    else
        out.mantissa = mpz_get_d_2exp(&out.exponent, value->middle);
    out.exponent += exponent - k->precision;
    return out;
}

arith *arith_ball(mpfr_prec_t places, double unit)
{
    static const backend operations = {
        .create = create,
        .destroy = destroy,
        .finish = finish,
        .from_mpq = ball_from_mpq,
        .operate = ball_operate,
        .dot = ball_dot,
        .sign = ball_sign,
        .enclose = ball_enclose,

    };
    /* Whole limbs shift quickest. */
    arith *k = arith_new(ARITH_BALL, &operations, (places + 63) / 64 * 64);
    mpz_init(k->ball_sum);
    k->ball_place = fmaxl(scalblnl(1, -k->precision), LDBL_MIN);
    k->ball_unit = (magnitude)fmax(unit, DBL_MIN);
    return k;
}
