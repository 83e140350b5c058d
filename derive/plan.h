/* The choice of stages for dense output. */
#ifndef DERIVE_PLAN_H
#define DERIVE_PLAN_H

#include "derive/interpolant.h"

/* `value` gets the tableau that the plan gives, in the study's arithmetic; it has been verified. */
rkpar_status plan_dense(dense_plan **plan, tableau *value, const study *s, rkpar_error *error);
void plan_free(dense_plan *plan);

#endif
