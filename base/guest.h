/* The library runs inside other programs: it needs nothing of their MPFR or floating-point state,
 * and leaves it as it was. */
#ifndef BASE_GUEST_H
#define BASE_GUEST_H

#include <fenv.h>

#include "rkpar.h"

typedef struct {
    mpfr_exp_t emin, emax;
    mpfr_flags_t flags;
    fenv_t environment;
} host_state;

/* Widens this thread's exponent range to at least MPFR's default, sets rounding to nearest without
 * traps, and returns what was there. */
host_state host_state_enter(void);
void host_state_restore(const host_state *saved);

/* The first statement of a public function that computes. It holds until the function returns. */
#define AS_GUEST                                                                                   \
    __attribute__((cleanup(host_state_restore), unused)) const host_state host = host_state_enter()

/* Fills `out` from a caller's options that begin with their size, and may be NULL or come from an
 * earlier or later release. Members that the caller lacks become zero; unknown ones must be. */
rkpar_status read_sized_options(void *out, size_t size, const void *given, rkpar_error *error);

#endif
