#include "bench/problems.h"

#include <stdlib.h>
#include <tgmath.h>

#include "precise.h"

enum { STARS = 7, STAR_EQUATIONS = 2 * STARS, ORBITS = 10, WAVE_MODE = 3 };

static int kepler_force(double x, const double *y, double *f, void *user)
{
    (void)x;
    (void)user;
    const double r2 = y[0] * y[0] + y[1] * y[1];
    const double pull = -1 / (r2 * sqrt(r2));
    f[0] = pull * y[0];
    f[1] = pull * y[1];
    return 0;
}

/* From the farthest point, where the error along the orbit is not magnified by the speed. */
static problem kepler(const char *name, double e)
{
    return (problem){
        name,      2, kepler_force, 2 * M_PI * ORBITS, {1 + e, 0, 0, sqrt((1 - e) / (1 + e))},
        {1 + e, 0}};
}

/* Star i has mass i + 1. The reference solution needs the same force in long double. */
#define PLEIADES_FORCE(name, real)                                                                 \
    static int name(real x, const real y[], real f[], void *user)                                  \
    {                                                                                              \
        (void)x;                                                                                   \
        (void)user;                                                                                \
        for (int i = 0; i < STAR_EQUATIONS; i++)                                                   \
            f[i] = 0;                                                                              \
        for (int i = 0; i < STARS; i++)                                                            \
            for (int j = 0; j < i; j++) {                                                          \
                const real dx = y[j] - y[i];                                                       \
                const real dy = y[STARS + j] - y[STARS + i];                                       \
                const real r2 = dx * dx + dy * dy;                                                 \
                const real pull = 1 / (r2 * sqrt(r2));                                             \
                f[i] += (j + 1) * pull * dx;                                                       \
                f[j] -= (i + 1) * pull * dx;                                                       \
                f[STARS + i] += (j + 1) * pull * dy;                                               \
                f[STARS + j] -= (i + 1) * pull * dy;                                               \
            }                                                                                      \
        return 0;                                                                                  \
    }

PLEIADES_FORCE(pleiades_force, double)
PLEIADES_FORCE(precise_pleiades_force, long double)

/* The data are those of Hairer, Norsett and Wanner, Solving Ordinary Differential Equations I. */
static problem pleiades(void)
{
    problem p = {"Pleiades", STAR_EQUATIONS, pleiades_force, 3, {3, 3,  -1, -3,    2, -2,   2,
                                                                 3, -3, 2,  0,     0, -4,   4,
                                                                 0, 0,  0,  0,     0, 1.75, -1.5,
                                                                 0, 0,  0,  -1.25, 1, 0,    0}};
    long double work[PRECISE_WORK(STAR_EQUATIONS)];
    long double state[2 * STAR_EQUATIONS];
    long double x = 0;
    for (int i = 0; i < 2 * STAR_EQUATIONS; i++)
        state[i] = (long double)p.start[i];
    precise_problem reference = precise_problem_of(p.n, precise_pleiades_force, NULL, work);
    precise_control control = precise_control_of(1e-19L, 1e-19L);
    if (precise_integrate(&reference, &x, (long double)p.end, state, state + p.n, &control))
        abort();
    for (size_t i = 0; i < p.n; i++)
        p.y_end[i] = (double)state[i];
    return p;
}

/* u_tt = u_xx on [0, 1] with fixed ends, by central differences. */
static int wave_force(double x, const double *y, double *f, void *user)
{
    (void)x;
    (void)user;
    const int last = MOST_EQUATIONS - 1;
    const double scale = (MOST_EQUATIONS + 1.0) * (MOST_EQUATIONS + 1.0);
    f[0] = scale * (y[1] - 2 * y[0]);
    for (int i = 1; i < last; i++)
        f[i] = scale * (y[i - 1] - 2 * y[i] + y[i + 1]);
    f[last] = scale * (y[last - 1] - 2 * y[last]);
    return 0;
}

/* One slow mode, known in closed form. The fastest mode, which is not excited, limits the step. */
static problem wave(void)
{
    problem p = {"wave", MOST_EQUATIONS, wave_force, 1.1};
    const double angle = WAVE_MODE * M_PI / (MOST_EQUATIONS + 1);
    const double frequency = 2 * (MOST_EQUATIONS + 1) * sin(angle / 2);
    for (int i = 0; i < MOST_EQUATIONS; i++) {
        p.start[i] = sin((i + 1) * angle);
        p.y_end[i] = p.start[i] * cos(frequency * p.end);
    }
    return p;
}

void set_up_problems(problem *all)
{
    all[0] = kepler("Kepler-0.5", 0.5);
    all[1] = kepler("Kepler-0.9", 0.9);
    all[2] = pleiades();
    all[3] = wave();
}
