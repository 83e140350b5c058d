/* Which entries a tableau has. They stand in one row, so that code can treat them alike by their
 * index: c, the strict lower triangle of a, b, bp, bhat and bphat, for which there is always room;
 * then the parts of its kind; then those of its dense output. */
#ifndef TABLEAU_LAYOUT_H
#define TABLEAU_LAYOUT_H

#include "rkpar.h"

enum { PART_COUNT = RKPAR_BP_DENSE + 1 };

/* {.stages = s} is a plain method for y'' = f(x, y). */
typedef struct {
    rkpar_kind kind;
    int stages;

    /* A splitting has a kick a stage, and drifts between them and perhaps at either end. */
    int drifts;
    bool kick_first;

    /* Dense output: b_dense and bp_dense have a row a stage, with the coefficients of theta,
     * theta^2, ... Its own stages follow the others, so row i of a_dense has stages + i entries. A
     * general method cannot have such stages. */
    int dense_stages;
    int b_degree, bp_degree; /* 0 without such weights */
} layout;

/* A vector's index is its row. */
typedef struct {
    rkpar_part part;
    int row, column;
} place;

/* Rows of a matrix, or entries of a vector; 0 for a part that the layout has no room for. */
int part_rows(layout shape, rkpar_part part);

/* 1 for a vector. */
int part_columns(layout shape, rkpar_part part, int row);

bool is_matrix(rkpar_part part);

/* The index of the first entry of a part that follows bphat; with PART_COUNT, the end. */
int later_part_start(layout shape, int part);

int later_index_of(layout shape, rkpar_part part, int row, int column);

static inline int index_of(layout shape, rkpar_part part, int row, int column)
{
    if (part == RKPAR_C)
        return row;
    if (part == RKPAR_A)
        return shape.stages + row * (row - 1) / 2 + column;
    if (part > RKPAR_A)
        return later_index_of(shape, part, row, column);
    return shape.stages * (shape.stages + 1) / 2 + (int)part * shape.stages + row;
}

static inline bool has_dense(layout shape)
{
    return shape.b_degree > 0 || shape.bp_degree > 0;
}

static inline int entry_count(layout shape)
{
    if (shape.kind == RKPAR_RKN && !has_dense(shape))
        return index_of(shape, RKPAR_BPHAT, shape.stages, 0);
    return later_part_start(shape, PART_COUNT);
}

/* The entries that remain keep their indices. */
static inline layout without_dense(layout shape)
{
    shape.dense_stages = shape.b_degree = shape.bp_degree = 0;
    return shape;
}

place place_of(layout shape, int index);

/* "a[4][2]" or "bp[3]", for the caller to free. */
char *entry_name(layout shape, int index);

/* Whether the kind's step is that for y'' = f(x, y). */
static inline bool is_special(rkpar_kind kind)
{
    return kind == RKPAR_RKN || kind == RKPAR_SPLITTING;
}

static inline bool is_dense(rkpar_part part)
{
    return part >= RKPAR_C_DENSE;
}

static inline bool is_embedded(rkpar_part part)
{
    return part == RKPAR_BHAT || part == RKPAR_BPHAT;
}

static inline bool is_for_y(rkpar_part part)
{
    return part == RKPAR_B || part == RKPAR_BHAT || part == RKPAR_B_DENSE;
}

/* Whether the weights are multiplied by h^2, as those for y are in all but a first-order method. */
static inline bool integrates_twice(rkpar_kind kind, rkpar_part part)
{
    return is_for_y(part) && kind != RKPAR_RK;
}

#endif
