/* The order conditions are linear in the weights: a row a tree, and a column a stage. Few rows are
 * independent. Which ones is decided once, at high precision; the equations can then be solved in
 * any arithmetic, without a test for zero. */
#ifndef DERIVE_BASIS_H
#define DERIVE_BASIS_H

#include "derive/study.h"

enum { MOST_ADDED = 40, MOST_COLUMNS = RKPAR_MAX_STAGES + 2 + MOST_ADDED };

/* The pivots of an elimination, in their order. */
typedef struct {
    int order; /* of the highest trees */
    int rank;
    int trees[MOST_COLUMNS], stages[MOST_COLUMNS];
    bool interpolates; /* the conditions can be met within the step too */
} basis;

/* For the study's tableau with any further stages. A row that only the rounding of the entries
 * keeps from depending on the others counts as dependent. */
basis basis_of(const study *s, const tableau *t, int order);

enum { NODE_DIGITS = 124, NODE_SIZE = NODE_DIGITS + 16 };

/* Where the conditions cannot be met throughout the step, those for y may be at single points. If
 * there is one, this writes it in decimal. It is seldom rational, so it suits no exact tableau. */
bool find_special_node(char node[NODE_SIZE], const study *s, const tableau *t, int order);

/* `count` vectors of weights, one after the other, that are zero but on the basis's stages. Vector
 * j has the sum right[r * count + j] on the basis's tree r. */
num *solve_on_basis(const evaluator *e, const basis *b, const num *right, int count);

/* A vector for each stage outside the basis, whose sum is zero on every tree. */
num *null_vectors(const evaluator *e, const basis *b);

#endif
