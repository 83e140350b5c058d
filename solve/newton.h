/* Newton steps of least change: residuals in multiple precision, corrections in doubles. */
#ifndef SOLVE_NEWTON_H
#define SOLVE_NEWTON_H

#include "solve/fit.h"

/* Moves the `count` entries `movable` for as long as the level falls. Returns how uncertain they
 * are, as a level above that of the residuals. It tells f->progress how far it has come. */
double settle(fit *f, const int *movable, int count);

#endif
