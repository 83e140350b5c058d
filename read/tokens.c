#include "read/tokens.h"

#include <stdlib.h>

#include "base/memory.h"
#include "read/comments.h"

enum { LONGEST_NAME = 200, LONGEST_GROUP = 24, CARD_COLUMNS = 80, CODE_COLUMNS = 72 };

typedef struct {
    store *memory;
    const char *contents;
    commented_text within;
    token *tokens;
    int count;
    bool starts_line, spaced, continues;
} lexer;

static bool is_name_part(char c)
{
    return is_word(c) || (unsigned char)c >= 0x80;
}

static int digit_run(const char *c, bool is_fraction)
{
    int length = (int)strspn(c, "0123456789");
    /* Julia and Rust group digits with underscores, but a lone _8 is a Fortran kind. */
    for (bool first = true; length > 0 && c[length] == '_' && is_digit(c[length + 1]);
         first = false) {
        const char *group = c + length + 1;
        const int digits = (int)strspn(group, "0123456789");
        const bool is_kind =
            digits == 1 ? strchr("48", *group) != NULL
                        : digits == 2 && is_fraction && *group == '1' && strchr("06", group[1]);
        if (first && is_kind && group[digits] != '_')
            break;
        length += 1 + digits;
    }
    /* C++ groups them with apostrophes. */
    while (length > 0 && c[length] == '\'' && is_digit(c[length + 1]))
        length += 1 + (int)strspn(c + length + 1, "0123456789");
    return length;
}

/* Old Fortran has blanks among the decimals: .14285 71428 57D0. Only the D shows where they end. */
static int decimals_length(const char *c)
{
    const int first = digit_run(c, true);
    int length = first;
    for (int group = first; group == first && (first == 3 || first == 5) && c[length] == ' ' &&
                            is_digit(c[length + 1]);
         length += 1 + group)
        group = (int)strspn(c + length + 1, "0123456789");
    return lower_case(c[length]) == 'd' ? length : first;
}

int number_length(const char *c)
{
    int length = digit_run(c, false);
    if (c[length] == '.' && (length > 0 ? c[length + 1] != '.' : is_digit(c[1])))
        length += 1 + decimals_length(c + length + 1);
    if (length == 0 || !c[length] || !strchr("eEdDqQ", c[length]))
        return length;
    const int sign = c[length + 1] == '+' || c[length + 1] == '-';
    const int digits = (int)strspn(c + length + 1 + sign, "0123456789");
    return digits > 0 ? length + 1 + sign + digits : length;
}

static void add_token(lexer *x, token_kind kind, const char *from, const char *to,
                      const char *spelling)
{
    x->tokens = grow(x->tokens, x->count, sizeof *x->tokens);
    x->tokens[x->count++] =
        (token){spelling ? spelling : store_span(x->memory, from, (size_t)(to - from)),
                NULL,
                {(int)(from - x->contents), (int)(to - x->contents)},
                kind,
                x->starts_line,
                x->spaced};
    x->starts_line = x->spaced = x->continues = false;
}

/* Appends the letters and digits of a group in braces, and returns its end; c if it has more. */
static const char *take_group(text *name, const char *c)
{
    size_t length = 1;
    while (length < LONGEST_GROUP && c[length] && (is_word(c[length]) || strchr(", '", c[length])))
        length++;
    if (*c != '{' || c[length] != '}')
        return c;
    for (size_t i = 1; i < length; i++)
        put_span(name, c[i] == ',' ? "_" : c + i, c[i] != ' ');
    return c + length + 1;
}

/* Appends what ^*, ^\prime or ^{\prime\ast} stands for, and returns its end; or c. */
static const char *take_superscript(text *name, const char *c)
{
    static const char *const signs[][2] = {
        {"*", "star"}, {"\\ast", "star"}, {"\\star", "star"}, {"\\prime", "'"}};
    const bool braced = c[1] == '{';
    const char *words[] = {"", ""};
    const char *end = c + 1 + braced;
    for (int k = 0; k <= braced; k++)
        for (int i = 0; i < COUNT(signs) && !*words[k]; i++)
            if (strncmp(end, signs[i][0], strlen(signs[i][0])) == 0) {
                words[k] = signs[i][1];
                end += strlen(signs[i][0]);
            }
    if (!*words[0] || (braced && *end != '}'))
        return c;
    putf(name, "%s%s", words[0], words[1]);
    return end + braced;
}

