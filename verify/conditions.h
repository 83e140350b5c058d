/* The order conditions of one tableau, in any arithmetic. */
#ifndef VERIFY_CONDITIONS_H
#define VERIFY_CONDITIONS_H

#include "tableau/tableau.h"
#include "verify/trees.h"

/* Keeps only the branches' vectors: a quarter of the trees, and all that later trees are made of.
 * It lives in the arithmetic's pool and needs no freeing. */
typedef struct {
    arith *k;
    const tableau *t;
    const forest *all;
    bool essential_only;
    int order;                       /* trees up to this order can be evaluated */
    num *powers[HIGHEST_TREE];       /* of c */
    num *branches[HIGHEST_TREE + 1]; /* by the child's order: a vector for each tree */
    num *scratch;
} evaluator;

evaluator evaluator_new(arith *k, const tableau *t, const forest *all, bool essential_only);

/* Gets ready for trees of this order, which the forest must have. */
void evaluator_reach(evaluator *e, int order);

/* Sets out[part] to the tree's left side minus 1, for each wanted[part]. */
void tree_residuals(evaluator *e, num *out, int index, const bool *wanted);

/* The sum of row i minus c_i^2 / 2: equation (2.1). */
num row_sum_residual(arith *k, const tableau *t, int i);

/* What a residual adds, squared, to the error norm. */
static inline double error_term(const tree *t, rkpar_part part, double residual)
{
    return residual / (double)condition_factor(t, part) / (double)t->symmetry;
}

#endif
