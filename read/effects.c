/* What an assignment does to the arrays. */
#include "read/scanner.h"

static array *current_array(const scanner *s, const char *name)
{
    const symbol *known = map_get(&s->list->symbols, name);
    return known ? known->elements : NULL;
}

array *array_for(scanner *s, const char *name, int rank, const int *index, span statement)
{
    array *earlier = current_array(s, name);
    if (earlier && continues(s->list, earlier, s->within, index) &&
        (earlier->rank == rank || earlier->count == 0 || earlier->within == s->within)) {
        if (earlier->count == 0) {
            earlier->rank = rank;
            earlier->extent = statement;
        }
        earlier->is_alias = false;
        return earlier;
    }
    array *made = new_array(s->list, name, s->within, rank, statement);
    made->is_zeroed = true;
    made->base = s->list->habits.from_one;
    if (earlier && earlier->count == 0)
        memcpy(made->size, earlier->size, sizeof made->size);
    bind_name(s->list, name, (symbol){.elements = made});
    return made;
}

/* The indices of an item such as ((2, 1), x), (2, 1, x) or (2, x). Returns their number, or 0. */
static int keys_of(int *index, store *memory, const value *item)
{
    const value *flat = item->count == 2 || item->count == 3 ? flattened(memory, item) : item;
    if (flat->count < 2 || flat->count > 3)
        return 0;
    index[1] = 0;
    for (int i = 0; i < flat->count - 1; i++)
        if (!is_whole(flat->items[i], &index[i]) || index[i] < 0 || index[i] > LONGEST_LIST)
            return 0;
    return flat->count - 1;
}

/* The number of indices that every item begins with, or 0. */
static int keyed_rank(store *memory, const value *list)
{
    int rank = 0;
    int last[2] = {0};
    for (int i = 0; i < list->count; i++) {
        int index[2] = {0};
        const int found = keys_of(index, memory, list->items[i]);
        /* Without brackets around them, only their order tells indices from entries. */
        const bool evident = list->has_keys || depth_of(list->items[i]) == 2;
        const bool orderly = found == 2 ? index[0] > index[1] : i == 0 || index[0] == last[0] + 1;
        if (found == 0 || (i > 0 && found != rank) || !(evident || (orderly && list->count >= 3)))
            return 0;
        rank = found;
        memcpy(last, index, sizeof last);
    }
    return rank;
}

static void fill_keyed(scanner *s, array *made, const value *list)
{
    made->is_list = false;
    made->is_zeroed = true;
    for (int i = 0; i < list->count; i++) {
        const value *item = list->items[i];
        slot entry = {.number = item->items[item->count - 1], .statement = item->site};
        (void)keys_of(entry.index, s->list->memory, item);
        entry.statement = entry.number->site;
        add_cell(s->list, made, entry);
    }
}

static void fill_rows(scanner *s, array *made, const value *list)
{
    for (int i = 0; i < list->count; i++) {
        const value *row = list->items[i];
        const bool nested = row->kind == VALUE_LIST;
        for (int j = 0; j < (nested ? row->count : 1); j++)
            add_cell(s->list, made,
                     (slot){{made->base + i, made->rank == 2 ? made->base + j : 0},
                            nested ? row->items[j] : row,
                            .statement = made->extent});
    }
}

/* A list such as (A, b, c), whose items are of different depths. */
static bool is_bundle(const value *list)
{
    int numbers = 0;
    int deepest = 0;
    for (int i = 0; i < list->count; i++) {
        numbers += list->items[i]->kind != VALUE_LIST && i > 1;
        deepest = depth_of(list->items[i]) > deepest ? depth_of(list->items[i]) : deepest;
    }
    return deepest > 1 || (deepest == 1 && numbers > 0 && list->items[1]->count != 1 &&
                           list->items[1]->count != 2);
}

/* One row, or one column, is a vector. */
static const value *squeezed(store *memory, const value *list)
{
    while (list->count == 1 && list->items[0]->count > 1)
        list = list->items[0];
    bool column = depth_of(list) == 2 && list->count > 1;
    for (int i = 0; i < list->count && column; i++)
        column = list->items[i]->count == 1 && depth_of(list->items[i]) == 1;
    return column ? flattened(memory, list) : list;
}

