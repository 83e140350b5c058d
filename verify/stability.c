/* The stability bound and the stable intervals, certified. */
#include "verify/stability.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "number/decide.h"
#include "number/expression.h"
#include "verify/blur.h"
#include "verify/doubt.h"
#include "verify/phase.h"

enum { DEFAULT_DIGITS = 16, SPARE_DIGITS = 20, MAY_BE_EXACT = 6 };

typedef struct {
    rkpar_stability_report report;
    rkpar_stability_details details;
} stability;

typedef struct {
    const rkpar_tableau *source;
    rkpar_stability_options options;
    bool first_only;
    knowledge known;
    stability *whole;
    text notes, doubts;
} request;

static char *negated(const char *end)
{
    return formatted(strcmp(end, "0") == 0 ? "%s" : "-%s", end);
}

static void take_real_axis(rkpar_stability_report *report, const stretches *found)
{
    report->beta = negated(found->ends[0]);
    report->ended_by = (int)found->ended_by;
    report->intervals = allocate(found->count / 2, sizeof *report->intervals);
    for (int i = 1; i < found->count; i += 2)
        report->intervals[report->interval_count++] =
            (rkpar_interval){negated(found->ends[i + 1]), negated(found->ends[i])};
}

/* Of the real axis, or with one polynomial of the imaginary one. */
static stretches stretches_of(arith *k, request *wanted, const polynomial *sharp,
                              const polynomial *blurred, int count)
{
    const root_request roots = {wanted->options.digits, wanted->first_only};
    if (!wanted->known.inexact)
        return find_stretches(k, sharp, count, roots);
    const char *bound = count == 1 ? "the imaginary bound" : "beta";
    const char *side = count == 1 ? "" : "-";
    const uncertain_stretches result =
        find_uncertain_stretches(k, sharp, blurred, count, roots, wanted->known);
    if (result.lost_term)
        putf(&wanted->doubts,
             "the term that decides stability near 0 is lost in the rounding of the entries, and "
             "was taken for zero: %s may be 0; give more digits, or use --slack\n",
             bound);
    if (result.farthest)
        putf(&wanted->doubts,
             "entries of about %d digits only place %s between %s%s and %s%s; the nearer is "
             "given%s\n",
             wanted->known.digits, bound, side, result.found.ends[0], side, result.farthest,
             wanted->known.digits <= MAY_BE_EXACT ? " (write exact entries as fractions)" : "");
    free(result.farthest);
    return result.found;
}

static void note_what_was_assumed(request *wanted, bool first_order)
{
    const knowledge known = wanted->known;
    putf(&wanted->notes,
         "the entries are good to about %d digits, and no more are shown than they support\n",
         known.digits);
    if (known.symplectic)
        put(&wanted->notes,
            "the method is symplectic to as many, so all terms of P - 1 were taken for zero\n");
    else
        putf(&wanted->notes, "the terms of %s that vanish at order %d were taken for zero\n",
             first_order ? "R - exp(z)" : "P - 1", known.order);
}

static void start_afresh(request *wanted)
{
    rkpar_stability_free(wanted->whole ? &wanted->whole->report : NULL);
    wanted->whole = allocate(1, sizeof *wanted->whole);
    free(text_take(&wanted->notes));
    free(text_take(&wanted->doubts));
}

/* Entries that meet their conditions as far as was looked are taken exactly as they stand. */
static amplification exact_amplification(arith *k, request *wanted, const tableau *t)
{
    if (is_computed(wanted->source) || wanted->known.inexact)
        return amplification_of(k, t, wanted->known);
    const amplification r =
        amplification_of(k, t, (knowledge){.symplectic = t->shape.kind == RKPAR_SPLITTING});
    const int dissipation = dissipation_order(k, &r).order;
    if (dissipation >= 0 && (dissipation < wanted->known.order || wanted->known.symplectic))
        put(&wanted->doubts,
            "the entries miss their conditions by a hair, and that decides stability near 0; the "
            "bound is that of the entries exactly as they stand\n");
    return r;
}

static void take_orders(arith *k, request *wanted, const amplification *r)
{
    const error_order dispersion = dispersion_order(k, r);
    const error_order dissipation = dissipation_order(k, r);
    wanted->whole->report.dispersion = dispersion.order;
    wanted->whole->report.dissipation = dissipation.order;
    wanted->whole->details.dispersion_at_least = dispersion.at_least;
    wanted->whole->details.dissipation_at_least = dissipation.at_least;
}

