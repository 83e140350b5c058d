/* The optima lie on the edges of cliffs, where there is no gradient: hence Nelder and Mead's
 * method. Its simplex flattens against an edge, so it is restarted at many sizes. */
#include "explore/climb.h"

#include <nlopt.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { MOST_RESTARTS = 400, MOST_EVALUATIONS = 300 /* a restart */ };

static const double finest_step = 1e-11; /* as a share of the grid's */

typedef struct {
    trail path;
    gauge g;
    const rkpar_explore_options *goal;
} ascent;

static void record(trail *path, spot next)
{
    path->spots = grow(path->spots, path->count, sizeof next);
    path->spots[path->count++] = next;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the type is NLopt's */
static double objective(unsigned count, const double *x, double *gradient, void *context)
{
    (void)gradient;
    ascent *a = context;
    spot here = {.merit = merit_of(measure(&a->g, a->path.v, x), a->goal)};
    memcpy(here.x, x, count * sizeof *x);
    a->path.tried++;
    a->path.singular += isinf(here.merit) != 0;
    if (here.merit < summit(&a->path).merit)
        record(&a->path, here);
    return here.merit;
}

/* Returns how far the summit moved, in steps of the grid. */
static double restart(nlopt_opt method, ascent *a, double size, int turn)
{
    const variant *v = a->path.v;
    const spot from = summit(&a->path);
    spot to = from;
    double spacing[MAX_AXES];
    double step[MAX_AXES];
    double tolerance[MAX_AXES];
    for (int i = 0; i < v->axis_count; i++) {
        spacing[i] = (v->axes[i].high - v->axes[i].low) / (v->axes[i].count - 1);
        step[i] = spacing[i] * ((turn >> i) & 1 ? -size : size);
        tolerance[i] = spacing[i] * size * 1e-4;
    }
    nlopt_result result = nlopt_set_initial_step(method, step);
    if (result > 0)
        result = nlopt_set_xtol_abs(method, tolerance);
    if (result > 0)
        result = nlopt_optimize(method, to.x, &to.merit);
    /* These two mean a simplex too small for doubles; the trail has the best that it saw. */
    if (result < 0 && result != NLOPT_FAILURE && result != NLOPT_ROUNDOFF_LIMITED)
        a->path.trouble = nlopt_result_to_string(result);
    double moved = 0;
    for (int i = 0; i < v->axis_count; i++)
        moved = fmax(moved, fabs(summit(&a->path).x[i] - from.x[i]) / spacing[i]);
    return moved;
}

trail climb(const variant *v, spot start, const rkpar_explore_options *goal)
{
    ascent a = {{.v = v}, gauge_new(goal->aim == RKPAR_SMALLEST_ERROR), goal};
    record(&a.path, start);
    nlopt_opt method =
        v->axis_count > 0 ? nlopt_create(NLOPT_LN_NELDERMEAD, (unsigned)v->axis_count) : NULL;
    for (int i = 0; method && i < v->axis_count; i++) {
        nlopt_set_lower_bound(method, i, v->axes[i].low);
        nlopt_set_upper_bound(method, i, v->axes[i].high);
    }
    if (v->axis_count > 0 && (!method || nlopt_set_min_objective(method, objective, &a) < 0 ||
                              nlopt_set_maxeval(method, MOST_EVALUATIONS) < 0))
        a.path.trouble = "it could not be set up";
    double size = 1;
    for (int turn = 0; method && !a.path.trouble && turn < MOST_RESTARTS && size > finest_step;
         turn++)
        size = fmin(1, fmax(size / 2, restart(method, &a, size, turn)));
    nlopt_destroy(method);
    gauge_clear(&a.g);
    return a.path;
}
