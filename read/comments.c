#include "read/comments.h"

#include "base/memory.h"

static bool begins(const char *c, const char *start)
{
    return strncmp(c, start, strlen(start)) == 0;
}

/* Whether the line's first word is one of these. */
static bool first_word_is(const char *c, const char *words)
{
    char word[16] = "";
    for (int i = 0; i < COUNT(word) - 1 && is_word(c[i]); i++)
        word[i] = c[i];
    return is_among(word, words);
}

/* Whether the line declares something as only Fortran does. Its `end` is many languages' too. */
static bool is_fortran(const char *c, size_t indent)
{
    size_t length = 0;
    while (is_word(c[length]))
        length++;
    const char *next = c + length + strspn(c + length, " ");
    if (first_word_is(c, "real"))
        return *next == '*' ? is_digit(next[1]) : memchr(next, ':', strcspn(next, "=\n")) != NULL;
    if (first_word_is(c, "double"))
        return first_word_is(next, "precision") && next[9] == ' ' && next[10] != '=';
    if (first_word_is(c, "implicit"))
        return first_word_is(next, "none real double integer");
    if (first_word_is(c, "data"))
        return indent >= 6 && (is_letter(*next) || *next == '(') &&
               next[strcspn(next, "/=\n")] != '=';
    return (indent >= 6 && first_word_is(c, "subroutine program") && is_letter(*next)) ||
           (indent == 6 && begins(c, "END\n"));
}

dialect dialect_of(const char *contents)
{
    dialect found = {0};
    int blocks = 0;
    int ends = 0;
    bool fortran = false;
    bool margin_is_free = true;
    bool margin_ends = false;
    for (const char *line = contents; *line;) {
        const size_t length = strcspn(line, "\n");
        const size_t indent = strspn(line, " \t");
        const char *c = line + indent;
        size_t last = length;
        while (last > indent && strchr(" \t", line[last - 1]))
            last--;
        blocks += begins(c, "#include") ||
                  (last > indent && (is_letter(*c) || last == indent + 1) && line[last - 1] == '{');
        ends += first_word_is(c, "end endfunction") && c[3] != ':';
        fortran |= is_fortran(c, indent);
        margin_ends |= indent == 6 && first_word_is(c, "end real");
        margin_is_free &= indent >= 5 || last == indent || *line == '\t' || *c == '!' ||
                          is_digit(*c) || strchr("Cc*#", *line);
        found.round_indices |= *c == '%' || *c == '!' ||
                               (is_letter(*c) && last > indent + 2 &&
                                (begins(line + last - 2, "];") || begins(line + last - 2, "';")));
        found.slash_notes |= begins(c, "//");
        for (const char *d = c; d + 2 < line + last && !strchr("#%!/*", *c); d++) {
            found.c_is_list |= begins(d, "<- ") && d[-(d > line)] == ' ';
            found.from_one |= is_digit(*d) && (begins(d + 1, "//") || begins(d + 1, " // ")) &&
                              is_digit(d[1 + strspn(d + 1, " /")]);
        }
        line += length + (line[length] == '\n');
    }
    found.braces = blocks > ends && !strstr(contents, "\\begin{") && !found.c_is_list;
    fortran = (fortran || (margin_ends && margin_is_free)) && !found.braces;
    found.fixed_form = fortran && margin_is_free;
    found.round_indices = fortran || (found.round_indices && !found.c_is_list && !found.from_one &&
                                      !found.slash_notes && !strstr(contents, "const "));
    found.from_one =
        !found.braces && (found.from_one || found.round_indices || ends > 0 || fortran ||
                          found.c_is_list || (strstr(contents, ":=") && !found.slash_notes));
    found.truncates =
        fortran || (found.braces && (strstr(contents, "double") || strstr(contents, "float64")));
    return found;
}

