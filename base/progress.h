/* Telling the caller how far a long job has come. */
#ifndef BASE_PROGRESS_H
#define BASE_PROGRESS_H

#include "rkpar.h"

/* Only from the caller's own thread. `progress` may be NULL. */
static inline void report_progress(const rkpar_progress *progress, double fraction)
{
    if (progress && progress->report)
        progress->report(fraction, progress->context);
}

/* For a job that may start over. Starts as {progress}. */
typedef struct {
    const rkpar_progress *outer;
    double most;
} rising_progress;

/* A callback that passes on only what rises, and leaves 1 for the end. */
static inline void pass_on_rising(double fraction, void *context)
{
    rising_progress *state = context;
    if (fraction > state->most && fraction < 1) {
        state->most = fraction;
        report_progress(state->outer, fraction);
    }
}

#endif
