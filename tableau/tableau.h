/* A tableau in one arithmetic. Its entries stand in one row (c, the strict lower triangle of a,
 * then b, bp, bhat and bphat), so that code can treat them alike by their index. */
#ifndef TABLEAU_TABLEAU_H
#define TABLEAU_TABLEAU_H

#include "number/number.h"

typedef struct {
    int stages;
    bool has[RKPAR_WEIGHT_VECTORS];
    num *entries;
    num *c; /* the same as `entries` */
} tableau;

/* A vector's index is its row. */
typedef struct {
    rkpar_part part;
    int row, column;
} place;

static inline int entry_count(int stages)
{
    return stages * (stages - 1) / 2 + (1 + RKPAR_WEIGHT_VECTORS) * stages;
}

static inline int index_of(int stages, rkpar_part part, int row, int column)
{
    if (part == RKPAR_C)
        return row;
    if (part == RKPAR_A)
        return stages + row * (row - 1) / 2 + column;
    return stages * (stages + 1) / 2 + (int)part * stages + row;
}

place place_of(int stages, int index);

/* "a[4][2]" or "bp[3]", for the caller to free. */
char *entry_name(int stages, int index);

/* All zeros, with b and bp. */
static inline tableau tableau_new(arith *k, int stages)
{
    num *entries = nums(k, entry_count(stages));
    return (tableau){stages, {[RKPAR_B] = true, [RKPAR_BP] = true}, entries, entries};
}

/* Row i of a, with i entries. */
static inline num *row(const tableau *t, int i)
{
    return t->entries + index_of(t->stages, RKPAR_A, i, 0);
}

static inline num *weights(const tableau *t, rkpar_part part)
{
    return t->entries + index_of(t->stages, part, 0, 0);
}

static inline bool is_for_y(rkpar_part part)
{
    return part == RKPAR_B || part == RKPAR_BHAT;
}

static inline bool is_embedded(rkpar_part part)
{
    return part == RKPAR_BHAT || part == RKPAR_BPHAT;
}

/* What the sum over j of a_ij c_j^m is for a stage that is exact on polynomials of degree m. */
static inline num exact_moment(arith *k, num c, int m)
{
    return mul(k, power(k, c, m + 2), ratio(k, 1, (m + 1L) * (m + 2)));
}

/* What that sum is for row i. */
num row_moment(arith *k, const tableau *t, int i, int m);

#endif
