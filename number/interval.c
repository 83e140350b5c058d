/* The interval arithmetic: MPFI at one precision. */
#include <stdlib.h>

#include "base/memory.h"
#include "number/backend.h"

typedef struct {
    cell head;
    mpfi_t range;
} interval;

static mpfi_ptr range_of(num x)
{
    return ((interval *)x.cell)->range;
}

static cell *create(const arith *k)
{
    interval *value = allocate(1, sizeof *value);
    mpfi_init2(value->range, k->precision);
    return &value->head;
}

static void destroy(cell *value)
{
    mpfi_clear(((interval *)value)->range);
    free(value);
}

static num fresh(arith *k)
{
    return (num){.cell = take_cell(k)};
}

static num finished(arith *k, num x)
{
    mpfi_srcptr range = range_of(x);
    if (mpfr_regular_p(&range->left) && mpfr_regular_p(&range->right))
        return x;
    if (!mpfi_bounded_p(range))
        arith_fail(k, ARITH_UNDECIDED, "a value is beyond MPFR's exponent range");
    return mpfi_is_zero(range) || !arith_ok(k) ? ZERO : x;
}

num interval_copy(arith *k, mpfi_srcptr value)
{
    const num result = fresh(k);
    mpfi_set(range_of(result), value);
    return finished(k, result);
}

static num interval_from_mpq(arith *k, mpq_srcptr value)
{
    const num result = fresh(k);
    mpfi_set_q(range_of(result), value);
    return finished(k, result);
}

static int interval_sign(arith *k, num x)
{
    if (!mpfi_has_zero(range_of(x)))
        return mpfi_is_pos(range_of(x)) ? 1 : -1;
    arith_fail(k, ARITH_UNDECIDED, "a value cannot be told from zero");
    return 0;
}

static num interval_operate(arith *k, operation op, num a, num b)
{
    if (op == OP_DIV && interval_sign(k, b) == 0)
        return ZERO;
    if (op == OP_SUB && a.cell == b.cell)
        return ZERO; /* one cell is one number, however wide its enclosure */
    const num result = fresh(k);
    if (op == OP_ADD)
        mpfi_add(range_of(result), range_of(a), range_of(b));
    else if (op == OP_MUL)
        mpfi_mul(range_of(result), range_of(a), range_of(b));
    else if (op == OP_DIV)
        mpfi_div(range_of(result), range_of(a), range_of(b));
    else if (a.cell)
        mpfi_sub(range_of(result), range_of(a), range_of(b));
    else
        mpfi_neg(range_of(result), range_of(b));
    return finished(k, result);
}

static num interval_square_root(arith *k, num positive)
{
    const num result = fresh(k);
    mpfi_sqrt(range_of(result), range_of(positive));
    return result;
}

static void interval_enclose(arith *k, mpfi_ptr out, num x)
{
    (void)k;
    mpfi_set(out, range_of(x));
}

static bool interval_rational_value(mpq_ptr out, num x)
{
    if (!mpfr_equal_p(&range_of(x)->left, &range_of(x)->right))
        return false;
    mpfr_get_q(out, &range_of(x)->left);
    return true;
}

arith *arith_interval(mpfr_prec_t precision)
{
    static const backend operations = {
        .create = create,
        .destroy = destroy,
        .from_mpq = interval_from_mpq,
        .operate = interval_operate,
        .square_root = interval_square_root,
        .sign = interval_sign,
        .enclose = interval_enclose,
        .rational_value = interval_rational_value,
    };
    return arith_new(ARITH_INTERVAL, &operations, precision);
}
