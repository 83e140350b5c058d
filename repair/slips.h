/* From a computed value to the text that was most likely meant. */
#ifndef REPAIR_SLIPS_H
#define REPAIR_SLIPS_H

#include "tableau/source.h"

typedef struct {
    int index;
    char *text;       /* NULL if the entry was right after all */
    const char *slip; /* NULL if none is recognised */
    int surprise;     /* the less, the likelier that this is what happened */
} edit;

/* `level` is the logarithm of the value's uncertainty. */
edit propose(const rkpar_tableau *file, int index, mpfr_srcptr value, double level);

/* A fraction within 10^level of the value, and far closer than its size makes likely; or NULL. */
char *simple_fraction(mpfr_srcptr value, double level);

#endif
