#include "repair/exchanges.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/expression.h"
#include "verify/verify.h"

/* Each part takes the entries of from[part]. */
static const struct {
    rkpar_part from[RKPAR_WEIGHT_VECTORS];
    const char *words;
} exchanges[] = {
    {{RKPAR_BHAT, RKPAR_BP, RKPAR_B, RKPAR_BPHAT}, "the main and embedded weights, b and bhat,"},
    {{RKPAR_B, RKPAR_BPHAT, RKPAR_BHAT, RKPAR_BP}, "the main and embedded weights, bp and bphat,"},
    {{RKPAR_BHAT, RKPAR_BPHAT, RKPAR_B, RKPAR_BP}, "the main and embedded weights"},
    {{RKPAR_BP, RKPAR_B, RKPAR_BHAT, RKPAR_BPHAT}, "the weights for y and y', b and bp,"},
    {{RKPAR_B, RKPAR_BP, RKPAR_BPHAT, RKPAR_BHAT}, "the weights for y and y', bhat and bphat,"},
    {{RKPAR_BP, RKPAR_B, RKPAR_BPHAT, RKPAR_BHAT}, "the weights for y and y'"},
};

/* Empty if the file lacks one of the vectors. */
static mending exchanged(const rkpar_tableau *file, const rkpar_part *from)
{
    mending m = {.level = -HUGE_VAL};
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (from[part] != part && !is_given(file, part))
            return m;
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        for (int i = 0; from[part] != part && i < file->stages; i++) {
            const int index = index_of(file->shape, part, i, 0);
            const char *other = entry_text(file, index_of(file->shape, from[part], i, 0));
            if (!expressions_equal(other, entry_text(file, index)))
                mending_add(&m, (edit){index, copy_string(other), "changed places"});
        }
    return m;
}

static bool passes(const rkpar_tableau *file, const mending *m)
{
    rkpar_tableau *mended = mended_copy(file, m);
    rkpar_verification *report;
    const bool passed = verify_briefly(&report, mended, NULL, 0, NULL) == RKPAR_OK;
    rkpar_verification_free(report);
    rkpar_tableau_free(mended);
    return passed;
}

char *exchange_weights(mendings *list, const rkpar_tableau *file)
{
    for (int i = 0; i < COUNT(exchanges); i++) {
        mending m = exchanged(file, exchanges[i].from);
        if (m.count > 0 && passes(file, &m)) {
            mendings_offer(list, m, -HUGE_VAL);
            return formatted("%s have changed places", exchanges[i].words);
        }
        mending_clear(&m);
    }
    return NULL;
}

char *exchange_drift_and_kick(int *reached, const rkpar_tableau *file)
{
    const layout old = file->shape;
    *reached = 0;
    if (old.kind != RKPAR_SPLITTING || old.drifts < 1 || old.drifts > RKPAR_MAX_STAGES)
        return NULL;
    rkpar_tableau *other = source_new((layout){old.kind, old.drifts, old.stages, !old.kick_first});
    for (rkpar_part part = RKPAR_DRIFT; part <= RKPAR_KICK; part++)
        for (int i = 0; i < part_rows(old, part); i++)
            other->texts[index_of(other->shape, part == RKPAR_KICK ? RKPAR_DRIFT : RKPAR_KICK, i,
                                  0)] = copy_string(entry_text(file, index_of(old, part, i, 0)));
    rkpar_verification *report;
    if (find_orders(&report, other, NULL) == RKPAR_OK && has_required_sums(report))
        *reached = pair_order(report->order, false);
    rkpar_verification_free(report);
    rkpar_tableau_free(other);
    /* Not the caller's order, which a proof may have lowered. */
    const int order = find_orders(&report, file, NULL) == RKPAR_OK
                          ? pair_order(possible_orders(report), false)
                          : *reached;
    rkpar_verification_free(report);
    if (*reached <= order)
        return NULL;
    return formatted("with drift and kick exchanged, and a %s first, the order is %d and not %d: "
                     "they seem to have changed places",
                     old.kick_first ? "drift" : "kick", *reached, order);
}
