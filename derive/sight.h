/* What an estimate h sum_i e_i f_i of the error in y' can see, beside what the method gets wrong.
 * docs/stepper.md explains the tests. */
#ifndef DERIVE_SIGHT_H
#define DERIVE_SIGHT_H

#include "derive/basis.h"

typedef struct {
    int stages, order;
    double c[MOST_COLUMNS], bp[MOST_COLUMNS];

    /* The abscissas cut the step, and whatever they reach outside it, into gaps. Of each: its
     * middle, and the method's largest error for a unit jump of f in it. */
    int gaps;
    double middle[MOST_COLUMNS + 1], jump_error[MOST_COLUMNS + 1];
    double widest_gap; /* within the step */

    double quadrature_error; /* for f = x^order / order! */
    double error_norm;
    double largest_weight; /* of bp, but at least 1 */
} blunders;

blunders blunders_of(const study *s);

/* The least factors by which e would have to grow to be as large as the method's error: for a jump
 * of f anywhere in the step, and for some power of x. They are infinite where it is blind. */
double jump_shortfall(const blunders *method, const double *e);
double quadrature_shortfall(const blunders *method, const double *e);

/* The same for a kink of f anywhere in the step, by the larger of two estimates. */
double kink_shortfall(const blunders *method, const double *e, const double *other);

/* The same for y'' = -y, by the estimates e for y' and e_y for y. The second counts for a
 * hundredth, since alone it lets the steps grow wherever it passes through zero. */
double linear_shortfall(const study *s, const num *e, const num *e_y);

/* The norm of the sums of e on the trees of one order, weighted like the error norm. */
double size_at_order(const study *s, const num *e, int order);

#endif
