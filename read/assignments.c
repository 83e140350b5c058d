/* Lists of assignments: which statements are entries, and what becomes of the others. */
#include <json-c/json.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "number/expression.h"
#include "read/listing.h"
#include "read/statements.h"

enum { LONGEST_NAME = 63, FAR_INDEX = 100000 };

/* A name and its indices. */
typedef struct {
    char name[LONGEST_NAME + 1];
    int rank, index[2];
} reference;

typedef struct {
    listing *list;
    json_object *values;  /* of what has been assigned so far, by key_of() */
    json_object *used;    /* the names that later values mention */
    json_object *stems;   /* for names such as a21: how many there are of each stem... */
    json_object *vectors; /* ...and the stems that occur with a single digit */
    size_t substituted;   /* bytes */
    int declaration;      /* the line of the last one */
} reader;

static const char *take_index(int *index, const char *c)
{
    c += strspn(c, " ");
    if (!is_digit(*c))
        return NULL;
    for (*index = 0; is_digit(*c); c++)
        *index = *index < FAR_INDEX ? *index * 10 + (*c - '0') : FAR_INDEX;
    return c + strspn(c, " ");
}

/* Reads x, x(1), x[1,2] or x[1][2], and returns what follows; NULL if there is no such thing. */
static const char *take_reference(reference *out, const char *c)
{
    *out = (reference){0};
    if (!is_letter(*c))
        return NULL;
    for (int length = 0; is_word(*c) || *c == '\''; c++) {
        if (length == LONGEST_NAME)
            return NULL;
        out->name[length++] = *c;
    }
    for (const char *open = c + strspn(c, " "); *open == '(' || *open == '[';
         open = c + strspn(c, " ")) {
        c = open;
        do
            c = out->rank < 2 ? take_index(&out->index[out->rank++], c + 1) : NULL;
        while (c && *c == ',');
        if (!c || *c++ != (*open == '(' ? ')' : ']'))
            return NULL;
    }
    return c;
}

/* What a statement assigns to, after any words of declaration. */
static const char *take_target(reference *out, const statement *s)
{
    const char *start = reference_start(s->target, s->target + strlen(s->target));
    const char *end = s->value ? take_reference(out, start) : NULL;
    const char *declared = strstr(s->target, "::");
    for (const char *c = declared ? declared : s->target; c < start; c++)
        if (strchr("()[]", *c))
            return NULL; /* a damaged entry stands before this one */
    return end && !*end && (start == s->target || strchr(" :.>", start[-1])) ? start : NULL;
}

static char *key_of(const reference *r)
{
    return formatted("%s %d %d %d", r->name, r->rank, r->index[0], r->index[1]);
}

static int count_in(json_object *map, const char *key)
{
    return json_object_get_int(json_object_object_get(map, key));
}

static void tally(json_object *map, const char *key)
{
    json_object_object_add(map, key, json_object_new_int(count_in(map, key) + 1));
}

/* The value with earlier names replaced by theirs, as in b(1) = a(6,1) or c2 = (6 - s)/10. */
static char *substituted(reader *r, const char *value)
{
    text out = {0};
    for (const char *c = value; *c && r->substituted <= RKPAR_MAX_FILE_BYTES;) {
        reference mentioned;
        const char *end =
            c == value || !(is_word(c[-1]) || c[-1] == '.') ? take_reference(&mentioned, c) : NULL;
        char *key = end ? key_of(&mentioned) : NULL;
        const char *known =
            key ? json_object_get_string(json_object_object_get(r->values, key)) : NULL;
        free(key);
        if (!known) {
            put_span(&out, c++, 1);
            continue;
        }
        tally(r->used, mentioned.name);
        r->substituted += strlen(known);
        putf(&out, c == value && !*end ? "%s" : "(%s)", known);
        c = end;
    }
    return text_take(&out);
}

/* The length of the name without the digits that end it, as in a21 or a_2_1. */
static size_t stem_length(const char *name)
{
    size_t length = strlen(name);
    if (length == 0 || !is_digit(name[length - 1]))
        return length;
    while (is_digit(name[length - 1]) || name[length - 1] == '_')
        length--;
    return length;
}

