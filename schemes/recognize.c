/* Which built-in method a tableau is a copy of. `verify` always asks, so a glance at the text of a
 * method's file must rule out nearly all of them before any is read. */
#include <stdlib.h>
#include <string.h>

#include "base/guest.h"
#include "base/memory.h"
#include "number/expression.h"
#include "number/round.h"
#include "schemes/catalogue.h"
#include "schemes/likeness.h"
#include "schemes/scheme.h"
#include "tableau/precision.h"

enum {
    WRONG_SHARE = 4 /* one entry in so many may be wrong */,
    MOVED_DIGITS = 3,
    USUAL_DIGITS = 30,
    BITS = 256
};

typedef struct {
    const rkpar_tableau *copy;
    double c[RKPAR_MAX_STAGES];

    /* The nearest so far. */
    rkpar_tableau *original; /* NULL for a verbatim copy */
    char *name, *title;
    comparison best;
} search;

static void note_abscissas(search *s)
{
    const rkpar_tableau *copy = s->copy;
    const bool written = !is_computed(copy) && is_given(copy, RKPAR_C);
    arith *k = arith_interval(64);
    const tableau t = written ? (tableau){0} : source_value(k, copy);
    for (int i = 0; i < copy->stages; i++)
        s->c[i] = approximate(k, written ? expression_value(k, entry_text(copy, i)) : t.c[i]);
    arith_free(k);
}

/* Loosely: a table may have three digits. */
static bool is_near_abscissa(const search *s, int i, double c)
{
    return i < s->copy->stages && fabs(s->c[i] - c) < 2e-3;
}

/* The files are the project's own, in which every entry is a string. */
static const char *list_in(const char *contents, const char *key)
{
    const char *found = strstr(contents, key);
    return found ? found + strlen(key) : NULL;
}

static int length_of(const char *list)
{
    int count = 1;
    for (list += strcspn(list, ",]"); *list == ','; list += 1 + strcspn(list + 1, ",]"))
        count++;
    return count;
}

static bool deserves_reading(const search *s, const char *contents)
{
    const char *list = list_in(contents, "\"c\":");
    if (!list) {
        list = list_in(contents, "\"kick\":");
        return list && is_special(s->copy->shape.kind) && length_of(list) == s->copy->stages;
    }
    const int stages = length_of(list);
    if (!may_be_copy(s->copy->stages, stages))
        return false;
    int misses = 0;
    arith *k = arith_double();
    for (int i = 0; i < stages && 2 * misses <= stages; i++) {
        const char *start = strchr(list, '"') + 1;
        list = strchr(start, '"') + 1;
        char *entry = formatted("%.*s", (int)(list - 1 - start), start);
        misses += !is_near_abscissa(s, i, expression_value(k, entry).real);
        free(entry);
    }
    arith_free(k);
    return 2 * misses <= stages;
}

/* The commonest copy has the very texts of the file, and then no number needs reading. */
static bool is_verbatim(const rkpar_tableau *copy, const char *contents)
{
    const layout shape = copy->shape;
    bool same = !is_computed(copy) && shape.kind != RKPAR_SPLITTING;
    for (rkpar_part part = RKPAR_B; same && (int)part < PART_COUNT; part++) {
        char key[16];
        (void)snprintf(key, sizeof key, "\"%s\":", rkpar_part_name(part));
        const char *at = list_in(contents, key);
        same = (at != NULL) == is_given(copy, part);
        for (int i = 0; at && same && i < part_rows(shape, part); i++)
            for (int j = 0; same && j < part_columns(shape, part, i); j++) {
                const char *entry = entry_text(copy, index_of(shape, part, i, j));
                const size_t length = strlen(entry);
                at += strcspn(at, "\"");
                same = *at && strncmp(at + 1, entry, length) == 0 && at[length + 1] == '"';
                at += same ? length + 2 : 0;
            }
        same = same && (!at || *at == ']');
    }
    return same;
}

static int distance(const comparison *c)
{
    return 2 * c->count + c->swapped + 2 * __builtin_popcount(c->own_parts) +
           (c->own_parts & (1U << RKPAR_B | 1U << RKPAR_BP) ? 2 : 0);
}

static bool is_settled(const search *s)
{
    return s->name && distance(&s->best) == 0;
}

/* Takes the tableau. Of equally near methods, the first stays. */
static void consider(search *s, rkpar_tableau *original, const char *name, const char *title)
{
    const rkpar_kind kinds[] = {s->copy->shape.kind, original->shape.kind};
    const bool comparable = kinds[0] == kinds[1] || (kinds[0] == RKPAR_RKN && kinds[1] != RKPAR_RK);
    bool kept = false;
    for (int swapped = 0; comparable && swapped <= rkpar_has(original, RKPAR_BHAT); swapped++) {
        if (is_settled(s))
            break;
        const comparison next = compare_tableaux(s->copy, original, swapped);
        const bool nearest = next.compared > 0 && WRONG_SHARE * next.count <= next.compared &&
                             (!s->original || distance(&next) < distance(&s->best));
        free(nearest ? s->best.differing : next.differing);
        if (!nearest)
            continue;
        if (!kept)
            rkpar_tableau_free(s->original);
        kept = true;
        s->original = original;
        s->best = next;
        replace_string(&s->name, copy_string(name));
        replace_string(&s->title, copy_string(title));
    }
    if (!kept)
        rkpar_tableau_free(original);
}

