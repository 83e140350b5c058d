/* The registry and the catalogue as text. */
#include <stdlib.h>
#include <string.h>

#include "base/guest.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "number/round.h"
#include "schemes/catalogue.h"
#include "schemes/scheme.h"
#include "verify/conditions.h"
#include "verify/stability.h"

enum {
    NORM_DIGITS = 2,
    BETA_DIGITS = 4,
    /* A first-order method's real interval does not hang on its order, and its trees are many. */
    FIRST_ORDER_CEILING = 6
};

#define METHOD_LINE "  %-25s %-9s %6s  %-6s  %-7s  %-7s %6s  %s\n"

/* In doubles, for y' or a first-order method's y, at the order that the method claims. */
static double error_norm(const rkpar_tableau *source)
{
    const rkpar_part part = source->shape.kind == RKPAR_RK ? RKPAR_B : RKPAR_BP;
    const int size = source->order + 1;
    bool wanted[RKPAR_WEIGHT_VECTORS] = {0};
    wanted[part] = true;
    arith *k = arith_double();
    forest all = {.kind = source->shape.kind};
    forest_grow(&all, size);
    const tableau t = source_value(k, source);
    evaluator e = evaluator_new(k, &t, &all, 0);
    evaluator_reach(&e, size);
    double sum = 0;
    for (int index = all.end[size - 1]; index < all.end[size]; index++) {
        num residuals[RKPAR_WEIGHT_VECTORS];
        tree_residuals(&e, residuals, index, wanted);
        sum += pow(error_term(&all.trees[index], part, residuals[part].real), 2);
    }
    forest_clear(&all);
    arith_free(k);
    return sqrt(sum);
}

/* A source's authors and year come before the method's title. */
static int length_through_year(const char *credit)
{
    for (const char *c = credit; *c; c++)
        if (strspn(c, "0123456789") == 4 && c > credit && c[-1] == ' ')
            return (int)(c - credit) + 4;
    return (int)strlen(credit);
}

typedef struct {
    method about;
    rkpar_kind kind;
    int order;
    text line;
} listed;

static void put_figures(listed *entry, const rkpar_tableau *source,
                        const rkpar_stability_report *stability)
{
    const char *credit = entry->about.designed ? "rkpar design" : source->credit;
    text authors = {0};
    putf(&authors, "%.*s", length_through_year(credit), credit);
    for (const char *const *alias = entry->about.aliases; *alias; alias++)
        putf(&authors, "%s%s", alias == entry->about.aliases ? "; also " : ", ", *alias);
    char *const columns[] = {
        formatted("%d", source->stages),
        source->embedded_order ? formatted("%d(%d)", source->order, source->embedded_order)
                               : formatted("%d", source->order),
        decimal_of_double(error_norm(source), NORM_DIGITS, STYLE_SCIENTIFIC),
        formatted("%s%s", stability->beta,
                  stability->doubtful && entry->kind != RKPAR_RK ? "?" : ""),
        stability->known_digits ? formatted("%d", stability->known_digits) : formatted("exact"),
        text_take(&authors)};
    putf(&entry->line, METHOD_LINE, entry->about.name, rkpar_kind_name(entry->kind), columns[0],
         columns[1], columns[2], columns[3], columns[4], columns[5]);
    for (int i = 0; i < COUNT(columns); i++)
        free(columns[i]);
}

static void describe(void *context, long index, int worker)
{
    (void)worker;
    listed *entry = (listed *)context + index;
    rkpar_error error;
    rkpar_tableau *source;
    rkpar_stability_report *stability = NULL;
    if (method_open(&source, &entry->about, &error) == RKPAR_OK) {
        entry->kind = source->shape.kind;
        entry->order = source->order;
        source->order_ceiling = entry->kind == RKPAR_RK ? FIRST_ORDER_CEILING : 0;
        (void)find_bound(&stability, source, &(rkpar_stability_options){.digits = BETA_DIGITS},
                         &error);
    }
    if (stability)
        put_figures(entry, source, stability);
    else
        putf(&entry->line, "  %-25s %s\n", entry->about.name, error.message);
    rkpar_stability_free(stability);
    rkpar_tableau_free(source);
}

static int by_kind_and_order(const void *first, const void *second)
{
    const listed *a = first;
    const listed *b = second;
    const int differences[] = {b->about.designed - a->about.designed, (int)a->kind - (int)b->kind,
                               a->order - b->order};
    for (int i = 0; i < COUNT(differences); i++)
        if (differences[i] != 0)
            return differences[i];
    return strcmp(a->about.name, b->about.name);
}

static void put_methods(text *out)
{
    listed *entries = allocate(1, sizeof *entries);
    int count = 0;
    method each;
    for (int cursor = 0; next_method(&each, &cursor);) {
        entries = grow(entries, count, sizeof *entries);
        entries[count++] = (listed){each};
    }
    parallel_for(count, parallel_workers(), describe, entries);
    qsort(entries, (size_t)count, sizeof *entries, by_kind_and_order);
    put(out, "\nDesigned and published methods, with the error norm of y' (for rk, of y):\n");
    putf(out, METHOD_LINE, "", "kind", "stages", "order", "error", "beta", "digits", "authors");
    for (int i = 0; i < count; i++) {
        put(out, entries[i].line.chars);
        free(entries[i].line.chars);
    }
    free(entries);
}

static void put_family(text *out, const family *kind)
{
    putf(out, "  %-9s %d stages, order %d", kind->name, kind->stages, kind->order);
    if (kind->embedded_order > 0)
        putf(out, "(%d)", kind->embedded_order);
    putf(out, "; %s\n", kind->summary);
    for (int key = 0; key < key_count(kind); key++) {
        putf(out, "            %-6s ", kind->keys[key].name);
        put_key_values(out, kind, key);
        if (kind->keys[key].fallback)
            putf(out, " (default %s)", kind->keys[key].fallback);
        put(out, "\n");
    }
}

char *rkpar_catalogue(void)
{
    AS_GUEST;
    text out = {0};
    put(&out, "Short names:\n");
    for (int i = 0; short_name_at(i); i++) {
        scheme chosen;
        if (scheme_parse(&chosen, short_name_at(i)->name, NULL) != RKPAR_OK)
            continue;
        char *name = scheme_name(&chosen);
        putf(&out, "  %-10s  %-53s  %s\n", short_name_at(i)->name, name, short_name_at(i)->summary);
        free(name);
        scheme_clear(&chosen);
    }
    put(&out, "\nFamilies, named as FAMILY[:KEY=VALUE,...]:\n");
    for (int i = 0; family_at(i); i++)
        put_family(&out, family_at(i));
    put_methods(&out);
    return text_take(&out);
}

char *rkpar_names(void)
{
    text out = {0};
    for (int i = 0; short_name_at(i); i++)
        putf(&out, "%s\n", short_name_at(i)->name);
    for (int i = 0; family_at(i); i++)
        putf(&out, "%s\n", family_at(i)->name);
    method each;
    for (int cursor = 0; next_method(&each, &cursor);) {
        putf(&out, "%s\n", each.name);
        for (const char *const *alias = each.aliases; *alias; alias++)
            putf(&out, "%s\n", *alias);
    }
    return text_take(&out);
}