static reference stem_of(reference flat)
{
    flat.name[stem_length(flat.name)] = '\0';
    return flat;
}

static bool is_flat(const reference *target)
{
    return target->rank == 0 && target->name[stem_length(target->name)];
}

static const char *flat_digits(const reference *flat)
{
    const char *digits = flat->name + stem_length(flat->name);
    return digits + strspn(digits, "_");
}

/* a21 is a(2,1), a101 is a(10,1) and a1110 is a(11,10); but beside b1, b10 is b(10). */
static reference unflattened(const reader *r, const reference *flat)
{
    reference entry = stem_of(*flat);
    const char *digits = flat_digits(flat);
    const char *rest = take_index(&entry.index[0], digits);
    entry.rank = 1;
    if (rest && *rest == '_' && take_index(&entry.index[1], rest + 1)) {
        entry.rank = 2;
    } else if (count_in(r->vectors, entry.name) == 0) {
        const int columns = strlen(digits) < 4 ? 10 : 100;
        entry =
            (reference){.rank = 2, .index = {entry.index[0] / columns, entry.index[0] % columns}};
        memcpy(entry.name, flat->name, stem_length(flat->name));
    }
    return entry;
}

/* Resolves every value, and counts the stems. */
static rkpar_status resolve(reader *r, statements *all, rkpar_error *error)
{
    for (int i = all->count - 2; i >= 0; i--) {
        statement *s = &all->items[i];
        if (s->value && !*s->value && s[1].line == s->line && s[1].value &&
            r->substituted <= RKPAR_MAX_FILE_BYTES) {
            replace_string(&s->value, copy_string(s[1].value));
            r->substituted += strlen(s->value);
        }
    }
    for (int i = 0; i < all->count; i++) {
        statement *s = &all->items[i];
        reference target;
        if (!take_target(&target, s))
            continue;
        replace_string(&s->value, substituted(r, s->value));
        if (r->substituted > RKPAR_MAX_FILE_BYTES)
            return FAIL(
                error, RKPAR_INVALID,
                "line %d: with its names written out, the file is past the limit of %d bytes",
                s->line, RKPAR_MAX_FILE_BYTES);
        char *key = key_of(&target);
        json_object_object_add(r->values, key, json_object_new_string(s->value));
        free(key);
        if (is_flat(&target))
            tally(r->stems, stem_of(target).name);
        if (is_flat(&target) && strlen(flat_digits(&target)) == 1)
            tally(r->vectors, stem_of(target).name);
    }
    return RKPAR_OK;
}

/* zeros(6), or the {0} of a C declaration. */
static bool makes_zeros(const char *value)
{
    return strstr(value, "zeros(") || (strchr(value, '}') && !value[strspn(value, "{}0. ")]);
}

static bool is_entry(const reader *r, const statement *s)
{
    reference target;
    if (!take_target(&target, s) || makes_zeros(s->value))
        return false;
    /* A lone name that other values mention is a constant, such as s6 for sqrt(6). */
    return target.rank > 0 || (is_flat(&target) && (count_in(r->stems, stem_of(target).name) > 1 ||
                                                    count_in(r->used, target.name) == 0));
}

static rkpar_status add_entry(reader *r, const statement *s, rkpar_error *error)
{
    reference target;
    const char *label = take_target(&target, s);
    if (target.rank == 0)
        target = unflattened(r, &target);
    return listing_add(r->list, target.name, target.rank, target.index, s->line, s->value, label,
                       error);
}

/* Whether the text begins with an array's name, followed by an index if `indexed`. */
static bool names_array(reader *r, const char *words, bool indexed)
{
    for (int i = 0; i < r->list->count; i++) {
        const size_t length = strlen(r->list->arrays[i].name);
        if (strncmp(words, r->list->arrays[i].name, length) != 0)
            continue;
        const char next = words[length + strspn(words + length, " ")];
        if (next == '(' || next == '[' || is_digit(words[length]) || (!indexed && !next))
            return true;
    }
    return false;
}

static bool is_zero_fill(const statement *s)
{
    const bool whole = !strpbrk(s->target, "([") || strchr(s->target, ':');
    return makes_zeros(s->value) ||
           (whole && *s->value && strchr("0.", *s->value) &&
            expression_check(s->value, NULL) == RKPAR_OK &&
            expression_shape(s->value).digits == 0 && !strpbrk(s->value, "/*+-"));
}

