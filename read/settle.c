/* From what the statements left to the arrays that are meant. */
#include <stdlib.h>

#include "base/memory.h"
#include "number/expression.h"
#include "read/flat.h"

static bool same_number(const value *first, const value *second)
{
    if (first->kind != VALUE_NUMBER || second->kind != VALUE_NUMBER)
        return first->kind == second->kind;
    char *texts[] = {plain_formula(first->formula), plain_formula(second->formula)};
    const bool same = expression_check(texts[0], NULL) == RKPAR_OK &&
                      expression_check(texts[1], NULL) == RKPAR_OK &&
                      expressions_equal(texts[0], texts[1]);
    free(texts[0]);
    free(texts[1]);
    return same;
}

static array *empty_copy(listing *list, const array *original, span statement)
{
    array *made = new_array(list, original->name, original->within, original->rank, statement);
    const int number = made->number;
    *made = *original;
    made->number = number;
    made->extent = statement;
    made->count = 0;
    made->cells = NO_ITEMS(list->memory);
    return made;
}

static bool precedes(const slot *first, const slot *second)
{
    return first->index[0] < second->index[0] ||
           (first->index[0] == second->index[0] && first->index[1] < second->index[1]);
}

/* Whether another table starts at entry i: the indices go back, and most of them come again. */
static bool starts_again(const listing *list, const array *from, const array *so_far, int i)
{
    if (i == 0 || from->is_list || from->cells[i].replaces ||
        precedes(&from->cells[i - 1], &from->cells[i]))
        return false;
    int repeated = 0;
    int k = i;
    for (; k < from->count && (k == i || precedes(&from->cells[k - 1], &from->cells[k])); k++)
        repeated += cell_at(list, so_far, from->cells[k].index[0], from->cells[k].index[1]) != NULL;
    return (repeated >= 2 || (repeated == 1 && so_far->count == 1 && k - i > 1)) &&
           2 * repeated >= (k - i < so_far->count ? k - i : so_far->count);
}

static void add_once(listing *list, array *to, const slot *entry)
{
    const slot *earlier = cell_at(list, to, entry->index[0], entry->index[1]);
    if (!earlier) {
        add_cell(list, to, *entry);
    } else if (entry->replaces) {
        to->extent.to = entry->statement.to;
        to->cells[earlier - to->cells] = *entry;
    } else if (!same_number(earlier->number, entry->number)) {
        damage(list, to, entry->statement.from,
               "%s is given twice, as %s here and as %s on line %d; remove one",
               excerpt_of(label_of(list, to, entry)).chars, quote(list, entry->number->site).chars,
               quote(list, earlier->number->site).chars,
               line_at(list->file, earlier->statement.from));
    }
}

static bool has_repeats(const listing *list, const array *from)
{
    for (const slot *entry = from->cells; entry < from->cells + from->count; entry++) {
        const slot *latest = cell_at(list, from, entry->index[0], entry->index[1]);
        if (latest->statement.from != entry->statement.from && !latest->replaces)
            return true;
    }
    return false;
}

/* Makes arrays in which no index recurs. */
static void separate(listing *list, const array *from)
{
    array *to = NULL;
    const slot *outside = NULL;
    for (int i = 0; i < from->count; i++) {
        const slot *entry = &from->cells[i];
        if (!is_chosen(list, from->is_list ? from->extent : entry->statement)) {
            outside = entry;
            continue;
        }
        if (!to || starts_again(list, from, to, i))
            to = empty_copy(list, from, from->is_list ? from->extent : entry->statement);
        add_once(list, to, entry);
    }
    if (to && outside && !has_repeats(list, from))
        damage(list, to, outside->statement.from,
               "--lines leaves out a part of %s; widen the range", excerpt_of(to->name).chars);
}

/* At least half of it is numbers, and not all of them are zero. */
static bool has_substance(const array *a)
{
    int numbers = 0;
    bool nonzero = false;
    for (const slot *entry = a->cells; entry < a->cells + a->count; entry++) {
        numbers += entry->number->kind == VALUE_NUMBER;
        nonzero |= entry->number->kind == VALUE_NUMBER && entry->number->rough != 0;
    }
    return !a->is_superseded && 2 * numbers >= a->count && (nonzero || (a->is_list && numbers > 0));
}

static void note_if_unread(listing *list, array *a)
{
    int formulas = 0;
    for (const slot *entry = a->cells; entry < a->cells + a->count; entry++) {
        formulas += entry->number->kind == VALUE_UNKNOWN &&
                    strpbrk(quote(list, entry->number->site).chars, "0123456789/");
        a->unread_numbers += literals_in(list, entry->number->site) > 0;
    }
    if (!a->is_superseded && formulas >= 2 && is_usual_name(a->name))
        APPEND(list->memory, list->unread, list->unread_count, a);
}

static int by_place(const void *first, const void *second)
{
    const array *x = *(array *const *)first;
    const array *y = *(array *const *)second;
    return x->extent.from != y->extent.from ? x->extent.from - y->extent.from
                                            : x->number - y->number;
}

static void keep_substantial(listing *list, int first)
{
    int kept = 0;
    for (int i = first; i < list->array_count; i++)
        if (has_substance(list->arrays[i]))
            list->arrays[kept++] = list->arrays[i];
        else
            note_if_unread(list, list->arrays[i]);
    list->array_count = kept;
    if (kept > 0)
        qsort(list->arrays, (size_t)kept, sizeof(array *), by_place);
}

