/* From the members of a JSON object to a tableau of any kind. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "number/expression.h"
#include "read/json.h"
#include "read/store.h"

enum { NAME, SOURCE, KIND, FIRST, ORDER, EMBEDDED_ORDER, FACTS, MOST_NOTED = 6 };
static const char *const fact_keys[FACTS] = {"name",  "source", "kind",
                                             "first", "order",  "embedded_order"};

typedef struct {
    const char *contents;
    const json_member *facts[FACTS], *parts[PART_COUNT];
    int roles[PART_COUNT];
    text used, passed_over;
    int passed_over_count;
    rkpar_tableau *file;
    span *sites;
} reader;

static int length_of(json_object *value)
{
    return json_object_is_type(value, json_type_array) ? (int)json_object_array_length(value) : -1;
}

static int role_of(const char *key, naming *given)
{
    const int role = role_given(given, key);
    if (role != ROLE_OPEN)
        return role;
    return role_called(key) < PART_COUNT ? role_called(key) : ROLE_OPEN;
}

bool holds_tableau(const json_members *members, naming *given)
{
    for (int i = 0; i < members->count; i++)
        if (role_of(members->items[i].key, given) < ROLE_SKIP)
            return true;
    return false;
}

static void pass_over(reader *r, const json_member *member)
{
    if (r->passed_over_count++ < MOST_NOTED)
        putf(&r->passed_over, "%s'%s' (line %d)", r->passed_over.length ? ", " : "",
             excerpt_of(member->key).chars, member->line);
    else if (r->passed_over_count == MOST_NOTED + 1)
        put(&r->passed_over, ", ...");
}

static rkpar_status fill_slot(const json_member **slot, const json_member *member,
                              rkpar_error *error)
{
    if (*slot && strcmp((*slot)->key, member->key) != 0)
        return FAIL(error, RKPAR_INVALID,
                    "line %d: %s and %s have the same role; leave one out with --names NAME=skip",
                    member->line, excerpt_of((*slot)->key).chars, excerpt_of(member->key).chars);
    if (*slot && !json_object_equal((*slot)->value, member->value))
        return FAIL(error, RKPAR_INVALID,
                    "line %d: %s is given twice, with different values; remove one", member->line,
                    excerpt_of(member->key).chars);
    *slot = member;
    return RKPAR_OK;
}

static rkpar_status sort_member(reader *r, const json_member *member, naming *given,
                                rkpar_error *error)
{
    const int role = role_of(member->key, given);
    if (role == ROLE_OPEN) {
        for (int i = 0; i < FACTS; i++)
            if (strcmp(member->key, fact_keys[i]) == 0)
                return member->value ? fill_slot(&r->facts[i], member, error) : RKPAR_OK;
        /* rkpar writes these itself, and they claim nothing that it would check. */
        if (!is_among(member->key, "beta beta_doubtful read_from aliases"))
            pass_over(r, member);
        return RKPAR_OK;
    }
    if (!member->value) /* null */
        return RKPAR_OK;
    putf(&r->used, "%s %s", r->used.length ? "," : "", excerpt_of(member->key).chars);
    if (role == ROLE_SKIP) {
        put(&r->used, " skipped");
        return RKPAR_OK;
    }
    if (strcmp(member->key, role_name(role)) != 0)
        putf(&r->used, " as %s", role_name(role));
    if (length_of(member->value) <= 0)
        return FAIL(error, RKPAR_INVALID, "line %d: %s must be a list with an entry for each stage",
                    member->line, excerpt_of(member->key).chars);
    if (length_of(member->value) > RKPAR_MAX_STAGES + (role == RKPAR_DRIFT))
        return FAIL(error, RKPAR_INVALID, "line %d: more than %d stages, the limit", member->line,
                    RKPAR_MAX_STAGES);
    r->roles[part_in_role(role)] = role;
    return fill_slot(&r->parts[part_in_role(role)], member, error);
}

static const char *fact(const reader *r, int which)
{
    const char *value = r->facts[which] ? json_object_get_string(r->facts[which]->value) : "";
    return *value ? value : NULL;
}

static bool says(const reader *r, int which, const char *word)
{
    return fact(r, which) && strcmp(fact(r, which), word) == 0;
}

