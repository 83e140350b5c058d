#include "read/evaluate.h"

#include <stdlib.h>

enum { LONGEST_TYPE = 24 };

static span since(const cursor *c, const token *start)
{
    const int quotes[] = {start->kind == TOKEN_STRING, c->at[-1].kind == TOKEN_STRING};
    return (span){start->at.from - quotes[0],
                  c->at > start ? c->at[-1].at.to + quotes[1] : start->at.to};
}

static const value *unknown(const cursor *c, const token *start)
{
    return unknown_at(c->list->memory, since(c, start));
}

/* The value as that of everything from `start` on. */
static const value *spanning(const cursor *c, const token *start, const value *v)
{
    const span site = since(c, start);
    if (v->site.from == site.from && v->site.to == site.to)
        return v;
    value *wider = copy_value(c->list->memory, v);
    wider->site = site;
    /* The digits of a call that is broken over lines are not where it starts. */
    const bool inside = v->shown_at >= site.from && v->shown_at < site.to;
    if (v->site.to == 0 || (inside && !memchr(c->list->file->text + site.from, '\n',
                                              (size_t)(v->shown_at - site.from))))
        wider->shown_at = site.from;
    return wider;
}

const value *expression_until(const cursor *outer, const token *start, const token *end)
{
    cursor inner = *outer;
    inner.at = start;
    inner.spaces = SPACE_IS_NOTHING;
    inner.slash_ends = false;
    const value *v = expression(&inner);
    return inner.at == end ? v
                           : unknown_at(inner.list->memory, (span){start->at.from, end[-1].at.to});
}

const value *value_of_text(listing *list, span stretch, int depth)
{
    const token *first = tokenize(list->memory, list->file->text, stretch, (dialect){0});
    if (!first)
        return unknown_at(list->memory, stretch);
    cursor c = {list, first, SPACE_IS_NOTHING, depth};
    const value *v = expression(&c);
    return c.at->kind == TOKEN_END ? v : unknown_at(list->memory, stretch);
}

static const value *number(cursor *c)
{
    const token *start = c->at++;
    const token *next = c->at;
    store *memory = c->list->memory;
    const value *v = literal_at(memory, start->text, start->at);
    if (next->kind != TOKEN_NAME || next->spaced)
        return v;
    /* 1.0L, 1.0_dp and 1f64 have suffixes, but Julia's 3L is a product if there is an L. */
    const symbol *known = c->list->habits.braces ? NULL : look_up(c->list, next->text);
    if (next->text[0] == '_' ||
        (!(known && known->number && known->number->kind == VALUE_NUMBER) &&
         is_among(next->text, "l f q d m n u ul ll f0 f32 f64 f128 usize i32 i64")))
        c->at++;
    return v;
}

/* LaTeX's {...}, or the one token that a command takes without braces. */
static const value *argument(cursor *c)
{
    const token *start = c->at;
    if (!opens(start))
        return start->kind == TOKEN_NUMBER ? number(c) : operand(c);
    c->at = past(start);
    return expression_until(c, start + 1, start->partner);
}

static const value *latex_command(cursor *c)
{
    const token *start = c->at++;
    store *memory = c->list->memory;
    if (is_among(start->text, "\\num \\text \\mbox \\ensuremath"))
        return argument(c);
    if (strcmp(start->text, "\\sqrt") == 0 && !is_mark(c->at, "["))
        return root_of(memory, argument(c));
    if (!contains_any(start->text, "frac"))
        return unknown(c, start);
    if (c->at->kind == TOKEN_NUMBER && strlen(c->at->text) == 2) { /* \frac12 */
        const token *both = c->at++;
        const int from = both->at.from;
        return combine(
            memory, literal_at(memory, store_span(memory, both->text, 1), (span){from, from + 1}),
            '/', literal_at(memory, both->text + 1, (span){from + 1, from + 2}));
    }
    const value *numerator = argument(c);
    return combine(memory, numerator, '/', argument(c));
}

/* Passes over the <double, 6> of a template, or Julia's {Float64} before a bracket. */
static const token *past_type_arguments(const token *t)
{
    if (is_mark(t, "{") && opens(t) && !t->spaced && opens(past(t)) && !past(t)->spaced)
        return past(t);
    const token *open = t + is_mark(t, "::");
    int depth = 0;
    for (const token *u = open; is_mark(open, "<") && u->kind && u - open < LONGEST_TYPE; u++) {
        depth += is_mark(u, "<") - is_mark(u, ">");
        if (depth == 0)
            return opens(u + 1) || is_mark(u + 1, "::") ? u + 1 : t;
    }
    return t;
}