static void analyse(arith *k, void *context)
{
    request *wanted = context;
    start_afresh(wanted);
    if (wanted->known.inexact && k->kind == ARITH_EXACT) {
        arith_fail(k, ARITH_TOO_LARGE, "uncertain entries need intervals");
        return;
    }
    const num radius = add(k, integer(k, 1), slack_value(k, wanted->options.slack));
    const tableau t = source_value(k, wanted->source);
    amplification r[2] = {exact_amplification(k, wanted, &t)};
    r[1] = r[0];
    if (wanted->known.inexact) {
        r[1] = blurred_amplification(k, wanted->source, &t, &r[0]);
        note_what_was_assumed(wanted, r->first_order);
    }
    rkpar_stability_report *report = &wanted->whole->report;
    take_orders(k, wanted, &r[1]);

    polynomial conditions[2][HURWITZ_CONDITIONS];
    for (int i = 0; i < 2; i++)
        hurwitz_polynomials(k, conditions[i], &r[i], radius);
    stretches found = stretches_of(k, wanted, conditions[0], conditions[1], HURWITZ_CONDITIONS);
    take_real_axis(report, &found);
    stretches_clear(&found);
    if (!r->first_order)
        return;
    for (int i = 0; i < 2; i++)
        conditions[i][0] = imaginary_polynomial(k, &r[i], radius);
    found = stretches_of(k, wanted, conditions[0], conditions[1], 1);
    wanted->whole->details.imaginary = copy_string(found.ends[0]);
    stretches_clear(&found);
}

static rkpar_status run(rkpar_stability_report **report, const rkpar_tableau *source,
                        const rkpar_stability_options *options, bool first_only, rkpar_error *error)
{
    request wanted = {.source = source,
                      .first_only = first_only,
                      .options = options ? *options : (rkpar_stability_options){0}};
    if (wanted.options.digits == 0)
        wanted.options.digits = DEFAULT_DIGITS;
    rkpar_status status = check_range("digits", wanted.options.digits, 1, RKPAR_MAX_DIGITS, error);
    if (status == RKPAR_OK && wanted.options.slack)
        status = expression_check(wanted.options.slack, error);
    if (status == RKPAR_OK)
        status = knowledge_of(&wanted.known, source, error);
    const int digits =
        wanted.known.inexact ? wanted.known.digits + SPARE_DIGITS : wanted.options.digits;
    if (status == RKPAR_OK)
        status = decide(analyse, &wanted, bits_for(digits), error);
    *report = wanted.whole ? &wanted.whole->report : NULL;
    if (wanted.whole) {
        wanted.whole->report.known_digits = wanted.known.inexact ? wanted.known.digits : 0;
        wanted.whole->report.doubtful = wanted.doubts.length > 0;
        wanted.whole->details.notes = wanted.notes.chars;
        wanted.whole->details.doubts = wanted.doubts.chars;
    }
    if (status != RKPAR_OK) {
        rkpar_stability_free(*report);
        *report = NULL;
    }
    return status;
}

rkpar_status find_bound(rkpar_stability_report **report, const rkpar_tableau *source,
                        const rkpar_stability_options *options, rkpar_error *error)
{
    return run(report, source, options, true, error);
}

rkpar_status rkpar_stability(rkpar_stability_report **report, const rkpar_tableau *source,
                             const rkpar_stability_options *options, rkpar_error *error)
{
    AS_GUEST;
    return run(report, source, options, false, error);
}

const rkpar_stability_details *rkpar_details_of_stability(const rkpar_stability_report *report)
{
    return &((const stability *)report)->details;
}

void rkpar_stability_free(rkpar_stability_report *report)
{
    if (!report)
        return;
    const rkpar_stability_details *details = rkpar_details_of_stability(report);
    for (int i = 0; i < report->interval_count; i++) {
        free(report->intervals[i].from);
        free(report->intervals[i].to);
    }
    free(details->imaginary);
    free(details->notes);
    free(details->doubts);
    free(report->intervals);
    free(report->beta);
    free(report);
}
