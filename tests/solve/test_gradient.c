#include "tests/support.h"

#include "solve/gradient.h"

static num residual_of(arith *k, const tableau *t, const forest *all, int index)
{
    evaluator e = evaluator_new(k, t, all, 0);
    num residuals[RKPAR_WEIGHT_VECTORS];
    evaluator_reach(&e, all->trees[index].order);
    tree_residuals(&e, residuals, index, t->has);
    return residuals[RKPAR_B];
}

/* In rationals, a difference quotient over 1e-40 is the derivative to about as many digits. */
static void expect_quotients(arith *k, const tableau *t, const forest *all, int index)
{
    const num step = power(k, ratio(k, 1, 10), 40);
    const tableau slopes = tableau_new(k, t->shape);
    evaluator e = evaluator_new(k, t, all, 0);
    evaluator_reach(&e, all->order);
    add_tree_gradient(&slopes, &e, index, RKPAR_B);
    const num base = residual_of(k, t, all, index);
    for (int j = 0; j < entry_count(t->shape); j++) {
        const arith_mark mark = arith_here(k);
        const num here = t->entries[j];
        t->entries[j] = add(k, here, step);
        const num quotient = quo(k, sub(k, residual_of(k, t, all, index), base), step);
        t->entries[j] = here;
        expect(fabs(approximate(k, sub(k, quotient, slopes.entries[j]))) < 1e-30,
               "tree %d, entry %d", index, j);
        arith_release(k, mark);
    }
}

TEST(gradients_are_the_limits_of_difference_quotients)
{
    uint64_t seed = 3;
    for (rkpar_kind kind = RKPAR_RKN; kind <= RKPAR_RK; kind++) {
        arith *k = arith_exact();
        const tableau t = tableau_new(k, (layout){kind, 5});
        for (int i = 0; i < entry_count(t.shape); i++)
            t.entries[i] = ratio(k, pick(&seed, 20) - 8, 11);
        forest all = {kind};
        forest_grow(&all, kind == RKPAR_RKN ? 7 : kind == RKPAR_RK ? 6 : 5);
        for (int index = 0; index < all.end[all.order]; index++)
            expect_quotients(k, &t, &all, index);
        forest_clear(&all);
        arith_free(k);
    }
}

RUN_TESTS(CASE(gradients_are_the_limits_of_difference_quotients))
