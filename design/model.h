/* A request as a least-squares problem. The order conditions and the point's structure are
 * residuals of weight 1. What is to be made small joins them with a weight that the caller lowers
 * towards 0. Stability, the sizes of the entries and what the estimate must see are limits. */
#ifndef DESIGN_MODEL_H
#define DESIGN_MODEL_H

#include "design/point.h"
#include "solve/marquardt.h"
#include "verify/trees.h"

/* What all starts share, and only read. */
typedef struct {
    request asked;
    forest all;
    /* For each essential tree: what its residual, and those of the trees that the row sums make
     * equal to it, weigh in the error norm. */
    double *norm_weights;
    double scale;          /* roughly the relative error terms of a good method of the order */
    double typical_weight; /* among the first error terms */
    int lightest;          /* of those that y shares with y', which have a leaf at the root */
} task;

task task_new(request asked);
void task_clear(task *job);

typedef struct {
    double aim;    /* of the error terms, or of the interval's length; 0 leaves them out */
    double limits; /* 0 leaves them out */
    int leniency;  /* see condition_weight() */
    bool stability;
} emphasis;

/* Moves the point downhill, and returns the root of the merit. Sets its norm and its score, which
 * mean something only as far as the conditions hold. */
double descend(point *p, const task *job, emphasis weights, descent *plan);

/* The problem that descend() solves, and in x the point's unknowns, as list_unknowns() has them.
 * The first residuals are the rows' moments, stage by stage, each times moment_weight(). Then come
 * the essential trees, each with its residual for bp and, up to the embedded order, that for e,
 * times condition_weight(). */
typedef struct model model;
model *model_new(objective *goal, double *x, const point *p, const task *job, emphasis weights);
void model_free(model *m);

/* A condition's residual is relative. Each step of leniency, up to 4, brings it nearer to the units
 * of the error norm, in which the conditions of tall trees count for little. */
double condition_weight(const tree *t, int leniency);

/* The leniency at which rounding is about as large in all conditions. */
enum { EVEN_NOISE = 1 };

static inline double moment_weight(int k)
{
    return (k + 1.0) * (k + 2) * (k + 1) * (k + 2);
}

#endif
