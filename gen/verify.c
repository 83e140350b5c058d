#include "gen/verify.h"

#include <string.h>

#include "gen/copies.h"

enum { ORDER, EMBEDDED_ORDER, DIGITS, EXACT, ALL, NAMES, METHOD, LINES, JSON };

typedef struct {
    const arguments *given;
    rkpar_verify_options options;
    int width;         /* of the names */
    json_object *list; /* that gets the reports, with --json */
    int count, failed, unchecked;
} survey;

/* A mistake that keeps the sums, as in a splitting whose middle entries are worked out, leaves a
 * method of order 1 or 2. Some are meant to be that, so it only draws a warning. */
static const char *doubt_about(const verdict *v)
{
    const rkpar_verification *report = v->report;
    if (v->status != RKPAR_OK || !report || report->claimed_order > 0 ||
        !rkpar_reading(v->method->tableau))
        return NULL;
    const int *orders = rkpar_details_of_verification(report)->possible_order;
    const int order = orders[RKPAR_BHAT] > orders[RKPAR_B] ? orders[RKPAR_BHAT] : orders[RKPAR_B];
    if (order > 2 || report->stages < 2 * order)
        return NULL;
    return "the order is low for so many stages, and none is claimed; if it should be higher, "
           "give it with --order, and the wrong entries are searched for";
}

static verdict judge(const arguments *given, const rkpar_method *method,
                     rkpar_verify_options options)
{
    verdict v = {method, .status = RKPAR_INVALID};
    if (!method->tableau) {
        (void)snprintf(v.error.message, sizeof v.error.message, "%s", method->problem);
        return v;
    }
    meter_start("verifying");
    const bool lists_all =
        !rkpar_reading(method->tableau) || value_of(given, ALL) || value_of(given, JSON);
    v.status = (lists_all ? rkpar_verify : rkpar_verify_in_short)(&v.report, method->tableau,
                                                                  &options, &v.error);
    if (v.report)
        (void)rkpar_recognize(&v.likeness, method->tableau, NULL);
    meter_end();
    if (v.status == RKPAR_OK && v.report)
        v.status = judge_copy(v.report, v.likeness, options.digits, &v.error);
    return v;
}

static void verdict_clear(verdict *v)
{
    rkpar_verification_free(v->report);
    rkpar_likeness_free(v->likeness);
}

/* `parent` is the method of which this is a variant, or NULL. */
static void survey_method(survey *s, const rkpar_method *method, const rkpar_method *parent)
{
    rkpar_verify_options options = s->options;
    options.embedded_order = parent ? 0 : options.embedded_order;
    verdict v = judge(s->given, method, options);
    s->count++;
    s->failed += v.status == RKPAR_FAILED;
    s->unchecked += v.status != RKPAR_FAILED && v.status != RKPAR_OK;
    if (s->list) {
        json_object *item = verdict_as_json(&v);
        add_string(item, "name", parent ? parent->name : method->name);
        add_string(item, "with", parent ? method->name : NULL);
        add_int(item, "first_line", method->first_line);
        add_int(item, "last_line", method->last_line);
        json_object_array_add(s->list, item);
    } else if (value_of(s->given, ALL) && v.report) {
        print_verdict(s->given, &v);
        printf("\n");
    } else {
        print_verdict_line(s->given, &v, parent ? parent->name : NULL, s->width);
    }
    /* The first line only lists the arrays. */
    const char *remarks = v.report ? strchr(rkpar_reading(method->tableau), '\n') : NULL;
    if (remarks && !parent)
        print_notes_on("read", method, remarks + 1);
    if (v.report && !parent) {
        print_notes_on("warning", method, v.report->warnings);
        print_notes_on("warning", method, doubt_about(&v));
    }
    verdict_clear(&v);
    for (int i = 0; i < method->variant_count; i++)
        survey_method(s, method->variants[i], method);
}

static int widest_name(const rkpar_file *file)
{
    size_t width = strlen("method");
    for (int i = 0; i < rkpar_file_count(file); i++) {
        const rkpar_method *method = rkpar_file_method(file, i);
        for (int k = -1; k < method->variant_count; k++) {
            const size_t length =
                strlen(method->name) +
                (k < 0 ? 0 : strlen(" with ") + strlen(method->variants[k]->name));
            width = length > width ? length : width;
        }
    }
    return (int)width;
}

