/* The stage values of all essential trees, and their exact derivatives, for one case alone: doubles
 * and y'' = f(x, y). A search spends its time here, so this case has whole vectors at a time where
 * verify/conditions.h and solve/gradient.h, against which it is tested, have any arithmetic. */
#ifndef SOLVE_STAGES_H
#define SOLVE_STAGES_H

#include "verify/trees.h"

enum { MOST_TABLE_STAGES = RKPAR_MAX_DESIGN_STAGES };

/* Vectors are padded with zeros to whole lanes. The rows of a, and of its gradient, are `stride`
 * apart, and a is zero on and above its diagonal. */
typedef struct {
    const forest *all;
    int order, stages, width, stride;
    int count;
    int *trees; /* the essential ones, by their indices in the forest */
    int *slots; /* for each tree of the forest, its place in that list */
    const double *a;
    double *columns, *values, *branches;
} stage_table;

/* The forest must outlive them. */
stage_table stage_table_new(const forest *all, int order, int stages, int stride);
void stage_table_clear(stage_table *v);

/* `a` must stay as it is while gradients are asked for. */
void stage_table_set(stage_table *v, const double *c, const double *a);

static inline const double *stage_vector(const stage_table *v, int slot)
{
    return v->values + (long)slot * v->width;
}

/* Adds the gradient of the sum of weights_i Phi_i, by c and by a. Above a's diagonal it leaves
 * numbers without meaning. */
void add_stage_gradient(double *by_c, double *by_a, const stage_table *v, int slot,
                        const double *weights);

#endif