static rkpar_kind kind_of(const reader *r)
{
    if (r->parts[RKPAR_AP] || says(r, KIND, "rkng"))
        return RKPAR_RKNG;
    if (says(r, KIND, "splitting") ||
        (!says(r, KIND, "rk") && !r->parts[RKPAR_A] && r->parts[RKPAR_KICK]))
        return RKPAR_SPLITTING;
    return says(r, KIND, "rk") ? RKPAR_RK : RKPAR_RKN;
}

static int rows_given(const reader *r, rkpar_part part)
{
    return r->parts[part] ? length_of(r->parts[part]->value) : 0;
}

/* The length of the longest row. */
static int degree_given(const reader *r, rkpar_part part)
{
    int degree = r->parts[part] != NULL;
    for (int i = 0; i < rows_given(r, part); i++) {
        const int length = length_of(json_object_array_get_idx(r->parts[part]->value, (size_t)i));
        degree = length > degree ? length : degree;
    }
    return degree;
}

static rkpar_status splitting_shape(layout *shape, const reader *r, rkpar_error *error)
{
    if (!r->parts[RKPAR_DRIFT] || !r->parts[RKPAR_KICK])
        return FAIL(error, RKPAR_INVALID, "a splitting needs the keys first, drift and kick");
    if (!says(r, FIRST, "drift") && !says(r, FIRST, "kick"))
        return FAIL(error, RKPAR_INVALID,
                    "a splitting needs \"first\": \"drift\" or \"first\": \"kick\"");
    shape->stages = rows_given(r, RKPAR_KICK);
    shape->drifts = rows_given(r, RKPAR_DRIFT);
    shape->kick_first = says(r, FIRST, "kick");
    const int more = (shape->drifts - shape->stages) * (shape->kick_first ? -1 : 1);
    if (more == 0 || more == 1)
        return RKPAR_OK;
    return FAIL(error, RKPAR_INVALID,
                "line %d: %d drifts and %d kicks cannot take turns with a %s first",
                r->parts[RKPAR_KICK]->line, shape->drifts, shape->stages, fact(r, FIRST));
}

static rkpar_status check_needed(const reader *r, rkpar_kind kind, rkpar_error *error)
{
    if (!r->parts[RKPAR_C])
        return FAIL(error, RKPAR_INVALID,
                    "the abscissas c are missing; if they have another key, say so with --names "
                    "NAME=c");
    if (!r->parts[RKPAR_A] && rows_given(r, RKPAR_C) > 1)
        return FAIL(error, RKPAR_INVALID, "the matrix a is missing");
    if (kind == RKPAR_RKNG && !r->parts[RKPAR_AP])
        return FAIL(error, RKPAR_INVALID, "the matrix ap is missing, which the kind rkng needs");
    if (kind == RKPAR_RK && !r->parts[RKPAR_B])
        return FAIL(error, RKPAR_INVALID, "the weights b are missing");
    if (kind != RKPAR_RK && (!r->parts[RKPAR_B] || !r->parts[RKPAR_BP]))
        return FAIL(error, RKPAR_INVALID,
                    "weights are missing: an RKN method has b for y, which sum to 1/2, and bp for "
                    "y', which sum to 1; a first-order method needs \"kind\": \"rk\"");
    return RKPAR_OK;
}

static rkpar_status find_shape(layout *shape, const reader *r, rkpar_error *error)
{
    *shape = (layout){.kind = kind_of(r),
                      .stages = rows_given(r, RKPAR_C),
                      .dense_stages = rows_given(r, RKPAR_C_DENSE),
                      .b_degree = degree_given(r, RKPAR_B_DENSE),
                      .bp_degree = degree_given(r, RKPAR_BP_DENSE)};
    const rkpar_status status = shape->kind == RKPAR_SPLITTING
                                    ? splitting_shape(shape, r, error)
                                    : check_needed(r, shape->kind, error);
    if (status != RKPAR_OK)
        return status;
    if (shape->b_degree > RKPAR_MAX_DENSE_DEGREE || shape->bp_degree > RKPAR_MAX_DENSE_DEGREE)
        return FAIL(error, RKPAR_INVALID, "the dense output has a degree above %d, the limit",
                    RKPAR_MAX_DENSE_DEGREE);
    if (shape->stages + shape->dense_stages > RKPAR_MAX_STAGES)
        return FAIL(error, RKPAR_INVALID, "more than %d stages, the limit", RKPAR_MAX_STAGES);
    if (shape->dense_stages != rows_given(r, RKPAR_A_DENSE) ||
        (shape->dense_stages > 0 && (!has_dense(*shape) || shape->kind == RKPAR_RKNG)))
        return FAIL(error, RKPAR_INVALID,
                    "c_dense and a_dense need an entry for each further stage, and go with b_dense "
                    "or bp_dense in a method without ap");
    return RKPAR_OK;
}

