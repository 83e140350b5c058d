/* Test problems y'' = f(y). The forces are compiled apart, so that no method can inline them. */
#ifndef BENCH_PROBLEMS_H
#define BENCH_PROBLEMS_H

#include <stddef.h>

enum { PROBLEMS = 4, MOST_EQUATIONS = 200 };

typedef struct {
    const char *name;
    size_t n;
    int (*force)(double x, const double *y, double *f, void *user);
    double end;
    double start[2 * MOST_EQUATIONS]; /* y, then y' */
    double y_end[MOST_EQUATIONS];
} problem;

void set_up_problems(problem *all);

#endif
