/* The equations that repair and refinement solve, as one vector function of a tableau's entries,
 * with its exact derivatives. */
#ifndef SOLVE_EQUATIONS_H
#define SOLVE_EQUATIONS_H

#include "solve/relations.h"
#include "verify/trees.h"

/* The order conditions come first, then the relations. */
typedef struct {
    layout shape; /* without dense output */
    int count;
    int order[RKPAR_WEIGHT_VECTORS]; /* below 1 for weights that play no part */
    unsigned row_sums;               /* A_SUMS and AP_SUMS */
    forest all;
    int relation_count;
    relation *relations;
} equations;

/* With row sums as relations, the trees that they imply are left out. So are most trees of an order
 * that has thousands: a few hundred are more than the entries can satisfy by chance. */
equations equations_new(layout shape, const int *orders, unsigned row_sums);
void equations_add(equations *system, relation more);
void equations_clear(equations *system);

/* Roughly the operations that one evaluation takes. */
double equations_cost(const equations *system);

/* Sets the entries of a splitting that follow from the others. */
void equations_evaluate(arith *k, num *out, const equations *system, const tableau *t);

/* `k` is the double arithmetic. */
void residuals_at(arith *k, double *out, const equations *system, const double *x);

/* The derivatives by x[index]; `k` is the dual arithmetic. */
void slopes_at(arith *k, double *out, const equations *system, const double *x, int index);

/* The derivatives by every entry, a column an entry. Those of the conditions are computed in `k`,
 * which may be finer than doubles, since they can cancel. */
void jacobian_at(arith *k, double *out, const equations *system, const tableau *t);

/* The entries as a tableau of doubles. */
tableau tableau_at(arith *k, const equations *system, const double *x);

#endif
