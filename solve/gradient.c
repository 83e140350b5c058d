#include "solve/gradient.h"

static void pull_back(const tableau *out, const evaluator *e, int index, const num *pull);

/* Adds the derivatives of sum_i pull_i sum_j M_ij Phi_j(child), for the tree's last branch. */
static void pull_through_branch(const tableau *out, const evaluator *e, const tree *t,
                                const num *pull)
{
    arith *k = e->k;
    const rkpar_part matrix = matrix_of(t->kind, t->through);
    num *values = nums(k, 2 * out->stages);
    num *next = values + out->stages;
    stage_values(e, values, t->child);
    for (int i = 1; i < out->stages; i++)
        if (!is_plain_zero(k, pull[i])) {
            add_scaled(k, part_row(out, matrix, i), pull[i], values, i);
            add_scaled(k, next, pull[i], part_row(e->t, matrix, i), i);
        }
    pull_back(out, e, t->child, next);
}

/* Adds the derivatives of sum_i pull_i Phi_i, with `pull` held fixed. */
static void pull_back(const tableau *out, const evaluator *e, int index, const num *pull)
{
    arith *k = e->k;
    const tree *t = &e->all->trees[index];
    if (t->child == NO_TREE) {
        const num count = integer(k, t->leaves);
        for (int i = 0; t->leaves > 0 && i < out->stages; i++)
            out->c[i] =
                add(k, out->c[i], mul(k, mul(k, count, pull[i]), e->powers[t->leaves - 1][i]));
        return;
    }
    if (t->rest == 0) {
        pull_through_branch(out, e, t, pull);
        return;
    }
    /* The product rule, on the last branch and the rest. */
    num *on_branch = nums(k, 2 * out->stages);
    num *on_rest = on_branch + out->stages;
    const num *branch = last_branch(e, t);
    stage_values(e, on_branch, t->rest);
    for (int i = 0; i < out->stages; i++) {
        on_branch[i] = mul(k, pull[i], on_branch[i]);
        on_rest[i] = mul(k, pull[i], branch[i]);
    }
    pull_through_branch(out, e, t, on_branch);
    pull_back(out, e, t->rest, on_rest);
}

void add_tree_gradient(const tableau *out, const evaluator *e, int index, rkpar_part part)
{
    arith *k = e->k;
    const arith_mark mark = arith_here(k);
    const num factor = integer(k, condition_factor(&e->all->trees[index], part));
    num *values = nums(k, 2 * out->stages);
    num *pull = values + out->stages;
    stage_values(e, values, index);
    add_scaled(k, weights(out, part), factor, values, out->stages);
    add_scaled(k, pull, factor, weights(e->t, part), out->stages);
    pull_back(out, e, index, pull);
    arith_keep(k, mark, out->entries, entry_count(out->shape));
}
