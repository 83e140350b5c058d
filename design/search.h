/* Many starts, on all cores. They run in rounds, and each sees only what earlier rounds found, so
 * the outcome of the first n starts depends on neither the threads nor the starts that follow. */
#ifndef DESIGN_SEARCH_H
#define DESIGN_SEARCH_H

#include "design/model.h"

enum { ROUND = 32 };

/* Sets `best` to the best point that was confirmed, if details->best_start says that there is one.
 * `from` may be NULL. Of the options it takes the starts, the seed and the callback. */
void run_search(point *best, rkpar_design_details *details, const task *job, const point *from,
                const rkpar_design_options *options);

#endif
