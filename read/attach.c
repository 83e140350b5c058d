/* Which vectors go with which matrix: by what their names share, their place and their sums. */
#include <stdlib.h>

#include "read/grouping.h"

enum { MOST_NEAR = 64 };

static bool is_boundary(const char *name, size_t i)
{
    const char x = name[i - 1];
    const char y = name[i];
    return !is_word(x) || x == '_' || y == '_' || is_digit(x) != is_digit(y) ||
           (x >= 'a' && y < 'a');
}

/* Calls `visit` with each start and each end of the name, the longest first, until it is true. */
static bool for_each_tag(grouping *s, item *it, bool (*visit)(grouping *, item *, const char *))
{
    const char *name = it->a->name;
    const size_t length = strlen(name);
    for (size_t size = length - 1; size > 0 && !strchr(name, '@'); size--) {
        char *keys[] = {
            is_boundary(name, size) ? STORED(s->list->memory, "%.*s<", (int)size, name) : NULL,
            is_boundary(name, length - size) ? STORED(s->list->memory, ">%s", name + length - size)
                                             : NULL};
        if ((keys[0] && size > 1 && visit(s, it, keys[0])) || (keys[1] && visit(s, it, keys[1])))
            return true;
    }
    return false;
}

typedef struct {
    group *only; /* NULL if several methods have the tag */
} tag;

static bool offer_tag(grouping *s, item *it, const char *key)
{
    tag *known = map_get(&s->tags, key);
    if (!known) {
        map_set(&s->tags, key, known = store_room(s->list->memory, 1, sizeof *known));
        known->only = it->with;
    }
    known->only = known->only == it->with ? known->only : NULL;
    return false;
}

static bool take_tag(grouping *s, item *it, const char *key)
{
    const tag *known = map_get(&s->tags, key);
    it->with = known ? known->only : NULL;
    return known;
}

static int shared_depth(const scope *first, const scope *second)
{
    while (first != second)
        if (first->number > second->number)
            first = first->parent;
        else
            second = second->parent;
    int depth = 0;
    for (; first->parent; first = first->parent)
        depth++;
    return depth;
}

static double affinity(const item *it, const item *matrix)
{
    if (!matrix || !matrix->found)
        return -1;
    bool fits = false;
    for (int i = 0; i < it->parts.count && matrix->found->matrix; i++)
        fits |= fits_as_nodes(matrix->found, it->parts.items[i]) ||
                place_weights(&matrix->found->q, it->parts.items[i]).fitness >= 2;
    return (it->block == matrix->block           ? 6
            : it->a->within == matrix->a->within ? 4
                                                 : 0) +
           3 * fits + 0.01 * shared_depth(it->a->within, matrix->a->within);
}

/* Between two matrices that it fits equally, a vector goes as its like did at the block's start. */
static bool leads(grouping *s, const item *it, const item *before, const item *after)
{
    store *memory = s->list->memory;
    const char *key =
        STORED(memory, "%d %c", it->block, *role_word(memory, it->a->name, after->a->name));
    if (!before || before->block != it->block)
        map_set(&s->words, key, s);
    return it->block == after->block && map_get(&s->words, key);
}

static void join(grouping *s, item *it, bool is_own)
{
    group *g = it->with;
    store *memory = s->list->memory;
    if (g->other_count < MOST_NEAR || is_own)
        APPEND(memory, g->others, g->other_count, it->a);
    for (int i = 0; i < it->parts.count && g->near.count < MOST_NEAR * (1 + is_own); i++) {
        it->parts.items[i]->is_own = is_own;
        APPEND(memory, g->near.items, g->near.count, it->parts.items[i]);
    }
}

static void attach(grouping *s, item *it, const item *before, const item *after)
{
    for (int i = 0; i < it->parts.count; i++)
        it->parts.items[i]->is_own = false;
    const bool is_tagged = for_each_tag(s, it, take_tag) && it->with;
    const double pulls[] = {affinity(it, before),
                            affinity(it, after) +
                                (after && leads(s, it, before, after) ? 0.001 : 0)};
    const item *nearest = pulls[1] > pulls[0] ? after : before;
    /* An ending such as _1 may be shared by chance, so it does not reach into another block. */
    if (is_tagged && (!nearest || it->with == nearest->with || nearest->block != it->block ||
                      nearest->a->within == it->with->matrix->within)) {
        join(s, it, true);
        return;
    }
    it->with = nearest ? nearest->with : NULL;
    if (!it->with)
        return;
    /* Beside rk4_a, a name such as ruth_b is another method's. */
    const char *word = role_word(s->list->memory, it->a->name, nearest->a->name);
    const char *bar = strchr(word, '_');
    const bool is_foreign = bar && bar - word > 1 && strchr(nearest->a->name, '_') &&
                            strcmp(word, last_part(it->a->name)) == 0 && bar[1] &&
                            !is_letter(bar[2]);
    const bool is_own =
        !is_foreign && (it->block == nearest->block ||
                        (it->a->within == nearest->a->within && fmax(pulls[0], pulls[1]) >= 7));
    if (is_own || s->matrix_count == 1 || labs(it - nearest) <= NEIGHBOURS)
        join(s, it, is_own);
}

void attach_vectors(grouping *s)
{
    item *const end = s->all.items + s->all.count;
    for (item *it = s->all.items; it < end; it++)
        if (it->found)
            (void)for_each_tag(s, it, offer_tag);
    const item *before = NULL;
    const item *after = s->all.items;
    for (item *it = s->all.items; it < end; it++) {
        while (after < end && (after <= it || !after->found))
            after++;
        if (it->found)
            before = it;
        else
            attach(s, it, before, after < end ? after : NULL);
    }
    map_clear(&s->tags);
    map_clear(&s->words);
}
