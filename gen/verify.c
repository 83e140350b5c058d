
#include <math.h>

#include "gen/command.h"
#include "gen/lines.h"

enum { ORDER, EMBEDDED_ORDER, DIGITS, EXACT, ALL, NAMES, JSON };
enum { MOST_FAILURES = 8, MOST_SUSPECTS = 3 };

static bool is_sum(const rkpar_condition *condition)
{
    return condition->order == 0;
}

/* A condition that does not hold, at an order that nothing refutes. */
static bool is_untold(const rkpar_verification *report, const rkpar_condition *condition)
{
    return !condition->holds && condition->weights <= RKPAR_BPHAT &&
           condition->order <=
               rkpar_details_of_verification(report)->possible_order[condition->weights];
}

static void add_order(json_object *orders, rkpar_part part, int order)
{
    json_object_object_add(orders, rkpar_part_name(part),
                           order >= 0 ? json_object_new_int(order) : NULL);
}

static void add_condition(json_object *list, const rkpar_condition *condition)
{
    json_object *item = append_object(list);
    if (!is_sum(condition)) {
        add_string(item, "weights", rkpar_part_name(condition->weights));
        add_int(item, "order", condition->order);
    }
    if (is_sum(condition) || condition->number > 0)
        add_int(item, is_sum(condition) ? "row" : "number", condition->number);
    add_string(item, "formula", condition->formula);
    add_string(item, "residual", condition->residual);
    add_bool(item, "is_bound", condition->is_bound);
    add_bool(item, "holds", condition->holds);
}

static void add_conditions(json_object *out, const char *key, const rkpar_condition *conditions,
                           int count)
{
    json_object *list = add_array(out, key);
    for (int i = 0; i < count; i++)
        add_condition(list, &conditions[i]);
}

static void add_orders(json_object *out, const rkpar_verification *report)
{
    const rkpar_verification_details *details = rkpar_details_of_verification(report);
    json_object *orders = json_object_new_object();
    json_object *norms = json_object_new_object();
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        add_order(orders, part, report->order[part]);
        add_double(norms, rkpar_part_name(part),
                   report->order[part] >= 0 ? report->error_norm[part] : (double)NAN);
    }
    if (details->b_dense_order >= 0)
        add_order(orders, RKPAR_B_DENSE, details->b_dense_order);
    if (details->bp_dense_order >= 0)
        add_order(orders, RKPAR_BP_DENSE, details->bp_dense_order);
    json_object_object_add(out, "order", orders);
    json_object_object_add(out, "error_norm", norms);
}

static void print_as_json(const rkpar_tableau *tableau, const rkpar_verification *report)
{
    const rkpar_verification_details *details = rkpar_details_of_verification(report);
    json_object *out = json_object_new_object();
    add_string(out, "name", rkpar_name(tableau));
    add_string(out, "kind", rkpar_kind_name(details->kind));
    add_bool(out, "passed", report->passed);
    add_string(out, "failure", report->failure);
    add_bool(out, "undecided", details->undecided);
    add_int(out, "digits_needed", details->digits_needed);
    add_lines(out, "warnings", report->warnings);
    add_int(out, "stages", report->stages);
    add_orders(out, report);
    add_int(out, "digits", report->digits);
    add_bool(out, "exact", report->exact);
    add_string(out, "field", report->field);
    add_int(out, "field_degree", report->field_degree);
    add_bool(out, "fsal", report->fsal);
    add_bool(out, "symplectic", details->symplectic);
    add_bool(out, "row_sums_hold", report->row_sums_hold);
    json_object *list = add_array(out, "suspects");
    for (int i = 0; details->suspects && i < details->suspects->mendings->count; i++)
        json_object_array_add(
            list, json_object_new_string(details->suspects->mendings->changes[i].entry));
    add_conditions(out, "conditions", report->conditions, report->condition_count);
    add_conditions(out, "row_sums", report->row_sums, report->stages);
    add_conditions(out, "other_sums", details->sums, details->sum_count);
    print_json(out);
}

static void print_condition(const rkpar_verification *report, const rkpar_condition *condition)
{
    if (is_sum(condition))
        printf("%10s", "");
    else if (condition->number > 0)
        printf("%4d %5d", condition->number, condition->order);
    else
        printf("%4s %5d", "", condition->order);
    printf("  %c%9s  %s = %d%s\n", condition->is_bound ? '<' : ' ', condition->residual,
           condition->formula, !is_sum(condition),
           condition->holds               ? ""
           : is_untold(report, condition) ? "   cannot be told"
                                          : "   fails");
}

