#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "gen/source.h"

enum {
    ORDER,
    STAGES,
    FSAL,
    EMBEDDED_ORDER,
    AIM,
    STEP,
    MIN_BETA,
    MAX_COEFFICIENT,
    INSIDE,
    FROM,
    NAMES,
    METHOD,
    LINES,
    STARTS,
    SEED,
    DIGITS,
    NAME,
    OUTPUT
};

static volatile sig_atomic_t interrupted;

/* A third one ends the program at once. */
static void note_interrupt(int signal_number)
{
    /* Not the second: timeout(1) sends its signal twice. */
    if (++interrupted == 3 && signal(signal_number, SIG_DFL) != SIG_ERR)
        (void)raise(signal_number);
}

/* A signal that the caller ignores, as a shell does for a job in the background, stays ignored. */
static void catch_interrupts(void)
{
    const int signals[] = {SIGINT, SIGTERM};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        struct sigaction action;
        if (sigaction(signals[i], NULL, &action) != 0 || action.sa_handler == SIG_IGN)
            continue;
        action.sa_handler = note_interrupt;
        action.sa_flags = SA_RESTART;
        (void)sigaction(signals[i], &action, NULL);
    }
}

/* `context` has the start that was shown last. */
static bool show_progress(const rkpar_design_details *so_far, void *context)
{
    int *shown = context;
    if (so_far->best_start != *shown)
        fprintf(stderr, "%sstart %d of %d: error norm %.3e, beta %.4f, embedded order %d\n",
                isatty(STDERR_FILENO) ? "\r" : "", so_far->best_start, so_far->total,
                so_far->error_norm_bp, so_far->beta, so_far->embedded_order);
    *shown = so_far->best_start;
    meter_show((double)so_far->starts / so_far->total, NULL);
    return !interrupted;
}

static void print_account(const rkpar_design_details *details)
{
    fprintf(stderr,
            "%s of %d starts: error norms %.3e for y and %.3e for y', beta %.6f,\n"
            "embedded order %d, largest coefficient %.3g%s.\n",
            details->starts < details->total ? "Interrupted. The best" : "The best",
            details->starts, details->error_norm_b, details->error_norm_bp, details->beta,
            details->embedded_order, details->largest_coefficient,
            details->inside ? "" : ", one abscissa beyond 1 (--inside forbids that)");
}

/* The search may end below its start, whose estimate need not meet the search's limits. */
static void warn_if_worse(const rkpar_design_details *found, const rkpar_design_options *options)
{
    rkpar_verification *report = NULL;
    rkpar_stability_report *bound = NULL;
    const bool comparable = options->from && rkpar_kind_of(options->from) == RKPAR_RKN &&
                            rkpar_verify_in_short(&report, options->from, NULL, NULL) == RKPAR_OK &&
                            (options->order == 0 || options->order == report->order[RKPAR_BP]) &&
                            (options->stages == 0 || options->stages >= report->stages) &&
                            rkpar_stability(&bound, options->from, NULL, NULL) == RKPAR_OK &&
                            -strtod(bound->beta, NULL) >= options->min_beta;
    const double margin = 1.001;
    if (comparable &&
        (options->longest_interval ? strtod(bound->beta, NULL) < margin * found->beta
                                   : margin * report->error_norm[RKPAR_BP] < found->error_norm_bp))
        complain("warning: the method that you started from is better, with an error norm of %.3e "
                 "and beta %.6g; try more --starts%s",
                 report->error_norm[RKPAR_BP], strtod(bound->beta, NULL),
                 report->fsal || options->fsal
                     ? ""
                     : ", or --fsal, which gives the estimate a free stage");
    rkpar_verification_free(report);
    rkpar_stability_free(bound);
}

static bool read_seed(unsigned long *seed, const char *value)
{
    if (!value)
        return true;
    char *end;
    errno = 0;
    *seed = strtoul(value, &end, 10);
    if (*value < '0' || *value > '9' || *end || errno)
        return !complain("--seed must be a whole number from 0 to %lu, not '%.100s'", ULONG_MAX,
                         value);
    return true;
}

static bool read_options(rkpar_design_options *options, const arguments *given)
{
    const char *aim = value_of(given, AIM) ? value_of(given, AIM) : "error";
    if (strcmp(aim, "interval") != 0 && strcmp(aim, "error") != 0)
        return !complain("--aim must be error or interval, not '%.100s'", aim);
    options->longest_interval = strcmp(aim, "interval") == 0;
    options->fsal = value_of(given, FSAL);
    options->inside = value_of(given, INSIDE);
    options->name = value_of(given, NAME);
    return count_flag(&options->order, given, ORDER, RKPAR_MAX_DESIGN_ORDER) &&
           count_flag(&options->stages, given, STAGES, RKPAR_MAX_DESIGN_STAGES) &&
           count_flag(&options->embedded_order, given, EMBEDDED_ORDER,
                      RKPAR_MAX_DESIGN_ORDER - 1) &&
           count_flag(&options->starts, given, STARTS, RKPAR_MAX_DESIGN_STARTS) &&
           count_flag(&options->digits, given, DIGITS, RKPAR_MAX_REFINE_DIGITS) &&
           size_flag(&options->step, given, STEP) &&
           size_flag(&options->min_beta, given, MIN_BETA) &&
           size_flag(&options->max_coefficient, given, MAX_COEFFICIENT) &&
           read_seed(&options->seed, value_of(given, SEED));
}

