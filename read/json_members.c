/* json-c parses each member on its own, since of a whole object it would keep neither the lines nor
 * a repeated key. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "read/json.h"

enum { MAX_VALUES = 1000000, MAX_NESTING = 32 };

typedef struct {
    json_members *members;
    const char *start, *at, *end; /* in the text with its numbers quoted */
    int line;
    json_tokener *tokener;
    int *quoted; /* the offsets there of the numbers */
    int quoted_count, passed;
} reader;

static size_t string_length(const char *quote)
{
    const char *c = quote + 1;
    while (*c && *c != *quote)
        c += c[0] == '\\' && c[1] ? 2 : 1;
    return (size_t)(c - quote) + (*c != '\0');
}

/* Makes strings of bare numbers: json-c would clamp a long integer. NULL past MAX_VALUES. */
static char *quote_numbers(reader *r, const char *c)
{
    text out = {0};
    long values = 0;
    while (*c && values <= MAX_VALUES) {
        const bool number = is_digit(*c) || *c == '-' || *c == '+' || *c == '.';
        size_t length = 1;
        if (number) {
            length = strcspn(c, ",:[]{}\"\\\n \t");
            r->quoted = grow(r->quoted, r->quoted_count, sizeof *r->quoted);
            r->quoted[r->quoted_count++] = (int)out.length;
        } else if (*c == '"') {
            length = string_length(c);
        } else if (*c == '/' && c[1] == '/') {
            length = strcspn(c, "\n");
        }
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

/* Where the strings from `c` on stood before the numbers were quoted. */
static void locate_strings(reader *r, json_member *member, const char *c)
{
    for (; c < r->at; c++) {
        if (c[0] == '/' && c[1] == '/')
            c += strcspn(c, "\n") - 1;
        if (*c != '"' && *c != '\'')
            continue;
        const int offset = (int)(c - r->start);
        while (r->passed < r->quoted_count && r->quoted[r->passed] < offset)
            r->passed++;
        const bool bare = r->passed < r->quoted_count && r->quoted[r->passed] == offset;
        const int from = offset - 2 * r->passed + !bare;
        const int length = (int)string_length(c);
        member->strings = grow(member->strings, member->string_count, sizeof *member->strings);
        member->strings[member->string_count++] = (span){from, from + length - 2};
        c += length - 1;
    }
}

static rkpar_status read_member(reader *r, rkpar_error *error)
{
    json_object *key = NULL;
    rkpar_status status = next_value(r, &key, error);
    if (status == RKPAR_OK && (!json_object_is_type(key, json_type_string) || !take(r, ':')))
        status = malformed(r, "expected a key in quotes and a colon", error);
    json_member member = {.line = r->line};
    const char *start = r->at;
    if (status == RKPAR_OK)
        status = next_value(r, &member.value, error);
    if (status == RKPAR_OK) {
        member.key = copy_string(json_object_get_string(key));
        locate_strings(r, &member, start);
        json_members *all = r->members;
        all->items = grow(all->items, all->count, sizeof *all->items);
        all->items[all->count++] = member;
    }
    json_object_put(key);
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

rkpar_status parse_members(json_members *members, const char *contents, rkpar_error *error)
{
    reader r = {.members = members, .line = 1};
    char *quoted = quote_numbers(&r, contents);
    rkpar_status status = RKPAR_OK;
    if (quoted) {
        r.start = r.at = quoted;
        r.end = quoted + strlen(quoted);
        r.tokener = json_tokener_new_ex(MAX_NESTING);
        status = read_object(&r, error);
        json_tokener_free(r.tokener);
    } else {
        status = FAIL(error, RKPAR_INVALID, "more than %d JSON values, the limit", MAX_VALUES);
    }
    free(r.quoted);
    free(quoted);
    return status;
}

void members_clear(json_members *members)
{
    for (int i = 0; i < members->count; i++) {
        free(members->items[i].key);
        free(members->items[i].strings);
        json_object_put(members->items[i].value);
    }
    free(members->items);
    *members = (json_members){0};
}
