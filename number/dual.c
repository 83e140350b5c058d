#include "number/dual.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/backend.h"

typedef struct {
    cell head;
    double value, slope;
} pair;

static const pair *pair_of(num x)
{
    static const pair zero = {{0}, 0, 0};
    return x.cell ? (const pair *)x.cell : &zero;
}

static cell *create(const arith *k)
{
    (void)k;
    return allocate(1, sizeof(pair));
}

static void destroy(cell *value)
{
    free(value);
}

num dual(arith *k, double value, double slope)
{
    if (value == 0 && slope == 0)
        return ZERO;
    pair *out = (pair *)take_cell(k);
    out->value = value;
    out->slope = slope;
    return (num){.cell = &out->head};
}

double slope_of(num x)
{
    return pair_of(x)->slope;
}

static num dual_dot(arith *k, const num *x, const num *y, int count)
{
    double value = 0;
    double slope = 0;
    for (int i = 0; i < count; i++) {
        const pair *a = pair_of(x[i]);
        const pair *b = pair_of(y[i]);
        value += a->value * b->value;
        slope += a->value * b->slope + a->slope * b->value;
    }
    return dual(k, value, slope);
}

static num dual_operate(arith *k, operation op, num x, num y)
{
    const pair *a = pair_of(x);
    const pair *b = pair_of(y);
    if (op == OP_MUL)
        return dual_dot(k, &x, &y, 1);
    if (op == OP_DIV)
        return dual(k, a->value / b->value, (a->slope - a->value / b->value * b->slope) / b->value);
    const double side = op == OP_ADD ? 1 : -1;
    return dual(k, a->value + side * b->value, a->slope + side * b->slope);
}

static num dual_from_mpq(arith *k, mpq_srcptr value)
{
    return dual(k, mpq_get_d(value), 0);
}

static num dual_ratio(arith *k, int64_t numerator, int64_t denominator)
{
    return dual(k, (double)numerator / (double)denominator, 0);
}

static int dual_sign(arith *k, num x)
{
    (void)k;
    return (pair_of(x)->value > 0) - (pair_of(x)->value < 0);
}

static void dual_enclose(arith *k, mpfi_ptr out, num x)
{
    (void)k;
    mpfi_set_d(out, pair_of(x)->value);
}

arith *arith_dual(void)
{
    static const backend operations = {
        .create = create,
        .destroy = destroy,
        .from_mpq = dual_from_mpq,
        .ratio = dual_ratio,
        .operate = dual_operate,
        .dot = dual_dot,
        .sign = dual_sign,
        .enclose = dual_enclose,
    };
    return arith_new(ARITH_DUAL, &operations, 53);
}
