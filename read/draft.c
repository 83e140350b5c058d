#include "read/draft.h"

#include <stdarg.h>
#include <stdlib.h>

#include "base/memory.h"
#include "number/algebraic.h"
#include "number/decide.h"
#include "number/expression.h"
#include "number/round.h"

void object(draft *d, const char *format, ...)
{
    rkpar_error cause;
    va_list values;
    va_start(values, format);
    (void)vsnprintf(cause.message, sizeof cause.message, format, values);
    va_end(values);
    if (!d->problem)
        d->problem = STORED(d->list->memory, "%s", cause.message);
}

void remark(draft *d, const char *format, ...)
{
    rkpar_error note;
    va_list values;
    va_start(values, format);
    (void)vsnprintf(note.message, sizeof note.message, format, values);
    va_end(values);
    putf(&d->notes, "\n%s", note.message);
}

void use_array(draft *d, const array *a, const char *name, int role)
{
    putf(&d->roles, "%s %s as %s", d->roles.length ? "," : "", excerpt_of(name).chars,
         role_name(role));
    d->extent.from =
        d->extent.to == 0 || a->extent.from < d->extent.from ? a->extent.from : d->extent.from;
    d->extent.to = a->extent.to > d->extent.to ? a->extent.to : d->extent.to;
    if (a->damage)
        object(d, "%s", a->damage);
}

void put_number(draft *d, draft_entry entry)
{
    APPEND(d->list->memory, d->entries, d->count, entry);
}

void put_cell(draft *d, place at, const array *in, const slot *entry)
{
    put_number(d, (draft_entry){at, entry->number, label_of(d->list, in, entry)});
}

const value *number_at(const draft *d, place at)
{
    for (int i = d->count - 1; i >= 0; i--) {
        const place other = d->entries[i].at;
        if (other.part == at.part && other.row == at.row && other.column == at.column)
            return d->entries[i].number;
    }
    return whole_number(d->list->memory, 0);
}

int rounded_places(const char *formula)
{
    enum { SHORTEST_ROUNDED = 4 };
    int places = 0;
    for (const char *c = formula; *c; c++) {
        const int length = number_length(c);
        if (length == 0)
            continue;
        char *literal = formatted("%.*s", length, c);
        const decimal_shape found = expression_shape(literal);
        if (found.needed >= SHORTEST_ROUNDED && found.places > found.digits - found.needed &&
            found.places > places)
            places = found.places;
        free(literal);
        c += length - 1;
    }
    return places;
}

typedef struct {
    const char *formula;
    int digits;
    char *result;
} tidying;

static void tidy(arith *k, void *context)
{
    tidying *t = context;
    const num x = expression_value(k, t->formula);
    if (arith_ok(k))
        replace_string(&t->result,
                       t->digits > 0 ? decimal(k, x, t->digits, STYLE_PLAIN) : closed_form(k, x));
}

/* What is worked out from decimals stays a decimal, so that it is still seen to be rounded. */
static char *tidied(char *formula, double rough)
{
    const int places = rounded_places(formula);
    const double digits = places + floor(log10(fabs(rough)) + 1e-9) + 1;
    if (places > 0 && (digits < 1 || fabs(rough) < 1e-15)) {
        replace_string(&formula, copy_string("0"));
        return formula;
    }
    tidying t = {formula, places > 0 ? (int)fmin(digits, RKPAR_MAX_DIGITS) : 0, NULL};
    const rkpar_status status =
        places > 0 ? decide(tidy, &t, bits_for(t.digits), NULL) : decide_exactly(tidy, &t, NULL);
    if (status == RKPAR_OK && t.result)
        replace_string(&formula, t.result);
    else
        free(t.result);
    return formula;
}

