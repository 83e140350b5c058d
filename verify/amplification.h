/* Section 8: one step on y'' = d y multiplies (y, h y') by a matrix R(z), with z = h^2 d. */
#ifndef VERIFY_AMPLIFICATION_H
#define VERIFY_AMPLIFICATION_H

#include "number/polynomial.h"
#include "tableau/source.h"

enum { HURWITZ_CONDITIONS = 3 };

/* What is known of a tableau beforehand. It tells which coefficients vanish, so that rounding noise
 * in them does not decide a sign. */
typedef struct {
    int order;
    int digits; /* of its entries; 0 if they are exact */
} knowledge;

rkpar_status knowledge_of(knowledge *known, const rkpar_tableau *source, rkpar_error *error);

typedef struct {
    polynomial trace, determinant; /* S and P of (8.1) */
    knowledge known;
} amplification;

amplification amplification_of(arith *k, const tableau *t, knowledge known);

/* The spectral radius at z = -x is at most `radius` where all three are <= 0. For radius 1 they are
 * (8.2) to (8.4). They come stripped, so a first coefficient gives the sign just beyond 0. */
void hurwitz_polynomials(arith *k, polynomial *out, const amplification *r, num radius);

/* q, for a phase error of O(H^(q+1)) a step, with H^2 = -z. */
int dispersion_order(arith *k, const amplification *r);

/* The same for the error in amplitude; -1 if there is none. */
int dissipation_order(arith *k, const amplification *r);

/* The stability bound in doubles, for a family's tableau. */
double estimate_beta(arith *k, const tableau *t, int order);

/* The value of the option, or 0; singular if it is negative. */
num slack_value(arith *k, const char *slack);

#endif