static bool belongs(layout shape, rkpar_part part)
{
    if (shape.kind == RKPAR_SPLITTING)
        return part > RKPAR_AP;
    if (shape.kind == RKPAR_RK &&
        (part == RKPAR_BP || part == RKPAR_BPHAT || part == RKPAR_BP_DENSE))
        return false;
    return part_rows(shape, part) > 0;
}

static int line_in(const reader *r, int offset)
{
    int line = 1;
    for (int i = 0; i < offset && r->contents[i]; i++)
        line += r->contents[i] == '\n';
    return line;
}

/* `next` counts the member's strings. */
static rkpar_status take_entry(reader *r, place at, json_object *item, int *next,
                               rkpar_error *error)
{
    const json_member *member = r->parts[at.part];
    const bool is_string =
        json_object_is_type(item, json_type_string) &&
        strlen(json_object_get_string(item)) == (size_t)json_object_get_string_len(item);
    const char *value = is_string ? json_object_get_string(item) : json_object_to_json_string(item);
    const span site = *next < member->string_count ? member->strings[*next] : (span){0};
    ++*next;
    rkpar_error cause;
    if (expression_check(value, &cause) != RKPAR_OK) {
        const int line = is_string && site.to > 0 ? line_in(r, site.from) : member->line;
        return is_matrix(at.part)
                   ? FAIL(error, RKPAR_INVALID, "line %d: %s[%d][%d]: %s", line,
                          excerpt_of(member->key).chars, at.row, at.column, cause.message)
                   : FAIL(error, RKPAR_INVALID, "line %d: %s[%d]: %s", line,
                          excerpt_of(member->key).chars, at.row, cause.message);
    }
    if (at.column < part_columns(r->file->shape, at.part, at.row)) {
        const int index = index_of(r->file->shape, at.part, at.row, at.column);
        r->file->texts[index] = expression_plain(value);
        r->sites[index] = site;
    } else if (!expressions_equal(value, "0")) {
        return FAIL(error, RKPAR_INVALID,
                    "line %d: %s has an entry in row %d, column %d, which is not below the "
                    "diagonal: the method is implicit, and rkpar checks explicit ones",
                    line_in(r, site.from), excerpt_of(member->key).chars, at.row, at.column);
    }
    return RKPAR_OK;
}

static rkpar_status take_row(reader *r, rkpar_part part, int i, int *next, rkpar_error *error)
{
    const json_member *member = r->parts[part];
    json_object *row = json_object_array_get_idx(member->value, (size_t)i);
    if (!is_matrix(part))
        return take_entry(r, (place){part, i, 0}, row, next, error);
    const layout shape = r->file->shape;
    /* A triangle may be filled up with zeros, and a polynomial may stop early. */
    const bool polynomial = part >= RKPAR_B_DENSE;
    const int length = part_columns(shape, part, i);
    if (length_of(row) < (polynomial ? 0 : length) ||
        (!polynomial && length_of(row) > shape.stages + shape.dense_stages))
        return FAIL(error, RKPAR_INVALID, "line %d: row %d of %s must be a list of length %d",
                    *next < member->string_count ? line_in(r, member->strings[*next].from)
                                                 : member->line,
                    i, excerpt_of(member->key).chars, length);
    rkpar_status status = RKPAR_OK;
    for (int j = 0; j < length_of(row) && status == RKPAR_OK; j++)
        status = take_entry(r, (place){part, i, j}, json_object_array_get_idx(row, (size_t)j), next,
                            error);
    return status;
}

