/* Which arrays are matrices, and which vectors go with which matrix. */
#include <stdlib.h>

#include "base/memory.h"
#include "read/methods.h"

enum { NEIGHBOURS = 7, MOST_NEAR = 64 };

typedef struct {
    listing *list;
    naming *given;
    items all;
    map tags;  /* of the matrices: each start and end of a name that is not its role */
    map words; /* by block: the first letters of the vectors before its first matrix */
    int matrix_count;
} grouping;

static int role_of(const grouping *s, const array *a)
{
    const int role = role_given(s->given, a->name);
    return role != ROLE_OPEN ? role : role_given(s->given, last_part(a->name));
}

static void find_blocks(grouping *s)
{
    store *memory = s->list->memory;
    map open = {0};
    map names = {0};
    for (item *it = s->all.items; it < s->all.items + s->all.count; it++) {
        const char *scope_key = STORED(memory, "%d", it->a->within->number);
        const item *last = map_get(&open, scope_key);
        const char *key = STORED(memory, "%s %d %s", scope_key, it->a->rank, it->a->name);
        const item *namesake = map_get(&names, key);
        it->block = last && !(namesake && namesake->block == last->block)
                        ? last->block
                        : (int)(it - s->all.items);
        map_set(&open, scope_key, it);
        map_set(&names, key, it);
    }
    map_clear(&open);
    map_clear(&names);
}

static bool is_named_as_matrix(const char *name)
{
    const char *word = last_part(name);
    const char *last = strrchr(word, '_');
    return is_among(word, "a ap abar aa k") || (last && is_among(last + 1, "a ap")) ||
           (lower_case(*word) == 'a' &&
            (word[1] == '_' || (*word == 'a' && word[1] >= 'A' && word[1] <= 'Z'))) ||
           strncmp(word, "table@", 6) == 0;
}

/* Tries the array as a matrix, with the vectors around it. */
static void probe(grouping *s, item *it)
{
    vector *neighbours[(2 * NEIGHBOURS + 1) * 4];
    vectors near = {0, neighbours};
    const int at = (int)(it - s->all.items);
    for (int k = at > NEIGHBOURS ? at - NEIGHBOURS : 0; k <= at + NEIGHBOURS && k < s->all.count;
         k++)
        for (int i = 0; i < s->all.items[k].parts.count && k != at &&
                        (it->a->rank == 2 || s->all.items[k].a->within == it->a->within);
             i++) {
            vector *v = near.items[near.count++] = s->all.items[k].parts.items[i];
            v->is_own = s->all.items[k].block == it->block;
        }
    const int role = role_of(s, it->a);
    const bool is_given = role == RKPAR_A || role == RKPAR_AP;
    if ((role != ROLE_OPEN && !is_given) ||
        (!is_given && it->a->rank == 1 && it->parts.count == 2) ||
        (!is_given && contains_any(it->a->name, "dense extra more_ series")))
        return;
    store scratch = {0};
    matrix_shape found;
    const bool fits = find_shape_of(&found, &scratch, it->a, near, RKPAR_RKNG);
    matrix_shape kinds[2];
    if (fits && found.rows_fitting + found.best_weights > 0 &&
        find_shape_of(&kinds[0], &scratch, it->a, near, RKPAR_RK) &&
        find_shape_of(&kinds[1], &scratch, it->a, near, RKPAR_RKN)) {
        it->preference = kinds[0].score - kinds[1].score;
        it->sums_to_nodes = kinds[0].rows_fitting + kinds[1].rows_fitting == 0
                                ? it->preference > 0
                                : kinds[0].rows_fitting > kinds[0].rows_missing &&
                                      kinds[0].rows_fitting > kinds[1].rows_fitting;
    }
    store_clear(&scratch);
    /* Some authors call the matrix b, but then it has its nodes beside it. */
    if (!is_given && strchr("bBwW", *last_part(it->a->name)) && !is_named_as_matrix(it->a->name) &&
        fits && !(found.is_triangle && it->a->rank == 2) && found.rows_fitting < 2 &&
        !(found.nodes && found.nodes->is_own && found.rows_fitting > 0))
        return;
    const bool named = is_named_as_matrix(it->a->name);
    it->is_evident =
        is_given || (fits && (is_evident(&found) ||
                              (named && found.best_weights >= 2 &&
                               (it->a->rank == 2 || (found.rows_fitting > 0 && !found.implicit)))));
    if (it->is_evident ||
        (it->a->rank == 2 &&
         ((fits && found.is_triangle) ||
          (named && (fits ? found.best_weights > 0 || found.rows_fitting > 0
                          : it->a->damage || it->a->size[0] > RKPAR_MAX_STAGES))))) {
        it->found = store_room(s->list->memory, 1, sizeof found);
        *it->found = found;
    }
}

