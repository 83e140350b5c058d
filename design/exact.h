/* From a point in doubles to a tableau of any precision. */
#ifndef DESIGN_EXACT_H
#define DESIGN_EXACT_H

#include "design/model.h"

/* The method nearest to the point, with entries of `digits` digits. NULL if there is none: the
 * point only seemed to be a method. */
rkpar_tableau *refined_tableau(const point *p, const task *job, int digits);

#endif
