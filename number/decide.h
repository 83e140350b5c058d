/* Running a computation until its answer is certain. */
#ifndef NUMBER_DECIDE_H
#define NUMBER_DECIDE_H

#include "number/number.h"

/* May run several times on one context, so it replaces what an earlier run left there. */
typedef void arith_job(arith *k, void *context);

/* Runs the job in intervals of somewhat more than `bits` bits, and raises the precision while it is
 * undecided. No precision settles a cancelled zero or a rounding tie, so the exact arithmetic gets
 * its turn after the first few attempts. A singular job is RKPAR_INVALID. */
rkpar_status decide(arith_job *job, void *context, mpfr_prec_t bits, rkpar_error *error);

/* Runs the job once in the exact arithmetic. */
rkpar_status decide_exactly(arith_job *job, void *context, rkpar_error *error);

/* Enough bits for this many decimal digits. */
static inline mpfr_prec_t bits_for(long digits)
{
    return digits * 3322 / 1000 + 1;
}

#endif
