/* From a promising point to the optimum near it, and from there to a short name for it. */
#ifndef EXPLORE_CLIMB_H
#define EXPLORE_CLIMB_H

#include "explore/measure.h"

typedef struct {
    double x[MAX_AXES];
    double merit;
} spot;

/* Each spot is better than the one before. */
typedef struct {
    const variant *v;
    long tried, singular;
    int count;
    spot *spots;
    const char *trouble; /* why NLopt refused to climb, or NULL */
} trail;

/* The first steps are as long as the grid's. The caller frees the spots. */
trail climb(const variant *v, spot start, const rkpar_explore_options *goal);

static inline spot summit(const trail *path)
{
    return path->spots[path->count - 1];
}

/* The shortest name that is nearly as good as the summit, also at high precision. */
confirmed name_summit(const trail *path, const rkpar_explore_options *goal);

#endif
