/* What only the exact arithmetic can do. */
#ifndef NUMBER_ALGEBRAIC_H
#define NUMBER_ALGEBRAIC_H

#include "number/number.h"

/* Says which real root is meant: locate(out, family, index) encloses it at the precision of `out`.
 * The root times `scale` must be an algebraic integer. */
typedef struct {
    void (*locate)(mpfi_ptr out, int family, int index);
    int family, index;
    long scale;
} root_locator;

/* Extends the field by a root of x^degree + lower[degree-1] x^(degree-1) + ... + lower[0].
 * A residual that comes out as zero is zero whatever the polynomial. That every zero does come out
 * so needs it irreducible, and the extension to hold no new square root of an old number. */
num adjoin_root(arith *k, const num *lower, int degree, const char *name, root_locator locator);

/* The field so far, such as "Q(sqrt(6))"; the caller frees it. */
char *field_name(const arith *k);
int field_degree(const arith *k);

/* "5/144" or "(6-sqrt(6))/10", for the caller to free; NULL when x has a degree above 2. */
char *closed_form(arith *k, num x);

#endif
