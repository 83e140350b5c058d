/* One start: from a point that is no method to the best method near it. */
#ifndef DESIGN_ATTEMPT_H
#define DESIGN_ATTEMPT_H

#include "design/model.h"
#include "design/start.h"

typedef struct {
    const task *job;
    dice luck;
    double to_beat; /* the best score so far: a start that falls far short of it is given up */
    bool warm;      /* the point is a method already, and is to stay in its valley */
    bool (*go_on)(void *context);
    void *context;
} attempt;

/* Leaves an infinite score unless it finds a point where the conditions and limits hold in doubles.
 * One that beats `to_beat` has an estimate. */
void run_attempt(point *p, attempt *a);

#endif