static int conclude_survey(const survey *s, const char *things)
{
    if (s->unchecked > 0)
        complain("%d of %d %s could not be checked", s->unchecked, s->count, things);
    if (s->failed > 0)
        complain("%d of %d %s %s", s->failed, s->count, things, s->failed > 1 ? "fail" : "fails");
    return s->failed > 0 ? EXIT_CHECK_FAILED : s->unchecked > 0 ? EXIT_BAD_INPUT : EXIT_DONE;
}

static int verify_several(survey *s, const rkpar_file *file)
{
    json_object *out = value_of(s->given, JSON) ? json_object_new_object() : NULL;
    if (out)
        s->list = add_array(out, "methods");
    else if (!value_of(s->given, ALL))
        print_line_heading(s->width);
    for (int i = 0; i < rkpar_file_count(file); i++)
        survey_method(s, rkpar_file_method(file, i), NULL);
    if (out) {
        add_bool(out, "passed", s->failed + s->unchecked == 0);
        print_json(out);
    }
    print_notes("read", rkpar_file_notes(file));
    return conclude_survey(s, "methods");
}

static int verify_one(survey *s, const rkpar_method *method)
{
    print_notes("read", rkpar_reading(method->tableau));
    verdict v = judge(s->given, method, s->options);
    json_object *out = v.report && value_of(s->given, JSON) ? verdict_as_json(&v) : NULL;
    if (v.report && !out)
        print_verdict(s->given, &v);
    const bool has_variants = v.report && method->variant_count > 0;
    if (has_variants && out) {
        s->list = add_array(out, "variants");
    } else if (has_variants) {
        printf("\nWith the file's other weights:\n");
        print_line_heading(s->width);
    }
    for (int i = 0; has_variants && i < method->variant_count; i++)
        survey_method(s, method->variants[i], method);
    if (out) {
        add_bool(out, "passed", v.status == RKPAR_OK && s->failed + s->unchecked == 0);
        print_json(out);
    }
    print_notes("warning", v.report ? v.report->warnings : NULL);
    print_notes("warning", doubt_about(&v));
    const int others = conclude_survey(s, "further vectors of weights");
    verdict_clear(&v);
    return v.status == RKPAR_OK ? others : conclude(v.status, &v.error);
}

static int run(const arguments *given)
{
    survey s = {given, {.exact = value_of(given, EXACT)}};
    if (!count_flag(&s.options.order, given, ORDER, RKPAR_MAX_ORDER) ||
        !count_flag(&s.options.embedded_order, given, EMBEDDED_ORDER, RKPAR_MAX_ORDER) ||
        !count_flag(&s.options.digits, given, DIGITS, RKPAR_MAX_DIGITS))
        return EXIT_BAD_INPUT;
    rkpar_error error;
    rkpar_file *file;
    const rkpar_method *only = NULL;
    rkpar_status status = open_file(&file, given, &error);
    if (status == RKPAR_OK && rkpar_file_count(file) == 1)
        status = rkpar_file_only(&only, file, &error);
    s.width = file ? widest_name(file) : 0;
    const int exit_status = status != RKPAR_OK ? conclude(status, &error)
                            : only             ? verify_one(&s, only)
                                               : verify_several(&s, file);
    rkpar_file_free(file);
    return exit_status;
}

const command verify_command = {
    .name = "verify",
    .operand = "SOURCE",
    .summary = "check the order conditions",
    .details =
        "Finds the order of each weight vector. Exits 1 if a claimed order is missed or the\n"
        "digits cannot settle it, if weights miss their sum, or if an entry is suspect.\n"
        "A scheme's conditions are all listed; a file gets a summary, and after a failure\n"
        "the first failing conditions and the suspect entries. A file of several methods\n"
        "gets a line for each.\n",
    .example = "rkpar verify 9.4 --exact",
    .flags =
        {
            [ORDER] = ORDER_FLAG,
            [EMBEDDED_ORDER] = EMBEDDED_ORDER_FLAG,
            [DIGITS] = {"digits", "N", "require the conditions to hold to N digits"},
            [EXACT] = {"exact", NULL, "prove that every residual is exactly zero"},
            [ALL] = {"all", NULL, "list every condition, for a file too"},
            [NAMES] = NAMES_FLAG,
            [METHOD] = METHOD_FLAG,
            [LINES] = LINES_FLAG,
            [JSON] = JSON_FLAG,
        },
    .run = run,
};
