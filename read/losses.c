/* Signs that a statement was meant to give coefficients, though it cannot be read. */
#include <math.h>

#include "read/scanner.h"

enum { LONGEST_CONVERSION = 8 };

void look_for_open_list(scanner *s, const assignment *how, const token *t)
{
    for (int n = 0;
         n < LONGEST_CONVERSION && !t[1].starts_line && !(is_any_mark(t, "[ {") && !t->partner);
         n++)
        t++;
    if (!is_any_mark(t, "[ {") || t->partner ||
        !(starts_number(t + 1) || is_any_mark(t + 1, "[ {")))
        return;
    value *stand_in = list_at(s->list->memory, t->at);
    add_item(s->list->memory, stand_in, whole_number(s->list->memory, 1));
    damage(s->list, assign_list(s, how->target.name, how->statement, stand_in), t->at.from,
           "the list of %s is not closed", excerpt_of(how->target.name).chars);
}

void look_for_damage(scanner *s, const reference *r)
{
    const symbol *known = map_get(&s->list->symbols, r->name);
    if (!known || !known->elements || known->elements->is_list || !starts_statement(r->start) ||
        r->end->starts_line)
        return;
    const bool unclosed = is_any_mark(r->end, "( [") && !r->end->partner;
    if (!unclosed &&
        !(r->end > r->brackets &&
          (starts_number(r->end) || (is_any_mark(r->end, ") ] ,") && !r->end->partner &&
                                     r->end[1].kind != TOKEN_NAME && !is_mark(r->end, ",")))))
        return;
    const token *end = r->end;
    while (!end->starts_line && !is_mark(end, ";") && end - r->end < LONGEST_PHRASE)
        end++;
    damage(s->list, known->elements, r->start->at.from,
           "cannot read '%s': expected NAME(I) = VALUE or NAME(I,J) = VALUE",
           quote(s->list, between(r->start, end)).chars);
}

/* The first token of the word before an equals sign. */
static const token *target_start(const token *equals)
{
    const token *t = equals - 1 - is_mark(equals - 1, "&");
    for (;; t--) {
        t = t->partner && t->partner < t ? t->partner : t;
        if (t->kind == TOKEN_END || t->spaced || t->starts_line || t[-1].kind == TOKEN_END ||
            is_any_mark(t - 1, ", ; & ( [ {") || equals - t > LONGEST_PHRASE)
            return t;
    }
}

void look_for_odd_entry(scanner *s, const token *t)
{
    listing *list = s->list;
    if (!is_any_mark(t, "= :=") || t->starts_line)
        return;
    const token *first = target_start(t);
    const token *last = t - 1 - is_mark(t - 1, "&");
    bool is_raised = false; /* so only the end of b^{(2)}_1 was taken for a name */
    for (const token *u = first; u < last; u++)
        is_raised |= is_mark(u, "^");
    if (!is_raised &&
        (t + 1 == s->value_from || last->kind == TOKEN_NAME || last->kind == TOKEN_STRING))
        return;
    const value *v = expression(&(cursor){list, t + 1});
    const int count = v->count > 0 ? v->count : 1;
    v = v->count > 0 ? v->items[0] : v;
    const int line = line_at(list->file, t->at.from);
    const bool goes_on = s->odd_line > 0 && line <= s->odd_line + 1;
    if (v->kind != VALUE_NUMBER || (v->rough == floor(v->rough) && !goes_on) ||
        !is_chosen(list, t->at))
        return;
    if (!goes_on) {
        const span target = {first->at.from, last->at.to};
        array *odd = store_room(list->memory, 1, sizeof *odd);
        *odd = (array){STORED(list->memory, "%s", quote(list, target).chars), s->within, target};
        APPEND(list->memory, list->unread, list->unread_count, odd);
    }
    list->unread[list->unread_count - 1]->unread_numbers += count;
    s->odd_line = line;
}
