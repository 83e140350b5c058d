/* Tables: a Butcher array, with or without labels on its weights, or an entry a row. */
#include "base/memory.h"
#include "read/fields.h"
#include "read/scanner.h"

typedef struct {
    scanner *s;
    const char *name; /* for the next rows of numbers, or NULL */
    value *block;     /* those rows so far */
    const char *block_label;
    int blocks, unlabelled; /* since the scope began; blocks are forgotten once weights follow */
    bool is_long;           /* a row is a name, two indices and a value */
    bool has_weights;       /* under labels, in a table that has dense output */
    int dense_stages;
} table;

static void end_block(table *t)
{
    scanner *s = t->s;
    if (!t->block)
        return;
    const span at = t->block->site;
    const char *name = t->block_label ? t->block_label : t->name;
    const bool is_butcher =
        !name && t->block->count > 1 && t->block->items[t->block->count - 1]->count > 1;
    if (!s->table_scope || (is_butcher && t->blocks == 0 && !t->is_long))
        s->table_scope = is_butcher ? new_scope(s, NULL, false) : s->within;
    t->blocks = is_butcher ? t->blocks + 1 : 0;
    const scope *outer = s->within;
    s->within = s->table_scope;
    const int line = line_at(s->list->file, at.from);
    array *made = assign_list(
        s,
        name && *name ? name : STORED(s->list->memory, "%s@%d", is_butcher ? "table" : "row", line),
        at, t->block);
    s->within = outer;
    for (int i = 0; made && i < made->count; i++)
        made->cells[i].label = "";
    if (made && (!name || !*name))
        made->place = ++t->unlabelled;
    t->block = NULL;
    t->name = NULL;
}

static void add_entry(table *t, const char *name, int rank, slot entry)
{
    scanner *s = t->s;
    const scope *outer = s->within;
    s->within = s->table_scope ? s->table_scope : outer;
    array *to = array_for(s, name, rank, entry.index, entry.statement);
    s->within = outer;
    if (to->rank == rank)
        add_cell(s->list, to, entry);
    else
        damage(s->list, to, entry.statement.from, "%s has another number of indices here",
               excerpt_of(name).chars);
}

static bool add_long_row(table *t, const table_row *row)
{
    const value *const *fields = row->numbers->items;
    slot entry = {.statement = row->at};
    if (!t->is_long || !row->label || row->numbers->count < 2)
        return false;
    const int rank = row->numbers->count > 2 && fields[1]->site.to > 0 ? 2 : 1;
    for (int i = 0; i < rank; i++)
        if (!is_whole(fields[i], &entry.index[i]) || entry.index[i] < 0 ||
            entry.index[i] > LONGEST_LIST)
            return false;
    entry.number = fields[row->numbers->count > 2 ? 2 : 1];
    add_entry(t, row->label, rank, entry);
    return true;
}

static bool is_all_zero(const value *numbers)
{
    for (int i = 0; i < numbers->count; i++)
        if (numbers->items[i]->kind != VALUE_NUMBER || numbers->items[i]->rough != 0)
            return false;
    return true;
}

/* Our own tables have the stages that only dense output needs below the weights. */
static bool add_dense_stage(table *t, const table_row *row)
{
    if (!t->has_weights || row->label || (t->dense_stages == 0 && row->numbers->count < 3))
        return false;
    end_block(t);
    for (int j = 0; j < row->numbers->count; j++)
        add_entry(
            t, j == 0 ? "c_dense" : "a_dense", 1 + (j > 0),
            (slot){{t->dense_stages, j > 0 ? j - 1 : 0}, row->numbers->items[j], "", row->at});
    t->dense_stages++;
    return true;
}

