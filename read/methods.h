/* Finding every method among a file's arrays. */
#ifndef READ_METHODS_H
#define READ_METHODS_H

#include "read/draft.h"

/* Starts as {0}. */
typedef struct {
    int count;
    method *items;     /* in the file's order */
    const char *notes; /* on arrays that are part of none, or NULL */
} methods;

/* `order` is the user's claim, or 0. */
void find_methods(methods *out, listing *list, naming *given, int order);

/* ---- groups.c ---- */

/* An array, and what is known of it. */
typedef struct {
    array *a;
    vectors parts;
    int block;           /* a stretch of one scope in which no name recurs */
    matrix_shape *found; /* if it is a method's matrix */
    bool is_evident;
    bool sums_to_nodes; /* as in a first-order method, or in ap */
    double preference;  /* for rows that sum to c, over c^2/2 */
    group *with;        /* the method that it is, or is nearest to */
} item;

typedef struct {
    int count;
    item *items;
} items;

/* Finds the matrices, and gives each the vectors that belong to it. A group's matrix is the item
 * whose `with->matrix` is its own array. */
items find_groups(listing *list, naming *given);

/* ---- titles.c ---- */

/* What a file's constants say about its methods. */
typedef struct {
    listing *list;
    map constants; /* by scope or prefix, and meaning */
    map anchors;   /* how many methods each scope has, and how many were asked about */
    int anchor_count;
} titles;

void titles_start(titles *t, listing *list);
void titles_clear(titles *t);

/* Every method is announced, and then asked about, in the file's order. */
void announce(titles *t, const array *anchor);
claims claims_for(titles *t, const array *anchor, int wanted, int *drift_first);

/* Gives each method a name of its own. */
void name_methods(methods *all, listing *list);

#endif
