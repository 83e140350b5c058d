
#include "gen/command.h"

enum { ORDER, EMBEDDED_ORDER, DIGITS, EXACT, ALL, NAMES, JSON };
enum { MOST_FAILURES = 8, MOST_SUSPECTS = 3 };

static void add_condition(json_object *list, const rkpar_condition *condition)
{
    json_object *item = append_object(list);
    if (condition->weights != RKPAR_A) {
        add_string(item, "weights", rkpar_part_name(condition->weights));
        add_int(item, "order", condition->order);
    }
    if (condition->weights == RKPAR_A || condition->number > 0)
        add_int(item, condition->weights == RKPAR_A ? "row" : "number", condition->number);
    add_string(item, "formula", condition->formula);
    add_string(item, "residual", condition->residual);
    add_bool(item, "is_bound", condition->is_bound);
    add_bool(item, "holds", condition->holds);
}

static void print_as_json(const rkpar_tableau *tableau, const rkpar_verification *report,
                          const rkpar_revision *suspects)
{
    json_object *out = json_object_new_object();
    json_object *orders = json_object_new_object();
    json_object *norms = json_object_new_object();
    add_string(out, "name", rkpar_name(tableau));
    add_bool(out, "passed", report->passed);
    add_string(out, "failure", report->failure);
    add_int(out, "stages", report->stages);
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        const bool has = rkpar_has(tableau, part);
        json_object_object_add(orders, rkpar_part_name(part),
                               has ? json_object_new_int(report->order[part]) : NULL);
        if (has)
            add_double(norms, rkpar_part_name(part), report->error_norm[part]);
        else
            add_string(norms, rkpar_part_name(part), NULL);
    }
    json_object_object_add(out, "order", orders);
    json_object_object_add(out, "error_norm", norms);
    add_int(out, "digits", report->digits);
    add_bool(out, "exact", report->exact);
    add_string(out, "field", report->field);
    add_int(out, "field_degree", report->field_degree);
    add_bool(out, "fsal", report->fsal);
    add_bool(out, "row_sums_hold", report->row_sums_hold);
    json_object *list = add_array(out, "suspects");
    for (int i = 0; suspects && suspects->mending_count > 0 && i < suspects->mendings->count; i++)
        json_object_array_add(list, json_object_new_string(suspects->mendings->changes[i].entry));
    list = add_array(out, "conditions");
    for (int i = 0; i < report->condition_count; i++)
        add_condition(list, &report->conditions[i]);
    list = add_array(out, "row_sums");
    for (int i = 0; i < report->stages; i++)
        add_condition(list, &report->row_sums[i]);
    print_json(out);
}

static void print_condition(const rkpar_condition *condition)
{
    if (condition->weights == RKPAR_A)
        printf("%10s", "");
    else if (condition->number > 0)
        printf("%4d %5d", condition->number, condition->order);
    else
        printf("%4s %5d", "", condition->order);
    printf("  %c%9s  %s = %d%s\n", condition->is_bound ? '<' : ' ', condition->residual,
           condition->formula, condition->weights != RKPAR_A, condition->holds ? "" : "   fails");
}

static void print_heading(const char *title, const char *subject)
{
    printf("\n%s%s\n no. order    residual  condition\n", title, subject);
}

static void print_conditions(const rkpar_verification *report)
{
    static const char *const subjects[] = {"y (b)", "y' (bp)", "embedded y (bhat)",
                                           "embedded y' (bphat)"};
    for (int i = 0; i < report->condition_count; i++) {
        if (i == 0 || report->conditions[i].weights != report->conditions[i - 1].weights)
            print_heading("Conditions for ", subjects[report->conditions[i].weights]);
        print_condition(&report->conditions[i]);
    }
    print_heading("Row sums", ", equation (2.1)");
    for (int i = 0; i < report->stages; i++)
        print_condition(&report->row_sums[i]);
}

static void print_failures(const char *title, const rkpar_condition *conditions, int count)
{
    int failures = 0;
    for (int order = 0; order <= RKPAR_MAX_ORDER + 1; order++)
        for (int i = 0; i < count; i++) {
            if (conditions[i].holds || conditions[i].order != order)
                continue;
            if (failures == 0)
                print_heading(title, "");
            if (failures++ < MOST_FAILURES)
                print_condition(&conditions[i]);
        }
    if (failures > MOST_FAILURES)
        printf("  and %d more; --all lists them\n", failures - MOST_FAILURES);
}

static void print_summary(const rkpar_verification *report)
{
    printf("\nweights  order  claimed  error norm\n");
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        const int claim =
            part < RKPAR_BHAT ? report->claimed_order : report->claimed_embedded_order;
        if (report->order[part] >= 0)
            printf("%-7s  %5d  %7.0d  %10.3e\n", rkpar_part_name(part), report->order[part], claim,
                   report->error_norm[part]);
    }
    printf("\n%s\n",
           report->row_sums_hold
               ? "The rows of a sum to c^2/2."
               : "The rows of a do not all sum to c^2/2, so the full set of trees applies.");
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
    if (!suspects || suspects->mending_count == 0) {
        printf("\nA short search finds no suspect entries; rkpar repair searches further.\n");
        return;
    }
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

static void print_report(const arguments *given, const rkpar_tableau *tableau,
                         const rkpar_verification *report, const rkpar_verify_options *options)
{
    const bool is_file = rkpar_reading(tableau);
    const rkpar_repair_options search = {options->order, options->embedded_order, .quick = true};
    rkpar_revision *suspects = NULL;
    if (is_file && !report->passed)
        (void)rkpar_repair(&suspects, tableau, &search, NULL);
    if (value_of(given, JSON)) {
        print_as_json(tableau, report, suspects);
    } else {
        print_name(rkpar_name(tableau));
        printf(": %d stages\n", report->stages);
        if (!is_file || value_of(given, ALL)) {
            print_conditions(report);
        } else if (!report->passed) {
            print_failures("The first conditions that fail", report->conditions,
                           report->condition_count);
            print_failures("Row sums that do not hold", report->row_sums, report->stages);
        }
        print_summary(report);
        if (is_file && !report->passed && (!suspects || suspects->mending_count > 0))
            print_suspects(suspects);
    }
    print_notes("warning", report->warnings);
    rkpar_revision_free(suspects);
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
    if (status == RKPAR_OK)
        status = rkpar_verify(&report, tableau, &options, &error);
    if (report)
        print_report(given, tableau, report, &options);
    rkpar_verification_free(report);
    rkpar_tableau_free(tableau);
    return conclude(status, &error);
}

const command verify_command = {
    .name = "verify",
    .operand = "SOURCE",
    .summary = "check the order conditions",
    .details = "Finds the order of each weight vector, and exits 1 if a claimed order is missed.\n"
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
