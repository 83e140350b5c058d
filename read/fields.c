#include "read/fields.h"

#include <stdlib.h>

#include "read/evaluate.h"

enum { MOST_FIELDS = 2 * LONGEST_SIDE };

static span trimmed(const char *contents, span field, const char *padding)
{
    while (field.from < field.to && strchr(padding, contents[field.from]))
        field.from++;
    while (field.to > field.from && strchr(padding, contents[field.to - 1]))
        field.to--;
    return field;
}

/* "bhat'" for \hat{b}', or NULL if the field is a number. */
static const char *label_in(table_row *row, listing *list, span field)
{
    const token *t = tokenize(list->memory, list->file->text, field, (dialect){0});
    text label = {0};
    for (; t && t->kind != TOKEN_END && label.length < sizeof(excerpt); t++) {
        if (t->kind == TOKEN_NAME && contains_any(t->text, "frac sqrt \\num"))
            label.length = 0;
        if (label.length == 0 && (t->kind == TOKEN_NUMBER || contains_any(t->text, "frac sqrt")))
            break;
        if (is_any_word(t, "\\theta") && is_mark(t + 1, "^")) {
            const long power = strtol(t[2 + is_mark(t + 2, "{")].text, NULL, 10);
            row->power = power > 0 && power <= LONGEST_SIDE ? (int)power : 0;
            break;
        }
        if (t->kind == TOKEN_MARK)
            put(&label, *t->text == '\'' ? "'" : *t->text == '*' ? "star" : "");
        else
            put(&label, is_among(t->text, "\\prime") ? "'" : *t->text == '\\' ? "" : t->text);
    }
    const char *kept =
        label.length > 0 ? store_span(list->memory, label.chars, label.length) : NULL;
    free(label.chars);
    return kept;
}

/* A field has only one comma, between digits, where that is the decimal sign. */
static const value *number_in(listing *list, span field)
{
    const char *start = list->file->text + field.from;
    const int length = field.to - field.from;
    const char *comma = memchr(start, ',', (size_t)length);
    if (is_letter(*start) && strncmp(start, "sqrt", 4) != 0) /* a list of names is code */
        return unknown_at(list->memory, field);
    if (!comma)
        return value_of_text(list, field, 0);
    const int sign = *start == '-' || *start == '+';
    char *digits = store_span(list->memory, start + sign, (size_t)(length - sign));
    digits[comma - start - sign] = '.';
    if (number_length(digits) != length - sign)
        return unknown_at(list->memory, field);
    const value *v = literal_at(list->memory, digits, (span){field.from + sign, field.to});
    value *whole = copy_value(list->memory, *start == '-' ? negate(list->memory, v) : v);
    whole->site = field;
    whole->shown_at = field.from;
    return whole;
}

static void add_field(table_row *row, value *numbers, listing *list, span field)
{
    const char *contents = list->file->text;
    field = trimmed(contents, field, " \t\n\"$~");
    field.from += field.from < field.to && strchr("'=", contents[field.from]); /* a spreadsheet's */
    const bool empty =
        field.from == field.to || (field.to - field.from == 1 && contents[field.from] == '-');
    if (numbers->count == 0 && !row->label) {
        row->label = empty ? "" : label_in(row, list, field);
        if (row->label)
            return;
    }
    const value *v = empty ? whole_number(list->memory, 0) : number_in(list, field);
    v = v->kind == VALUE_NUMBER ? v : unknown_at(list->memory, field);
    row->written += !empty;
    row->unknown += v->kind != VALUE_NUMBER;
    add_item(list->memory, numbers, v);
}

static void finish(table_row *row, value *numbers)
{
    while (numbers->count > 0 && numbers->items[numbers->count - 1]->site.to == 0)
        numbers->count--;
    numbers->is_written = true;
    row->numbers = numbers;
}

