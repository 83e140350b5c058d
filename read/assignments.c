/* The ways in which languages write an assignment. */
#include "read/scanner.h"

enum { MOST_TARGETS = 64 };

static const char operators[] = "= := <- += -= *= /=";

/* Whether a type stands before the name, or it is one of several that are declared together. */
static bool is_declared(const token *name)
{
    const token *before = name - 1;
    if (is_any_mark(before, ":: ,") || is_any_word(before, "double float const real precision"))
        return true;
    return !name->starts_line &&
           (is_any_mark(before, "* & >") ||
            (before->kind == TOKEN_NAME && !is_any_word(before, "then do else")));
}

/* The equals sign after the type in "a: [f64; 6] =", "a::Vector{T} =" or "var a [6]float64 =". */
static const token *past_annotation(const token *name, const token *t)
{
    const bool after_keyword =
        !name->starts_line &&
        is_any_word(name - 1, "const let var val static mut readonly private public");
    const bool colon = (is_mark(t, ":") || (is_mark(t, "::") && t == name + 1 &&
                                            !is_any_word(name, "real integer parameter"))) &&
                       (starts_statement(name) || after_keyword) &&
                       !is_any_word(name, "default else try public private protected");
    if (!colon && !(after_keyword && is_any_word(name - 1, "var const") && t->kind == TOKEN_NAME &&
                    is_any_word(t, "float64 float32")))
        return NULL;
    int angles = 0;
    for (const token *u = t + colon; u->kind && !u->starts_line && u - t < LONGEST_PHRASE;
         u = past(u)) {
        angles += is_mark(u, "<") - is_mark(u, ">");
        if (is_any_mark(u, "= :="))
            return u;
        if (is_mark(u, ";") || (angles == 0 && is_mark(u, ",")))
            break;
    }
    return NULL;
}

/* Where the value starts, if the reference is assigned one. */
static const token *value_start(assignment *how)
{
    const reference *target = &how->target;
    const token *t = target->end;
    if (is_any_mark(t, operators)) {
        if (strchr("+-*/", *t->text))
            how->operation = *t->text;
        return t + 1;
    }
    if (is_mark(t, "{") && opens(t) && is_any_word(t + 1, "get") && is_mark(past(t), "=")) /* C# */
        return past(t) + 1;
    if (is_mark(t, "&") && is_mark(t + 1, "=")) /* aligned in LaTeX */
        return t + 2;
    if (past_annotation(target->start, t)) {
        how->declares = true;
        return past_annotation(target->start, t) + 1;
    }
    const bool plain = target->brackets == t;
    if (plain &&
        (is_any_mark(t, ": => ->") || (is_mark(t, "<<") && starts_statement(target->start))) &&
        !is_any_word(target->start - 1, "case") && !is_any_word(target->start, "default else"))
        return t + 1;
    if (is_any_word(target->start - 1, "define") && is_mark(target->start - 2, "#"))
        return target->brackets->spaced && !target->brackets->starts_line ? target->brackets : NULL;
    /* C++ needs no equals sign: a{1, 2}, or a({1, 2}). */
    if (how->declares && !is_mark(target->start - 1, ",") &&
        !is_any_word(target->start - 1, "return new struct class")) {
        if (is_mark(t, "{") && opens(t) && (plain || is_mark(target->brackets, "[")))
            return t;
        if (is_mark(target->brackets, "(") && is_mark(target->brackets + 1, "{"))
            return target->brackets;
    }
    return NULL;
}

/* Whether nothing more of the value follows. */
static bool ends_value(store *memory, const token *t)
{
    reference next;
    return t->starts_line || is_any_mark(t, "; , ) ] } & \\ .") ||
           (is_mark(t, ":") && t[1].spaced && t[1].kind != TOKEN_NUMBER) ||
           is_any_word(t, "end fi \\end") ||
           (is_any_word(t, "and") && t[1].kind == TOKEN_NAME && is_mark(t + 2, "=")) ||
           (t->spaced && take_reference(&next, memory, t, false) && is_any_mark(next.end, "= :="));
}

/* Values without brackets around them: b = 1/6, 1/3. */
static const value *bare_list(cursor *c, const value *first, bool any_item)
{
    store *memory = c->list->memory;
    value *list = list_at(memory, first->site);
    add_item(memory, list, first);
    while (is_mark(c->at, ",") && list->count <= LONGEST_LIST &&
           (starts_number(c->at + 1) || (any_item && !is_mark(c->at + 1, ";")))) {
        c->at++;
        add_item(memory, list, expression(c));
    }
    list->site.to = c->at[-1].at.to;
    return list;
}

