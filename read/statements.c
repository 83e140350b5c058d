/* The pass over a file's statements. */
#include "base/error.h"
#include "read/scanner.h"

enum { SPARE_WORK = 1000000 };

/* A list that has no name: an argument, or what a function returns. */
static const token *take_nameless(scanner *s, const token *t)
{
    const token *before = t - 1;
    const bool returned = is_any_word(before, "return") || is_mark(before, "=>") ||
                          (is_mark(before, "{") && is_mark(t, "["));
    if (!returned && !t->starts_line && !is_any_mark(before, "( , [ { = := <- * :"))
        return NULL;
    if (t->kind == TOKEN_NAME ? !is_any_mark(before, "( ,") && !returned : !opens(t))
        return NULL;
    cursor c = {s->list, t};
    const value *v = expression(&c);
    if (v->kind != VALUE_LIST || v->is_copy || v->is_filler || is_mostly_unknown(v) ||
        (v->count < 2 && depth_of(v) < 2)) {
        /* A list under an operator that cannot be worked out. */
        c.at = t;
        v = opens(t) && is_any_mark(past(t), "* /") ? bracketed_value(&c) : NULL;
        if (!v || v->count < 2 || is_mostly_unknown(v))
            return NULL;
    }
    const int line = line_at(s->list->file, t->at.from);
    const char *name = returned ? scope_name(s->within, NULL) : NULL;
    name = name ? name
                : STORED(s->list->memory, "list@%d:%d", line,
                         t->at.from - s->list->file->line_starts[line - 1] + 1);
    array *made = assign_list(s, name, between(t, c.at), v);
    const bool is_sole_argument = is_mark(before, "(") && before->partner == c.at;
    if (made && (is_mark(before, "*") || is_any_mark(c.at, "* /") || is_sole_argument))
        made->unfollowed = line;
    return c.at;
}

/* The report's tables are headed (n=4,p=5). */
static const token *take_title(scanner *s, const token *t)
{
    if (strncmp(s->list->file->text + t->at.from, "(n=", 3) != 0 || t->partner != t + 8 ||
        !is_any_word(t + 5, "p"))
        return NULL;
    const assignment how = {{"order", t + 5, t + 6, t + 6}, between(t, t + 9)};
    assign(s, &how, literal_at(s->list->memory, t[7].text, t[7].at));
    return t + 9;
}

/* A loop's variable has no one value, and nor has a counter. */
static const token *take_counter(scanner *s, const token *t)
{
    const token *name = t;
    if (is_any_word(t, "for do forall parfor foreach")) {
        name += 1 + is_mark(t + 1, "(");
        name += name->kind == TOKEN_NUMBER; /* Fortran's label */
        while (name->kind == TOKEN_NAME && name[1].kind == TOKEN_NAME && !name[1].starts_line &&
               !is_any_word(name + 1, "in from of"))
            name++; /* its type */
        if (!is_any_mark(name + 1, "= := :") && !is_any_word(name + 1, "in from of"))
            return NULL;
    } else if (!is_any_mark(t + 1, "+ -") || !is_mark(t + 2, t[1].text) || t[2].spaced ||
               !is_any_mark(t + 3, "; ) ]")) {
        return NULL;
    }
    if (name->kind != TOKEN_NAME || name->starts_line != (name == t && t->starts_line))
        return NULL;
    bind_name(s->list, name->text, (symbol){0});
    return name + 2;
}

/* "Fraction as Fr", or "R = sympy.Rational". */
static void look_for_alias(scanner *s, const token *t)
{
    if (!is_any_word(t, "fraction rational mpq"))
        return;
    const token *equals = t - 1 - (is_mark(t - 1, ".") && t[-2].kind == TOKEN_NAME ? 2 : 0);
    const token *alias = is_any_word(t + 1, "as")                   ? t + 2
                         : is_mark(equals, "=") && t[1].starts_line ? equals - 1
                                                                    : t;
    if (alias != t && alias->kind == TOKEN_NAME)
        bind_name(s->list, alias->text, (symbol){.makes_fractions = true});
}

static const token *take_statement(scanner *s, const token *t)
{
    look_for_odd_entry(s, t);
    look_for_alias(s, t);
    const token *end = take_table(s, t);
    if (!end && t->starts_line)
        end = take_title(s, t);
    if (!end)
        end = take_block_result(s, t);
    if (!end)
        end = take_counter(s, t);
    if (!end && is_any_word(t, "data"))
        end = take_data_statement(s, t);
    if (!end && (starts_statement(t) || is_any_word(t - 1, "let const var local")))
        end = take_several(s, t);
    if (!end)
        end = take_assignment(s, t);
    return end ? end : take_nameless(s, t);
}

rkpar_status list_text(listing *list, rkpar_error *error)
{
    const document *file = list->file;
    list->habits = dialect_of(file->text);
    list->constants = NO_ITEMS(list->memory);
    const token *first = tokenize(list->memory, file->text, (span){0, file->length}, list->habits);
    if (!first)
        return FAIL(error, RKPAR_INVALID, "more than %d words and signs, the limit", MAX_TOKENS);
    scanner s = {.list = list, .table_from = first};
    s.within = new_scope(&s, NULL, false);
    for (const token *t = first; t->kind != TOKEN_END;) {
        /* A brace may open a list, and only otherwise a scope. */
        const bool bracket = opens(t);
        if (!bracket)
            follow_scopes(&s, t);
        list->within = s.within;
        const token *end = take_statement(&s, t);
        if (bracket && !end)
            follow_scopes(&s, t);
        if (store_is_full(list->memory) || list->work > SPARE_WORK + 8L * file->length)
            return FAIL(error, RKPAR_INVALID,
                        "line %d: with its names written out, the file is past the limit of size; "
                        "copy the method to a file of its own",
                        line_at(file, t->at.from));
        t = end && end > t ? end : t + 1;
    }
    return RKPAR_OK;
}
