/* From a computed value to the text that was most likely meant. */
#ifndef REPAIR_SLIPS_H
#define REPAIR_SLIPS_H

#include "tableau/source.h"

/* A value that is no slip, no copy of another entry and no simple fraction. */
enum { UNEXPLAINED = 3 };

typedef struct {
    int index;
    char *text;       /* NULL if the entry was right after all */
    const char *slip; /* NULL if none is recognised */
    int surprise;     /* the less, the likelier that this is what happened; 0 for a slip */
    bool vouched;     /* what was found stands in the last row and in b alike */
} edit;

/* `level` is the logarithm of the value's uncertainty. */
edit propose(const rkpar_tableau *file, int index, mpfr_srcptr value, double level);

/* Whether the text that was found is the proposed value, rounded to fewer digits or to a fraction.
 */
bool is_mere_rounding(const char *found, const char *proposed);

/* A fraction within 10^level of the value, and far closer than its size makes likely; or NULL. */
char *simple_fraction(mpfr_srcptr value, double level);

#endif
