/* SOURCE on the command line: a scheme's name, a file, or standard input. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "read/file.h"
#include "schemes/scheme.h"

static rkpar_status read_stream(rkpar_file **file, FILE *stream, const rkpar_read_options *options,
                                rkpar_error *error)
{
    text bytes = {0};
    /* A little past the limit is enough to be refused, also from a stream without end. */
    put_stream(&bytes, stream, RKPAR_MAX_FILE_BYTES);
    const rkpar_status status =
        ferror(stream) ? FAIL(error, RKPAR_SYSTEM, "%s", strerror(errno))
                       : rkpar_file_read(file, bytes.chars, bytes.length, options, error);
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

static rkpar_status open_scheme(rkpar_file **file, const char *name,
                                const rkpar_read_options *given, rkpar_error *error)
{
    rkpar_read_options options;
    rkpar_status status = read_sized_options(&options, sizeof options, given, error);
    if (status != RKPAR_OK)
        return status;
    if (options.names || options.method || options.first_line || options.last_line)
        return FAIL(error, RKPAR_INVALID, "--%s is for files, and %s is a scheme",
                    options.names    ? "names"
                    : options.method ? "method"
                                     : "lines",
                    excerpt_of(name).chars);
    method m = {0};
    status = rkpar_scheme(&m.tableau, name, error);
    if (status != RKPAR_OK)
        return status;
    rkpar_file *made = *file = allocate(1, sizeof *made);
    m.name = rkpar_name(m.tableau);
    APPEND(&made->memory, made->found.items, made->found.count, m);
    publish_methods(made);
    return RKPAR_OK;
}

/* Records how the command line gives this method again. */
static void set_origin(const method *m, const rkpar_file *file)
{
    for (int i = 0; i < m->variant_count; i++)
        set_origin(&m->variants[i], file);
    if (!m->tableau)
        return;
    const rkpar_read_options *options = &file->options;
    char **word = m->tableau->origin_flags = allocate(5, sizeof(char *));
    m->tableau->origin = copy_string(file->path);
    if (options->method || file->found.count > 1) {
        *word++ = copy_string("--method");
        *word++ = copy_string(options->method ? options->method : m->name);
    }
    if (options->first_line || options->last_line) {
        *word++ = copy_string("--lines");
        *word = formatted("%.0d:%.0d", options->first_line, options->last_line);
    }
}

rkpar_status rkpar_file_open(rkpar_file **file, const char *source,
                             const rkpar_read_options *options, rkpar_error *error)
{
    AS_GUEST;
    *file = NULL;
    if (is_scheme_name(source))
        return open_scheme(file, source, options, error);
    const bool piped = strcmp(source, "-") == 0;
    FILE *stream = piped ? stdin : fopen(source, "rb");
    if (!stream)
        return not_found(source, error);
    rkpar_error cause;
    const rkpar_status status = read_stream(file, stream, options, &cause);
    if (!piped)
        (void)fclose(stream);
    if (status != RKPAR_OK)
        return FAIL(error, status, "%s: %s", piped ? "standard input" : excerpt_of(source).chars,
                    cause.message);
    (*file)->path = copy_string(source);
    for (int i = 0; i < (*file)->found.count; i++)
        set_origin(&(*file)->found.items[i], *file);
    return RKPAR_OK;
}

/* Takes the one tableau out of the file, and frees the rest. */
static rkpar_status take_only(rkpar_tableau **result, rkpar_file *file, rkpar_error *error)
{
    const rkpar_method *only;
    const rkpar_status status = rkpar_file_only(&only, file, error);
    if (status == RKPAR_OK) {
        *result = file->found.items->tableau;
        file->found.items->tableau = NULL;
    }
    rkpar_file_free(file);
    return status;
}

rkpar_status rkpar_open_with(rkpar_tableau **result, const char *source,
                             const rkpar_read_options *options, rkpar_error *error)
{
    *result = NULL;
    rkpar_file *file;
    const rkpar_status status = rkpar_file_open(&file, source, options, error);
    return status == RKPAR_OK ? take_only(result, file, error) : status;
}

rkpar_status rkpar_open(rkpar_tableau **result, const char *source, const char *names,
                        rkpar_error *error)
{
    return rkpar_open_with(result, source, &(rkpar_read_options){sizeof(rkpar_read_options), names},
                           error);
}

rkpar_status rkpar_read(rkpar_tableau **result, const char *bytes, size_t length, const char *names,
                        rkpar_error *error)
{
    *result = NULL;
    rkpar_file *file;
    const rkpar_read_options options = {sizeof options, names};
    const rkpar_status status = rkpar_file_read(&file, bytes, length, &options, error);
    return status == RKPAR_OK ? take_only(result, file, error) : status;
}
