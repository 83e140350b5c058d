#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void set_message(rkpar_error *error, const char *format, ...)
{
    if (!error)
        return;
    rkpar_error fresh;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
}
