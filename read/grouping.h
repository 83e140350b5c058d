/* The steps of find_groups(). */
#ifndef READ_GROUPING_H
#define READ_GROUPING_H

#include "read/methods.h"

enum { NEIGHBOURS = 7 };

typedef struct {
    listing *list;
    naming *given;
    items all;
    map tags;  /* of the matrices: each start and end of a name that is not its role */
    map words; /* by block: the first letters of the vectors before its first matrix */
    int matrix_count;
} grouping;

/* That the user gave the array, or ROLE_OPEN. */
int role_of(const grouping *s, const array *a);

/* matrices.c: sets `found` for the arrays that are a method's matrix. */
void find_matrices(grouping *s);

/* attach.c: gives every other array to the group that it most likely belongs to. */
void attach_vectors(grouping *s);

#endif
