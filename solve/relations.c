#include "solve/relations.h"

#include "verify/conditions.h"

/* The integral of x^m from 0 to c. */
static num integral(arith *k, num c, int m)
{
    return mul(k, power(k, c, m + 1), ratio(k, 1, m + 1));
}

/* The integral from c to 1 of x^m, and THROUGH_A of x^m (x - c). */
static num tail_moment(arith *k, num c, int m, branch_type through)
{
    if (through == THROUGH_AP)
        return sub(k, ratio(k, 1, m + 1), integral(k, c, m));
    const num line = sub(k, ratio(k, 1, m + 2), mul(k, c, ratio(k, 1, m + 1)));
    return add(k, line, exact_moment(k, c, m));
}

static num column_residual(arith *k, const tableau *t, relation about, branch_type through)
{
    const num *w = weights(t, about.part);
    const int j = about.first;
    /* Weights for y have such a relation of their own only where the sum cancels. */
    num sum = integrates_twice(t->shape.kind, about.part)
                  ? ZERO
                  : neg(k, mul(k, w[j], tail_moment(k, t->c[j], about.second, through)));
    for (int i = j + 1; i < t->stages; i++) {
        const num term = mul(k, w[i], part_row(t, matrix_of(t->shape.kind, through), i)[j]);
        if (!is_plain_zero(k, term))
            sum = add(k, sum, mul(k, term, power(k, t->c[i], about.second)));
    }
    return sum;
}

/* The sum of vector[i] c_i^m, minus `exact`. */
static num moment_residual(arith *k, const tableau *t, const num *vector, int count, int m,
                           num exact)
{
    num sum = neg(k, exact);
    for (int i = 0; i < count; i++)
        if (!is_plain_zero(k, vector[i]))
            sum = add(k, sum, m == 0 ? vector[i] : mul(k, vector[i], power(k, t->c[i], m)));
    return sum;
}

num relation_residual(arith *k, const tableau *t, relation about)
{
    const rkpar_kind kind = t->shape.kind;
    const int i = about.first;
    const int j = about.second;
    switch (about.kind) {
    case ROW_MOMENT:
        return moment_residual(k, t, row(t, i), i, j, exact_moment(k, t->c[i], j));
    case SLOPE_ROW:
        return moment_residual(k, t, part_row(t, matrix_of(kind, THROUGH_AP), i), i, j,
                               integral(k, t->c[i], j));
    case COLUMN_MOMENT:
        return column_residual(k, t, about, THROUGH_A);
    case SLOPE_COLUMN:
        return column_residual(k, t, about, THROUGH_AP);
    case QUADRATURE:
        return moment_residual(
            k, t, weights(t, about.part), t->stages, j,
            ratio(k, 1, (j + 1L) * (integrates_twice(kind, about.part) ? j + 2 : 1)));
    case Y_WEIGHT:
        return sub(k, weights(t, about.part)[i],
                   mul(k, weights(t, about.part + 1)[i], sub(k, integer(k, 1), t->c[i])));
    case SYMPLECTIC:
        return sub(k, row(t, i)[j], mul(k, weights(t, RKPAR_BP)[j], sub(k, t->c[i], t->c[j])));
    case DRIFT_SUM:
        return drift_sum_residual(k, t);
    case EQUAL:
        return sub(k, t->entries[i], t->entries[j]);
    default:
        return sub(k, add(k, t->entries[i], t->entries[j]), integer(k, about.kind == MIRRORED));
    }
}
