/* Lists in brackets: nested or in rows, with commas or spaces, with keys or without. */
#include "read/evaluate.h"

bool is_mostly_unknown(const value *list)
{
    int unknown = 0;
    for (int i = 0; i < list->count; i++)
        unknown += list->items[i]->kind == VALUE_UNKNOWN ||
                   (list->items[i]->kind == VALUE_LIST && is_mostly_unknown(list->items[i]));
    return 2 * unknown > list->count;
}

/* Where commas end or begin lines, line ends mean nothing. Otherwise they end rows, as in MATLAB.
 */
static spacing spacing_within(const cursor *c, const token *open, const token *close)
{
    bool commas = false;
    bool lines = false;
    for (const token *t = open + 1; t < close; t = past(t)) {
        c->list->work++;
        if (is_mark(t, ";"))
            return SPACE_SEPARATES;
        commas |= is_mark(t, ",") && (t->starts_line || t[1].starts_line);
        lines |= t > open + 1 && t->starts_line;
    }
    if (commas || !is_mark(open, "[") || c->list->habits.braces)
        return SPACE_IS_NOTHING;
    for (const token *t = open + 1; t < close && !lines; t = past(t))
        if (is_mark(t, ","))
            return SPACE_IS_NOTHING;
    return SPACE_SEPARATES;
}

/* One item, with its key if it has one: (1, 0): x, or [1] = x. */
static const value *take_item(cursor *c, value *list, const token *close)
{
    const token *start = c->at;
    store *memory = c->list->memory;
    const value *item = expression(c);
    /* What only holds a place, as for the first stage. */
    if (c->at == start + 1 && item->kind == VALUE_UNKNOWN && is_any_word(start, "null nil none"))
        item = whole_number(memory, 0);
    if (is_any_mark(c->at, ": => -> =") && item->kind != VALUE_UNKNOWN &&
        start->kind != TOKEN_NAME) {
        value *pair = list_at(memory, item->site);
        add_item(memory, pair, item);
        c->at++;
        add_item(memory, pair, expression(c));
        list->has_keys = pair->has_keys = true;
        item = pair;
    }
    if (c->at > start && c->at <= close &&
        (c->at == close || is_any_mark(c->at, ", ;") || is_mark(c->at, "/") ||
         (c->spaces == SPACE_SEPARATES && c->at->spaced && !is_mark(c->at, "="))))
        return item;
    for (c->at = past(start); c->at < close && !is_any_mark(c->at, ", ;") &&
                              !(c->spaces == SPACE_SEPARATES && c->at->starts_line);)
        c->at = past(c->at);
    return unknown_at(memory, (span){start->at.from, c->at[-1].at.to});
}

/* Numbers beside lists that were not written in brackets there: [b(1:3); 0], or [0, *b]. */
static const value *spliced(store *memory, const value *list)
{
    bool numbers = false;
    bool lists = false;
    for (int i = 0; i < list->count; i++) {
        const value *item = list->items[i];
        if (depth_of(item) > 1 || (item->is_written && !item->is_filler))
            return list;
        numbers |= item->kind == VALUE_NUMBER;
        lists |= item->kind == VALUE_LIST;
    }
    return numbers && lists ? flattened(memory, list) : list;
}

/* Rows that semicolons or line ends separate. A column of numbers is a vector. */
static const value *stacked(store *memory, const value *rows)
{
    bool wide = false;
    for (int i = 0; i < rows->count; i++)
        wide |= rows->items[i]->count > 1;
    value *made = list_at(memory, rows->site);
    made->is_written = true;
    for (int i = 0; i < rows->count; i++) {
        const value *row = rows->items[i];
        const value *only = row->count == 1 ? row->items[0] : NULL;
        if (only && depth_of(only) == 2)
            for (int k = 0; k < only->count; k++)
                add_item(memory, made, only->items[k]);
        else
            add_item(memory, made, only && !wide ? only : flattened(memory, row));
    }
    return spliced(memory, made);
}

/* Rust's [0.0; 6], and Python's [0 for i in ...]: they make room, of a size that does not matter.
 */
static const value *filler(const cursor *c, const token *open)
{
    cursor inner = *c;
    inner.at = open + 1;
    inner.spaces = SPACE_IS_NOTHING;
    const token *after = past(open + 1);
    after += after->kind == TOKEN_NAME && !after->spaced;
    if (!(is_mark(after, ";") && after + 2 == open->partner && c->list->habits.braces) &&
        !is_any_word(after, "for"))
        return NULL;
    const value *item = expression(&inner);
    if (!item->is_filler && (item->kind != VALUE_NUMBER || item->rough != 0))
        return NULL;
    int n = 0;
    if (is_mark(after, ";"))
        (void)is_whole(expression_until(c, after + 1, open->partner), &n);
    return item->is_filler ? zeros(c->list->memory, n, item->count) : zeros(c->list->memory, 0, n);
}

/* Go's {2: x} and C's {[2] = x} give places in a list, and what follows them goes on from there. */
static const value *at_their_places(store *memory, const value *keyed)
{
    value *list = list_at(memory, keyed->site);
    list->is_written = true;
    for (int i = 0; i < keyed->count; i++) {
        const value *item = keyed->items[i];
        int place = list->count;
        if (item->has_keys && item->count == 2 && !item->is_written) {
            const value *key =
                item->items[0]->count == 1 ? item->items[0]->items[0] : item->items[0];
            if (!is_whole(key, &place) || place < list->count || place > LONGEST_SIDE)
                return keyed;
            item = item->items[1];
        }
        while (list->count < place)
            add_item(memory, list,
                     item->kind == VALUE_LIST ? zeros(memory, 0, 0) : whole_number(memory, 0));
        add_item(memory, list, item);
    }
    return list;
}

