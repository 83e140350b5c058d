#include "verify/survey.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "number/decide.h"
#include "verify/formulas.h"
#include "verify/inspection.h"

enum {
    LEAST_RESOLUTION = 60,
    SPARE_DIGITS = 5,
    /* Row sums that hold this well spare the trees that they imply, which are most. */
    SHARP_DIGITS = 45,
    FIRST_SUMS =
        2 /* the orders that nearly any method has, so that they show the noise in a table */
};

typedef struct {
    inspection in;
    tableau whole; /* with the stages of dense output */
    evaluator e;
    formula_set set;
    bool open[SURVEYED]; /* no condition has failed yet */
} walk;

static finding measured(const inspection *in, arith *k, num residual, int index)
{
    finding found = finding_of(k, residual, in->unit);
    found.tree = index;
    if (found.is_bound &&
        log2(found.mantissa) + (double)found.exponent > (double)-bits_for(in->result->resolution))
        arith_fail(k, ARITH_UNDECIDED, "a residual is lost in rounding");
    return found;
}

/* Returns the sets of row sums that are sharp. */
static unsigned measure_sums(walk *w)
{
    survey *result = w->in.result;
    arith *k = w->in.k;
    unsigned sharp = 0;
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++) {
        if (!has_branches(result->all.kind, through))
            continue;
        findings *rows = &result->row_sums[through];
        *rows = (findings){w->whole.stages, allocate(w->whole.stages, sizeof(finding))};
        sharp |= 1U << through;
        for (int i = 0; i < rows->count; i++) {
            rows->items[i] = measured(&w->in, k, row_sum_residual(k, &w->whole, through, i), i);
            if (rows->items[i].miss > -SHARP_DIGITS)
                sharp &= ~(1U << through);
        }
    }
    if (result->all.kind == RKPAR_SPLITTING) {
        result->drift_sum = (findings){1, allocate(1, sizeof(finding))};
        *result->drift_sum.items = measured(&w->in, k, drift_sum_residual(k, &w->in.t), 0);
    }
    return sharp;
}

static bool is_worse(const finding *a, const finding *b)
{
    const double shown[] = {inaccuracy_shown(a), inaccuracy_shown(b)};
    return shown[0] != shown[1] ? shown[0] > shown[1] : a->miss > b->miss;
}

static void measure_tree(evaluator *e, int index, void *context)
{
    const walk *w = context;
    if (is_implied(e, index))
        return;
    const arith_mark mark = arith_here(e->k);
    num residuals[MAX_FORMULAS];
    formula_residuals(e, residuals, &w->set, index, w->open);
    for (int slot = 0; slot < SURVEYED; slot++)
        for (int f = w->set.first[slot]; w->open[slot] && f < w->set.first[slot + 1]; f++) {
            finding *worst = &w->in.result->weights[slot].conditions.items[index];
            finding found = measured(&w->in, e->k, residuals[f], index);
            found.power = power_of_formula(&w->set, slot, f);
            if (f == w->set.first[slot] || is_worse(&found, worst))
                *worst = found;
        }
    arith_release(e->k, mark);
}

static void lengthen(findings *list, int count)
{
    finding *longer = allocate(count, sizeof *longer);
    if (list->count > 0)
        memcpy(longer, list->items, (size_t)list->count * sizeof *longer);
    free(list->items);
    *list = (findings){count, longer};
}

static void measure_order(walk *w, int size)
{
    survey *result = w->in.result;
    forest_grow(&result->all, size);
    evaluator_reach(&w->e, size);
    for (int slot = 0; slot < SURVEYED; slot++)
        if (w->open[slot])
            lengthen(&result->weights[slot].conditions, result->all.end[size]);
    for_each_tree(&w->e, size, measure_tree, w);
    for (int index = result->all.end[size - 1]; index < result->all.end[size]; index++) {
        const int twin = implying_twin(&result->all, index, w->e.assumed);
        for (int slot = 0; twin != index && slot < SURVEYED; slot++)
            if (w->open[slot]) {
                finding *found = result->weights[slot].conditions.items;
                found[index] = found[twin];
                found[index].tree = index;
            }
    }
    for (int i = 0; i < w->e.workers; i++)
        if (!arith_ok(w->e.crew[i]))
            arith_fail(w->in.k, w->e.crew[i]->state, "%s", w->e.crew[i]->cause);
}

