/* The plot of a stability region. */
#ifndef OUTPUT_REGION_H
#define OUTPUT_REGION_H

#include "rkpar.h"

/* As rkpar_plot_stability(), with `caption` before the title. */
rkpar_status plot_region(const char *path, const rkpar_tableau *source, const char *slack,
                         const char *caption, rkpar_error *error);

#endif
