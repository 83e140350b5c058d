/* The JSON tableau. It is laid out here, a row a line; json-c quotes the strings. */
#include <json-c/json.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "output/sheet.h"
#include "tableau/precision.h"
#include "verify/verify.h"

static void put_string_member(text *out, const char *key, const char *value)
{
    if (!value)
        return;
    text valid = {0};
    put_utf8(&valid, value);
    json_object *string = json_object_new_string(valid.chars);
    free(valid.chars);
    putf(out, " \"%s\": %s,\n", key,
         json_object_to_json_string_ext(string, JSON_C_TO_STRING_NOSLASHESCAPE));
    json_object_put(string);
}

static void put_vector(text *out, const char *const *entries, int count)
{
    put(out, "[");
    for (int i = 0; i < count; i++)
        putf(out, "%s\"%s\"", i > 0 ? ", " : "", entries[i]);
    put(out, "]");
}

static void put_part(text *out, layout shape, rkpar_part part, const char *const *entries)
{
    putf(out, " \"%s\": ", rkpar_part_name(part));
    if (!is_matrix(part)) {
        put_vector(out, entries + index_of(shape, part, 0, 0), part_rows(shape, part));
        return;
    }
    put(out, "[");
    for (int i = 0; i < part_rows(shape, part); i++) {
        put(out, i > 0 ? ",\n  " : "\n  ");
        put_vector(out, entries + index_of(shape, part, i, 0), part_columns(shape, part, i));
    }
    put(out, "]");
}

/* `about` gives all but the numbers. */
static void put_tableau(text *out, const rkpar_tableau *about,
                        const rkpar_stability_report *stability, const char *const *entries)
{
    const layout shape = about->shape;
    put(out, "{\n");
    put_string_member(out, "name", about->name);
    put_string_member(out, "kind", shape.kind == RKPAR_RKN ? NULL : rkpar_kind_name(shape.kind));
    put_string_member(out, "source", about->credit);
    if (about->order > 0)
        putf(out, " \"order\": %d,\n", about->order);
    if (about->embedded_order > 0)
        putf(out, " \"embedded_order\": %d,\n", about->embedded_order);
    put_string_member(out, "beta", stability ? stability->beta : NULL);
    if (stability && stability->doubtful)
        put(out, " \"beta_doubtful\": true,\n");
    if (shape.kind == RKPAR_SPLITTING)
        put_string_member(out, "first", shape.kick_first ? "kick" : "drift");
    const sheet parts = {.source = about};
    FOR_EACH_PART (part, &parts) {
        put_part(out, shape, part, entries);
        put(out, next_part(&parts, part) == NO_PART ? "\n}\n" : ",\n");
    }
}

static rkpar_status write_json(text *out, const sheet *s, rkpar_error *error)
{
    (void)error;
    rkpar_tableau about = *s->source;
    about.order = pair_order(s->report->order, false);
    about.embedded_order = pair_order(s->report->order, true);
    const char **entries = allocate(entry_count(s->shape), sizeof *entries);
    for (int i = 0; i < entry_count(s->shape); i++)
        entries[i] = best_text(s, i);
    put_tableau(out, &about, s->stability, entries);
    free(entries);
    return RKPAR_OK;
}

rkpar_status rkpar_write_verbatim(char **contents, const rkpar_tableau *source, rkpar_error *error)
{
    AS_GUEST;
    *contents = NULL;
    if (is_computed(source))
        return FAIL(error, RKPAR_INVALID, "a scheme has no written entries; use rkpar_write()");
    const char **entries = allocate(entry_count(source->shape), sizeof *entries);
    for (int i = 0; i < entry_count(source->shape); i++)
        entries[i] = entry_text(source, i);
    text out = {0};
    put_tableau(&out, source, NULL, entries);
    free(entries);
    *contents = text_take(&out);
    return RKPAR_OK;
}

const format json_format = {"json", TEXT_TYPES, false, STYLE_SCIENTIFIC, write_json};
