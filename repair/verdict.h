/* The whole verdict: the conditions, and then suspect entries. A suspect is guessed, but counts
 * only once verify/ has confirmed what changing it gains. */
#ifndef REPAIR_VERDICT_H
#define REPAIR_VERDICT_H

#include "verify/verify.h"

/* As rkpar_verify(), but residuals are resolved to `resolution` digits, the conditions are not
 * listed, and no suspects are sought in a tableau that has failed already. */
rkpar_status brief_verdict(rkpar_verification **report, const rkpar_tableau *source,
                           const rkpar_verify_options *options, int resolution, rkpar_error *error);

#endif
