#include "read/flat.h"

#include <stdlib.h>

bool split_name(flat_name *out, store *memory, const char *name)
{
    size_t end = strlen(name);
    while (end > 0 && !is_digit(name[end - 1]))
        end--;
    const char *ending = name + end + (name[end] == '_');
    size_t start = end;
    while (start > 0 && is_digit(name[start - 1]))
        start--;
    if (start == 0 || end - start > 4 ||
        (*ending && !is_among(ending, "p ' hat bar prime dot star tilde phat hatp 'star star'")))
        return false;
    *out = (flat_name){NULL, (int)(end - start), {(int)strtol(name + start, NULL, 10), -1}};
    size_t before = start - (name[start - 1] == '_');
    if (before < start && before > 1 && is_digit(name[before - 1])) {
        while (before > 0 && is_digit(name[before - 1]) && start - before < 4)
            before--;
        out->numbers[1] = out->numbers[0];
        out->numbers[0] = (int)strtol(name + before, NULL, 10);
        before -= before > 1 && name[before - 1] == '_';
    }
    out->stem = STORED(memory, "%.*s%s", (int)before, name, ending);
    return before > 0;
}

/* What the names of one stem in one scope look like. */
typedef struct {
    bool single, teens, higher; /* one digit; 11 to 19; above 20 */
    int doubles;                /* how many have two digits */
} stem_habit;

static stem_habit *habit_of(listing *list, map *habits, const constant *named, const char *stem)
{
    const char *key = STORED(list->memory, "%d %s", named->within->number, stem);
    stem_habit *habit = map_get(habits, key);
    if (!habit)
        map_set(habits, key, habit = store_room(list->memory, 1, sizeof *habit));
    return habit;
}

/* a21 is a(2,1), a101 is a(10,1) and a1110 is a(11,10); but beside b1 and b11, b21 is b(21). */
static int indices_of(int *index, const flat_name *name, const stem_habit *habit)
{
    const int number = name->numbers[0];
    index[0] = number;
    index[1] = name->numbers[1] < 0 ? 0 : name->numbers[1];
    if (name->numbers[1] >= 0)
        return 2;
    if (name->digits == 1 ||
        (name->digits == 2 && (number < 10 || (habit->teens && (habit->single || !habit->higher)) ||
                               (habit->single && habit->doubles == 1 && number == 10))))
        return 1;
    const int columns = name->digits < 4 ? 10 : 100;
    index[0] = number / columns;
    index[1] = number % columns;
    return 2;
}

void gather_flat_names(listing *list)
{
    map habits = {0};
    map latest = {0};
    flat_name name;
    for (const constant *c = list->constants; c < list->constants + list->constant_count; c++)
        if (split_name(&name, list->memory, c->name) && name.numbers[1] < 0) {
            stem_habit *habit = habit_of(list, &habits, c, name.stem);
            habit->single |= name.digits == 1 || name.numbers[0] < 10;
            habit->teens |= name.numbers[0] > 10 && name.numbers[0] < 20;
            habit->higher |= name.numbers[0] > 20;
            habit->doubles += name.digits == 2;
        }
    for (const constant *c = list->constants; c < list->constants + list->constant_count; c++) {
        if (!split_name(&name, list->memory, c->name))
            continue;
        slot entry = c->entry;
        const int rank = indices_of(entry.index, &name, habit_of(list, &habits, c, name.stem));
        const char *key = STORED(list->memory, "%d %s", rank, name.stem);
        array *to = map_get(&latest, key);
        const bool nested =
            to && to->within != c->within && cell_at(list, to, entry.index[0], entry.index[1]);
        if (!to || nested || !continues(list, to, c->within, entry.index)) {
            to = new_array(list, name.stem, c->within, rank, entry.statement);
            to->is_flat = to->has_named_entries = true;
            map_set(&latest, key, to);
        }
        /* Code may use such a name again for something else. */
        if (entry.number->kind == VALUE_NUMBER ||
            !cell_at(list, to, entry.index[0], entry.index[1]))
            add_cell(list, to, entry);
    }
    map_clear(&habits);
    map_clear(&latest);
}
