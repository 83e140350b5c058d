#include "explore/measure.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/decide.h"
#include "number/expression.h"
#include "verify/amplification.h"
#include "verify/conditions.h"
#include "verify/verify.h"

/* An error norm below this is rounding in doubles, and the next order has the error. */
static const double vanishing_norm = 1e-13;

gauge gauge_new(bool with_errors)
{
    return (gauge){.k = arith_double(), .with_errors = with_errors};
}

void gauge_clear(gauge *g)
{
    arith_free(g->k);
    forest_clear(&g->all);
}

static void take_in(measures *m, int stages, int index, double entry)
{
    const double excess = entry < 0 ? -entry : entry - 1;
    if (index < stages && excess > m->outside)
        m->outside = excess;
    if (index >= stages && !(fabs(entry) <= m->largest))
        m->largest = fabs(entry);
}

static double error_norm(gauge *g, evaluator *e, rkpar_part part, int order)
{
    bool wanted[RKPAR_WEIGHT_VECTORS] = {0};
    double sum = 0;
    wanted[part] = true;
    for (int size = order + 1 - is_for_y(part);
         size <= order + 1 && sum < vanishing_norm * vanishing_norm; size++) {
        forest_grow(&g->all, size);
        evaluator_reach(e, size);
        for (int index = g->all.end[size - 1]; index < g->all.end[size]; index++) {
            num residuals[RKPAR_WEIGHT_VECTORS];
            tree_residuals(e, residuals, index, wanted);
            const double term = error_term(&g->all.trees[index], part, residuals[part].real);
            sum += term * term;
        }
    }
    return sqrt(sum);
}

measures measure(gauge *g, const variant *v, const double *x)
{
    const family *kind = v->chosen.family;
    const arith_mark mark = arith_here(g->k);
    settings set = v->set;
    for (int i = 0; i < v->axis_count; i++)
        set.number[v->axes[i].key] = real(x[i]);
    g->k->state = ARITH_OK;
    const tableau t = family_member(g->k, kind, &set);
    measures m = {.beta = (double)NAN};
    double total = 0;
    for (int i = 0; i < entry_count(t.shape); i++) {
        take_in(&m, t.stages, i, t.entries[i].real);
        total += t.entries[i].real;
    }
    if (arith_ok(g->k) && isfinite(total))
        m.beta = estimate_beta(g->k, &t, kind->order);
    if (g->with_errors && !isnan(m.beta)) {
        evaluator e = evaluator_new(g->k, &t, &g->all, false);
        m.error_b = error_norm(g, &e, RKPAR_B, kind->order);
        m.error_bp = error_norm(g, &e, RKPAR_BP, kind->order);
    }
    arith_release(g->k, mark);
    return m;
}

double merit_of(measures m, const rkpar_explore_options *goal)
{
    if (isnan(m.beta))
        return HUGE_VAL;
    double miss = goal->inside ? m.outside : 0;
    if (-m.beta < goal->min_beta)
        miss += goal->min_beta + m.beta;
    if (goal->max_coefficient > 0 && m.largest > goal->max_coefficient)
        miss += m.largest - goal->max_coefficient;
    if (miss > 0)
        return INFEASIBLE * (1 + miss);
    return goal->aim == RKPAR_SMALLEST_ERROR ? fmin(m.error_bp, INFEASIBLE / 2) : m.beta;
}

typedef struct {
    const rkpar_tableau *source;
    confirmed *result;
} inspection;

static void inspect(arith *k, void *context)
{
    const inspection *job = context;
    measures *m = &job->result->measured;
    const tableau t = source_value(k, job->source);
    m->largest = m->outside = 0;
    for (int i = 0; i < entry_count(t.shape); i++)
        take_in(m, t.stages, i, approximate(k, t.entries[i]));
    m->beta = approximate(k, expression_value(k, job->result->beta));
}

confirmed confirm(char *name, const rkpar_explore_options *goal)
{
    confirmed result = {.name = name, .measured.beta = (double)NAN, .merit = HUGE_VAL};
    rkpar_tableau *source;
    rkpar_stability_report *stability = NULL;
    rkpar_verification *report = NULL;
    if (!rkpar_scheme(&source, name, NULL) && !rkpar_stability(&stability, source, NULL, NULL) &&
        !verify_briefly(&report, source, NULL, 0, NULL)) {
        result.beta = copy_string(stability->beta);
        result.measured.error_b = report->error_norm[RKPAR_B];
        result.measured.error_bp = report->error_norm[RKPAR_BP];
        if (decide(inspect, &(inspection){source, &result}, 256, NULL) == RKPAR_OK)
            result.merit = merit_of(result.measured, goal);
    }
    rkpar_verification_free(report);
    rkpar_stability_free(stability);
    rkpar_tableau_free(source);
    return result;
}

void confirmed_clear(confirmed *entry)
{
    free(entry->name);
    free(entry->beta);
}

static bool is_better(const confirmed *a, const confirmed *b)
{
    return a->merit != b->merit ? a->merit < b->merit : a->measured.error_bp < b->measured.error_bp;
}

void shortlist_offer(shortlist *list, confirmed entry)
{
    bool wanted = entry.merit < INFEASIBLE;
    for (int i = 0; i < list->count && wanted; i++)
        wanted = strcmp(entry.name, list->items[i].name) != 0;
    if (!wanted) {
        confirmed_clear(&entry);
        return;
    }
    list->items = grow(list->items, list->count, sizeof entry);
    int at = list->count++;
    for (; at > 0 && is_better(&entry, &list->items[at - 1]); at--)
        list->items[at] = list->items[at - 1];
    list->items[at] = entry;
}

void shortlist_cut(shortlist *list, int count)
{
    while (list->count > count)
        confirmed_clear(&list->items[--list->count]);
    if (count == 0) {
        free(list->items);
        list->items = NULL;
    }
}
