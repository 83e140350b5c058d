#include "bench/methods.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

#include "dep1210.h"
#include "dep86.h"
#include "fast10.h"
#include "pt86.h"
#include "stable98.h"
#include "t91.h"
#include "t92.h"
#include "t93.h"
#include "t94.h"

#define SOLVER(rkn, RKN)                                                                           \
    static long solve_##rkn(const problem *p, double *state, double tolerance)                     \
    {                                                                                              \
        double work[RKN##_WORK(MOST_EQUATIONS)];                                                   \
        double x = 0;                                                                              \
        rkn##_problem task = rkn##_problem_of(p->n, p->force, NULL, work);                         \
        rkn##_control control = rkn##_control_of(tolerance, tolerance);                            \
        return rkn##_integrate(&task, &x, p->end, state, state + p->n, &control)                   \
                   ? 0                                                                             \
                   : task.evaluations;                                                             \
    }

SOLVER(fast10, FAST10)
SOLVER(pt86, PT86)
SOLVER(dep86, DEP86)
SOLVER(dep1210, DEP1210)
SOLVER(stable98, STABLE98)
SOLVER(t91, T91)
SOLVER(t92, T92)
SOLVER(t93, T93)
SOLVER(t94, T94)

typedef struct {
    const problem *p;
    long evaluations;
} first_order_form;

static int first_order(double x, const double *state, double *slope, void *context)
{
    first_order_form *form = context;
    const size_t n = form->p->n;
    form->evaluations++;
    for (size_t i = 0; i < n; i++)
        slope[i] = state[n + i];
    return form->p->force(x, state, slope + n, NULL);
}

static long solve_rk8pd(const problem *p, double *state, double tolerance)
{
    first_order_form form = {p, 0};
    const gsl_odeiv2_system system = {first_order, NULL, 2 * p->n, &form};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 1e-3, tolerance, tolerance);
    double x = 0;
    gsl_odeiv2_driver_set_nmax(driver, 1000000);
    const int status = gsl_odeiv2_driver_apply(driver, &x, p->end, state);
    gsl_odeiv2_driver_free(driver);
    return status == GSL_SUCCESS ? form.evaluations : 0;
}

const method methods[] = {
    {"rk8pd", solve_rk8pd},
    {"fast10", solve_fast10},
    {"PT8(6)", solve_pt86},
    {"dprkn8", solve_dep86},
    {"dprkn12", solve_dep1210},
    {"stable98", solve_stable98},
    {"9.1", solve_t91},
    {"9.2", solve_t92},
    {"9.3", solve_t93},
    {"9.4", solve_t94},
    {NULL, NULL},
};
