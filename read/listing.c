#include "read/listing.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "number/expression.h"

enum { MOST_NOTED = 6, MAX_ENTRIES = 2 * RKPAR_MAX_STAGES * RKPAR_MAX_STAGES };

void listing_clear(listing *list)
{
    for (listed_array *array = list->arrays; array < list->arrays + list->count; array++) {
        for (int i = 0; i < array->count; i++) {
            free(array->entries[i].value);
            free(array->entries[i].label);
        }
        free(array->entries);
        free(array->name);
    }
    free(list->name);
    free(list->credit);
    free(list->passed_over.chars);
}

listed_array *find_array(listing *list, const char *name)
{
    for (int i = 0; i < list->count; i++)
        if (strcmp(list->arrays[i].name, name) == 0)
            return &list->arrays[i];
    return NULL;
}

rkpar_status listing_add(listing *list, const char *name, int rank, const int *index, int line,
                         const char *value, const char *label, rkpar_error *error)
{
    listed_array *array = find_array(list, name);
    if (!array && list->count == MAX_ARRAYS)
        return FAIL(error, RKPAR_INVALID,
                    "line %d: more than %d arrays; keep one tableau to a file", line, MAX_ARRAYS);
    if (!array) {
        array = &list->arrays[list->count++];
        *array = (listed_array){copy_string(name), rank, line, ROLE_OPEN};
    }
    if (array->rank != rank)
        return FAIL(error, RKPAR_INVALID, "line %d: %s has %s here, but not on line %d", line,
                    excerpt_of(name).chars, rank == 1 ? "one index" : "two indices", array->line);
    if (index[0] > RKPAR_MAX_STAGES || index[1] > RKPAR_MAX_STAGES || array->count == MAX_ENTRIES)
        return FAIL(error, RKPAR_INVALID, "line %d: %s goes past %d stages, the limit", line,
                    excerpt_of(name).chars, RKPAR_MAX_STAGES);
    rkpar_error cause;
    if (expression_check(value, &cause) != RKPAR_OK) {
        char *entry = rank == 1 ? formatted("%s[%d]", name, index[0])
                                : formatted("%s[%d][%d]", name, index[0], index[1]);
        set_message(error, "line %d: %s: %s", line, excerpt_of(label ? label : entry).chars,
                    cause.message);
        free(entry);
        return RKPAR_INVALID;
    }
    array->entries = grow(array->entries, array->count, sizeof *array->entries);
    array->entries[array->count++] =
        (listed_entry){{index[0], index[1]}, line, expression_plain(value), copy_string(label)};
    return RKPAR_OK;
}

rkpar_status listing_claim(int *claim, const char *value, int line, rkpar_error *error)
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

void listing_pass_over(listing *list, const char *what, int line)
{
    if (list->passed_over_count++ < MOST_NOTED)
        putf(&list->passed_over, "%s'%s' (line %d)", list->passed_over.length ? ", " : "",
             excerpt_of(what).chars, line);
    else if (list->passed_over_count == MOST_NOTED + 1)
        put(&list->passed_over, ", ...");
}

rkpar_status listing_measure(listing *list, rkpar_error *error)
{
    int last = 0;
    int line_of_last = 0;
    bool mentioned[RKPAR_MAX_STAGES + 1] = {0};
    list->base = 1;
    for (const listed_array *array = list->arrays; array < list->arrays + list->count; array++)
        for (int i = 0; array->role != ROLE_SKIP && i < array->count; i++)
            for (int axis = 0; axis < array->rank; axis++) {
                const int index = array->entries[i].index[axis];
                line_of_last = index > last ? array->entries[i].line : line_of_last;
                last = index > last ? index : last;
                mentioned[index] = true;
                list->base &= index > 0;
            }
    list->stages = last + 1 - list->base;
    if (list->stages == 0)
        return FAIL(error, RKPAR_INVALID,
                    "no entries found: expected JSON with the keys c, a, b and bp, "
                    "or assignments such as a[2][1] = 1/8");
    if (list->stages > RKPAR_MAX_STAGES)
        return FAIL(error, RKPAR_INVALID, "more than %d stages, the limit", RKPAR_MAX_STAGES);
    for (int index = list->base + 1; index < last; index++)
        if (!mentioned[index])
            return FAIL(error, RKPAR_INVALID,
                        "line %d has the index %d, but nothing has the index %d; is it mistyped?",
                        line_of_last, last, index);
    return RKPAR_OK;
}
