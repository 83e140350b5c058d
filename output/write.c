/* The way from a tableau to a file's contents: check the options, verify, round, format. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "output/sheet.h"
#include "repair/verdict.h"
#include "tableau/precision.h"
#include "verify/stability.h"

enum {
    DEFAULT_DIGITS = 40,
    BETA_DIGITS = 16,
    LONGEST_PREFIX = 40, /* Fortran allows 63 characters to a name */
    DEEPEST_CHECK = 1000 /* digits: how far a file is examined to see what it holds */
};

static const format *const formats[] = {
    &c_format,     &json_format, &table_format,  &fortran_format, &python_format,
    &julia_format, &rust_format, &matlab_format, &latex_format,   &csv_format};

static const char *const type_names[] = {"double", "float", "long-double", "float128", "string"};

static rkpar_status choose_format(sheet *s, rkpar_error *error)
{
    const char *name = s->options.format ? s->options.format : c_format.name;
    text valid = {0};
    for (int i = 0; i < COUNT(formats); i++) {
        put_item(&valid, ", ", formats[i]->name);
        if (same_but_for_case(name, formats[i]->name))
            s->format = formats[i];
    }
    if (!s->format)
        set_message(error, "unknown format '%s'; the formats are %s", excerpt_of(name).chars,
                    valid.chars);
    free(valid.chars);
    return s->format ? RKPAR_OK : RKPAR_INVALID;
}

static rkpar_status choose_type(sheet *s, rkpar_error *error)
{
    const char *name = s->options.type ? s->options.type : type_names[TYPE_DOUBLE];
    text valid = {0};
    bool found = false;
    for (int i = 0; i < COUNT(type_names); i++) {
        if (!(s->format->types & 1U << i))
            continue;
        put_item(&valid, ", ", type_names[i]);
        if (same_but_for_case(name, type_names[i])) {
            s->type = (real_type)i;
            found = true;
        }
    }
    if (!found)
        set_message(error, "the %s format has no type '%s'; its types are %s", s->format->name,
                    excerpt_of(name).chars, valid.chars);
    free(valid.chars);
    return found ? RKPAR_OK : RKPAR_INVALID;
}

static char *identifier_from(const char *name)
{
    text out = {0};
    unsigned hash = 0;
    bool gap = false;
    put(&out, is_letter(name[0]) ? "" : "rkn_");
    for (const char *c = name; *c; c++) {
        hash = (hash * 31 + (unsigned char)*c) & 0xFFFFFF;
        if (is_letter(*c) || is_digit(*c))
            putf(&out, "%s%c", gap && out.chars[out.length - 1] != '_' ? "_" : "", lower_case(*c));
        gap = !is_letter(*c) && !is_digit(*c);
    }
    char *whole = text_take(&out);
    if (strlen(whole) > LONGEST_PREFIX)
        replace_string(&whole, formatted("%.*s%06x", LONGEST_PREFIX - 6, whole, hash));
    return whole;
}

/* From the name, so that two headers differ without being asked to. */
static char *default_prefix(const rkpar_tableau *source)
{
    const char *name = rkpar_name(source);
    if (source->reading || !source->origin)
        return identifier_from(!source->name && strrchr(name, '/') ? strrchr(name, '/') + 1 : name);
    /* A table's number is no identifier, but its family's name is. */
    return is_digit(source->origin[0]) ? formatted("%.*s", (int)strcspn(name, ":"), name)
                                       : identifier_from(source->origin);
}

static rkpar_status choose_prefix(sheet *s, rkpar_error *error)
{
    s->prefix = s->options.prefix ? copy_string(s->options.prefix) : default_prefix(s->source);
    s->macro = copy_string(s->prefix);
    bool valid = is_letter(s->prefix[0]) && strlen(s->prefix) <= LONGEST_PREFIX;
    for (char *c = s->macro; *c; c++) {
        valid &= is_word(*c);
        *c = upper_case(*c);
    }
    if (valid)
        return RKPAR_OK;
    return FAIL(
        error, RKPAR_INVALID,
        "the prefix '%s' is no identifier: use a letter, then letters, digits or _, %d at most",
        excerpt_of(s->prefix).chars, LONGEST_PREFIX);
}

