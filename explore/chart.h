/* An exploration as a picture, with the report's scheme and the best one marked. */
#ifndef EXPLORE_CHART_H
#define EXPLORE_CHART_H

#include "explore/sweep.h"

/* A sweep of `v` is a curve or a heat map; a list of schemes is error against stability. */
rkpar_status draw_chart(const outcome *result, const variant *v, const rkpar_explore_options *goal,
                        rkpar_error *error);

#endif
