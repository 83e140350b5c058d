/* A mending as a patch to the user's own file. */
#include <stdlib.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "read/edits.h"
#include "verify/verify.h"

enum { MOST_TRIALS = 6 };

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

/* The first entry that is not the mended one, or -1. */
static int first_difference(const rkpar_method *after, const rkpar_tableau *mended, bool swapped)
{
    const rkpar_tableau *read = after->tableau;
    for (int i = 0; i < entry_count(read->shape); i++) {
        const place at = place_of(read->shape, i);
        const bool swaps = swapped && at.part <= RKPAR_BPHAT && read->has[at.part | RKPAR_BHAT];
        const char *wanted = entry_text(
            mended,
            swaps ? index_of(read->shape, (rkpar_part)(at.part ^ RKPAR_BHAT), at.row, 0) : i);
        const value *number = whole_method(after)->inner->numbers[i];
        if ((number || !read->texts[i]) && strcmp(entry_text(read, i), wanted) != 0 &&
            !agree(entry_text(read, i), wanted, number ? number->formula : NULL))
            return i;
    }
    return -1;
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
    const int i = first_difference(after, mended, false);
    /* Where the orders tell the main weights, a mistake may have made the others seem so. */
    if (i < 0 || first_difference(after, mended, true) < 0)
        return RKPAR_OK;
    char *name = entry_name(read->shape, i);
    set_message(error,
                "%s of %s should be %s, and no change to what is written for it gives that alone; "
                "change it by hand, or let rkpar repair write JSON, without --diff",
                name, before->name, excerpt_of(entry_text(mended, i)).chars);
    free(name);
    return RKPAR_FAILED;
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

/* What has become of the method in the patched file; NULL if that is not clear. */
static const rkpar_method *counterpart(const rkpar_file *again, const file_method *whole)
{
    const rkpar_method *after = again ? rkpar_file_method(again, whole->index) : NULL;
    if (!after || whole->variant == 0)
        return after;
    return after->variant_count == rkpar_file_method(whole->file, whole->index)->variant_count
               ? after->variants[whole->variant - 1]
               : NULL;
}

/* Whether these edits alone make the method pass, with the orders of the mended one. */
static bool suffices(editor *e, const file_method *whole, const rkpar_tableau *mended)
{
    replacement *changes = store_room(e->memory, e->count, sizeof *changes);
    rkpar_file *again = NULL;
    rkpar_verification *reports[2] = {NULL, NULL};
    (void)read_again(&again, whole->file, changes, in_bytes(changes, e), NULL);
    const rkpar_method *after = counterpart(again, whole);
    bool passes = after && after->tableau &&
                  rkpar_verify_in_short(&reports[0], after->tableau, NULL, NULL) == RKPAR_OK &&
                  find_orders(&reports[1], mended, NULL) == RKPAR_OK;
    for (int part = 0; passes && part < RKPAR_WEIGHT_VECTORS; part++)
        passes = reports[0]->order[part] >= reports[1]->order[part];
    rkpar_verification_free(reports[0]);
    rkpar_verification_free(reports[1]);
    rkpar_file_free(again);
    return passes;
}

/* One wrong literal spoils every entry that is worked out from it: b, the last row and b - e, say.
 * A mending knows nothing of that and may change others to suit, so that literal is tried alone. */
static bool plan_lone_edit(editor *e, const file_method *whole, const rkpar_tableau *mended)
{
    for (int i = 0, trials = 0; i < entry_count(mended->shape) && trials < MOST_TRIALS; i++) {
        editor trial = {e->memory, e->file, 0, NO_ITEMS(e->memory)};
        if (!plan_shared_edit(&trial, whole->inner, mended, i))
            continue;
        trials++;
        if (!suffices(&trial, whole, mended))
            continue;
        for (int k = 0; k < trial.count; k++)
            APPEND(e->memory, e->edits, e->count, trial.edits[k]);
        return true;
    }
    return false;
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
    bool *is_done = store_room(&memory, count, sizeof *is_done);
    for (int i = 0; i < count; i++) {
        is_done[i] = plan_lone_edit(&e, whole_method(chosen[i]), mended[i]);
        if (!is_done[i])
            plan_edits(&e, whole_method(chosen[i])->inner, mended[i]);
    }
    replacement *changes = store_room(&memory, e.count, sizeof *changes);
    const int change_count = in_bytes(changes, &e);
    rkpar_file *again = NULL;
    rkpar_status status =
        count > 0 ? read_again(&again, file, changes, change_count, error) : RKPAR_OK;
    for (int i = 0; i < count && status == RKPAR_OK; i++) {
        const file_method *whole = whole_method(chosen[i]);
        const rkpar_method *after = counterpart(again, whole);
        /* Mended, further weights may turn out to repeat the others, and so be no variant. */
        if (!is_done[i] && (after || !rkpar_file_method(again, whole->index)))
            status = compare_entries(chosen[i], after, mended[i], error);
        /* Or they may be the embedded weights again, as they were before the mistake. */
        if (status != RKPAR_OK && whole->variant > 0)
            status =
                compare_entries(chosen[i], rkpar_file_method(again, whole->index), mended[i], NULL);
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
