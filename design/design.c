/* rkpar_design(): checks a request, runs the search, and records how to run it again. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "design/confirm.h"
#include "design/search.h"
#include "design/start.h"
#include "number/round.h"
#include "output/sheet.h"
#include "verify/verify.h"

enum { LEAST_ORDER = 2, LEAST_STAGES = 2, DEFAULT_DIGITS = 40, LEAST_DIGITS = 17 };

static const double default_coefficient = 5, largest_coefficient = 1e6;

/* Small enough to leave the first error terms as the aim; the next ones decide where those can
 * vanish. At high orders they can, nearly, but only at points too degenerate for doubles. */
static double default_step(int order)
{
    return order < 8 ? 0.001 : 0.05;
}

/* From this step on, a third order of error terms matters. */
static const double long_step = 0.1, longest_step = 10;

/* Takes what is not given from the tableau that the search starts at. */
static rkpar_status inherit(rkpar_design_options *o, rkpar_error *error)
{
    if (!o->from || (o->order != 0 && o->stages != 0))
        return RKPAR_OK;
    rkpar_verification *report;
    const rkpar_status status = find_orders(&report, o->from, error);
    if (status == RKPAR_OK && o->order == 0)
        o->order = o->from->order > 0 ? o->from->order : pair_order(report->order, false);
    if (status == RKPAR_OK && o->stages == 0) {
        o->stages = o->from->stages + (o->fsal && !report->fsal);
        o->fsal |= report->fsal;
    }
    rkpar_verification_free(report);
    return status;
}

static rkpar_status check(const rkpar_design_options *o, rkpar_error *error)
{
    if (!o->from && (o->order == 0 || o->stages == 0))
        return FAIL(error, RKPAR_INVALID,
                    "a design needs --order and --stages, or a tableau to start --from");
    if (check_range("the order", o->order, LEAST_ORDER, RKPAR_MAX_DESIGN_ORDER, error) ||
        check_range("the number of stages", o->stages, LEAST_STAGES, RKPAR_MAX_DESIGN_STAGES,
                    error) ||
        (o->embedded_order != 0 &&
         check_range("the embedded order", o->embedded_order, 1, o->order - 1, error)) ||
        check_range("the number of starts", o->starts, 0, RKPAR_MAX_DESIGN_STARTS, error) ||
        check_range("digits", o->digits, 0, RKPAR_MAX_REFINE_DIGITS, error))
        return RKPAR_INVALID;
    if (!isfinite(o->min_beta))
        return FAIL(error, RKPAR_INVALID, "the least |beta| must be a finite number");
    if (!(o->max_coefficient >= 0 && o->max_coefficient <= largest_coefficient))
        return FAIL(error, RKPAR_INVALID, "the largest coefficient must be above 0 and at most %d",
                    (int)largest_coefficient);
    if (!(o->step >= 0 && o->step <= longest_step))
        return FAIL(error, RKPAR_INVALID, "the step must be above 0 and at most %d",
                    (int)longest_step);
    /* With a stage at 0, Radau's rule is the most that the weights can be. */
    if (o->order >= 2 * o->stages)
        return FAIL(error, RKPAR_FAILED,
                    "there is no method of order %d with %d stages; try more --stages", o->order,
                    o->stages);
    /* Markov's inequality: the trace has this degree, a slope of 1 at 0, and stays within 2. */
    if (fabs(o->min_beta) > 4.0 * o->stages * o->stages)
        return FAIL(error, RKPAR_FAILED,
                    "no method of %d stages has |beta| above %d; ask for less, or for more stages",
                    o->stages, 4 * o->stages * o->stages);
    return RKPAR_OK;
}

static request request_of(const rkpar_design_options *o)
{
    return (request){
        .order = o->order,
        .stages = o->stages,
        .embedded_order = o->embedded_order,
        .fsal = o->fsal,
        .aim = o->longest_interval ? RKPAR_LONGEST_INTERVAL : RKPAR_SMALLEST_ERROR,
        .min_beta = fabs(o->min_beta),
        .max_coefficient = o->max_coefficient > 0 ? o->max_coefficient : default_coefficient,
        .inside = o->inside,
        .step = o->step > 0 ? o->step : default_step(o->order),
        .terms = o->step >= long_step ? 3 : 2,
    };
}

/* A start's time grows with the trees and the square of the unknowns. The starts fall more slowly,
 * since large methods need them most. */
static int default_starts(const task *job)
{
    const double unknowns = job->asked.stages * (job->asked.stages + 1) / 2.0;
    const double work = 3e5 + job->all.end[job->all.order] * unknowns * unknowns;
    return ROUND * (int)fmax(2, 64 * sqrt(3e5 / work));
}

