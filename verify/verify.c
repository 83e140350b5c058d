/* From a survey, and perhaps a proof, to a report. */
#include "verify/verify.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"
#include "verify/failure.h"
#include "verify/listing.h"
#include "verify/proof.h"

enum {
    LONG_FRACTIONS = 50, /* digits, beyond which fractions are taken to approximate */
    ODD_ROWS = 3,        /* that may stand out from the usual noise */
    FEW_DIGITS = 12,     /* to which a tuned method may meet the next order */
    LOST_DIGITS = 2      /* beyond the written ones, that are worth a warning */
};

int pair_order(const int *orders, bool embedded)
{
    const int y = orders[embedded ? RKPAR_BHAT : RKPAR_B];
    const int yp = orders[embedded ? RKPAR_BPHAT : RKPAR_BP];
    if (y < 0 || yp < 0)
        return y < 0 && yp < 0 ? 0 : y + yp + 1; /* the one that is not -1 */
    return y < yp ? y : yp;
}

bool has_orders(const rkpar_verification *report, const int *orders)
{
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (possible_orders(report)[part] < orders[part])
            return false;
    return true;
}

bool has_required_sums(const rkpar_verification *report)
{
    const rkpar_verification_details *details = &whole_of(report)->details;
    if (details->kind == RKPAR_SPLITTING)
        return details->sums[0].holds;
    return details->kind != RKPAR_RK || report->row_sums_hold;
}

int failing_rows(const rkpar_verification *report, unsigned set)
{
    const rkpar_verification_details *details = &whole_of(report)->details;
    const bool first = set == 1U << first_sums(details->kind);
    int count = 0;
    for (int i = 0; (first || details->kind == RKPAR_RKNG) && i < report->stages; i++)
        count += !(first ? report->row_sums : details->sums)[i].holds;
    return count;
}

unsigned sums_that_hold(const rkpar_verification *report)
{
    const rkpar_kind kind = whole_of(report)->details.kind;
    unsigned sets = 0;
    for (branch_type through = THROUGH_A; kind != RKPAR_SPLITTING && through < BRANCH_TYPES;
         through++)
        if (has_branches(kind, through) && failing_rows(report, 1U << through) == 0)
            sets |= 1U << through;
    return sets;
}

/* The state of one verification. */
typedef struct {
    survey result;
    verification *whole;
    bool short_of_written;
} tally;

/* How many of the findings for these weights the verdict rests on. */
static int relevant_count(const tally *v, int slot)
{
    const surveyed *about = &v->result.weights[slot];
    const int required = required_order(&v->whole->report, &v->result, slot);
    if (about->order < 0 || about->possible_order < required)
        return about->conditions.count;
    return v->result.all
        .end[tree_order(&v->result, slot, about->order > required ? about->order : required)];
}

static double share_missed(const finding *found)
{
    return isinf(found->miss) || found->verdict == FAILS ? -HUGE_VAL : found->miss - found->reach;
}

static void count_digits(tally *v, const finding *found, int count)
{
    rkpar_verification *report = &v->whole->report;
    for (; count > 0; count--, found++) {
        report->digits = digits_held(found, report->digits);
        report->digits_capped &= isinf(found->miss);
        v->whole->noise = fmax(v->whole->noise, share_missed(found));
        v->short_of_written |=
            found->verdict != FAILS && isfinite(found->rounding) &&
            fmax(found->miss - found->rounding,
                 share_missed(found) + v->result.written.digits - LOST_DIGITS) > LOST_DIGITS;
    }
}

static int descending(const void *first, const void *second)
{
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a < b) - (a > b);
}

static double usual_noise(const survey *result)
{
    const findings *rows = &result->row_sums[first_sums(result->all.kind)];
    double *shares = allocate(rows->count, sizeof *shares);
    for (int i = 0; i < rows->count; i++)
        shares[i] = share_missed(&rows->items[i]);
    qsort(shares, (size_t)rows->count, sizeof *shares, descending);
    const double usual = rows->count > ODD_ROWS ? shares[ODD_ROWS] : -HUGE_VAL;
    free(shares);
    return fmax(usual, result->written.digits > 0 ? -result->written.digits : -LONG_FRACTIONS);
}

static void gather_orders(verification *whole, const survey *result)
{
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        whole->report.order[part] = result->weights[part].order;
        whole->report.error_norm[part] = result->weights[part].error_norm;
        whole->details.possible_order[part] = result->weights[part].possible_order;
    }
    whole->details.b_dense_order = result->weights[RKPAR_WEIGHT_VECTORS].order;
    whole->details.bp_dense_order = result->weights[RKPAR_WEIGHT_VECTORS + 1].order;
}

static void gather(tally *v)
{
    const survey *result = &v->result;
    rkpar_verification *report = &v->whole->report;
    report->digits = result->resolution;
    report->digits_capped = true;
    v->whole->noise = -HUGE_VAL;
    v->whole->usual_noise = usual_noise(result);
    gather_orders(v->whole, result);
    list_sums(v->whole, result);
    count_digits(v, result->drift_sum.items, result->drift_sum.count);
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++)
        if (result->sums_hold & 1U << through)
            count_digits(v, result->row_sums[through].items, report->stages);
    for (const int *slot = listed_slots; slot < listed_slots + SURVEYED; slot++)
        count_digits(v, result->weights[*slot].conditions.items, relevant_count(v, *slot));
    report->written_digits = result->written.digits;
    report->row_sums_hold = result->sums_hold & 1U << first_sums(result->all.kind);
    report->fsal = result->fsal;
    report->estimates_y = result->estimates_y;
    report->estimates_yp = result->estimates_yp;
    report->estimate_is_blind = result->estimate_is_blind;
    v->whole->details.kind = result->all.kind;
    v->whole->details.symplectic = result->symplectic;
}

