/* Results on mpfr_t are computed in a wide exponent range, and go back into the caller's own. */
#ifndef BASE_RANGE_H
#define BASE_RANGE_H

#include "base/error.h"
#include "base/guest.h"

/* RKPAR_LIMIT if a value would overflow or underflow there. `values` may be NULL. */
static inline rkpar_status check_fit(const host_state *host, mpfr_t *values, long count,
                                     rkpar_error *error)
{
    for (long i = 0; values && i < count; i++) {
        if (!mpfr_regular_p(values[i]))
            continue;
        const mpfr_exp_t exponent = mpfr_get_exp(values[i]);
        if (exponent < host->emin || exponent > host->emax)
            return FAIL(
                error, RKPAR_LIMIT,
                "a result has the exponent %ld, outside MPFR's present range of %ld to %ld; "
                "widen that with mpfr_set_emin() and mpfr_set_emax()",
                (long)exponent, (long)host->emin, (long)host->emax);
    }
    return RKPAR_OK;
}

#endif
