/* From a file's bytes to its methods. */
#include "read/file.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "read/evaluate.h"
#include "read/json.h"

/* Blanks the comment lines at the top and Markdown's fences, which come with pasted JSON. */
static void blank_wrapping(char *contents)
{
    bool at_top = true;
    for (char *line = contents + strspn(contents, " \t\n"); *line; line += strspn(line, " \t\n")) {
        const size_t length = strcspn(line, "\n");
        const bool fence = strncmp(line, "```", 3) == 0;
        at_top &= fence || strncmp(line, "//", 2) == 0 || (line[0] == '#' && line[1] != '=');
        if (fence || at_top)
            memset(line, ' ', length);
        line += length;
    }
}

static void keep_json(rkpar_file *file, rkpar_tableau *found, const span *sites)
{
    store *memory = &file->memory;
    const int count = entry_count(found->shape);
    method m = {found->name ? STORED(memory, "%s", excerpt_of(found->name).chars) : "line@1",
                NULL,
                {0, file->contents.length},
                found};
    m.numbers = store_room(memory, count, sizeof(const value *));
    for (int i = 0; i < count; i++)
        m.numbers[i] = sites[i].to > 0 ? unknown_at(memory, sites[i]) : NULL;
    APPEND(memory, file->found.items, file->found.count, m);
    file->is_json = true;
}

/* Finds no method, without failing, unless the text is one JSON object with a tableau's keys. */
static rkpar_status read_json(rkpar_file *file, naming *given, rkpar_error *error)
{
    char *contents = copy_string(file->contents.text);
    blank_wrapping(contents);
    const char *start = contents + strspn(contents, " \t\n");
    const char *next = *start == '{' ? start + 1 + strspn(start + 1, " \t\n") : "x";
    json_members members = {0};
    rkpar_status status = RKPAR_OK;
    if (strchr("\"'/}", *next))
        status = parse_members(&members, contents, error);
    if (status != RKPAR_OK && *next == '\'')
        status = RKPAR_OK; /* Python's, then */
    else if (status == RKPAR_OK && holds_tableau(&members, given)) {
        rkpar_tableau *found;
        span *sites;
        status = json_tableau(&found, &sites, &members, contents, given, error);
        if (status == RKPAR_OK) {
            keep_json(file, found, sites);
            free(sites);
        }
    }
    members_clear(&members);
    free(contents);
    return status;
}

static rkpar_status chosen_stretch(span *chosen, const rkpar_file *file, rkpar_error *error)
{
    const document *contents = &file->contents;
    const int first = file->options.first_line;
    const int last = file->options.last_line;
    *chosen = (span){0};
    if (first < 0 || last < 0 || (last > 0 && first > last) || first > contents->line_count)
        return FAIL(error, RKPAR_INVALID, "--lines %d:%d is no range within the file's %d lines",
                    first, last, line_at(contents, contents->length - 1));
    if (first > 0 || last > 0)
        *chosen = (span){contents->line_starts[first > 0 ? first - 1 : 0],
                         last > 0 && last < contents->line_count ? contents->line_starts[last]
                                                                 : contents->length + 1};
    return RKPAR_OK;
}

static rkpar_status nothing_found(const rkpar_file *file, const listing *list, rkpar_error *error)
{
    for (int i = 0; i < list->array_count; i++)
        if (list->arrays[i]->damage)
            return FAIL(error, RKPAR_INVALID, "%s", list->arrays[i]->damage);
    const char *where = list->chosen.to > 0 ? " on those lines" : "";
    if (file->found.notes)
        return FAIL(error, RKPAR_INVALID,
                    "no method found%s: the matrix a is missing, or its rows do not sum to c or "
                    "c^2/2; if an array is it, say so with --names NAME=a (numbers that stand only "
                    "in formulas are not read); %s",
                    where, file->found.notes);
    return FAIL(error, RKPAR_INVALID,
                "no entries found%s: expected JSON with the keys c, a, b and bp, lists such as "
                "c = [0, 1/2, 1], assignments such as a[2][1] = 1/8, or a Butcher table",
                where);
}