static void add_row(table *t, const table_row *row)
{
    listing *list = t->s->list;
    if (row->written == 0 || add_long_row(t, row) || add_dense_stage(t, row))
        return;
    const bool same_label = row->label && t->block_label
                                ? *row->label && strcmp(row->label, t->block_label) == 0
                                : row->label == t->block_label;
    /* The first stage of another array. */
    const bool restarts = t->block && !row->label && is_all_zero(row->numbers) &&
                          t->block->items[t->block->count - 1]->count > 1 &&
                          !is_all_zero(t->block->items[t->block->count - 1]);
    if (!same_label || restarts || row->power > 0)
        end_block(t);
    if (row->power > 0 && row->label) {
        for (int j = 0; j < row->numbers->count; j++)
            add_entry(t, strchr(row->label, '\'') ? "bp_dense" : "b_dense", 2,
                      (slot){{j, row->power - 1}, row->numbers->items[j], "", row->at});
    } else if (row->label && row->numbers->count == 1 && contains_any(row->label, "drift kick")) {
        const symbol *known = look_up(list, row->label);
        const int next = known && known->elements ? known->elements->count : 0;
        add_entry(t, row->label, 1, (slot){{next}, row->numbers->items[0], "", row->at});
    } else {
        t->block = t->block ? t->block : list_at(list->memory, row->at);
        t->block_label = row->label;
        t->block->site.to = row->at.to;
        add_item(list->memory, t->block, row->numbers);
    }
}

/* Within a table, a row with two numbers is no heading, however much else is spoilt. */
static bool is_numeric(const table_row *row, bool has_begun)
{
    const int numbers = row->written - row->unknown;
    return numbers > 0 && (numbers >= row->unknown || (has_begun && numbers >= 2));
}

static const token *first_after(const token *t, int offset)
{
    while (t->kind != TOKEN_END && t->at.from < offset)
        t++;
    return t;
}

static const token *take_latex_table(scanner *s, const token *begin)
{
    listing *list = s->list;
    if (!opens(begin + 1) || !contains_any(begin[2].text, "array tabular matrix longtable"))
        return NULL;
    const token *start = past(begin + 1);
    while (!contains_any(begin[2].text, "matrix") && opens(start) && !start->starts_line)
        start = past(start); /* the columns */
    const token *end = start;
    bool is_dense = false;
    for (; end->kind != TOKEN_END && !is_any_word(end, "\\end"); end++) {
        if (is_any_word(end, "\\begin") || is_mark(end, "="))
            return NULL;
        is_dense |= is_any_word(end, "\\theta");
    }
    const bool is_named = is_mark(begin - 1, "=") && begin[-2].kind == TOKEN_NAME;
    table t = {s, is_named ? begin[-2].text : NULL};
    for (span rest = {start[-1].at.to, end->at.from};
         rest.from < rest.to && !store_is_full(list->memory);) {
        table_row row;
        rest.from = take_latex_row(&row, list, rest);
        if (is_numeric(&row, true))
            add_row(&t, &row);
        t.has_weights |= is_dense && row.label && *row.label;
    }
    end_block(&t);
    return end;
}

/* Whether a line can be a table's row, by a glance at its characters. */
static bool may_be_row(const char *line, bool has_begun)
{
    /* Within a table, a label may be anything. */
    const size_t label = strcspn(line, "=,\t#%\n");
    line += has_begun && line[label] && strchr(",\t", line[label]) ? label : 0;
    const size_t length = strcspn(line, "#%\n");
    return strcspn(line, "=[{:&<\n") >= length || strspn(line, "-+|=_: \t") >= length ||
           (is_letter(*line) && strcspn(line, "=[{&<\n") >= length);
}

static size_t stem_length(const char *name)
{
    return strcspn(name, "_0123456789");
}

/* Of a heading such as a3: how many of the same stem have a lower number. Otherwise -1. */
static int matrix_column(const char *const *names, int width, int j)
{
    const char *name = names[j];
    const size_t length = strlen(name);
    if (lower_case(*name) != 'a' || !is_digit(name[length - 1]))
        return -1;
    int column = 0;
    for (int k = 0; k < width; k++)
        column +=
            stem_length(names[k]) == stem_length(name) &&
            strncmp(names[k], name, stem_length(name)) == 0 &&
            (strlen(names[k]) == length ? strcmp(names[k], name) < 0 : strlen(names[k]) < length);
    return column;
}

