#include "verify/formulas.h"

void gather_formulas(formula_set *set, const evaluator *e, const tableau *t)
{
    int count = 0;
    for (int slot = 0; slot < SURVEYED; slot++) {
        const rkpar_part part = surveyed_part(slot);
        const int degree = is_dense(part) ? part_columns(t->shape, part, 0) : 0;
        set->first[slot] = count;
        if (!is_dense(part) && t->has[part])
            set->items[count++] = e->formulas[part];
        /* One power more, without weights, shows that the order cannot pass the degree. */
        for (int column = 0; degree > 0 && column <= degree; column++) {
            num *vector = nums(e->k, e->t->stages);
            for (int i = 0; column < degree && i < e->t->stages; i++)
                vector[i] = part_row(t, part, i)[column];
            set->items[count++] = formula_of(e, vector);
        }
    }
    set->first[SURVEYED] = count;
}

void formula_residuals(evaluator *e, num *out, const formula_set *set, int index,
                       const bool *wanted)
{
    const tree *t = &e->all->trees[index];
    const formula *chosen[MAX_FORMULAS] = {0};
    for (int slot = 0; slot < SURVEYED; slot++)
        for (int f = set->first[slot]; wanted[slot] && f < set->first[slot + 1]; f++)
            chosen[f] = &set->items[f];
    tree_sums(e, out, index, chosen, set->first[SURVEYED]);
    for (int slot = 0; slot < SURVEYED; slot++) {
        if (!wanted[slot])
            continue;
        const rkpar_part part = surveyed_part(slot);
        const num factor = integer(e->k, condition_factor(t, part));
        for (int f = set->first[slot]; f < set->first[slot + 1]; f++) {
            const bool own = !is_dense(part) ||
                             power_of_formula(set, slot, f) == condition_order(t, part) ||
                             (f + 1 == set->first[slot + 1] &&
                              power_of_formula(set, slot, f) < condition_order(t, part));
            out[f] = sub(e->k, mul(e->k, factor, out[f]), own ? e->powers[0][0] : ZERO);
        }
    }
}
