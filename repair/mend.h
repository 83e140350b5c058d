/* The fewest edits that give a file the orders that are asked for. */
#ifndef REPAIR_MEND_H
#define REPAIR_MEND_H

#include "repair/mendings.h"

typedef struct {
    int order[RKPAR_WEIGHT_VECTORS];
    unsigned row_sums; /* A_SUMS and AP_SUMS */
    /* The orders hold already, so only a change that gains several digits is a mending. */
    bool passing;
    int most_changes; /* for the blind search; what the rows show may be more */
    double effort;    /* operations for each size of mending */
    bool blocks;      /* if that finds nothing, try whole rows */
    /* Called after each size of mending, unless NULL. */
    void (*step_done)(void *context);
    void *context;
} mend_goal;

/* Adds what it finds to `list`, if that is no larger than what is there. */
void mend(mendings *list, const rkpar_tableau *file, const mend_goal *goal);

#endif
