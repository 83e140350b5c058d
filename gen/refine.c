#include "gen/source.h"

enum { DIGITS, NAMES, METHOD, LINES, OUTPUT };

static void print_account(FILE *stream, const rkpar_revision *revision)
{
    const int count = revision->mending_count > 0 ? revision->mendings->count : 0;
    fprintf(stream, "Order %d", revision->order);
    if (revision->embedded_order > 0)
        fprintf(stream, ", embedded %d", revision->embedded_order);
    fprintf(stream,
            count > 0 ? ": %d entries moved, and the others are as they were.\n"
                      : ": %d entries moved, since the conditions already hold.\n",
            count);
    for (int i = 0; i < count; i++) {
        fprintf(stream, "  %10s  ", revision->mendings->changes[i].moved);
        print_entry(stream, &revision->mendings->changes[i]);
        fputs("\n", stream);
    }
}

static int run(const arguments *given)
{
    int digits = 0;
    if (!count_flag(&digits, given, DIGITS, RKPAR_MAX_REFINE_DIGITS))
        return EXIT_BAD_INPUT;
    if (digits == 0)
        return complain("refine needs --digits N, as in: %s", given->command->example);
    rkpar_error error;
    rkpar_file *file;
    const rkpar_method *method;
    rkpar_revision *revision = NULL;
    rkpar_status status = open_method(&file, &method, given, &error);
    meter_start("refining");
    if (status == RKPAR_OK)
        status = rkpar_refine_with(&revision, method->tableau, digits,
                                   &(rkpar_progress){meter_show, NULL}, &error);
    meter_end();
    if (status == RKPAR_OK)
        status = deliver_revision(value_of(given, OUTPUT), revision, print_account, &error);
    rkpar_revision_free(revision);
    rkpar_file_free(file);
    return conclude(status, &error);
}

const command refine_command = {
    .name = "refine",
    .operand = "FILE",
    .summary = "take a tableau of few digits to any precision",
    .details =
        "Moves the entries as little as possible until the conditions hold to N digits, and\n"
        "writes the tableau as JSON. Zeros and short exact values stay. How far each entry\n"
        "moved is listed on standard output with -o, and on standard error without.\n",
    .example = "rkpar refine old.json --digits 40 -o quad.json",
    .flags = {[DIGITS] = {"digits", "N", "required; up to 10000"},
              [NAMES] = NAMES_FLAG,
              [METHOD] = METHOD_FLAG,
              [LINES] = LINES_FLAG,
              [OUTPUT] = OUTPUT_FLAG},
    .run = run,
};
