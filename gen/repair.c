#include "gen/command.h"

enum { ORDER, EMBEDDED_ORDER, NAMES, OUTPUT };

static void print_account(FILE *stream, const rkpar_revision *revision)
{
    const int count = revision->mending_count > 0 ? revision->mendings->count : 0;
    if (count == 0)
        fprintf(stream, "Nothing needs changing: the tableau has order %d", revision->order);
    else
        fprintf(stream, "Changing %d %s gives order %d", count, count == 1 ? "entry" : "entries",
                revision->order);
    fprintf(stream, "%s.\n",
            revision->order_claimed ? ", as claimed"
            : count > 0 ? "; with no claim, that is the order that the fewest changes reach"
                        : "; none was claimed, and --order P asks for more");
    if (revision->embedded_order > 0)
        fprintf(stream, "The embedded order is %d.\n", revision->embedded_order);
    for (int i = 0; i < revision->mending_count; i++) {
        if (i == 1)
            fprintf(
                stream,
                "Several mendings fit, and the conditions cannot choose. The first is written.\n");
        if (i > 0)
            fprintf(stream, "Or else:\n");
        print_mending(stream, &revision->mendings[i]);
    }
}

static int run(const arguments *given)
{
    rkpar_repair_options options = {0};
    if (!count_flag(&options.order, given, ORDER, RKPAR_MAX_ORDER) ||
        !count_flag(&options.embedded_order, given, EMBEDDED_ORDER, RKPAR_MAX_ORDER))
        return EXIT_BAD_INPUT;
    rkpar_error error;
    rkpar_tableau *tableau;
    rkpar_revision *revision = NULL;
    rkpar_status status = open_operand(&tableau, given, NAMES, &error);
    meter_start("repairing");
    if (status == RKPAR_OK)
        status = rkpar_repair_with(&revision, tableau, &options,
                                   &(rkpar_progress){meter_show, NULL}, &error);
    meter_end();
    if (status == RKPAR_OK)
        status = deliver_revision(value_of(given, OUTPUT), revision, print_account, &error);
    rkpar_revision_free(revision);
    rkpar_tableau_free(tableau);
    return conclude(status, &error);
}

const command repair_command = {
    .name = "repair",
    .operand = "FILE",
    .summary = "find the wrong entries of a tableau and mend them",
    .details =
        "Finds the fewest entries whose change restores the claimed order, and writes the\n"
        "mended tableau as JSON. If no mending is found, it exits 1 and writes nothing.\n"
        "The changes are listed on standard output with -o, and on standard error without.\n",
    .example = "rkpar repair mine.txt --order 8 -o mended.json",
    .flags = {[ORDER] = ORDER_FLAG,
              [EMBEDDED_ORDER] = EMBEDDED_ORDER_FLAG,
              [NAMES] = NAMES_FLAG,
              [OUTPUT] = OUTPUT_FLAG},
    .run = run,
};
