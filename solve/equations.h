/* The equations that repair and refinement solve, as one vector function of a tableau's entries. */
#ifndef SOLVE_EQUATIONS_H
#define SOLVE_EQUATIONS_H

#include "tableau/tableau.h"
#include "verify/trees.h"

/* The simplifying assumptions on which methods are built. */
typedef enum {
    ROW_MOMENT,    /* sum_j a_ij c_j^m is exact; i and m */
    COLUMN_MOMENT, /* sum_i w_i c_i^m a_ij is exact; j and m */
    QUADRATURE,    /* sum_i w_i c_i^m is exact, beyond the order too; nothing and m */
    Y_WEIGHT,      /* b_i = bp_i (1 - c_i); i */
    SYMPLECTIC,    /* a_ij = bp_j (c_i - c_j); i and j */
    EQUAL,         /* two entries, by their indices */
    OPPOSITE,
    MIRRORED /* they add up to 1 */
} relation_kind;

typedef struct {
    relation_kind kind;
    int first, second;
    rkpar_part part; /* the weights, where the kind has any */
} relation;

num relation_residual(arith *k, const tableau *t, relation about);

/* The order conditions come first, then the relations. */
typedef struct {
    layout shape;
    int stages, count;
    int order[RKPAR_WEIGHT_VECTORS]; /* below 1 for weights that play no part */
    bool row_sums;
    forest all;
    int relation_count;
    relation *relations;
} equations;

/* With the row sums as relations, the trees that they imply are left out. */
equations equations_new(int stages, const int *orders, bool row_sums);
void equations_add(equations *system, relation more);
void equations_clear(equations *system);

/* Roughly the operations that one evaluation takes. */
double equations_cost(const equations *system);

void equations_evaluate(arith *k, num *out, const equations *system, const tableau *t);

/* These two are for the double arithmetic. */
void residuals_at(arith *k, double *out, const equations *system, const double *x);

/* The derivative by x[index], to half the precision. `base` has the residuals at x. */
void slopes_at(arith *k, double *out, const equations *system, double *x, int index,
               const double *base);

#endif
