#include "read/methods.h"

#include <stdlib.h>

#include "base/memory.h"

enum { MOST_NOTED = 8, NEIGHBOURS = 3 };

/* A method that has been found, but not yet read. */
typedef struct {
    group *g;
    vector
        *pair[2]; /* of a splitting; then `g` only has its dense output, or the same as a tableau */
    bool is_evident;
} finding;

typedef struct {
    listing *list;
    naming *given;
    items all;
    int count;
    finding *findings;
} finder;

static vector *lone_vector(const item *it)
{
    return !it->found && it->a->rank == 1 && it->parts.count == 1 && !it->parts.items[0]->is_used &&
                   !it->a->is_superseded && !it->a->is_row
               ? it->parts.items[0]
               : NULL;
}

/* Whether they are a rule of quadrature, as c and b are. */
static bool is_rule(const vector *nodes, const vector *weights)
{
    quadrature q = {RKPAR_RKN, weights->length};
    for (int offset = -1; offset <= 1 && weights->count > 2 && weights->length < LONGEST_SIDE - 1;
         offset++) {
        double values[LONGEST_SIDE];
        if (!align(q.nodes[0], nodes, offset, q.stages + 1) ||
            !align(values, weights, 0, q.stages + 1))
            continue;
        memcpy(q.nodes[1], q.nodes[0], sizeof q.nodes[0]);
        if (fitness(&q, values, RKPAR_BP) == MOMENTS || fitness(&q, values, RKPAR_B) == MOMENTS)
            return true;
    }
    return false;
}

/* Whether a matrix nearby will take the vector. */
static bool is_claimed(const item *it)
{
    const vector *v = it->parts.items[0];
    if (!it->with || contains_any(v->name, "drift kick") || v->role == RKPAR_DRIFT ||
        v->role == RKPAR_KICK)
        return false;
    return v->is_own;
}

static void add_splitting(finder *f, item *first, item *second)
{
    group *g = store_room(f->list->memory, 1, sizeof *g);
    finding found = {g, {first->parts.items[0], second->parts.items[0]}, true};
    found.pair[0]->is_used = found.pair[1]->is_used = true;
    /* Our own header has a splitting as a tableau too. */
    if (first->with && first->parts.items[0]->is_own && second->parts.items[0]->is_own &&
        first->with == second->with) {
        found.g = first->with;
        for (int i = 0; i < f->count; i++)
            if (f->findings[i].g == found.g && !f->findings[i].pair[0]) {
                f->findings[i] = found;
                return;
            }
        found.g = g;
    }
    const item *end = f->all.items + f->all.count;
    for (const item *it = second + 1;
         it < end && it - second < 4L * LONGEST_SIDE && !contains_any(it->a->name, "drift kick") &&
         it->block == second->block;
         it++)
        if (contains_any(it->a->name, "dense"))
            APPEND(f->list->memory, g->others, g->other_count, it->a);
    APPEND(f->list->memory, f->findings, f->count, found);
}

/* Whether one of the last splittings has these very entries, under another name. */
static bool is_found(const finder *f, const vector *v)
{
    for (int i = f->count - 1; i >= 0 && i >= f->count - MOST_NOTED; i--)
        for (int k = 0; k < 2 && f->findings[i].pair[0]; k++)
            if (f->findings[i].pair[k]->of->cells->number->shown_at ==
                v->of->cells->number->shown_at)
                return true;
    return false;
}

static void find_splittings(finder *f)
{
    item *const end = f->all.items + f->all.count;
    for (item *first = f->all.items; first < end; first++)
        for (item *second = first + 1;
             second < end && second <= first + NEIGHBOURS && lone_vector(first); second++) {
            const vector *pair[] = {lone_vector(first), lone_vector(second)};
            const bool together = first->block == second->block || second == first + 1;
            if (pair[1] && together &&
                !(first->a->is_alias && second->a->is_alias && is_found(f, pair[0])) &&
                !is_claimed(first) && !is_claimed(second) &&
                (first->block == second->block || strcmp(first->a->name, second->a->name) != 0) &&
                (first->block == second->block || second + 1 == end ||
                 second[1].block != second->block) &&
                is_splitting(f->list->memory, pair[0], pair[1]) &&
                (contains_any(pair[0]->name, "drift kick") ||
                 (!is_rule(pair[0], pair[1]) && !is_rule(pair[1], pair[0]))))
                add_splitting(f, first, second);
        }
}

static const array *anchor_of(const finding *found)
{
    return found->pair[0] ? found->pair[0]->of : found->g->matrix;
}

static int by_anchor(const void *first, const void *second)
{
    return anchor_of(first)->extent.from - anchor_of(second)->extent.from;
}

static int by_extent(const void *first, const void *second)
{
    return ((const method *)first)->anchor->extent.from -
           ((const method *)second)->anchor->extent.from;
}

