/* Mistakes in whole rows, as when part of a matrix is left over from another method. */
#ifndef REPAIR_BLOCKS_H
#define REPAIR_BLOCKS_H

#include "repair/search.h"

/* The runs of adjacent rows of a matrix, and the vectors of weights, that have at least `least`
 * entries and fit in a guess. The smallest come first. Returns how many; the caller frees them. */
int list_blocks(guess **blocks, const equations *system, int least);

/* The last stage of a first-same-as-last method has little weight, so the conditions do not fix a
 * whole row of it. Where its row of a is b, this asks that its row of ap be bp. */
void tie_last_stage(equations *system, const rkpar_tableau *file);

#endif
