/* Puts the stepper in rkn.h through what every scheme must pass. It prints its worst figures, and
 * fails if one is over its limit. An argument is the tolerance below which a rounded tableau may
 * refuse; it must never be wrong instead. A second one asks for that many more runs of each hard
 * problem, with its trouble moved about. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "rkn.h"
#include "tests/stepper/hard.h"

enum { POINTS = 5000 };

static double may_refuse;
static bool failed;

static void judge(const char *what, double tolerance, double figure, double limit, double *worst)
{
    *worst = fmax(*worst, figure);
    if (!(figure <= limit)) {
        printf("%s at %g: %g is over %g\n", what, tolerance, figure, limit);
        failed = true;
    }
}

/* Whether there is a result to judge. */
static bool has_result(const char *what, double tolerance, rkn_status status)
{
    const bool excused = status == RKN_TOLERANCE_TOO_SMALL && tolerance < may_refuse;
    if (status != RKN_OK && !excused) {
        printf("%s at %g: status %d\n", what, tolerance, (int)status);
        failed = true;
    }
    return status == RKN_OK;
}

typedef struct {
    const hard_problem *problem;
    double shift;
    bool has_partner; /* a slow oscillator, which by itself would allow long steps */
} variant;

static int hard_force(double x, const double *y, double *f, void *user)
{
    const variant *v = user;
    f[0] = v->problem->force(x, y[0], v->shift);
    if (v->has_partner)
        f[1] = -y[1] / 100;
    return 0;
}

static void try_hard(variant v, double tolerance, bool backwards, double *worst)
{
    /* Beside the partner, a particle at rest has no say in the steps, as the manual tells. */
    v.has_partner &= backwards || v.problem->force != pulse_force;
    double work[RKN_WORK(2)];
    double x = backwards ? v.problem->end : 0;
    const double end = v.problem->end - x;
    const state start = v.problem->solution(x, v.shift);
    double y[] = {start.y, 1};
    double yp[] = {start.yp, 0};
    const state right = v.problem->solution(end, v.shift);
    rkn_problem problem = rkn_problem_of(v.has_partner ? 2 : 1, hard_force, &v, work);
    rkn_control control = rkn_control_of(tolerance, tolerance);
    if (has_result(v.problem->name, tolerance, rkn_integrate(&problem, &x, end, y, yp, &control)))
        judge(v.problem->name, tolerance,
              fmax(fabs(y[0] - right.y), fabs(yp[0] - right.yp)) / tolerance, 1000, worst);
}

/* A Kepler orbit of period 2 pi from its farthest point, y and then y'. */
typedef struct {
    double eccentricity;
    double error_at_ends;
} orbit;

static void set_exact(double *s, const orbit *o, double x)
{
    const double e = o->eccentricity;
    double angle = x;
    double change = 1;
    while (fabs(change) > 1e-9) { /* Newton's method, damped so that it converges from anywhere */
        change = (angle + e * sin(angle) - x) / (1 + e * cos(angle));
        angle -= fmax(-0.5, fmin(0.5, change));
    }
    const double rate = 1 / (1 + e * cos(angle));
    s[0] = cos(angle) + e;
    s[1] = sqrt(1 - e * e) * sin(angle);
    s[2] = -sin(angle) * rate;
    s[3] = sqrt(1 - e * e) * cos(angle) * rate;
}

static double error_of(const orbit *o, double x, const double *y, const double *yp)
{
    double s[4];
    set_exact(s, o, x);
    return fmax(fmax(fabs(y[0] - s[0]), fabs(y[1] - s[1])),
                fmax(fabs(yp[0] - s[2]), fabs(yp[1] - s[3])));
}

static int gravity(double x, const double *y, double *f, void *user)
{
    (void)x, (void)user;
    const double square = y[0] * y[0] + y[1] * y[1];
    f[0] = -y[0] / (square * sqrt(square));
    f[1] = -y[1] / (square * sqrt(square));
    return 0;
}

static int note_error(double x, const double *y, const double *yp, void *user)
{
    orbit *o = user;
    o->error_at_ends = fmax(o->error_at_ends, error_of(o, x, y, yp));
    return 0;
}

static double radial_speed(double x, const double *y, const double *yp, void *user)
{
    (void)x, (void)user;
    return y[0] * yp[0] + y[1] * yp[1];
}

typedef struct {
    double x, s[4], work[RKN_WORK(2)];
    rkn_problem problem;
    rkn_control control;
} flight;

