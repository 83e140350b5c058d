/* Reporting a failure to the caller of the library. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "base/text.h"
#include "rkpar.h"

/* `error` may be NULL. The arguments may include its present message. */
PRINTF_LIKE(2, 3) void set_message(rkpar_error *error, const char *format, ...);

/* Sets the message and is worth `status`. A macro, so that analysers see the value. */
#define FAIL(error, status, ...) (set_message(error, __VA_ARGS__), (rkpar_status)(status))

/* RKPAR_INVALID, with a message, unless low <= value <= high. */
static inline rkpar_status check_range(const char *what, long value, long low, long high,
                                       rkpar_error *error)
{
    if (value >= low && value <= high)
        return RKPAR_OK;
    return FAIL(error, RKPAR_INVALID, "%s must be from %ld to %ld, not %ld", what, low, high,
                value);
}

#endif
