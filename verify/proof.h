/* The exact half of verification. */
#ifndef VERIFY_PROOF_H
#define VERIFY_PROOF_H

#include "verify/survey.h"

/* Proves, in exact arithmetic, the sums and the conditions that the survey did not find to fail,
 * lowest order first. Their findings become exact. At the first order with one that is not zero,
 * the survey's order for those weights drops. `*field` is for the caller to free. */
rkpar_status prove(survey *result, char **field, int *degree, rkpar_error *error);

#endif
