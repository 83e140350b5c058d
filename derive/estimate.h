/* The error estimate that a stepper controls: h^2 sum_i y[i] f_i for y, and h sum_i yp[i] f_i for
 * y', over the stages of the study's frame. */
#ifndef DERIVE_ESTIMATE_H
#define DERIVE_ESTIMATE_H

#include "derive/study.h"

typedef struct {
    int order;             /* both are O(h^(order + 1)) */
    num *y, *yp;           /* in the study's arithmetic */
    const char *shortfall; /* why the tableau's own is not taken, as a clause; NULL if it is */
    int scale;             /* by which the tableau's own is multiplied */
    bool own_y;            /* whether the weights for y are the tableau's too */
    double widest_gap;     /* between the abscissas, in which a pulse can hide */
} estimate;

/* The tableau's own where that suffices, or else a derived one. Either is verified. */
rkpar_status estimate_of(estimate *result, const study *s, rkpar_error *error);

/* Whether the stepper would control the tableau's own estimate. */
rkpar_status own_estimate_suffices(bool *suffices, const rkpar_tableau *source, rkpar_error *error);

#endif
