/* The numerical half of verification: every residual, order by order, until one fails. */
#ifndef VERIFY_SURVEY_H
#define VERIFY_SURVEY_H

#include "tableau/source.h"
#include "verify/rule.h"
#include "verify/trees.h"

/* Whatever has an order: the four vectors of weights, and then b_dense and bp_dense. */
enum { SURVEYED = RKPAR_WEIGHT_VECTORS + 2 };

static inline rkpar_part surveyed_part(int slot)
{
    return (rkpar_part)(slot < RKPAR_WEIGHT_VECTORS ? slot
                                                    : RKPAR_B_DENSE + slot - RKPAR_WEIGHT_VECTORS);
}

typedef struct {
    findings conditions; /* by tree, through the first order that fails */
    int order;           /* through which all hold; -1 without such weights */
    int possible_order;  /* through which none fails */
    double error_norm;
    bool marginal; /* lower orders cannot be told, and what fails may be last digits that are a
                      little off */
    bool refuted;  /* by a proof, though the conditions nearly hold */
} surveyed;

typedef struct {
    const rkpar_tableau *source;
    written_precision written;
    int resolution;   /* in digits: residuals below this need not be told from zero */
    double allowance; /* see allowance_from() */

    forest all;
    findings row_sums[BRANCH_TYPES]; /* with the stages of dense output */
    unsigned sums_hold;              /* A_SUMS and AP_SUMS, in the method's own stages */
    findings drift_sum;              /* one for a splitting */
    surveyed weights[SURVEYED];
    bool fsal, symplectic, estimates_y, estimates_yp, estimate_is_blind, dense_jumps;
} survey;

/* `digits` may raise the resolution. Clear the survey whatever the outcome. */
rkpar_status survey_run(survey *result, const rkpar_tableau *source, int digits,
                        rkpar_error *error);
void survey_clear(survey *result);

/* The highest order of tree that has a condition of at most this order for the weights. */
static inline int tree_order(const survey *result, int slot, int order)
{
    return order - integrates_twice(result->all.kind, surveyed_part(slot));
}

/* The error norm over the trees of that order. */
double norm_of_order(const survey *result, int slot, int size);

#endif
