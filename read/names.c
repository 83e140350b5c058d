/* The roles by name, and the user's list of them. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "read/roles.h"

static rkpar_status apply_item(listing *list, char *item, rkpar_error *error)
{
    const char *equals = strchr(item, '=');
    int which = 0;
    while (equals && which < ROLE_OPEN && strcmp(equals + 1, role_name(which)) != 0)
        which++;
    if (!equals || which == ROLE_OPEN || (which > ROLE_A && which < PART_COUNT))
        return FAIL(error, RKPAR_INVALID,
                    "--names: expected NAME=ROLE, not '%s'; the roles are c, a, b, bp, bhat, "
                    "bphat, b-bhat, bp-bphat, bhat-b, bphat-bp and skip",
                    excerpt_of(item).chars);
    item[equals - item] = '\0';
    listed_array *array = find_array(list, item);
    if (!array)
        return FAIL(error, RKPAR_INVALID, "--names: the file has no array '%s'",
                    excerpt_of(item).chars);
    if (which != ROLE_SKIP && (array->rank == 2) != (which == ROLE_A))
        return FAIL(error, RKPAR_INVALID, "--names: %s is a %s, so it cannot be %s",
                    excerpt_of(item).chars, array->rank == 2 ? "matrix" : "vector",
                    role_name(which));
    for (int i = 0; which != ROLE_SKIP && i < list->count; i++)
        if (list->arrays[i].role < ROLE_SKIP &&
            (&list->arrays[i] == array ||
             part_in_role(list->arrays[i].role) == part_in_role(which)))
            return FAIL(error, RKPAR_INVALID, "--names: %s=%s conflicts with an earlier item",
                        excerpt_of(item).chars, role_name(which));
    array->role = which;
    return RKPAR_OK;
}

rkpar_status apply_names(listing *list, const char *names, rkpar_error *error)
{
    char *copy = copy_string(names ? names : "");
    char *rest;
    rkpar_status status = RKPAR_OK;
    for (char *item = strtok_r(copy, ", ", &rest); item && status == RKPAR_OK;
         item = strtok_r(NULL, ", ", &rest))
        status = apply_item(list, item, error);
    free(copy);
    return status;
}
