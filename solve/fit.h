/* A tableau's entries in MPFR, and how well they satisfy some equations. Sizes that may lie below
 * any double are levels: their logarithms to base 10. */
#ifndef SOLVE_FIT_H
#define SOLVE_FIT_H

#include "solve/equations.h"
#include "tableau/source.h"

typedef struct {
    const equations *system;
    int size, digits;
    mpfr_t *x;
    double *rounding; /* the level of each entry's last digit; -inf if it is exact */

    /* Weights make a residual comparable to a relative change in the entries. */
    double *weight;
    double *residual; /* weighted, and divided by 2^exponent */
    long exponent;
    double level;                   /* of the weighted residuals' norm; never below -digits */
    double noise;                   /* the level that the rounding of the entries explains */
    const rkpar_progress *progress; /* may be NULL */
} fit;

/* Works to `digits` digits. The system must outlive the fit. */
fit fit_new(const equations *system, const rkpar_tableau *file, int digits);

/* Of the entries alone: move them, then call fit_assess(). */
fit fit_copy(const fit *original);
void fit_clear(fit *f);

/* The entries as doubles, for the caller to free. */
double *fit_doubles(const fit *f);

/* Brings the weights, the residuals and the levels up to date with x. */
void fit_assess(fit *f);

/* The same for the residuals and their level alone, to `digits` digits. */
void fit_measure(fit *f, int digits);

/* How many equations miss by clearly more than the noise. */
int fit_failures(const fit *f);

/* The entries in balls or in doubles. */
tableau fit_tableau(arith *k, const fit *f);

#endif
