/* The JSON form. json-c parses each member on its own, since of a whole object it would keep
 * neither the lines nor a repeated key. */
#include <json-c/json.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "read/listing.h"
#include "read/roles.h"

enum { MAX_VALUES = 1000000, MAX_NESTING = 32 };

typedef struct {
    listing *list;
    const char *names;
    const char *at, *end;
    int line;
    json_tokener *tokener;
    json_object *seen; /* the members that count, by key */
    int stages;        /* from the first array, or -1 */
} reader;

static size_t string_length(const char *quote)
{
    const char *c = quote + 1;
    while (*c && *c != *quote)
        c += c[0] == '\\' && c[1] ? 2 : 1;
    return (size_t)(c - quote) + (*c != '\0');
}

/* Makes strings of bare numbers: json-c would clamp a long integer. NULL past MAX_VALUES. */
static char *quote_numbers(const char *c)
{
    text out = {0};
    long values = 0;
    while (*c && values <= MAX_VALUES) {
        const bool number = is_digit(*c) || *c == '-' || *c == '+' || *c == '.';
        size_t length = 1;
        if (number)
            length = strcspn(c, ",:[]{}\"\\\n \t");
        else if (*c == '"')
            length = string_length(c);
        values += *c == ',' || *c == '[' || *c == '{';
        put_span(&out, "\"", number);
        put_span(&out, c, length);
        put_span(&out, "\"", number);
        c += length;
    }
    if (values > MAX_VALUES)
        replace_string(&out.chars, NULL);
    return out.chars;
}

static void advance(reader *r, size_t length)
{
    for (; length > 0 && r->at < r->end; length--)
        r->line += *r->at++ == '\n';
}

static bool take(reader *r, char mark)
{
    advance(r, strspn(r->at, " \t\n"));
    if (*r->at != mark)
        return false;
    advance(r, 1);
    return true;
}

static rkpar_status malformed(const reader *r, const char *cause, rkpar_error *error)
{
    return FAIL(error, RKPAR_INVALID, "line %d: this is not valid JSON: %s", r->line,
                *r->at ? cause : "it ends too soon");
}

static rkpar_status next_value(reader *r, json_object **value, rkpar_error *error)
{
    json_tokener_reset(r->tokener);
    *value = json_tokener_parse_ex(r->tokener, r->at, (int)(r->end - r->at) + 1);
    const enum json_tokener_error trouble = json_tokener_get_error(r->tokener);
    advance(r, json_tokener_get_parse_end(r->tokener));
    if (trouble == json_tokener_error_depth)
        return FAIL(error, RKPAR_INVALID, "line %d: nested more than %d deep, the limit", r->line,
                    MAX_NESTING);
    return trouble == json_tokener_success ? RKPAR_OK
                                           : malformed(r, json_tokener_error_desc(trouble), error);
}

/* NULL for another type, or a string with a zero in it. */
static const char *string_of(json_object *value)
{
    if (!json_object_is_type(value, json_type_string))
        return NULL;
    const char *string = json_object_get_string(value);
    return strlen(string) == (size_t)json_object_get_string_len(value) ? string : NULL;
}

static int length_of(json_object *value)
{
    return json_object_is_type(value, json_type_array) ? (int)json_object_array_length(value) : -1;
}

/* A vector, or with `i` >= 0 a row. */
static rkpar_status add_numbers(reader *r, const char *key, json_object *numbers, int i, int line,
                                rkpar_error *error)
{
    rkpar_status status = RKPAR_OK;
    for (int j = 0; j < length_of(numbers) && status == RKPAR_OK; j++) {
        json_object *item = json_object_array_get_idx(numbers, (size_t)j);
        const int index[] = {i < 0 ? j : i, i < 0 ? 0 : j};
        const char *value = string_of(item) ? string_of(item) : json_object_to_json_string(item);
        status = listing_add(r->list, key, i < 0 ? 1 : 2, index, line, value, NULL, error);
    }
    return status;
}

/* The line on which row i starts, in the matrix whose text is at `c`. */
static int line_of_row(const char *c, int line, int i)
{
    for (int brackets = 0; *c && (*c != '[' || brackets++ <= i); c++)
        line += *c == '\n';
    return line;
}