/* YAML's items, each after a dash at the start of a line. */
static const value *dashed_list(cursor *c)
{
    store *memory = c->list->memory;
    value *list = list_at(memory, c->at->at);
    while (is_mark(c->at, "-") && c->at->starts_line && list->count <= LONGEST_LIST) {
        cursor item = {c->list, c->at + 1, SPACE_SEPARATES};
        const value *v = expression(&item);
        if (!item.at->starts_line || item.at == c->at + 1)
            return unknown_at(memory, list->site);
        add_item(memory, list, v);
        c->at = item.at;
    }
    return list;
}

static const value *take_value(cursor *c, const assignment *how)
{
    const token *start = c->at;
    store *memory = c->list->memory;
    if (is_mark(start - 1, ":") && is_mark(start, "-") && start->starts_line && start[1].spaced)
        return dashed_list(c);
    const value *v = expression(c);
    const bool streamed = is_mark(start - 1, "<<");
    const bool listed = v->kind == VALUE_NUMBER && is_mark(c->at, ",") &&
                        (streamed || (starts_number(c->at + 1) && !is_any_mark(c->at + 2, ": =>")));
    if (listed)
        v = bare_list(c, v, streamed);
    const char *name = how->target.name;
    const bool is_entry =
        how->target.end > how->target.brackets || is_digit(name[strlen(name) - 1]);
    /* A decimal comma, or digits that went on to the next line. */
    const bool broken = is_entry && ((listed && v->count == 2 && !c->at[-1].spaced && !streamed) ||
                                     (v->kind == VALUE_NUMBER && c->at->starts_line &&
                                      c->at->kind == TOKEN_NUMBER && c->at[1].starts_line));
    if (!broken && c->at > start && ends_value(memory, c->at))
        return v;
    const token *end = c->at + (broken && !listed);
    for (int n = 0; n < LONGEST_PHRASE && !end->starts_line && !is_mark(end, ";"); n++)
        end++;
    return unknown_at(memory, between(start, end));
}

static bool mentions(listing *list, const reference *target, const token *start, const token *end)
{
    list->work += end - start;
    for (const token *t = start; t < end; t++)
        if (t->kind == TOKEN_NAME && strcmp(t->text, last_part(target->name)) == 0 &&
            (target->brackets - target->start > 1) == is_any_mark(t - 1, ". -> %") &&
            !(list->habits.c_is_list && is_mark(t + 1, "(")) && !is_any_mark(t + 1, "= :")) {
            /* Another element of the same array is no change in place. */
            const long length = target->end - target->brackets;
            bool same = true;
            for (long i = 0; i < length && same; i++)
                same = strcmp(t[1 + i].text, target->brackets[i].text) == 0;
            if (same)
                return true;
        }
    return false;
}

/* Returns the token after the assignment, or NULL if its value must be searched for others. */
static const token *complete(scanner *s, assignment *how, const token *start, const value **result,
                             int depth)
{
    s->value_from = start;
    cursor c = {s->list, start};
    assignment chained = {0};
    const token *end = NULL;
    if (depth < MOST_TARGETS && !start->starts_line && is_mark(start - 1, "=") &&
        take_reference(&chained.target, s->list->memory, start, false) &&
        is_mark(chained.target.end, "=")) {
        end = complete(s, &chained, chained.target.end + 1, result, depth + 1);
        c.at = end ? end : start;
    } else {
        *result = take_value(&c, how);
    }
    const value *v = *result;
    const bool known = v->kind == VALUE_NUMBER || (v->kind == VALUE_LIST && !is_mostly_unknown(v));
    how->statement = between(how->target.start, c.at);
    how->recurs = mentions(s->list, &how->target, start, c.at);
    /* After a colon or before a brace stands much that is no value. */
    if (known || is_any_mark(start - 1, operators))
        assign(s, how, v);
    if (!known && how->target.brackets == how->target.end)
        look_for_open_list(s, how, start);
    s->table_scope = NULL;
    return known ? c.at : NULL;
}

const token *take_several(scanner *s, const token *t)
{
    store *memory = s->list->memory;
    reference targets[MOST_TARGETS];
    int count = 0;
    const token *u = t + (is_any_mark(t, "( [") && opens(t));
    const bool bracketed = u > t;
    while (count < MOST_TARGETS && take_reference(&targets[count], memory, u, false)) {
        u = targets[count++].end;
        if (!is_mark(u, ","))
            break;
        u++;
    }
    u += bracketed && u == t->partner;
    if (count < 2 || !is_any_mark(u, "= :="))
        return NULL;
    cursor c = {s->list, u + 1};
    const value *v = expression(&c);
    v = is_mark(c.at, ",") ? bare_list(&c, v, true) : v;
    const bool paired = v->count == count && ends_value(memory, c.at);
    if (!paired && (is_declared(t) || is_mark(u + 1, "{") || s->list->habits.braces))
        return NULL;
    for (int i = 0; i < count; i++)
        if (paired)
            assign(s, &(assignment){targets[i], between(t, c.at)}, v->items[i]);
        else if (targets[i].brackets == targets[i].end)
            bind_name(s->list, targets[i].name, (symbol){0});
    return paired ? c.at : u + 1;
}

