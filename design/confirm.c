#include "design/confirm.h"

#include <stdlib.h>

#include "base/memory.h"
#include "derive/estimate.h"
#include "design/exact.h"
#include "number/round.h"
#include "verify/verify.h"

/* Entries are written longer than the conditions need hold, since those magnify their rounding. */
enum { EXTRA_DIGITS = 4, MOST_EXTRA_DIGITS = 12, DOUBLE_DIGITS = 17, SCALES = 4 };

static double value_of(const char *decimal_text)
{
    MPFR_DECL_INIT(x, 53);
    (void)mpfr_set_str(x, decimal_text, 10, MPFR_RNDN);
    return mpfr_get_d(x, MPFR_RNDN);
}

/* NaN if it is in doubt. */
static double beta_of(const rkpar_tableau *file)
{
    rkpar_stability_report *report;
    const bool known = rkpar_stability(&report, file, NULL, NULL) == RKPAR_OK && !report->doubtful;
    const double beta = known ? value_of(report->beta) : (double)NAN;
    rkpar_stability_free(report);
    return beta;
}

static double beta_in_doubles(const rkpar_tableau *file)
{
    rkpar_tableau *copy = source_copy(file);
    for (int i = 0; i < entry_count(file->shape); i++)
        replace_string(&copy->texts[i], decimal_of_double(value_of(file->texts[i]), DOUBLE_DIGITS,
                                                          STYLE_SCIENTIFIC));
    const double beta = beta_of(copy);
    rkpar_tableau_free(copy);
    return beta;
}

static bool is_stable_enough(rkpar_design_details *details, const rkpar_tableau *file,
                             const point *p, const request *asked)
{
    details->beta = beta_of(file);
    if (asked->aim != RKPAR_LONGEST_INTERVAL && asked->min_beta == 0)
        return true;
    const double needed = fmax(asked->min_beta, 0.999 * p->at.length);
    const double rounded = beta_in_doubles(file);
    return -details->beta >= needed && -rounded >= needed &&
           fabs(rounded - details->beta) < -1e-4 * details->beta;
}

static bool is_within_bounds(rkpar_design_details *details, const rkpar_tableau *file,
                             const request *asked)
{
    details->largest_coefficient = 0;
    details->inside = true;
    for (int i = 0; i < entry_count(file->shape); i++) {
        const double x = value_of(file->texts[i]);
        if (place_of(file->shape, i).part == RKPAR_C)
            details->inside &= x >= 0 && x <= 1;
        else
            details->largest_coefficient = fmax(details->largest_coefficient, fabs(x));
    }
    return details->largest_coefficient <= asked->max_coefficient &&
           (details->inside || !asked->inside);
}

static bool has_orders_asked(rkpar_design_details *details, const rkpar_tableau *file,
                             const request *asked, int digits)
{
    rkpar_verification *report;
    const rkpar_verify_options options = {.digits = digits};
    const bool passed = verify_briefly(&report, file, &options, digits, NULL) == RKPAR_OK &&
                        (report->fsal || !asked->fsal);
    if (passed) {
        details->embedded_order = pair_order(report->order, true);
        details->error_norm_b = report->error_norm[RKPAR_B];
        details->error_norm_bp = report->error_norm[RKPAR_BP];
    }
    rkpar_verification_free(report);
    return passed;
}

/* By the test that decides whether the stepper takes a pair's own estimate. */
static bool sees_enough(const rkpar_tableau *file)
{
    bool suffices = false;
    return own_estimate_suffices(&suffices, file, NULL) == RKPAR_OK && suffices;
}

static rkpar_tableau *with_orders(rkpar_design_details *details, const point *p, const task *job,
                                  int digits)
{
    for (int extra = EXTRA_DIGITS; extra <= MOST_EXTRA_DIGITS; extra += EXTRA_DIGITS) {
        rkpar_tableau *file = refined_tableau(p, job, digits + extra);
        if (!file || has_orders_asked(details, file, &job->asked, digits))
            return file;
        rkpar_tableau_free(file);
    }
    return NULL;
}

/* The estimate's scale is free, and one that is too timid only needs a larger one. */
static rkpar_tableau *with_estimate(rkpar_design_details *details, const point *found,
                                    const task *job, int digits)
{
    point p = *found;
    for (int attempt = 0; attempt < SCALES; attempt++) {
        rkpar_tableau *file = with_orders(details, &p, job, digits);
        if (!file || sees_enough(file))
            return file;
        rkpar_tableau_free(file);
        for (int i = 0; i < job->asked.stages; i++)
            p.at.e[i] *= 4;
    }
    return NULL;
}

rkpar_tableau *confirmed_tableau(rkpar_design_details *details, const point *p, const task *job,
                                 int digits)
{
    rkpar_design_details found = *details;
    rkpar_tableau *file = with_estimate(&found, p, job, digits);
    if (file && is_within_bounds(&found, file, &job->asked) &&
        is_stable_enough(&found, file, p, &job->asked)) {
        *details = found;
        return file;
    }
    rkpar_tableau_free(file);
    return NULL;
}
