/* Stability over an interval, as limits with exact derivatives.
 *
 * With x = -z, a step is stable where P - 1, S - P - 1 and -S - P - 1 are not positive: see
 * verify/amplification.h. The interval is cut into pieces, and each limit is the largest value of
 * one of the three on one piece, plus a margin that the rounding of the entries cannot use up. */
#ifndef DESIGN_INTERVAL_H
#define DESIGN_INTERVAL_H

#include "design/point.h"

enum { STABILITY_CONDITIONS = 3 };

typedef struct {
    /* (-a)^n times the vector of ones, and times c */
    _Alignas(64) double powers[2][WIDEST][WIDEST];
    double matrix[2][2][WIDEST + 1]; /* the coefficients of R, in x */
    double conditions[STABILITY_CONDITIONS][WIDEST + 1];
    const double_tableau *at;
    int stages, order;
} stability_model;

/* A limit's value, and where on the interval it is taken. */
typedef struct {
    int condition;
    double x, value;
} peak;

static inline int peak_count(int stages)
{
    return STABILITY_CONDITIONS * (stages + 2);
}

/* About where on the interval a peak is looked for, as a share of its length. */
double peak_position(int index, int stages);

void stability_model_set(stability_model *m, const double_tableau *at, int stages, int order);

/* Over [0, at->length]. */
void find_peaks(peak *peaks, const stability_model *m);

void add_peak_gradient(double_tableau *slope, const stability_model *m, peak where);

/* Roughly how far these entries are stable, or nearly so; at least 1. */
double stable_length(const double_tableau *at, int stages, int order);

#endif
