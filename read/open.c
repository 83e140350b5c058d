/* SOURCE on the command line: a scheme's name, a file, or standard input. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "schemes/scheme.h"
#include "tableau/source.h"

static rkpar_status read_stream(rkpar_tableau **result, FILE *stream, const char *names,
                                rkpar_error *error)
{
    text bytes = {0};
    /* A little past the limit is enough to be refused, also from a stream without end. */
    put_stream(&bytes, stream, RKPAR_MAX_FILE_BYTES);
    const rkpar_status status = ferror(stream)
                                    ? FAIL(error, RKPAR_SYSTEM, "%s", strerror(errno))
                                    : rkpar_read(result, bytes.chars, bytes.length, names, error);
    free(bytes.chars);
    return status;
}

static rkpar_status not_found(const char *source, rkpar_error *error)
{
    if (errno != ENOENT)
        return FAIL(error, RKPAR_SYSTEM, "cannot read %s: %s", excerpt_of(source).chars,
                    strerror(errno));
    char *valid = valid_names();
    set_message(error, "'%s' is neither a file nor a scheme; the schemes are %s",
                excerpt_of(source).chars, valid);
    free(valid);
    return RKPAR_INVALID;
}

rkpar_status rkpar_open(rkpar_tableau **result, const char *source, const char *names,
                        rkpar_error *error)
{
    AS_GUEST;
    *result = NULL;
    if (is_scheme_name(source))
        return names ? FAIL(error, RKPAR_INVALID, "--names is for files, and %s is a scheme",
                            excerpt_of(source).chars)
                     : rkpar_scheme(result, source, error);
    const bool piped = strcmp(source, "-") == 0;
    FILE *stream = piped ? stdin : fopen(source, "rb");
    if (!stream)
        return not_found(source, error);
    rkpar_error cause;
    const rkpar_status status = read_stream(result, stream, names, &cause);
    if (!piped)
        (void)fclose(stream);
    if (status == RKPAR_OK)
        (*result)->origin = copy_string(source);
    else
        set_message(error, "%s: %s", piped ? "standard input" : excerpt_of(source).chars,
                    cause.message);
    return status;
}