/* Appends what an accent or a subscript digit stands for, and returns its end; or c. */
static const char *take_accent(text *name, const char *c)
{
    static const char *const accents[][2] = {{"\xCC\x82", "hat"}, {"\xCC\x83", "tilde"},
                                             {"\xCC\x84", "bar"}, {"\xCC\x87", "dot"},
                                             {"\xCA\xB9", "'"},   {"\xE2\x80\xB2", "'"}};
    for (int i = 0; i < COUNT(accents); i++)
        if (c[0] == accents[i][0][0] && strncmp(c, accents[i][0], strlen(accents[i][0])) == 0) {
            put(name, accents[i][1]);
            return c + strlen(accents[i][0]);
        }
    if (*c == '^')
        return take_superscript(name, c);
    if (strncmp(c, "\xE2\x82", 2) != 0 || (unsigned char)c[2] < 0x80 || (unsigned char)c[2] > 0x89)
        return c;
    putf(name, "%d", (unsigned char)c[2] - 0x80);
    return c + 3;
}

/* A prime belongs to a name that is assigned or indexed; otherwise it transposes. */
static bool is_prime(const char *c)
{
    const char *next = c + 1 + strspn(c + 1, " &");
    return *c == '\'' && strncmp(c, "'''", 3) != 0 &&
           (is_word(c[1]) || (c[1] == '^' && !is_digit(c[2])) || c[1] == '[' || c[1] == '(' ||
            (next[0] == '=' && next[1] != '='));
}

/* The star of "b*[1] =" or "b* =" is no product. */
static bool is_star(const char *c)
{
    if (*c != '*' || c[1] == '=')
        return false;
    const char *next = c + 1 + (c[1] == '`');
    next += *next && strchr("[(", *next) ? 1 + strspn(next + 1, "0123456789, ")
                                         : strspn(next, "0123456789");
    next += next[-1] != '*' && *next && strchr("])", *next);
    next += strspn(next, " ");
    return c[1] == '`' || (next[0] == '=' && next[1] != '=') || (next[0] == ':' && next[1] == '=');
}

/* Fixed-form Fortran ignores blanks, and "e 1 =" lines up with "e10 =". */
static bool is_blank_in_name(const lexer *x, const char *c)
{
    return x->within.habits.fixed_form && is_letter(c[-1]) && *c == ' ' && is_digit(c[1]) &&
           c[1 + strspn(c + 1, "0123456789 ")] == '=';
}

/* LaTeX's \hat{b}, \hat b and \mathbf{b}, or any other command. */
static const char *take_command(text *name, const char *c)
{
    const char *end = c + 1;
    while (is_letter(*end))
        end++;
    char *command = formatted("%.*s", (int)(end - c - 1), c + 1);
    const bool accent = is_among(command, "hat widehat bar overline tilde widetilde dot");
    const char *after =
        accent || is_among(command, "mathbf mathrm boldsymbol vec") ? take_group(name, end) : end;
    if (accent && after == end && end[0] == ' ' && is_letter(end[1])) {
        put_span(name, end + 1, 1);
        after = end + 2;
    }
    if (after == end)
        put_span(name, c, (size_t)(end - c));
    else if (accent)
        put(name, command[0] == 'o' ? "bar" : command + (command[0] == 'w' ? 4 : 0));
    free(command);
    return after;
}

