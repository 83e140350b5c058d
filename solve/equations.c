#include "solve/equations.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/dual.h"
#include "solve/gradient.h"

enum { MANY_TREES = 1200, SAMPLED_TREES = 500 };

static bool is_sampled(const forest *all, int index)
{
    const int first = all->end[all->trees[index].order - 1];
    const int count = all->end[all->trees[index].order] - first;
    /* With row sums, few of the special trees are left as it is. */
    return is_special(all->kind) || count < MANY_TREES ||
           (index - first) % (count / SAMPLED_TREES | 1) == 0;
}

/* Which weights the tree gives an equation for; returns how many. */
static int wanted_parts(bool *wanted, const equations *system, int index)
{
    const tree *t = &system->all.trees[index];
    const bool used = !(t->bare & system->row_sums) && is_sampled(&system->all, index);
    int count = 0;
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        wanted[part] = used && condition_order(t, part) <= system->order[part];
        count += wanted[part];
    }
    return count;
}

static int tree_count(const equations *system)
{
    return system->all.end[system->all.order];
}

equations equations_new(layout shape, const int *orders, unsigned row_sums)
{
    equations system = {
        .shape = without_dense(shape), .row_sums = row_sums, .all.kind = shape.kind};
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        system.order[part] = orders[part];
        forest_grow(&system.all, orders[part] - integrates_twice(shape.kind, part));
    }
    bool wanted[RKPAR_WEIGHT_VECTORS];
    for (int index = 0; index < tree_count(&system); index++)
        system.count += wanted_parts(wanted, &system, index);
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++)
        for (int i = 0; row_sums & 1U << through && i < shape.stages; i++)
            equations_add(&system, (relation){through == THROUGH_A ? ROW_MOMENT : SLOPE_ROW, i, 0});
    if (shape.kind == RKPAR_SPLITTING)
        equations_add(&system, (relation){DRIFT_SUM});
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
    /* About one condition in six brings a product with a matrix. */
    const double stages = system->shape.stages;
    const double conditions = system->count - system->relation_count;
    return 500 + stages * (conditions * (4 + stages / 6) + 2 * system->relation_count);
}

static evaluator evaluator_for(arith *k, tableau *t, const equations *system)
{
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        t->has[part] = system->order[part] > 0;
    evaluator e = evaluator_new(k, t, &system->all, system->row_sums);
    evaluator_reach(&e, system->all.order);
    return e;
}

static void evaluate_relations(arith *k, num *out, const equations *system, const tableau *t)
{
    for (int i = 0; i < system->relation_count; i++) {
        const arith_mark mark = arith_here(k);
        out[i] = relation_residual(k, t, system->relations[i]);
        arith_keep(k, mark, &out[i], 1);
    }
}

void equations_evaluate(arith *k, num *out, const equations *system, const tableau *t)
{
    expand_splitting(k, t);
    tableau view = *t;
    evaluator e = evaluator_for(k, &view, system);
    for (int index = 0; index < tree_count(system); index++) {
        bool wanted[RKPAR_WEIGHT_VECTORS];
        num residuals[RKPAR_WEIGHT_VECTORS];
        if (wanted_parts(wanted, system, index) == 0)
            continue;
        tree_residuals(&e, residuals, index, wanted);
        for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
            if (wanted[part])
                *out++ = residuals[part];
    }
    evaluate_relations(k, out, system, t);
}

tableau tableau_at(arith *k, const equations *system, const double *x)
{
    const tableau t = tableau_new(k, system->shape);
    for (int i = 0, size = entry_count(t.shape); i < size; i++)
        t.entries[i] = k->kind == ARITH_DUAL ? dual(k, x[i], 0) : real(x[i]);
    return t;
}

void residuals_at(arith *k, double *out, const equations *system, const double *x)
{
    const arith_mark mark = arith_here(k);
    const tableau t = tableau_at(k, system, x);
    num *values = nums(k, system->count);
    equations_evaluate(k, values, system, &t);
    for (int i = 0; i < system->count; i++)
        out[i] = values[i].real;
    arith_release(k, mark);
}

typedef void vector_function(arith *k, num *out, const equations *system, const tableau *t);

static void differentiate(arith *k, double *out, int count, vector_function *function,
                          const equations *system, const tableau *t, int index)
{
    const arith_mark mark = arith_here(k);
    const num here = t->entries[index];
    num *values = nums(k, count);
    t->entries[index] = add(k, here, dual(k, 0, 1));
    function(k, values, system, t);
    t->entries[index] = here;
    for (int i = 0; i < count; i++)
        out[i] = slope_of(values[i]);
    arith_release(k, mark);
}

void slopes_at(arith *k, double *out, const equations *system, const double *x, int index)
{
    const arith_mark mark = arith_here(k);
    const tableau t = tableau_at(k, system, x);
    differentiate(k, out, system->count, equations_evaluate, system, &t, index);
    arith_release(k, mark);
}

/* A row at a time, from each tree's root to its leaves. */
static void fill_conditions(arith *k, double *out, const equations *system, tableau t)
{
    const int size = entry_count(t.shape);
    const evaluator e = evaluator_for(k, &t, system);
    for (int index = 0; index < tree_count(system); index++) {
        bool wanted[RKPAR_WEIGHT_VECTORS];
        (void)wanted_parts(wanted, system, index);
        for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
            if (!wanted[part])
                continue;
            const arith_mark mark = arith_here(k);
            const tableau gradient = tableau_new(k, t.shape);
            add_tree_gradient(&gradient, &e, index, part);
            for (int j = 0; j < size; j++)
                out[(long)j * system->count] =
                    is_plain_zero(k, gradient.entries[j]) ? 0 : approximate(k, gradient.entries[j]);
            out++;
            arith_release(k, mark);
        }
    }
}

void jacobian_at(arith *k, double *out, const equations *system, const tableau *t)
{
    const int size = entry_count(system->shape);
    const arith_mark mark = arith_here(k);
    arith *duals = arith_dual();
    const tableau point = tableau_new(duals, system->shape);
    for (int j = 0; j < size; j++)
        point.entries[j] = dual(duals, approximate(k, t->entries[j]), 0);
    memset(out, 0, (size_t)size * (size_t)system->count * sizeof *out);
    if (system->shape.kind == RKPAR_SPLITTING) {
        /* It has few entries of its own, so a column at a time is quicker. */
        for (int j = index_of(system->shape, RKPAR_DRIFT, 0, 0); j < size; j++)
            differentiate(duals, out + (long)j * system->count, system->count, equations_evaluate,
                          system, &point, j);
    } else {
        fill_conditions(k, out, system, *t);
        for (int j = 0; j < size; j++)
            differentiate(duals, out + (j + 1L) * system->count - system->relation_count,
                          system->relation_count, evaluate_relations, system, &point, j);
    }
    arith_free(duals);
    arith_release(k, mark);
}
