#include "solve/equations.h"

#include <stdlib.h>

#include "base/memory.h"
#include "verify/conditions.h"

/* Which weights the tree gives an equation for; returns how many. */
static int wanted_parts(bool *wanted, const equations *system, int index)
{
    const tree *t = &system->all.trees[index];
    int count = 0;
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        wanted[part] =
            condition_order(t, part) <= system->order[part] && (t->essential || !system->row_sums);
        count += wanted[part];
    }
    return count;
}

equations equations_new(int stages, const int *orders, bool row_sums)
{
    equations system = {.shape = {.stages = stages}, .stages = stages, .row_sums = row_sums};
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        system.order[part] = orders[part];
        forest_grow(&system.all, orders[part] - is_for_y(part));
    }
    bool wanted[RKPAR_WEIGHT_VECTORS];
    for (int index = 0; index < system.all.end[system.all.order]; index++)
        system.count += wanted_parts(wanted, &system, index);
    for (int i = 0; row_sums && i < stages; i++)
        equations_add(&system, (relation){ROW_MOMENT, i, 0});
    return system;
}

void equations_add(equations *system, relation more)
{
    system->relations = grow(system->relations, system->relation_count, sizeof more);
    system->relations[system->relation_count++] = more;
    system->count++;
}

void equations_clear(equations *system)
{
    forest_clear(&system->all);
    free(system->relations);
}

double equations_cost(const equations *system)
{
    /* About one condition in six brings a product with the matrix a. */
    const double conditions = system->count - system->relation_count;
    return 500 +
           system->stages * (conditions * (4 + system->stages / 6.0) + 2 * system->relation_count);
}

/* The integral of x^m (x - c) from c to 1. */
static num tail_moment(arith *k, num c, int m)
{
    const num line = sub(k, ratio(k, 1, m + 2), mul(k, c, ratio(k, 1, m + 1)));
    return add(k, line, exact_moment(k, c, m));
}

static num column_residual(arith *k, const tableau *t, relation about)
{
    const num *w = weights(t, about.part);
    const int j = about.first;
    /* Weights for y have such a relation of their own only where the sum cancels. */
    num sum =
        is_for_y(about.part) ? ZERO : neg(k, mul(k, w[j], tail_moment(k, t->c[j], about.second)));
    for (int i = j + 1; i < t->stages; i++)
        sum = add(k, sum, mul(k, mul(k, w[i], row(t, i)[j]), power(k, t->c[i], about.second)));
    return sum;
}

static num quadrature_residual(arith *k, const tableau *t, rkpar_part part, int m)
{
    num sum = ratio(k, -1, (m + 1L) * (is_for_y(part) ? m + 2 : 1));
    for (int i = 0; i < t->stages; i++)
        sum = add(k, sum, mul(k, weights(t, part)[i], power(k, t->c[i], m)));
    return sum;
}

num relation_residual(arith *k, const tableau *t, relation about)
{
    const int i = about.first;
    const int j = about.second;
    switch (about.kind) {
    case ROW_MOMENT:
        return sub(k, row_moment(k, t, i, j), exact_moment(k, t->c[i], j));
    case COLUMN_MOMENT:
        return column_residual(k, t, about);
    case QUADRATURE:
        return quadrature_residual(k, t, about.part, j);
    case Y_WEIGHT:
        return sub(k, weights(t, about.part)[i],
                   mul(k, weights(t, about.part + 1)[i], sub(k, integer(k, 1), t->c[i])));
    case SYMPLECTIC:
        return sub(k, row(t, i)[j], mul(k, weights(t, RKPAR_BP)[j], sub(k, t->c[i], t->c[j])));
    case EQUAL:
        return sub(k, t->entries[i], t->entries[j]);
    default:
        return sub(k, add(k, t->entries[i], t->entries[j]), integer(k, about.kind == MIRRORED));
    }
}

void equations_evaluate(arith *k, num *out, const equations *system, const tableau *t)
{
    evaluator e = evaluator_new(k, t, &system->all, system->row_sums);
    evaluator_reach(&e, system->all.order);
    for (int index = 0; index < system->all.end[system->all.order]; index++) {
        bool wanted[RKPAR_WEIGHT_VECTORS];
        num residuals[RKPAR_WEIGHT_VECTORS];
        if (wanted_parts(wanted, system, index) == 0)
            continue;
        tree_residuals(&e, residuals, index, wanted);
        for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
            if (wanted[part])
                *out++ = residuals[part];
    }
    for (int i = 0; i < system->relation_count; i++) {
        const arith_mark mark = arith_here(k);
        out[i] = relation_residual(k, t, system->relations[i]);
        arith_keep(k, mark, &out[i], 1);
    }
}

void residuals_at(arith *k, double *out, const equations *system, const double *x)
{
    const arith_mark mark = arith_here(k);
    const tableau t = tableau_new(k, system->shape);
    num *values = nums(k, system->count);
    for (int i = 0; i < entry_count(t.shape); i++)
        t.entries[i] = real(x[i]);
    equations_evaluate(k, values, system, &t);
    for (int i = 0; i < system->count; i++)
        out[i] = values[i].real;
    arith_release(k, mark);
}

void slopes_at(arith *k, double *out, const equations *system, double *x, int index,
               const double *base)
{
    const double here = x[index];
    x[index] += 0x1p-26 * fmax(fabs(here), 0.1);
    const double step = x[index] - here;
    residuals_at(k, out, system, x);
    x[index] = here;
    for (int i = 0; i < system->count; i++)
        out[i] = (out[i] - base[i]) / step;
}