static const char *take_name(lexer *x, const char *start)
{
    text name = {0};
    const char *c = *start == '\\' ? take_command(&name, start) : start;
    const bool is_command = name.length > 0 && name.chars[0] == '\\';
    while (c < x->within.end && name.length < LONGEST_NAME &&
           !(is_command && is_digit(*c) && c[-1] != '_' && !is_digit(c[-1]))) {
        const char *next = take_accent(&name, c);
        if (next == c && c > start && c[-1] == '_')
            next = take_group(&name, c);
        if (next == c && c > start && is_star(c)) {
            put(&name, "star");
            next = c + 1 + (c[1] == '`');
        }
        if (next == c && c > start && is_blank_in_name(x, c))
            next = c + 1;
        if (next == c && (is_name_part(*c) || is_prime(c)))
            put_span(&name, next++, 1);
        if (next == c)
            break;
        c = next;
    }
    add_token(x, TOKEN_NAME, start, c, store_take(x->memory, text_take(&name)));
    return c;
}

/* Returns c unless a string starts there and ends on its line. */
static const char *take_string(lexer *x, const char *c)
{
    if (*c == '\'' && c > x->within.start && (is_name_part(c[-1]) || strchr(")]}.'&<", c[-1])))
        return c;
    const char *end = c + 1;
    while (end < x->within.end && *end != *c && *end != '\n')
        end += end[0] == '\\' && end[1] && end[1] != '\n' ? 2 : 1;
    if (end >= x->within.end || *end != *c)
        return c;
    add_token(x, TOKEN_STRING, c + 1, end, NULL);
    return end + 1;
}

static const char *take_mark(lexer *x, const char *c)
{
    static const char *const marks[] = {
        "./=", ".*=", ".-=", ".+=", "==", "<=", ">=", "!=", "~=", ":=", "<-", "->", "=>",
        "+=",  "-=",  "*=",  "/=",  "**", "*^", "//", "::", "<<", ".*", "./", ".^", ".'",
        ".+",  ".-",  ".=",  "..",  "(",  ")",  ",",  "[",  "]",  "=",  "/",  "-",  ";"};
    for (int i = 0; i < COUNT(marks); i++) {
        const size_t length = strlen(marks[i]);
        if (*c != marks[i][0] || c + length > x->within.end || strncmp(c, marks[i], length) != 0)
            continue;
        /* What works on each element is what is meant anyway. */
        add_token(x, TOKEN_MARK, c, c + length, marks[i] + (*c == '.' && c[1] != '.'));
        return c + length;
    }
    add_token(x, TOKEN_MARK, c, c + 1, NULL);
    return c + 1;
}

/* Whether a mark of continuation ends its line, but for a comment. */
static bool ends_line(const char *c)
{
    c += strspn(c, " \t");
    return *c == '\n' || *c == '!';
}

static bool in_column(const lexer *x, const char *c, int column)
{
    const char *line = c - (column - 1);
    if (c - x->within.start < column - 1 || (line > x->within.start && line[-1] != '\n'))
        return false;
    return !memchr(line, '\n', (size_t)(column - 1));
}

/* Passes over a mark of continuation, or returns c. */
static const char *take_continuation(lexer *x, const char *c)
{
    const dialect habits = x->within.habits;
    const bool in_margin = x->starts_line && in_column(x, c, 6) && strspn(c - 5, " ") == 5;
    if (x->starts_line &&
        (*c == '&' ||
         (in_margin && (habits.fixed_form ? *c != '0' : !habits.braces && strchr("$+*", *c))))) {
        x->starts_line = false;
        return c + 1;
    }
    if (*c == '&' && x->continues)
        return c + 1;
    const bool dots = strncmp(c, "...", 3) == 0 && !is_letter(c[3]) && c[3] != '[' &&
                      !strchr(")],", c[3 + strspn(c + 3, " ")]);
    if (!dots && !((*c == '&' || *c == '\\') && ends_line(c + 1)))
        return c;
    x->continues = true;
    return dots ? c + strcspn(c, "\n") : c + 1;
}

