/* What a row of a, or a vector of weights, says about its own mistakes. Its moments against powers
 * of c are linear in it and owe nothing to the other rows, so many wrong rows are no harder than
 * one. */
#ifndef REPAIR_ROWS_H
#define REPAIR_ROWS_H

#include "repair/search.h"

/* For each row that misses its sum, the fewest entries that account for it beyond coincidence:
 * their shifts are likely slips, or satisfy one more moment than they were fitted to. */
guess guess_from_rows(const fit *f);

#endif