/* Whether the array is rather the weights or the nodes of a better matrix nearby. */
static bool serves_another(const grouping *s, const item *it)
{
    const item *first = it - s->all.items > NEIGHBOURS ? it - NEIGHBOURS : s->all.items;
    const item *end = s->all.items + s->all.count;
    for (const item *other = first; other < end && other <= it + NEIGHBOURS; other++) {
        if (other == it || !other->found || !other->found->matrix ||
            other->a->within != it->a->within ||
            other->found->rows_fitting < it->found->rows_fitting)
            continue;
        const char *word = role_word(s->list->memory, it->a->name, other->a->name);
        for (int i = 0; i < it->parts.count; i++) {
            const placement placed = place_weights(&other->found->q, it->parts.items[i]);
            if (placed.fitness >= 2 && !placed.is_difference &&
                (lower_case(*word) == 'b'
                     ? !is_named_as_matrix(it->a->name) &&
                           (it->found->rows_fitting < 2 ||
                            other->found->rows_fitting > it->found->rows_fitting)
                     : it->found->rows_fitting < 2 &&
                           other->found->q.stages > it->found->q.stages &&
                           it->block == other->block && !is_named_as_matrix(it->a->name)))
                return true;
        }
    }
    return false;
}

/* A vector that looks like a packed matrix by chance, a triangle that no sums vouch for, and a
 * second name for a matrix, all yield to a matrix that is evident. */
static void drop_doubtful(grouping *s)
{
    bool *has_matrix = allocate(2L * s->all.count, sizeof *has_matrix);
    bool *has_news = has_matrix + s->all.count;
    for (item *it = s->all.items; it < s->all.items + s->all.count; it++)
        if (it->found && role_of(s, it->a) == ROLE_OPEN && serves_another(s, it)) {
            it->found = NULL;
            it->is_evident = false;
        }
    for (const item *it = s->all.items; it < s->all.items + s->all.count; it++) {
        has_matrix[it->block] |= it->is_evident && it->a->rank == 2 && !it->a->is_alias;
        has_news[it->block] |= !it->a->is_alias;
    }
    for (item *it = s->all.items; it < s->all.items + s->all.count; it++) {
        const bool yields =
            it->a->is_alias ||
            (it->a->rank == 1 ? it->found && it->found->rows_fitting < 3
                              : !it->is_evident && !is_named_as_matrix(it->a->name));
        if (role_of(s, it->a) == ROLE_OPEN &&
            ((yields && has_matrix[it->block]) || !has_news[it->block]))
            it->found = NULL;
    }
    free(has_matrix);
}

static bool is_all_copied(const array *a)
{
    for (const slot *entry = a->cells; entry < a->cells + a->count; entry++)
        if (entry->number->rough != 0 && !entry->number->label)
            return false;
    return true;
}

/* Weights stay weights when they are also a matrix's last row, or are put into a tuple. */
static void release_rows(grouping *s)
{
    bool *is_matrix = allocate(s->list->arrays_made, sizeof *is_matrix);
    item *const end = s->all.items + s->all.count;
    for (const item *it = s->all.items; it < end; it++)
        is_matrix[it->a->number] = it->found;
    for (const item *it = s->all.items; it < end; it++) {
        array *a = it->a;
        if (!a->is_row || contains_any(a->holder->name, "dense"))
            continue;
        const char *word = role_word(s->list->memory, a->name, a->holder->name);
        a->is_row = is_matrix[a->holder->number] &&
                    (!is_named_as_weights(word) || is_digit(word[strlen(word) - 1]));
        a->holder->is_alias |= !is_matrix[a->holder->number] && is_all_copied(a->holder);
    }
    for (item *it = s->all.items; it < end; it++)
        if (it->a->is_alias && it->a->rank == 2)
            it->parts.count = 0;
    free(is_matrix);
}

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

/* Whether the two are a and ap of one method: of equal size, and with the sums of different kinds.
 */
static bool is_general_pair(const grouping *s, const item *first, const item *second)
{
    const int roles[] = {role_of(s, first->a), role_of(s, second->a)};
    if (first->block != second->block && first->a->within != second->a->within)
        return false;
    if (roles[0] == RKPAR_AP || roles[1] == RKPAR_AP)
        return roles[0] != roles[1];
    const matrix_shape *shapes[] = {first->found, second->found};
    store *memory = s->list->memory;
    const char *words[] = {role_word(memory, first->a->name, second->a->name),
                           role_word(memory, second->a->name, first->a->name)};
    const char primed[] = "ap a' aprime a_prime abar a_bar adot";
    if (first->block == second->block && ((is_among(words[0], "a") && is_among(words[1], primed)) ||
                                          (is_among(words[1], "a") && is_among(words[0], primed))))
        return true;
    if (!shapes[0]->matrix || !shapes[1]->matrix || shapes[0]->q.stages != shapes[1]->q.stages ||
        first->sums_to_nodes == second->sums_to_nodes || first->block != second->block)
        return false;
    int same = 0;
    for (int i = 0; i < shapes[0]->q.stages; i++)
        same += fabs(shapes[0]->q.nodes[0][i] - shapes[1]->q.nodes[0][i]) < NEARLY;
    return same >= shapes[0]->q.stages - 1 &&
           (shapes[0]->nodes == shapes[1]->nodes || !shapes[0]->nodes || !shapes[1]->nodes);
}