static char *warnings_of(const tally *v)
{
    const rkpar_verification *report = &v->whole->report;
    text out = {0};
    if (report->order[RKPAR_BHAT] >= 0 && !report->estimates_y)
        putf(&out, "bhat equals b, so there is no error estimate%s\n",
             report->estimates_yp ? " for y" : "");
    if (v->short_of_written && report->passed && report->written_digits > 0)
        putf(&out,
             "entries are written to %d digits, but the conditions hold to %d only; "
             "rkpar refine computes the rest\n",
             report->written_digits, report->digits);
    const int odd_rows = failing_rows(report, AP_SUMS);
    if (report->passed && v->result.all.kind == RKPAR_RKNG && odd_rows > 0 &&
        2 * odd_rows < report->stages)
        putf(&out, "%d of the rows of ap %s not sum to c, as the others do; check %s\n", odd_rows,
             odd_rows > 1 ? "do" : "does", odd_rows > 1 ? "them" : "it");
    const int stated = v->result.source->order;
    if (report->passed && stated > 0 && pair_order(report->order, false) > stated &&
        report->digits < FEW_DIGITS)
        putf(&out,
             "the file says order %d; order %d holds to %d digits, but the method that was rounded "
             "may only come that near to it\n",
             stated, pair_order(report->order, false), report->digits);
    if (v->result.dense_jumps)
        put(&out, "at the end of the step, the dense weights are not those of the step\n");
    for (int slot = 0; report->passed && slot < SURVEYED; slot++) {
        const surveyed *about = &v->result.weights[slot];
        const char *name = rkpar_part_name(surveyed_part(slot));
        if (about->refuted)
            putf(&out,
                 "%s has order %d in exact arithmetic; its conditions of order %d nearly hold\n",
                 name, about->order, about->order + 1);
        else if (about->order < about->possible_order)
            putf(&out,
                 "%s has order %d at least; there are too few digits to tell whether it has more, "
                 "or to give its error norm\n",
                 name, about->order);
    }
    return out.chars;
}

static rkpar_status run(rkpar_verification **out, const rkpar_tableau *source,
                        rkpar_verify_options options, int resolution, listing_choice listed,
                        rkpar_error *error)
{
    tally v = {.whole = allocate(1, sizeof(verification))};
    rkpar_verification *report = &v.whole->report;
    rkpar_status status = survey_run(&v.result, source, resolution, error);
    if (status == RKPAR_OK && options.exact)
        status = prove(&v.result, &report->field, &report->field_degree, error);
    if (status == RKPAR_OK) {
        report->claimed_order = options.order;
        report->claimed_embedded_order = options.embedded_order;
        gather(&v);
        find_failure(v.whole, &v.result, &options);
        report->passed = !report->failure;
        for (int i = 0; i < SURVEYED && listed >= (report->passed ? LIST_ALL : LIST_ON_FAILURE);
             i++)
            list_conditions(report, &v.result, listed_slots[i],
                            relevant_count(&v, listed_slots[i]));
        report->exact = options.exact && report->passed;
        report->warnings = warnings_of(&v);
        for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
            if (report->order[part] < possible_orders(report)[part])
                report->error_norm[part] = (double)NAN;
        *out = report;
    } else {
        rkpar_verification_free(report);
    }
    survey_clear(&v.result);
    return status;
}

rkpar_status check_claims(const rkpar_tableau *source, int order, int embedded_order,
                          rkpar_error *error)
{
    const int limit = rkpar_max_order(source->shape.kind);
    const int wrong = order < 0 || order > limit ? order : embedded_order;
    if (wrong >= 0 && wrong <= limit)
        return RKPAR_OK;
    return FAIL(error, RKPAR_INVALID,
                "an order must be from 0 to %d, the limit for the kind %s, not %d", limit,
                rkpar_kind_name(source->shape.kind), wrong);
}

rkpar_status verify_conditions(rkpar_verification **report, const rkpar_tableau *source,
                               const rkpar_verify_options *options, int resolution,
                               listing_choice listed, rkpar_error *error)
{
    rkpar_verify_options given = options ? *options : (rkpar_verify_options){0};
    *report = NULL;
    given.order = given.order ? given.order : source->order;
    given.embedded_order = given.embedded_order ? given.embedded_order : source->embedded_order;
    if (check_claims(source, given.order, given.embedded_order, error) ||
        check_range("digits", given.digits, 0, RKPAR_MAX_DIGITS, error))
        return RKPAR_INVALID;
    const rkpar_status status =
        run(report, source, given, given.digits > resolution ? given.digits : resolution, listed,
            error);
    return status == RKPAR_OK && !(*report)->passed
               ? FAIL(error, RKPAR_FAILED, "%s", (*report)->failure)
               : status;
}

rkpar_status find_orders(rkpar_verification **report, const rkpar_tableau *source,
                         rkpar_error *error)
{
    *report = NULL;
    return run(report, source, (rkpar_verify_options){0}, 0, LIST_NONE, error);
}

const rkpar_verification_details *rkpar_details_of_verification(const rkpar_verification *report)
{
    return &whole_of(report)->details;
}

static void free_conditions(rkpar_condition *conditions, int count)
{
    for (int i = 0; i < count; i++)
        clear_condition(&conditions[i]);
    free(conditions);
}

void rkpar_verification_free(rkpar_verification *report)
{
    if (!report)
        return;
    const verification *whole = whole_of(report);
    free_conditions(report->conditions, report->condition_count);
    free_conditions(report->row_sums, report->stages);
    free_conditions(whole->details.sums, whole->details.sum_count);
    rkpar_revision_free(whole->suspects);
    free(whole->details.explanation);
    free(report->failure);
    free(report->warnings);
    free(report->field);
    free(report);
}
