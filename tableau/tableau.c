#include "tableau/tableau.h"

#include <string.h>

num row_moment(arith *k, const tableau *t, int i, int m)
{
    num sum = ZERO;
    for (int j = 0; j < i; j++)
        if (!is_plain_zero(k, row(t, i)[j]))
            sum = add(k, sum, mul(k, row(t, i)[j], power(k, t->c[j], m)));
    return sum;
}

void expand_splitting(arith *k, const tableau *t)
{
    if (t->shape.kind != RKPAR_SPLITTING)
        return;
    const num *drift = part_row(t, RKPAR_DRIFT, 0);
    const num *kick = part_row(t, RKPAR_KICK, 0);
    for (int i = 0; i < t->stages; i++) {
        const int before = i - t->shape.kick_first; /* the drift that leads to kick i */
        t->c[i] = add(k, i > 0 ? t->c[i - 1] : ZERO, before >= 0 ? drift[before] : ZERO);
        /* c_i - c_j as the drifts between them: a difference would double their uncertainty. */
        num between = ZERO;
        for (int j = i - 1; j >= 0; j--) {
            between = add(k, between, drift[j + !t->shape.kick_first]);
            row(t, i)[j] = mul(k, kick[j], between);
        }
        weights(t, RKPAR_BP)[i] = kick[i];
        weights(t, RKPAR_B)[i] = mul(k, kick[i], sub(k, integer(k, 1), t->c[i]));
    }
}

tableau with_dense_stages(arith *k, const tableau *t)
{
    tableau whole = *t;
    whole.shape = without_dense(t->shape);
    if (t->shape.dense_stages == 0)
        return whole;
    whole = tableau_new(k, (layout){t->shape.kind == RKPAR_RK ? RKPAR_RK : RKPAR_RKN,
                                    t->stages + t->shape.dense_stages});
    memcpy(whole.has, t->has, sizeof whole.has);
    for (int i = 0; i < whole.stages; i++) {
        const int extra = i - t->stages;
        whole.c[i] = extra < 0 ? t->c[i] : *part_row(t, RKPAR_C_DENSE, extra);
        memcpy(row(&whole, i), extra < 0 ? row(t, i) : part_row(t, RKPAR_A_DENSE, extra),
               (size_t)i * sizeof(num));
    }
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        memcpy(weights(&whole, part), weights(t, part), (size_t)t->stages * sizeof(num));
    return whole;
}
