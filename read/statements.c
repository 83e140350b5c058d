#include "read/statements.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"

enum { MAX_STATEMENTS = 100000, LONGEST_INDICES = 64 };

/* Stands for a line end within a statement, so that lines can still be counted. */
static const char joined = '\r';
static const char spaces[] = " \t\r";

static bool is_space(char c)
{
    return c && strchr(spaces, c);
}

static const char *skip_spaces_back(const char *start, const char *end)
{
    while (end > start && is_space(end[-1]))
        end--;
    return end;
}

/* Julia's // stands between whole numbers; C's begins a comment. */
static bool is_rational_slash(const char *start, const char *slash)
{
    const char *end = skip_spaces_back(start, slash);
    const char *before = end;
    while (before > start && is_digit(before[-1]))
        before--;
    const bool after_whole =
        before < end
            ? before == start || !(before[-1] == '.' || is_letter(before[-1]) || before[-1] == '/')
            : end > start && end[-1] == ')';
    const char *next = slash + 2 + strspn(slash + 2, " (-");
    const size_t digits = strspn(next, "0123456789");
    return after_whole && digits > 0 && next[digits] != '.';
}

/* The end of the comment that starts at c, or c. Bit i of `unclosed` says that no block of kind i
 * ends any more, which saves searching again. */
static char *comment_end(const char *start, char *c, unsigned *unclosed)
{
    static const char *const blocks[][2] = {{"/*", "*/"}, {"(*", "*)"}, {"#=", "=#"}, {"%{", "%}"}};
    for (int i = 0; i < COUNT(blocks); i++) {
        if (c[0] != blocks[i][0][0] || c[1] != blocks[i][0][1] || *unclosed & 1U << i)
            continue;
        for (char *end = c + 2; *end; end++)
            if (end[0] == blocks[i][1][0] && end[1] == blocks[i][1][1])
                return end + 2;
        *unclosed |= 1U << i;
    }
    const bool to_line_end = *c == '%' || *c == '#' || *c == '!' ||
                             (c[0] == '/' && c[1] == '/' && !is_rational_slash(start, c));
    return to_line_end ? c + strcspn(c, "\n") : c;
}

/* Fixed-form Fortran has a C or a star in column 1. */
static bool is_fixed_form_comment(const char *line)
{
    const size_t gap = *line && strchr("Cc*", *line) ? strspn(line + 1, " ") : 0;
    return gap >= 2 && !strchr("=([", line[1 + gap]);
}

static void blank_comments(char *contents)
{
    unsigned unclosed = 0;
    const char *floor = contents; /* no operand lies before this */
    for (char *c = contents; *c;) {
        char *end = (c == contents || c[-1] == '\n') && is_fixed_form_comment(c)
                        ? c + strcspn(c, "\n")
                        : comment_end(floor, c, &unclosed);
        if (end == c)
            c += c[0] == '/' && c[1] == '/' ? 2 : 1;
        for (; c < end; c++, floor = c)
            *c = *c == '\n' ? '\n' : ' ';
    }
}

/* The length of Fortran's, C's or MATLAB's mark of continuation that ends at `end`, or 0. */
static size_t continuation_mark(const char *start, const char *end)
{
    if (end - start >= 3 && strncmp(end - 3, "...", 3) == 0)
        return 3;
    return end > start && (end[-1] == '&' || end[-1] == '\\');
}

/* Whether a line continues the one before: by fixed-form Fortran's mark in column 6, which this
 * blanks, or by being indented and starting with an operator. */
static bool takes_up(char *line)
{
    const size_t indent = strspn(line, " \t");
    const char first = line[indent];
    if (indent == 0 || !first || !strchr("&$+*-/", first))
        return false;
    if (first == '&' || (indent == 5 && !strchr("-/", first))) {
        line[indent] = ' ';
        return true;
    }
    const char operand = line[indent + 1 + strspn(line + indent + 1, " ")];
    return is_digit(operand) || operand == '.' || operand == '(' || lower_case(operand) == 's';
}