static void read_finding(methods *out, finder *f, const finding *found, claims claimed,
                         int drift_first)
{
    method m = {0};
    if (found->pair[0])
        read_splitting(&m, f->list, found->pair, found->g, f->given, claimed, drift_first);
    if (found->g->matrix) {
        method as_matrix;
        read_butcher(&as_matrix, f->list, found->g, f->given, claimed);
        as_matrix.name = found->g->matrix->name;
        if (found->pair[0])
            APPEND(f->list->memory, m.variants, m.variant_count, as_matrix);
        else
            m = as_matrix;
    }
    /* A triangle of numbers without weights is some other matrix. */
    if (!found->is_evident && m.problem && f->count > 1 && strstr(m.problem, "weights are missing"))
        return;
    if (found->g->matrix)
        found->g->matrix->is_superseded = true;
    if (found->g->second)
        found->g->second->is_superseded = true;
    APPEND(f->list->memory, out->items, out->count, m);
}

/* Abscissas and weights whose matrix was not found are a method that has not been checked. */
static void find_orphans(methods *out, finder *f)
{
    const item *const end = f->all.items + f->all.count;
    for (const item *first = f->all.items; first < end; first++)
        for (const item *second = first + 1;
             second < end && second <= first + NEIGHBOURS && lone_vector(first); second++) {
            vector *pair[] = {lone_vector(first), lone_vector(second)};
            const int weights = !pair[1] || first->block != second->block ? -1
                                : is_rule(pair[0], pair[1])               ? 1
                                : is_rule(pair[1], pair[0])               ? 0
                                                                          : -1;
            if (weights < 0 || !is_named_as_weights(role_word(f->list->memory, pair[weights]->name,
                                                              pair[!weights]->name)))
                continue;
            pair[0]->is_used = pair[1]->is_used = true;
            const method m = {
                .anchor = first->a,
                .extent = {first->a->extent.from, second->a->extent.to},
                .problem = STORED(
                    f->list->memory,
                    "line %d: %s and %s look like c and b, but the matrix a is missing, has lost "
                    "an entry, or is computed; if an array is it, say so with --names NAME=a",
                    line_at(f->list->file, first->a->extent.from),
                    excerpt_of(pair[!weights]->name).chars, excerpt_of(pair[weights]->name).chars)};
            APPEND(f->list->memory, out->items, out->count, m);
        }
}

/* A matrix that is called as those of the file's methods are is one too, however badly it fits. */
static void find_namesakes(methods *out, finder *f)
{
    map names = {0};
    for (int i = 0; i < out->count; i++)
        if (out->items[i].anchor->rank == 2)
            map_set(&names, out->items[i].anchor->name, f);
    for (const item *it = f->all.items; it < f->all.items + f->all.count; it++) {
        array *a = it->a;
        if (a->rank != 2 || !a->is_list || a->is_alias || a->is_superseded || a->size[0] < 2 ||
            !a->within->name || !map_get(&names, a->name))
            continue;
        a->is_superseded = true;
        const method m = {
            .anchor = a,
            .extent = a->extent,
            .problem = STORED(f->list->memory,
                              "line %d: %s has the name of the other methods' matrices, but its "
                              "rows and weights fit no method; correct it, or choose with --method",
                              line_at(f->list->file, a->extent.from), excerpt_of(a->name).chars)};
        APPEND(f->list->memory, out->items, out->count, m);
    }
    map_clear(&names);
}

static bool is_passed_over(const item *it)
{
    bool used = it->parts.count > 0;
    for (int i = 0; i < it->parts.count; i++)
        used &= it->parts.items[i]->is_used;

    bool is_zero = true;
    for (int i = 0; i < it->a->count; i++)
        is_zero &=
            it->a->cells[i].number->kind == VALUE_NUMBER && it->a->cells[i].number->rough == 0;
    return !used && !is_zero && !it->a->is_superseded && !it->a->is_row && !it->a->is_alias &&
           it->a->count > 1;
}

/* Weights beside a method that are a formula which cannot be worked out. */
static void find_computed_weights(const methods *all, listing *list)
{
    map scopes = {0};
    for (int i = 0; i < all->count; i++)
        map_set(&scopes, STORED(list->memory, "%d", all->items[i].anchor->within->number), list);
    for (const constant *c = list->constants; c < list->constants + list->constant_count; c++) {
        const value *v = c->entry.number;
        const char *word = last_part(c->name);
        if (v->kind == VALUE_UNKNOWN && is_named_as_weights(word) &&
            !is_digit(word[strlen(word) - 1]) && is_chosen(list, c->entry.statement) &&
            strpbrk(quote(list, v->site).chars, "0123456789+-*/") &&
            map_get(&scopes, STORED(list->memory, "%d", c->within->number))) {
            array *computed = store_room(list->memory, 1, sizeof *computed);
            *computed = (array){c->name, c->within, c->entry.statement,
                                .unread_numbers = literals_in(list, v->site)};
            APPEND(list->memory, list->unread, list->unread_count, computed);
        }
    }
    map_clear(&scopes);
}

