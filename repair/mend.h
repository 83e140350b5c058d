/* The fewest edits that give a file the orders that are asked for. */
#ifndef REPAIR_MEND_H
#define REPAIR_MEND_H

#include "repair/mendings.h"

typedef struct {
    int order[RKPAR_WEIGHT_VECTORS];
    bool row_sums;
    /* The orders hold already, so only a change that gains several digits is a mending. */
    bool passing;
    int most_changes; /* for the blind search; what the rows show may be more */
    double effort;    /* operations for each size of mending */
} mend_goal;

/* Adds what it finds to `list`, if that is no larger than what is there. */
void mend(mendings *list, const rkpar_tableau *file, const mend_goal *goal);

#endif
