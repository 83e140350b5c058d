/* The orders of dispersion and dissipation, from the first terms of the errors in phase and in
 * amplitude that do not vanish. With H the step times the frequency, order q means O(H^(q+1)). */
#ifndef VERIFY_PHASE_H
#define VERIFY_PHASE_H

#include "verify/amplification.h"

typedef struct {
    int order;
    bool at_least; /* the entries' uncertainty hides whether it is higher */
} error_order;

error_order dispersion_order(arith *k, const amplification *r);

/* -1 if there is none. */
error_order dissipation_order(arith *k, const amplification *r);

#endif
