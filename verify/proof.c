#include "verify/proof.h"

#include "number/algebraic.h"
#include "number/decide.h"
#include "verify/formulas.h"

typedef struct {
    survey *result;
    char *field;
    int degree;
} proof;

/* Returns whether it holds. */
static bool make_exact(arith *k, finding *found, num residual)
{
    MPFR_DECL_INIT(value, 64);
    midpoint(k, value, residual);
    found->verdict = is_plain_zero(k, residual) ? HOLDS : FAILS;
    found->is_bound = false;
    found->mantissa = mpfr_get_d_2exp(&found->exponent, value, MPFR_RNDN);
    found->miss = log10(fabs(found->mantissa)) + (double)found->exponent * log10(2);
    return found->verdict == HOLDS;
}

/* Returns the sets of row sums that hold in all stages. */
static unsigned prove_sums(arith *k, survey *result, const tableau *t, const tableau *whole)
{
    unsigned everywhere = result->sums_hold;
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++)
        for (int i = 0; i < result->row_sums[through].count; i++)
            if (!make_exact(k, &result->row_sums[through].items[i],
                            row_sum_residual(k, whole, through, i))) {
                everywhere &= ~(1U << through);
                result->sums_hold &= i < t->stages ? ~(1U << through) : ~0U;
            }
    if (result->drift_sum.count > 0)
        (void)make_exact(k, result->drift_sum.items, drift_sum_residual(k, t));
    return everywhere;
}

/* Findings are kept by tree, so a tree's index is also its place among them. */
static void prove_tree(survey *result, evaluator *e, const formula_set *set, int index,
                       const bool *wanted)
{
    const arith_mark mark = arith_here(e->k);
    num residuals[MAX_FORMULAS];
    formula_residuals(e, residuals, set, index, wanted);
    for (int slot = 0; slot < SURVEYED; slot++)
        for (int f = set->first[slot]; wanted[slot] && f < set->first[slot + 1]; f++) {
            finding *found = &result->weights[slot].conditions.items[index];
            found->power = power_of_formula(set, slot, f);
            if (!make_exact(e->k, found, residuals[f]))
                break;
        }
    arith_release(e->k, mark);
}

static void conclude_order(survey *result, int slot, int size, unsigned assumed)
{
    surveyed *about = &result->weights[slot];
    finding *found = about->conditions.items;
    const int order = size - tree_order(result, slot, 0);
    bool sound = true;
    for (int index = result->all.end[size - 1]; index < result->all.end[size]; index++) {
        found[index] = found[implying_twin(&result->all, index, assumed)];
        found[index].tree = index;
        sound &= found[index].verdict == HOLDS;
    }
    about->order = sound ? order : order - 1;
    about->marginal = false;
    if (!sound) {
        about->possible_order = about->order;
        about->conditions.count = result->all.end[size];
        about->error_norm = norm_of_order(result, slot, size);
        about->refuted = true;
    }
}

static bool find_wanted(bool *wanted, const survey *result, int size)
{
    bool any = false;
    for (int slot = 0; slot < SURVEYED; slot++) {
        wanted[slot] = size <= tree_order(result, slot, result->weights[slot].possible_order);
        any |= wanted[slot];
    }
    return any;
}

static void proof_job(arith *k, void *context)
{
    proof *state = context;
    survey *result = state->result;
    const tableau t = source_value(k, result->source);
    const tableau whole = with_dense_stages(k, &t);
    evaluator e = evaluator_new(k, &whole, &result->all, prove_sums(k, result, &t, &whole));
    formula_set set;
    gather_formulas(&set, &e, &t);
    bool wanted[SURVEYED];
    for (int size = 1; find_wanted(wanted, result, size) && arith_ok(k); size++) {
        evaluator_reach(&e, size);
        for (int index = result->all.end[size - 1]; index < result->all.end[size]; index++)
            if (!is_implied(&e, index))
                prove_tree(result, &e, &set, index, wanted);
        for (int slot = 0; slot < SURVEYED; slot++)
            if (wanted[slot])
                conclude_order(result, slot, size, e.assumed);
    }
    state->field = field_name(k);
    state->degree = field_degree(k);
}

rkpar_status prove(survey *result, char **field, int *degree, rkpar_error *error)
{
    proof state = {.result = result};
    const rkpar_status status = decide_exactly(proof_job, &state, error);
    *field = state.field;
    *degree = state.degree;
    return status;
}
