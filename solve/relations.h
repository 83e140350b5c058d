/* The simplifying assumptions on which methods are built. */
#ifndef SOLVE_RELATIONS_H
#define SOLVE_RELATIONS_H

#include "tableau/tableau.h"

typedef enum {
    ROW_MOMENT,    /* sum_j a_ij c_j^m is exact; i and m */
    COLUMN_MOMENT, /* sum_i w_i c_i^m a_ij is exact; j and m */
    SLOPE_ROW,     /* the same two for ap, or for the a of a first-order method */
    SLOPE_COLUMN,
    QUADRATURE, /* sum_i w_i c_i^m is exact, beyond the order too; nothing and m */
    Y_WEIGHT,   /* b_i = bp_i (1 - c_i); i */
    SYMPLECTIC, /* a_ij = bp_j (c_i - c_j); i and j */
    DRIFT_SUM,
    EQUAL, /* two entries, by their indices */
    OPPOSITE,
    MIRRORED /* they add up to 1 */
} relation_kind;

typedef struct {
    relation_kind kind;
    int first, second;
    rkpar_part part; /* the weights, where the kind has any */
} relation;

num relation_residual(arith *k, const tableau *t, relation about);

#endif