/* Of a general method's two matrices, whether this one is ap. */
static bool is_for_velocity(const grouping *s, const item *it, const item *other)
{
    if (role_of(s, it->a) != ROLE_OPEN || role_of(s, other->a) != ROLE_OPEN)
        return role_of(s, it->a) == RKPAR_AP || role_of(s, other->a) == RKPAR_A;
    if (it->sums_to_nodes != other->sums_to_nodes)
        return it->sums_to_nodes;
    if (it->preference != other->preference)
        return it->preference > other->preference;
    return contains_any(other->a->name, "bar") ||
           (strlen(it->a->name) > strlen(other->a->name) && !contains_any(it->a->name, "bar"));
}

static void start_groups(grouping *s)
{
    item *last = NULL;
    for (item *it = s->all.items; it < s->all.items + s->all.count; it++) {
        if (!it->found)
            continue;
        if (last && !last->with->second && is_general_pair(s, last, it)) {
            it->with = last->with;
            const bool second = is_for_velocity(s, it, last);
            it->with->matrix = second ? last->a : it->a;
            it->with->second = second ? it->a : last->a;
            it->found = last->found = second ? last->found : it->found;
        } else {
            it->with = store_room(s->list->memory, 1, sizeof *it->with);
            it->with->matrix = it->a;
            s->matrix_count++;
        }
        last = it;
    }
    for (item *it = s->all.items; it < s->all.items + s->all.count; it++)
        if (it->found)
            (void)for_each_tag(s, it, offer_tag);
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
    if (!matrix)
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
    if (!nearest)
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

/* Python's output has each array again as strings, for more digits. */
static bool is_text_copy(const map *names, store *memory, const array *a)
{
    const size_t length = strlen(a->name);
    if (length <= 4 || strcmp(a->name + length - 4, "_str") != 0)
        return false;
    const array *original = map_get(names, store_span(memory, a->name, length - 4));
    bool same = original && original->count == a->count;
    for (int i = 0; same && i < a->count; i++) {
        const value *numbers[] = {a->cells[i].number, original->cells[i].number};
        const vector one = {.length = 1, .cells = (const slot *[]){&a->cells[i]}};
        same = fabs(numbers[0]->rough - numbers[1]->rough) <=
               resolution_of(&one) * fabs(numbers[0]->rough);
    }
    return same;
}

static void list_items(grouping *s)
{
    listing *list = s->list;
    map names = {0};
    for (int i = 0; i < list->array_count; i++)
        map_set(&names, list->arrays[i]->name, list->arrays[i]);
    /* If one copy differs, they are all another method. */
    bool copies = true;
    for (int i = 0; i < list->array_count; i++) {
        const char *ending = strrchr(list->arrays[i]->name, '_');
        copies &= !ending || strcmp(ending, "_str") != 0 ||
                  is_text_copy(&names, list->memory, list->arrays[i]);
    }
    for (int i = 0; i < list->array_count; i++) {
        array *a = list->arrays[i];
        if (role_of(s, a) == ROLE_SKIP || (copies && is_text_copy(&names, list->memory, a)))
            continue;
        APPEND(list->memory, s->all.items, s->all.count,
               ((item){a, vectors_in(list, a, s->given)}));
    }
    map_clear(&names);
}

items find_groups(listing *list, naming *given)
{
    grouping s = {list, given, {0, NO_ITEMS(list->memory)}};
    list_items(&s);
    find_blocks(&s);
    item *const end = s.all.items + s.all.count;
    for (item *it = s.all.items; it < end; it++)
        probe(&s, it);
    drop_doubtful(&s);
    release_rows(&s);
    start_groups(&s);
    const item *before = NULL;
    const item *after = s.all.items;
    for (item *it = s.all.items; it < end; it++) {
        while (after < end && (after <= it || !after->found))
            after++;
        if (it->found)
            before = it;
        else
            attach(&s, it, before, after < end ? after : NULL);
    }
    map_clear(&s.tags);
    map_clear(&s.words);
    return s.all;
}
