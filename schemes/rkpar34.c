/* Section 3: three stages, order 4, with an embedded formula of order 3 on two. */
#include "schemes/moments.h"

enum { M1 };

static void build(arith *k, tableau *t, const settings *set)
{
    t->c[1] = set->number[M1];
    t->c[2] = completing_node(k, &t->c[1], 1); /* (3.1) */
    fit_weights(k, t, RKPAR_BP, stages_from(0, 2));
    derive_y_weights(k, t);
    fit_weights(k, t, RKPAR_BHAT, stages_from(0, 1)); /* B1 = 1 / (6 M1) */
    fit_all_rows(k, t, 0);                            /* (3.2) */
}

const family rkpar34_family = {
    .name = "rkpar34",
    .summary = "section 3",
    .stages = 3,
    .order = 4,
    .embedded_order = 3,
    .keys = {[M1] = {"m1", "1/3", .low = "0", .high = "1"}},
    .build = build,
};
