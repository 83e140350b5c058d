/* The macros and arrays that the emitted integrator needs beyond the tableau's own. */
#ifndef OUTPUT_STEPPER_TABLES_H
#define OUTPUT_STEPPER_TABLES_H

#include "output/sheet.h"

/* Derives the error estimate and the dense output, and writes them. */
rkpar_status put_stepper_tables(text *out, const sheet *s, rkpar_error *error);

#endif
