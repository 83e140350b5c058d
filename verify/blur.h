/* How far the uncertainty of a tableau's entries moves its amplification. */
#ifndef VERIFY_BLUR_H
#define VERIFY_BLUR_H

#include "verify/amplification.h"

/* Each coefficient as an interval that holds its value for all entries within their last digit and
 * the noise. `sharp` is the amplification of `t`, the entries as they are written. */
amplification blurred_amplification(arith *k, const rkpar_tableau *source, const tableau *t,
                                    const amplification *sharp);

#endif