/* How many of the weights' conditions are first sums. */
static int first_sum_count(const survey *result, int slot)
{
    return result->all.end[tree_order(result, slot, FIRST_SUMS)];
}

static double noise_in(const findings *list, double so_far)
{
    for (int i = 0; i < list->count; i++)
        if (may_be_noise(inaccuracy_shown(&list->items[i])))
            so_far = fmax(so_far, inaccuracy_shown(&list->items[i]));
    return so_far;
}

static void find_allowance(survey *result)
{
    /* Last digits are often off by several units, which a few sums need not show. */
    double shown = result->written.digits > 0 ? -result->written.digits : -HUGE_VAL;
    shown = noise_in(&result->drift_sum, shown);
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++)
        shown = noise_in(&result->row_sums[through], shown);
    /* Not dense output: no search finds a wrong late digit in that, so it must not pass for noise.
     */
    for (int slot = 0; slot < RKPAR_WEIGHT_VECTORS; slot++)
        if (result->weights[slot].conditions.count > 0)
            shown = noise_in(
                &(findings){first_sum_count(result, slot), result->weights[slot].conditions.items},
                shown);
    result->allowance = is_computed(result->source) ? -HUGE_VAL : allowance_from(shown);
}

/* Marks what fails from `first` up to `end`, and returns whether nothing does. */
static bool judge(const findings *list, int first, int end, double allowance)
{
    bool sound = true;
    for (int i = first; i < end; i++) {
        list->items[i].verdict = fails(&list->items[i], allowance) ? FAILS : HOLDS;
        sound &= list->items[i].verdict == HOLDS;
    }
    return sound;
}

static void judge_sums(survey *result)
{
    (void)judge(&result->drift_sum, 0, result->drift_sum.count, result->allowance);
    result->sums_hold = 0;
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++) {
        const findings *rows = &result->row_sums[through];
        if (rows->count > 0 && judge(rows, 0, result->source->stages, result->allowance))
            result->sums_hold |= 1U << through;
        (void)judge(rows, result->source->stages, rows->count, result->allowance);
    }
}

double norm_of_order(const survey *result, int slot, int size)
{
    double norm = 0;
    for (int index = result->all.end[size - 1]; index < result->all.end[size]; index++) {
        const finding *found = &result->weights[slot].conditions.items[index];
        norm = hypot(norm, error_term(&result->all.trees[index], surveyed_part(slot),
                                      scalbln(found->mantissa, found->exponent)));
    }
    return norm;
}

/* The trees of order `size` are the first of which one fails, or else are past the limit. */
static void conclude(survey *result, int slot, int size, bool sound)
{
    surveyed *about = &result->weights[slot];
    finding *found = about->conditions.items;
    double own_error = sound ? 0 : -HUGE_VAL;
    about->conditions.count = result->all.end[size];
    bool clear = false;
    for (int index = result->all.end[size - 1]; index < result->all.end[size]; index++) {
        own_error = fmax(own_error, found[index].miss);
        clear |= fails_clearly(&found[index]);
    }
    own_error = fmin(own_error, 0); /* an error of 100% is as large as one needs to be */
    about->error_norm = norm_of_order(result, slot, size);
    about->order = about->possible_order = size - 1 - tree_order(result, slot, 0);
    for (int index = result->all.end[size - 1] - 1; index >= 0; index--)
        /* No method misses its first sums by a little, so there any error would be a large one. */
        if (least_telling_error(&found[index]) >
            (index < first_sum_count(result, slot) ? 0 : own_error)) {
            found[index].verdict = UNTOLD;
            about->order = condition_order(&result->all.trees[index], surveyed_part(slot)) - 1;
        }
    about->marginal = !clear && about->order < about->possible_order;
}