static void launch(flight *f, orbit *o, double tolerance)
{
    f->x = 0;
    set_exact(f->s, o, 0);
    f->problem = rkn_problem_of(2, gravity, o, f->work);
    f->control = rkn_control_of(tolerance, tolerance);
}

static double difference(const flight *a, const flight *b)
{
    double sum = fabs((double)(a->problem.steps - b->problem.steps));
    for (int i = 0; i < 4; i++)
        sum += fabs(a->s[i] - b->s[i]);
    return sum;
}

typedef struct {
    double hard, dense, cost, event, altered;
} figures;

static void try_orbit(orbit o, double tolerance, double end, figures *worst)
{
    static double points[POINTS], y[POINTS][2], yp[POINTS][2];
    flight plain, f;
    launch(&plain, &o, tolerance);
    plain.problem.observe = note_error;
    if (!has_result(
            "orbit", tolerance,
            rkn_integrate(&plain.problem, &plain.x, end, plain.s, plain.s + 2, &plain.control)))
        return;
    const double unit = fmax(tolerance, o.error_at_ends);

    for (int i = 0; i < POINTS; i++)
        points[i] = end * ((i + 1.0) / POINTS);
    launch(&f, &o, tolerance);
    has_result("sample", tolerance,
               rkn_sample(&f.problem, &f.x, points, POINTS, f.s, f.s + 2, y[0], yp[0], &f.control));
    double error = 0;
    for (int i = 0; i < POINTS; i++)
        error = fmax(error, error_of(&o, points[i], y[i], yp[i]));
    judge("dense error", tolerance, error / unit, 10, &worst->dense);
    judge("dense cost", tolerance,
          (double)f.problem.evaluations / (double)plain.problem.evaluations, 1.6, &worst->cost);
    judge("change by sampling", tolerance, difference(&f, &plain), 0, &worst->altered);

    launch(&f, &o, tolerance);
    int turns = 0;
    while (rkn_until(&f.problem, &f.x, end, f.s, f.s + 2, &f.control, radial_speed,
                     end > 0 ? 1 : -1) == RKN_EVENT) {
        const double closest = copysign(M_PI * (2 * turns++ + 1), end);
        judge("event", tolerance, fmax(fabs(f.x - closest), error_of(&o, f.x, f.s, f.s + 2)) / unit,
              10, &worst->event);
    }
    judge("events missed", tolerance, fabs(turns - round(fabs(end) / (2 * M_PI))), 0,
          &worst->altered);
    judge("change by events", tolerance, difference(&f, &plain), 0, &worst->altered);
}

int main(int argc, char **argv)
{
    figures worst = {0};
    may_refuse = argc > 1 ? strtod(argv[1], NULL) : 0;
    /* Below order 4, tighter tolerances take millions of steps. */
    for (int digits = 7; digits <= (RKN_ORDER < 4 ? 7 : 11); digits++)
        for (size_t i = 0; i < sizeof hard_problems / sizeof *hard_problems; i++) {
            try_hard((variant){&hard_problems[i], 0, false}, pow(10, -digits), false, &worst.hard);
            try_hard((variant){&hard_problems[i], digits / 13.0, true}, pow(10, -digits), true,
                     &worst.hard);
        }
    /* Multiples of irrational numbers spread evenly. */
    for (long run = argc > 2 ? strtol(argv[2], NULL, 10) : 0; run > 0; run--)
        for (size_t i = 0; i < sizeof hard_problems / sizeof *hard_problems; i++)
            try_hard((variant){&hard_problems[i], fmod((double)run * M_SQRT2, 1), run % 3 == 0},
                     pow(10, -7 - 4 * fmod((double)run * M_PI, 1)), run % 2, &worst.hard);
    for (int digits = 6; digits <= (RKN_ORDER < 4 ? 6 : 12); digits += 3) {
        try_orbit((orbit){0.6, 0}, pow(10, -digits), 19, &worst);
        try_orbit((orbit){0.2, 0}, pow(10, -digits), -19, &worst);
        /* These are too short for errors to pile up, which would hide those of the interpolant. */
        try_orbit((orbit){0.1, 0}, pow(10, -digits), 4, &worst);
        try_orbit((orbit){0.8, 0}, pow(10, -digits), 2.9, &worst);
    }
    printf("hard %.3g, dense error %.3g, dense cost %.3f, event %.3g\n", worst.hard, worst.dense,
           worst.cost, worst.event);
    return failed;
}
