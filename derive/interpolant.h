/* Dense output: weights that are polynomials in theta, with which y and y' have a local error of
 * O(h^p) in a method of order p, as the steps have a global one. y' is the derivative of y, and
 * both join the next step's, as y'' does too.
 *
 * A plan holds every choice, exactly. Following it takes only + - * /, in any arithmetic. */
#ifndef DERIVE_INTERPOLANT_H
#define DERIVE_INTERPOLANT_H

#include "derive/basis.h"

/* Added stages lie at multiples of 1 / NODE_GRID. It is a prime, so that they seldom coincide with
 * the tableau's own. */
enum { NODE_GRID = 41, AMOUNT_GRID = 1000 };

/* It takes its y from the best interpolant that the stages before it allow. */
typedef struct {
    int node;
    char special[NODE_SIZE]; /* unless empty, the abscissa in place of the node */
    basis from;
} added_stage;

typedef struct {
    frame step;
    unsigned assumed;
    forest all;
    int count;
    added_stage added[MOST_ADDED];
    basis last; /* on all stages */

    /* Where the conditions leave weights free: how much, in units of 1 / AMOUNT_GRID, of each null
     * vector times each bubble (see set_bubble()) is added. */
    int bubbles;
    int *amounts;

    bool *zero; /* entries that cancel, which no interval could show; may be NULL */
} dense_plan;

/* The method with the stages of the frame and the added ones. */
tableau with_added_stages(arith *k, const tableau *own, const dense_plan *plan);

/* The same with one stage more. */
tableau with_added_stage(arith *k, const tableau *t, const dense_plan *plan, int which);

/* Of the weights for y. */
int dense_degree(const dense_plan *plan);

/* For each stage of `whole`, the coefficients of theta^0 up to that degree in its weight for y. */
num *dense_weights(arith *k, const tableau *whole, const dense_plan *plan);

/* Sets the 7 + m coefficients of theta^3 (1 - theta)^3 (2 theta - 1)^m. A multiple of it changes
 * nothing at the ends of a step. */
void set_bubble(int64_t *coefficients, int m);

layout dense_layout(layout own, const dense_plan *plan);

/* The tableau `own`, of its kind, with dense parts. `whole` is it with the added stages. */
tableau dense_tableau(arith *k, const tableau *own, const tableau *whole, const dense_plan *plan);

#endif