void object_to_number(draft *d, const value *number, const char *name)
{
    const int line = line_at(d->list->file, number->site.from);
    const excerpt label = excerpt_of(name && *name ? name : "an entry");
    const excerpt written = quote(d->list, number->site);
    rkpar_error cause = {""};
    const char *comma = strchr(written.chars, ',');
    if (comma && is_digit(comma[1]) && !strchr(written.chars, '('))
        object(d, "line %d: %s: cannot read '%s' as a number; is that a decimal comma?", line,
               label.chars, written.chars);
    else if (is_digit(*written.chars) && expression_check(written.chars, &cause) != RKPAR_OK)
        object(d, "line %d: %s: %s", line, label.chars, cause.message);
    else
        object(d,
               "line %d: %s: cannot read '%s' as a number, from literals and earlier names alone",
               line, label.chars, written.chars);
}

/* The fraction is what was meant, but not what the program computes. */
static void look_for_whole_quotients(draft *d)
{
    for (int i = 0; i < d->count && d->list->habits.truncates; i++) {
        const value *number = d->entries[i].number;
        const excerpt written = quote(d->list, number->site);
        if (strchr(written.chars, '/') &&
            !written.chars[strspn(written.chars, "0123456789/-+() ")] &&
            number->rough != floor(number->rough)) {
            remark(d,
                   "line %d: %s is read as a fraction, but this language seems to divide whole "
                   "numbers without remainder; if so, write them with a decimal point",
                   line_at(d->list->file, number->shown_at), written.chars);
            return;
        }
    }
}

static void set_entry(method *out, draft *d, const draft_entry *entry)
{
    const value *number = entry->number;
    if (number->kind != VALUE_NUMBER) {
        object_to_number(d, number, entry->label);
        return;
    }
    char *plain = plain_formula(number->formula);
    rkpar_error cause;
    if (expression_check(plain, &cause) != RKPAR_OK)
        object(d, "line %d: %s", line_at(d->list->file, number->site.from), cause.message);
    else if (entry->is_worked_out)
        plain = tidied(plain, number->rough);
    const int index = index_of(d->shape, entry->at.part, entry->at.row, entry->at.column);
    replace_string(&out->tableau->texts[index], plain);
    replace_string(&out->tableau->labels[index],
                   entry->label && *entry->label ? copy_string(entry->label) : NULL);
    out->numbers[index] = number->site.to > 0 ? number : NULL;
}

void finish_draft(method *out, draft *d, claims claimed)
{
    if (claimed.problem)
        object(d, "%s", claimed.problem);
    if (d->shape.stages + d->shape.dense_stages > RKPAR_MAX_STAGES)
        object(d, "line %d: more than %d stages, the limit", line_at(d->list->file, d->extent.from),
               RKPAR_MAX_STAGES);
    look_for_whole_quotients(d);
    out->extent = d->extent;
    if (!d->problem) {
        rkpar_tableau *made = out->tableau = source_new(d->shape);
        out->numbers = store_room(d->list->memory, entry_count(d->shape), sizeof(const value *));
        made->has[RKPAR_BHAT] = d->has[RKPAR_BHAT];
        made->has[RKPAR_BPHAT] = d->has[RKPAR_BPHAT];
        made->order = claimed.order;
        made->embedded_order =
            d->has[RKPAR_BHAT] || d->has[RKPAR_BPHAT] ? claimed.embedded_order : 0;
        made->reading = formatted("lines %d to %d:%s%s", line_at(d->list->file, d->extent.from),
                                  line_at(d->list->file, d->extent.to - 1), d->roles.chars,
                                  d->notes.chars ? d->notes.chars : "");
    }
    for (int i = 0; i < d->count && !d->problem; i++)
        set_entry(out, d, &d->entries[i]);
    out->problem = d->problem;
    if (out->problem) {
        rkpar_tableau_free(out->tableau);
        out->tableau = NULL;
    }
    free(text_take(&d->roles));
    free(text_take(&d->notes));
}

void method_clear(method *m)
{
    rkpar_tableau_free(m->tableau);
    m->tableau = NULL;
    for (int i = 0; i < m->variant_count; i++)
        method_clear(&m->variants[i]);
    m->variant_count = 0;
}
