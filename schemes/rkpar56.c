/* The first part of section 5: five stages, order 6, and no embedded formula. */
#include "schemes/moments.h"

enum { M2, M3 };

static void build(arith *k, tableau *t, const settings *set)
{
    t->c[2] = set->number[M2];
    t->c[3] = set->number[M3];
    t->c[4] = integer(k, 1); /* (5.1) */
    t->c[1] = completing_node(k, &t->c[2], 3);
    fit_weights(k, t, RKPAR_BP, stages_from(0, 4));
    derive_y_weights(k, t);
    fit_all_rows(k, t, 0);
}

const family rkpar56_family = {
    .name = "rkpar56",
    .summary = "section 5, five stages",
    .stages = 5,
    .order = 6,
    .keys =
        {
            [M2] = {"m2", "1/2", .low = "0", .high = "1"},
            [M3] = {"m3", "3/4", .low = "0", .high = "1"},
        },
    .build = build,
};
