#include "derive/study.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "number/decide.h"
#include "number/round.h"
#include "verify/verify.h"

/* Small enough to act linearly, and far above the rounding of the study's numbers. */
#define SHAKE 0x1p-100
/* Residuals that this rounding may cause. Well below NEGLIGIBLE, since stage values suffer more. */
#define OWN_ROUNDING 1e-122

tableau with_stage(arith *k, const tableau *t, num c, const num *new_row)
{
    const size_t size = (size_t)t->stages * sizeof(num);
    tableau more = tableau_new(k, (layout){.stages = t->stages + 1});
    memcpy(more.c, t->c, size);
    more.c[t->stages] = c;
    for (int i = 1; i <= t->stages; i++)
        memcpy(row(&more, i), i < t->stages ? row(t, i) : new_row, (size_t)i * sizeof(num));
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if ((more.has[part] = t->has[part]))
            memcpy(weights(&more, part), weights(t, part), size);
    return more;
}

tableau framed(arith *k, const tableau *own, frame step)
{
    tableau t = *own;
    if (step.end >= own->stages)
        t = with_stage(k, &t, integer(k, 1), weights(own, RKPAR_B));
    if (step.start > 0)
        t = with_stage(k, &t, ZERO, nums(k, t.stages));
    return t;
}

num centred(arith *k, num x)
{
    if (fabs(approximate(k, x)) < NEGLIGIBLE)
        return ZERO;
    mpfr_t middle;
    mpfr_init2(middle, STUDY_BITS);
    midpoint(k, middle, x);
    const num result = from_mpfr(k, middle);
    mpfr_clear(middle);
    return result;
}

/* Each entry moves by up to SHAKE of itself, in no pattern. */
static const tableau *shaken(arith *k, const tableau *t, tableau *room)
{
    *room = tableau_new(k, (layout){.stages = t->stages});
    uint32_t state = 1;
    for (int i = 0; i < entry_count(room->shape); i++) {
        state = state * 1664525U + 1013904223U;
        const num change = from_double(k, SHAKE * (state * 0x1p-31 - 1));
        room->entries[i] = add(k, t->entries[i], mul(k, t->entries[i], change));
    }
    return room;
}

void sampler_start(sampler *from, const study *s, const tableau *t, int order)
{
    *from = (sampler){.s = s, .plain = evaluator_new(s->k, t, &s->all, s->assumed)};
    evaluator_reach(&from->plain, order);
    if (s->blur > 0) {
        from->shaken = evaluator_new(s->k, shaken(s->k, t, &from->twin), &s->all, s->assumed);
        evaluator_reach(&from->shaken, order);
    }
}

double sample_tree(const sampler *from, num *out, int index)
{
    arith *k = from->s->k;
    const int stages = from->plain.t->stages;
    stage_values(&from->plain, out, index);
    double noise = NEGLIGIBLE / (double)from->s->all.trees[index].density;
    if (from->s->blur == 0)
        return noise;
    const arith_mark mark = arith_here(k);
    num *other = nums(k, stages);
    stage_values(&from->shaken, other, index);
    for (int i = 0; i < stages; i++)
        noise = fmax(noise, fabs(approximate(k, sub(k, out[i], other[i]))) * from->s->blur / SHAKE);
    arith_release(k, mark);
    return noise;
}

bool meets_conditions(const sampler *from, const num *w, num theta, int order)
{
    arith *k = from->s->k;
    const int stages = from->plain.t->stages;
    double size = 1;
    for (int i = 0; i < stages; i++)
        size += fabs(approximate(k, w[i]));
    bool holds = true;
    for (int index = 0; holds && index < from->s->all.end[order]; index++) {
        const tree *t = &from->s->all.trees[index];
        if (is_implied(&from->plain, index))
            continue;
        const arith_mark mark = arith_here(k);
        num *values = nums(k, stages);
        /* Weights that join the ends of a step take on the residuals of b and bp too. */
        const double noise = sample_tree(from, values, index) + from->s->blur / (double)t->density;
        const num miss = sub(k, dot(k, w, values, stages),
                             quo(k, power(k, theta, t->order), integer(k, t->density)));
        holds = fabs(approximate(k, miss)) <= 3 * from->s->significance * size * noise;
        arith_release(k, mark);
    }
    return holds && arith_ok(k);
}

