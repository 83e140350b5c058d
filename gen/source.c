#include "gen/source.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_VALUE = 130, LAST_LINE = 100000000 };

const char *flag_called(const arguments *given, const char *name)
{
    for (int place = 0; place < MAX_FLAGS && given->command->flags[place].name; place++)
        if (strcmp(given->command->flags[place].name, name) == 0)
            return value_of(given, place);
    return NULL;
}

/* Returns what follows the digits, or NULL if they are no line. Without digits the line is 0. */
static const char *take_line(int *line, const char *c)
{
    const size_t digits = strspn(c, "0123456789");
    const long number = digits > 0 ? strtol(c, NULL, 10) : 0;
    *line = number < LAST_LINE ? (int)number : LAST_LINE;
    return digits > 0 && number == 0 ? NULL : c + digits;
}

rkpar_status open_file(rkpar_file **file, const arguments *given, rkpar_error *error)
{
    rkpar_read_options options = {sizeof options, flag_called(given, "names"),
                                  flag_called(given, "method")};
    const char *order = flag_called(given, "order");
    const char *lines = flag_called(given, "lines");
    if (order)
        (void)take_line(&options.order, order); /* the command has checked it */
    const char *colon = lines ? take_line(&options.first_line, lines) : NULL;
    const char *end = colon && *colon == ':' ? take_line(&options.last_line, colon + 1) : NULL;
    *file = NULL;
    if (lines && (!end || *end || strcmp(lines, ":") == 0)) {
        (void)snprintf(error->message, sizeof error->message,
                       "--lines needs FROM:TO, counted from 1, as in 10:42");
        return RKPAR_INVALID;
    }
    meter_start("reading");
    const rkpar_status status = rkpar_file_open(file, given->operand, &options, error);
    meter_end();
    return status;
}

rkpar_status open_method(rkpar_file **file, const rkpar_method **method, const arguments *given,
                         rkpar_error *error)
{
    *method = NULL;
    rkpar_status status = open_file(file, given, error);
    if (status == RKPAR_OK)
        status = rkpar_file_only(method, *file, error);
    if (status == RKPAR_OK)
        print_notes("read", rkpar_reading((*method)->tableau));
    return status;
}

void print_plainly(FILE *stream, const char *words)
{
    for (const char *c = words; *c; c++)
        fputc((unsigned char)*c < ' ' ? ' ' : *c, stream);
}

void print_notes_on(const char *label, const rkpar_method *method, const char *lines)
{
    char heading[200];
    (void)snprintf(heading, sizeof heading, "%s: %s", label, method->name);
    print_notes(heading, lines);
}

void print_place(FILE *stream, const arguments *given, const rkpar_method *method,
                 const rkpar_change *change)
{
    int line;
    int column;
    if (rkpar_locate(&line, &column, method, change->part, change->row, change->column)) {
        print_plainly(stream, given->operand);
        fprintf(stream, ":%d:%d: ", line, column);
    }
    print_entry(stream, change);
}

static void print_value(FILE *stream, const char *what, const char *value)
{
    fprintf(stream, "    %-9s %.*s%s\n", what, LONGEST_VALUE, value,
            strlen(value) > LONGEST_VALUE ? "..." : "");
}

void print_changes(FILE *stream, const arguments *given, const rkpar_method *method,
                   const rkpar_mending *mending)
{
    for (const rkpar_change *change = mending->changes; change < mending->changes + mending->count;
         change++) {
        if (strcmp(change->found, change->proposed) == 0)
            continue;
        fputs("  ", stream);
        print_place(stream, given, method, change);
        fprintf(stream, "%s%s\n", change->slip ? ": " : "", change->slip ? change->slip : "");
        print_value(stream, "found", change->found);
        print_value(stream, "proposed", change->proposed);
    }
}