/* Passes over rules, comments and the [2pt] after a row's end. */
static int past_rules(const char *contents, span rest)
{
    static const char rules[] = "\\hline \\hdashline \\cline \\toprule \\midrule \\cmidrule "
                                "\\bottomrule \\noalign \\rule \\vspace";
    int at = rest.from;
    for (bool ruled = true; at < rest.to;) {
        const char *c = contents + at;
        char word[16] = "";
        for (int i = 0; i < 15 && (i == 0 ? *c == '\\' : *word && is_letter(c[i])); i++)
            word[i] = c[i];
        if (strchr(" \t\n", *c))
            at++;
        else if (*c == '%')
            at += (int)strcspn(c, "\n");
        else if (*word && is_among(word, rules))
            at += (int)strlen(word), ruled = true;
        else if (ruled && (*c == '[' || (*c == '{' && at > rest.from && !strchr(" \n", c[-1]))))
            at += (int)strcspn(c, "]}\n") + 1;
        else
            break;
    }
    return at < rest.to ? at : rest.to;
}

int take_latex_row(table_row *row, listing *list, span rest)
{
    const char *contents = list->file->text;
    int from = past_rules(contents, rest);
    *row = (table_row){.at = {from, from}};
    value *numbers = list_at(list->memory, row->at);
    for (int at = from;; at++) {
        if (at < rest.to && contents[at] == '%')
            at += (int)strcspn(contents + at, "\n");
        at = at < rest.to ? at : rest.to;
        const bool ends = at == rest.to || strncmp(contents + at, "\\\\", 2) == 0;
        if (!ends && contents[at] != '&')
            continue;
        if (numbers->count < MOST_FIELDS)
            add_field(row, numbers, list, (span){from, at});
        from = at + 1;
        if (ends) {
            numbers->site.to = row->at.to = at;
            finish(row, numbers);
            return at + 2;
        }
    }
}

/* What separates this line's fields; a space stands for any run of spaces. */
static char separator_of(const char *line, size_t length, bool has_quotes)
{
    int counts[4] = {0};
    static const char separators[] = ";\t|,";
    bool quoted = false;
    for (size_t i = 0; i < length; i++) {
        quoted ^= has_quotes && line[i] == '"';
        if (!quoted && strchr(separators, line[i]))
            counts[strchr(separators, line[i]) - separators]++;
    }
    /* Decimal commas are no more than the fields. */
    if (counts[3] > counts[0] + counts[1] + counts[2] + 1)
        return ',';
    if (counts[2] > 1)
        return '|';
    /* One bar only sets c apart. */
    for (int i = 0; i < 4 && counts[2] == 0; i++)
        if (counts[i] > 0)
            return separators[i];
    return ' ';
}

/* Up to a comment. A spreadsheet's #REF! or #N/A is none, but a field that cannot be read. */
static int row_length(const char *line)
{
    size_t length = strcspn(line, "#%\n");
    while (line[length] == '#' && length > 0 && strchr(",;\t", line[length - 1])) {
        const char *word = line + length + 1;
        const size_t size = strspn(word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
        if (size < 3 || !word[size] || !(strchr("!?", word[size]) || word[1] == '/'))
            break;
        length += 1 + strcspn(word, "#%\n");
    }
    return (int)length;
}

int take_text_row(table_row *row, listing *list, int from)
{
    const char *contents = list->file->text;
    const int next = from + (int)strcspn(contents + from, "\n") + 1;
    span line = trimmed(contents, (span){from, from + row_length(contents + from)}, " ");
    bool has_quotes = true; /* in pairs */
    for (int at = line.from; at < line.to; at++)
        has_quotes ^= contents[at] == '"';
    const char separator =
        separator_of(contents + line.from, (size_t)(line.to - line.from), has_quotes);
    line.from += separator == '|' && contents[line.from] == '|';
    *row = (table_row){.at = line};
    value *numbers = list_at(list->memory, line);
    const bool is_rule = (int)strspn(contents + line.from, "-+|=_:,; \t\"") >= line.to - line.from;
    bool quoted = false;
    for (int at = line.from, start = at; !is_rule && at <= line.to && numbers->count < MOST_FIELDS;
         at++) {
        const char c = contents[at];
        quoted ^= has_quotes && c == '"';
        if (at < line.to && (quoted || (c != separator && !(separator == ' ' && strchr("|\t", c)))))
            continue;
        if (separator != ' ' || at > start || (c == '|' && at == line.from))
            add_field(row, numbers, list, (span){start, at});
        start = at + 1;
    }
    finish(row, numbers);
    return next;
}
