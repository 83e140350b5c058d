/* Section 5, RKPAR66: six stages, order 6, with an embedded formula of order 5 on five. */
#include "schemes/moments.h"

enum { NODES, IDLE, FREE };
enum { REPEAT, ORDER7 };

static void build(arith *k, tableau *t, const settings *set)
{
    const int idle = 2 + set->word[IDLE];
    place_radau_nodes(k, t, set, 2, idle); /* (5.2), (5.6), (5.9) */
    if (set->word[FREE] == REPEAT)
        t->c[idle] = t->c[5];
    else if (set->word[FREE] == ORDER7)
        t->c[idle] = idle_node(k, t, idle); /* (5.10) */
    else
        t->c[idle] = set->number[FREE];
    require_nonzero(k, t->c[idle], "M", idle);
    t->c[1] = mul(k, t->c[2], ratio(k, 1, 2)); /* (5.3) for i = 2 */
    fit_all_rows(k, t, 2);                     /* (5.3) to (5.5), (5.7) */

    if (set->word[FREE] == REPEAT) {
        move_last_weight(t, RKPAR_BHAT, idle);
        move_last_weight(t, RKPAR_BPHAT, idle);
    } else {
        fit_weights(k, t, RKPAR_BHAT, stage(0) | stages_from(2, 4));
    }
}

const family rkpar66_family = {
    .name = "rkpar66",
    .summary = "section 5; free is the abscissa of stage zero, which has no weight",
    .stages = 6,
    .order = 6,
    .embedded_order = 5,
    .radau_nodes = 3,
    .keys =
        {
            [NODES] = {"nodes", "312", .permutation = true},
            [IDLE] = {"zero", "3", {"2", "3"}},
            [FREE] =
                {"free", "repeat", {"repeat", "order7"}, .low = "0", .high = "1", .abscissa = 3},
        },
    .build = build,
};