/* Before the search, so that a slip in the path does not cost its result. */
static bool can_be_written(const char *path)
{
    if (!path || strcmp(path, "-") == 0)
        return true;
    char folder[PATH_MAX];
    const char *slash = strrchr(path, '/');
    (void)snprintf(folder, sizeof folder, "%.*s.", slash ? (int)(slash + 1 - path) : 0, path);
    struct stat about;
    const bool exists = stat(path, &about) == 0;
    if (exists && S_ISDIR(about.st_mode))
        errno = EISDIR;
    else if (*path && access(exists ? path : folder, W_OK) == 0)
        return true;
    return !complain("cannot write '%.100s': %s", path, strerror(errno));
}

static rkpar_status deliver_design(const char *path, const rkpar_tableau *pair, rkpar_error *error)
{
    char *contents;
    rkpar_status status = rkpar_write_verbatim(&contents, pair, error);
    if (status == RKPAR_OK)
        status = deliver(path, contents, error);
    /* The search may have taken hours. */
    if (status == RKPAR_SYSTEM && path && strcmp(path, "-") != 0)
        (void)deliver(NULL, contents, NULL);
    free(contents);
    return status;
}

static int run(const arguments *given)
{
    int shown = 0;
    rkpar_design_options options = {sizeof options, .go_on = show_progress, .context = &shown};
    if (!read_options(&options, given) || !can_be_written(value_of(given, OUTPUT)))
        return EXIT_BAD_INPUT;
    rkpar_error error;
    rkpar_file *file = NULL;
    const rkpar_method *from = NULL;
    arguments with_source = *given;
    with_source.operand = value_of(given, FROM);
    rkpar_tableau *pair = NULL;
    rkpar_design_details *details = NULL;
    rkpar_status status = RKPAR_OK;
    if (with_source.operand)
        status = open_method(&file, &from, &with_source, &error);
    if (status == RKPAR_OK) {
        options.from = from ? from->tableau : NULL;
        catch_interrupts();
        meter_start("designing");
        status = rkpar_design(&pair, &details, &options, &error);
        meter_end();
    }
    if (status == RKPAR_OK) {
        print_account(details);
        warn_if_worse(details, &options);
        status = deliver_design(value_of(given, OUTPUT), pair, &error);
    }
    free(details);
    rkpar_tableau_free(pair);
    rkpar_file_free(file);
    return conclude(status, &error);
}

const command design_command = {
    .name = "design",
    .summary = "search for a new pair for y'' = f(x, y)",
    .details =
        "Searches all tableaux of an order and a number of stages for the smallest error or the\n"
        "longest stability interval, and writes the best as JSON, once it is refined and\n"
        "confirmed. Ctrl-C ends the search and writes the best so far. The same command gives\n"
        "the same method on any number of threads; the file records it.\n",
    .example = "rkpar design --order 6 --stages 6 --min-beta 22 -o mine.json",
    .flags =
        {
            [ORDER] = {"order", "P", "from 2 to 14"},
            [STAGES] = {"stages", "S", "up to 32, a first-same-as-last one included"},
            [FSAL] = {"fsal", NULL, "the last stage is the next step's first"},
            [EMBEDDED_ORDER] = {"embedded-order", "Q",
                                "of the estimate; by default the highest that costs little"},
            [AIM] = {"aim", "AIM", "the smallest error (default) or longest interval",
                     "error interval"},
            [STEP] = {"step", "H", "also lower later error terms, weighted by powers of H"},
            [MIN_BETA] = {"min-beta", "X", "require |beta| >= X"},
            [MAX_COEFFICIENT] = {"max-coefficient", "X",
                                 "require entries of a and weights within +-X; 5 by default"},
            [INSIDE] = {"inside", NULL, "require abscissas in [0, 1]; by default one may be 1.25"},
            [FROM] = {"from", "SOURCE", "start around this tableau, not at random"},
            [NAMES] = NAMES_FLAG,
            [METHOD] = METHOD_FLAG,
            [LINES] = LINES_FLAG,
            [STARTS] = {"starts", "N", "by default, fewer the larger the method"},
            [SEED] = {"seed", "N", "of the random starts; 0 by default"},
            [DIGITS] = {"digits", "N", "to which the conditions hold; 40 by default"},
            [NAME] = {"name", "NAME", "of the method, in the file"},
            [OUTPUT] = OUTPUT_FLAG,
        },
    .run = run,
};
