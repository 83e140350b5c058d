/* Verification for the rest of the library. It judges the conditions alone; repair/verdict.h also
 * looks for suspect entries. */
#ifndef VERIFY_VERIFY_H
#define VERIFY_VERIFY_H

#include "tableau/source.h"
#include "verify/trees.h"

/* What every rkpar_verification is the start of. */
typedef struct {
    rkpar_verification report;
    rkpar_verification_details details;
    rkpar_revision *suspects;
    /* Levels of a share of the entries' size. The noise is the least that explains the conditions
     * that do not fail, and -inf if all are zero; the usual noise leaves out the worst few rows. */
    double noise, usual_noise;
} verification;

static inline const verification *whole_of(const rkpar_verification *report)
{
    return (const verification *)report;
}

typedef enum { LIST_NONE, LIST_ON_FAILURE, LIST_ALL } listing_choice;

/* Residuals are resolved to `resolution` digits without that being required. */
rkpar_status verify_conditions(rkpar_verification **report, const rkpar_tableau *source,
                               const rkpar_verify_options *options, int resolution,
                               listing_choice listed, rkpar_error *error);

/* Without listing the conditions. */
static inline rkpar_status verify_briefly(rkpar_verification **report, const rkpar_tableau *source,
                                          const rkpar_verify_options *options, int resolution,
                                          rkpar_error *error)
{
    return verify_conditions(report, source, options, resolution, LIST_NONE, error);
}

/* A verification that only finds the orders: nothing fails it. */
rkpar_status find_orders(rkpar_verification **report, const rkpar_tableau *source,
                         rkpar_error *error);

/* RKPAR_INVALID unless the claims are within the limit for the tableau's kind. */
rkpar_status check_claims(const rkpar_tableau *source, int order, int embedded_order,
                          rkpar_error *error);

/* The lower of the main or of the embedded orders for y and y'; 0 without such weights. */
int pair_order(const int *orders, bool embedded);

/* For each vector of weights, the order through which no condition fails. */
static inline const int *possible_orders(const rkpar_verification *report)
{
    return whole_of(report)->details.possible_order;
}

/* Whether each vector of weights may have orders[part]. */
bool has_orders(const rkpar_verification *report, const int *orders);

static inline int claim_for(const rkpar_verification *report, rkpar_part part)
{
    if (is_dense(part))
        return 0;
    return is_embedded(part) ? report->claimed_embedded_order : report->claimed_order;
}

/* Whether the weights must meet their first condition. For y that is of order 2, which a method of
 * order 1 need not have. */
bool needs_its_sum(const rkpar_verification *report, rkpar_part part);

static inline bool misses_its_sum(const rkpar_verification *report, rkpar_part part)
{
    return needs_its_sum(report, part) &&
           possible_orders(report)[part] == integrates_twice(whole_of(report)->details.kind, part);
}

/* The sums that a kind cannot do without: a first-order method's rows, a splitting's drifts. */
bool has_required_sums(const rkpar_verification *report);

/* How many rows miss their sum in one set, A_SUMS or AP_SUMS; 0 if the kind has no such rows. */
int failing_rows(const rkpar_verification *report, unsigned set);

/* The sets of row sums that the kind has, and that hold. A splitting's hold by chance at most. */
unsigned sums_that_hold(const rkpar_verification *report);

/* "the weights b do not sum to 1/2", and so on. */
const char *missed_sum_words(rkpar_kind kind, rkpar_part part);

#endif
