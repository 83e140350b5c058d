/* What the parts of a survey share. */
#ifndef VERIFY_INSPECTION_H
#define VERIFY_INSPECTION_H

#include "verify/survey.h"

typedef struct {
    survey *result;
    arith *k;    /* of balls */
    double unit; /* the level of their unit of rounding */
    tableau t;
} inspection;

/* Sets `fsal`, `symplectic` and what the survey says of the error estimate and of dense output. */
void survey_traits(const inspection *in);

#endif