/* The method of that scope which starts last before the array, or else the first; or NULL. */
static method *method_around(const methods *all, const array *a)
{
    int low = 0;
    for (int high = all->count; high - low > 1;) {
        const int middle = (low + high) / 2;
        *(all->items[middle].anchor->extent.from < a->extent.from ? &low : &high) = middle;
    }
    for (int i = low; i < all->count && i <= low + 1; i++)
        if (all->items[i].anchor->within == a->within)
            return &all->items[i];
    return NULL;
}

/* A method must not pass without weights that the file lists for it. */
static void refuse_unread_weights(const methods *all, listing *list, naming *given)
{
    for (int i = 0; i < list->unread_count; i++) {
        const array *a = list->unread[i];
        method *m = method_around(all, a);
        const char *word = last_part(a->name);
        if (role_given(given, a->name) == ROLE_SKIP || !m || !m->tableau || a->unread_numbers < 2 ||
            a->unread_numbers < m->tableau->stages - 1 || a->rank == 2 ||
            (lower_case(*word) != 'b' && !contains_any(word, "hat weight")))
            continue;
        const excerpt name = excerpt_of(a->name);
        const int line = line_at(list->file, a->extent.from);
        method_clear(m);
        m->problem =
            strpbrk(a->name, " ,=^")
                ? STORED(list->memory,
                         "line %d: %s looks like a weight, but is no name that can be read; "
                         "rename those entries, or leave them out with --lines",
                         line, name.chars)
                : STORED(list->memory,
                         "line %d: %s looks like weights, but cannot be worked out without running "
                         "the code; write its entries out, or leave it out with --names %s=skip",
                         line, name.chars, name.chars);
    }
}

/* Those that have fractions in them come first, since they may be coefficients. */
static const char *note_leftovers(const finder *f)
{
    text names = {0};
    int count = 0;
    for (array *const *a = f->list->unread; count < f->list->unread_count; a++)
        if (count++ < MOST_NOTED)
            putf(&names, "%s%s (line %d, which cannot be worked out)", count > 1 ? ", " : "",
                 excerpt_of((*a)->name).chars, line_at(f->list->file, (*a)->extent.from));
    for (int pass = 0; pass < 2; pass++)
        for (const item *it = f->all.items; it < f->all.items + f->all.count; it++) {
            bool fractions = false;
            for (int i = 0; i < it->a->count; i++)
                fractions |= it->a->cells[i].number->rough != floor(it->a->cells[i].number->rough);
            if (fractions != (pass == 0) || !is_passed_over(it))
                continue;
            if (count++ < MOST_NOTED || (fractions && count < 8 * MOST_NOTED))
                putf(&names, "%s%s (line %d)", count > 1 ? ", " : "", excerpt_of(it->a->name).chars,
                     line_at(f->list->file, it->a->extent.from));
            else if (names.chars[names.length - 1] != '.')
                put(&names, ", ...");
        }
    const char *note =
        count == 0 ? NULL
                   : STORED(f->list->memory, "passed over and did not check %d other array%s: %s",
                            count, count > 1 ? "s" : "", names.chars);
    free(names.chars);
    return note;
}

void find_methods(methods *out, listing *list, naming *given, int order)
{
    finder f = {list, given, find_groups(list, given)};
    for (const item *it = f.all.items; it < f.all.items + f.all.count; it++)
        if (it->found && it->with->matrix == it->a)
            APPEND(list->memory, f.findings, f.count,
                   ((finding){it->with, {NULL, NULL}, it->is_evident || it->with->second}));
    find_splittings(&f);
    if (f.count > 0)
        qsort(f.findings, (size_t)f.count, sizeof *f.findings, by_anchor);
    titles t;
    titles_start(&t, list);
    for (int i = 0; i < f.count; i++)
        announce(&t, anchor_of(&f.findings[i]));
    for (int i = 0; i < f.count; i++) {
        int drift_first;
        const claims claimed = claims_for(&t, anchor_of(&f.findings[i]), order, &drift_first);
        read_finding(out, &f, &f.findings[i], claimed, drift_first);
    }
    titles_clear(&t);
    const int before_orphans = out->count;
    find_orphans(out, &f);
    if (out->count == before_orphans)
        find_namesakes(out, &f);
    if (out->count > 0)
        qsort(out->items, (size_t)out->count, sizeof *out->items, by_extent);
    name_methods(out, list);
    find_computed_weights(out, list);
    refuse_unread_weights(out, list, given);
    out->notes = note_leftovers(&f);
}