/* b.push_back(x), a.set(2, 1, x) and a.insert((2, 1), x). */
static const token *take_setter(scanner *s, const reference *call)
{
    listing *list = s->list;
    const char *verb = last_part(call->name);
    const bool appends = is_among(verb, "append push push_back emplace_back add");
    if (verb == call->name || !is_mark(call->brackets, "(") || call->end == call->brackets ||
        !(appends || is_among(verb, "set insert put")))
        return NULL;
    cursor c = {list, call->brackets};
    const value *v = bracketed_value(&c);
    const char *name = store_span(list->memory, call->name, (size_t)(verb - 1 - call->name));
    const symbol *known = map_get(&list->symbols, name);
    const span statement = between(call->start, c.at);
    int index[2] = {0};
    if (appends && known && known->elements) {
        array *to = known->elements;
        to->rank = to->count == 0 ? 1 + (v->kind == VALUE_LIST) : to->rank;
        index[0] = to->base + to->size[0]++;
        for (int j = 0;
             j < (v->kind == VALUE_LIST ? v->count : 1) && to->rank == 1 + (v->kind == VALUE_LIST);
             j++)
            add_cell(list, to,
                     (slot){{index[0], to->rank == 2 ? to->base + j : 0},
                            v->count ? v->items[j] : v,
                            NULL,
                            statement});
        return c.at;
    }
    v = flattened(list->memory, v);
    const int rank = v->count - 1;
    for (int i = 0; i < rank; i++)
        if (rank > 2 || !is_whole(v->items[i], &index[i]) || index[i] < 0 ||
            index[i] > LONGEST_LIST)
            return NULL;
    if (appends ? rank != 0 : rank < 1)
        return NULL;
    array *to = array_for(s, name, appends ? 1 : rank, index, statement);
    if (to->rank == (appends ? 1 : rank))
        add_cell(list, to, (slot){{index[0], index[1]}, v->items[rank], NULL, statement});
    return c.at;
}

static bool is_within_path(const token *t)
{
    return is_any_mark(t - 1, ". -> %") && t[-2].kind == TOKEN_NAME && !t->spaced && !t[-1].spaced;
}

/* Rust's a = { let x = 1; [x, 2] }. Its statements count as those around it. */
static bool is_block(scanner *s, const token *t)
{
    return s->list->habits.braces && is_mark(t, "{") && opens(t) && is_any_mark(t - 1, "= :") &&
           is_any_word(t + 1, "let const") && !is_any_mark(t->partner - 1, "; }");
}

const token *take_block_result(scanner *s, const token *t)
{
    if (!s->block || t >= s->block->partner || !is_mark(t - 1, ";"))
        return NULL;
    cursor c = {s->list, t};
    const value *v = expression(&c);
    if (c.at != s->block->partner || v->kind != VALUE_LIST)
        return NULL;
    if (!v->is_copy)
        assign(s, &(assignment){s->block_target, between(t, c.at)}, v);
    return c.at;
}

const token *take_assignment(scanner *s, const token *t)
{
    assignment how = {.declares = is_declared(t)};
    if (t->kind == TOKEN_STRING && is_letter(*t->text) && is_any_mark(t + 1, ": => -> =")) {
        how.target = (reference){t->text, t, t + 1, t + 1};

    } else if (is_within_path(t) || (!take_this(&how.target, s->list, t) &&
                                     !take_reference(&how.target, s->list->memory, t, false))) {
        return NULL;
    }
    /* The end of a name such as b^{(2)}_1 is none. */
    if (!t->spaced && is_any_mark(t - 1, "^ }") && (is_mark(t - 1, "^") || *t->text == '_'))
        return NULL;
    const token *start = value_start(&how);
    if (start && start == how.target.brackets)
        how.target.end = start;
    const value *v;
    if (start && is_block(s, start)) {
        s->block = start;
        s->block_target = how.target;
        return start;
    }
    if (start)
        return complete(s, &how, start, &v, 0);
    look_for_damage(s, &how.target);
    return take_setter(s, &how.target);
}
