#include "tests/support.h"

#include "number/expression.h"

/* Frees the file. */
static rkpar_revision *refined(rkpar_tableau *file, int digits, const char *farthest)
{
    rkpar_revision *revision;
    expect_ok(rkpar_refine(&revision, file, digits, &error));
    rkpar_verification *before = verified(file, (rkpar_verify_options){0});
    rkpar_verification *after =
        verified(revision->tableau, (rkpar_verify_options){.digits = digits});
    assert_true(before->digits < digits);
    expect(after->passed && !after->warnings, "%s %s", after->failure, after->warnings);
    assert_memory_equal(after->order, before->order, sizeof after->order);
    assert_int_equal(after->fsal, before->fsal);
    for (int i = 0; i < entry_count(file->shape); i++) {
        const bool zero = strcmp(entry_text(file, i), "0") == 0;
        expect_near(entry_text(revision->tableau, i), entry_text(file, i), zero ? "0" : farthest);
    }
    for (int i = 0; i < revision->mendings->count; i++)
        expect_near(revision->mendings->changes[i].moved, "0", farthest);
    rkpar_verification_free(before);
    rkpar_verification_free(after);
    rkpar_tableau_free(file);
    return revision;
}

static const char *entry_of(const rkpar_revision *revision, const char *name)
{
    return entry_text(revision->tableau, index_named(revision->tableau, name));
}

TEST(tables_cut_to_16_digits_come_back_to_60)
{
    static const char *const tables[] = {"9.1", "9.2", "9.3", "9.4"};
    for (int i = 0; i < COUNT(tables); i++) {
        rkpar_revision *revision = refined(rounded_copy(tables[i], 16), 60, "1e-15");
        /* The short M1 and M3, or else the Radau rule, are kept, and they fix the weights. */
        rkpar_tableau *truth = rounded_copy(tables[i], 80);
        for (int j = index_of(truth->shape, RKPAR_B, 0, 0);
             j < index_of(truth->shape, RKPAR_BHAT, 0, 0); j++)
            expect_near(entry_text(revision->tableau, j), entry_text(truth, j), "1e-58");
        rkpar_tableau_free(truth);
        rkpar_revision_free(revision);
    }
}

TEST(a_symplectic_method_stays_symplectic)
{
    rkpar_revision *revision = refined(opened("data/okunbor-skeel-6.json"), 60, "1e-14");
    char *product = formatted("(%s)*((%s)-(%s))", entry_of(revision, "bp[1]"),
                              entry_of(revision, "c[5]"), entry_of(revision, "c[1]"));
    arith *k = arith_exact();
    const num defect =
        sub(k, expression_value(k, product), expression_value(k, entry_of(revision, "a[5][1]")));
    assert_true(fabs(approximate(k, defect)) < 1e-60);
    arith_free(k);
    free(product);
    rkpar_revision_free(revision);
}

TEST(short_values_stay_and_simple_fractions_are_recognised)
{
    rkpar_revision *revision = refined(rounded_copy("data/dep-6-4-6fm.json", 16), 40, "1e-15");
    assert_string_equal(entry_of(revision, "c[4]"), "6.800000000000000e-01");
    assert_string_equal(entry_of(revision, "a[3][0]"), "637/6600");
    rkpar_revision_free(revision);
}

TEST(fractions_that_only_approximate_move)
{
    rkpar_revision_free(refined(opened("data/papakostas-tsitouras-8-6.json"), 300, "1e-17"));
}

TEST(an_exact_tableau_stays_and_a_wrong_one_is_refused)
{
    rkpar_tableau *file = opened("data/nystrom-5.json");
    rkpar_revision *revision;
    expect_ok(rkpar_refine(&revision, file, 100, &error));
    assert_int_equal(revision->mending_count, 0);
    rkpar_revision_free(revision);
    set_entry(file, "a[2][1]", "1/2");
    expect_failure(rkpar_refine(&revision, file, 100, &error), RKPAR_FAILED, "repair first");
    file->order = 0;
    set_entry(file, "b[0]", "1/2");
    expect_failure(rkpar_refine(&revision, file, 100, &error), RKPAR_FAILED, "do not sum");
    rkpar_tableau_free(file);
}

TEST(every_kind_is_refined)
{
    static const char *const paths[] = {
        "data/first-order/dop853.json", "data/general/fehlberg-7-8.json",
        "data/splitting/blanes-moan-srkn11b.json", "data/splitting/calvo-sanz-serna-4.json"};
    for (int i = 0; i < COUNT(paths); i++)
        rkpar_revision_free(refined(rounded_copy(paths[i], 14), 40, "1e-11"));
}

TEST(a_symmetric_splitting_stays_symmetric)
{
    rkpar_revision *revision =
        refined(opened("data/splitting/blanes-moan-srkn6b.json"), 50, "1e-14");
    expect_near(entry_of(revision, "kick[1]"), entry_of(revision, "kick[5]"), "1e-50");
    expect_near(entry_of(revision, "drift[0]"), entry_of(revision, "drift[5]"), "1e-50");
    rkpar_revision_free(revision);
}

/* Yoshida's solution A, with the kicks outside. Its conditions alone have a double root. */
TEST(a_composition_of_verlet_steps_stays_one)
{
    rkpar_revision *revision = refined(
        from_text("{\"kind\": \"splitting\", \"first\": \"kick\", \"order\": 6, \"drift\": ["
                  "0.784513610478, 0.235573213359, -1.177679984179, 1.315186320684, "
                  "-1.177679984179, 0.235573213359, 0.784513610478], \"kick\": ["
                  "0.392256805239, 0.510043411918, -0.471053385410, 0.068753168253, "
                  "0.068753168253, -0.471053385410, 0.510043411918, 0.392256805239]}"),
        60, "1e-11");
    expect_near(entry_of(revision, "drift[0]"), "0.78451361047755726382", "1e-19");
    rkpar_revision_free(revision);
}

TEST(an_order_that_cannot_be_told_is_not_guessed)
{
    rkpar_tableau *file = unclaimed(rounded_copy("data/first-order/cash-karp-5-4.json", 4));
    rkpar_revision *revision;
    expect_failure(rkpar_refine(&revision, file, 30, &error), RKPAR_FAILED, "which order to keep");
    rkpar_tableau_free(file);
}

RUN_TESTS(CASE(an_order_that_cannot_be_told_is_not_guessed), CASE(every_kind_is_refined),
          CASE(a_symmetric_splitting_stays_symmetric),
          CASE(a_composition_of_verlet_steps_stays_one),
          CASE(tables_cut_to_16_digits_come_back_to_60), CASE(a_symplectic_method_stays_symplectic),
          CASE(short_values_stay_and_simple_fractions_are_recognised),
          CASE(fractions_that_only_approximate_move),
          CASE(an_exact_tableau_stays_and_a_wrong_one_is_refused))
