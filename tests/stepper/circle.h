/* The parts of the integrator as they stand, so that they are compiled and linted, on the tables of
 * scheme 9.2; and a problem with a known solution. */
#ifndef TESTS_STEPPER_CIRCLE_H
#define TESTS_STEPPER_CIRCLE_H

#include "rkn_tables.h"

#include "output/stepper_problem.h"

#include "output/stepper_step.h"

#include "output/stepper_control.h"

#include "output/stepper_integrate.h"

#include "output/stepper_dense.h"

#include "output/stepper_zeros.h"

#include "output/stepper_until.h"

/* y = (cos x, sin x) solves this nonlinear system. */
static inline int circle(double x, const double *y, double *f, void *user)
{
    (void)user;
    const double cube = pow(hypot(y[0], y[1]), 3);
    f[0] = -y[0] / cube;
    f[1] = -(y[1] / cube + sin(x)) / 2;
    return 0;
}

typedef struct {
    double x, y[2], yp[2];
} point;

static inline point on_circle(double x)
{
    return (point){x, {cos(x), sin(x)}, {-sin(x), cos(x)}};
}

static inline double distance(point p)
{
    const point exact = on_circle(p.x);
    return hypot(hypot(p.y[0] - exact.y[0], p.y[1] - exact.y[1]),
                 hypot(p.yp[0] - exact.yp[0], p.yp[1] - exact.yp[1]));
}

/* Everything for a run along it. */
typedef struct {
    point at;
    rkn_problem problem;
    rkn_control control;
    double work[RKN_WORK(2)];
} journey;

static inline void start_at(journey *j, double x, double tolerance)
{
    j->at = on_circle(x);
    j->problem = rkn_problem_of(2, circle, j, j->work);
    j->control = rkn_control_of(tolerance, tolerance);
}

static inline rkn_status go_to(journey *j, double end)
{
    return rkn_integrate(&j->problem, &j->at.x, end, j->at.y, j->at.yp, &j->control);
}

#endif
