/* The Gauss-Radau rule on [0, 1] whose first node is 0: equation (2.4) of the report. */
#ifndef RADAU_RADAU_H
#define RADAU_RADAU_H

#include "number/number.h"

/* The n nodes in ascending order and, unless NULL, their weights. Exact for n <= 5. */
void radau_rule(arith *k, num *nodes, num *weights, int n);

/* The same, with the share of the nodes that is found. It starts from 0 in each call. */
void radau_rule_with(arith *k, num *nodes, num *weights, int n, const rkpar_progress *progress);

#endif