static rkpar_status search_catalogue(search *s, rkpar_error *error)
{
    method each;
    for (int cursor = 0; !is_settled(s) && next_method(&each, &cursor);) {
        rkpar_tableau *original;
        if (!deserves_reading(s, each.contents))
            continue;
        if (!s->name && is_verbatim(s->copy, each.contents)) {
            s->name = copy_string(each.name);
            s->title = copy_string(each.title);
            break;
        }
        const rkpar_status status = method_open(&original, &each, error);
        if (status != RKPAR_OK)
            return status;
        consider(s, original, each.name, each.title);
    }
    return RKPAR_OK;
}

static rkpar_status search_short_names(search *s, rkpar_error *error)
{
    rkpar_status status = RKPAR_OK;
    for (int i = 0; short_name_at(i) && !is_settled(s) && status == RKPAR_OK; i++) {
        const char *name = short_name_at(i)->name;
        rkpar_tableau *original;
        if (s->copy->shape.kind != RKPAR_RKN ||
            family_of(short_name_at(i)->scheme)->stages != s->copy->stages)
            continue;
        status = rkpar_scheme(&original, name, error);
        char *title =
            is_digit(*name) ? formatted("table %s of Beentjes and Gerritsen", name) : NULL;
        if (status == RKPAR_OK)
            consider(s, original, name, title);
        free(title);
    }
    return status;
}

static char *about(arith *k, num x, int digits, decimal_style style)
{
    MPFR_DECL_INIT(value, BITS);
    midpoint(k, value, x);
    return decimal_of_mpfr(value, digits, style, MPFR_RNDN);
}

static char *spelling_of(arith *k, const rkpar_tableau *source, const tableau *t, int index)
{
    if (!is_computed(source) && is_given(source, place_of(source->shape, index).part))
        return copy_string(entry_text(source, index));
    return about(k, t->entries[index], USUAL_DIGITS, STYLE_SHORT);
}

static rkpar_mending differences_of(const search *s)
{
    const rkpar_tableau *copy = s->copy;
    const rkpar_mending list = {s->best.count, allocate(s->best.count, sizeof(rkpar_change))};
    if (list.count == 0)
        return list;
    arith *k = arith_interval(2L * BITS);
    const tableau own = source_value(k, copy);
    const tableau theirs = source_value(k, s->original);
    for (int i = 0; i < list.count; i++) {
        const entry_pair pair = s->best.differing[i];
        const place at = place_of(copy->shape, pair.own);
        list.changes[i] = (rkpar_change){
            .part = at.part,
            .row = at.row,
            .column = at.column,
            .entry = entry_name(copy->shape, pair.own),
            .label = copy->labels ? copy_string(copy->labels[pair.own]) : NULL,
            .found = spelling_of(k, copy, &own, pair.own),
            .proposed = spelling_of(k, s->original, &theirs, pair.theirs),
            .moved = about(k, sub(k, theirs.entries[pair.theirs], own.entries[pair.own]),
                           MOVED_DIGITS, STYLE_SCIENTIFIC),
        };
    }
    arith_free(k);
    return list;
}

static char *sentence_of(const search *s)
{
    const comparison *c = &s->best;
    text out = {0};
    text remarks = {0};
    putf(&out, "this is %s", s->title ? s->title : s->name);
    if (s->original && rkpar_has(s->original, RKPAR_AP) && !rkpar_has(s->copy, RKPAR_AP))
        put(&out, " without its ap");
    if (c->count > 0)
        putf(&out, ", but for %d %s", c->count, c->count == 1 ? "entry" : "entries");
    if (c->swapped)
        put(&out, ", with the main and the embedded weights exchanged");
    if (c->mirrored_parts)
        put(&out, ", with the error estimate's sign turned");
    const char *joint = ", with its own";
    for (rkpar_part part = RKPAR_B; (int)part < PART_COUNT; part++)
        if (c->own_parts & ~c->mirrored_parts & 1U << part) {
            putf(&out, "%s %s", joint, rkpar_part_name(part));
            joint = " and";
        }
    if (s->title)
        putf(&remarks, "built in as %s", s->name);
    if (c->digits > 0)
        putf(&remarks, "%sthe %s agree to %d digits", s->title ? "; " : "",
             c->count > 0 ? "others" : "entries", c->digits);
    if (remarks.chars)
        putf(&out, " (%s)", remarks.chars);
    free(remarks.chars);
    return text_take(&out);
}

rkpar_status rkpar_recognize(rkpar_likeness **likeness, const rkpar_tableau *source,
                             rkpar_error *error)
{
    AS_GUEST;
    search s = {.copy = source};
    note_abscissas(&s);
    rkpar_status status = search_catalogue(&s, error);
    if (status == RKPAR_OK)
        status = search_short_names(&s, error);
    *likeness = status == RKPAR_OK && s.name ? allocate(1, sizeof **likeness) : NULL;
    if (*likeness)
        **likeness = (rkpar_likeness){copy_string(s.name), sentence_of(&s), differences_of(&s),
                                      s.best.swapped, s.best.own_parts};
    rkpar_tableau_free(s.original);
    free(s.best.differing);
    free(s.name);
    free(s.title);
    return status;
}

void rkpar_likeness_free(rkpar_likeness *likeness)
{
    if (!likeness)
        return;
    for (int i = 0; i < likeness->differences.count; i++) {
        const rkpar_change *change = &likeness->differences.changes[i];
        char *const strings[] = {change->entry, change->label, change->found, change->proposed,
                                 change->moved};
        for (int j = 0; j < COUNT(strings); j++)
            free(strings[j]);
    }
    free(likeness->differences.changes);
    free(likeness->name);
    free(likeness->sentence);
    free(likeness);
}