/* Compares the residuals with those that a known shaking of the entries adds. */
static void measure_rounding(study *s)
{
    arith *k = s->k;
    const bool main_weights[RKPAR_WEIGHT_VECTORS] = {[RKPAR_B] = true, [RKPAR_BP] = true};
    tableau twin;
    evaluator plain = evaluator_new(k, &s->own, &s->all, s->assumed);
    evaluator other = evaluator_new(k, shaken(k, &s->own, &twin), &s->all, s->assumed);
    evaluator_reach(&plain, s->order);
    evaluator_reach(&other, s->order);
    num *residuals = nums(k, 2 * RKPAR_WEIGHT_VECTORS);
    num *moved = residuals + RKPAR_WEIGHT_VECTORS;
    double found = 0;
    double added = 0;
    for (int index = 0; index < s->all.end[s->order]; index++) {
        const tree *t = &s->all.trees[index];
        if (is_implied(&plain, index))
            continue;
        tree_residuals(&plain, residuals, index, main_weights);
        tree_residuals(&other, moved, index, main_weights);
        for (rkpar_part part = RKPAR_B; part <= RKPAR_BP; part++) {
            if (condition_order(t, part) > s->order)
                continue;
            const double residual = approximate(k, residuals[part]);
            found = hypot(found, residual);
            added = hypot(added, approximate(k, sub(k, moved[part], residuals[part])) / SHAKE);
            /* A step is seldom longer than half the time in which the solution changes. */
            s->defect = fmax(s->defect, ldexp(fabs(error_term(t, part, residual)), 1 - t->order));
        }
    }
    for (int i = 0; s->assumed && s->order > 2 && i < s->own.stages; i++) {
        const num miss = row_sum_residual(k, &s->own, THROUGH_A, i);
        s->defect =
            fmax(s->defect, fabs(approximate(k, mul(k, miss, weights(&s->own, RKPAR_BP)[i]))) / 4);
    }
    s->defect = s->defect < OWN_ROUNDING ? 0 : s->defect;
    s->blur = s->defect > 0 ? fmax(found / added, s->defect) : 0;
}

typedef struct {
    const rkpar_tableau *source;
    study *s;
} loading;

static void load_entries(arith *k, void *context)
{
    const loading *job = context;
    const tableau t = source_value(k, job->source);
    mpfr_t value;
    mpfr_init2(value, STUDY_BITS);
    for (int i = 0; i < entry_count(job->s->own.shape) && arith_ok(k); i++) {
        round_binary(k, value, t.entries[i]);
        if (arith_ok(k))
            job->s->own.entries[i] = mpfr_zero_p(value) ? ZERO : from_mpfr(job->s->k, value);
    }
    mpfr_clear(value);
}

static rkpar_status learn_orders(study *s, bool *fsal, const rkpar_tableau *source,
                                 rkpar_error *error)
{
    rkpar_verification *report;
    const rkpar_status status = find_orders(&report, source, error);
    if (status != RKPAR_OK)
        return status;
    memcpy(s->orders, report->order, sizeof s->orders);
    s->order = pair_order(report->order, false);
    s->assumed = report->row_sums_hold ? A_SUMS : 0;
    *fsal = report->fsal;
    rkpar_verification_free(report);
    if (s->order < 1)
        return FAIL(error, RKPAR_FAILED, "%s, so the method does not converge",
                    missed_sum_words(RKPAR_RKN, RKPAR_BP));
    return RKPAR_OK;
}

rkpar_status study_open(study *s, const rkpar_tableau *source, rkpar_error *error)
{
    *s = (study){.k = arith_interval(STUDY_BITS + 64), .significance = 10};
    if (!is_special(source->shape.kind))
        return FAIL(error, RKPAR_INVALID,
                    "weights are derived for y'' = f(x, y) only, and this method is of the kind %s",
                    rkpar_kind_name(source->shape.kind));
    bool fsal = false;
    s->own = tableau_new(s->k, (layout){.stages = source->stages});
    memcpy(s->own.has, source->has, sizeof s->own.has);
    rkpar_status status = learn_orders(s, &fsal, source, error);
    if (status == RKPAR_OK)
        status = decide(load_entries, &(loading){source, s}, STUDY_BITS, error);
    if (status != RKPAR_OK)
        return status;

    const bool starts_at_x = is_plain_zero(s->k, s->own.c[0]);
    s->step.end = source->stages - (fsal && starts_at_x);
    s->step.start = starts_at_x ? 0 : s->step.end + 1;
    s->step.stages = s->step.end + 1 + !starts_at_x;
    s->framed = framed(s->k, &s->own, s->step);
    forest_grow(&s->all, s->order + 1);
    const arith_mark mark = arith_here(s->k);
    measure_rounding(s);
    arith_release(s->k, mark);
    return RKPAR_OK;
}

void study_close(study *s)
{
    forest_clear(&s->all);
    arith_free(s->k);
}
