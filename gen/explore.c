#include <string.h>
#include <unistd.h>

#include "gen/command.h"

enum { GRID, OPTIMIZE, FRONT, AIM, MIN_BETA, INSIDE, MAX_COEFFICIENT, TOP, CSV, PLOT, JSON };

static void print_as_json(const rkpar_exploration *result)
{
    json_object *out = json_object_new_object();
    add_int(out, "count", result->count);
    add_int(out, "singular", result->singular);
    json_object *best = add_array(out, "best");
    for (const rkpar_candidate *each = result->best; each < result->best + result->best_count;
         each++) {
        json_object *item = append_object(best);
        add_string(item, "scheme", each->scheme);
        add_string(item, "beta", each->beta);
        add_double(item, "error_norm_b", each->error_norm_b);
        add_double(item, "error_norm_bp", each->error_norm_bp);
        add_double(item, "largest_coefficient", each->largest_coefficient);
        add_bool(item, "inside", each->inside);
    }
    print_json(out);
}

static void print_as_text(const rkpar_exploration *result)
{
    printf("%ld schemes tried, %ld of them singular.\n\n%-19s  %-9s  %-9s  %-9s  %-10s  scheme\n",
           result->count, result->singular, "beta", "error y", "error y'", "largest", "c in [0,1]");
    for (const rkpar_candidate *each = result->best; each < result->best + result->best_count;
         each++)
        printf("%-19s  %-9.3e  %-9.3e  %-9.4g  %-10s  %s\n", each->beta, each->error_norm_b,
               each->error_norm_bp, each->largest_coefficient, each->inside ? "yes" : "no",
               each->scheme);
}

static int run(const arguments *given)
{
    rkpar_explore_options options = {
        .grid = {given->values[GRID][0], given->values[GRID][1]},
        .optimize = value_of(given, OPTIMIZE),
        .front = value_of(given, FRONT),
        .inside = value_of(given, INSIDE),
        .csv = value_of(given, CSV),
        .plot = value_of(given, PLOT),
        .progress = meter_show,
    };
    const bool csv_on_stdout = options.csv && strcmp(options.csv, "-") == 0;
    if (csv_on_stdout)
        options.csv = "/dev/stdout";
    const char *aim = value_of(given, AIM) ? value_of(given, AIM) : "interval";
    if (strcmp(aim, "interval") != 0 && strcmp(aim, "error") != 0)
        return complain("--aim must be interval or error, not '%.100s'", aim);
    options.aim = strcmp(aim, "error") == 0 ? RKPAR_SMALLEST_ERROR : RKPAR_LONGEST_INTERVAL;
    if (!size_flag(&options.min_beta, given, MIN_BETA) ||
        !size_flag(&options.max_coefficient, given, MAX_COEFFICIENT) ||
        !count_flag(&options.top, given, TOP, RKPAR_MAX_LISTED))
        return EXIT_BAD_INPUT;
    rkpar_error error;
    rkpar_exploration *result;
    if (!csv_on_stdout || !isatty(STDOUT_FILENO))
        meter_start("exploring");
    const rkpar_status status = rkpar_explore(&result, given->operand, &options, &error);
    meter_end();
    if (status == RKPAR_OK && !csv_on_stdout)
        (value_of(given, JSON) ? print_as_json : print_as_text)(result);
    rkpar_exploration_free(result);
    return conclude(status, &error);
}

const command explore_command = {
    .name = "explore",
    .operand = "FAMILY",
    .summary = "rank, sweep or optimise a family's free parameters",
    .details = "Keys given as FAMILY:KEY=VALUE,... stay fixed. With no flag, ranks the family's\n"
               "discrete schemes, or a default grid if it has none. Every scheme that is listed\n"
               "has been confirmed at high precision, under the name that is shown.\n",
    .example = "rkpar explore rkpar45 --grid m1=0:1:501 --grid m3=0:1:501 --plot map.png",
    .flags =
        {
            [GRID] = {"grid", "KEY=LO:HI:N", "sweep a key over N points; once or twice",
                      .repeats = true},
            [OPTIMIZE] = {"optimize", NULL, "search all free keys; --grid sets a key's range"},
            [FRONT] = {"front", NULL, "search the trade-offs between stability and error"},
            [AIM] = {"aim", "AIM", "the longest interval (default) or smallest error",
                     "interval error"},
            [MIN_BETA] = {"min-beta", "X", "require |beta| >= X"},
            [INSIDE] = {"inside", NULL, "require abscissas in [0, 1]"},
            [MAX_COEFFICIENT] = {"max-coefficient", "X",
                                 "require entries of a and weights within +-X"},
            [TOP] = {"top", "N", "list N schemes"},
            [CSV] = {"csv", "FILE", "write every point of a grid, or the schemes listed"},
            [PLOT] = {"plot", "FILE", "draw them, as .png, .svg or .pdf"},
            [JSON] = JSON_FLAG,
        },
    .run = run,
};
