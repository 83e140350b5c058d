#include <math.h>
#include <string.h>

#include "gen/verify.h"

enum { MOST_FAILURES = 8, MOST_SUSPECTS = 3 };

/* A condition that does not hold, at an order that nothing refutes. */
static bool is_untold(const rkpar_verification *report, const rkpar_condition *condition)
{
    return !condition->holds && condition->weights <= RKPAR_BPHAT &&
           condition->order <=
               rkpar_details_of_verification(report)->possible_order[condition->weights];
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

static bool share_an_entry(const rkpar_mending *first, const rkpar_mending *second)
{
    for (int i = 0; i < first->count; i++)
        for (int k = 0; k < second->count; k++)
            if (strcmp(first->changes[i].entry, second->changes[k].entry) == 0)
                return true;
    return false;
}

const rkpar_mending *suspects_of(const verdict *v)
{
    const rkpar_verification_details *details = rkpar_details_of_verification(v->report);
    const rkpar_mending *found = details->suspects ? details->suspects->mendings : NULL;
    const rkpar_mending *known = v->likeness ? &v->likeness->differences : NULL;
    if (!known || known->count == 0 || v->status == RKPAR_OK || details->undecided)
        return found;
    if (found)
        return known->count < found->count && share_an_entry(known, found) ? known : found;
    for (int i = 0; i < known->count; i++)
        if (known->changes[i].part < RKPAR_C_DENSE)
            return known;
    /* Dense output is not to blame for weights that fail. */
    for (int i = 0; i < v->report->condition_count; i++)
        if (!v->report->conditions[i].holds && v->report->conditions[i].weights <= RKPAR_BPHAT)
            return NULL;
    return known;
}

static void print_suspects(const arguments *given, const verdict *v)
{
    const rkpar_revision *suspects = rkpar_details_of_verification(v->report)->suspects;
    if (!suspects || suspects->mendings != suspects_of(v)) {
        suspects = NULL;
        printf("\nEntries that differ from the published ones:\n");
        print_changes(stdout, given, v->method, suspects_of(v));
    }
    for (int i = 0; suspects && i < suspects->mending_count && i < MOST_SUSPECTS; i++) {
        printf(i == 0 ? "\nSuspect entries, which rkpar repair mends:\n" : "Or else:\n");
        print_changes(stdout, given, v->method, &suspects->mendings[i]);
    }
}

static void print_title(const rkpar_tableau *tableau)
{
    static const char *const kinds[] = {[RKPAR_RKN] = "",
                                        [RKPAR_RKNG] = ", for y'' = f(x, y, y')",
                                        [RKPAR_RK] = ", for y' = f(x, y)"};
    const rkpar_kind kind = rkpar_kind_of(tableau);
    print_plainly(stdout, rkpar_name(tableau));
    if (kind == RKPAR_SPLITTING)
        printf(": a splitting of %d kicks, with a %s first\n", rkpar_stages(tableau),
               rkpar_kicks_first(tableau) ? "kick" : "drift");
    else
        printf(": %d stage%s%s\n", rkpar_stages(tableau), rkpar_stages(tableau) > 1 ? "s" : "",
               kinds[kind]);
}

/* Whether an order is missed, and not merely digits or a proof. */
static bool misses_an_order(const rkpar_verification *report, const arguments *given)
{
    bool missed = false;
    for (int i = 0; i < report->condition_count && !flag_called(given, "exact"); i++)
        missed |= !report->conditions[i].holds && !is_untold(report, &report->conditions[i]);
    return missed;
}

void print_verdict(const arguments *given, const verdict *v)
{
    const rkpar_tableau *tableau = v->method->tableau;
    const rkpar_verification *report = v->report;
    const rkpar_verification_details *details = rkpar_details_of_verification(report);
    const bool is_file = rkpar_reading(tableau);
    print_title(tableau);
    if (!is_file || flag_called(given, "all"))
        print_conditions(report);
    else if (!report->passed && !details->undecided)
        print_all_failures(report);
    print_summary(report);
    if (v->likeness && is_file)
        printf("Recognised: %s.\n", v->likeness->sentence);
    if (suspects_of(v))
        print_suspects(given, v);
    else if (is_file && !details->explanation && misses_an_order(report, given))
        printf("\nA short search finds no suspect entries; rkpar repair searches further.\n");
}

void print_line_heading(int width)
{
    printf("%-*s  %11s  %-9s  stages  order  verdict\n", width, "method", "lines", "kind");
}

/* "6(4)": the lower of the orders for y and y'. */
static void print_pair(const rkpar_verification *report)
{
    int orders[2] = {-1, -1};
    for (int part = 0; part < RKPAR_WEIGHT_VECTORS; part++) {
        int *order = &orders[part >= RKPAR_BHAT];
        if (report->order[part] >= 0 && (*order < 0 || report->order[part] < *order))
            *order = report->order[part];
    }
    char pair[32];
    (void)snprintf(pair, sizeof pair, orders[1] >= 0 ? "%d(%d)" : "%d", orders[0], orders[1]);
    printf("%6d %6s  ", report->stages, pair);
}

void print_verdict_line(const arguments *given, const verdict *v, const char *parent, int width)
{
    const rkpar_method *method = v->method;
    char words[300];
    (void)snprintf(words, sizeof words, "%s%s%s", parent ? parent : "", parent ? " with " : "",
                   method->name);
    printf("%-*s  ", width, words);
    (void)snprintf(words, sizeof words, "%d:%d", method->first_line, method->last_line);
    printf("%11s  %-9s  ", words,
           method->tableau ? rkpar_kind_name(rkpar_kind_of(method->tableau)) : "");
    if (v->report)
        print_pair(v->report);
    else
        printf("%15s", "");
    if (v->status == RKPAR_OK)
        printf("passes");
    else
        printf("%s: %s", v->status == RKPAR_FAILED ? "FAILS" : "NOT CHECKED", v->error.message);
    printf("%s%s\n", v->likeness && !parent ? "; " : "",
           v->likeness && !parent ? v->likeness->sentence : "");
    if (v->report && suspects_of(v))
        print_changes(stdout, given, method, suspects_of(v));
}
