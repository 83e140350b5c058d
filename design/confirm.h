/* The search guesses in doubles. Only what passes here is a result. */
#ifndef DESIGN_CONFIRM_H
#define DESIGN_CONFIRM_H

#include "design/model.h"

/* Refines the point until its conditions hold to `digits` digits, and has the library's own checks
 * confirm all that was asked. Returns NULL if it falls short, and otherwise sets the method's
 * figures in `details`. */
rkpar_tableau *confirmed_tableau(rkpar_design_details *details, const point *p, const task *job,
                                 int digits);

#endif
