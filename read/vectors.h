/* A file's vectors in doubles, and how well one would serve as weights. */
#ifndef READ_VECTORS_H
#define READ_VECTORS_H

#include "read/arrays.h"
#include "read/naming.h"

enum { MOMENTS = 3 };

/* Loose enough for a table of four digits. */
#define NEARLY 1e-3

/* An array, or a row or column of one. */
typedef struct {
    array *of;
    const char *name;
    int length;         /* its indices are below this; those of a list start at 0 */
    int count;          /* of the entries that are given */
    const slot **cells; /* NULL where none is */
    double *values;     /* 0 there, and for what is no number */
    bool is_list;
    int place;   /* among rows that have no names, from 1 */
    int role;    /* that the user gave it, or ROLE_OPEN */
    bool is_own; /* it stands with the matrix, and not just near it */
    bool is_used;
} vector;

typedef struct {
    int count;
    vector **items;
} vectors;

/* With room for `length` entries. */
vector *new_vector(store *memory, array *of, const char *name, int length);
void set_element(vector *v, int index, const slot *entry);

double sum_of(const vector *v);

/* The array itself, or the rows or columns of a matrix that has few; none if it is too long. */
vectors vectors_in(listing *list, array *a, naming *given);

/* The stages, and the abscissas that a vector is measured with: the file's, and those that the row
 * sums give, since either may hold a mistake. One more stage, at c = 1, is the next step's first.
 */
typedef struct {
    rkpar_kind kind;
    int stages;
    int offset;   /* from an index to a stage, in arrays whose indices are written */
    bool is_list; /* the matrix is, so it says little about that */
    double nodes[2][LONGEST_SIDE];
} quadrature;

/* The offset that the vector has unless the data show another. */
int usual_offset(const quadrature *q, const vector *v);

/* Index i belongs to stage i + offset. False if something other than zero falls outside. */
bool align(double *out, const vector *v, int offset, int stages);

/* How many of the first MOMENTS conditions the weights meet in this role; or 2, if they would meet
 * all but for one entry. */
int fitness(const quadrature *q, const double *weights, int role);

/* Whether they would meet the first two conditions but for one entry, as a low order might. */
bool is_one_off(const quadrature *q, const double *weights, int role);

/* Whether they integrate up to a point inside the step, as weights for a midpoint value do. */
bool ends_inside_step(const quadrature *q, const double *weights);

/* How far their sum is from the role's. */
double sum_miss(const quadrature *q, const double *weights, int role);

typedef struct {
    int offset;
    int fitness; /* in the best role; -1 if the vector does not fit among the stages */
    bool is_difference;
    bool sums; /* as that role asks */
} placement;

placement place_weights(const quadrature *q, const vector *v);

/* The order that quadrature allows the weights, if need be with one entry put right. */
int quadrature_order(bool *needs_change, const quadrature *q, const double *weights,
                     rkpar_part part, double resolution);

/* How finely the vector is written: what a condition may miss by. */
double resolution_of(const vector *v);

/* The name without what it shares with another, such as a method's name in front. */
const char *role_word(store *memory, const char *name, const char *other);

/* Whether such a word says that the array is no part of the step itself. */
bool is_something_else(const char *word);

#endif
