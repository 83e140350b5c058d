/* Verification for the rest of the library. */
#ifndef VERIFY_VERIFY_H
#define VERIFY_VERIFY_H

#include "tableau/source.h"

/* As rkpar_verify(), but residuals are resolved to `resolution` digits without that being required,
 * and the conditions are not listed. */
rkpar_status verify_briefly(rkpar_verification **report, const rkpar_tableau *source,
                            const rkpar_verify_options *options, int resolution,
                            rkpar_error *error);

/* The lower of the main or of the embedded orders for y and y'; 0 without such weights. */
int pair_order(const int *orders, bool embedded);

static inline int claim_for(const rkpar_verification *report, rkpar_part part)
{
    return is_embedded(part) ? report->claimed_embedded_order : report->claimed_order;
}

/* Whether the weights miss even their first condition, so that the formula does not converge. */
static inline bool misses_its_sum(const rkpar_verification *report, rkpar_part part)
{
    return report->order[part] == is_for_y(part);
}

/* "the weights b do not sum to 1/2", and so on. */
const char *sum_complaint(rkpar_part part);

/* Whether each weight vector has at least orders[part]. */
bool has_orders(const rkpar_verification *report, const int *orders);

/* To how many digits a file's entries can be trusted, or 0 if there is no sign that they are
 * rounded. `report` must come from a verification without claims. */
int trusted_digits(const rkpar_verification *report);

/* A verification that only finds the orders: a missed claim does not fail it. */
rkpar_status find_orders(rkpar_verification **report, const rkpar_tableau *source,
                         rkpar_error *error);

#endif
