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

/* The integral over the step of a unit jump at a point. */
static double rest_of_step(double point)
{
    return fmin(fmax(1 - point, 0), 1);
}

static void find_gaps(blunders *method)
{
    double from = 0;
    double last = 1;
    for (int i = 0; i < method->stages; i++) {
        from = fmin(from, method->c[i]);
        last = fmax(last, method->c[i]);
    }
    while (from < last) {
        double to = from < 0 ? 0 : from < 1 ? 1 : last;
        for (int i = 0; i < method->stages; i++)
            to = method->c[i] > from ? fmin(to, method->c[i]) : to;
        const double seen = beyond(method, method->bp, (from + to) / 2);
        const double error = fmax(fabs(seen - rest_of_step(from)), fabs(seen - rest_of_step(to)));
        /* Outside the step, stages without weight cause no error. */
        if (to - from > NARROWEST_GAP && error > NARROWEST_GAP / 2) {
            method->middle[method->gaps] = (from + to) / 2;
            method->jump_error[method->gaps++] = error;
        }
        if (from >= 0 && to <= 1)
            method->widest_gap = fmax(method->widest_gap, to - from);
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
    double *bp = method.bp;
    double miss = -1.0 / (s->order + 1);
    for (int i = 0; i < method.stages; i++) {
        method.c[i] = i == s->step.end ? 1 : approximate(s->k, s->framed.c[i]);
        bp[i] = approximate(s->k, weights(&s->framed, RKPAR_BP)[i]);
        method.largest_weight = fmax(method.largest_weight, fabs(bp[i]));
        miss += bp[i] * pow(method.c[i], s->order);
    }
    find_gaps(&method);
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

/* What the weights make of f = max(x - point, 0). */
static double ramp(const blunders *method, const double *w, double point)
{
    double sum = 0;
    for (int i = 0; i < method->stages; i++)
        sum += w[i] * fmax(method->c[i] - point, 0);
    return sum;
}

double kink_shortfall(const blunders *method, const double *e, const double *other)
{
    enum { POINTS = 4000 };
    double worst = 0;
    for (int i = 0; i < POINTS; i++) {
        const double point = (i + 0.5) / POINTS;
        const double error = ramp(method, method->bp, point) - (1 - point) * (1 - point) / 2;
        const double seen = fmax(fabs(ramp(method, e, point)), fabs(ramp(method, other, point)));
        worst = fmax(worst, fabs(error) / seen);
    }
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

static double size_of_sum(const study *s, const num *w, const num *values, double right)
{
    return fabs(approximate(s->k, dot(s->k, w, values, s->step.stages)) - right);
}

double linear_shortfall(const study *s, const num *e, const num *e_y)
{
    arith *k = s->k;
    const arith_mark mark = arith_here(k);
    /* A linear force has one tree an order, with the stage values 1, c, a 1, a c, a a 1, ... */
    num *tall[RKPAR_MAX_ORDER + 2] = {NULL};
    double seen = 0;
    for (int r = 1; r <= s->order + 1; r++) {
        tall[r] = nums(k, s->step.stages);
        for (int i = 0; i < s->step.stages; i++)
            tall[r][i] = r > 2    ? dot(k, row(&s->framed, i), tall[r - 2], i)
                         : r == 2 ? s->framed.c[i]
                                  : integer(k, 1);
        if (r <= s->order)
            seen = fmax(seen, size_of_sum(s, e, tall[r], 0));
        if (r < s->order)
            seen = fmax(seen, size_of_sum(s, e_y, tall[r], 0) / 100);
    }
    const double right = 1 / tgamma(s->order + 2);
    const double error =
        fmax(size_of_sum(s, weights(&s->framed, RKPAR_BP), tall[s->order + 1], right),
             size_of_sum(s, weights(&s->framed, RKPAR_B), tall[s->order], right));
    arith_release(k, mark);
    return seen > 0 ? error / seen : HUGE_VAL;
}
