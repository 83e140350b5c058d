/* Section 6, RKPAR77: seven stages, order 7, with an embedded formula of order 6 on six. */
#include "schemes/moments.h"

enum { NODES, IDLE };

static void build(arith *k, tableau *t, const settings *set)
{
    const int idle = 2 + set->word[IDLE];
    place_radau_nodes(k, t, set, 2, idle); /* (6.1), (6.7) */
    t->c[idle] = idle_node(k, t, idle);    /* (6.6) */
    t->c[1] = mul(k, t->c[2], ratio(k, 1, 2));
    fit_all_rows(k, t, 2); /* (6.2) to (6.5), (6.8), (6.9) */
    fit_weights(k, t, RKPAR_BHAT, stage(0) | stages_from(2, 5));
}

const family rkpar77_family = {
    .name = "rkpar77",
    .summary = "section 6",
    .stages = 7,
    .order = 7,
    .embedded_order = 6,
    .radau_nodes = 4,
    .keys =
        {
            [NODES] = {"nodes", "1342", .permutation = true},
            [IDLE] = {"zero", "3", {"2", "3"}},
        },
    .build = build,
};
