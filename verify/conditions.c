#include "verify/conditions.h"

#include "base/parallel.h"

enum { TREES_A_TASK = 128 };

static const num *matrix_row(const evaluator *e, branch_type through, int i)
{
    return part_row(e->t, matrix_of(e->all->kind, through), i);
}

formula formula_of(const evaluator *e, const num *vector)
{
    formula made = {vector};
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++) {
        if (!has_branches(e->all->kind, through))
            continue;
        made.folded[through] = nums(e->k, e->t->stages);
        const arith_mark mark = arith_here(e->k);
        for (int i = 1; i < e->t->stages; i++)
            add_scaled(e->k, made.folded[through], vector[i], matrix_row(e, through, i), i);
        arith_keep(e->k, mark, made.folded[through], e->t->stages);
    }
    return made;
}

evaluator evaluator_new(arith *k, const tableau *t, const forest *all, unsigned assumed)
{
    evaluator e = {k, t, all, assumed, .scratch = nums(k, t->stages)};
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (t->has[part])
            e.formulas[part] = formula_of(&e, weights(t, part));
    return e;
}

typedef struct {
    const evaluator *e;
    int first, end;
    tree_task *task;
    void *context;
} tree_loop;

static void run_share(void *context, long share, int worker)
{
    const tree_loop *loop = context;
    evaluator own = *loop->e;
    own.k = own.crew[worker];
    own.scratch = nums(own.k, own.t->stages);
    const int first = loop->first + (int)share * TREES_A_TASK;
    for (int index = first; index < first + TREES_A_TASK && index < loop->end; index++)
        loop->task(&own, index, loop->context);
}

void for_each_tree(const evaluator *e, int order, tree_task *task, void *context)
{
    tree_loop loop = {e, e->all->end[order - 1], e->all->end[order], task, context};
    if (e->crew) {
        parallel_for((loop.end - loop.first - 1) / TREES_A_TASK + 1, e->workers, run_share, &loop);
        return;
    }
    evaluator own = *e;
    for (int index = loop.first; index < loop.end; index++)
        task(&own, index, context);
}

static num *branch(const evaluator *e, int child, branch_type through)
{
    const int order = e->all->trees[child].order;
    return e->branches[through][order] + (long)(child - e->all->end[order - 1]) * e->t->stages;
}

const num *last_branch(const evaluator *e, const tree *t)
{
    return branch(e, t->child, t->through);
}

/* Its rest is the one-node tree, worth 1. */
static bool is_one_branch(const tree *t)
{
    return t->rest == 0;
}

/* Phi at the stages where `out` is not zero, or with `everywhere` at all. */
static void multiply_out(const evaluator *e, num *out, const tree *t, bool everywhere)
{
    const int stages = e->t->stages;
    if (t->child == NO_TREE || is_one_branch(t)) {
        const num *values = t->child == NO_TREE ? e->powers[t->leaves] : last_branch(e, t);
        for (int i = 0; i < stages; i++)
            out[i] = everywhere || !is_plain_zero(e->k, out[i]) ? values[i] : ZERO;
        return;
    }
    multiply_out(e, out, &e->all->trees[t->rest], everywhere);
    const num *values = last_branch(e, t);
    for (int i = 0; i < stages; i++)
        out[i] = mul(e->k, out[i], values[i]);
}

/* Downwards, so that `out` can hold the child's values until their turn. */
static void apply_branch(const evaluator *e, num *out, int child, branch_type through)
{
    multiply_out(e, out, &e->all->trees[child], true);
    for (int i = e->t->stages - 1; i >= 0; i--)
        out[i] = dot(e->k, matrix_row(e, through, i), out, i);
}

void stage_values(const evaluator *e, num *out, int index)
{
    const tree *t = &e->all->trees[index];
    if (is_one_branch(t) && t->order == e->order)
        apply_branch(e, out, t->child, t->through);
    else
        multiply_out(e, out, t, true);
}

static void make_branch(evaluator *e, int child, void *context)
{
    const branch_type through = *(const branch_type *)context;
    if (is_implied(e, child) ||
        (child == 0 && e->all->kind != RKPAR_RK && e->assumed & 1U << through))
        return;
    const arith_mark mark = arith_here(e->k);
    num *sums = branch(e, child, through);
    apply_branch(e, sums, child, through);
    arith_keep(e->k, mark, sums, e->t->stages);
}

void evaluator_reach(evaluator *e, int order)
{
    const int stages = e->t->stages;
    for (; e->order < order; e->order++) {
        const int leaves = e->order;
        e->powers[leaves] = nums(e->k, stages);
        for (int i = 0; i < stages; i++)
            e->powers[leaves][i] =
                leaves == 0 ? integer(e->k, 1) : mul(e->k, e->powers[leaves - 1][i], e->t->c[i]);
        /* The branches that fit beside another in a tree of the next order. */
        for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++) {
            const int child_order = e->order - 1 - branch_size(0, through);
            if (!has_branches(e->all->kind, through) || child_order < 1)
                continue;
            e->branches[through][child_order] =
                nums(e->k, (e->all->end[child_order] - e->all->end[child_order - 1]) * stages);
            for_each_tree(e, child_order, make_branch, &through);
        }
    }
}

static const num *vector_for(const formula *f, const tree *t)
{
    return is_one_branch(t) ? f->folded[t->through] : f->weights;
}

void tree_sums(evaluator *e, num *out, int index, const formula *const *formulas, int count)
{
    const tree *t = &e->all->trees[index];
    const int stages = e->t->stages;
    /* Products are dear, except in doubles, so stages without weight are left out. */
    const bool everywhere = e->k->kind == ARITH_DOUBLE;
    for (int i = 0; i < stages && !everywhere; i++) {
        e->scratch[i] = ZERO;
        for (int f = 0; f < count && is_plain_zero(e->k, e->scratch[i]); f++)
            e->scratch[i] = formulas[f] ? vector_for(formulas[f], t)[i] : ZERO;
    }
    multiply_out(e, e->scratch, is_one_branch(t) ? &e->all->trees[t->child] : t, everywhere);
    for (int f = 0; f < count; f++)
        out[f] = formulas[f] ? dot(e->k, vector_for(formulas[f], t), e->scratch, stages) : ZERO;
}

void tree_residuals(evaluator *e, num *out, int index, const bool *wanted)
{
    arith *k = e->k;
    const arith_mark mark = arith_here(k);
    const formula *formulas[RKPAR_WEIGHT_VECTORS];
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        formulas[part] = wanted[part] && e->t->has[part] ? &e->formulas[part] : NULL;
    tree_sums(e, out, index, formulas, RKPAR_WEIGHT_VECTORS);
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        if (!wanted[part])
            continue;
        const num factor = integer(k, condition_factor(&e->all->trees[index], part));
        out[part] = sub(k, mul(k, factor, out[part]), e->powers[0][0]);
    }
    arith_keep(k, mark, out, RKPAR_WEIGHT_VECTORS);
}

static num add_up(arith *k, num sum, const num *terms, int count)
{
    for (int j = 0; j < count; j++)
        sum = add(k, sum, terms[j]);
    return sum;
}

num row_sum_residual(arith *k, const tableau *t, branch_type through, int i)
{
    const num exact = through == THROUGH_A ? exact_moment(k, t->c[i], 0) : t->c[i];
    return add_up(k, neg(k, exact), part_row(t, matrix_of(t->shape.kind, through), i), i);
}

num drift_sum_residual(arith *k, const tableau *t)
{
    return add_up(k, integer(k, -1), part_row(t, RKPAR_DRIFT, 0), t->shape.drifts);
}
