/* Files that are written whole or not at all: a draft beside the target replaces it at the end.
 * Until then it has no name, so a process that is interrupted leaves nothing behind. */
#ifndef BASE_DRAFT_H
#define BASE_DRAFT_H

#include <stdio.h>

#include "rkpar.h"

typedef struct {
    FILE *stream;
    char *target;
    bool replaces; /* false for a device, a pipe or an open descriptor, which are written to */
} draft;

rkpar_status draft_open(draft *file, const char *path, rkpar_error *error);

/* Each closes the draft. Committing reports any write to the stream that failed. */
rkpar_status draft_commit(draft *file, rkpar_error *error);
void draft_discard(draft *file);

rkpar_status save_bytes(const char *path, const char *bytes, size_t length, rkpar_error *error);

#endif
