/* Which function, class or branch a statement is in, by brackets and by indentation. A scope only
 * helps to tell methods apart and to name them, so a wrong guess here does little harm. */
#include "read/scanner.h"

enum { LONGEST_HEADING = 60, SHORTEST_CALL = 12 };

static const char definers[] = "function def class struct fn func subroutine procedure module mod "
                               "impl namespace program sub object enum";
static const char routines[] = "function def fn func subroutine procedure sub";
static const char branches[] = "case default otherwise if elif elseif elsif else when";
static const char controls[] =
    "for while switch do try catch match loop parameter associate return";

scope *new_scope(scanner *s, const char *name, bool is_branch)
{
    scope *made = store_room(s->list->memory, 1, sizeof *made);
    *made = (scope){s->within, name, is_branch, .number = ++s->scope_count};
    return made;
}

const char *scope_name(const scope *within, const char *otherwise)
{
    for (; within; within = within->parent)
        if (within->name && !within->is_branch)
            return within->name;
    return otherwise;
}

typedef enum { PLAIN, BRANCH, ROUTINE } scope_kind;

static scope_kind kind_defined(const token *definer)
{
    return is_any_word(definer, routines) || is_any_word(definer + 1, routines) ? ROUTINE : PLAIN;
}

static void push(scanner *s, frame entered, const char *name, scope_kind kind)
{
    if (s->depth == DEEPEST_SCOPE)
        return;
    if (name && is_among(name, "__init__ new init initialize"))
        name = NULL;
    s->within = entered.inside = new_scope(s, name, kind == BRANCH);
    entered.inside->is_routine = kind == ROUTINE;
    s->frames[s->depth++] = entered;
}

static void pop_to(scanner *s, int depth)
{
    s->within = s->frames[depth].inside->parent;
    while (s->depth > depth)
        s->frames[--s->depth].inside->has_ended = true;
}

static int indent_of(const scanner *s, const token *t)
{
    const char *contents = s->list->file->text;
    int indent = 0;
    for (int i = t->at.from - 1; i >= 0 && contents[i] != '\n'; i--)
        indent += contents[i] == '\t' ? 4 : 1;
    return indent;
}

/* What a branch is for: the 4 of "case 4", or the rk4 of if name == "rk4". */
static const char *branch_label(const token *t, const token *end)
{
    const char *label = NULL;
    for (const token *u = t + 1; u < end && !is_mark(u, ":"); u++) {
        if (u->kind == TOKEN_STRING || u->kind == TOKEN_NUMBER)
            return u->text;
        label = u->kind == TOKEN_NAME && !is_any_word(u, "then if") ? u->text : label;
    }
    return label;
}

/* The name that a heading defines, after its keyword. */
static const char *defined_name(const token *keyword, const token *end)
{
    if (is_any_mark(keyword - 1, "= <- :=") && !keyword->starts_line)
        return keyword[-2].kind == TOKEN_NAME ? keyword[-2].text : NULL;
    const token *name = keyword + 1;
    if (is_any_word(name, definers))
        name++;
    if (is_any_word(keyword, "impl") && name + 2 < end && is_any_word(name + 1, "for"))
        name += 2;
    if (opens(name) || is_mark(name + 1, "=")) /* MATLAB's results, or Go's receiver */
        name = past(name) + is_mark(past(name), "=");
    return name < end && name->kind == TOKEN_NAME ? name->text : NULL;
}

static const token *definer_in(const token *t, const token *end)
{
    for (const token *u = t; u < end && u - t < 5 && !is_any_word(u, "end"); u++)
        if (is_any_word(u, definers) &&
            (u == t || u[-1].kind == TOKEN_NAME || is_any_mark(u - 1, ") = <-")) &&
            !is_any_mark(u + 1, "= , . ) :") && !(is_any_word(u, "mod sub") && opens(u + 1)))
            return u;
    return NULL;
}

static void follow_line(scanner *s, const token *t)
{
    const token *end = past(t);
    while (end->kind != TOKEN_END && !end->starts_line && end - t < 10L * LONGEST_HEADING)
        end = is_mark(end, "{") ? end + 1 : past(end);
    const bool braces = s->list->habits.braces;
    const token *definer = braces ? NULL : definer_in(t, end);
    const bool is_branch =
        is_any_word(t, braces ? "case default" : branches) && !is_mark(t + 1, "=");
    const int indent = indent_of(s, t);
    while (s->depth > 0) {
        const frame *top = &s->frames[s->depth - 1];
        const bool rival = definer || (is_branch && top->inside->is_branch);
        if (top->end || indent > top->indent || !(top->is_indented || rival))
            break;
        pop_to(s, s->depth - 1);
    }
    const frame entered = {.indent = indent,
                           .is_indented = end->starts_line && indent_of(s, end) > indent};
    if (definer)
        push(s, entered, defined_name(definer, end), kind_defined(definer));
    else if (is_branch && (entered.is_indented || !is_any_word(t, "if")))
        push(s, entered, branch_label(t, end), BRANCH);
}

/* From the heading before a brace or a long list of arguments. */
static void enter_brackets(scanner *s, const token *open)
{
    const token *start = open;
    for (int n = 0; n < LONGEST_HEADING && (start == open || !start->starts_line ||
                                            is_mark(start - 1, ":") || is_mark(start, ":"));
         n++) {
        const token *before = start - 1;
        if (before->kind == TOKEN_END ||
            is_any_word(before - is_mark(before, ":"), "public private protected default") ||
            opens(before) || is_any_mark(before, "; }") ||
            (is_mark(before, ",") && !definer_in(before - (before[-1].kind != TOKEN_END), open) &&
             start == open))
            break;
        start = before->partner ? before->partner : before;
    }
    const frame entered = {.end = open->partner};
    const token *definer = definer_in(start, open);
    if (definer || is_any_word(start, branches)) {
        push(s, entered, definer ? defined_name(definer, open) : branch_label(start, open),
             definer ? kind_defined(definer) : BRANCH);
        return;
    }
    if (is_any_word(start, controls) && (!is_any_word(start, "return") || start + 1 == open))
        return;
    const char *name = NULL;
    if (start == open && is_mark(open - 1, ",") && open[-2].kind == TOKEN_NAME) /* MACRO(NAME, { */
        name = open[-2].text;
    if (is_mark(open, "(") && open[1].kind == TOKEN_STRING)
        name = open[1].text;
    for (const token *u = start; u < open && !name; u = past(u)) {
        const bool assigned =
            is_any_mark(u + 1, "= := <- : =>") && !is_any_word(u, "public private");
        if ((assigned && (u->kind == TOKEN_NAME || u->kind == TOKEN_STRING)) ||
            (u->kind == TOKEN_NAME && is_mark(u + 1, "(") && u + 1 < open && is_mark(open, "{") &&
             !is_any_word(u, "pub")))
            name = u->text;
    }
    push(s, entered, name, is_mark(open, "{") && is_mark(open - 1, ")") && name ? ROUTINE : PLAIN);
}

void follow_scopes(scanner *s, const token *t)
{
    for (int i = 0; i < s->depth; i++)
        if (s->frames[i].end && t >= s->frames[i].end)
            pop_to(s, i);
    if (t->starts_line && (t->kind == TOKEN_NAME || is_mark(t, "@")))
        follow_line(s, t);
    if (opens(t) && t != s->block &&
        (is_mark(t, "{") || (is_mark(t, "(") && t->partner - t > SHORTEST_CALL &&
                             (t[-1].kind == TOKEN_NAME || is_any_mark(t - 1, "= >")))))
        enter_brackets(s, t);
}
