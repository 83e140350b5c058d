/* The simplifying assumptions that a tableau was built on, as far as its digits show them. */
#ifndef SOLVE_STRUCTURE_H
#define SOLVE_STRUCTURE_H

#include "solve/equations.h"
#include "tableau/source.h"

/* Adds the relations that hold to a relative `tolerance`.
 *
 * Many conditions vanish to second order where these hold, so that Newton's method on the
 * conditions alone stalls at twice the digits that it began with. Users want them kept in any case:
 * a method should stay symplectic, symmetric or first-same-as-last. */
void add_structure(equations *system, const rkpar_tableau *file, const double *x, double tolerance);

#endif
