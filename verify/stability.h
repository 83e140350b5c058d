/* Stability for the rest of the library. */
#ifndef VERIFY_STABILITY_H
#define VERIFY_STABILITY_H

#include "rkpar.h"

/* As rkpar_stability(), but without the intervals beyond the first gap. With many stages, those are
 * nearly all the work. */
rkpar_status find_bound(rkpar_stability_report **report, const rkpar_tableau *source,
                        const rkpar_stability_options *options, rkpar_error *error);

#endif
