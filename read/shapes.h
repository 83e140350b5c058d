/* How an array holds a matrix: its packing, its orientation, where its indices start, and which
 * vector is c. Every way gets a score from the row sums and the weights, and the best wins. */
#ifndef READ_SHAPES_H
#define READ_SHAPES_H

#include "read/vectors.h"

typedef enum { NESTED, RECTANGLE, TRIANGLE_BY_ROWS, TRIANGLE_BY_COLUMNS, SUBDIAGONAL } packing;

typedef struct {
    packing packed;
    int width;  /* of a rectangle's rows; a triangle's longest row or column */
    int origin; /* the first of the indices as they are written */
    bool transposed;
    bool holds_nodes; /* in its first column */
    int first_stage;  /* of its first row: 1 if the empty row is left out */
} arrangement;

typedef struct {
    array *matrix;
    arrangement order;
    quadrature q;
    vector *nodes; /* NULL if they are in the matrix, or nowhere */
    int nodes_offset;
    int rows;         /* beyond q.stages, they are weights */
    int rows_fitting; /* their sums are what the nodes ask */
    int rows_missing;
    int best_weights;     /* the fitness of the best that are no difference */
    const slot *implicit; /* an entry that is not below the diagonal, or NULL */
    bool is_triangle;     /* of several entries, whatever the sums are */
    double score;
} matrix_shape;

/* False if the array can hold no matrix. `kind` is RKPAR_RK, RKPAR_RKN, or RKPAR_RKNG for either.
 */
bool find_shape_of(matrix_shape *best, store *memory, array *matrix, vectors near, rkpar_kind kind);

/* The best with the arrangement of `model`, whose matrix is written in the same way. */
bool find_shape_like(matrix_shape *best, store *memory, array *matrix, vectors near,
                     rkpar_kind kind, const matrix_shape *model);

/* Whether the sums show that this is a method's matrix. */
bool is_evident(const matrix_shape *found);

/* The stage and the column of an entry; the column of a node is -1. */
void place_cell(int *row, int *column, const array *matrix, arrangement order, const slot *entry);

/* A row of the matrix, by column. */
vector *row_vector(store *memory, const matrix_shape *found, int row);

/* Whether the vector is the abscissas of that matrix, by the row sums. */
bool fits_as_nodes(const matrix_shape *found, const vector *v);

/* Whether the file leaves a stage's abscissa unsaid, rather than zero. */
bool is_unsaid(const vector *nodes, int index);

#endif
