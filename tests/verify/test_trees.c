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

static void expect_counts(rkpar_kind kind, unsigned assumed, const int *counts)
{
    forest all = {kind};
    forest_grow(&all, 10);
    for (int order = 1; order <= all.order; order++) {
        int count = 0;
        for (int i = all.end[order - 1]; i < all.end[order]; i++)
            count += !(all.trees[i].bare & assumed);
        assert_int_equal(count, counts[order - 1]);
    }
    forest_clear(&all);
}

TEST(the_other_kinds_have_their_counts)
{
    expect_counts(RKPAR_RK, 0, (int[]){1, 1, 2, 4, 9, 20, 48, 115, 286, 719});
    expect_counts(RKPAR_RKNG, 0, (int[]){1, 2, 6, 18, 60, 204, 730, 2664, 9975, 37955});
    expect_counts(RKPAR_RKNG, AP_SUMS, (int[]){1, 1, 3, 7, 20, 55, 164, 489, 1510, 4714});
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

static void expect_twins(rkpar_kind kind, unsigned assumed, int order)
{
    uint64_t seed = 7;
    arith *k = arith_exact();
    const tableau t = tableau_new(k, (layout){kind, 7});
    for (int i = 1; i < entry_count(t.shape); i++)
        t.entries[i] = ratio(k, 1 + pick(&seed, 50), 37);
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++)
        for (int i = 1; assumed & 1U << through && i < t.stages; i++) {
            num *first = part_row(&t, matrix_of(kind, through), i);
            *first = sub(k, *first, row_sum_residual(k, &t, through, i));
        }
    forest all = {kind};
    forest_grow(&all, order);
    evaluator e = evaluator_new(k, &t, &all, 0);
    evaluator_reach(&e, all.order);
    for (int i = 0; i < all.end[all.order]; i++) {
        const int twin = implying_twin(&all, i, assumed);
        num own[RKPAR_WEIGHT_VECTORS];
        num twins[RKPAR_WEIGHT_VECTORS];
        tree_residuals(&e, own, i, t.has);
        tree_residuals(&e, twins, twin, t.has);
        assert_false(all.trees[twin].bare & assumed);
        assert_int_equal(compare(k, own[RKPAR_BP], twins[RKPAR_BP]), 0);
    }
    forest_clear(&all);
    arith_free(k);
}

TEST(with_row_sums_a_tree_has_its_twins_residual)
{
    expect_twins(RKPAR_RKN, A_SUMS, 11);
    for (unsigned assumed = A_SUMS; assumed <= (A_SUMS | AP_SUMS); assumed++)
        expect_twins(RKPAR_RKNG, assumed, 6);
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

RUN_TESTS(CASE(trees_are_as_many_as_published), CASE(the_other_kinds_have_their_counts),
          CASE(the_37_conditions_are_listed_with_the_reports_numbers_and_factors),
          CASE(with_row_sums_a_tree_has_its_twins_residual),
          CASE(extrapolation_has_the_order_that_its_theory_gives))
