#include "gen/command.h"

enum { DIGITS, OUTPUT };

static int run(const arguments *given)
{
    const char *folder = value_of(given, OUTPUT) ? value_of(given, OUTPUT) : "tables";
    int digits = 0;
    if (!count_flag(&digits, given, DIGITS, RKPAR_MAX_DIGITS))
        return EXIT_BAD_INPUT;
    rkpar_error error;
    meter_start("writing the tables");
    const rkpar_status status = rkpar_write_tables(folder, digits, &error);
    meter_end();
    if (status != RKPAR_OK && status != RKPAR_NO_GNUPLOT)
        return conclude(status, &error);
    fprintf(stderr, "rkpar: wrote tables 8.1, 8.2 and 9.1-9.5%s into %s\n",
            status == RKPAR_OK ? " and figures 8.1-8.5" : "", folder);
    if (status == RKPAR_NO_GNUPLOT)
        fprintf(stderr, "rkpar: no figures: %s, then run this again\n", error.message);
    return EXIT_DONE;
}

const command tables_command = {
    .name = "tables",
    .summary = "write the report's tables and figures",
    .details = "Writes tables 8.1 and 9.1-9.4 as C headers and in the report's layout, tables 8.2\n"
               "and 9.5, and, if gnuplot is there, figures 8.1-8.5.\n",
    .example = "rkpar tables --digits 25 -o tables",
    .flags =
        {
            [DIGITS] = {"digits", "N", "significant digits; 40 by default"},
            [OUTPUT] = {"output", "DIR", "the folder; tables by default", .letter = 'o'},
        },
    .run = run,
};
