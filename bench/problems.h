/* Test problems y'' = f(x, y), in double and in long double. The forces are compiled apart, so that
 * no method can inline them. */
#ifndef BENCH_PROBLEMS_H
#define BENCH_PROBLEMS_H

#include <stddef.h>

enum { PROBLEMS = 14, TUNING_PROBLEMS = 12, MOST_EQUATIONS = 200, CHECKPOINTS = 4 };

typedef struct {
    const char *name;
    size_t n;
    int (*force)(double x, const double *y, double *f, void *user);
    int (*long_force)(long double x, const long double *y, long double *f, void *user);
    double end;
    double start[2 * MOST_EQUATIONS]; /* y, then y' */
    double y_end[MOST_EQUATIONS];
    long double solution[CHECKPOINTS][2 * MOST_EQUATIONS]; /* y and y' at each checkpoint() */
} problem;

static inline long double checkpoint(const problem *p, int i)
{
    return (long double)p->end * (i + 1) / CHECKPOINTS;
}

/* The problems on which results are reported. */
void set_up_problems(problem *all);

/* Others, on which the designed methods were chosen among their rivals. */
void set_up_tuning_problems(problem *all);

#endif
