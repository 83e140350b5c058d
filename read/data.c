/* Fortran's DATA statements, with their implied loops and repeat counts. */
#include "read/scanner.h"

enum { DEEPEST_LOOP = 3 };

typedef struct {
    scanner *s;
    const value *values;
    int used;
    span statement;
    array *last; /* that got a value */
} filling;

static bool give_value(filling *f, const reference *target)
{
    if (f->used == f->values->count)
        return false;
    scanner *s = f->s;
    const value *v = f->values->items[f->used++];
    subscript at[2] = {{0}, {0}};
    const int rank = subscripts_of(at, &(cursor){s->list}, target, NULL);
    if (rank == 0) {
        assign(s, &(assignment){*target, f->statement}, v);
        return true;
    }
    const slot entry = {{at[0].first, at[1].first}, v, NULL, f->statement};
    f->last = array_for(s, target->name, rank == 2 ? 2 : 1, entry.index, f->statement);
    f->last->round_brackets = true;
    if (rank == f->last->rank)
        add_cell(s->list, f->last, entry);
    return rank == f->last->rank;
}

static bool fill_targets(filling *f, const token *t, const token *end, int depth);

/* (A(2,J), J = 1, 5) */
static bool fill_loop(filling *f, const token *open, int depth)
{
    listing *list = f->s->list;
    const token *equals = open + 1;
    while (equals < open->partner && !is_mark(equals, "="))
        equals = past(equals);
    int bounds[3] = {0, 0, 1};
    cursor c = {list, equals};
    for (int i = 0; i < 3 && c.at < open->partner; i++) {
        c.at++;
        if (!is_whole(expression(&c), &bounds[i]) || bounds[i] < 0 || bounds[i] > LONGEST_LIST)
            return false;
    }
    if (equals >= open->partner || equals - open < 4 || bounds[2] < 1 || depth == DEEPEST_LOOP)
        return false;
    for (int k = bounds[0]; k <= bounds[1]; k += bounds[2]) {
        bind_name(list, equals[-1].text, (symbol){.number = whole_number(list->memory, k)});
        list->work += open->partner - open;
        if (store_is_full(list->memory) || !fill_targets(f, open + 1, equals - 2, depth + 1))
            return false;
    }
    bind_name(list, equals[-1].text, (symbol){0});
    return true;
}

static bool fill_targets(filling *f, const token *t, const token *end, int depth)
{
    for (reference target; t < end; t += is_mark(t, ",")) {
        const bool named = take_reference(&target, f->s->list->memory, t, false);
        if (named ? !give_value(f, &target) : !opens(t) || !fill_loop(f, t, depth))
            return false;
        t = named ? target.end : past(t);
    }
    return true;
}

/* Up to the closing slash. */
static const value *take_values(cursor *c)
{
    store *memory = c->list->memory;
    value *values = list_at(memory, c->at->at);
    for (bool more = true; more && values->count <= LONGEST_LIST; c->at += more) {
        const token *start = c->at;
        int times = 1;
        if (is_mark(start + 1, "*") && is_whole(operand(c), &times) && times <= LONGEST_LIST)
            c->at++;
        else
            times = 1;
        const value *v = expression(c);
        if (!is_any_mark(c->at, ", /")) {
            while (!c->at->starts_line && !is_any_mark(c->at, ", /"))
                c->at++;
            v = unknown_at(memory, (span){start->at.from, c->at[-1].at.to});
        }
        for (int i = 0; i < times; i++)
            add_item(memory, values, v);
        more = is_mark(c->at, ",");
    }
    return values;
}

const token *take_data_statement(scanner *s, const token *t)
{
    const token *end = NULL;
    if (!t->starts_line && t[-1].kind != TOKEN_NUMBER)
        return NULL;
    for (const token *first = t + 1; !first->starts_line; first = end + is_mark(end, ",")) {
        const token *slash = first;
        while (!slash->starts_line && !is_any_mark(slash, "/ = ;"))
            slash = past(slash);
        if (slash == first || !is_mark(slash, "/"))
            break;
        cursor c = {s->list, slash + 1, .slash_ends = true};
        filling f = {s, take_values(&c), 0, {first->at.from, c.at->at.to}};
        end = c.at + is_mark(c.at, "/");
        if (first + 1 == slash && first->kind == TOKEN_NAME && f.values->count > 1)
            f.last = assign_list(s, first->text, f.statement, f.values);
        else if (!fill_targets(&f, first, slash, 0) || f.used < f.values->count) {
            f.last = f.last ? f.last : assign_list(s, first->text, f.statement, f.values);
            if (f.last)
                damage(s->list, f.last, first->at.from,
                       "the names and the values of this DATA statement cannot be paired; give "
                       "each array its own");
        }
    }
    return end;
}
