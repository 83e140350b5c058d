/* PV: Vandermonde systems in O(n^2), after Bjorck and Pereyra, Math. Comp. 24 (1970), 893-903.
 * Both overwrite the right side with the solution. Coincident nodes make `k` singular. */
#ifndef VANDERMONDE_PV_H
#define VANDERMONDE_PV_H

#include "number/number.h"

/* Finds w with: the sum over j of w[j] nodes[j]^m is moments[m], for m < n. */
void pv_moments(arith *k, num *moments, const num *nodes, int n);

/* Finds p with: the sum over m of p[m] nodes[j]^m is values[j], for j < n. */
void pv_interpolate(arith *k, num *values, const num *nodes, int n);

#endif
