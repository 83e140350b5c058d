/* Lists of edits, and the public revision that is made of them. */
#ifndef REPAIR_MENDINGS_H
#define REPAIR_MENDINGS_H

#include "repair/slips.h"

enum { MAX_MENDINGS = 8 };

/* Both start as {0}. */
typedef struct {
    int count;
    edit *edits;  /* by index */
    double level; /* of the residuals that it leaves */
    int orders;   /* that it gives, added up over the weights */
    int failures; /* how many equations it puts right */
} mending;

typedef struct {
    int count;
    mending items[MAX_MENDINGS]; /* of one size, the likeliest first */
} mendings;

/* Takes the edit's text. It replaces an earlier edit of the same entry. */
void mending_add(mending *m, edit change);
void mending_clear(mending *m);

/* A copy of the file with the edits made. */
rkpar_tableau *mended_copy(const rkpar_tableau *file, const mending *m);

/* The orders of that copy, for the caller to free; NULL if they cannot be found. */
rkpar_verification *mended_orders(const rkpar_tableau *file, const mending *m);

/* Takes the mending, and keeps the smallest ones; of those, the ones that give the highest orders,
 * and then the ones that leave the least, down to `noise`. */
void mendings_offer(mendings *list, mending m, double noise);

/* Appends `later`, which mend what the first of `list` leaves, and clears them. */
void mendings_chain(mendings *list, mendings *later);
void mendings_clear(mendings *list);

/* How many entries the mendings change. */
static inline int mendings_size(const mendings *list)
{
    return list->count > 0 ? list->items[0].count : 0;
}

/* With all but the orders and warnings filled in. */
rkpar_revision *revision_new(const rkpar_tableau *file, const mendings *list);

#endif
