#include "base/guest.h"

#include <string.h>

#include "base/error.h"

enum { LARGEST_OPTIONS = 4096 };

host_state host_state_enter(void)
{
    host_state saved = {mpfr_get_emin(), mpfr_get_emax(), mpfr_flags_save()};
    fegetenv(&saved.environment);
    fesetenv(FE_DFL_ENV);
    if (saved.emin > MPFR_EMIN_DEFAULT)
        mpfr_set_emin(MPFR_EMIN_DEFAULT);
    if (saved.emax < MPFR_EMAX_DEFAULT)
        mpfr_set_emax(MPFR_EMAX_DEFAULT);
    return saved;
}

void host_state_restore(const host_state *saved)
{
    mpfr_set_emin(saved->emin);
    mpfr_set_emax(saved->emax);
    mpfr_flags_restore(saved->flags, MPFR_FLAGS_ALL);
    fesetenv(&saved->environment);
}

rkpar_status read_sized_options(void *out, size_t size, const void *given, rkpar_error *error)
{
    memset(out, 0, size);
    const size_t length = given ? *(const size_t *)given : sizeof(size_t);
    if (length < sizeof(size_t) || length > LARGEST_OPTIONS)
        return FAIL(error, RKPAR_INVALID, "set the options' `size` to sizeof the struct");
    for (size_t i = size; given && i < length; i++)
        if (((const char *)given)[i] != 0)
            return FAIL(error, RKPAR_INVALID,
                        "an option is set that rkpar %s does not know; use a later release",
                        RKPAR_VERSION);
    if (given)
        memcpy(out, given, length < size ? length : size);
    return RKPAR_OK;
}
