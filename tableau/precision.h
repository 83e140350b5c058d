/* How well a tableau's entries are known, from how they are written. Sizes that may lie below any
 * double are levels: their logarithms to base 10. */
#ifndef TABLEAU_PRECISION_H
#define TABLEAU_PRECISION_H

#include "rkpar.h"

/* Whether the entries come from formulas, and so are exactly what was meant. */
bool is_computed(const rkpar_tableau *source);

/* How finely the decimals are typically written; all zero when none of them looks rounded. */
typedef struct {
    int digits, places;
} written_precision;

written_precision precision_of(const rkpar_tableau *source);

/* For each entry, the level of its last digit if it may have been rounded, and otherwise -inf. The
 * caller frees it. */
double *rounding_levels(const rkpar_tableau *source);

#endif
