/* Mistakes in which every number is right, but whole vectors stand in each other's place. */
#ifndef REPAIR_EXCHANGES_H
#define REPAIR_EXCHANGES_H

#include "repair/mendings.h"

/* If exchanging vectors of weights gives the file its claims, adds that mending and returns what
 * happened, in words, for the caller to free; otherwise NULL. */
char *exchange_weights(mendings *list, const rkpar_tableau *file);

/* If the splitting has a higher order with drift and kick exchanged, words that say
 * so, for the caller to free; otherwise NULL. `*reached` is the order that it would have. */
char *exchange_drift_and_kick(int *reached, const rkpar_tableau *file);

#endif
