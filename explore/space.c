#include "explore/space.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "number/algebraic.h"
#include "number/expression.h"
#include "number/round.h"

enum { LONGEST_DECIMAL = 20 };

static const double widest_range = 1e100;

static axis axis_new(int key, const char *low, const char *high, int count)
{
    axis a = {.key = key, .count = count};
    (void)snprintf(a.low_text, sizeof a.low_text, "%s", low);
    (void)snprintf(a.high_text, sizeof a.high_text, "%s", high);
    arith *k = arith_interval(512);
    a.low = approximate(k, expression_value(k, low));
    a.high = approximate(k, expression_value(k, high));
    arith_free(k);
    return a;
}

static void add_axis(variant *v, axis a)
{
    v->axes[v->axis_count++] = a;
    v->chosen.values[a.key] = copy_string(a.low_text);
}

/* Cuts the text at the first `mark`, and returns what follows; NULL if there is none. */
static char *cut(char *start, char mark)
{
    char *found = start ? strchr(start, mark) : NULL;
    if (found)
        *found++ = '\0';
    return found;
}

static rkpar_status parse_range(variant *v, char *range, rkpar_error *error)
{
    const family *kind = v->chosen.family;
    for (char *c = range; *c; c++)
        *c = lower_case(*c);
    char *low = cut(range, '=');
    char *high = cut(low, ':');
    const char *count = cut(high, ':');
    int key;
    if (!count)
        return FAIL(error, RKPAR_INVALID, "write it as KEY=LO:HI:N, such as m1=0:1:101");
    if (find_key(&key, kind, range, error))
        return RKPAR_INVALID;
    if (!kind->keys[key].low)
        return FAIL(error, RKPAR_INVALID, "%s takes no number; without a grid, it is ranked",
                    range);
    if (v->chosen.values[key])
        return FAIL(error, RKPAR_INVALID, "%s already has a value or a range", range);
    if (strlen(low) >= sizeof v->axes->low_text || strlen(high) >= sizeof v->axes->high_text)
        return FAIL(error, RKPAR_INVALID, "an end is longer than 63 characters, the limit");
    if (expression_check(low, error) || expression_check(high, error))
        return RKPAR_INVALID;
    const long points = count[strspn(count, "0123456789")] ? 0 : strtol(count, NULL, 10);
    if (points < 2 || points > RKPAR_MAX_GRID_POINTS / point_count(v))
        return FAIL(error, RKPAR_INVALID,
                    "N must be a whole number from 2 up, and the limit is %d points in all",
                    RKPAR_MAX_GRID_POINTS);
    add_axis(v, axis_new(key, low, high, (int)points));
    const axis *a = &v->axes[v->axis_count - 1];
    if (!(-widest_range <= a->low && a->low < a->high && a->high <= widest_range))
        return FAIL(error, RKPAR_INVALID, "LO must be below HI, and both within 1e100");
    return RKPAR_OK;
}

static void find_settings(variant *v)
{
    arith *k = arith_double();
    v->set = scheme_settings(k, &v->chosen);
    arith_free(k);
}

rkpar_status variant_parse(variant *out, const char *name, const char *const *ranges,
                           rkpar_error *error)
{
    *out = (variant){0};
    rkpar_status status = scheme_parse(&out->chosen, name, error);
    if (status != RKPAR_OK)
        return status;
    for (int i = 0; i < MAX_AXES && status == RKPAR_OK; i++) {
        char *range = copy_string(ranges[i]);
        rkpar_error cause;
        if (range && parse_range(out, range, &cause))
            status = FAIL(error, RKPAR_INVALID, "the grid '%s': %s", excerpt_of(ranges[i]).chars,
                          cause.message);
        free(range);
    }
    bool used[MAX_KEYS];
    if (status == RKPAR_OK)
        status = used_keys(used, &out->chosen, error);
    if (status == RKPAR_OK)
        find_settings(out);
    else
        scheme_clear(&out->chosen);
    return status;
}

