/* The search over discrete and continuous keys together. */
#ifndef EXPLORE_OPTIMIZE_H
#define EXPLORE_OPTIMIZE_H

#include "explore/sweep.h"

/* Lists the goal->top best local optima, or as many schemes along the front. */
void optimize(outcome *result, variants *space, const rkpar_explore_options *goal);

#endif
