/* Where a descent begins. Every choice comes from the start's own stream of random numbers. */
#ifndef DESIGN_START_H
#define DESIGN_START_H

#include <stdint.h>

#include "design/point.h"

typedef struct {
    uint64_t state;
} dice;

dice dice_for(uint64_t seed, uint64_t start);

/* In [0, 1). */
double roll(dice *d);

/* Bell-shaped, with a deviation of 1. */
double jitter(dice *d);

/* A structure that suits the order, and entries that are roughly those of a method. */
void random_point(point *p, const request *asked, dice *d);

/* Moves a point far enough to leave its valley, sometimes. */
void shake_point(point *p, const request *asked, dice *d);

/* The tableau's entries and the structure that they show, with stages added or left out to fit the
 * request. A first-order method is applied to the system for y and y'. */
rkpar_status point_from(point *p, const rkpar_tableau *source, const request *asked,
                        rkpar_error *error);

#endif
