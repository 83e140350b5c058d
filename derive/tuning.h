/* What is free in dense output is chosen, in doubles, for small error terms of the first order that
 * it misses, in the mean square over theta. */
#ifndef DERIVE_TUNING_H
#define DERIVE_TUNING_H

#include "derive/interpolant.h"

/* Moves the added stages. The bases stay as they are, and must be found again. */
void tune_nodes(dense_plan *plan, const study *s);

/* Sets the bubbles and their amounts, if there are null vectors. */
void tune_bubbles(dense_plan *plan, const study *s);

#endif