static const value *items_until(cursor *c, const token *close, span site)
{
    store *memory = c->list->memory;
    value *rows = list_at(memory, site);
    value *row = list_at(memory, site);
    for (int count = 0; c->at < close && !(is_mark(c->at, "/") && c->at + 1 == close); count++) {
        if (count > LONGEST_LIST || store_is_full(memory))
            return unknown_at(memory, site);
        add_item(memory, row, take_item(c, row, close));
        c->at += c->at < close && is_mark(c->at, ",");
        const bool ends_row =
            is_mark(c->at, ";") || (c->spaces == SPACE_SEPARATES && c->at->starts_line);
        while (c->at < close && is_mark(c->at, ";"))
            c->at++;
        if (ends_row && c->at < close) {
            add_item(memory, rows, row);
            row = list_at(memory, site);
        }
    }
    row->is_written = true;
    if (rows->count == 0)
        return !row->has_keys           ? spliced(memory, row)
               : c->list->habits.braces ? at_their_places(memory, row)
                                        : row;
    add_item(memory, rows, row);
    return stacked(memory, rows);
}

const value *for_each_item(const cursor *c, const value *source, const token *name,
                           const token *body, const token *end)
{
    store *memory = c->list->memory;
    value *list = list_at(memory, source->site);
    const symbol *outer = look_up(c->list, name->text);
    for (int i = 0; i < source->count && !store_is_full(memory); i++) {
        bind_name(c->list, name->text, (symbol){.number = source->items[i]});
        value *item = copy_value(memory, expression_until(c, body, end));
        item->site = source->items[i]->site;
        item->shown_at = source->items[i]->shown_at;
        add_item(memory, list, item);
    }
    bind_name(c->list, name->text, outer ? *outer : (symbol){0});
    return list->count > 0 ? list : unknown_at(memory, source->site);
}

/* Python's [x / 6 for x in (1, 4, 1)]. */
static const value *mapped(const cursor *c, const token *open)
{
    const token *word = open + 1;
    while (word < open->partner && word - open < LONGEST_SIDE && !is_any_word(word, "for"))
        word = past(word);
    if (word + 3 >= open->partner || !is_any_word(word, "for") || word[1].kind != TOKEN_NAME ||
        !is_any_word(word + 2, "in"))
        return NULL;
    return for_each_item(c, expression_until(c, word + 3, open->partner), word + 1, open + 1, word);
}

const value *angled_value(cursor *c)
{
    store *memory = c->list->memory;
    const span start = c->at->at;
    const bool is_nested = is_mark(c->at++, "<<");
    cursor inner = *c;
    inner.spaces = SPACE_IS_NOTHING;
    value *rows = list_at(memory, start);
    value *row = list_at(memory, start);
    for (int count = 0; count < LONGEST_LIST; count++) {
        add_item(memory, row, expression(&inner));
        const token *t = inner.at;
        const bool is_last = is_mark(t, ">") && (!is_nested || is_mark(t + 1, ">"));
        const bool ends_row =
            is_nested ? is_mark(t, ">") && is_any_mark(t + 1, ", |") && is_mark(t + 2, "<")
                      : is_mark(t, ";");
        if (!is_last && !ends_row && !is_any_mark(t, ", |"))
            break;
        inner.at += is_last ? 1 + is_nested : ends_row && is_nested ? 3 : 1;
        if (is_last || ends_row) {
            add_item(memory, rows, row);
            row = list_at(memory, start);
        }
        if (is_last) {
            c->at = inner.at;
            return rows->count == 1 ? rows->items[0] : rows;
        }
    }
    return unknown_at(memory, start);
}

const value *bracketed_value(cursor *c)
{
    const token *open = c->at;
    const token *close = open->partner;
    c->at = close + 1;
    const value *room = filler(c, open);
    room = room ? room : mapped(c, open);
    if (room)
        return room;
    cursor inner = *c;
    inner.at = open + 1;
    inner.slash_ends = false;
    inner.spaces = spacing_within(c, open, close);
    if (inner.spaces == SPACE_SEPARATES && c->list->habits.braces && is_mark(open, "{"))
        return unknown_at(c->list->memory, (span){open->at.from, close->at.to}); /* statements */
    const bool fortran = is_mark(open, "(") && is_mark(inner.at, "/");
    inner.at += fortran;
    for (const token *t = inner.at; t < close && t - open < 8; t = past(t))
        if (is_mark(t, "::") && t[1].spaced) /* [real(dp) :: 1, 2] */
            inner.at = t + 1;
    const value *list = items_until(&inner, close, (span){open->at.from, close->at.to});
    if (list->count != 1 || list->has_keys || is_mark(open + 2, ":") || is_mark(close - 1, ",") ||
        fortran)
        return list;
    /* Brackets that only group, and the double braces of C++. */
    const value *only = list->items[0];
    const bool groups = is_mark(open, "(") || (is_mark(open, "{") && only->kind == VALUE_LIST) ||
                        (is_mark(open, "{") && is_any_mark(open - 1, "^ _"));
    return groups ? only : list;
}