static rkpar_status read_source(rkpar_file *file, naming *given, span chosen, rkpar_error *error)
{
    listing list = {&file->contents, &file->memory, .chosen = chosen};
    rkpar_status status = list_text(&list, error);
    if (status == RKPAR_OK) {
        settle_arrays(&list);
        find_methods(&file->found, &list, given, file->options.order);
        status = naming_check_found(given, error);
    }
    if (status == RKPAR_OK && file->found.count == 0)
        status = nothing_found(file, &list, error);
    map_clear(&list.symbols);
    map_clear(&list.cells);
    return status;
}

static char *list_of_methods(const rkpar_file *file)
{
    enum { ROOM = 700 };
    text names = {0};
    int i = 0;
    for (const method *m = file->found.items; i < file->found.count && names.length < ROOM;
         i++, m++)
        putf(&names, "%s%s (lines %d:%d)", i > 0 ? ", " : "", m->name,
             line_at(&file->contents, m->extent.from), line_at(&file->contents, m->extent.to - 1));
    put(&names, i < file->found.count ? ", ...; rkpar verify lists them all" : "");
    return text_take(&names);
}

/* 3 for the name itself, 2 for it in other case, 1 for a part of it or the name of a scope. */
static int match(const method *m, const char *wanted)
{
    char *lower = copy_string(wanted);
    for (char *c = lower; *c; c++)
        *c = (char)(*c == ' ' ? '\x7F' : lower_case(*c));
    int found = strcmp(m->name, wanted) == 0 ? 3
                : is_among(m->name, lower)   ? 2
                                             : contains_any(m->name, lower);
    for (const scope *within = m->anchor ? m->anchor->within : NULL; within && !found;
         within = within->parent)
        found = within->name && is_among(within->name, lower);
    free(lower);
    return found;
}

static rkpar_status choose_method(rkpar_file *file, rkpar_error *error)
{
    methods *all = &file->found;
    int best = 0;
    int count = 0;
    int chosen = 0;
    for (int i = 0; i < all->count; i++) {
        const int found = match(&all->items[i], file->options.method);
        count = found > best ? 1 : count + (found == best);
        chosen = found > best ? i : chosen;
        best = found > best ? found : best;
    }
    if (best == 0 || count > 1) {
        char *names = list_of_methods(file);
        set_message(error, "--method: %s called '%s'; the file has %s",
                    best == 0 ? "no method is" : "several methods are",
                    excerpt_of(file->options.method).chars, names);
        free(names);
        return RKPAR_INVALID;
    }
    for (int i = 0; i < all->count; i++)
        if (i != chosen)
            method_clear(&all->items[i]);
    file->is_one_of_several = all->count > 1;
    all->items += chosen;
    all->count = 1;
    return RKPAR_OK;
}

static void publish(file_method *out, rkpar_file *file, method *m, int index, int variant)
{
    const bool has_text = file->contents.text;
    *out = (file_method){{m->name, has_text ? line_at(&file->contents, m->extent.from) : 0,
                          has_text ? line_at(&file->contents, m->extent.to - 1) : 0, m->tableau,
                          m->problem, m->variant_count},
                         file,
                         m,
                         index,
                         variant};
    const rkpar_method **variants =
        store_room(&file->memory, m->variant_count, sizeof(const rkpar_method *));
    for (int i = 0; i < m->variant_count; i++) {
        file_method *made = store_room(&file->memory, 1, sizeof *made);
        publish(made, file, &m->variants[i], index, i + 1);
        variants[i] = &made->shown;
    }
    out->shown.variants = variants;
}

void publish_methods(rkpar_file *file)
{
    file->shown = store_room(&file->memory, file->found.count, sizeof *file->shown);
    for (int i = 0; i < file->found.count; i++) {
        method *m = &file->found.items[i];
        if (m->tableau && !m->tableau->name && (file->found.count > 1 || file->is_one_of_several))
            m->tableau->name = copy_string(m->name);
        if (m->tableau && file->found.count == 1 && file->found.notes)
            replace_string(&m->tableau->reading,
                           formatted("%s\n%s", m->tableau->reading, file->found.notes));
        publish(&file->shown[i], file, m, i, 0);
    }
}

