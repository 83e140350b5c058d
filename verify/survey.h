/* The numerical half of verification: every residual, order by order, until one fails. */
#ifndef VERIFY_SURVEY_H
#define VERIFY_SURVEY_H

#include "tableau/source.h"
#include "verify/trees.h"

/* What a file's conditions hold to, at the least; a scheme's must not be seen to miss at all. */
#define FILE_TOLERANCE 1e-8

typedef struct {
    int tree; /* or the row, for a row sum */
    bool holds;
    bool is_bound;        /* the enclosure holds zero, and the value is its radius */
    bool beyond_rounding; /* far larger than the rounding of the entries explains */
    double mantissa;      /* the value is mantissa 2^exponent, since it may be below any double */
    long exponent;
} finding;

typedef struct {
    int count;
    finding *items;
} findings;

typedef struct {
    const rkpar_tableau *source;
    int claims[2]; /* of the main and the embedded order */
    written_precision written;
    int resolution; /* in digits: residuals below this need not be told from zero */

    forest all;
    findings row_sums;
    findings conditions[RKPAR_WEIGHT_VECTORS]; /* through the first order that fails */
    int order[RKPAR_WEIGHT_VECTORS];
    double error_norm[RKPAR_WEIGHT_VECTORS];
    bool refuted[RKPAR_WEIGHT_VECTORS]; /* by a proof, though the conditions nearly hold */
    bool row_sums_hold, fsal, estimates_y, estimates_yp, estimate_is_blind;
} survey;

/* `digits` may raise the resolution. Clear the survey whatever the outcome. */
rkpar_status survey_run(survey *result, const rkpar_tableau *source, const int *claims, int digits,
                        rkpar_error *error);
void survey_clear(survey *result);

/* How many digits the finding shows to hold; at most `cap`. */
int digits_held(const finding *found, int cap);

#endif