/* The brace of new double[][] {...} or [6]float64{...}, or NULL. */
static const token *past_array_type(const token *t)
{
    const token *u = t;
    int groups = 0;
    for (int words = 0; u - t < LONGEST_TYPE && (is_mark(u, "[") || u->kind == TOKEN_NAME);
         u = past(u)) {
        groups += is_mark(u, "[");
        words += u->kind == TOKEN_NAME;
        if (words > 2 || (u > t && u->starts_line))
            return NULL;
    }
    return groups > 0 && is_mark(u, "{") && opens(u) ? u : NULL;
}

/* The brace of C#'s new List<double>(4) {...} or new() {...}, or NULL. */
static const token *past_constructor(const token *t)
{
    const token *u = t + 1;
    u = u->kind == TOKEN_NAME ? past_type_arguments(u + 1) : u;
    return is_any_word(t, "new") && is_mark(u, "(") && is_mark(past(u), "{") && opens(past(u))
               ? past(u)
               : NULL;
}

static const value *known_number(cursor *c, const reference *r, const value *meaning)
{
    c->at = r->brackets;
    /* A constant such as ONE has many uses, so each is shown where it stands. */
    value *use = copy_value(c->list->memory, meaning);
    use->site = since(c, r->start);
    if (!use->label)
        use->shown_at = use->site.from;
    return use;
}

/* Three items, or a second that is a fraction. */
static bool holds_no_indices(const token *open)
{
    int commas = 0;
    bool fractions = false;
    for (const token *t = open + 1; opens(open) && t < open->partner && commas < 2; t = past(t)) {
        commas += is_mark(t, ",");
        fractions |= is_mark(t, "/") || (t->kind == TOKEN_NUMBER && strchr(t->text, '.'));
    }
    return commas + fractions >= 2;
}

static const value *named(cursor *c)
{
    listing *list = c->list;
    const token *start = c->at;
    if (c->last_index > 0 && strcmp(start->text, "end") == 0) {
        c->at++;
        return whole_number(list->memory, c->last_index);
    }
    reference r;
    (void)take_reference(&r, list->memory, start, c->spaces == SPACE_SEPARATES);
    const symbol *known = look_up(list, r.name);
    const bool is_list = strcmp(r.name, "c") == 0 && is_mark(r.brackets, "(") &&
                         (list->habits.c_is_list || holds_no_indices(r.brackets));
    if (known && known->elements && !is_list) {
        c->at = r.end;
        return selected(c, &r, known->elements);
    }
    if (known && known->number && known->number->kind != VALUE_UNKNOWN && r.end == r.brackets)
        return known_number(c, &r, known->number);
    /* The last part of a path may be a method: a.copy(), or s.sqrt(). */
    const symbol *object = r.brackets - start > 2 ? look_up(list, start->text) : NULL;
    if (object && (object->elements || (object->number && object->number->kind != VALUE_UNKNOWN))) {
        r = (reference){start->text, start, start + 1, start + 1};
        c->at = r.end;
        return object->elements ? selected(c, &r, object->elements)
                                : known_number(c, &r, object->number);
    }
    c->at = r.brackets +
            (is_any_mark(r.brackets, "! .") && !r.brackets->spaced && opens(r.brackets + 1));
    c->at = past_type_arguments(c->at);
    if (is_mark(c->at, "[") && c->at[1].kind == TOKEN_NAME && c->at->partner == c->at + 2 &&
        is_mark(c->at + 3, "("))
        c->at += 3; /* Vector[row](...) */
    if (is_mark(c->at, "::") && c->at[1].kind == TOKEN_NAME) {
        c->at++;
        return operand(c);
    }
    if (c->at->kind == TOKEN_STRING && !c->at->spaced) /* big"0.1" */
        return operand(c);
    if (opens(c->at) && !c->at->starts_line && !(c->at->spaced && c->spaces == SPACE_SEPARATES))
        return call(c, r.name, NULL);
    return is_among(r.name, "zero one") ? whole_number(list->memory, lower_case(*r.name) == 'o')
                                        : unknown(c, start);
}

