/* One pair's evaluations and errors on each problem, in long double, for bench/cost.py. It builds
 * this with the pair's header as subject.h. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "bench/problems.h"
#include "subject.h"

enum { PER_DECADE = 4, LOOSEST = 2 * PER_DECADE, TIGHTEST = 17 * PER_DECADE };

static const long double small_enough = 3e-14L;

/* The largest error in y and y' at the checkpoints; NaN after a failure. */
static long double run(long *evaluations, const problem *p, long double tolerance)
{
    static long double work[SUBJECT_WORK(MOST_EQUATIONS)];
    long double state[2 * MOST_EQUATIONS] = {0};
    long double x = 0;
    long double error = 0;
    for (size_t m = 0; m < 2 * p->n; m++)
        state[m] = (long double)p->start[m];
    subject_problem system = subject_problem_of(p->n, p->long_force, NULL, work);
    subject_control control = subject_control_of(tolerance, tolerance);
    for (int i = 0; i < CHECKPOINTS; i++) {
        if (subject_integrate(&system, &x, checkpoint(p, i), state, state + p->n, &control))
            return (long double)NAN;
        for (size_t m = 0; m < 2 * p->n; m++)
            error = fmaxl(error, fabsl(state[m] - p->solution[i][m]));
    }
    *evaluations = system.evaluations;
    return error;
}

int main(int argc, char **argv)
{
    static problem problems[PROBLEMS + TUNING_PROBLEMS];
    const int tuning = argc > 1 && strcmp(argv[1], "tuning") == 0;
    (tuning ? set_up_tuning_problems : set_up_problems)(problems);
    for (const problem *p = problems; p->name; p++)
        for (int i = LOOSEST, beyond = 0; i <= TIGHTEST && beyond < 2; i++) {
            const long double tolerance = powl(10, -(long double)i / PER_DECADE);
            long evaluations = 0;
            const long double error = run(&evaluations, p, tolerance);
            printf("%s\t%Lg\t%Lg\t%ld\n", p->name, tolerance, error, evaluations);
            beyond += error < small_enough;
        }
    return 0;
}
