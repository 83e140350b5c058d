/* Exact derivatives of the order conditions, in any arithmetic. A condition is a polynomial in the
 * entries, and one pass from the tree's root to its leaves gives its derivatives by all of them. */
#ifndef SOLVE_GRADIENT_H
#define SOLVE_GRADIENT_H

#include "verify/conditions.h"

/* Adds to each entry of `out`, a tableau of the evaluator's layout, the derivative by that entry of
 * what tree_residuals() gives for these weights. c, a and the weights count as independent. */
void add_tree_gradient(const tableau *out, const evaluator *e, int index, rkpar_part part);

#endif
