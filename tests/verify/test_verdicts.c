#include "tests/support.h"

TEST(published_tableaux_have_their_orders_norms_and_digits)
{
    for (int i = 0; i < PUBLISHED; i++) {
        const published row = published_at(i);
        rkpar_tableau *source = opened(row.path);
        rkpar_verification *report = verified(source, (rkpar_verify_options){0});
        assert_true(report->passed);
        assert_memory_equal(report->order, row.order, sizeof row.order);
        for (rkpar_part part = RKPAR_B; part <= RKPAR_BP; part++)
            expect(fabs(report->error_norm[part] / row.error_norm[part] - 1) < 6e-4, "%s",
                   row.path);
        expect(row.worst_residual == 0 ? report->digits_capped
                                       : report->digits == (int)-log10(row.worst_residual),
               "%s: %d digits", row.path, report->digits);
        assert_false(report->exact);
        rkpar_verification_free(report);
        rkpar_tableau_free(source);
    }
}

static bool passes(const rkpar_tableau *source, rkpar_verify_options options)
{
    rkpar_verification *report = verified(source, options);
    const bool passed = report->passed;
    rkpar_verification_free(report);
    return passed;
}

TEST(any_perturbed_entry_fails)
{
    rkpar_tableau *file = rounded_copy("9.4", 40);
    assert_true(passes(file, (rkpar_verify_options){0}));
    for (int i = 0; i < entry_count(file->shape); i++) {
        if (!has_entry(file, i))
            continue;
        char *right = file->texts[i];
        file->texts[i] = formatted("%s+1e-3", right);
        expect(!passes(file, (rkpar_verify_options){0}), "entry %d is not missed", i);
        replace_string(&file->texts[i], right);
    }
    rkpar_tableau_free(file);
}

TEST(claims_and_required_digits_decide)
{
    rkpar_tableau *file = opened("data/erkn7.json");
    assert_true(
        passes(file, (rkpar_verify_options){.order = 7, .embedded_order = 5, .digits = 16}));
    assert_false(passes(file, (rkpar_verify_options){.order = 8}));
    assert_false(passes(file, (rkpar_verify_options){.embedded_order = 6}));
    assert_false(passes(file, (rkpar_verify_options){.digits = 17}));
    rkpar_tableau_free(file);
    file = opened("9.3");
    assert_true(passes(file, (rkpar_verify_options){.digits = 500}));
    rkpar_tableau_free(file);
}

TEST(a_table_of_few_digits_is_judged_by_those)
{
    rkpar_tableau *file = rounded_copy("9.3", 6);
    assert_true(passes(file, (rkpar_verify_options){0}));
    assert_false(passes(file, (rkpar_verify_options){.order = 8}));
    rkpar_tableau_free(file);
}

TEST(one_long_entry_does_not_set_the_standard)
{
    rkpar_tableau *file = rounded_copy("data/dep-6-4-6fm.json", 8);
    set_entry(file, "bhat[0]", "0.0085650793650794");
    assert_true(passes(file, (rkpar_verify_options){0}));
    rkpar_tableau_free(file);
}

TEST(a_tiny_error_term_is_no_order_beyond_the_claim)
{
    /* With M1 = 1/2, bhat has order 4; here its condition of that order misses by about 1e-10. */
    rkpar_tableau *file = rounded_copy("rkpar34:m1=1/2+1e-10", 30);
    rkpar_verification *report = verified(file, (rkpar_verify_options){.digits = 25});
    assert_true(report->passed);
    assert_int_equal(report->order[RKPAR_BHAT], 3);
    rkpar_verification_free(report);
    rkpar_tableau_free(file);
}

TEST(digits_that_are_printed_but_wrong_draw_a_warning)
{
    rkpar_tableau *file = rounded_copy("data/erkn7.json", 40);
    rkpar_verification *report = verified(file, (rkpar_verify_options){0});
    assert_true(report->passed);
    assert_non_null(
        strstr(report->warnings, "written to 40 digits, but the conditions hold to 16"));
    rkpar_verification_free(report);
    rkpar_tableau_free(file);
}

TEST(structure_is_recognised)
{
    static const struct {
        const char *source;
        bool fsal, row_sums, blind;
    } cases[] = {{"data/dep-6-4-6fm.json", true, true},
                 {"9.4", false, true, true},
                 {"9.3", false, true},
                 {"data/okunbor-skeel-6.json", false, false}};
    for (int i = 0; i < COUNT(cases); i++) {
        rkpar_tableau *source = opened(cases[i].source);
        rkpar_verification *report = verified(source, (rkpar_verify_options){0});
        assert_int_equal(report->fsal, cases[i].fsal);
        assert_int_equal(report->row_sums_hold, cases[i].row_sums);
        assert_int_equal(report->estimate_is_blind, cases[i].blind);
        if (!cases[i].row_sums) /* all 23 trees to order 6, and the 13 to order 5 for y */
            assert_int_equal(report->condition_count, 23 + 13);
        rkpar_verification_free(report);
        rkpar_tableau_free(source);
    }
}

RUN_TESTS(CASE(published_tableaux_have_their_orders_norms_and_digits),
          CASE(any_perturbed_entry_fails), CASE(claims_and_required_digits_decide),
          CASE(a_table_of_few_digits_is_judged_by_those),
          CASE(one_long_entry_does_not_set_the_standard),
          CASE(a_tiny_error_term_is_no_order_beyond_the_claim),
          CASE(digits_that_are_printed_but_wrong_draw_a_warning), CASE(structure_is_recognised))
