/* Repair for the rest of the library. */
#ifndef REPAIR_REPAIR_H
#define REPAIR_REPAIR_H

#include "verify/verify.h"

/* Operations for each size of mending. */
#define USUAL_EFFORT 4e8

typedef struct {
    int order, embedded_order; /* the claims, within their limits; 0 for none */
    double effort;
    bool convincing; /* late digits count as wrong only where a slip or the rest of the table shows
                        it */
    const rkpar_progress *progress;
} repair_request;

/* As rkpar_repair(). Whatever the status, `*explanation` is NULL or words on a mistake that is more
 * than single entries, for the caller to free. */
rkpar_status find_mending(rkpar_revision **revision, char **explanation, const rkpar_tableau *file,
                          const repair_request *request, rkpar_error *error);

#endif
