#include "derive/plan.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"
#include "derive/tuning.h"

/* Each stage is built on the ones before, so the widths of intervals would multiply. */
static tableau with_centred_stage(arith *k, const tableau *t, const dense_plan *plan, int which)
{
    const tableau more = with_added_stage(k, t, plan, which);
    for (int j = 0; j < t->stages; j++)
        row(&more, t->stages)[j] = centred(k, row(&more, t->stages)[j]);
    return more;
}

/* Adds stages, at the plan's nodes, until the conditions of order p - 1 can be met within the step.
 * A stage whose y has order q serves up to order q + 2, so the first ones may only help to make
 * better ones; the last of those is saved if a special abscissa gives it an order more. False if
 * MOST_ADDED are too few. */
static bool find_bases(dense_plan *plan, const study *s)
{
    arith *k = s->k;
    const arith_mark mark = arith_here(k);
    tableau t = s->framed;
    bool has_special = false;
    plan->count = 0;
    plan->last = (basis){0};
    while (plan->last.order < s->order - 1 && plan->count < MOST_ADDED && arith_ok(k)) {
        const basis next = basis_of(s, &t, plan->last.order + 1);
        if (next.interpolates) {
            plan->last = next;
            continue;
        }
        added_stage *stage = &plan->added[plan->count];
        *stage->special = '\0';
        const bool special = s->blur > 0 && next.order == s->order - 3 && !has_special &&
                             find_special_node(stage->special, s, &t, next.order);
        has_special |= special;
        stage->from = special ? next : plan->last;
        t = with_centred_stage(k, &t, plan, plan->count++);
        plan->last = basis_of(s, &t, plan->last.order);
    }
    arith_release(k, mark);
    return plan->last.order == s->order - 1;
}

static void choose_nodes(dense_plan *plan, const study *s)
{
    dense_plan *tuned = allocate(1, sizeof *tuned);
    *tuned = *plan;
    tune_nodes(tuned, s);
    if (find_bases(tuned, s) && tuned->count <= plan->count)
        *plan = *tuned;
    free(tuned);
}

static void mark_zeros(dense_plan *plan, arith *k, const tableau *t)
{
    const int count = entry_count(t->shape) - index_of(t->shape, RKPAR_C_DENSE, 0, 0);
    num *derived = part_row(t, RKPAR_C_DENSE, 0);
    plan->zero = allocate(count, sizeof *plan->zero);
    for (int i = 0; i < count; i++) {
        derived[i] = centred(k, derived[i]);
        plan->zero[i] = is_plain_zero(k, derived[i]);
    }
}

/* Whether the weights for y' meet every condition up to the order, at more values of theta than
 * their degree, as nearly as the entries are known. Those for y are their integrals. */
static bool has_order(const study *s, const tableau *t, int order)
{
    arith *k = s->k;
    const arith_mark mark = arith_here(k);
    const tableau whole = with_dense_stages(k, t);
    const int points = t->shape.bp_degree + 1;
    num *w = nums(k, whole.stages);
    bool holds = true;
    sampler from;
    sampler_start(&from, s, &whole, order);
    for (int point = 1; point <= points && holds; point++) {
        const num theta = ratio(k, point, points);
        for (int i = 0; i < whole.stages; i++) {
            w[i] = ZERO;
            for (int j = t->shape.bp_degree - 1; j >= 0; j--)
                w[i] = mul(k, add(k, w[i], part_row(t, RKPAR_BP_DENSE, i)[j]), theta);
        }
        holds = meets_conditions(&from, w, theta, order);
    }
    arith_release(k, mark);
    return holds;
}

/* NULL if what it comes to fails verification. */
static dense_plan *attempt(tableau *value, const study *s)
{
    dense_plan *plan = allocate(1, sizeof *plan);
    plan->step = s->step;
    plan->assumed = s->assumed;
    forest_grow(&plan->all, s->order);
    for (int i = 0; i < MOST_ADDED; i++)
        plan->added[i].node = (i + 1) * 16 % NODE_GRID; /* evenly spread, however many are used */
    if (find_bases(plan, s)) {
        if (plan->count > 0)
            choose_nodes(plan, s);
        tune_bubbles(plan, s);
        tableau whole = s->framed;
        for (int i = 0; i < plan->count; i++)
            whole = with_centred_stage(s->k, &whole, plan, i);
        *value = dense_tableau(s->k, &s->own, &whole, plan);
        mark_zeros(plan, s->k, value);
        if (arith_ok(s->k) && has_order(s, value, s->order - 1))
            return plan;
    }
    plan_free(plan);
    return NULL;
}

rkpar_status plan_dense(dense_plan **plan, tableau *value, const study *s, rkpar_error *error)
{
    /* With few digits, rounding may pass for a condition. Then more of it is put down to that. */
    enum { ATTEMPTS = 4 };
    study lenient = *s;
    *plan = NULL;
    for (int i = 0; !*plan && arith_ok(s->k) && i < (s->blur > 0 ? ATTEMPTS : 1); i++) {
        *plan = attempt(value, &lenient);
        lenient.significance *= 10;
    }
    if (*plan)
        return RKPAR_OK;
    return FAIL(error, RKPAR_FAILED, "no dense output of order %d could be derived%s", s->order - 1,
                s->blur > 0 ? " from so few digits; rkpar refine computes more" : "");
}

void plan_free(dense_plan *plan)
{
    if (!plan)
        return;
    forest_clear(&plan->all);
    free(plan->amounts);
    free(plan->zero);
    free(plan);
}