/* Passes over what only lays a formula out, or returns c. */
static const char *take_layout(const lexer *x, const char *c)
{
    static const char *const commands[] = {"\\left",       "\\right", "\\displaystyle",
                                           "\\textstyle",  "\\quad",  "\\qquad",
                                           "\\phantom{-}", "\\,",     "\\;",
                                           "\\!",          "\\ ",     "\\(",
                                           "\\)"};
    for (int i = 0; *c == '\\' && i < COUNT(commands); i++)
        if (strncmp(c, commands[i], strlen(commands[i])) == 0)
            return c + strlen(commands[i]);
    if (*c == '`') /* Mathematica's precision */
        return c + 1 + strspn(c + 1, "`0123456789.");
    /* A punched card's number. */
    if (x->within.habits.fixed_form && in_column(x, c, CODE_COLUMNS + 1) && is_letter(*c) &&
        strcspn(c, "\n,/=()") == CARD_COLUMNS - CODE_COLUMNS && is_digit(c[7]) && c[8] == '\n')
        return c + CARD_COLUMNS - CODE_COLUMNS;
    return c + (*c == ' ' || *c == '\t' || *c == '$');
}

static const char *take_next(lexer *x, const char *c)
{
    if (*c == '\n') {
        x->starts_line = !x->continues;
        x->spaced = true;
        return c + 1;
    }
    const bool in_margin = x->within.habits.fixed_form && x->starts_line && in_column(x, c, 6);
    const char *end = in_margin && *c != ' ' ? take_continuation(x, c) : take_layout(x, c);
    if (end == c)
        end = comment_end(&x->within, c, &x->tokens[x->count - 1], x->starts_line);
    if (end == c)
        end = take_continuation(x, c);
    if (end > c) {
        x->spaced = true;
        return end;
    }
    if (number_length(c) > 0) {
        add_token(x, TOKEN_NUMBER, c, c + number_length(c), NULL);
        return c + number_length(c);
    }
    if (strncmp(c, "\xE2\x88\x9A", 3) == 0) {
        add_token(x, TOKEN_NAME, c, c + 3, "\\sqrt");
        return c + 3;
    }
    if (is_name_part(*c) || (*c == '\\' && is_letter(c[1])))
        return take_name(x, c);
    end = *c == '"' || *c == '\'' ? take_string(x, c) : c;
    return end > c ? end : take_mark(x, c);
}

/* A bracket that was lost, say to a sign that was taken for a comment, spoils only its own pair. */
static void pair_brackets(token *tokens, int count)
{
    enum { LOST_AT_MOST = 3 };
    int *open = allocate(count, sizeof *open);
    int depth = 0;
    for (int i = 0; i < count; i++) {
        const char *mark = tokens[i].kind == TOKEN_MARK ? strchr("([{)]}", *tokens[i].text) : NULL;
        if (mark && strchr("([{", *mark)) {
            open[depth++] = i;
            continue;
        }
        for (int k = depth - 1; mark && k >= 0 && k >= depth - LOST_AT_MOST; k--)
            if (*tokens[open[k]].text == (*mark == ')' ? '(' : *mark - 2)) {
                tokens[i].partner = &tokens[open[k]];
                tokens[open[k]].partner = &tokens[i];
                depth = k;
                break;
            }
    }
    free(open);
}

const token *tokenize(store *memory, const char *contents, span stretch, dialect habits)
{
    const char *c = contents + stretch.from;
    lexer x = {memory, contents, {c, contents + stretch.to, habits, 0}};
    add_token(&x, TOKEN_END, c, c, "");
    x.starts_line = true;
    while (c < x.within.end && x.count <= MAX_TOKENS)
        c = take_next(&x, c);
    token *tokens = NULL;
    if (x.count <= MAX_TOKENS) {
        for (int i = 0; i < 3; i++) {
            x.starts_line = x.spaced = true;
            add_token(&x, TOKEN_END, x.within.end, x.within.end, "");
        }
        tokens = store_room(memory, x.count, sizeof *tokens);
        memcpy(tokens, x.tokens, (size_t)x.count * sizeof *tokens);
        pair_brackets(tokens, x.count);
    }
    free(x.tokens);
    return tokens ? tokens + 1 : NULL;
}