static rkpar_status check_options(sheet *s, rkpar_error *error)
{
    if (s->options.digits == 0)
        s->options.digits = DEFAULT_DIGITS;
    if (check_range("digits", s->options.digits, 1, RKPAR_MAX_DIGITS, error) ||
        choose_format(s, error) || choose_type(s, error) || choose_prefix(s, error))
        return RKPAR_INVALID;
    if (s->options.stepper && !is_special(s->shape.kind))
        return FAIL(error, RKPAR_INVALID,
                    "the stepper is for y'' = f(x, y), and this is a method for %s; leave out "
                    "--stepper to get its coefficients",
                    problem_of(s->shape.kind));
    if (s->options.stepper && (s->format != &c_format || s->type == TYPE_STRING))
        return FAIL(error, RKPAR_INVALID,
                    "the stepper needs the c format and a floating-point type");
    return RKPAR_OK;
}

/* The digits that a file is good for, or 0 if nothing shows an end to them. */
static int digits_in_file(const rkpar_verification *report)
{
    enum { ROUNDING_LOSS = 4 }; /* rounded entries satisfy the conditions to a few digits fewer */
    if (report->digits_capped)
        return 0;
    const int written = report->written_digits;
    return written > 0 && report->digits + ROUNDING_LOSS >= written ? written : report->digits;
}

static char *warnings_of(const sheet *s)
{
    text out = {0};
    const int held = is_computed(s->source) ? 0 : digits_in_file(s->report);
    if (s->report->warnings)
        put(&out, s->report->warnings);
    if (held > 0 && s->options.digits > held)
        putf(&out,
             "%d digits were asked for, but the entries hold about %d; rkpar refine --digits %d "
             "computes the rest\n",
             s->options.digits, held, s->options.digits);
    if (s->notes->chars)
        put(&out, s->notes->chars);
    if (s->stability && s->stability->doubtful)
        put(&out, rkpar_details_of_stability(s->stability)->doubts);
    if (!s->stability)
        put(&out, "the stability bound is left out: rkpar stability says why\n");
    return out.chars;
}

static rkpar_status verify_for_writing(rkpar_verification **report, const sheet *s,
                                       rkpar_error *error)
{
    const int depth = s->options.digits < DEEPEST_CHECK ? s->options.digits : DEEPEST_CHECK;
    const rkpar_verify_options options = {.exact = s->options.exact};
    const rkpar_status status = brief_verdict(report, s->source, &options, depth, error);
    if (status == RKPAR_FAILED)
        return FAIL(error, status, "nothing was written, because %s; rkpar verify says more",
                    (*report)->failure);
    return status;
}

rkpar_status rkpar_write(char **contents, char **warnings, const rkpar_tableau *source,
                         const rkpar_write_options *options, rkpar_error *error)
{
    AS_GUEST;
    text notes = {0};
    rkpar_stability_report *stability = NULL;
    sheet s = {.notes = &notes, .source = source, .shape = source->shape, .stages = source->stages};
    rkpar_verification *report = NULL;
    text out = {0};
    if (options)
        s.options = *options;
    rkpar_status status = check_options(&s, error);
    if (status == RKPAR_OK)
        status = verify_for_writing(&report, &s, error);
    s.report = report;
    if (status == RKPAR_OK)
        status = write_literals(&s, error);
    if (status == RKPAR_OK) {
        (void)find_bound(&stability, source, &(rkpar_stability_options){.digits = BETA_DIGITS},
                         NULL);
        s.stability = stability;
        status = s.format->write(&out, &s, error);
    }
    *contents = status == RKPAR_OK ? text_take(&out) : NULL;
    if (warnings)
        *warnings = status == RKPAR_OK ? warnings_of(&s) : NULL;

    free(notes.chars);
    free(out.chars);
    free(s.prefix);
    free(s.macro);
    rkpar_stability_free(stability);
    free(s.nudges);
    free_strings(s.literals, entry_count(s.shape));
    free_strings(s.closed_forms, entry_count(s.shape));
    free_strings(s.halves, entry_count(s.shape));
    rkpar_verification_free(report);
    return status;
}