array *assign_list(scanner *s, const char *name, span statement, const value *list)
{
    listing *all = s->list;
    const bool is_copy = list->is_copy;
    const int keys = list->is_filler || is_copy ? 0 : keyed_rank(all->memory, list);
    list = list->is_filler || keys > 0 ? list : squeezed(all->memory, list);
    if (keys == 0 && is_bundle(list)) {
        const scope *outer = s->within;
        s->within = new_scope(s, name, false);
        for (int i = 0; i < list->count && !store_is_full(all->memory); i++)
            if (list->items[i]->kind == VALUE_LIST)
                (void)assign_list(s, STORED(all->memory, "%s[%d]", name, i + all->habits.from_one),
                                  list->items[i]->is_copy ? statement : list->items[i]->site,
                                  list->items[i]);
        s->within = outer;
        return NULL;
    }
    array *made = new_array(all, name, s->within, keys > 0 ? keys : depth_of(list), statement);
    made->base = all->habits.from_one;
    made->is_alias = is_copy;
    made->is_zeroed = list->is_filler;
    made->is_list = !list->is_filler;
    made->round_brackets = made->base == 1 && all->habits.round_indices;
    bind_name(all, name, (symbol){.elements = made});
    if (list->is_filler) {
        made->size[0] = list->count;
        made->size[1] = made->rank == 2 ? list->items[0]->count : list->count;
    } else if (keys > 0) {
        fill_keyed(s, made, list);
    } else {
        fill_rows(s, made, list);
    }
    return made;
}

static void note_unfollowed(scanner *s, array *changed, span statement)
{
    if (!changed->unfollowed)
        changed->unfollowed = line_at(s->list->file, statement.from);
}

static void assign_number(scanner *s, const assignment *how, const value *v)
{
    listing *list = s->list;
    const char *name = how->target.name;
    const span target = {how->target.start->at.from, how->target.brackets[-1].at.to};
    const slot entry = {.number = v,
                        .label =
                            store_take(list->memory, formatted("%s", quote(list, target).chars)),
                        .statement = how->statement,
                        .replaces = how->recurs || how->operation};
    APPEND(list->memory, list->constants, list->constant_count,
           ((constant){name, s->within, entry}));
    value *named = copy_value(list->memory, v);
    if (!named->label && is_digit(name[strlen(name) - 1]))
        named->label = entry.label;
    bind_name(list, name, (symbol){.number = named});
}

static void assign_whole(scanner *s, const assignment *how, const value *v)
{
    listing *list = s->list;
    const symbol *known = map_get(&list->symbols, how->target.name);
    array *earlier = known ? known->elements : NULL;
    if (how->operation) {
        const value *old = earlier                  ? value_of_array(list, earlier)
                           : known && known->number ? known->number
                                                    : unknown_at(list->memory, v->site);
        v = combine(list->memory, old, how->operation, v);
    }
    const bool in_place = earlier && (how->operation || how->recurs);
    if (v->kind != VALUE_LIST || is_mostly_unknown(v)) {
        if (in_place)
            note_unfollowed(s, earlier, how->statement);
        else if (v->kind != VALUE_LIST)
            assign_number(s, how, v);
        else if (is_usual_name(how->target.name))
            (void)assign_list(s, how->target.name, how->statement, v); /* to be noted */
        else
            bind_name(list, how->target.name, (symbol){0});
        return;
    }
    array *made = assign_list(s, how->target.name, how->statement, v);
    if (made && in_place) {
        made->within = earlier->within;
        made->extent.from = earlier->extent.from;
        made->is_alias = earlier->is_alias && made->is_alias;
        made->damage = earlier->damage;
        earlier->is_superseded = true;
    }
}

static void assign_cell(scanner *s, const assignment *how, array *to, slot entry)
{
    const slot *old = cell_at(s->list, to, entry.index[0], entry.index[1]);
    store *memory = s->list->memory;
    if (how->operation)
        entry.number = combine(memory, old ? old->number : whole_number(memory, 0), how->operation,
                               entry.number);
    /* Code that works on the table, or may, is no part of it. */
    const bool is_code =
        old && ((entry.number->kind == VALUE_UNKNOWN && (how->operation || how->recurs)) ||
                (s->within->is_branch && s->within != to->within &&
                 (to->is_list || how->operation || how->recurs)));
    entry.replaces =
        how->operation || how->recurs || (old && (!old->label || old->number->site.to == 0));
    entry.statement = how->statement;
    if (is_code)
        note_unfollowed(s, to, how->statement);
    else
        add_cell(s->list, to, entry);
}

