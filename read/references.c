/* Names with paths and indices: tableau->a[2][1], A(3, 1:2), E[:-1]. */
#include "read/evaluate.h"

enum { LONGEST_PATH = 8, MOST_GROUPS = 3, FAR_INDEX = 100000 };

static bool joins_path(const token *t)
{
    return is_any_mark(t, ". -> :: %") && t[1].kind == TOKEN_NAME && !t->spaced && !t[1].spaced;
}

bool take_reference(reference *out, store *memory, const token *start, bool tight)
{
    if (start->kind != TOKEN_NAME)
        return false;
    const token *t = start;
    *out = (reference){t->text, start};
    for (int parts = 1; parts < LONGEST_PATH; parts++) {
        /* A key is a part of the path too: tableau["b"] */
        if (is_mark(t + 1, "[") && t[1].partner == t + 3 && t[2].kind == TOKEN_STRING &&
            is_letter(*t[2].text) && !t[1].spaced) {
            out->name = STORED(memory, "%s.%s", out->name, t[2].text);
            t += 3;
            continue;
        }
        /* An element of an array of structures is part of the path: methods[2].a */
        const bool element = opens(t + 1) && t[2].kind == TOKEN_NUMBER && t[1].partner == t + 3;
        const token *dot = t + (element ? 4 : 1);
        if (!joins_path(dot) || (element && is_mark(dot + 2, "(") && is_mark(dot + 3, ")")) ||
            (element && strcmp(dot[1].text, "T") == 0))
            break;
        const char *owner = element ? STORED(memory, "%s[%s]", out->name, t[2].text) : out->name;
        t = dot + 1;
        out->name =
            is_among(owner, "self this me") ? t->text : STORED(memory, "%s.%s", owner, t->text);
    }
    out->end = out->brackets = t + 1;
    for (int groups = 0; groups < MOST_GROUPS && opens(out->end) && !out->end->starts_line &&
                         !is_mark(out->end, "{") && !(tight && out->end->spaced);
         groups++)
        out->end = past(out->end);
    return true;
}

bool take_this(reference *out, const listing *list, const token *t)
{
    if (!is_mark(t, "(") || t->partner != t + 3 || !is_any_word(t + 2, "this") ||
        !is_mark(t + 4, "[") || !opens(t + 4))
        return false;
    *out = (reference){scope_name(list->within, "this"), t, t + 4, past(t + 4)};
    return true;
}

/* How indices count here, and how far the array goes. */
typedef struct {
    int base;
    int shift; /* from the index as it is written to the array's own */
    int size;
} axis;

static bool take_bound(int *out, const cursor *c, const token *start, const token *end, axis along)
{
    if (start == end)
        return true;
    cursor inner = *c;
    inner.last_index = along.base == 1 ? along.size : 0;
    if (!is_whole(expression_until(&inner, start, end), out) || *out < -FAR_INDEX)
        return false;
    *out = *out > FAR_INDEX ? FAR_INDEX : *out;
    *out += *out < 0 && along.base == 0 ? along.size : 0;
    return *out >= 0;
}

static bool take_subscript(subscript *out, const cursor *c, const token *start, const token *end,
                           axis along)
{
    const token *colon = start;
    while (colon < end && !is_any_mark(colon, ": .."))
        colon = past(colon);
    *out = (subscript){along.base, along.size, 1, colon < end || start == end, colon + 1 >= end};
    if (!take_bound(&out->first, c, start, colon < end ? colon : end, along))
        return false;
    if (!out->is_range) {
        out->last = out->first;
        out->is_open = false;
    } else if (colon < end && !take_bound(&out->last, c, colon + 1, end, along)) {
        return false;
    } else {
        out->last -= along.base == 0; /* where indices start at 0, a range stops short of its end */
    }
    out->first += along.shift;
    out->last += along.shift;
    return out->first >= 0;
}

int subscripts_of(subscript *out, const cursor *c, const reference *r, const array *of)
{
    int rank = 0;
    for (const token *open = r->brackets; open < r->end; open = past(open)) {
        /* Mathematica's a[[2, 1]], and a map's a[(2, 1)]. */
        const bool doubled = opens(open + 1) && open[1].partner + 1 == open->partner;
        const token *close = open->partner - doubled;
        const bool from_one = (is_mark(open, "(") && !c->list->habits.braces) ||
                              c->list->habits.from_one || (doubled && is_mark(open + 1, "["));
        for (const token *start = open + 1 + doubled, *end = start; end < close || end == start;
             start = ++end) {
            while (end < close && !is_mark(end, ","))
                end = past(end);
            const axis along = {from_one, of && of->is_list ? of->base - from_one : 0,
                                of ? of->size[rank == 1 && of->rank == 2] : 0};
            if (rank == 2 || end > close || !take_subscript(&out[rank++], c, start, end, along))
                return -1;
            if (end == close)
                break;
        }
    }
    return rank;
}

static const value *element(listing *list, const array *of, int i, int j)
{
    const slot *entry = cell_at(list, of, i, j);
    list->work++;
    if (!entry || of->unfollowed) {
        const bool within = i - of->base < of->size[0] || of->size[0] == 0;
        return of->is_zeroed && within && !of->unfollowed ? whole_number(list->memory, 0)
                                                          : unknown_at(list->memory, (span){0});
    }
    return labelled_value(list, of, entry);
}

static const value *along_row(listing *list, const array *of, int i, subscript columns)
{
    if (!columns.is_range)
        return element(list, of, i, columns.first);
    value *row = list_at(list->memory, (span){0});
    for (int j = columns.first; j <= columns.last; j++) {
        const value *item = element(list, of, i, j);
        /* A ragged matrix has shorter rows. */
        if (cell_at(list, of, i, j) || of->is_zeroed || !columns.is_open)
            add_item(list->memory, row, item);
    }
    return row;
}

const value *selected(cursor *c, const reference *r, const array *of)
{
    listing *list = c->list;
    subscript at[2];
    int rank = subscripts_of(at, c, r, of);
    if (rank == 0 || (rank == 1 && at[0].is_open && at[0].first == of->base))
        return value_of_array(list, of);
    if (rank == 2 && of->rank == 1 && at[0].first == at[0].last) /* a row vector's b(1, 2) */
        at[0] = at[1].first == at[1].last && at[1].first == of->base ? at[0] : at[1];
    if (rank == 1 || of->rank == 1)
        at[1] = of->rank == 2 ? (subscript){of->base, of->base + of->size[1] - 1, 1, true, true}
                              : (subscript){0};
    if (rank < 0 || at[0].last - at[0].first > LONGEST_SIDE ||
        at[1].last - at[1].first > LONGEST_SIDE)
        return unknown_at(list->memory, (span){0});
    if (!at[0].is_range)
        return along_row(list, of, at[0].first, at[1]);
    value *rows = list_at(list->memory, (span){0});
    for (int i = at[0].first; i <= at[0].last; i++)
        add_item(list->memory, rows, along_row(list, of, i, at[1]));
    return rows;
}