static rkpar_status take_part(reader *r, rkpar_part part, rkpar_error *error)
{
    const json_member *member = r->parts[part];
    const layout shape = r->file->shape;
    if (!belongs(shape, part))
        return FAIL(error, RKPAR_INVALID,
                    "line %d: a method of the kind %s has no %s; correct the kind, or leave it out "
                    "with --names %s=skip",
                    member->line, rkpar_kind_name(shape.kind), rkpar_part_name(part),
                    excerpt_of(member->key).chars);
    if (rows_given(r, part) != part_rows(shape, part))
        return FAIL(error, RKPAR_INVALID,
                    "line %d: %s has length %d, but there are %d stages; "
                    "every list needs an entry for each stage, zeros too",
                    member->line, excerpt_of(member->key).chars, rows_given(r, part),
                    part_rows(shape, part));
    if (is_embedded(part))
        r->file->has[part] = true;
    rkpar_status status = RKPAR_OK;
    for (int i = 0, next = 0; i < rows_given(r, part) && status == RKPAR_OK; i++)
        status = take_row(r, part, i, &next, error);
    for (int i = 0; is_difference(r->roles[part]) && i < shape.stages && status == RKPAR_OK; i++) {
        char **entry = &r->file->texts[index_of(shape, part, i, 0)];
        const char *main = entry_text(r->file, index_of(shape, main_part(part), i, 0));
        replace_string(entry, embedded_text(main, r->roles[part], *entry));
        r->sites[index_of(shape, part, i, 0)].to = 0; /* it is not this that stands there */
        status = expression_check(*entry, error);
    }
    return status;
}

rkpar_status take_claim(int *claim, const char *value, int line, rkpar_error *error)
{
    char *end;
    const long order = strtol(value, &end, 10);
    if (*end == '.')
        end += 1 + strspn(end + 1, "0");
    if (end == value || end[strspn(end, " ")] || order < 0 || order > RKPAR_MAX_ORDER)
        return FAIL(error, RKPAR_INVALID,
                    "line %d: an order must be a whole number up to %d, not '%s'", line,
                    RKPAR_MAX_ORDER, excerpt_of(value).chars);
    if (*claim != 0 && *claim != order)
        return FAIL(error, RKPAR_INVALID,
                    "line %d: order %ld is claimed here, and %d before; remove one", line, order,
                    *claim);
    *claim = (int)order;
    return RKPAR_OK;
}

static rkpar_status fill(reader *r, layout shape, rkpar_error *error)
{
    rkpar_tableau *file = r->file = source_new(shape);
    r->sites = allocate(entry_count(shape), sizeof *r->sites);
    rkpar_status status = RKPAR_OK;
    for (int part = 0; part < PART_COUNT && status == RKPAR_OK; part++)
        if (r->parts[part])
            status = take_part(r, (rkpar_part)part, error);
    for (int i = ORDER; i <= EMBEDDED_ORDER && status == RKPAR_OK; i++)
        if (r->facts[i])
            status =
                take_claim(i == ORDER ? &file->order : &file->embedded_order,
                           json_object_get_string(r->facts[i]->value), r->facts[i]->line, error);
    file->name = copy_string(fact(r, NAME));
    file->credit = copy_string(fact(r, SOURCE));
    if (r->facts[KIND] && !says(r, KIND, rkpar_kind_name(shape.kind)))
        pass_over(r, r->facts[KIND]);
    text account = {0};
    putf(&account, "JSON, indices from 0:%s", r->used.chars);
    if (r->passed_over_count > 0)
        putf(&account, "\npassed over %d unknown key%s: %s", r->passed_over_count,
             r->passed_over_count > 1 ? "s" : "", r->passed_over.chars);
    file->reading = text_take(&account);
    return status;
}

rkpar_status json_tableau(rkpar_tableau **result, span **sites, const json_members *members,
                          const char *contents, naming *given, rkpar_error *error)
{
    reader r = {.contents = contents};
    rkpar_status status = RKPAR_OK;
    for (int i = 0; i < members->count && status == RKPAR_OK; i++)
        status = sort_member(&r, &members->items[i], given, error);
    if (status == RKPAR_OK)
        status = naming_check_found(given, error);
    layout shape;
    if (status == RKPAR_OK)
        status = find_shape(&shape, &r, error);
    if (status == RKPAR_OK)
        status = fill(&r, shape, error);
    if (status == RKPAR_OK) {
        *result = r.file;
        *sites = r.sites;
    } else {
        rkpar_tableau_free(r.file);
        free(r.sites);
    }
    free(r.used.chars);
    free(r.passed_over.chars);
    return status;
}
