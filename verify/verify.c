/* From a survey, and perhaps a proof, to a verdict and its report. */
#include "verify/verify.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "number/round.h"
#include "verify/proof.h"

enum {
    RESIDUAL_DIGITS = 3,
    SHORTEST_SUSPECT = 10 /* decimals this long are taken as rounded even if nothing shows it */
};

static const rkpar_part listing_order[] = {RKPAR_BP, RKPAR_B, RKPAR_BPHAT, RKPAR_BHAT};

int pair_order(const int *orders, bool embedded)
{
    const int y = orders[embedded ? RKPAR_BHAT : RKPAR_B];
    const int yp = orders[embedded ? RKPAR_BPHAT : RKPAR_BP];
    if (y < 0 || yp < 0)
        return y < 0 && yp < 0 ? 0 : y + yp + 1; /* the one that is not -1 */
    return y < yp ? y : yp;
}

const char *sum_complaint(rkpar_part part)
{
    static const char *const complaints[] = {[RKPAR_B] = "the weights b do not sum to 1/2",
                                             [RKPAR_BP] = "the weights bp do not sum to 1",
                                             [RKPAR_BHAT] = "the weights bhat do not sum to 1/2",
                                             [RKPAR_BPHAT] = "the weights bphat do not sum to 1"};
    return complaints[part];
}

bool has_orders(const rkpar_verification *report, const int *orders)
{
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (report->order[part] < orders[part])
            return false;
    return true;
}

static char *residual_text(const finding *found)
{
    MPFR_DECL_INIT(value, 53);
    mpfr_set_d(value, found->mantissa, MPFR_RNDN);
    mpfr_mul_2si(value, value, found->exponent, MPFR_RNDN);
    return decimal_of_mpfr(value, RESIDUAL_DIGITS, STYLE_SCIENTIFIC,
                           found->is_bound ? MPFR_RNDU : MPFR_RNDN);
}

static rkpar_condition described(const survey *result, rkpar_part part, const finding *found)
{
    rkpar_condition condition = {.weights = part,
                                 .residual = residual_text(found),
                                 .is_bound = found->is_bound,
                                 .holds = found->holds};
    if (part == RKPAR_A) {
        condition.number = found->tree;
        condition.formula = formatted("sum a_%d,j - c_%d^2/2", found->tree, found->tree);
    } else {
        condition.order = condition_order(&result->all.trees[found->tree], part);
        condition.number = report_number(&result->all.trees[found->tree]);
        condition.formula = condition_formula(&result->all, found->tree, part);
    }
    return condition;
}

static void clear_condition(rkpar_condition *condition)
{
    free(condition->formula);
    free(condition->residual);
}

/* The state of one verification. */
typedef struct {
    survey result;
    rkpar_verification *report;
    bool listed, short_of_written;
} verdict;

/* How many of the findings for these weights the verdict rests on. */
static int relevant_count(const verdict *v, rkpar_part part)
{
    const survey *result = &v->result;
    const findings *list = &result->conditions[part];
    if (result->order[part] < 0)
        return 0;
    const int held = result->all.end[result->order[part] - is_for_y(part)];
    return result->refuted[part] || result->order[part] < claim_for(v->report, part) ? list->count
                                                                                     : held;
}

static void count_digits(verdict *v, const finding *found)
{
    const int digits = digits_held(found, v->result.resolution);
    v->report->digits = digits < v->report->digits ? digits : v->report->digits;
    v->report->digits_capped &= found->is_bound || found->mantissa == 0;
    v->short_of_written |= found->holds && found->beyond_rounding;
}

/* By the report's numbers where it has any; the trees are made in another order. */
static void list_condition(rkpar_verification *report, rkpar_condition next)
{
    report->conditions = grow(report->conditions, report->condition_count, sizeof next);
    rkpar_condition *at = &report->conditions[report->condition_count++];
    for (; at > report->conditions && at[-1].weights == next.weights && next.number > 0 &&
           at[-1].number > next.number;
         at--)
        *at = at[-1];
    *at = next;
}

static void gather(verdict *v)
{
    const survey *result = &v->result;
    rkpar_verification *report = v->report;
    report->digits = result->resolution;
    report->digits_capped = true;
    report->row_sums = allocate(report->stages, sizeof *report->row_sums);
    for (int i = 0; i < report->stages; i++) {
        report->row_sums[i] = described(result, RKPAR_A, &result->row_sums.items[i]);
        if (result->row_sums_hold)
            count_digits(v, &result->row_sums.items[i]);
    }
    for (int p = 0; p < COUNT(listing_order); p++) {
        const rkpar_part part = listing_order[p];
        report->order[part] = result->order[part];
        report->error_norm[part] = result->error_norm[part];
        for (int i = 0, count = relevant_count(v, part); i < count; i++) {
            const finding *found = &result->conditions[part].items[i];
            count_digits(v, found);
            if (v->listed && (!result->row_sums_hold || result->all.trees[i].essential))
                list_condition(report, described(result, part, found));
        }
    }
    report->row_sums_hold = result->row_sums_hold;
    report->fsal = result->fsal;
    report->estimates_y = result->estimates_y;
    report->estimates_yp = result->estimates_yp;
    report->estimate_is_blind = result->estimate_is_blind;
}

