/* A first error estimate for a method, which a descent then improves together with the method. */
#ifndef DESIGN_ESTIMATE_H
#define DESIGN_ESTIMATE_H

#include "design/model.h"
#include "design/start.h"

/* Gives the point this embedded order, and the smallest e of a few tried that has about that order
 * and sees both a jump in f anywhere in the step and the error of quadrature. Returns how far e
 * is from having the order, as a share of its size. */
double guess_estimate(point *p, const task *job, int order, dice *d);

#endif
