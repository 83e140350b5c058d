#include "tests/support.h"

#include "verify/conditions.h"

TEST(trees_are_as_many_as_published)
{
    static const int all_counts[] = {1,  1,   2,   3,   6,    10,   20,   36,
                                     72, 137, 275, 541, 1098, 2208, 4521, 9240};
    static const int essential_counts[] = {1, 1, 1, 2, 3, 5, 9, 15};
    forest all = {0};
    forest_grow(&all, COUNT(all_counts));
    for (int order = 1; order <= COUNT(all_counts); order++) {
        int essential = 0;
        for (int i = all.end[order - 1]; i < all.end[order]; i++)
            essential += all.trees[i].essential;
        assert_int_equal(all.end[order] - all.end[order - 1], all_counts[order - 1]);
        if (order <= COUNT(essential_counts))
            assert_int_equal(essential, essential_counts[order - 1]);
    }
    forest_clear(&all);
}

TEST(the_37_conditions_are_listed_with_the_reports_numbers_and_factors)
{
    static const int factors[] = {1,    2,   3,    4,    24,   5,     60,  30,  6,    36,
                                  72,   120, 720,  7,    42,   210,   140, 84,  252,  1260,
                                  2520, 840, 8,    48,   96,   160,   960, 240, 1440, 288,
                                  2880, 336, 2016, 4032, 6720, 40320, 576};
    rkpar_tableau *source = opened("9.4");
    rkpar_verification *report = verified(source, (rkpar_verify_options){0});
    assert_int_equal(report->condition_count, 37 + 22 + 13);
    for (int i = 0; i < COUNT(factors); i++) {
        assert_int_equal(report->conditions[i].weights, RKPAR_BP);
        assert_int_equal(report->conditions[i].number, i + 1);
        assert_int_equal(i ? strtol(report->conditions[i].formula, NULL, 10) : 1, factors[i]);
    }
    assert_string_equal(report->conditions[7].formula, "30 sum bp_i c_i sum a_ij c_j");
    rkpar_verification_free(report);
    rkpar_tableau_free(source);
}

TEST(with_row_sums_a_tree_has_its_twins_residual)
{
    uint64_t seed = 7;
    arith *k = arith_exact();
    const tableau t = tableau_new(k, (layout){.stages = 7});
    for (int i = 1; i < entry_count(t.shape); i++)
        t.entries[i] = ratio(k, 1 + pick(&seed, 50), 37);
    for (int i = 1; i < t.stages; i++)
        row(&t, i)[0] = sub(k, row(&t, i)[0], row_sum_residual(k, &t, THROUGH_A, i));
    forest all = {0};
    forest_grow(&all, 11);
    evaluator e = evaluator_new(k, &t, &all, false);
    evaluator_reach(&e, all.order);
    for (int i = 0; i < all.end[all.order]; i++) {
        const int twin = implying_twin(&all, i, A_SUMS);
        num own[RKPAR_WEIGHT_VECTORS];
        num twins[RKPAR_WEIGHT_VECTORS];
        tree_residuals(&e, own, i, t.has);
        tree_residuals(&e, twins, twin, t.has);
        assert_true(all.trees[twin].essential);
        assert_int_equal(compare(k, own[RKPAR_BP], twins[RKPAR_BP]), 0);
    }
    forest_clear(&all);
    arith_free(k);
}

TEST(extrapolation_has_the_order_that_its_theory_gives)
{
    for (int order = 2; order <= RKPAR_MAX_ORDER; order += 2) {
        rkpar_tableau *source = extrapolated(order);
        rkpar_verification *report = verified(source, (rkpar_verify_options){0});
        assert_int_equal(report->order[RKPAR_B], order);
        assert_int_equal(report->order[RKPAR_BP], order);
        rkpar_verification_free(report);
        rkpar_tableau_free(source);
    }
}

RUN_TESTS(CASE(trees_are_as_many_as_published),
          CASE(the_37_conditions_are_listed_with_the_reports_numbers_and_factors),
          CASE(with_row_sums_a_tree_has_its_twins_residual),
          CASE(extrapolation_has_the_order_that_its_theory_gives))
