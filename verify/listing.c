#include "verify/listing.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/round.h"

enum { RESIDUAL_DIGITS = 3 };

const int listed_slots[SURVEYED] = {RKPAR_BP,   RKPAR_B,      RKPAR_BPHAT,
                                    RKPAR_BHAT, SURVEYED - 1, SURVEYED - 2};

/* Takes the formula. */
static rkpar_condition described(const finding *found, rkpar_part part, int number, char *formula)
{
    MPFR_DECL_INIT(value, 53);
    mpfr_set_d(value, found->mantissa, MPFR_RNDN);
    mpfr_mul_2si(value, value, found->exponent, MPFR_RNDN);
    return (rkpar_condition){.weights = part,
                             .number = number,
                             .formula = formula,
                             .residual = decimal_of_mpfr(value, RESIDUAL_DIGITS, STYLE_SCIENTIFIC,
                                                         found->is_bound ? MPFR_RNDU : MPFR_RNDN),
                             .is_bound = found->is_bound,
                             .holds = found->verdict == HOLDS};
}

rkpar_condition described_condition(const survey *result, int slot, const finding *found)
{
    const rkpar_part part = surveyed_part(slot);
    const tree *t = &result->all.trees[found->tree];
    char *formula = condition_formula(&result->all, found->tree, part);
    if (is_dense(part))
        replace_string(&formula, formatted("%s / theta^%d", formula, condition_order(t, part)));
    rkpar_condition condition =
        described(found, part, is_dense(part) ? 0 : report_number(t), formula);
    condition.order = condition_order(t, part);
    return condition;
}

rkpar_condition described_row_sum(const survey *result, branch_type through, int i)
{
    const int extra = i - result->source->stages;
    const rkpar_part part = extra < 0 ? matrix_of(result->all.kind, through) : RKPAR_A_DENSE;
    const int number = extra < 0 ? i : extra;
    char *formula =
        formatted("sum %s_%d,j - %s_%d%s", rkpar_part_name(part), number,
                  extra < 0 ? "c" : "c_dense", number, through == THROUGH_A ? "^2/2" : "");
    return described(&result->row_sums[through].items[i], part, number, formula);
}

rkpar_condition described_drift_sum(const survey *result)
{
    return described(result->drift_sum.items, RKPAR_DRIFT, 0, copy_string("sum drift_i - 1"));
}

void clear_condition(rkpar_condition *condition)
{
    free(condition->formula);
    free(condition->residual);
}

/* By the report's numbers where it has any; the trees are made in another order. */
static void insert(rkpar_verification *report, rkpar_condition next)
{
    report->conditions = grow(report->conditions, report->condition_count, sizeof next);
    rkpar_condition *at = &report->conditions[report->condition_count++];
    for (; at > report->conditions && at[-1].weights == next.weights && next.number > 0 &&
           at[-1].number > next.number;
         at--)
        *at = at[-1];
    *at = next;
}

void list_conditions(rkpar_verification *report, const survey *result, int slot, int count)
{
    const finding *found = result->weights[slot].conditions.items;
    for (int i = 0; i < count; i++) {
        const int twin = implying_twin(&result->all, i, result->sums_hold);
        /* Rounding can set an implied condition apart from its twin, and then it must be seen. */
        if (twin == i || found[i].verdict > found[twin].verdict)
            insert(report, described_condition(result, slot, &found[i]));
    }
}

void list_sums(verification *whole, const survey *result)
{
    const rkpar_kind kind = result->all.kind;
    const int stages = result->source->stages;
    rkpar_verification_details *details = &whole->details;
    whole->report.stages = stages;
    whole->report.row_sums = allocate(stages, sizeof(rkpar_condition));
    details->sums =
        allocate(stages + 1L + result->source->shape.dense_stages, sizeof(rkpar_condition));
    for (int i = 0; i < stages; i++) {
        whole->report.row_sums[i] = described_row_sum(result, first_sums(kind), i);
        if (kind == RKPAR_RKNG)
            details->sums[details->sum_count++] = described_row_sum(result, THROUGH_AP, i);
    }
    if (kind == RKPAR_SPLITTING)
        details->sums[details->sum_count++] = described_drift_sum(result);
    for (int i = stages; i < result->row_sums[first_sums(kind)].count; i++)
        details->sums[details->sum_count++] = described_row_sum(result, first_sums(kind), i);
}
