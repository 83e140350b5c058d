#include "verify/conditions.h"

evaluator evaluator_new(arith *k, const tableau *t, const forest *all, bool essential_only)
{
    return (evaluator){k, t, all, essential_only, .scratch = nums(k, t->stages)};
}

static num *branch(const evaluator *e, int child)
{
    const int order = e->all->trees[child].order;
    return e->branches[order] + (long)(child - e->all->end[order - 1]) * e->t->stages;
}

static num stage_value(const evaluator *e, const tree *t, int i)
{
    if (t->child == NO_TREE)
        return e->powers[t->leaves][i];
    if (t->rest == 0)
        return branch(e, t->child)[i]; /* the rest is the one-node tree, worth 1 */
    return mul(e->k, stage_value(e, &e->all->trees[t->rest], i), branch(e, t->child)[i]);
}

static void make_branches(evaluator *e, int order)
{
    const int stages = e->t->stages;
    e->branches[order] = nums(e->k, (e->all->end[order] - e->all->end[order - 1]) * stages);
    for (int child = e->all->end[order - 1]; child < e->all->end[order]; child++) {
        const tree *t = &e->all->trees[child];
        if (e->essential_only && (!t->essential || t->order == 1))
            continue;
        const arith_mark mark = arith_here(e->k);
        num *sums = branch(e, child);
        for (int i = 1; i < stages; i++) {
            e->scratch[i - 1] = stage_value(e, t, i - 1);
            sums[i] = dot(e->k, row(e->t, i), e->scratch, i);
        }
        arith_keep(e->k, mark, sums, stages);
    }
}

void evaluator_reach(evaluator *e, int order)
{
    for (; e->order < order; e->order++) {
        const int leaves = e->order;
        e->powers[leaves] = nums(e->k, e->t->stages);
        for (int i = 0; i < e->t->stages; i++)
            e->powers[leaves][i] =
                leaves == 0 ? integer(e->k, 1) : mul(e->k, e->powers[leaves - 1][i], e->t->c[i]);
        if (e->order >= 2)
            make_branches(e, e->order - 1);
    }
}

void tree_residuals(evaluator *e, num *out, int index, const bool *wanted)
{
    arith *k = e->k;
    const tree *t = &e->all->trees[index];
    const arith_mark mark = arith_here(k);
    for (int i = 0; i < e->t->stages; i++) {
        bool weighted = false;
        for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT && !weighted; part++)
            weighted = wanted[part] && !is_plain_zero(k, weights(e->t, part)[i]);
        e->scratch[i] = weighted ? stage_value(e, t, i) : ZERO;
    }
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        out[part] = ZERO;
        if (!wanted[part])
            continue;
        const num sum = dot(k, weights(e->t, part), e->scratch, e->t->stages);
        out[part] = sub(k, mul(k, integer(k, condition_factor(t, part)), sum), e->powers[0][0]);
    }
    arith_keep(k, mark, out, RKPAR_WEIGHT_VECTORS);
}

num row_sum_residual(arith *k, const tableau *t, int i)
{
    num sum = neg(k, exact_moment(k, t->c[i], 0));
    for (int j = 0; j < i; j++)
        sum = add(k, sum, row(t, i)[j]);
    return sum;
}
