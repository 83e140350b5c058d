#include "derive/sight.h"

#include <stdlib.h>

/* Abscissas that are closer than this are one, which rounding has split. */
#define NARROWEST_GAP 1e-5

/* The sum of the weights of the stages beyond a point: what they make of a unit jump there. */
static double beyond(const blunders *method, const double *w, double point)
{
    double sum = 0;
    for (int i = 0; i < method->stages; i++)
        sum += method->c[i] > point ? w[i] : 0;
    return sum;
}

static void find_gaps(blunders *method, const double *bp)
{
    for (double from = 0; from < 1;) {
        double to = 1;
        for (int i = 0; i < method->stages; i++)
            to = method->c[i] > from ? fmin(to, method->c[i]) : to;
        if (to - from > NARROWEST_GAP) {
            const double seen = beyond(method, bp, (from + to) / 2);
            method->middle[method->gaps] = (from + to) / 2;
            method->jump_error[method->gaps++] = fmax(fabs(seen - 1 + from), fabs(seen - 1 + to));
        }
        from = to;
    }
}

/* The norm of the sums of w on the trees of one order, less their right values times `target`. */
static double norm_at_order(const study *s, const num *w, int order, int target)
{
    arith *k = s->k;
    const arith_mark mark = arith_here(k);
    evaluator e = evaluator_new(k, &s->framed, &s->all, 0);
    evaluator_reach(&e, order);
    num *values = nums(k, s->step.stages);
    double norm = 0;
    for (int index = s->all.end[order - 1]; index < s->all.end[order]; index++) {
        const tree *t = &s->all.trees[index];
        const arith_mark before = arith_here(k);
        stage_values(&e, values, index);
        const num miss = sub(k, dot(k, w, values, s->step.stages), ratio(k, target, t->density));
        norm = hypot(norm, approximate(k, miss) / (double)t->symmetry);
        arith_release(k, before);
    }
    arith_release(k, mark);
    return norm;
}

double size_at_order(const study *s, const num *e, int order)
{
    return norm_at_order(s, e, order, 0);
}

blunders blunders_of(const study *s)
{
    blunders method = {.stages = s->step.stages, .order = s->order, .largest_weight = 1};
    double bp[MOST_COLUMNS] = {0};
    double miss = -1.0 / (s->order + 1);
    for (int i = 0; i < method.stages; i++) {
        method.c[i] = i == s->step.end ? 1 : approximate(s->k, s->framed.c[i]);
        bp[i] = approximate(s->k, weights(&s->framed, RKPAR_BP)[i]);
        method.largest_weight = fmax(method.largest_weight, fabs(bp[i]));
        miss += bp[i] * pow(method.c[i], s->order);
    }
    find_gaps(&method, bp);
    method.quadrature_error = fabs(miss) / tgamma(s->order + 1);
    method.error_norm = norm_at_order(s, weights(&s->framed, RKPAR_BP), s->order + 1, 1);
    return method;
}

double jump_shortfall(const blunders *method, const double *e)
{
    double worst = 0;
    for (int gap = 0; gap < method->gaps; gap++)
        worst = fmax(worst, method->jump_error[gap] / fabs(beyond(method, e, method->middle[gap])));
    return worst;
}

double quadrature_shortfall(const blunders *method, const double *e)
{
    double sums[RKPAR_MAX_ORDER + 1] = {0};
    double size = 0;
    for (int i = 0; i < method->stages; i++) {
        double term = e[i];
        size += fabs(term);
        for (int m = 0; m < method->order; m++) {
            sums[m] += term;
            term *= method->c[i];
        }
    }
    double seen = 0;
    for (int m = 0; m < method->order; m++)
        if (fabs(sums[m]) > 1e-12 * size) /* or else it is the rounding of these doubles */
            seen = fmax(seen, fabs(sums[m]) / tgamma(m + 1));
    return seen > 0 ? method->quadrature_error / seen : HUGE_VAL;
}