static rkpar_status read_methods(rkpar_file *file, rkpar_error *error)
{
    naming given = {0};
    span chosen;
    rkpar_status status = naming_parse(&given, file->options.names, error);
    if (status == RKPAR_OK)
        status = chosen_stretch(&chosen, file, error);
    if (status == RKPAR_OK)
        status = read_json(file, &given, error);
    if (status == RKPAR_OK && file->is_json && chosen.to > 0)
        status =
            FAIL(error, RKPAR_INVALID, "--lines is for source files, and this is one JSON tableau");
    if (status == RKPAR_OK && !file->is_json)
        status = read_source(file, &given, chosen, error);
    if (status == RKPAR_OK && file->options.method)
        status = choose_method(file, error);
    naming_clear(&given);
    return status;
}

rkpar_status rkpar_file_read(rkpar_file **file, const char *bytes, size_t length,
                             const rkpar_read_options *options, rkpar_error *error)
{
    AS_GUEST;
    *file = NULL;
    if (length > RKPAR_MAX_FILE_BYTES)
        return FAIL(error, RKPAR_INVALID, "the file is larger than %d MB, the limit",
                    RKPAR_MAX_FILE_BYTES >> 20);
    rkpar_file *made = allocate(1, sizeof *made);
    rkpar_read_options *kept = &made->options;
    rkpar_status status = read_sized_options(kept, sizeof *kept, options, error);
    if (status == RKPAR_OK) {
        kept->size = sizeof *kept;
        kept->names = kept->names ? STORED(&made->memory, "%s", kept->names) : NULL;
        kept->method = kept->method ? STORED(&made->memory, "%s", kept->method) : NULL;
        status = decode(&made->contents, bytes, length, error);
    }
    if (status == RKPAR_OK)
        status = read_methods(made, error);
    if (status != RKPAR_OK) {
        rkpar_file_free(made);
        return status;
    }
    publish_methods(made);
    *file = made;
    return RKPAR_OK;
}

void rkpar_file_free(rkpar_file *file)
{
    if (!file)
        return;
    for (int i = 0; i < file->found.count; i++)
        method_clear(&file->found.items[i]);
    store_clear(&file->memory);
    document_clear(&file->contents);
    free(file->path);
    free(file);
}

int rkpar_file_count(const rkpar_file *file)
{
    return file->found.count;
}

const rkpar_method *rkpar_file_method(const rkpar_file *file, int index)
{
    return index >= 0 && index < file->found.count ? &file->shown[index].shown : NULL;
}

const char *rkpar_file_notes(const rkpar_file *file)
{
    return file->found.notes;
}

rkpar_status rkpar_file_only(const rkpar_method **only, const rkpar_file *file, rkpar_error *error)
{
    *only = file->found.count == 1 && file->found.items->tableau ? &file->shown->shown : NULL;
    if (*only)
        return RKPAR_OK;
    char *names = file->found.count > 1 ? list_of_methods(file) : NULL;
    if (names)
        set_message(error,
                    "the file has %d methods; choose one with --method NAME or --lines FROM:TO: %s",
                    file->found.count, names);
    else
        set_message(error, "%s", file->found.items->problem);
    free(names);
    if (file->path && error)
        set_message(error, "%s: %s",
                    strcmp(file->path, "-") == 0 ? "standard input" : excerpt_of(file->path).chars,
                    error->message);
    return RKPAR_INVALID;
}

bool rkpar_locate(int *line, int *character, const rkpar_method *shown, rkpar_part part, int row,
                  int column)
{
    const file_method *whole = whole_method(shown);
    const rkpar_tableau *found = shown->tableau;
    if (!found || !whole->inner->numbers || !rkpar_has(found, part) || row < 0 || column < 0 ||
        row >= part_rows(found->shape, part) || column >= part_columns(found->shape, part, row))
        return false;
    const value *number = whole->inner->numbers[index_of(found->shape, part, row, column)];
    if (number) {
        *line = line_at(&whole->file->contents, number->shown_at);
        *character = column_at(&whole->file->contents, number->shown_at);
    }
    return number;
}
