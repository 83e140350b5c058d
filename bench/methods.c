#include "bench/methods.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

#include "accurate66.h"
#include "accurate98.h"
#include "dep1210.h"
#include "dep86.h"
#include "pt86.h"
#include "stable45.h"
#include "stable66.h"
#include "stable77.h"
#include "stable98.h"
#include "t91.h"
#include "t92.h"
#include "t93.h"
#include "t94.h"

enum { WORK = DEP1210_WORK(MOST_EQUATIONS) };

#define SOLVER(rkn)                                                                                \
    static long solve_##rkn(const problem *p, double *state, double tolerance)                     \
    {                                                                                              \
        double work[WORK];                                                                         \
        double x = 0;                                                                              \
        rkn##_problem task = rkn##_problem_of(p->n, p->force, NULL, work);                         \
        rkn##_control control = rkn##_control_of(tolerance, tolerance);                            \
        return rkn##_integrate(&task, &x, p->end, state, state + p->n, &control)                   \
                   ? 0                                                                             \
                   : task.evaluations;                                                             \
    }

SOLVER(t91)
SOLVER(t92)
SOLVER(t93)
SOLVER(t94)
SOLVER(stable45)
SOLVER(stable66)
SOLVER(stable77)
SOLVER(stable98)
SOLVER(accurate66)
SOLVER(accurate98)
SOLVER(dep86)
SOLVER(pt86)
SOLVER(dep1210)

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
    {"9.1", solve_t91},
    {"9.2", solve_t92},
    {"9.3", solve_t93},
    {"9.4", solve_t94},
    {"stable45", solve_stable45},
    {"stable66", solve_stable66},
    {"stable77", solve_stable77},
    {"stable98", solve_stable98},
    {"accurate66", solve_accurate66},
    {"accurate98", solve_accurate98},
    {"RKN8(6)9FM", solve_dep86},
    {"PT8(6)", solve_pt86},
    {"RKN12(10)17M", solve_dep1210},
    {NULL, NULL},
};