static void print_heading(const char *title, const char *subject)
{
    printf("\n%s%s\n no. order    residual  condition\n", title, subject);
}

static void print_conditions(const rkpar_verification *report)
{
    static const char *const subjects[] = {"y (b)",
                                           "y' (bp)",
                                           "embedded y (bhat)",
                                           "embedded y' (bphat)",
                                           [RKPAR_B_DENSE] = "dense y (b_dense)",
                                           "dense y' (bp_dense)"};
    const rkpar_verification_details *details = rkpar_details_of_verification(report);
    for (int i = 0; i < report->condition_count; i++) {
        if (i == 0 || report->conditions[i].weights != report->conditions[i - 1].weights)
            print_heading("Conditions for ", subjects[report->conditions[i].weights]);
        print_condition(report, &report->conditions[i]);
    }
    print_heading(details->kind == RKPAR_SPLITTING ? "Sums" : "Row sums",
                  details->kind == RKPAR_RKN ? ", equation (2.1)" : "");
    for (int i = 0; details->kind != RKPAR_SPLITTING && i < report->stages; i++)
        print_condition(report, &report->row_sums[i]);
    for (int i = 0; i < details->sum_count; i++)
        print_condition(report, &details->sums[i]);
}

static void print_failures(const char *title, const rkpar_verification *report,
                           const rkpar_condition *conditions, int count)
{
    int failures = 0;
    for (int order = 0; order <= RKPAR_MAX_ORDER + 1; order++)
        for (int i = 0; i < count; i++) {
            if (conditions[i].holds || conditions[i].order != order ||
                is_untold(report, &conditions[i]))
                continue;
            if (failures == 0)
                print_heading(title, "");
            if (failures++ < MOST_FAILURES)
                print_condition(report, &conditions[i]);
        }
    if (failures > MOST_FAILURES)
        printf("  and %d more; --all lists them\n", failures - MOST_FAILURES);
}

static void print_all_failures(const rkpar_verification *report)
{
    const rkpar_verification_details *details = rkpar_details_of_verification(report);
    print_failures("The first conditions that fail", report, report->conditions,
                   report->condition_count);
    if (!details->symplectic)
        print_failures("Row sums that do not hold", report, report->row_sums, report->stages);
    print_failures("Other sums that do not hold", report, details->sums, details->sum_count);
}

static void print_orders(const rkpar_verification *report)
{
    const rkpar_verification_details *details = rkpar_details_of_verification(report);
    printf("\nweights  order  claimed  error norm\n");
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        const int claim =
            part < RKPAR_BHAT ? report->claimed_order : report->claimed_embedded_order;
        if (report->order[part] < 0)
            continue;
        /* A splitting has no weights to name. */
        const char *name = details->kind != RKPAR_SPLITTING ? rkpar_part_name(part)
                           : part == RKPAR_B                ? "for y"
                                                            : "for y'";
        printf("%-7s  %5d  %7.0d", name, report->order[part], claim);
        if (isnan(report->error_norm[part]))
            printf("  not seen; the order may be higher\n");
        else
            printf("  %10.3e\n", report->error_norm[part]);
    }
    if (details->b_dense_order >= 0)
        printf("b_dense  %5d\n", details->b_dense_order);
    if (details->bp_dense_order >= 0)
        printf("bp_dense %5d\n", details->bp_dense_order);
}

static void print_sums(const rkpar_verification *report)
{
    const rkpar_verification_details *details = rkpar_details_of_verification(report);
    bool others_hold = true;
    for (int i = 0; i < details->sum_count; i++)
        others_hold &= details->sums[i].holds || details->sums[i].weights == RKPAR_A_DENSE;
    if (details->kind == RKPAR_SPLITTING)
        printf("The drifts %s to 1.\n", others_hold ? "sum" : "do not sum");
    else if (details->kind == RKPAR_RK)
        printf("The rows of a %s to c.\n", report->row_sums_hold ? "sum" : "do not all sum");
    else if (report->row_sums_hold)
        printf("The rows of a sum to c^2/2.\n");
    else
        printf("The rows of a do not all sum to c^2/2, so the full set of trees applies.\n");
    if (details->kind == RKPAR_RKNG)
        printf("The rows of ap %s to c.\n", others_hold ? "sum" : "do not all sum");
}

static void print_summary(const rkpar_verification *report)
{
    print_orders(report);
    printf("\n");
    print_sums(report);
    if (rkpar_details_of_verification(report)->symplectic)
        printf("The method is symplectic.\n");
    if (report->fsal)
        printf("The last stage is the next step's first (FSAL).\n");
    if (report->exact)
        printf("Proved: every residual is exactly 0 in %s, a field of degree %d.\n", report->field,
               report->field_degree);
    else if (report->passed)
        printf("The conditions hold to %s%d digits.\n", report->digits_capped ? "at least " : "",
               report->digits);
}

