/* What the arithmetics share: zeros, trouble, and the step from the interface to a backend. */
#include <float.h>
#include <stdlib.h>

#include "number/backend.h"

num operate(arith *k, operation op, num a, num b)
{
    if (op == OP_DIV && is_plain_zero(k, b))
        arith_fail(k, ARITH_SINGULAR, "division by zero");
    if (!arith_ok(k))
        return ZERO;
    if (!b.cell)
        return op == OP_MUL ? ZERO : a;
    if (!a.cell && op != OP_SUB) {
        if (op == OP_DIV)
            (void)sign(k, b); /* 0/b exists only if b is not zero */
        return op == OP_ADD ? b : ZERO;
    }
    return k->backend->operate(k, op, a, b);
}

num pooled_dot(arith *k, const num *x, const num *y, int count)
{
    if (k->backend->dot && arith_ok(k))
        return k->backend->dot(k, x, y, count);
    num sum = ZERO;
    for (int i = 0; i < count; i++)
        sum = add(k, sum, mul(k, x[i], y[i]));
    return sum;
}

static void set_int64(mpz_ptr out, int64_t value)
{
    const uint64_t size = value < 0 ? -(uint64_t)value : (uint64_t)value;
    mpz_import(out, 1, 1, sizeof size, 0, 0, &size);
    if (value < 0)
        mpz_neg(out, out);
}

num pooled_ratio(arith *k, int64_t numerator, int64_t denominator)
{
    if (k->backend->ratio)
        return k->backend->ratio(k, numerator, denominator);
    mpq_t value;
    mpq_init(value);
    set_int64(mpq_numref(value), numerator);
    set_int64(mpq_denref(value), denominator);
    mpq_canonicalize(value);
    const num result = from_mpq(k, value);
    mpq_clear(value);
    return result;
}

int pooled_sign(arith *k, num x)
{
    return x.cell && arith_ok(k) ? k->backend->sign(k, x) : 0;
}

num square_root(arith *k, num x)
{
    const int side = sign(k, x);
    if (side < 0)
        arith_fail(k, ARITH_SINGULAR, "the square root of a negative number");
    if (side <= 0)
        return ZERO;
    return k->kind == ARITH_DOUBLE ? real(sqrt(x.real)) : k->backend->square_root(k, x);
}

num from_mpq(arith *k, mpq_srcptr value)
{
    if (mpq_sgn(value) == 0)
        return ZERO;
    if (k->kind != ARITH_DOUBLE)
        return k->backend->from_mpq(k, value);
    MPFR_DECL_INIT(nearest, DBL_MANT_DIG); /* mpq_get_d truncates */
    mpfr_set_q(nearest, value, MPFR_RNDN);
    return real(mpfr_get_d(nearest, MPFR_RNDN));
}

bool is_moderate(mpfr_srcptr x)
{
    return mpfr_zero_p(x) || (mpfr_regular_p(x) && labs(mpfr_get_exp(x)) <= RKPAR_MAX_PRECISION);
}

num from_mpfr(arith *k, mpfr_srcptr value)
{
    mpq_t exact;
    mpq_init(exact);
    mpfr_get_q(exact, value);
    const num result = from_mpq(k, exact);
    mpq_clear(exact);
    return result;
}

num from_double(arith *k, double value)
{
    if (k->kind == ARITH_DOUBLE)
        return real(value);
    MPFR_DECL_INIT(exact, DBL_MANT_DIG);
    mpfr_set_d(exact, value, MPFR_RNDN);
    return from_mpfr(k, exact);
}

num from_interval(arith *k, mpfi_srcptr value)
{
    return k->kind == ARITH_DOUBLE ? real(mpfi_get_d(value)) : interval_copy(k, value);
}

void enclose(arith *k, mpfi_ptr out, num x)
{
    if (k->kind == ARITH_DOUBLE)
        mpfi_set_d(out, x.real);
    else if (!x.cell)
        mpfi_set_ui(out, 0);
    else
        k->backend->enclose(k, out, x);
}

void midpoint(arith *k, mpfr_ptr out, num x)
{
    mpfi_t range;
    mpfi_init2(range, mpfr_get_prec(out));
    enclose(k, range, x);
    mpfi_mid(out, range);
    mpfi_clear(range);
}

bool rational_value(arith *k, mpq_ptr out, num x)
{
    if (is_plain_zero(k, x))
        mpq_set_ui(out, 0, 1);
    else if (k->kind != ARITH_DOUBLE)
        return k->backend->rational_value && k->backend->rational_value(out, x);
    else if (isfinite(x.real))
        mpq_set_d(out, x.real);
    else
        return false;
    return true;
}

double approximate(arith *k, num x)
{
    if (k->kind == ARITH_DOUBLE)
        return x.real;
    MPFR_DECL_INIT(middle, 64);
    midpoint(k, middle, x);
    return mpfr_get_d(middle, MPFR_RNDN);
}
