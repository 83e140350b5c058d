/* What a file says about its methods besides their entries: their orders and their names. */
#include <stdlib.h>

#include "base/memory.h"
#include "read/json.h"
#include "read/methods.h"

enum { EMBEDDED_ORDER, ORDER, DRIFT_FIRST, MEANINGS };
static const char *const meanings[MEANINGS] = {"embedded_order", "order", "drift_first"};

typedef struct {
    int count;
    const constant **items;
} sayings;

typedef struct {
    int count, asked;
} tally;

static const char *key_of(store *memory, const scope *within, const char *prefix, size_t length,
                          int meaning)
{
    char *key = STORED(memory, "%d %d %.*s", within->number, meaning, (int)length, prefix);
    for (char *c = key; *c; c++)
        *c = lower_case(*c);
    return key;
}

void titles_start(titles *t, listing *list)
{
    *t = (titles){list};
    for (const constant *c = list->constants; c < list->constants + list->constant_count; c++)
        for (int meaning = 0; meaning < MEANINGS; meaning++) {
            const size_t length = strlen(c->name);
            const size_t ending = strlen(meanings[meaning]);
            if (length < ending || !is_among(c->name + length - ending, meanings[meaning]) ||
                c->entry.number->kind != VALUE_NUMBER || !is_chosen(list, c->entry.statement))
                continue;
            const char *key = key_of(list->memory, c->within, c->name, length - ending, meaning);
            sayings *said = map_get(&t->constants, key);
            if (!said)
                map_set(&t->constants, key, said = store_room(list->memory, 1, sizeof *said));
            APPEND(list->memory, said->items, said->count, c);
            break;
        }
}

void titles_clear(titles *t)
{
    map_clear(&t->constants);
    map_clear(&t->anchors);
}

/* How much of a name such as rk4_a or tableau.a stands before its role. */
static size_t prefix_length(const char *name)
{
    size_t length = strlen(name);
    while (length > 0 && !strchr("_.", name[length - 1]))
        length--;
    return length;
}

static tally *tally_of(titles *t, const array *anchor)
{
    store *memory = t->list->memory;
    const char *key = key_of(memory, anchor->within, anchor->name, prefix_length(anchor->name), 0);
    tally *found = map_get(&t->anchors, key);
    if (!found)
        map_set(&t->anchors, key, found = store_room(memory, 1, sizeof *found));
    return found;
}

void announce(titles *t, const array *anchor)
{
    tally_of(t, anchor)->count++;
    t->anchor_count++;
}

/* The constants of that meaning which can only be about this method. */
static sayings said_about(titles *t, const array *anchor, int meaning)
{
    store *memory = t->list->memory;
    const tally *rivals = tally_of(t, anchor);
    const size_t prefix = prefix_length(anchor->name);
    const bool is_alone = t->anchor_count == 1;
    for (const scope *within = anchor->within; within; within = is_alone ? within->parent : NULL) {
        const sayings *said =
            map_get(&t->constants, key_of(memory, within, anchor->name, prefix, meaning));
        if (!said && is_alone)
            said = map_get(&t->constants, key_of(memory, within, "", 0, meaning));
        if (said && rivals->count == 1)
            return *said;
        if (said && said->count == rivals->count)
            return (sayings){1, said->items + rivals->asked};
    }
    return (sayings){0};
}

claims claims_for(titles *t, const array *anchor, int wanted, int *drift_first)
{
    claims found = {0};
    for (int meaning = EMBEDDED_ORDER; meaning <= ORDER; meaning++) {
        const sayings said = said_about(t, anchor, meaning);
        for (int i = 0; i < said.count && !found.problem; i++) {
            const slot *entry = &said.items[i]->entry;
            char *order = plain_formula(entry->number->formula);
            rkpar_error cause;
            if (entry->number->rough != 0 &&
                take_claim(meaning == ORDER ? &found.order : &found.embedded_order, order,
                           line_at(t->list->file, entry->statement.from), &cause) != RKPAR_OK)
                found.problem = STORED(t->list->memory, "%s", cause.message);
            free(order);
        }
    }
    const sayings said = said_about(t, anchor, DRIFT_FIRST);
    *drift_first = said.count == 1 ? said.items[0]->entry.number->rough != 0 : -1;
    tally_of(t, anchor)->asked++;
    found.wanted = wanted;
    return found;
}

/* The method's part of a name such as rk4_a, A_rk4 or rk4A; or NULL. */
static const char *tag_in(store *memory, const char *name)
{
    static const char roles[] = "a b c d ap abar drift kick alpha beta matrix";
    const size_t prefix = prefix_length(name);
    const size_t first = strcspn(name, "_");
    const size_t length = strlen(name);
    if (prefix > 1 && is_among(name + prefix, roles))
        return store_span(memory, name, prefix - 1);
    if (name[first] && name[first + 1] && is_among(store_span(memory, name, first), roles))
        return name + first + 1;
    if (length > 2 && name[length - 1] == 'A' && strcmp(name, "getA") != 0)
        return store_span(memory, name, length - 1);
    return length > 1 && (*name == 'A' || *name == 'a') && name[1] < 'a' && name[1] != '\''
               ? name + 1
               : NULL;
}

/* The innermost name, with the branches that lead from there, and `more` outer names before it. */
static const char *name_from_scopes(store *memory, const array *anchor, int more)
{
    const char *name = tag_in(memory, anchor->name);
    /* A variable that holds the method says less than the function that fills it. */
    if (name && (is_among(name, "bar prime coeffs coefs coefficients matrix") ||
                 (strchr(anchor->name, '.') && anchor->within->parent && more == 0)))
        name = NULL;
    more -= name != NULL;
    for (const scope *within = anchor->within; within && more >= 0; within = within->parent) {
        if (!within->name || (name && strcmp(name, within->name) == 0) ||
            strcmp(within->name, anchor->name) == 0)
            continue;
        name = name ? STORED(memory, "%s.%s", within->name, name) : within->name;
        more -= !within->is_branch || is_letter(*within->name);
    }
    return name;
}

void name_methods(methods *all, listing *list)
{
    enum { MOST_PARTS = 3 };
    for (int i = 0; i < all->count; i++)
        all->items[i].name = NULL;
    for (int more = 0; more <= MOST_PARTS; more++) {
        map counts = {0};
        const char **names = allocate(all->count, sizeof *names);
        for (int i = 0; i < all->count; i++) {
            method *m = &all->items[i];
            names[i] =
                m->name ? m->name : name_from_scopes(list->memory, m->anchor, more % MOST_PARTS);
            if (!m->name && more == MOST_PARTS)
                names[i] = STORED(list->memory, "%s@%d", names[i] ? names[i] : "line",
                                  line_at(list->file, m->extent.from));
            if (!m->name && more == MOST_PARTS && map_get(&counts, names[i]))
                names[i] = STORED(list->memory, "%s#%d", names[i], i + 1);
            if (names[i])
                map_set(&counts, names[i], map_get(&counts, names[i]) ? (void *)all : m);
        }
        for (int i = 0; i < all->count; i++)
            if (names[i] && (more == MOST_PARTS || map_get(&counts, names[i]) == &all->items[i]))
                all->items[i].name = STORED(list->memory, "%s", excerpt_of(names[i]).chars);
        free(names);
        map_clear(&counts);
    }
}
