/* Special Nystrom trees: one order condition each. A tree stands for the stage values
 *
 *     Phi_i = c_i^leaves * product over its branches of (sum_j a_ij Phi_j(child)),
 *
 * and its condition for y' is: density * sum_i bp_i Phi_i = 1. */
#ifndef VERIFY_TREES_H
#define VERIFY_TREES_H

#include <stdint.h>

#include "rkpar.h"

enum { NO_TREE = -1, HIGHEST_TREE = RKPAR_MAX_ORDER + 1 /* for the error norm */ };

typedef struct {
    int order, leaves;
    int child; /* of its last branch, or NO_TREE */
    int rest;  /* the tree without that branch */
    /* No branch anywhere is a bare row sum. Once those are c^2 / 2, the others are implied. */
    bool essential;
    int64_t density, symmetry;
} tree;

/* Starts as {0}. The trees of order p are those from end[p - 1] up to end[p]. */
typedef struct {
    int order;
    int end[HIGHEST_TREE + 1];
    tree *trees;
} forest;

void forest_grow(forest *all, int order);
void forest_clear(forest *all);

/* The essential tree whose condition is the same as this one's where the row sums hold. */
int essential_twin(const forest *all, int index);

/* A tree of order p gives a condition of order p for y' and one of order p + 1 for y. */
int condition_order(const tree *t, rkpar_part weights);
int64_t condition_factor(const tree *t, rkpar_part weights);

/* The condition's left side, such as "30 sum bp_i c_i sum a_ij c_j"; the caller frees it. */
char *condition_formula(const forest *all, int index, rkpar_part weights);

/* The tree's number in table 2.1 of the report, or 0. */
int report_number(const tree *t);

#endif
