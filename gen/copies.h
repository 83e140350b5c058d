/* Mistakes that show only against the published method of which a file is a copy. The library's
 * verdict does not depend on the catalogue, so these are the command's. */
#ifndef GEN_COPIES_H
#define GEN_COPIES_H

#include "rkpar.h"

/* For a copy with entries that differ: the order of the published method, or 0, for each of the
 * copy's vectors of weights. False for any other. `likeness` may be NULL. */
bool published_orders(int *orders, const rkpar_likeness *likeness);

/* For a tableau that has passed: RKPAR_FAILED if the entries that differ cost it an order that it
 * does not claim, or, unless `digits` were asked for, many digits. */
rkpar_status judge_copy(const rkpar_verification *report, const rkpar_likeness *likeness,
                        int digits, rkpar_error *error);

/* The same from the tableau alone. It leaves any other fault to the library. */
rkpar_status check_copy(const rkpar_tableau *tableau, int digits, rkpar_error *error);

#endif
