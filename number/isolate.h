/* Real roots of a polynomial whose coefficients are enclosures. */
#ifndef NUMBER_ISOLATE_H
#define NUMBER_ISOLATE_H

#include "number/polynomial.h"

enum { HIGH_DEGREE = 40 };

/* Starts as {0}. */
typedef struct {
    int count;
    mpfi_t *ranges;
} interval_list;

void interval_list_clear(interval_list *list);

/* Appends an enclosure of each positive root of p, whose first and last coefficients are not zero.
 * Roots are told apart with `spare` bits, and then narrowed to about `bits` plus half of those.
 * With `first_only`, of the smallest alone. True only if every root is proven simple and none is
 * missed. */
bool enclose_positive_roots(interval_list *roots, arith *k, polynomial p, mpfr_prec_t bits,
                            mpfr_prec_t spare, bool first_only);

#endif
