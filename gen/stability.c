#include "gen/command.h"

enum { DIGITS, SLACK, PLOT, NAMES, JSON };

static const struct {
    int bit;
    const char *key, *words;
} conditions[] = {
    {RKPAR_DETERMINANT, "8.2", "P <= 1 (8.2): the eigenvalues' product grows too large"},
    {RKPAR_EIGENVALUE_PLUS, "8.3", "S <= P + 1 (8.3): an eigenvalue leaves through +1"},
    {RKPAR_EIGENVALUE_MINUS, "8.4", "-S <= P + 1 (8.4): an eigenvalue leaves through -1"},
};
enum { CONDITIONS = sizeof conditions / sizeof *conditions };

static void print_as_json(const rkpar_stability_report *report, const char *slack)
{
    json_object *out = json_object_new_object();
    add_string(out, "beta", report->beta);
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
    print_json(out);
}

static void print_as_text(const rkpar_stability_report *report, const char *slack)
{
    printf("beta = %s\n", report->beta);
    if (slack)
        printf("The spectral radius may reach 1 + %s; read the conditions for that circle.\n",
               slack);
    for (int i = 0; i < CONDITIONS; i++)
        if (report->ended_by & conditions[i].bit)
            printf("Ended by %s.\n", conditions[i].words);
    for (int i = 0; i < report->interval_count; i++)
        printf("Stable again on [%s, %s].\n", report->intervals[i].from, report->intervals[i].to);
    if (report->dissipation < 0)
        printf("Order of dispersion %d; no dissipation.\n", report->dispersion);
    else
        printf("Order of dispersion %d, of dissipation %d.\n", report->dispersion,
               report->dissipation);
    if (report->known_digits > 0)
        printf("The entries are good to about %d digits; terms of P that vanish to as many count "
               "as 0.\n",
               report->known_digits);
}

static int run(const arguments *given)
{
    rkpar_stability_options options = {.slack = value_of(given, SLACK)};
    if (!count_flag(&options.digits, given, DIGITS, RKPAR_MAX_DIGITS))
        return EXIT_BAD_INPUT;
    rkpar_error error;
    rkpar_tableau *tableau;
    rkpar_stability_report *report = NULL;
    rkpar_status status = open_operand(&tableau, given, NAMES, &error);
    if (status == RKPAR_OK && value_of(given, PLOT))
        status = rkpar_plot_stability(value_of(given, PLOT), tableau, &options, &error);
    if (status == RKPAR_OK)
        status = rkpar_stability(&report, tableau, &options, &error);
    if (status == RKPAR_OK)
        (value_of(given, JSON) ? print_as_json : print_as_text)(report, options.slack);
    if (status == RKPAR_OK && report->doubtful && !options.slack)
        print_notes("warning", "the term that decides stability near 0 may be lost in the file's "
                               "rounding; give more digits, or use --slack\n");
    rkpar_stability_free(report);
    rkpar_tableau_free(tableau);
    return conclude(status, &error);
}

const command stability_command = {
    .name = "stability",
    .operand = "SOURCE",
    .summary = "give the stability bound",
    .details = "Gives beta, for which a step on y'' = d y is stable when beta <= h^2 d <= 0; the\n"
               "condition that ends this interval, in the trace S and determinant P of a step;\n"
               "the stable intervals beyond it; and the orders of dispersion and dissipation.\n",
    .example = "rkpar stability 9.4 --plot region.png",
    .flags =
        {
            [DIGITS] = {"digits", "N", "significant digits; 16 by default"},
            [SLACK] = {"slack", "X", "allow a spectral radius of 1 + X"},
            [PLOT] = {"plot", "FILE", "draw the region, as .png, .svg or .pdf"},
            [NAMES] = NAMES_FLAG,
            [JSON] = JSON_FLAG,
        },
    .run = run,
};
