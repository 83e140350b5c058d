/* All that has an order in a tableau, as vectors of weights for the evaluator. Dense output has one
 * for each power of theta: that of a condition's own order must meet it, and the others give 0. */
#ifndef VERIFY_FORMULAS_H
#define VERIFY_FORMULAS_H

#include "verify/conditions.h"
#include "verify/survey.h"

enum { MAX_FORMULAS = RKPAR_WEIGHT_VECTORS + 2 * (RKPAR_MAX_DENSE_DEGREE + 1) };

typedef struct {
    int first[SURVEYED + 1]; /* a slot's formulas end where the next one's begin */
    formula items[MAX_FORMULAS];
} formula_set;

/* The evaluator must be that of with_dense_stages(t). */
void gather_formulas(formula_set *set, const evaluator *e, const tableau *t);

/* The tree's residual for each formula of the wanted slots. */
void formula_residuals(evaluator *e, num *out, const formula_set *set, int index,
                       const bool *wanted);

/* The power of theta whose coefficients the formula has; 0 for ordinary weights. */
static inline int power_of_formula(const formula_set *set, int slot, int f)
{
    return slot < RKPAR_WEIGHT_VECTORS ? 0 : f - set->first[slot] + 1;
}

#endif