typedef struct {
    variants list;
    bool continuous;
} enumeration;

static void choose_from(enumeration *e, const variant *so_far, int key);

static void choose_value(enumeration *e, const variant *so_far, int key, const char *value)
{
    const family_key *about = &so_far->chosen.family->keys[key];
    variant next = *so_far;
    next.chosen = scheme_copy(&so_far->chosen);
    if (value)
        next.chosen.values[key] = copy_string(value);
    else
        add_axis(&next, axis_new(key, about->low, about->high, 0));
    choose_from(e, &next, key + 1);
    scheme_clear(&next.chosen);
}

static void choose_permutation(enumeration *e, const variant *so_far, int key, char *nodes)
{
    const size_t length = strlen(nodes);
    const int count = so_far->chosen.family->radau_nodes;
    if (length == (size_t)count)
        choose_value(e, so_far, key, nodes);
    for (int node = '1'; node <= '0' + count; node++)
        if (!strchr(nodes, node)) {
            nodes[length] = (char)node;
            choose_permutation(e, so_far, key, nodes);
            nodes[length] = '\0';
        }
}

static void choose_from(enumeration *e, const variant *so_far, int key)
{
    bool used[MAX_KEYS];
    if (used_keys(used, &so_far->chosen, NULL) != RKPAR_OK)
        return;
    if (key == key_count(so_far->chosen.family)) {
        e->list.items = grow(e->list.items, e->list.count, sizeof *so_far);
        variant *made = &e->list.items[e->list.count++];
        *made = *so_far;
        made->chosen = scheme_copy(&so_far->chosen);
        find_settings(made);
        return;
    }
    const family_key *about = &so_far->chosen.family->keys[key];
    const bool open = !so_far->chosen.values[key];
    const bool varies = open && used[key];
    /* A special case is a word that plays no part until it is given. */
    const bool special = open && e->continuous && !about->fallback;
    if (varies && about->permutation)
        choose_permutation(e, so_far, key, (char[MAX_RADAU_NODES + 1]){0});
    else if (varies && e->continuous && about->low && so_far->axis_count < MAX_AXES)
        choose_value(e, so_far, key, NULL);
    else if (!varies || !about->words[0])
        choose_from(e, so_far, key + 1);
    for (int i = 0; (varies || special) && about->words[i]; i++)
        choose_value(e, so_far, key, about->words[i]);
}

variants variants_of(const variant *base, bool continuous)
{
    enumeration e = {.continuous = continuous};
    choose_from(&e, base, 0);
    return e.list;
}

void variants_clear(variants *list)
{
    for (int i = 0; i < list->count; i++)
        scheme_clear(&list->items[i].chosen);
    free(list->items);
}

char *axis_text(const axis *a, long i)
{
    char *formula = formatted("((%s)*%ld+(%s)*%ld)/%d", a->low_text, a->count - 1 - i, a->high_text,
                              i, a->count - 1);
    arith *k = arith_exact();
    const num value = expression_value(k, formula);
    char *shorter = decimal(k, value, LONGEST_DECIMAL, STYLE_SHORT);
    if (compare(k, expression_value(k, shorter), value) != 0)
        replace_string(&shorter, closed_form(k, value));
    if (shorter && arith_ok(k))
        replace_string(&formula, shorter);
    else
        free(shorter);
    arith_free(k);
    return formula;
}

void grid_point(double *x, const variant *v, long point)
{
    for (int i = 0; i < v->axis_count; i++)
        x[i] = axis_at(&v->axes[i], step_along(v, i, point));
}

char *variant_name(const variant *v, char **values)
{
    scheme named = scheme_copy(&v->chosen);
    for (int i = 0; i < v->axis_count; i++)
        replace_string(&named.values[v->axes[i].key], values[i]);
    char *name = scheme_name(&named);
    scheme_clear(&named);
    return name;
}
