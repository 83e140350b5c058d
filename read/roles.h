/* Which vector is which weights. The data decide, and names settle what the data cannot. */
#ifndef READ_ROLES_H
#define READ_ROLES_H

#include "read/shapes.h"

enum { MOST_CANDIDATES = 12 };

typedef struct {
    vector *v; /* NULL for none */
    int offset;
    int role;
    bool is_last_row; /* of the matrix, for want of other weights */
    bool is_hatted;   /* by its name */
    bool is_perfect;  /* it fits as it stands */
} weights_choice;

typedef struct {
    weights_choice parts[RKPAR_WEIGHT_VECTORS];
    int other_count; /* further embedded weights, which have no room beside the first */
    weights_choice others[MOST_CANDIDATES];
    const char *rival; /* why another casting is as good, or NULL */
    bool rival_swaps;  /* and it only exchanges main and embedded weights */
    bool by_place;     /* only the order of the rows has told those apart */
} casting;

/* Marks the vectors that get a role as used. */
rkpar_status cast_weights(casting *out, listing *list, const matrix_shape *found, vectors near,
                          rkpar_error *error);

/* Whether a role_word() is one that people give to weights. */
bool is_named_as_weights(const char *word);
/* Our integrator's estimate is derived from the tableau, and no part of it. */
bool is_stepper_estimate(const char *word);

#endif