static void print_suspects(const rkpar_revision *suspects)
{
    for (int i = 0; i < suspects->mending_count && i < MOST_SUSPECTS; i++) {
        printf(i == 0 ? "\nSuspect entries, which rkpar repair mends:\n" : "Or else:\n");
        print_mending(stdout, &suspects->mendings[i]);
    }
}

/* A file's name is a user's text, which must not steer the terminal. */
static void print_name(const char *name)
{
    for (const char *c = name; *c; c++)
        putchar((unsigned char)*c < ' ' ? ' ' : *c);
}

static void print_title(const rkpar_tableau *tableau)
{
    static const char *const kinds[] = {[RKPAR_RKN] = "",
                                        [RKPAR_RKNG] = ", for y'' = f(x, y, y')",
                                        [RKPAR_RK] = ", for y' = f(x, y)"};
    const rkpar_kind kind = rkpar_kind_of(tableau);
    print_name(rkpar_name(tableau));
    if (kind == RKPAR_SPLITTING)
        printf(": a splitting of %d kicks, with a %s first\n", rkpar_stages(tableau),
               rkpar_kicks_first(tableau) ? "kick" : "drift");
    else
        printf(": %d stages%s\n", rkpar_stages(tableau), kinds[kind]);
}

/* Whether an order is missed, and not merely digits or a proof. */
static bool misses_an_order(const rkpar_verification *report, const arguments *given)
{
    bool missed = false;
    for (int i = 0; i < report->condition_count && !value_of(given, EXACT); i++)
        missed |= !report->conditions[i].holds && !is_untold(report, &report->conditions[i]);
    return missed;
}

static void print_as_text(const arguments *given, const rkpar_tableau *tableau,
                          const rkpar_verification *report)
{
    const rkpar_verification_details *details = rkpar_details_of_verification(report);
    const bool is_file = rkpar_reading(tableau);
    print_title(tableau);
    if (!is_file || value_of(given, ALL))
        print_conditions(report);
    else if (!report->passed && !details->undecided)
        print_all_failures(report);
    print_summary(report);
    if (details->suspects)
        print_suspects(details->suspects);
    else if (is_file && !details->explanation && misses_an_order(report, given))
        printf("\nA short search finds no suspect entries; rkpar repair searches further.\n");
}

static int run(const arguments *given)
{
    rkpar_verify_options options = {.exact = value_of(given, EXACT)};
    if (!count_flag(&options.order, given, ORDER, RKPAR_MAX_ORDER) ||
        !count_flag(&options.embedded_order, given, EMBEDDED_ORDER, RKPAR_MAX_ORDER) ||
        !count_flag(&options.digits, given, DIGITS, RKPAR_MAX_DIGITS))
        return EXIT_BAD_INPUT;
    rkpar_error error;
    rkpar_tableau *tableau;
    rkpar_verification *report = NULL;
    rkpar_status status = open_operand(&tableau, given, NAMES, &error);
    meter_start("verifying");
    if (status == RKPAR_OK)
        status = rkpar_verify(&report, tableau, &options, &error);
    meter_end();
    if (report && value_of(given, JSON))
        print_as_json(tableau, report);
    else if (report)
        print_as_text(given, tableau, report);
    print_notes("warning", report ? report->warnings : NULL);
    rkpar_verification_free(report);
    rkpar_tableau_free(tableau);
    return conclude(status, &error);
}

const command verify_command = {
    .name = "verify",
    .operand = "SOURCE",
    .summary = "check the order conditions",
    .details =
        "Finds the order of each weight vector. Exits 1 if a claimed order is missed or the\n"
        "digits cannot settle it, if weights miss their sum, or if an entry is suspect.\n"
        "A scheme's conditions are all listed; a file gets a summary, and after a failure\n"
        "the first failing conditions and the suspect entries.\n",
    .example = "rkpar verify 9.4 --exact",
    .flags =
        {
            [ORDER] = ORDER_FLAG,
            [EMBEDDED_ORDER] = EMBEDDED_ORDER_FLAG,
            [DIGITS] = {"digits", "N", "require the conditions to hold to N digits"},
            [EXACT] = {"exact", NULL, "prove that every residual is exactly zero"},
            [ALL] = {"all", NULL, "list every condition, for a file too"},
            [NAMES] = NAMES_FLAG,
            [JSON] = JSON_FLAG,
        },
    .run = run,
};