/* (double), (long double) or (real_t), with an operand after it. */
static bool is_cast(const cursor *c)
{
    const token *t = c->at;
    if (!is_mark(t, "(") || !opens(t) || t->partner - t > 4 || t->partner == t + 1)
        return false;
    for (const token *u = t + 1; u < t->partner; u++)
        if (u->kind != TOKEN_NAME || look_up(c->list, u->text))
            return false;
    return !past(t)->starts_line && !is_any_mark(past(t), "* / , ; )");
}

static const value *primary(cursor *c)
{
    const token *start = c->at;
    if (start->kind == TOKEN_NUMBER)
        return number(c);
    if (start->kind == TOKEN_STRING) {
        c->at++;
        const bool plausible = strpbrk(start->text, "0123456789") && !is_letter(*start->text);
        return plausible || strncmp(start->text, "sqrt", 4) == 0
                   ? value_of_text(c->list, start->at, c->depth)
                   : unknown(c, start);
    }
    reference own;
    if (take_this(&own, c->list, start)) {
        const symbol *known = look_up(c->list, own.name);
        c->at = own.end;
        return known && known->elements ? selected(c, &own, known->elements) : unknown(c, start);
    }
    if (is_cast(c)) {
        c->at = past(start);
        return is_any_mark(c->at, "- +") ? expression(c) : operand(c);
    }
    if (is_any_mark(start, "< <<"))
        return angled_value(c);
    if (past_array_type(start))
        c->at = past_array_type(start);
    else if (past_constructor(start))
        c->at = past_constructor(start);
    if (opens(c->at))
        return bracketed_value(c);
    if (is_any_word(start, "new const") || (is_any_mark(start, "& @ * ..") && !start[1].spaced)) {
        c->at += 1 + (is_mark(start, "@") && start[1].kind == TOKEN_NAME && start[2].spaced);
        return operand(c);
    }
    if (start->kind != TOKEN_NAME)
        return unknown(c, start);
    return *start->text == '\\' && !look_up(c->list, start->text) ? latex_command(c) : named(c);
}

static const value *with_postfixes(cursor *c, const value *v)
{
    for (;;) {
        const token *t = c->at;
        if (is_mark(t, "'")) {
            c->at++;
            v = transposed(c->list->memory, v);
        } else if (is_any_word(t, "as") && t[1].kind == TOKEN_NAME) {
            c->at += 2;
        } else if (is_mark(t, ".") && t[1].kind == TOKEN_NAME && !t[1].spaced) {
            c->at = past_type_arguments(t + 2);
            v = call(c, t[1].text, v);
        } else if (t->kind == TOKEN_NAME && !t->spaced && t[-1].kind == TOKEN_NUMBER &&
                   t[-1].text[strlen(t[-1].text) - 1] == '.' && is_mark(t + 1, "(")) {
            c->at++; /* 2.sqrt() */
            v = call(c, t->text, v);
        } else {
            return v;
        }
    }
}

const value *operand(cursor *c)
{
    const token *start = c->at;
    c->list->work++;
    if (c->depth >= DEEPEST || store_is_full(c->list->memory))
        return unknown(c, start);
    c->depth++;
    const value *v = with_postfixes(c, primary(c));
    c->depth--;
    return spanning(c, start, v);
}

/* Whether the operator at the cursor goes on with the expression. */
static bool goes_on(const cursor *c)
{
    const token *t = c->at;
    const bool is_sign = is_any_mark(t, "+ -");
    if (c->slash_ends && is_any_mark(t, "/ //"))
        return false;
    if (c->spaces == SPACE_SEPARATES)
        return !t->starts_line && !(is_sign && t->spaced && !t[1].spaced);
    if (c->spaces == SPACE_IS_NOTHING || !t->starts_line)
        return true;
    /* On an indented line, unless it is an item of a list in prose. */
    const token *next = t + 1;
    return c->list->file->text[t->at.from - 1] != '\n' && !next->starts_line &&
           (next->kind == TOKEN_NUMBER || is_mark(next, "(") ||
            (next->kind == TOKEN_NAME && (opens(next + 1) || look_up(c->list, next->text))));
}

static const value *signed_power(cursor *c);