/* Closes the weights for which a tree of this order fails; returns whether any stay open. */
static bool judge_order(walk *w, int size)
{
    survey *result = w->in.result;
    bool any = false;
    for (int slot = 0; slot < SURVEYED; slot++) {
        if (!w->open[slot])
            continue;
        const bool sound = judge(&result->weights[slot].conditions, result->all.end[size - 1],
                                 result->all.end[size], result->allowance);
        const int ceiling = result->source->order_ceiling;
        w->open[slot] =
            sound && size <= tree_order(result, slot,
                                        ceiling > 0 ? ceiling : rkpar_max_order(result->all.kind));
        if (!w->open[slot])
            conclude(result, slot, size, sound);
        any |= w->open[slot];
    }
    return any;
}

static void inspect(const inspection *in, arith *const *crew, int workers)
{
    survey *result = in->result;
    walk w = {*in, with_dense_stages(in->k, &in->t)};
    w.e = evaluator_new(in->k, &w.whole, &result->all, measure_sums(&w));
    w.e.crew = crew;
    w.e.workers = workers;
    gather_formulas(&w.set, &w.e, &in->t);
    for (int slot = 0; slot < SURVEYED; slot++) {
        w.open[slot] = w.set.first[slot] < w.set.first[slot + 1];
        result->weights[slot].order = result->weights[slot].possible_order = -1;
    }
    for (int size = 1; size <= FIRST_SUMS; size++)
        measure_order(&w, size);
    find_allowance(result);
    judge_sums(result);
    survey_traits(in);
    for (int size = 1; arith_ok(in->k) && judge_order(&w, size); size++)
        if (size >= FIRST_SUMS)
            measure_order(&w, size + 1);
}

static void clear_findings(survey *result)
{
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++) {
        free(result->row_sums[through].items);
        result->row_sums[through] = (findings){0};
    }
    free(result->drift_sum.items);
    result->drift_sum = (findings){0};
    for (int slot = 0; slot < SURVEYED; slot++) {
        free(result->weights[slot].conditions.items);
        result->weights[slot] = (surveyed){0};
    }
}

/* The tableau as balls, whose unit of rounding is the coarsest last digit. */
static inspection inspection_of(survey *result, arith *from, const tableau *t)
{
    const int size = entry_count(t->shape);
    double *levels = rounding_levels(result->source);
    inspection in = {.result = result, .unit = -result->resolution, .t = *t};
    for (int i = 0; i < size; i++)
        in.unit = fmax(in.unit, levels[i]);
    const mpfr_prec_t bits =
        from->kind == ARITH_EXACT ? 2 * bits_for(result->resolution) + 1024 : from->precision;
    in.k = arith_ball(bits, pow(10, in.unit));
    in.t.entries = in.t.c = nums(in.k, size);
    mpfi_t range;
    mpfi_init2(range, bits);
    for (int i = 0; i < size; i++) {
        enclose(from, range, t->entries[i]);
        in.t.entries[i] = ball_input(in.k, range, pow(10, levels[i] - in.unit));
    }
    expand_splitting(in.k, &in.t);
    mpfi_clear(range);
    free(levels);
    return in;
}

static void survey_job(arith *k, void *context)
{
    survey *result = context;
    clear_findings(result);
    const tableau t = source_value(k, result->source);
    if (!arith_ok(k))
        return;
    const inspection in = inspection_of(result, k, &t);
    const int workers = parallel_workers();
    arith *crew[MAX_WORKERS];
    for (int i = 0; i < workers; i++)
        crew[i] = arith_ball(in.k->precision, pow(10, in.unit));
    inspect(&in, crew, workers);
    if (!arith_ok(in.k))
        arith_fail(k, in.k->state, "%s", in.k->cause);
    for (int i = 0; i < workers; i++)
        arith_free(crew[i]);
    arith_free(in.k);
}

rkpar_status survey_run(survey *result, const rkpar_tableau *source, int digits, rkpar_error *error)
{
    *result =
        (survey){.source = source, .written = precision_of(source), .all.kind = source->shape.kind};
    digits = digits > result->written.digits ? digits : result->written.digits;
    result->resolution =
        digits + SPARE_DIGITS > LEAST_RESOLUTION ? digits + SPARE_DIGITS : LEAST_RESOLUTION;
    return decide(survey_job, result, bits_for(result->resolution), error);
}

void survey_clear(survey *result)
{
    clear_findings(result);
    forest_clear(&result->all);
}
