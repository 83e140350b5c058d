#include "verify/proof.h"

#include "base/memory.h"
#include "number/algebraic.h"
#include "number/decide.h"
#include "verify/conditions.h"

typedef struct {
    survey *result;
    char *field;
    int degree;
} proof;

static void make_exact(arith *k, finding *found, num residual)
{
    MPFR_DECL_INIT(value, 64);
    midpoint(k, value, residual);
    *found = (finding){.tree = found->tree, .holds = is_plain_zero(k, residual)};
    found->mantissa = mpfr_get_d_2exp(&found->exponent, value, MPFR_RNDN);
}

static void prove_row_sums(arith *k, survey *result, const tableau *t)
{
    for (int i = 0; i < t->stages; i++) {
        make_exact(k, &result->row_sums.items[i], row_sum_residual(k, t, THROUGH_A, i));
        result->row_sums_hold &= result->row_sums.items[i].holds;
    }
}

/* Findings are kept by tree, so a tree's index is also its place among them. */
static void prove_tree(survey *result, evaluator *e, int index)
{
    const tree *t = &result->all.trees[index];
    bool wanted[RKPAR_WEIGHT_VECTORS];
    num residuals[RKPAR_WEIGHT_VECTORS] = {0};
    const arith_mark mark = arith_here(e->k);
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        wanted[part] = condition_order(t, part) <= result->order[part];
    /* With exact row sums, any other tree has the residual of an essential one of its order. */
    if (t->essential || !result->row_sums_hold)
        tree_residuals(e, residuals, index, wanted);
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        if (!wanted[part])
            continue;
        make_exact(e->k, &result->conditions[part].items[index], residuals[part]);
        if (!is_plain_zero(e->k, residuals[part])) {
            result->order[part] = condition_order(t, part) - 1;
            result->conditions[part].count = index + 1;
            result->refuted[part] = true;
        }
    }
    arith_release(e->k, mark);
}

static bool has_conditions(const survey *result, int tree_order)
{
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (tree_order + is_for_y(part) <= result->order[part])
            return true;
    return false;
}

static void proof_job(arith *k, void *context)
{
    proof *state = context;
    survey *result = state->result;
    const tableau t = source_value(k, result->source);
    prove_row_sums(k, result, &t);
    evaluator e = evaluator_new(k, &t, &result->all, result->row_sums_hold);
    for (int order = 1; has_conditions(result, order) && arith_ok(k); order++) {
        evaluator_reach(&e, order);
        for (int index = result->all.end[order - 1]; index < result->all.end[order]; index++)
            prove_tree(result, &e, index);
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