static rkpar_status add_array(reader *r, const char *key, json_object *value, const reader *start,
                              rkpar_error *error)
{
    const int length = length_of(value);
    if (length <= 0)
        return FAIL(error, RKPAR_INVALID, "line %d: %s must be a list with an entry for each stage",
                    start->line, excerpt_of(key).chars);
    if (length > RKPAR_MAX_STAGES)
        return FAIL(error, RKPAR_INVALID, "line %d: more than %d stages, the limit", start->line,
                    RKPAR_MAX_STAGES);
    if (r->stages >= 0 && length != r->stages)
        return FAIL(error, RKPAR_INVALID,
                    "line %d: %s has length %d, but what comes before it has %d stages; "
                    "every list needs an entry for each stage, zeros too",
                    start->line, excerpt_of(key).chars, length, r->stages);
    r->stages = length;
    if (length_of(json_object_array_get_idx(value, 0)) < 0)
        return add_numbers(r, key, value, -1, start->line, error);
    rkpar_status status = RKPAR_OK;
    for (int i = 0; i < length && status == RKPAR_OK; i++) {
        json_object *numbers = json_object_array_get_idx(value, (size_t)i);
        const int line = line_of_row(start->at, start->line, i);
        if (length_of(numbers) < i || length_of(numbers) > length)
            return FAIL(error, RKPAR_INVALID, "line %d: row %d of %s must be a list of length %d",
                        line, i, excerpt_of(key).chars, i);
        status = add_numbers(r, key, numbers, i, line, error);
    }
    return status;
}

static bool is_array_key(const reader *r, const char *key)
{
    for (rkpar_part part = RKPAR_B; part <= RKPAR_A; part++)
        if (strcmp(key, rkpar_part_name(part)) == 0)
            return true;
    return names_mention(r->names, key);
}

static rkpar_status use_member(reader *r, const char *key, json_object *value, const reader *start,
                               rkpar_error *error)
{
    listing *list = r->list;
    int *claim = strcmp(key, "order") == 0            ? &list->order
                 : strcmp(key, "embedded_order") == 0 ? &list->embedded_order
                                                      : NULL;
    char **words = strcmp(key, "name") == 0     ? &list->name
                   : strcmp(key, "source") == 0 ? &list->credit
                                                : NULL;
    json_object *earlier;
    if (!claim && !words && !is_array_key(r, key)) {
        if (strcmp(key, "beta") != 0) /* which rkpar writes, and computes again */
            listing_pass_over(list, key, start->line);
        return RKPAR_OK;
    }
    if (json_object_object_get_ex(r->seen, key, &earlier))
        return json_object_equal(earlier, value)
                   ? RKPAR_OK
                   : FAIL(error, RKPAR_INVALID,
                          "line %d: %s is given twice, with different values; remove one",
                          start->line, excerpt_of(key).chars);
    json_object_object_add(r->seen, key, json_object_get(value));
    if (!value) /* null */
        return RKPAR_OK;
    if (claim)
        return listing_claim(claim, json_object_get_string(value), start->line, error);
    if (words) {
        *words = *json_object_get_string(value) ? copy_string(json_object_get_string(value)) : NULL;
        return RKPAR_OK;
    }
    return add_array(r, key, value, start, error);
}

static rkpar_status read_member(reader *r, rkpar_error *error)
{
    json_object *key = NULL;
    json_object *value = NULL;
    rkpar_status status = next_value(r, &key, error);
    if (status == RKPAR_OK && (!string_of(key) || !take(r, ':')))
        status = malformed(r, "expected a key in quotes and a colon", error);
    const reader start = *r;
    if (status == RKPAR_OK)
        status = next_value(r, &value, error);
    if (status == RKPAR_OK)
        status = use_member(r, json_object_get_string(key), value, &start, error);
    json_object_put(key);
    json_object_put(value);
    return status;
}

static rkpar_status read_object(reader *r, rkpar_error *error)
{
    if (!take(r, '{'))
        return FAIL(error, RKPAR_INVALID,
                    "line %d: a JSON tableau is one object, with the keys c, a, b and bp", r->line);
    for (bool more = true; !take(r, '}'); more = take(r, ',')) {
        const rkpar_status status =
            more ? read_member(r, error)
                 : malformed(r, "expected a comma or a closing brace", error);
        if (status != RKPAR_OK)
            return status;
    }
    return take(r, '\0') ? RKPAR_OK : malformed(r, "there is more after the closing brace", error);
}

rkpar_status list_json(listing *list, const char *contents, const char *names, rkpar_error *error)
{
    char *quoted = quote_numbers(contents);
    if (!quoted)
        return FAIL(error, RKPAR_INVALID, "more than %d JSON values, the limit", MAX_VALUES);
    reader r = {list,
                names,
                quoted,
                quoted + strlen(quoted),
                1,
                json_tokener_new_ex(MAX_NESTING),
                json_object_new_object(),
                -1};
    list->is_json = true;
    const rkpar_status status = read_object(&r, error);
    json_object_put(r.seen);
    json_tokener_free(r.tokener);
    free(quoted);
    return status;
}