/* With the fewest digits that give the same double again. */
static void put_number_flag(text *out, const char *flag, double x)
{
    MPFR_DECL_INIT(read_back, 53);
    for (int digits = 1; x != 0; digits++) {
        char *spelling = decimal_of_double(x, digits, STYLE_SHORT);
        (void)mpfr_set_str(read_back, spelling, 10, MPFR_RNDN);
        const bool plain = !strchr(spelling, 'e') || fabs(x) < 1;
        if ((mpfr_cmp_d(read_back, x) == 0 && plain) || digits == LEAST_DIGITS) {
            putf(out, " %s %s", flag, spelling);
            x = 0;
        }
        free(spelling);
    }
}

static char *command_of(const rkpar_design_options *o, int starts)
{
    text out = {0};
    putf(&out, "rkpar design --order %d --stages %d%s", o->order, o->stages,
         o->fsal ? " --fsal" : "");
    put_number_flag(&out, "--embedded-order", o->embedded_order);
    put(&out, o->longest_interval ? " --aim interval" : "");
    put_number_flag(&out, "--step", o->step);
    put_number_flag(&out, "--min-beta", fabs(o->min_beta));
    put_number_flag(&out, "--max-coefficient", o->max_coefficient);
    put(&out, o->inside ? " --inside" : "");
    if (o->from) {
        put(&out, " --from");
        put_shell_word(&out, o->from->origin ? o->from->origin : "-");
        for (char **word = o->from->origin_flags; word && *word; word++)
            put_shell_word(&out, *word);
    }
    putf(&out, " --starts %d --seed %lu --digits %d", starts, o->seed, o->digits);
    if (o->name) {
        put(&out, " --name");
        put_shell_word(&out, o->name);
    }
    return text_take(&out);
}

static rkpar_status report_none(const rkpar_design_options *o, const rkpar_design_details *details,
                                rkpar_error *error)
{
    if (details->starts < details->total)
        return FAIL(error, RKPAR_FAILED, "stopped after %d starts, before a method was found",
                    details->starts);
    const bool limited =
        o->min_beta != 0 || o->max_coefficient > 0 || o->embedded_order > 0 || o->inside;
    return FAIL(error, RKPAR_FAILED,
                "no method of order %d with %d stages was found in %d starts; try more --stages%s, "
                "%sor more --starts",
                o->order, o->stages, details->starts,
                o->fsal ? "" : " (one more is free with --fsal)", limited ? "looser limits, " : "");
}

static rkpar_status run(rkpar_tableau **result, rkpar_design_details *details,
                        rkpar_design_options *o, task *job, rkpar_error *error)
{
    point from;
    point best;
    const rkpar_status status = o->from ? point_from(&from, o->from, &job->asked, error) : RKPAR_OK;
    if (status != RKPAR_OK)
        return status;
    for (int i = 0; o->from && o->max_coefficient == 0 && i < o->stages; i++)
        for (int j = 0; j <= i; j++) {
            const double size = ceil(fabs(j < i ? from.at.a[i][j] : from.at.bp[i]));
            job->asked.max_coefficient = fmax(job->asked.max_coefficient, size);
        }
    o->starts = o->starts > 0 ? o->starts : default_starts(job);
    o->digits = o->digits == 0 ? DEFAULT_DIGITS : (int)fmax(o->digits, LEAST_DIGITS);
    run_search(&best, details, job, o->from ? &from : NULL, o);
    if (details->best_start == 0)
        return report_none(o, details, error);
    *result = confirmed_tableau(details, &best, job, o->digits);
    if (!*result)
        return FAIL(error, RKPAR_FAILED,
                    "the best method could not be confirmed to %d digits; try another --seed",
                    o->digits);
    (*result)->name = o->name ? copy_string(o->name)
                              : formatted("designed-%d-%d-%d%s", o->order, details->embedded_order,
                                          o->stages, o->fsal ? "f" : "");
    (*result)->credit = command_of(o, details->starts);
    return RKPAR_OK;
}

rkpar_status rkpar_design(rkpar_tableau **result, rkpar_design_details **details,
                          const rkpar_design_options *options, rkpar_error *error)
{
    AS_GUEST;
    *result = NULL;
    if (details)
        *details = NULL;
    rkpar_design_options o;
    rkpar_status status = read_sized_options(&o, sizeof o, options, error);
    if (status == RKPAR_OK)
        status = inherit(&o, error);
    if (status == RKPAR_OK)
        status = check(&o, error);
    if (status != RKPAR_OK)
        return status;
    task job = task_new(request_of(&o));
    rkpar_design_details *found = allocate(1, sizeof *found);
    status = run(result, found, &o, &job, error);
    task_clear(&job);
    if (details && status == RKPAR_OK)
        *details = found;
    else
        free(found);
    return status;
}
