/* The non-zero nodes of the n-point rule are the zeros of q(x) = 2F1(1 - n, n + 1; 2; x), a Jacobi
 * polynomial moved to [0, 1]. */
#ifndef RADAU_ZEROS_H
#define RADAU_ZEROS_H

#include "number/number.h"

/* The n - 1 zeros as doubles, ascending, for the caller to free; NULL if LAPACK fails. */
double *radau_estimates(int n);

/* Encloses the zero near `estimate`, and q' there, at the precision of `zero`. True only when the
 * interval is proven to hold exactly one zero. */
bool radau_enclose_zero(mpfi_ptr zero, mpfi_ptr slope, int n, double estimate);

#endif
