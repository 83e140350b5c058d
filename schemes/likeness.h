/* A tableau beside a built-in one, entry by entry. */
#ifndef SCHEMES_LIKENESS_H
#define SCHEMES_LIKENESS_H

#include "tableau/source.h"

typedef struct {
    int own, theirs; /* indices, in the copy and in the original */
} entry_pair;

typedef struct {
    int compared; /* entries that are not zero in both; 0 if the two cannot be compared */
    int count;
    entry_pair *differing; /* the caller frees it */
    bool swapped;
    unsigned own_parts;
    unsigned mirrored_parts; /* of those, the ones that only turn the sign of the error estimate */
    int digits;              /* to which the others agree; 0 for all that were looked at */
} comparison;

/* A copy may lack a stage, or have up to a third more, as DOP853 has with its dense output. */
static inline bool may_be_copy(int stages, int original)
{
    return stages >= original - 1 && (stages <= original + 1 || 3 * stages <= 4 * original);
}

/* With `swapped`, the copy's main weights stand beside the original's embedded ones. */
comparison compare_tableaux(const rkpar_tableau *copy, const rkpar_tableau *original, bool swapped);

#endif
