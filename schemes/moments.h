/* The steps that the report's families share. In its notation M is c, K is a, a is bp, A is b, and
 * K_i^(m) is the sum over j of K_ij M_j^m. Each step is one Vandermonde system. */
#ifndef SCHEMES_MOMENTS_H
#define SCHEMES_MOMENTS_H

#include "schemes/family.h"

/* A set of stages, one bit each. */
typedef unsigned stage_set;

static inline stage_set stage(int i)
{
    return 1U << i;
}

/* first, ..., last */
static inline stage_set stages_from(int first, int last)
{
    return (2U << last) - (1U << first);
}

/* Makes `k` singular, with a message, if x vanishes. `name` is followed by `index`. */
void require_nonzero(arith *k, num x, const char *name, int index);

/* Solves: the sum over i in `set` of out[i] M_i^m is moments[m], for m below the set's size. */
void solve_on(arith *k, num *out, const tableau *t, stage_set set, num *moments);

/* The x for which the polynomial (M - x)(M - nodes[0])...(M - nodes[count-1]) is annulled by the
 * functional that maps M^m to moments[m]. Overwrites the count + 2 moments. */
num balancing_node(arith *k, num *moments, const num *nodes, int count);

/* The abscissa that, with 0 and the given ones, gains a rule one degree: (3.1), (4.1). */
num completing_node(arith *k, const num *nodes, int count);

/* Weights on `set` that are exact to the highest degree: (2.3), and its like for y. */
void fit_weights(arith *k, tableau *t, rkpar_part part, stage_set set);

/* (2.2): A_i = a_i (1 - M_i). */
void derive_y_weights(arith *k, tableau *t);

/* Embedded weights that take an earlier stage, `twin`, for the last one at the same abscissa. */
void move_last_weight(tableau *t, rkpar_part embedded, int twin);

/* Fills the columns `set` of row i so that K_i^(m) = M_i^(m+2) / ((m+1)(m+2)) for m = 0, 1, ...
 * Entries of the row that are already there stay, and count. */
void fit_row(arith *k, tableau *t, int i, stage_set set);

/* Fills every row, by Hairer's scheme as section 2 gives it: each row's higher
 * moments are what the conditions on the sums of a_i M_i^n K_i^(m) leave for it. Moments up to
 * K_i^(assumed) are the exact ones. Assuming more than the row sums leaves
 * stage 1 inexact, so then the last row also cancels column 1. */
void fit_all_rows(arith *k, tableau *t, int assumed);

/* Gives the Radau nodes to the stages from `first` on, but for `idle`, and fits bp to them. */
void place_radau_nodes(arith *k, tableau *t, const settings *set, int first, int idle);

/* The abscissa for stage `idle`, 2 or 3, that satisfies one more condition: (5.10), and the
 * relation for M2 in section 6. */
num idle_node(arith *k, const tableau *t, int idle);

/* Sets the last row's entry in `column` so that the sum over i of a_i K_i,column is zero. */
void cancel_column(arith *k, tableau *t, int column);

#endif
