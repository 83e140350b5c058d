/* The exact half of verification. */
#ifndef VERIFY_PROOF_H
#define VERIFY_PROOF_H

#include "verify/survey.h"

/* Proves, in exact arithmetic, the conditions that the survey found to hold, lowest order first.
 * Their findings become exact, and the first one that is not zero stops holding: then the survey's
 * order for those weights drops, and they are marked as refuted. `*field` is for the caller to
 * free. */
rkpar_status prove(survey *result, char **field, int *degree, rkpar_error *error);

#endif
