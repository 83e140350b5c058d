/* Further weights for a given tableau. Include rkpar.h, not this. */
#ifndef RKPAR_DERIVE_H
#define RKPAR_DERIVE_H

/* The same method for y'' = f(x, y), with dense output in place of any that it had:
 *
 *     y(x + theta h)  = y + theta h y' + h^2 sum_i b_i(theta) f_i        (RKPAR_B_DENSE)
 *     y'(x + theta h) = y' + h sum_i bp_i(theta) f_i                     (RKPAR_BP_DENSE)
 *
 * For a method of order p both have a local error of O(h^p) or less, and join the next step's. The
 * sums also run over the stages in RKPAR_C_DENSE and RKPAR_A_DENSE: f at the end of the step and at
 * its start, unless the method has these, and then those that the order requires.
 *
 * The weights are exact if the tableau is; otherwise they hold as well as its entries do. A method
 * of another kind is RKPAR_INVALID, and one that misses its claims RKPAR_FAILED. */
rkpar_status rkpar_add_dense(rkpar_tableau **result, const rkpar_tableau *source,
                             rkpar_error *error);

#endif
