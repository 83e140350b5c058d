/* The Gauss-Radau rule on [0, 1] whose first node is 0: equation (2.4) of the report. */
#ifndef RADAU_RADAU_H
#define RADAU_RADAU_H

#include "number/number.h"

/* The n nodes in ascending order and, unless NULL, their weights. Exact for n <= 5. */
void radau_rule(arith *k, num *nodes, num *weights, int n);

#endif
