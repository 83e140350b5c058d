/* The stability bound and the stable intervals, certified. */
#include <stdlib.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "number/decide.h"
#include "number/expression.h"
#include "number/roots.h"
#include "verify/amplification.h"

enum { DEFAULT_DIGITS = 16 };

typedef struct {
    const rkpar_tableau *source;
    rkpar_stability_options options;
    knowledge known;
    rkpar_stability_report *report;
} request;

/* Walks out from z = 0, with `failing` the conditions that fail just beyond it. */
static void read_intervals(rkpar_stability_report *report, const sign_changes *changes,
                           unsigned failing)
{
    report->intervals = allocate(changes->count, sizeof *report->intervals);
    report->ended_by = (int)failing;
    report->beta = copy_string(failing ? "0" : "-inf");
    char **open_end = &report->beta;
    for (int i = 0; i < changes->count; i++) {
        const unsigned before = failing;
        failing ^= changes->items[i].which;
        if (!before) {
            replace_string(open_end, formatted("-%s", changes->items[i].where));
            if (open_end == &report->beta)
                report->ended_by = (int)failing;
        } else if (!failing) {
            rkpar_interval *next = &report->intervals[report->interval_count++];
            *next =
                (rkpar_interval){copy_string("-inf"), formatted("-%s", changes->items[i].where)};
            open_end = &next->from;
        }
    }
}

static void analyse(arith *k, void *context)
{
    request *wanted = context;
    const num radius = add(k, integer(k, 1), slack_value(k, wanted->options.slack));
    const tableau t = source_value(k, wanted->source);
    const amplification r = amplification_of(k, &t, wanted->known);
    polynomial conditions[HURWITZ_CONDITIONS];
    hurwitz_polynomials(k, conditions, &r, radius);
    unsigned failing = 0;
    for (int i = 0; i < HURWITZ_CONDITIONS; i++)
        if (conditions[i].length > 0 && sign(k, conditions[i].at[0]) > 0)
            failing |= 1U << i;

    rkpar_stability_free(wanted->report);
    wanted->report = allocate(1, sizeof *wanted->report);
    wanted->report->dispersion = dispersion_order(k, &r);
    wanted->report->dissipation = dissipation_order(k, &r);
    wanted->report->doubtful =
        wanted->known.digits > 0 && wanted->report->dissipation > (wanted->known.order | 1);
    wanted->report->known_digits = wanted->known.digits;
    sign_changes changes =
        find_sign_changes(k, conditions, HURWITZ_CONDITIONS, wanted->options.digits);
    read_intervals(wanted->report, &changes, failing);
    sign_changes_clear(&changes);
}

rkpar_status rkpar_stability(rkpar_stability_report **report, const rkpar_tableau *source,
                             const rkpar_stability_options *options, rkpar_error *error)
{
    AS_GUEST;
    request wanted = {.source = source,
                      .options = options ? *options : (rkpar_stability_options){0}};
    if (wanted.options.digits == 0)
        wanted.options.digits = DEFAULT_DIGITS;
    rkpar_status status = check_range("digits", wanted.options.digits, 1, RKPAR_MAX_DIGITS, error);
    if (status == RKPAR_OK && wanted.options.slack)
        status = expression_check(wanted.options.slack, error);
    if (status == RKPAR_OK)
        status = knowledge_of(&wanted.known, source, error);
    if (status == RKPAR_OK)
        status = decide(analyse, &wanted, bits_for(wanted.options.digits), error);
    if (status != RKPAR_OK)
        rkpar_stability_free(wanted.report);
    *report = status == RKPAR_OK ? wanted.report : NULL;
    return status;
}

void rkpar_stability_free(rkpar_stability_report *report)
{
    if (!report)
        return;
    for (int i = 0; i < report->interval_count; i++) {
        free(report->intervals[i].from);
        free(report->intervals[i].to);
    }
    free(report->intervals);
    free(report->beta);
    free(report);
}