/* The failing condition of lowest order among those that count, in words; NULL if there is none. */
static char *first_failure(const verdict *v, bool exact)
{
    const finding *first = NULL;
    rkpar_part culprit = RKPAR_B;
    for (int p = 0; p < COUNT(listing_order); p++) {
        const findings *list = &v->result.conditions[listing_order[p]];
        for (int i = 0, count = relevant_count(v, listing_order[p]); i < count; i++)
            if (!list->items[i].holds && (!first || i < first->tree)) {
                first = &list->items[i];
                culprit = listing_order[p];
            }
    }
    if (!first)
        return NULL;
    rkpar_condition condition = described(&v->result, culprit, first);
    text out = {0};
    putf(&out, "%s has order %d%s", rkpar_part_name(culprit), v->report->order[culprit],
         exact ? " in exact arithmetic" : "");
    if (claim_for(v->report, culprit) > v->report->order[culprit])
        putf(&out, ", not %d", claim_for(v->report, culprit));
    putf(&out, ": %s - 1 = %s", condition.formula, condition.residual);
    clear_condition(&condition);
    return text_take(&out);
}

static char *failure_of(const verdict *v, const rkpar_verify_options *options)
{
    const rkpar_verification *report = v->report;
    char *failure = first_failure(v, options->exact);
    if (failure)
        return failure;
    if (report->claimed_embedded_order > 0 && report->order[RKPAR_BHAT] < 0 &&
        report->order[RKPAR_BPHAT] < 0)
        return formatted("embedded order %d is claimed, but there is no bhat or bphat",
                         report->claimed_embedded_order);
    if (report->digits < options->digits)
        return formatted("the conditions hold to %d digits, not %d", report->digits,
                         options->digits);
    return NULL;
}

static char *warnings_of(const verdict *v)
{
    const rkpar_verification *report = v->report;
    text out = {0};
    if (report->order[RKPAR_BHAT] >= 0 && !report->estimates_y)
        putf(&out, "bhat equals b, so there is no error estimate%s\n",
             report->estimates_yp ? " for y" : "");
    if (v->short_of_written && report->passed)
        putf(&out,
             "entries are written to %d digits, but the conditions hold to %d only; "
             "rkpar repair finds a wrong digit, rkpar refine restores the rest\n",
             report->written_digits, report->digits);
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (misses_its_sum(report, part) && claim_for(report, part) == 0)
            putf(&out, "%s; rkpar repair looks for a wrong entry\n", sum_complaint(part));
    return out.chars;
}

static rkpar_status run(rkpar_verification **out, const rkpar_tableau *source,
                        rkpar_verify_options options, int resolution, bool listed,
                        rkpar_error *error)
{
    rkpar_verification *report = allocate(1, sizeof *report);
    verdict v = {.report = report, .listed = listed};
    const int claims[] = {options.order ? options.order : source->order,
                          options.embedded_order ? options.embedded_order : source->embedded_order};
    rkpar_status status = survey_run(&v.result, source, claims, resolution, error);
    if (status == RKPAR_OK && options.exact)
        status = prove(&v.result, &report->field, &report->field_degree, error);
    if (status == RKPAR_OK) {
        report->stages = source->stages;
        report->claimed_order = options.order;
        report->claimed_embedded_order = options.embedded_order;
        report->written_digits = v.result.written.digits;
        gather(&v);
        report->failure = failure_of(&v, &options);
        report->passed = !report->failure;
        report->exact = options.exact && report->passed;
        report->warnings = warnings_of(&v);
        *out = report;
        if (!report->passed)
            status = FAIL(error, RKPAR_FAILED, "%s", report->failure);
    } else {
        rkpar_verification_free(report);
    }
    survey_clear(&v.result);
    return status;
}

static rkpar_status verify_claims(rkpar_verification **report, const rkpar_tableau *source,
                                  const rkpar_verify_options *options, int resolution, bool listed,
                                  rkpar_error *error)
{
    rkpar_verify_options given = options ? *options : (rkpar_verify_options){0};
    *report = NULL;
    if (check_range("the order", given.order, 0, RKPAR_MAX_ORDER, error) ||
        check_range("the embedded order", given.embedded_order, 0, RKPAR_MAX_ORDER, error) ||
        check_range("digits", given.digits, 0, RKPAR_MAX_DIGITS, error))
        return RKPAR_INVALID;
    given.order = given.order ? given.order : source->order;
    given.embedded_order = given.embedded_order ? given.embedded_order : source->embedded_order;
    return run(report, source, given, given.digits > resolution ? given.digits : resolution, listed,
               error);
}

rkpar_status rkpar_verify(rkpar_verification **report, const rkpar_tableau *source,
                          const rkpar_verify_options *options, rkpar_error *error)
{
    AS_GUEST;
    return verify_claims(report, source, options, 0, true, error);
}

rkpar_status verify_briefly(rkpar_verification **report, const rkpar_tableau *source,
                            const rkpar_verify_options *options, int resolution, rkpar_error *error)
{
    return verify_claims(report, source, options, resolution, false, error);
}

rkpar_status find_orders(rkpar_verification **report, const rkpar_tableau *source,
                         rkpar_error *error)
{
    *report = NULL;
    return run(report, source, (rkpar_verify_options){0}, 0, false, error);
}

int trusted_digits(const rkpar_verification *report)
{
    const int written = report->written_digits;
    if (report->digits_capped)
        return written >= SHORTEST_SUSPECT ? written : 0;
    return written > 0 && written < report->digits ? written : report->digits;
}

void rkpar_verification_free(rkpar_verification *report)
{
    if (!report)
        return;
    for (int i = 0; i < report->condition_count; i++)
        clear_condition(&report->conditions[i]);
    for (int i = 0; i < report->stages; i++)
        clear_condition(&report->row_sums[i]);
    free(report->conditions);
    free(report->row_sums);
    free(report->failure);
    free(report->warnings);
    free(report->field);
    free(report);
}
