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

#endif
