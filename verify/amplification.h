/* Section 8: one step on y'' = d y multiplies (y, h y') by a matrix R(z), with z = h^2 d. For a
 * first-order method it is y' = d y with z = h d, and R(z) is a number. */
#ifndef VERIFY_AMPLIFICATION_H
#define VERIFY_AMPLIFICATION_H

#include "number/polynomial.h"
#include "tableau/source.h"

enum { HURWITZ_CONDITIONS = 3 };

/* What is known of a tableau beforehand. It fixes some coefficients, so that rounding noise in them
 * does not decide a sign. */
typedef struct {
    int order;
    bool symplectic; /* so P = 1 */
    bool inexact;    /* the entries stand for a method nearby */
    double noise;    /* then the level of the share by which they may be off, beyond their digits */
    int digits;      /* and about how many of those are good */
} knowledge;

rkpar_status knowledge_of(knowledge *known, const rkpar_tableau *source, rkpar_error *error);

typedef struct {
    /* S and P of (8.1). A first-order method has S = R and P = 0, for the eigenvalues R and 0. */
    polynomial trace, determinant;
    bool first_order;
    knowledge known;
} amplification;

amplification amplification_of(arith *k, const tableau *t, knowledge known);

/* The spectral radius at z = -x is at most `radius` where all three are <= 0. For radius 1 they are
 * (8.2) to (8.4). */
void hurwitz_polynomials(arith *k, polynomial *out, const amplification *r, num radius);

/* |R(i x)|^2 - radius^2, for a first-order method. */
polynomial imaginary_polynomial(arith *k, const amplification *r, num radius);

/* Whether x is zero; for an inexact tableau, whose entries are then intervals, whether it may be.
 */
bool may_vanish(arith *k, num x, knowledge known);

/* The coefficient of z^n in p[0] p[1] - p[2] p[3]; in doubles, zero if it is within the noise. */
num cancelling_coefficient(arith *k, const polynomial *p, int n);

/* The stability bound in doubles, for a family's tableau. */
double estimate_beta(arith *k, const tableau *t, int order);

/* The value of the option, or 0; singular if it is negative. */
num slack_value(arith *k, const char *slack);

#endif