/* An assignment goes on after such a mark or an operator. A title that ends in one does not. */
static void join_lines(char *contents)
{
    bool assigning = false;
    for (char *line = contents, *end; (end = strchr(line, '\n')); line = end + 1) {
        char *last = line + (skip_spaces_back(line, end) - line);
        const size_t mark = continuation_mark(line, last);
        for (const char *c = line; c < last; c++)
            assigning |= c > line && *c == '=' && c[-1] != '=' && c[1] != '=';
        const bool open = last > line && !strchr(";,", last[-1]);
        assigning =
            assigning && (mark > 0 || (open && (takes_up(end + 1) || strchr("=+-*/(", last[-1]))));
        if (!assigning && !(mark == 1 && last[-1] == '&'))
            continue;
        memset(last - mark, ' ', mark);
        *end = joined;
        char *next = end + 1 + strspn(end + 1, " \t");
        if (*next == '&')
            *next = ' ';
    }
}

const char *reference_start(const char *start, const char *end)
{
    const char *c = skip_spaces_back(start, end);
    for (int groups = 0; groups < 2 && c > start && strchr(")]", c[-1]); groups++) {
        const char *open = c - 1;
        while (open > start && c - open < LONGEST_INDICES && !strchr("([", *open))
            open--;
        c = skip_spaces_back(start, open);
    }
    const char *name_end = c;
    while (c > start && (is_word(c[-1]) || c[-1] == '\''))
        c--;
    return c < name_end && is_letter(*c) ? c : end;
}

static char *trimmed_copy(const char *start, const char *end)
{
    while (start < end && is_space(*start))
        start++;
    text copy = {0};
    put_span(&copy, start, (size_t)(skip_spaces_back(start, end) - start));
    for (size_t i = 0; i < copy.length; i++)
        if (is_space(copy.chars[i]))
            copy.chars[i] = ' ';
    return text_take(&copy);
}

/* The next equals sign, semicolon, line end, or comma outside brackets. */
static const char *next_mark(const char *c)
{
    for (int depth = 0; *c && *c != '\n' && *c != ';'; c++) {
        depth += (*c == '(' || *c == '[') - (depth > 0 && (*c == ')' || *c == ']'));
        if (c[0] == '=' && c[1] == '=')
            c += strspn(c, "=") - 1;
        else if (depth == 0 && (*c == '=' || *c == ','))
            break;
    }
    return c;
}

/* Returns where the next statement starts. */
static const char *take_statement(statement *made, const char *start)
{
    const char *mark = next_mark(start);
    if (*mark != '=') {
        made->target = trimmed_copy(start, mark);
        return mark;
    }
    made->target = trimmed_copy(start, mark - (mark > start && mark[-1] == ':'));
    const char *end = next_mark(mark + 1);
    if (*end == '=') /* another assignment follows, with only spaces between */
        end = reference_start(mark + 1, end - (end[-1] == ':'));
    made->value = trimmed_copy(mark + 1, end);
    return end;
}

rkpar_status split_statements(statements *out, char *contents, rkpar_error *error)
{
    blank_comments(contents);
    join_lines(contents);
    int line = 1;
    for (const char *c = contents; *c;) {
        const char *next = c + 1;
        if (!strchr(" \t\r\n;,", *c)) {
            if (out->count == MAX_STATEMENTS)
                return FAIL(error, RKPAR_INVALID, "line %d: more than %d statements, the limit",
                            line, MAX_STATEMENTS);
            out->items = grow(out->items, out->count, sizeof *out->items);
            out->items[out->count] = (statement){.line = line};
            next = take_statement(&out->items[out->count++], c);
        }
        for (; c < next; c++)
            line += *c == '\n' || *c == joined;
    }
    return RKPAR_OK;
}

void statements_clear(statements *all)
{
    for (int i = 0; i < all->count; i++) {
        free(all->items[i].target);
        free(all->items[i].value);
    }
    free(all->items);
    *all = (statements){0};
}
