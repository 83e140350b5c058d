/* The method of Levenberg and Marquardt, for long and curved valleys, and with limits.
 *
 * It lowers a merit: the sum of the squares of some residuals, and of those limits that are
 * positive. Each step is bent back into the valley by further solves with the same factors. */
#ifndef SOLVE_MARQUARDT_H
#define SOLVE_MARQUARDT_H

#include <stdbool.h>

typedef struct {
    int unknowns, residuals, limits;
    /* Sets the residuals and then the limits. Unless `slopes` is NULL it also gets their gradients,
     * in rows that are padded(unknowns) apart; then a limit that is too far off to matter may be
     * given as -HUGE_VAL, without a gradient. */
    void (*evaluate)(void *context, double *values, double *slopes, const double *x);
    void *context;
} objective;

typedef struct {
    int steps;                    /* at most; afterwards, how many were taken */
    double enough;                /* a merit at which to stop */
    double stall;                 /* stop when ten steps lower the merit by less than this share */
    double damping;               /* to begin with; afterwards, the one to go on with */
    bool (*go_on)(void *context); /* asked before each step; may be NULL */
    void *context;
} descent;

/* Moves x, which has room for padded(unknowns) doubles, and returns the merit there. */
double minimise(double *x, const objective *goal, descent *plan);

#endif
