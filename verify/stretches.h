/* Where on the positive axis some polynomials are all at most zero. */
#ifndef VERIFY_STRETCHES_H
#define VERIFY_STRETCHES_H

#include "number/roots.h"

/* The first stretch is from 0 to ends[0], which is "0" if it is empty; the others are from ends[1]
 * to ends[2], and so on. The last end is "inf" if there is none. Starts as {0}. */
typedef struct {
    int count;
    char **ends;
    unsigned ended_by; /* a bit for each polynomial that is positive just beyond ends[0] */
} stretches;

/* The ends are correctly rounded. */
stretches find_stretches(arith *k, const polynomial *p, int count, root_request wanted);
void stretches_clear(stretches *found);

#endif
