/* The order conditions of one tableau, of any kind and in any arithmetic. */
#ifndef VERIFY_CONDITIONS_H
#define VERIFY_CONDITIONS_H

#include "tableau/tableau.h"
#include "verify/trees.h"

/* A vector of weights w, with w a and w ap. Those give the sum for a tree that is a single branch
 * from its child alone, so the largest branches, which are most of them, are never made. */
typedef struct {
    const num *weights;
    num *folded[BRANCH_TYPES];
} formula;

/* Keeps only the branches' vectors, which are all that later trees are made of. It lives in the
 * arithmetic's pool and needs no freeing. */
typedef struct {
    arith *k;
    const tableau *t;
    const forest *all;
    unsigned assumed; /* row sums: the trees that they imply cannot be evaluated */
    int order;        /* trees up to this order can be */
    formula formulas[RKPAR_WEIGHT_VECTORS];
    num *powers[HIGHEST_TREE]; /* of c */
    num *branches[BRANCH_TYPES]
                 [HIGHEST_TREE + 1]; /* by the child's order: a vector for each tree */
    num *scratch;

    /* For work on several threads: an arithmetic like `k` for each, which must last as long. */
    int workers;
    arith *const *crew;
} evaluator;

/* The forest must be of the tableau's kind. */
evaluator evaluator_new(arith *k, const tableau *t, const forest *all, unsigned assumed);

/* Gets ready for trees of this order, which the forest must have. */
void evaluator_reach(evaluator *e, int order);

/* Runs the task on each tree of one order, on the crew's threads if there is one. It gets an
 * evaluator that is its thread's own. */
typedef void tree_task(evaluator *own, int index, void *context);
void for_each_tree(const evaluator *e, int order, tree_task *task, void *context);

static inline bool is_implied(const evaluator *e, int index)
{
    return e->all->trees[index].bare & e->assumed;
}

/* The tree's Phi, one value a stage. */
void stage_values(const evaluator *e, num *out, int index);

/* The vector of the last branch of a tree that has more than that. */
const num *last_branch(const evaluator *e, const tree *t);

/* For weights that are not the tableau's own. */
formula formula_of(const evaluator *e, const num *vector);

/* Sets out[i] to the sum of Phi under formulas[i], where that is not NULL. */
void tree_sums(evaluator *e, num *out, int index, const formula *const *formulas, int count);

/* Sets out[part] to the tree's left side minus 1, for each wanted[part]. */
void tree_residuals(evaluator *e, num *out, int index, const bool *wanted);

/* The sum of row i minus c_i^2 / 2, equation (2.1); or THROUGH_AP, minus c_i. */
num row_sum_residual(arith *k, const tableau *t, branch_type through, int i);

/* The sum of a splitting's drifts minus 1. No tree sees the drift after the last kick. */
num drift_sum_residual(arith *k, const tableau *t);

/* What a residual adds, squared, to the error norm. */
static inline double error_term(const tree *t, rkpar_part part, double residual)
{
    return residual / (double)condition_factor(t, part) / (double)t->symmetry;
}

#endif
