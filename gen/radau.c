#include "gen/command.h"

enum { DIGITS, JSON };
enum { DEFAULT_DIGITS = 40 };

static void print_as_json(const rkpar_rule *rule)
{
    json_object *report = json_object_new_object();
    json_object *nodes = add_array(report, "nodes");
    json_object *weights = add_array(report, "weights");
    for (int i = 0; i < rule->count; i++) {
        json_object_array_add(nodes, json_object_new_string(rule->nodes[i]));
        json_object_array_add(weights, json_object_new_string(rule->weights[i]));
    }
    print_json(report);
}

static void print_as_text(const rkpar_rule *rule, int digits)
{
    const int width = digits + 5;
    printf("%3s  %-*s  weight\n", "i", width, "node");
    for (int i = 0; i < rule->count; i++)
        printf("%3d  %-*s  %s\n", i, width, rule->nodes[i], rule->weights[i]);
}

static int run(const arguments *given)
{
    int points = 0;
    int digits = DEFAULT_DIGITS;
    if (!read_count(&points, "N", given->operand, RKPAR_MAX_NODES) ||
        !count_flag(&digits, given, DIGITS, RKPAR_MAX_DIGITS))
        return EXIT_BAD_INPUT;
    rkpar_error error;
    rkpar_rule *rule;
    meter_start("finding the nodes");
    const rkpar_status status =
        rkpar_radau_digits_with(&rule, points, digits, &(rkpar_progress){meter_show, NULL}, &error);
    meter_end();
    if (status == RKPAR_OK && value_of(given, JSON))
        print_as_json(rule);
    else if (status == RKPAR_OK)
        print_as_text(rule, digits);
    rkpar_rule_free(rule);
    return conclude(status, &error);
}

const command radau_command = {
    .name = "radau",
    .operand = "N",
    .summary = "print the N-point Gauss-Radau rule",
    .details = "Prints the N nodes and weights of the Gauss-Radau rule on [0, 1] whose first node\n"
               "is 0, correctly rounded. N is at most 1000; 4 and 5 give the report's table 9.5.\n",
    .example = "rkpar radau 5 --digits 27",
    .flags = {[DIGITS] = {"digits", "N", "significant digits; 40 by default"}, [JSON] = JSON_FLAG},
    .run = run,
};