/* Julia's // stands between whole numbers; C's begins a comment. */
static bool is_rational_slash(const commented_text *within, const char *slash, const token *last)
{
    const bool after_whole =
        last->kind == TOKEN_NUMBER ? !strpbrk(last->text, ".eE") : is_mark(last, ")");
    const char *next = slash + 2 + strspn(slash + 2, " (-");
    const size_t digits = strspn(next, "0123456789");
    if (within->habits.braces)
        return false;
    if (within->habits.from_one && !within->habits.slash_notes && digits == 0)
        return after_whole || last->kind == TOKEN_NAME;
    return (after_whole || (last->kind == TOKEN_NAME && within->habits.from_one)) && digits > 0 &&
           next[digits] != '.' && !is_letter(next[digits]);
}

/* Not C's (*this), nor Fortran's (*,*). */
static bool is_starred_comment(const char *c)
{
    if (strchr(" \t\n*", c[2]))
        return true;
    const char *close = c + 2;
    while (*close && *close != ')' && *close != '\n' && close - c < 200)
        close++;
    return c[2] != ',' && close > c + 3 && *close == ')' && close[-1] == '*';
}

static const char *block_end(commented_text *within, const char *c)
{
    static const char *const blocks[][2] = {{"/*", "*/"},         {"(*", "*)"},     {"#=", "=#"},
                                            {"%{", "%}"},         {"'''", "'''"},   {"<!--", "-->"},
                                            {"\"\"\"", "\"\"\""}, {"#if 0", "\n#e"}};
    for (int i = 0; i < COUNT(blocks); i++) {
        if (*c != blocks[i][0][0] || within->unclosed & 1U << i || !begins(c, blocks[i][0]) ||
            (*c == '(' && (within->habits.braces || !is_starred_comment(c))) || begins(c, "#=="))
            continue;
        for (const char *end = c + strlen(blocks[i][0]); end < within->end; end++)
            if (*end == blocks[i][1][0] && begins(end, blocks[i][1]))
                return begins(c, "#if") ? end : end + strlen(blocks[i][1]);
        within->unclosed |= 1U << i;
    }
    return c;
}

/* Fixed-form Fortran has a C or a star in column 1. */
static bool is_margin_comment(const commented_text *within, const char *line)
{
    if (!strchr("Cc*", *line) || (line > within->start && line[-1] != '\n'))
        return false;
    const size_t gap = strspn(line + 1, " ");
    const char next = line[1 + gap];
    return within->habits.fixed_form || (gap >= 2 && !strchr("=([:<&|", next) && !is_digit(next));
}

static bool is_line_comment(const commented_text *within, const char *c, const token *last,
                            bool starts_line)
{
    const bool attached = c > within->start && (is_word(c[-1]) || c[-1] == ')');
    const bool may_be_operator = within->habits.braces && !starts_line;
    switch (*c) {
    case '#':
        return !begins(c + 1 + strspn(c + 1, " "), "define ") ||
               (c[1] == ' ' && !within->habits.braces);
    case '%': /* but Fortran's tableau%a */
        return !may_be_operator && !(attached && is_letter(c[1]) && last->kind != TOKEN_NUMBER);
    case '!': /* but Rust's vec![ and Julia's fill!( */
        return !may_be_operator && !(attached && c[1] && strchr("([", c[1])) &&
               !(c[1] == '=' && c[2] == ' ' && !starts_line);
    case '/':
        return c[1] == '/' && (starts_line || !is_rational_slash(within, c, last));
    case '-':
        return c[1] == '-' && c[2] == ' ' && !attached && (starts_line || is_letter(c[3]));
    case '`':
        return starts_line && begins(c, "```");
    default:
        return is_margin_comment(within, c);
    }
}

const char *comment_end(commented_text *within, const char *c, const token *last, bool starts_line)
{
    const char *end = block_end(within, c);
    if (end == c && is_line_comment(within, c, last, starts_line))
        while (end < within->end && *end != '\n')
            end++;
    return end;
}
