#include "bench/problems.h"

#include <stdlib.h>
#include <string.h>
#include <tgmath.h>

#include "precise.h"

enum { CHAIN = 8, SHORT_CHAIN = 4, FIELD = 24 };

#define REAL double
#define NAMED(name) name
#include "bench/forces.h"
#undef REAL
#undef NAMED
#define REAL long double
#define NAMED(name) long_##name
#include "bench/forces.h"

#define BOTH(name) name, long_##name

/* By RKN12(10)17M, near the precision of long double. */
static void solve(problem *p)
{
    long double work[PRECISE_WORK(MOST_EQUATIONS)] = {0};
    long double state[2 * MOST_EQUATIONS] = {0};
    long double x = 0;
    for (size_t i = 0; i < 2 * p->n; i++)
        state[i] = (long double)p->start[i];
    precise_problem reference = precise_problem_of(p->n, p->long_force, NULL, work);
    precise_control control = precise_control_of(2e-18L, 2e-18L);
    control.max_step = (long double)p->end / 2000;
    for (int i = 0; i < CHECKPOINTS; i++) {
        if (precise_integrate(&reference, &x, checkpoint(p, i), state, state + p->n, &control))
            abort();
        memcpy(p->solution[i], state, 2 * p->n * sizeof *state);
    }
    for (size_t i = 0; i < p->n; i++)
        p->y_end[i] = (double)state[i];
}

/* From the farthest point, for a number of orbits that puts the checkpoints at several phases. */
static problem orbit(const char *name, double e, double orbits)
{
    return (problem){
        name, 2, BOTH(kepler), 2 * M_PI * orbits, {1 + e, 0, 0, sqrt((1 - e) / (1 + e))}};
}

/* At rest, in the shape of a sine. */
static problem plucked(problem p, int mode, double amplitude)
{
    for (size_t i = 0; i < p.n; i++)
        p.start[i] = amplitude * sin((double)(i + 1) * mode * M_PI / (double)(p.n + 1));
    return p;
}

void set_up_problems(problem *all)
{
    all[0] = orbit("Kepler-0.5", 0.5, 10.3);
    all[1] = orbit("Kepler-0.9", 0.9, 5.2);
    /* The data are those of Hairer, Norsett and Wanner, Solving Ordinary Differential Equations I.
     */
    all[2] =
        (problem){"Pleiades", 14, BOTH(pleiades), 3, {3,    3, -1, -3, 2,     -2, 2, 3, -3, 2,
                                                      0,    0, -4, 4,  0,     0,  0, 0, 0,  1.75,
                                                      -1.5, 0, 0,  0,  -1.25, 1,  0, 0}};
    /* One slow mode. The fastest mode, which is not excited, limits the step. */
    all[3] = plucked((problem){"wave", MOST_EQUATIONS, BOTH(wave), 1.1}, 3, 1);
    all[4] = orbit("Kepler-0.1", 0.1, 10.3);
    all[5] = orbit("Kepler-0.7", 0.7, 10.3);
    /* The choreography of Moore, and of Chenciner and Montgomery. */
    all[6] = (problem){"figure-eight",
                       6,
                       BOTH(figure_eight),
                       20,
                       {0.97000436, -0.97000436, 0, -0.24308753, 0.24308753, 0, 0.466203685,
                        0.466203685, -0.93240737, 0.43236573, 0.43236573, -0.86473146}};
    all[7] = (problem){"pendulum", 1, BOTH(pendulum), 100, {2, 0}};
    all[8] = (problem){"Duffing", 1, BOTH(duffing), 60, {1, 0}};
    all[9] = (problem){"driven", 1, BOTH(driven), 30, {1, 6}};
    all[10] = (problem){"Mathieu", 1, BOTH(mathieu), 60, {1, 0}};
    all[11] = (problem){"Henon-Heiles", 2, BOTH(henon_heiles), 100, {0, 0.1, 0.35, 0.1}};
    all[12] = plucked((problem){"FPU-lattice", CHAIN, BOTH(fermi), 60}, 2, 1);
    all[13] = plucked((problem){"Klein-Gordon", FIELD, BOTH(klein_gordon), 25}, 1, 1.5);
    for (int i = 0; i < PROBLEMS; i++)
        solve(&all[i]);
}

void set_up_tuning_problems(problem *all)
{
    all[0] = orbit("Kepler-0.02", 0.02, 7.7);
    all[1] = orbit("Kepler-0.3", 0.3, 7.7);
    all[2] = orbit("Kepler-0.8", 0.8, 4.4);
    all[3] = (problem){"oblate", 2, BOTH(oblate), 45, {1.6, 0, 0, 0.52}};
    all[4] = (problem){"galaxy", 2, BOTH(galaxy), 40, {1, 0, 0, 0.5}};
    all[5] = (problem){"planets",
                       8,
                       BOTH(planets),
                       50,
                       {0, 1, 0, -3.5, 0, 0, 1.85, 0, 0, 0, -0.72, 0, 0, 1.03, 0, -0.53}};
    all[6] = (problem){"Morse", 1, BOTH(morse), 80, {0, 0.7}};
    all[7] = (problem){"quartic", 1, BOTH(quartic), 50, {1.2, 0}};
    all[8] = (problem){"Airy", 1, BOTH(airy), 25, {1, 0}};
    all[9] = (problem){"shaken", 1, BOTH(shaken), 50, {1, 0}};
    all[10] = (problem){"Pinney", 1, BOTH(pinney), 30, {1.5, 0}};
    all[11] = (problem){"Toda-lattice", SHORT_CHAIN, BOTH(toda), 40, {0, 0, 0, 0, 0.8, 0, 0, -0.3}};
    for (int i = 0; i < TUNING_PROBLEMS; i++)
        solve(&all[i]);
}