/* The later array that holds every entry of this one, and how many those are. */
static array *holder_of(const map *holders, const array *a, int *entries)
{
    array *holder = NULL;
    *entries = 0;
    for (const slot *entry = a->cells; entry < a->cells + a->count; entry++) {
        if (entry->number->kind != VALUE_NUMBER || entry->number->rough == 0)
            continue;
        array *found = map_get(holders, entry->number->formula);
        holder = (*entries)++ == 0 || found == holder ? found : NULL;
    }
    return holder == a ? NULL : holder;
}

/* A matrix that is built of names or of rows takes their place. A formula holds the offsets of its
 * literals, so equal formulas are copies of one another. */
static void drop_parts(listing *list)
{
    for (int rank = 2; rank >= 1; rank--) {
        map holders = {0};
        for (int i = 0; i < list->array_count; i++) {
            array *a = list->arrays[i];
            for (int k = 0; k < a->count && !a->is_alias && a->rank == rank && !a->is_flat; k++)
                if (a->cells[k].number->kind == VALUE_NUMBER && a->cells[k].number->label)
                    map_set(&holders, a->cells[k].number->formula, a);
        }
        for (int i = 0; i < list->array_count; i++) {
            array *a = list->arrays[i];
            int entries[2];
            array *holder = holder_of(&holders, a, &entries[0]);
            if (!holder || a->is_alias || a->damage)
                continue;
            (void)holder_of(&holders, holder, &entries[1]);
            if (a->rank < holder->rank) {
                a->is_row = true;
                a->holder = holder;
            }
            a->is_superseded |=
                a->rank == 2
                    ? entries[0] == entries[1]
                    : a->is_flat && rank == 1 && entries[1] <= 2 * entries[0] + 1 && entries[0] > 1;
            if (a->is_superseded && strchr(holder->name, '@'))
                holder->name = a->name;
        }
        map_clear(&holders);
    }
}

/* Whether `next` is the row after `last`, as b4 is after b3. */
static bool is_next_row(store *memory, const array *last, const array *next)
{
    flat_name names[2];
    return last->rank == 1 && next->rank == 1 && !last->is_row && !next->is_row &&
           !next->is_alias && split_name(&names[0], memory, last->name) &&
           split_name(&names[1], memory, next->name) && strcmp(names[0].stem, names[1].stem) == 0 &&
           names[1].numbers[0] == names[0].numbers[0] + 1;
}

static int last_nonzero(const array *row)
{
    int last = -1;
    for (const slot *entry = row->cells; entry < row->cells + row->count; entry++)
        if ((entry->number->kind != VALUE_NUMBER || entry->number->rough != 0) &&
            entry->index[0] - row->base > last)
            last = entry->index[0] - row->base;
    return last;
}

static void add_row(listing *list, array *matrix, int i, array *row)
{
    for (const slot *entry = row->cells; entry < row->cells + row->count; entry++)
        add_cell(list, matrix,
                 (slot){{i, row->is_flat ? 0 : entry->index[0] - row->base},
                        entry->number,
                        label_of(list, row, entry),
                        entry->statement});
    matrix->damage = matrix->damage ? matrix->damage : row->damage;
    row->is_superseded = true;
}

/* Rows with names of their own, each one longer than the last. The first may be a lone b21. */
static void join_rows(listing *list)
{
    const int count = list->array_count;
    for (int i = 0, end = 1; i < count; i = end++) {
        array **rows = list->arrays;
        while (end < count && is_next_row(list->memory, rows[end - 1], rows[end]) &&
               (rows[end]->size[0] == rows[end - 1]->size[0] + 1 ||
                rows[end]->size[0] == rows[end - 1]->size[0]))
            end++;
        const int first = last_nonzero(rows[i]) + 1;
        flat_name name;
        if (end - i < 2 || first > 2 || last_nonzero(rows[end - 1]) >= first + end - i ||
            (rows[i]->size[0] == rows[i + 1]->size[0] && end - i < 3) ||
            !split_name(&name, list->memory, rows[i]->name))
            continue;
        array *lone = NULL;
        for (int k = i - 1; first == 2 && k >= 0 && k >= i - 3; k--)
            if (rows[k]->is_flat && rows[k]->count == 1 && strcmp(rows[k]->name, name.stem) == 0)
                lone = rows[k];
        if (first == 2 && !lone && end - i < 3)
            continue;
        array *matrix =
            new_array(list, name.stem, rows[i]->within, 2, (lone ? lone : rows[i])->extent);
        matrix->has_named_entries = true;
        if (lone)
            add_row(list, matrix, 1, lone);
        for (int k = i; k < end; k++)
            add_row(list, matrix, first + k - i, rows[k]);
    }
}

void settle_arrays(listing *list)
{
    gather_flat_names(list);
    const int count = list->array_count;
    for (int i = 0; i < count; i++)
        if (!list->arrays[i]->is_superseded)
            separate(list, list->arrays[i]);
    keep_substantial(list, count);
    drop_parts(list);
    join_rows(list);
    keep_substantial(list, 0);
}