static const value *with_exponent(cursor *c)
{
    const token *start = c->at;
    store *memory = c->list->memory;
    const value *base = operand(c);
    if (!is_any_mark(c->at, "^ ** *^") || c->depth >= DEEPEST)
        return base;
    const bool of_ten = is_mark(c->at++, "*^");
    c->depth++;
    const value *exponent = is_mark(c->at, "{") ? argument(c) : signed_power(c);
    c->depth--;
    const value *raised = combine(memory, of_ten ? whole_number(memory, 10) : base, '^', exponent);
    return spanning(c, start, of_ten ? combine(memory, base, '*', raised) : raised);
}

/* 209R, 2(1 + s), 3\sqrt{5} and, where a space separates nothing, 3 Sqrt[5]. */
static bool is_implied_product(const cursor *c)
{
    const token *t = c->at;
    if (t->starts_line || (t[-1].kind != TOKEN_NUMBER && !is_any_mark(t - 1, ") }")))
        return false;
    if (t->kind == TOKEN_NAME && t->spaced)
        return c->spaces != SPACE_SEPARATES &&
               (strcmp(t->text, "Sqrt") == 0 || strcmp(t->text, "\\sqrt") == 0);
    return !t->spaced && ((t->kind == TOKEN_NAME && !is_any_word(t, "\\cdot \\times")) ||
                          (is_mark(t, "(") && t[-1].kind == TOKEN_NUMBER));
}

static const value *signed_power(cursor *c)
{
    const token *start = c->at;
    bool negative = false;
    for (; is_any_mark(c->at, "+ -"); c->at++)
        negative ^= is_mark(c->at, "-");
    const value *v = with_exponent(c);
    /* Such a product binds more tightly than a division, as Julia has it. */
    while (is_implied_product(c) && v->kind == VALUE_NUMBER)
        v = combine(c->list->memory, v, '*', with_exponent(c));
    return spanning(c, start, negative ? negate(c->list->memory, v) : v);
}

/* Python's [0] * 5. */
static const value *repeated(store *memory, const value *list, const value *times)
{
    int n;
    if (list->kind != VALUE_LIST || list->count != 1 || !list->is_written || !is_whole(times, &n) ||
        n < 0 || n > LONGEST_SIDE)
        return NULL;
    value *made = list_at(memory, list->site);
    made->is_written = true;
    made->is_filler = list->items[0]->is_filler ||
                      (list->items[0]->kind == VALUE_NUMBER && list->items[0]->rough == 0);
    while (made->count < n)
        add_item(memory, made, list->items[0]);
    return made;
}

static const value *product(cursor *c)
{
    store *memory = c->list->memory;
    const value *v = signed_power(c);
    while ((is_any_mark(c->at, "* / //") || is_any_word(c->at, "\\cdot \\times")) && goes_on(c) &&
           !is_mark(c->at + 1, ")")) {
        const bool divides = *c->at++->text == '/';
        const value *factor = signed_power(c);
        const value *copies = divides ? NULL : repeated(memory, v, factor);
        copies = copies || divides ? copies : repeated(memory, factor, v);
        v = copies ? copies : combine(memory, v, divides ? '/' : '*', factor);
    }
    return v;
}

/* Python's + joins lists; elsewhere it adds their elements. */
static const value *added(const cursor *c, const value *left, const value *right)
{
    store *memory = c->list->memory;
    if (left->kind != VALUE_LIST || right->kind != VALUE_LIST ||
        (left->count == right->count &&
         (c->list->habits.from_one || !left->is_written || !right->is_written)))
        return combine(memory, left, '+', right);
    if (left->count + right->count > LONGEST_LIST)
        return unknown_at(memory, left->site);
    value *made = list_at(memory, left->site);
    made->is_written = true;
    for (int i = 0; i < left->count + right->count; i++)
        add_item(memory, made, i < left->count ? left->items[i] : right->items[i - left->count]);
    return made;
}

const value *expression(cursor *c)
{
    const token *start = c->at;
    const value *v = product(c);
    while (is_any_mark(c->at, "+ -") && goes_on(c)) {
        const bool adds = is_mark(c->at++, "+");
        const value *term = product(c);
        v = adds ? added(c, v, term) : combine(c->list->memory, v, '-', term);
    }
    return spanning(c, start, v);
}
