/* A tableau in one arithmetic. */
#ifndef TABLEAU_TABLEAU_H
#define TABLEAU_TABLEAU_H

#include "number/number.h"
#include "tableau/layout.h"

typedef struct {
    layout shape;
    int stages; /* the same as shape.stages */
    bool has[RKPAR_WEIGHT_VECTORS];
    num *entries;
    num *c; /* the same as `entries` */
} tableau;

/* All zeros, with the main weights of its kind. */
static inline tableau tableau_new(arith *k, layout shape)
{
    num *entries = nums(k, entry_count(shape));
    return (tableau){shape,
                     shape.stages,
                     {[RKPAR_B] = true, [RKPAR_BP] = shape.kind != RKPAR_RK},
                     entries,
                     entries};
}

/* Row i of any part; for a vector, its entries from i on. */
static inline num *part_row(const tableau *t, rkpar_part part, int i)
{
    return t->entries + index_of(t->shape, part, i, 0);
}

/* Row i of a, with i entries. */
static inline num *row(const tableau *t, int i)
{
    return part_row(t, RKPAR_A, i);
}

static inline num *weights(const tableau *t, rkpar_part part)
{
    return part_row(t, part, 0);
}

/* What the sum over j of a_ij c_j^m is for a stage that is exact on polynomials of degree m. */
static inline num exact_moment(arith *k, num c, int m)
{
    return mul(k, power(k, c, m + 2), ratio(k, 1, (m + 1L) * (m + 2)));
}

/* What that sum is for row i. */
num row_moment(arith *k, const tableau *t, int i, int m);

/* Sets c, a, b and bp of a splitting from its drifts and kicks; leaves other kinds alone. */
void expand_splitting(arith *k, const tableau *t);

/* The tableau with the stages of its dense output as ordinary ones, on which its weights are zero,
 * and without dense parts. It shares its values with `t`. */
tableau with_dense_stages(arith *k, const tableau *t);

#endif
