#include "verify/failure.h"

#include "base/memory.h"
#include "verify/listing.h"

const char *missed_sum_words(rkpar_kind kind, rkpar_part part)
{
    static const char *const complaints[][2] = {
        [RKPAR_B] = {"the weights b do not sum to 1", "the weights b do not sum to 1/2"},
        [RKPAR_BP] = {"the weights bp do not sum to 1"},
        [RKPAR_BHAT] = {"the weights bhat do not sum to 1", "the weights bhat do not sum to 1/2"},
        [RKPAR_BPHAT] = {"the weights bphat do not sum to 1"},
        [RKPAR_B_DENSE] = {"the weights b_dense do not sum to theta",
                           "the weights b_dense do not sum to theta^2/2"},
        [RKPAR_BP_DENSE] = {"the weights bp_dense do not sum to theta"}};
    if (kind == RKPAR_SPLITTING && part == RKPAR_BP)
        return "the kicks do not sum to 1";
    return complaints[part][integrates_twice(kind, part)];
}

bool needs_its_sum(const rkpar_verification *report, rkpar_part part)
{
    const rkpar_kind kind = whole_of(report)->details.kind;
    if (is_dense(part) || !integrates_twice(kind, part))
        return true;
    /* A splitting's b is not given, but follows. */
    return kind != RKPAR_SPLITTING && possible_orders(report)[part + 1] != 1;
}

int required_order(const rkpar_verification *report, const survey *result, int slot)
{
    const rkpar_part part = surveyed_part(slot);
    if (result->weights[slot].order < 0)
        return -1;
    if (claim_for(report, part) > 0)
        return claim_for(report, part);
    return needs_its_sum(report, part) ? 1 + integrates_twice(result->all.kind, part) : 1;
}

/* The lowest failing condition among those that are required; NULL if there is none. */
static char *failing_condition(const rkpar_verification *report, const survey *result, bool exact)
{
    const finding *first = NULL;
    int culprit = 0;
    for (const int *slot = listed_slots; slot < listed_slots + SURVEYED; slot++) {
        const surveyed *about = &result->weights[*slot];
        const bool missed =
            about->possible_order < required_order(report, result, *slot) && !about->marginal;
        for (int i = 0; missed && i < about->conditions.count; i++)
            if (about->conditions.items[i].verdict == FAILS && (!first || i < first->tree)) {
                first = &about->conditions.items[i];
                culprit = *slot;
            }
    }
    if (!first)
        return NULL;
    const rkpar_part part = surveyed_part(culprit);
    const surveyed *about = &result->weights[culprit];
    const char *where = exact ? " in exact arithmetic" : "";
    rkpar_condition condition = described_condition(result, culprit, first);
    text out = {0};
    if (claim_for(report, part) > 0)
        putf(&out, "%s has order %d%s, not %d", rkpar_part_name(part), about->possible_order,
             about->order < about->possible_order ? " at most" : where, claim_for(report, part));
    else
        putf(&out, "%s%s", missed_sum_words(result->all.kind, part), where);
    if (claim_for(report, part) > 0 && first->tree == 0)
        putf(&out, ", as %s", missed_sum_words(result->all.kind, part));
    putf(&out, ": %s - 1 = %s", condition.formula, condition.residual);
    clear_condition(&condition);
    return text_take(&out);
}

static char *sum_failure(const char *complaint, rkpar_condition sum, bool exact)
{
    char *words = formatted("%s%s: %s = %s", complaint, exact ? " in exact arithmetic" : "",
                            sum.formula, sum.residual);
    clear_condition(&sum);
    return words;
}

/* The sums that no tree stands for. */
static char *failing_sum(const survey *result, bool exact)
{
    const rkpar_kind kind = result->all.kind;
    const findings *rows = &result->row_sums[first_sums(kind)];
    if (kind == RKPAR_SPLITTING && result->drift_sum.items->verdict == FAILS)
        return sum_failure("the drifts do not sum to 1", described_drift_sum(result), exact);
    for (int i = 0; kind == RKPAR_RK && i < rows->count; i++)
        if (rows->items[i].verdict == FAILS)
            return sum_failure(
                "a row of a does not sum to c, which costs the order where f depends on x",
                described_row_sum(result, THROUGH_AP, i), exact);
    return NULL;
}

/* How many digits more would let the weights' required conditions be told. The method's errors at
 * the next order are not seen, so they are judged from the first that are, at ten an order. */
static double digits_lacking(const survey *result, int slot, int required)
{
    const surveyed *about = &result->weights[slot];
    const int first_failing = result->all.end[tree_order(result, slot, about->possible_order)];
    double seen = -HUGE_VAL;
    double wanted = -HUGE_VAL;
    for (int i = first_failing; i < about->conditions.count; i++)
        if (about->conditions.items[i].verdict == FAILS)
            seen = fmax(seen, about->conditions.items[i].miss);
    required = required < about->possible_order ? required : about->possible_order;
    for (int i = 0; i < result->all.end[tree_order(result, slot, required)]; i++)
        wanted = fmax(wanted, least_telling_error(&about->conditions.items[i]));
    seen = fmin(isinf(seen) ? 0 : seen, 0) - fmin(about->possible_order - required, 4);
    return ceil(fmax(wanted - seen, 1)) + 2; /* to spare a second try */
}

static char *undecided_claim(verification *whole, const survey *result)
{
    double lacking = 0;
    int culprit = 0;
    for (int slot = 0; slot < SURVEYED; slot++) {
        const int required = required_order(&whole->report, result, slot);
        if (result->weights[slot].order >= required)
            continue;
        culprit = lacking > 0 ? culprit : slot;
        lacking = fmax(lacking, digits_lacking(result, slot, required));
    }
    if (lacking == 0)
        return NULL;
    const int written = result->written.digits;
    const int known =
        written > 0 && whole->noise < 2 - written ? written : (int)fmax(1, -whole->noise);
    whole->details.undecided = true;
    whole->details.digits_needed = known + (int)lacking;
    return formatted("entries of about %d digits cannot settle whether %s has order %d; that would "
                     "take about %d digits",
                     known, rkpar_part_name(surveyed_part(culprit)),
                     required_order(&whole->report, result, culprit), whole->details.digits_needed);
}

void find_failure(verification *whole, const survey *result, const rkpar_verify_options *options)
{
    rkpar_verification *report = &whole->report;
    report->failure = failing_condition(report, result, options->exact);
    if (!report->failure)
        report->failure = failing_sum(result, options->exact);
    if (!report->failure && report->claimed_embedded_order > 0 && report->order[RKPAR_BHAT] < 0 &&
        report->order[RKPAR_BPHAT] < 0)
        report->failure = formatted("embedded order %d is claimed, but there is no bhat or bphat",
                                    report->claimed_embedded_order);
    if (!report->failure)
        report->failure = undecided_claim(whole, result);
    if (!report->failure && report->digits < options->digits)
        report->failure =
            formatted("the conditions hold to %d digits, not %d", report->digits, options->digits);
}
