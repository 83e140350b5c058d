/* Doubles that carry their exact derivative in one direction. There is no square root. */
#ifndef NUMBER_DUAL_H
#define NUMBER_DUAL_H

#include "number/number.h"

arith *arith_dual(void);

num dual(arith *k, double value, double slope);
double slope_of(num x);

#endif
