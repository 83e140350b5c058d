/* What the subcommands print alike. */
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "gen/command.h"

int complain(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    (void)fflush(stdout);
    fputs("rkpar: ", stderr);
    vfprintf(stderr, format, values);
    fputs("\n", stderr);
    va_end(values);
    return EXIT_BAD_INPUT;
}

int conclude(rkpar_status status, const rkpar_error *error)
{
    if (status == RKPAR_OK)
        return EXIT_DONE;
    complain("%s", error->message);
    return status == RKPAR_FAILED ? EXIT_CHECK_FAILED : EXIT_BAD_INPUT;
}

void print_notes(const char *label, const char *lines)
{
    (void)fflush(stdout);
    while (lines && *lines) {
        const size_t length = strcspn(lines, "\n");
        fprintf(stderr, "rkpar: %s: %.*s\n", label, (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

static bool is_file(const char *path)
{
    return path && strcmp(path, "-") != 0;
}

rkpar_status deliver(const char *path, const char *contents, rkpar_error *error)
{
    if (is_file(path))
        return rkpar_save(path, contents, error);
    fputs(contents, stdout); /* main() looks for a failure */
    return RKPAR_OK;
}

rkpar_status deliver_revision(const char *path, const rkpar_revision *revision,
                              void (*print_account)(FILE *, const rkpar_revision *),
                              rkpar_error *error)
{
    char *contents;
    rkpar_status status = rkpar_write_verbatim(&contents, revision->tableau, error);
    if (status == RKPAR_OK)
        status = deliver(path, contents, error);
    free(contents);
    if (status == RKPAR_OK) {
        (void)fflush(stdout);
        if (print_account)
            print_account(is_file(path) ? stdout : stderr, revision);
        print_notes("warning", revision->warnings);
        if (format_of_file(path) && strcmp(format_of_file(path), "json") != 0)
            print_notes("warning", "the file holds JSON, whatever its name; rkpar gen turns that "
                                   "into the other formats");
    }
    return status;
}

void print_entry(FILE *stream, const rkpar_change *change)
{
    fputs(change->entry, stream);
    if (change->label && strcmp(change->label, change->entry) != 0)
        fprintf(stream, ", the file's %s", change->label);
}

void add_string(json_object *object, const char *key, const char *value)
{
    json_object_object_add(object, key, value ? json_object_new_string(value) : NULL);
}

void add_double(json_object *object, const char *key, double value)
{
    char digits[32];
    (void)snprintf(digits, sizeof digits, "%.10g", value);
    json_object_object_add(object, key,
                           isfinite(value) ? json_object_new_double_s(value, digits) : NULL);
}

void add_int(json_object *object, const char *key, long value)
{
    json_object_object_add(object, key, json_object_new_int64(value));
}

void add_bool(json_object *object, const char *key, bool value)
{
    json_object_object_add(object, key, json_object_new_boolean(value));
}

json_object *add_array(json_object *object, const char *key)
{
    json_object *array = json_object_new_array();
    json_object_object_add(object, key, array);
    return array;
}

json_object *append_object(json_object *array)
{
    json_object *object = json_object_new_object();
    json_object_array_add(array, object);
    return object;
}

void print_json(json_object *object)
{
    const char *text = json_object_to_json_string_ext(
        object, JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED | JSON_C_TO_STRING_NOSLASHESCAPE);
    /* json-c passes on any bytes, and a file's name can hold any. */
    for (; *text; text += character_at(text).taken)
        fputs(character_at(text).utf8, stdout);
    putchar('\n');
    json_object_put(object);
}
