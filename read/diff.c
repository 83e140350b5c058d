/* A mending as a patch to the user's own file. */
#include <stdlib.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "read/edits.h"

static int by_place(const void *first, const void *second)
{
    const edit *x = first;
    const edit *y = second;
    if (x->at.from != y->at.from || x->at.to != y->at.to)
        return x->at.from != y->at.from ? x->at.from - y->at.from : x->at.to - y->at.to;
    return strcmp(x->written, y->written);
}

/* With the file's own line ends. */
static const char *with_line_ends(store *memory, const document *file, const char *written)
{
    const char *first = strpbrk(file->unicode, "\r\n");
    const char *ending = !first || *first == '\n' ? "\n" : first[1] == '\n' ? "\r\n" : "\r";
    text out = {0};
    for (const char *c = written; *c; c++)
        put_span(&out, *c == '\n' ? ending : c, *c == '\n' ? strlen(ending) : 1);
    return store_take(memory, text_take(&out));
}

/* Returns how many there are. */
static int in_bytes(replacement *out, editor *e)
{
    int count = 0;
    if (e->count > 0)
        qsort(e->edits, (size_t)e->count, sizeof *e->edits, by_place);
    for (const edit *change = e->edits; change < e->edits + e->count; change++) {
        const size_t length = (size_t)(change->at.to - change->at.from);
        if ((change > e->edits && by_place(change - 1, change) == 0) ||
            (strlen(change->written) == length &&
             strncmp(change->written, e->file->text + change->at.from, length) == 0))
            continue;
        replacement *made = &out[count++];
        *made = (replacement){byte_offset(e->file, change->at.from),
                              byte_offset(e->file, change->at.to)};
        char *bytes =
            encoded(&made->length, e->file, with_line_ends(e->memory, e->file, change->written));
        made->bytes = store_span(e->memory, bytes ? bytes : "", made->length);
        free(bytes);
    }
    return count;
}

static rkpar_status compare_entries(const rkpar_method *before, const rkpar_method *after,
                                    const rkpar_tableau *mended, rkpar_error *error)
{
    const rkpar_tableau *read = after ? after->tableau : NULL;
    if (!read || read->shape.kind != mended->shape.kind ||
        read->shape.kick_first != mended->shape.kick_first || read->stages != mended->stages ||
        entry_count(read->shape) != entry_count(mended->shape))
        return FAIL(error, RKPAR_FAILED,
                    "the mending of %s cannot be written as changes to its numbers; "
                    "without --diff, rkpar repair writes the mended tableau as JSON",
                    before->name);
    for (int i = 0; i < entry_count(read->shape); i++) {
        const bool is_left_out = !whole_method(after)->inner->numbers[i] && read->texts[i];
        if (is_left_out || strcmp(entry_text(read, i), entry_text(mended, i)) == 0 ||
            agree(entry_text(read, i), entry_text(mended, i)))
            continue;
        char *name = entry_name(read->shape, i);
        set_message(
            error,
            "%s of %s should be %s, and no change to what is written for it gives that alone; "
            "change it by hand, or let rkpar repair write JSON, without --diff",
            name, before->name, excerpt_of(entry_text(mended, i)).chars);
        free(name);
        return RKPAR_FAILED;
    }
    return RKPAR_OK;
}

static rkpar_status read_again(rkpar_file **again, const rkpar_file *file,
                               const replacement *changes, int count, rkpar_error *error)
{
    const document *contents = &file->contents;
    rkpar_read_options options = file->options;
    text patched = {0};
    size_t at = 0;
    for (const replacement *change = changes; change < changes + count; at = change++->to) {
        put_span(&patched, contents->bytes + at, change->from - at);
        put_span(&patched, change->bytes, change->length);
        options.last_line +=
            options.last_line > 0 && change->from == change->to && change->length > 4;
    }
    put_span(&patched, contents->bytes + at, contents->byte_count - at);
    const rkpar_status status =
        rkpar_file_read(again, patched.chars, patched.length, &options, error);
    free(patched.chars);
    return status == RKPAR_OK ? status : RKPAR_FAILED;
}

/* In quotes if it must be; a tab ends a name that has spaces. */
static void put_heading(text *out, const char *sign, const char *path)
{
    bool plain = true;
    for (const char *c = path; *c; c++)
        plain &= (unsigned char)*c >= ' ' && *c != '"' && *c != '\\';
    putf(out, "%s %s", sign, plain ? "" : "\"");
    for (const char *c = path; *c; c++)
        if ((unsigned char)*c < ' ' || *c == '"' || *c == '\\')
            putf(out, "\\%03o", (unsigned)*c);
        else
            put_span(out, c, 1);
    put(out, !plain ? "\"\n" : strchr(path, ' ') ? "\t\n" : "\n");
}

rkpar_status rkpar_file_diff(char **diff, size_t *length, const rkpar_file *file,
                             const rkpar_method *const *chosen, const rkpar_tableau *const *mended,
                             int count, rkpar_error *error)
{
    AS_GUEST;
    *diff = NULL;
    *length = 0;
    for (int i = 0; i < count; i++)
        if (!file->contents.text || whole_method(chosen[i])->file != file || !chosen[i]->tableau ||
            !mended[i]->texts ||
            entry_count(mended[i]->shape) != entry_count(chosen[i]->tableau->shape))
            return FAIL(error, RKPAR_INVALID,
                        "a diff needs a method that was read from a file, and a mended copy of it");
    store memory = {0};
    editor e = {&memory, &file->contents, 0, NO_ITEMS(&memory)};
    for (int i = 0; i < count; i++)
        plan_edits(&e, whole_method(chosen[i])->inner, mended[i]);
    replacement *changes = store_room(&memory, e.count, sizeof *changes);
    const int change_count = in_bytes(changes, &e);
    rkpar_file *again = NULL;
    rkpar_status status =
        count > 0 ? read_again(&again, file, changes, change_count, error) : RKPAR_OK;
    for (int i = 0; i < count && status == RKPAR_OK; i++) {
        const file_method *whole = whole_method(chosen[i]);
        const rkpar_method *after = rkpar_file_method(again, whole->index);
        /* Mended, further weights may turn out to repeat the others, and so be no variant. */
        if (after && whole->variant > 0 &&
            after->variant_count != rkpar_file_method(file, whole->index)->variant_count)
            continue;
        status = compare_entries(
            chosen[i], after && whole->variant > 0 ? after->variants[whole->variant - 1] : after,
            mended[i], error);
    }
    text out = {0};
    if (status == RKPAR_OK && change_count > 0) {
        put_heading(&out, "---", file->path ? file->path : "-");
        put_heading(&out, "+++", file->path ? file->path : "-");
        put_hunks(&out, file->contents.bytes, file->contents.byte_count, changes, change_count);
    }
    *length = out.length;
    *diff = status == RKPAR_OK ? text_take(&out) : NULL;
    rkpar_file_free(again);
    store_clear(&memory);
    return status;
}