static bool is_list(const char *value)
{
    const size_t length = strlen(value);
    return length > 0 && (strchr("[{", *value) || strchr("[{", value[length - 1]) ||
                          (*value == '(' && (value[1] == '/' || strchr(value, ','))));
}

/* Such as "double a[6][6]", after which the line names more arrays. */
static bool is_declaration(const statement *s)
{
    const char *end = s->target + strlen(s->target);
    const char *name = reference_start(s->target, end);
    return !s->value && name > s->target && name < end && strchr(" :", name[-1]);
}

/* Why a statement that is no entry must not be passed over; NULL for a title or a declaration. */
static const char *objection_to(reader *r, const statement *s)
{
    static const char form[] =
        "expected NAME(I) = VALUE or NAME(I,J) = VALUE, with numbers for I and J";
    if (!s->value) {
        const char *number = s->target + strspn(s->target, "&$+-*/(. ");
        if (is_digit(*number) && (!number[strspn(number, "0123456789+-*/(). ")] ||
                                  expression_check(number, NULL) == RKPAR_OK))
            return "a number stands alone; is a line broken, or is this a decimal comma?";
        return names_array(r, s->target, true) && s->line != r->declaration ? form : NULL;
    }
    if (is_zero_fill(s))
        return NULL;
    if (is_list(s->value))
        return "a list in brackets is not read; give each entry its own assignment, or use JSON";
    if (names_array(r, s->target, false) ||
        (strpbrk(s->target, "()[]") && !strstr(s->target, "::") &&
         expression_check(s->value, NULL) == RKPAR_OK))
        return form;
    return NULL;
}

/* The report's tables are headed (n=4,p=5). */
static char *order_in_title(const statement *s)
{
    const char *order = strstr(s->target, ",p=");
    if (s->value || strncmp(s->target, "(n=", 3) != 0 || !order)
        return NULL;
    return formatted("%.*s", (int)strcspn(order + 3, ")"), order + 3);
}

static rkpar_status take_other(reader *r, const statement *s, rkpar_error *error)
{
    listing *list = r->list;
    reference target;
    const bool named = take_target(&target, s);
    if (named && strcmp(target.name, "embedded_order") == 0)
        return listing_claim(&list->embedded_order, s->value, s->line, error);
    char *order =
        named && strcmp(target.name, "order") == 0 ? copy_string(s->value) : order_in_title(s);
    char *whole = s->value ? formatted("%s = %s", s->target, s->value) : copy_string(s->target);
    const char *objection = order ? NULL : objection_to(r, s);
    rkpar_status status = RKPAR_OK;
    if (is_declaration(s))
        r->declaration = s->line;
    if (order)
        status = listing_claim(&list->order, order, s->line, error);
    else if (objection)
        status = FAIL(error, RKPAR_INVALID, "line %d: cannot read '%s': %s", s->line,
                      excerpt_of(whole).chars, objection);
    else if (!named || count_in(r->used, target.name) == 0)
        listing_pass_over(list, whole, s->line);
    free(order);
    free(whole);
    return status;
}

rkpar_status list_assignments(listing *list, char *contents, rkpar_error *error)
{
    reader r = {list, json_object_new_object(), json_object_new_object(), json_object_new_object(),
                json_object_new_object()};
    statements all = {0};
    rkpar_status status = split_statements(&all, contents, error);
    if (status == RKPAR_OK)
        status = resolve(&r, &all, error);
    for (int i = 0; i < all.count && status == RKPAR_OK; i++)
        if (is_entry(&r, &all.items[i]))
            status = add_entry(&r, &all.items[i], error);
    /* Only now are the arrays known, by which a damaged entry is told from a title. */
    for (int i = 0; i < all.count && status == RKPAR_OK; i++)
        if (!is_entry(&r, &all.items[i]))
            status = take_other(&r, &all.items[i], error);
    statements_clear(&all);
    json_object_put(r.values);
    json_object_put(r.used);
    json_object_put(r.stems);
    json_object_put(r.vectors);
    return status;
}
