/* Why a tableau does not pass, in words. */
#ifndef VERIFY_FAILURE_H
#define VERIFY_FAILURE_H

#include "verify/survey.h"
#include "verify/verify.h"

/* The claim, or without one the order at which the weights have their sum; -1 without weights. */
int required_order(const rkpar_verification *report, const survey *result, int slot);

/* Sets `failure`, and in the details `undecided` and `digits_needed`. */
void find_failure(verification *whole, const survey *result, const rkpar_verify_options *options);

#endif
