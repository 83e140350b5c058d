#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "gen/copies.h"
#include "gen/source.h"

enum { FORMAT, DIGITS, TYPE, PREFIX, STEPPER, DENSE, EXACT, NAMES, METHOD, LINES, OUTPUT };

const char *format_of_file(const char *path)
{
    static const char *const known[][2] = {
        {".h", "c"},         {".c", "c"},         {".hpp", "c"},       {".json", "json"},
        {".f90", "fortran"}, {".f95", "fortran"}, {".f03", "fortran"}, {".f08", "fortran"},
        {".f", "fortran"},   {".for", "fortran"}, {".py", "python"},   {".jl", "julia"},
        {".rs", "rust"},     {".m", "matlab"},    {".tex", "latex"},   {".csv", "csv"}};
    const char *extension = path ? strrchr(path, '.') : NULL;
    for (size_t i = 0; extension && i < sizeof known / sizeof *known; i++)
        if (strcasecmp(extension, known[i][0]) == 0)
            return known[i][1];
    return NULL;
}

/* For the kinds for which none can be derived. */
static bool has_its_own_dense_output(const rkpar_tableau *tableau)
{
    const rkpar_kind kind = rkpar_kind_of(tableau);
    return (kind == RKPAR_RK || kind == RKPAR_RKNG) && rkpar_has(tableau, RKPAR_B_DENSE);
}

static int run(const arguments *given)
{
    rkpar_write_options options = {
        .format = value_of(given, FORMAT) ? value_of(given, FORMAT)
                                          : format_of_file(value_of(given, OUTPUT)),
        .type = value_of(given, TYPE),
        .prefix = value_of(given, PREFIX),
        .exact = value_of(given, EXACT),
        .stepper = value_of(given, STEPPER),
        .names = value_of(given, NAMES),
    };
    if (!count_flag(&options.digits, given, DIGITS, RKPAR_MAX_DIGITS))
        return EXIT_BAD_INPUT;
    rkpar_error error;
    rkpar_file *file;
    const rkpar_method *method;
    rkpar_tableau *dense = NULL;
    char *contents = NULL;
    char *warnings = NULL;
    rkpar_status status = open_method(&file, &method, given, &error);
    if (status == RKPAR_OK)
        status = check_copy(method->tableau, options.digits, &error);
    if (status == RKPAR_OK && value_of(given, DENSE) &&
        !has_its_own_dense_output(method->tableau)) {
        meter_start("deriving dense output");
        status = rkpar_add_dense(&dense, method->tableau, &error);
    }
    meter_start("verifying and rounding");
    if (status == RKPAR_OK)
        status =
            rkpar_write(&contents, &warnings, dense ? dense : method->tableau, &options, &error);
    meter_end();
    print_notes("warning", warnings);
    if (status == RKPAR_OK)
        status = deliver(value_of(given, OUTPUT), contents, &error);
    free(contents);
    free(warnings);
    rkpar_tableau_free(dense);
    rkpar_file_free(file);
    return conclude(status, &error);
}

const command gen_command = {
    .name = "gen",
    .operand = "SOURCE",
    .summary = "write a tableau as a C header or in another format",
    .details = "Verifies a tableau and writes it, with every digit correctly rounded.\n"
               "A tableau that fails is not written.\n",
    .example = "rkpar gen 9.4 --prefix rkn --stepper -o rkn.h",
    .flags =
        {
            [FORMAT] = {"format", "F", "by default from the extension of FILE, or else c",
                        "c json table fortran python julia rust matlab latex csv"},
            [DIGITS] = {"digits", "N", "significant digits, up to 100000; 40 by default"},
            [TYPE] = {"type", "T", "double by default", "double float long-double float128 string"},
            [PREFIX] = {"prefix", "NAME", "begins every name; by default the scheme's own"},
            [STEPPER] = {"stepper", NULL, "add an integrator to a C header"},
            [DENSE] = {"dense", NULL, "add weights for dense output, derived if need be"},
            [EXACT] = {"exact", NULL, "prove the conditions, and give closed forms"},
            [NAMES] = NAMES_FLAG,
            [METHOD] = METHOD_FLAG,
            [LINES] = LINES_FLAG,
            [OUTPUT] = OUTPUT_FLAG,
        },
    .run = run,
};