static int extent_of(subscript along, int available)
{
    return along.is_open && available > 0 ? available : along.last - along.first + 1;
}

static bool is_zero(const value *v)
{
    return v->is_filler || (v->kind == VALUE_NUMBER && v->rough == 0);
}

static void assign_slice(scanner *s, const assignment *how, array *to, const subscript *at,
                         const value *v)
{
    listing *list = s->list;
    const bool block = at[0].is_range && at[1].is_range && depth_of(v) == 2;
    v = v->kind == VALUE_LIST && !block ? flattened(list->memory, v) : v;
    const bool down = at[0].is_range && (block || !at[1].is_range);
    const int rows = extent_of(at[0], down ? v->count : 0);
    const int columns = extent_of(at[1], block ? v->items[0]->count : down ? 0 : v->count);
    if (rows > LONGEST_SIDE || columns > LONGEST_SIDE || v->kind == VALUE_UNKNOWN) {
        note_unfollowed(s, to, how->statement);
        return;
    }
    if (v->kind == VALUE_LIST && v->count != (block ? rows : rows * columns)) {
        damage(list, to, how->statement.from, "'%s' has %d values for %d places",
               quote(list, how->statement).chars, v->count, block ? rows : rows * columns);
        return;
    }
    for (int i = 0; i < rows; i++)
        for (int j = 0; j < (block ? v->items[i]->count : columns); j++) {
            const value *item = block      ? v->items[i]->items[j]
                                : v->count ? v->items[i * columns + j]
                                           : v;
            list->work++;
            if (v->count > 0 || !is_zero(v) || cell_at(list, to, at[0].first + i, at[1].first + j))
                assign_cell(s, how, to, (slot){{at[0].first + i, at[1].first + j}, item});
        }
}

static void assign_part(scanner *s, const assignment *how, const value *v)
{
    listing *list = s->list;
    const reference *target = &how->target;
    const cursor c = {list};
    subscript at[2] = {{0}, {0}};
    int rank = subscripts_of(at, &c, target, current_array(s, target->name));
    if (rank < 0 && is_zero(v))
        return;
    if (rank < 0 && v->is_written && !current_array(s, target->name)) { /* a function's value */
        assign_whole(s, how, v);
        return;
    }
    const bool round = is_mark(target->brackets, "(");
    if (rank == 1 && !at[0].is_range && v->count > 0 && (v->is_written || !round)) { /* a row */
        const int base = list->habits.from_one || round;
        at[rank++] = (subscript){base, base, 1, true, true};
    }
    const int index[] = {at[0].first, at[1].first};
    array *to = rank < 0 ? current_array(s, target->name) : NULL;
    to = to && continues(list, to, s->within, index)
             ? to
             : array_for(s, target->name, rank == 2 ? 2 : 1, index, how->statement);
    to->round_brackets |= round && !to->is_list;
    if (rank == 2 && to->rank == 1 && to->is_list && !at[0].is_range && !at[1].is_range) {
        at[0] = at[0].first == to->base ? at[1] : at[0]; /* a row vector's b(1, 2) */
        at[--rank] = (subscript){0};
    }
    if (rank < 0) {
        note_unfollowed(s, to, how->statement);
    } else if (rank != to->rank) {
        if (!is_zero(v))
            damage(list, to, how->statement.from, "%s has %s here, but not on line %d",
                   excerpt_of(to->name).chars, rank == 1 ? "one index" : "two indices",
                   line_at(list->file, to->extent.from));
    } else if (at[0].is_range || at[1].is_range) {
        assign_slice(s, how, to, at, v);
    } else {
        const span written = {target->start->at.from, target->end[-1].at.to};
        v = v->count == 1 ? v->items[0] : v;
        assign_cell(s, how, to,
                    (slot){{at[0].first, at[1].first},
                           v->kind == VALUE_LIST ? unknown_at(list->memory, v->site) : v,
                           STORED(list->memory, "%s", quote(list, written).chars)});
    }
}

void assign(scanner *s, const assignment *how, const value *v)
{
    const reference *target = &how->target;
    const bool everything =
        target->end - target->brackets == 3 && is_mark(target->brackets + 1, ":");
    if (target->brackets == target->end || (v->kind == VALUE_LIST && how->declares) ||
        (everything && v->kind == VALUE_LIST) ||
        (v->kind == VALUE_LIST && target->end - target->brackets == 2))
        assign_whole(s, how, v);
    else
        assign_part(s, how, v);
}
