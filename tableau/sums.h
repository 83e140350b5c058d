/* Whether short decimals are rounded or exact, as far as the simplest sums can tell. */
#ifndef TABLEAU_SUMS_H
#define TABLEAU_SUMS_H

#include "rkpar.h"

/* Whether sums in which the part stands miss by what `digits` digits explain, and `usual` do not.
 */
bool sums_show_rounding(const rkpar_tableau *source, rkpar_part part, int digits, int usual);

#endif
