/* A group for each method: its matrix, or its two, and the arrays around it. */
#include "read/grouping.h"

int role_of(const grouping *s, const array *a)
{
    const int role = role_given(s->given, a->name);
    return role != ROLE_OPEN ? role : role_given(s->given, last_part(a->name));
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
}

items find_groups(listing *list, naming *given)
{
    grouping s = {list, given, {0, NO_ITEMS(list->memory)}};
    list_items(&s);
    find_blocks(&s);
    find_matrices(&s);
    start_groups(&s);
    attach_vectors(&s);
    return s.all;
}
