/* Names that hold their indices. */
#ifndef READ_FLAT_H
#define READ_FLAT_H

#include "read/arrays.h"

/* a21, a_2_1 or b3hat: a stem, digits, and perhaps an ending. */
typedef struct {
    const char *stem; /* with the ending */
    int digits;       /* of the first number */
    int numbers[2];   /* the second is -1 unless an underscore sets it apart */
} flat_name;

/* False for any other name. */
bool split_name(flat_name *out, store *memory, const char *name);

/* Makes arrays of the constants that have such names. */
void gather_flat_names(listing *list);

#endif
