#include "read/arrays.h"

#include <stdarg.h>
#include <stdlib.h>

typedef struct {
    char chars[48];
} cell_key;

const char *last_part(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot ? dot + 1 : name;
}

bool is_usual_name(const char *name)
{
    const char *word = last_part(name);
    return is_among(word, "a ap b bp bh bph ahat c drift kick") ||
           (lower_case(*word) == 'b' && contains_any(word, "hat star tilde bar prime"));
}

static const scope *routine_of(const scope *within)
{
    while (within && !within->is_routine)
        within = within->parent;
    return within;
}

const symbol *look_up(const listing *list, const char *name)
{
    const symbol *found = map_get(&list->symbols, name);
    while (found && found->routine && found->routine->has_ended && name == last_part(name))
        found = found->hidden;
    return found || name == last_part(name) ? found : map_get(&list->symbols, last_part(name));
}

void bind_name(listing *list, const char *name, symbol meaning)
{
    symbol *kept = store_room(list->memory, 1, sizeof *kept);
    *kept = meaning;
    kept->routine = routine_of(list->within);
    kept->hidden = map_get(&list->symbols, name);
    while (kept->hidden && kept->hidden->routine &&
           (kept->hidden->routine == kept->routine || kept->hidden->routine->has_ended))
        kept->hidden = kept->hidden->hidden;
    map_set(&list->symbols, name, kept);
}

array *new_array(listing *list, const char *name, const scope *within, int rank, span statement)
{
    array *made = store_room(list->memory, 1, sizeof *made);
    *made = (array){name,
                    within,
                    statement,
                    rank,
                    .cells = NO_ITEMS(list->memory),
                    .number = list->arrays_made++};
    APPEND(list->memory, list->arrays, list->array_count, made);
    return made;
}

static cell_key key_of(const array *in, int i, int j)
{
    cell_key key;
    (void)snprintf(key.chars, sizeof key.chars, "%x %x %x", (unsigned)in->number, (unsigned)i,
                   (unsigned)j);
    return key;
}

void add_cell(listing *list, array *to, slot entry)
{
    if (entry.index[0] < to->base || (to->rank == 2 && entry.index[1] < to->base)) {
        to->base = 0;
        to->size[0]++;
        to->size[1]++;
    }
    APPEND(list->memory, to->cells, to->count, entry);
    to->extent.to = entry.statement.to > to->extent.to ? entry.statement.to : to->extent.to;
    for (int axis = 0; axis < 2; axis++)
        if (entry.index[axis] - to->base >= to->size[axis])
            to->size[axis] = entry.index[axis] - to->base + 1;
    int *place = store_room(list->memory, 1, sizeof *place);
    *place = to->count - 1;
    const cell_key key = key_of(to, entry.index[0], entry.index[1]);
    map_set(&list->cells, store_span(list->memory, key.chars, strlen(key.chars)), place);
}

bool continues(const listing *list, const array *earlier, const scope *within, const int *index)
{
    for (const scope *outer = within; outer; outer = outer->parent)
        if (outer == earlier->within)
            return outer == within || earlier->count > 0;
    if (earlier->count == 0 || !earlier->cells || earlier->is_list ||
        routine_of(earlier->within) != routine_of(within) ||
        cell_at(list, earlier, index[0], index[1]))
        return false;
    const slot last = earlier->cells[earlier->count - 1];
    return index[0] > last.index[0] || (index[0] == last.index[0] && index[1] > last.index[1]);
}

const slot *cell_at(const listing *list, const array *in, int i, int j)
{
    const int *place = map_get(&list->cells, key_of(in, i, j).chars);
    return place ? &in->cells[*place] : NULL;
}

const value *value_of_array(listing *list, const array *from)
{
    store *memory = list->memory;
    if (from->damage || from->unfollowed || from->count == 0 || store_is_full(memory) ||
        from->size[0] > LONGEST_LIST ||
        (from->rank == 2 && (from->size[0] > LONGEST_SIDE || from->size[1] > LONGEST_SIDE)))
        return unknown_at(memory, from->extent);
    const value *zero = whole_number(memory, 0);
    value *whole = list_at(memory, from->extent);
    for (int i = from->base; i < from->base + from->size[0]; i++) {
        value *row = from->rank == 2 ? list_at(memory, from->extent) : whole;
        for (int j = 0; j < (from->rank == 2 ? from->size[1] : 1); j++) {
            const slot *entry = cell_at(list, from, i, from->rank == 2 ? from->base + j : 0);
            add_item(memory, row, entry ? labelled_value(list, from, entry) : zero);
            list->work++;
        }
        if (from->rank == 2)
            add_item(memory, whole, row);
    }
    whole->is_copy = true;
    return whole;
}

const value *labelled_value(const listing *list, const array *in, const slot *entry)
{
    if (entry->number->label)
        return entry->number;
    value *labelled = copy_value(list->memory, entry->number);
    labelled->label = label_of(list, in, entry);
    return labelled;
}

const char *label_of(const listing *list, const array *in, const slot *entry)
{
    if (entry->label || entry->number->label)
        return entry->label ? entry->label : entry->number->label;
    const char *const *marks = in->round_brackets ? (const char *const[]){"(", ",", ")"}
                               : in->base == 1    ? (const char *const[]){"[", ", ", "]"}
                                                  : (const char *const[]){"[", "][", "]"};
    if (in->rank == 1)
        return STORED(list->memory, "%s%s%d%s", in->name, marks[0], entry->index[0], marks[2]);
    return STORED(list->memory, "%s%s%d%s%d%s", in->name, marks[0], entry->index[0], marks[1],
                  entry->index[1], marks[2]);
}

void damage(listing *list, array *to, int offset, const char *format, ...)
{
    if (to->damage)
        return;
    rkpar_error cause;
    va_list values;
    va_start(values, format);
    (void)vsnprintf(cause.message, sizeof cause.message, format, values);
    va_end(values);
    to->damage = STORED(list->memory, "line %d: %s", line_at(list->file, offset), cause.message);
}

int literals_in(const listing *list, span stretch)
{
    const char *contents = list->file->text;
    int count = 0;
    bool may_start = true;
    for (int i = stretch.from; i < stretch.to; i++) {
        const char c = contents[i];
        count += may_start && is_digit(c);
        const bool indexes =
            c == '[' && i > 0 && (is_word(contents[i - 1]) || contents[i - 1] == ']');
        if (!strchr(" \t\n-+.\"'", c))
            may_start = strchr(",;[{(", c) && !indexes;
    }
    return count;
}

excerpt quote(const listing *list, span stretch)
{
    char start[2 * sizeof(excerpt)] = "";
    size_t length = 0;
    for (int i = stretch.from; i < stretch.to && length + 1 < sizeof start; i++) {
        const char c = list->file->text[i];
        if (!strchr(" \t\n", c))
            start[length++] = c;
        else if (length > 0 && start[length - 1] != ' ')
            start[length++] = ' ';
    }
    return excerpt_of(start);
}
