#include "repair/verdict.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "repair/exchanges.h"
#include "repair/repair.h"

enum {
    ODD_ROWS = 3,
    /* Mistakes that leave every sum right, such as two entries that changed places, leave no more.
     */
    HIGHEST_SPOILT_ORDER = 7
};

/* In levels: how far above the usual noise a late wrong digit stands. */
static const double standing_out = 1.5;

static bool has_symptom(const verification *whole)
{
    const int failing =
        failing_rows(&whole->report, A_SUMS) + failing_rows(&whole->report, AP_SUMS);
    const bool odd_rows = failing > 0 && !whole->details.symplectic &&
                          (failing <= ODD_ROWS || 2 * failing < whole->report.stages);
    return odd_rows || whole->noise > whole->usual_noise + standing_out;
}

/* The operations that a search is worth; 0 for none. */
static double effort_for(const verification *whole, bool after_failure)
{
    const rkpar_verification *report = &whole->report;
    if (!report->passed && !whole->details.undecided)
        return after_failure ? USUAL_EFFORT / 10 : 0;
    /* One wrong late digit can pass for noise that leaves a claim undecided. */
    if (has_symptom(whole) || !report->passed)
        return has_symptom(whole) ? USUAL_EFFORT / 10 : 0;
    const int order = pair_order(report->order, false);
    const int embedded = pair_order(report->order, true);
    const bool may_be_spoilt =
        (report->claimed_order == 0 && order <= HIGHEST_SPOILT_ORDER) ||
        (report->claimed_embedded_order == 0 && embedded > 0 && embedded < order - 2);
    return may_be_spoilt ? USUAL_EFFORT / 100 : 0;
}

static char *accusation(const rkpar_revision *suspects, const rkpar_verification *report)
{
    const rkpar_mending *first = suspects->mendings;
    text out = {0};
    for (int i = 0; i < first->count && i < ODD_ROWS; i++)
        put_item(&out, ", ", first->changes[i].entry);
    putf(&out, "%s %s wrong: ", first->count > ODD_ROWS ? " and more" : "",
         first->count > 1 ? "look" : "looks");
    if (suspects->order > pair_order(report->order, false))
        putf(&out, "mended, the order is %d and not %d", suspects->order,
             pair_order(report->order, false));
    else if (suspects->embedded_order > pair_order(report->order, true))
        putf(&out, "mended, the embedded order is %d and not %d", suspects->embedded_order,
             pair_order(report->order, true));
    else
        put(&out, "mended, the sums and conditions hold to more digits");
    return text_take(&out);
}

static void look_for_suspects(verification *whole, const rkpar_tableau *file, double effort)
{
    rkpar_verification *report = &whole->report;
    const repair_request request = {report->claimed_order, report->claimed_embedded_order, effort,
                                    .convincing = true};
    rkpar_revision *found;
    (void)find_mending(&found, &whole->details.explanation, file, &request, NULL);
    if (!found || found->mending_count == 0) {
        rkpar_revision_free(found);
        return;
    }
    whole->details.suspects = whole->suspects = found;
    if (report->passed || whole->details.undecided) {
        report->passed = report->exact = whole->details.undecided = false;
        whole->details.digits_needed = 0;
        replace_string(&report->failure, accusation(found, report));
    }
}

static rkpar_status pass_verdict(rkpar_verification **report, const rkpar_tableau *source,
                                 bool after_failure, rkpar_status status, rkpar_error *error)
{
    if (!*report || is_computed(source))
        return status;
    verification *whole = (verification *)*report;
    const double effort = effort_for(whole, after_failure);
    if (effort > 0)
        look_for_suspects(whole, source, effort);
    int reached;
    char *exchange = (*report)->passed ? exchange_drift_and_kick(&reached, source) : NULL;
    if (exchange)
        replace_string(
            &(*report)->warnings,
            formatted("%s%s\n", (*report)->warnings ? (*report)->warnings : "", exchange));
    free(exchange);
    if (!(*report)->passed && whole->details.explanation)
        replace_string(&(*report)->failure,
                       formatted("%s; %s", (*report)->failure, whole->details.explanation));
    return (*report)->passed ? RKPAR_OK : FAIL(error, RKPAR_FAILED, "%s", (*report)->failure);
}

rkpar_status brief_verdict(rkpar_verification **report, const rkpar_tableau *source,
                           const rkpar_verify_options *options, int resolution, rkpar_error *error)
{
    const rkpar_status status = verify_briefly(report, source, options, resolution, error);
    return pass_verdict(report, source, false, status, error);
}

rkpar_status rkpar_verify(rkpar_verification **report, const rkpar_tableau *source,
                          const rkpar_verify_options *options, rkpar_error *error)
{
    AS_GUEST;
    const rkpar_status status = verify_conditions(report, source, options, 0, LIST_ALL, error);
    return pass_verdict(report, source, true, status, error);
}

rkpar_status rkpar_verify_in_short(rkpar_verification **report, const rkpar_tableau *source,
                                   const rkpar_verify_options *options, rkpar_error *error)
{
    AS_GUEST;
    const rkpar_status status =
        verify_conditions(report, source, options, 0, LIST_ON_FAILURE, error);
    return pass_verdict(report, source, true, status, error);
}
