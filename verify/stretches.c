#include "verify/stretches.h"

#include "base/memory.h"

stretches find_stretches(arith *k, const polynomial *p, int count, root_request wanted)
{
    polynomial stripped[MAX_JOINT_POLYNOMIALS] = {{0}};
    unsigned failing = 0;
    for (int i = 0; i < count; i++) {
        stripped[i] = polynomial_stripped(k, p[i]);
        if (stripped[i].length > 0 && sign(k, stripped[i].at[0]) > 0)
            failing |= 1U << i;
    }
    sign_changes changes =
        find_sign_changes(k, stripped, failing && wanted.first_only ? 0 : count, wanted);
    stretches found = {0, allocate(changes.count + 2L, sizeof(char *)), failing};
    if (failing)
        found.ends[found.count++] = copy_string("0");
    for (int i = 0; i < changes.count; i++) {
        const unsigned before = failing;
        failing ^= changes.items[i].which;
        if (found.count == 0)
            found.ended_by = failing;
        if (!before || !failing)
            found.ends[found.count++] = copy_string(changes.items[i].where);
    }
    if (!failing)
        found.ends[found.count++] = copy_string("inf");
    sign_changes_clear(&changes);
    return found;
}

void stretches_clear(stretches *found)
{
    free_strings(found->ends, found->count);
    *found = (stretches){0};
}