/* A row for each stage, under a heading that names the columns: c, a1, a2, ..., b, bhat. */
static bool take_columns(scanner *s, const token *heading, const token *end, const table_row *rows,
                         int count)
{
    store *memory = s->list->memory;
    static const char counters[] = "i k stage";
    const char *names[2 * LONGEST_SIDE];
    int width = 0;
    int marked = 0;
    for (const token *t = heading; t < end && width < COUNT(names); t++) {
        if (t->kind == TOKEN_MARK)
            continue;
        names[width] = t->text;
        for (const token *u = t + 1; u < end && u - t < 3 && is_any_mark(u, "' * ^"); u++)
            names[width] = STORED(memory, "%s%s", names[width],
                                  *u->text == '*'   ? "star"
                                  : *u->text == '^' ? "hat"
                                                    : "'");
        width++;
        marked |= is_among(t->text, "c") + 2 * is_among(t->text, "b");
    }
    /* The stages may be called anything, in a column of their own. */
    const bool may_have_labels = width > 0 && is_among(names[0], counters);
    for (int i = 0; i < count; i++)
        if ((rows[i].label && !may_have_labels) ||
            rows[i].numbers->count + (rows[i].label != NULL) > width)
            return false;
    if (marked != 3)
        return false;
    table t = {s};
    s->table_scope = new_scope(s, NULL, false);
    for (int j = 0; j < width; j++) {
        const int column = matrix_column(names, width, j);
        const char *name =
            column >= 0 ? store_span(memory, names[j], stem_length(names[j])) : names[j];
        for (int i = 0; i < count && !is_among(name, counters); i++) {
            const int k = j - (rows[i].label != NULL);
            if (k < rows[i].numbers->count)
                add_entry(
                    &t, name, 1 + (column >= 0),
                    (slot){
                        {i, column >= 0 ? column : 0}, rows[i].numbers->items[k], "", rows[i].at});
        }
    }
    return true;
}

static const token *take_text_table(scanner *s, const token *first)
{
    listing *list = s->list;
    const document *file = list->file;
    const int line = line_at(file, first->at.from);
    table_row *rows = NULL;
    int count = 0;
    int at = file->line_starts[line - 1];
    for (int next; at < file->length && may_be_row(file->text + at, count > 0) &&
                   !store_is_full(list->memory);
         at = next) {
        table_row row;
        next = take_text_row(&row, list, at);
        if (row.written > 0 ? !is_numeric(&row, count > 0) : row.label && *row.label)
            break;
        if (row.written > 0)
            APPEND(list->memory, rows, count, row);
    }
    s->table_from = first_after(first, at);
    if (count == 0 || (count == 1 && rows[0].written < 2))
        return NULL;
    /* A heading just above gives a name, or announces an entry a row. */
    const token *heading = first - 1;
    while (heading->kind != TOKEN_END && !heading->starts_line && first - heading < LONGEST_SIDE)
        heading--;
    if (heading->kind != TOKEN_END && take_columns(s, heading, first, rows, count))
        return s->table_from;
    table t = {s};
    for (const token *word = heading; word < first; word++)
        t.is_long |= is_among(word->text, "value") && first - heading > 3;
    if (heading->kind == TOKEN_NAME &&
        (heading + 1 == first || (heading + 2 == first && is_mark(heading + 1, ":"))) &&
        strlen(heading->text) < 6)
        t.name = heading->text;
    const token *bracket = is_mark(first - 1, "]") ? first[-1].partner : NULL;
    if (bracket && bracket > heading + 1 && bracket[-1].kind == TOKEN_NAME) /* k  b[k] */
        t.name = bracket[-1].text;
    for (int i = 0; i < count; i++)
        add_row(&t, &rows[i]);
    end_block(&t);
    return s->table_from;
}

const token *take_table(scanner *s, const token *t)
{
    if (is_any_word(t, "\\begin"))
        return take_latex_table(s, t);
    const bool in_code = s->depth > 0 && s->frames[s->depth - 1].end;
    if (!t->starts_line || t < s->table_from || in_code || s->list->habits.braces ||
        s->list->habits.fixed_form)
        return NULL;
    return take_text_table(s, t);
}
