/* The integrators that are compared. */
#ifndef BENCH_METHODS_H
#define BENCH_METHODS_H

#include "bench/problems.h"

typedef struct {
    const char *name;
    /* Takes `state`, y and then y', to the end. Returns the evaluations, or 0 after a failure. */
    long (*solve)(const problem *p, double *state, double tolerance);
} method;

/* GSL's rk8pd comes first, and the list ends with a NULL name. */
extern const method methods[];

#endif
