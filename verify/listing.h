/* A survey's findings as the public conditions. */
#ifndef VERIFY_LISTING_H
#define VERIFY_LISTING_H

#include "verify/survey.h"
#include "verify/verify.h"

/* In the order in which they are listed. */
extern const int listed_slots[SURVEYED];

rkpar_condition described_condition(const survey *result, int slot, const finding *found);
rkpar_condition described_row_sum(const survey *result, branch_type through, int i);
rkpar_condition described_drift_sum(const survey *result);
void clear_condition(rkpar_condition *condition);

/* The row sums that the report's `row_sums` are about. */
static inline branch_type first_sums(rkpar_kind kind)
{
    return kind == RKPAR_RK ? THROUGH_AP : THROUGH_A;
}

/* Adds the first `count` conditions of these weights, but for those that the row sums imply. */
void list_conditions(rkpar_verification *report, const survey *result, int slot, int count);

/* Sets the report's `row_sums`, and the `sums` of its details. */
void list_sums(verification *whole, const survey *result);

#endif
