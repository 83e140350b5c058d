/* What every derivation first learns about a tableau for y'' = f(x, y). */
#ifndef DERIVE_STUDY_H
#define DERIVE_STUDY_H

#include "tableau/source.h"
#include "verify/conditions.h"

/* Choices are made on numbers of this many bits. Of those, what is below NEGLIGIBLE is zero. */
enum { STUDY_BITS = 448 };
#define NEGLIGIBLE 1e-100

/* The stages that an adaptive step knows: the tableau's own, then f at the new point and f at the
 * old one, unless those are among them. */
typedef struct {
    int stages;
    int start, end; /* which stages those two are */
} frame;

typedef struct {
    arith *k;
    tableau own;    /* without dense parts */
    tableau framed; /* with the stages of `step` */
    frame step;
    int order;                        /* the lower of those for y and y' */
    int orders[RKPAR_WEIGHT_VECTORS]; /* -1 without such weights */
    unsigned assumed;                 /* row sums that hold */
    forest all;                       /* up to order + 1 */

    /* Both are 0 unless the entries are rounded. */
    double blur;   /* the relative change in the entries that explains the residuals */
    double defect; /* the relative error that these cause, however small the steps */

    /* A quantity is told from zero when it is this many times its uncertainty, which an elimination
     * makes grow. */
    double significance;
} study;

/* Close it whatever the outcome. */
rkpar_status study_open(study *s, const rkpar_tableau *source, rkpar_error *error);
void study_close(study *s);

/* The method with one more stage, which has no weight. */
tableau with_stage(arith *k, const tableau *t, num c, const num *new_row);

tableau framed(arith *k, const tableau *own, frame step);

/* The middle of x's interval, so that widths do not pile up from one result to the next. */
num centred(arith *k, num x);

/* Stage values of trees, and how much the rounding of the entries may have changed them. */
typedef struct {
    const study *s;
    tableau twin;
    evaluator plain, shaken;
} sampler;

/* For the trees up to `order`, on the study's tableau with any further stages. */
void sampler_start(sampler *from, const study *s, const tableau *t, int order);

/* Sets `out` to the tree's stage values, and returns their uncertainty, which is never 0. */
double sample_tree(const sampler *from, num *out, int index);

/* Whether w gives y' at theta, on every tree up to the order and as nearly as the entries are
 * known. With theta = 0, that is to vanish on them. */
bool meets_conditions(const sampler *from, const num *w, num theta, int order);

#endif
