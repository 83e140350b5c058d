#include <string.h>

#include "gen/lines.h"
#include "gen/source.h"

enum { DIGITS, SLACK, PLOT, NAMES, METHOD, LINES, JSON };

static const struct {
    int bit;
    const char *key, *words, *first_order_words;
} conditions[] = {
    {RKPAR_DETERMINANT, "8.2", "P <= 1 (8.2): the eigenvalues' product grows too large", ""},
    {RKPAR_EIGENVALUE_PLUS, "8.3", "S <= P + 1 (8.3): an eigenvalue leaves through +1", "R <= 1"},
    {RKPAR_EIGENVALUE_MINUS, "8.4", "-S <= P + 1 (8.4): an eigenvalue leaves through -1",
     "R >= -1"},
};
enum { CONDITIONS = sizeof conditions / sizeof *conditions };

static void print_as_json(const rkpar_stability_report *report, const char *slack,
                          const char *fault)
{
    const rkpar_stability_details *details = rkpar_details_of_stability(report);
    json_object *out = json_object_new_object();
    add_string(out, "beta", report->beta);
    if (details->imaginary)
        add_string(out, "imaginary", details->imaginary);
    add_bool(out, "doubtful", report->doubtful);
    add_lines(out, "warnings", details->doubts);
    extend_lines(json_object_object_get(out, "warnings"), fault);
    add_lines(out, "notes", details->notes);
    add_int(out, "known_digits", report->known_digits);
    add_string(out, "slack", slack);
    json_object *list = add_array(out, "ended_by");
    for (int i = 0; i < CONDITIONS; i++)
        if (report->ended_by & conditions[i].bit)
            json_object_array_add(list, json_object_new_string(conditions[i].key));
    list = add_array(out, "intervals");
    for (int i = 0; i < report->interval_count; i++) {
        json_object *interval = append_object(list);
        add_string(interval, "from", report->intervals[i].from);
        add_string(interval, "to", report->intervals[i].to);
    }
    add_int(out, "dispersion", report->dispersion);
    json_object_object_add(out, "dissipation",
                           report->dissipation < 0 ? NULL
                                                   : json_object_new_int(report->dissipation));
    add_bool(out, "dispersion_at_least", details->dispersion_at_least);
    add_bool(out, "dissipation_at_least", details->dissipation_at_least);
    print_json(out);
}

static void print_as_text(const rkpar_stability_report *report, const char *slack)
{
    const rkpar_stability_details *details = rkpar_details_of_stability(report);
    printf("beta = %s%s\n", report->beta, report->doubtful ? " (doubtful)" : "");
    if (details->imaginary)
        printf("imaginary = %s\n", details->imaginary);
    if (slack)
        printf("The spectral radius may reach 1 + %s; read the conditions for that circle.\n",
               slack);
    for (int i = 0; i < CONDITIONS; i++)
        if (report->ended_by & conditions[i].bit)
            printf("Ended by %s.\n",
                   details->imaginary ? conditions[i].first_order_words : conditions[i].words);
    for (int i = 0; i < report->interval_count; i++)
        printf("Stable again on [%s, %s].\n", report->intervals[i].from, report->intervals[i].to);
    printf("Order of dispersion %s%d", details->dispersion_at_least ? "at least " : "",
           report->dispersion);
    if (report->dissipation < 0)
        printf("; no dissipation.\n");
    else
        printf(", of dissipation %s%d.\n", details->dissipation_at_least ? "at least " : "",
               report->dissipation);
    for (const char *line = details->notes; line && *line; line = strchr(line, '\n') + 1)
        printf("Note: %.*s.\n", (int)strcspn(line, "\n"), line);
}

/* A whole line if the file fails verify, since its bound is then not the method's; or "". */
static void describe_fault(char *line, size_t size, const rkpar_tableau *tableau)
{
    rkpar_verification *report = NULL;
    *line = 0;
    if (rkpar_reading(tableau) &&
        rkpar_verify_in_short(&report, tableau, NULL, NULL) == RKPAR_FAILED && report &&
        !rkpar_details_of_verification(report)->undecided)
        (void)snprintf(line, size, "this is the bound of a tableau that fails verify: %.300s\n",
                       report->failure);
    rkpar_verification_free(report);
}

static int run(const arguments *given)
{
    rkpar_stability_options options = {.slack = value_of(given, SLACK)};
    if (!count_flag(&options.digits, given, DIGITS, RKPAR_MAX_DIGITS))
        return EXIT_BAD_INPUT;
    rkpar_error error;
    rkpar_file *file;
    const rkpar_method *method;
    rkpar_stability_report *report = NULL;
    rkpar_status status = open_method(&file, &method, given, &error);
    meter_start("finding the bound");
    if (status == RKPAR_OK && value_of(given, PLOT))
        status = rkpar_plot_stability(value_of(given, PLOT), method->tableau, &options, &error);
    if (status == RKPAR_OK)
        status = rkpar_stability(&report, method->tableau, &options, &error);
    char fault[400] = "";
    if (status == RKPAR_OK)
        describe_fault(fault, sizeof fault, method->tableau);
    meter_end();
    if (status == RKPAR_OK && value_of(given, JSON))
        print_as_json(report, options.slack, fault);
    else if (status == RKPAR_OK)
        print_as_text(report, options.slack);
    print_notes("warning", fault);
    print_notes("warning", report ? rkpar_details_of_stability(report)->doubts : NULL);
    rkpar_stability_free(report);
    rkpar_file_free(file);
    return conclude(status, &error);
}

const command stability_command = {
    .name = "stability",
    .operand = "SOURCE",
    .summary = "give the stability bound",
    .details =
        "Gives beta, for which a step on y'' = d y is stable when beta <= h^2 d <= 0; the\n"
        "condition that ends this interval, in the trace S and determinant P of a step;\n"
        "the stable intervals beyond it; and the orders of dispersion and dissipation.\n"
        "For a first-order method, on y' = d y, beta ends the real interval of h d, and the\n"
        "end of the imaginary one is given too.\n",
    .example = "rkpar stability 9.4 --plot region.png",
    .flags =
        {
            [DIGITS] = {"digits", "N", "significant digits; 16 by default"},
            [SLACK] = {"slack", "X", "allow a spectral radius of 1 + X"},
            [PLOT] = {"plot", "FILE", "draw the region, as .png, .svg or .pdf"},
            [NAMES] = NAMES_FLAG,
            [METHOD] = METHOD_FLAG,
            [LINES] = LINES_FLAG,
            [JSON] = JSON_FLAG,
        },
    .run = run,
};
