/* Stability of a tableau whose entries are known to some digits only. The rule is that of
 * verify/rule.h: a point is stable, or unstable, if it is so for all entries within their
 * uncertainty, and otherwise it cannot be told. */
#ifndef VERIFY_DOUBT_H
#define VERIFY_DOUBT_H

#include "verify/amplification.h"
#include "verify/stretches.h"

typedef struct {
    stretches found; /* each end has the digits that the entries support, up to those asked for */
    bool lost_term;  /* the term that decides stability near 0 may vanish, and was taken for zero */
    char *farthest;  /* unless NULL, the first end is only known to lie between found's and this */
} uncertain_stretches;

/* `sharp` are the polynomials of the entries as written, and `blurred` those of the intervals. */
uncertain_stretches find_uncertain_stretches(arith *k, const polynomial *sharp,
                                             const polynomial *blurred, int count,
                                             root_request wanted, knowledge known);

#endif
