/* The trees of every kind of method: one order condition each. A tree stands for the stage values
 *
 *     Phi_i = c_i^leaves * product over its branches of (sum_j M_ij Phi_j(child)),
 *
 * where M is a or ap, and its condition for y' is: density * sum_i bp_i Phi_i = 1. */
#ifndef VERIFY_TREES_H
#define VERIFY_TREES_H

#include <stdint.h>

#include "tableau/layout.h"

enum { NO_TREE = -1, HIGHEST_TREE = RKPAR_MAX_ORDER + 1 /* for the error norm */ };

/* A first-order method's a integrates once, as ap does, so its branches are THROUGH_AP. */
typedef enum { THROUGH_A, THROUGH_AP, BRANCH_TYPES } branch_type;

/* Sets of row sums: those of a are c^2 / 2, and those of ap are c. */
enum { A_SUMS = 1 << THROUGH_A, AP_SUMS = 1 << THROUGH_AP };

typedef struct {
    rkpar_kind kind;
    int order, leaves;
    int child; /* of its last branch, or NO_TREE */
    int rest;  /* the tree without that branch */
    branch_type through;
    /* The row sums that stand bare somewhere in it. Where they hold, a tree with leaves in their
     * place implies this one. A first-order method has no leaves, so none of its trees is implied.
     */
    unsigned bare;
    bool essential; /* nothing is bare */
    int64_t density, symmetry;
} tree;

/* Starts as {.kind = KIND}. The trees of order p are those from end[p - 1] up to end[p]. */
typedef struct {
    rkpar_kind kind;
    int order;
    int end[HIGHEST_TREE + 1];
    tree *trees;
} forest;

void forest_grow(forest *all, int order);
void forest_clear(forest *all);

static inline bool has_branches(rkpar_kind kind, branch_type through)
{
    return through == THROUGH_A ? kind != RKPAR_RK : !is_special(kind);
}

static inline rkpar_part matrix_of(rkpar_kind kind, branch_type through)
{
    return through == THROUGH_AP && kind == RKPAR_RKNG ? RKPAR_AP : RKPAR_A;
}

/* What a branch adds to a tree's order. */
static inline int branch_size(int child_order, branch_type through)
{
    return child_order + (through == THROUGH_A);
}

/* The tree whose condition is the same as this one's where the row sums `assumed` hold, and in
 * which none of those is bare. */
int implying_twin(const forest *all, int index, unsigned assumed);

/* A tree of order p gives a condition of order p, or of p + 1 for weights that integrate twice. */
int condition_order(const tree *t, rkpar_part weights);
int64_t condition_factor(const tree *t, rkpar_part weights);

/* The condition's left side, such as "30 sum bp_i c_i sum a_ij c_j"; the caller frees it. */
char *condition_formula(const forest *all, int index, rkpar_part weights);

/* The tree's number in table 2.1 of the report, or 0. */
int report_number(const tree *t);

#endif
