/* Holds, fails, or cannot be told. */
#include "tests/support.h"

#include "base/memory.h"
#include "verify/verify.h"

static const char *const sources[] = {"9.1",
                                      "9.4",
                                      "accurate66",
                                      "data/el-mikkawy-rahmo-6-4.json",
                                      "data/fehlberg-8-9.json",
                                      "data/dp-6-4-6fd.json",
                                      "data/first-order/verner-6-5.json",
                                      "data/first-order/dormand-prince-5-4.json",
                                      "data/general/fine-4-3.json",
                                      "data/splitting/bce-a18.json"};

/* 0 for a pass, 1 for an undecided claim, 2 for a failure. */
static int outcome_of(const rkpar_tableau *file, int order)
{
    rkpar_verification *report = verified(file, (rkpar_verify_options){.order = order});
    const int outcome = report->passed                                     ? 0
                        : rkpar_details_of_verification(report)->undecided ? 1
                                                                           : 2;
    rkpar_verification_free(report);
    return outcome;
}

TEST(however_few_its_digits_a_sound_table_is_neither_faulty_nor_overrated)
{
    for (int i = 0; i < COUNT(sources); i++)
        for (int digits = 2; digits <= 16; digits += digits < 8 ? 1 : 8) {
            rkpar_tableau *file = rounded_copy(sources[i], digits);
            rkpar_verification *report;
            expect_ok(find_orders(&report, file, &error));
            expect(pair_order(report->order, false) <= file->order, "%s is overrated at %d digits",
                   sources[i], digits);
            expect(outcome_of(file, 0) <= (digits < 16), "%s at %d digits", sources[i], digits);
            expect(outcome_of(unclaimed(file), 0) <= (digits < 16), "%s at %d digits, unclaimed",
                   sources[i], digits);
            rkpar_verification_free(report);
            rkpar_tableau_free(file);
        }
}

static rkpar_tableau *with_short_part(const char *source, rkpar_part part, int digits)
{
    rkpar_tableau *file = unclaimed(rounded_copy(source, 16));
    rkpar_tableau *coarse = rounded_copy(source, digits);
    for (int i = 0; i < entry_count(file->shape); i++)
        if (place_of(file->shape, i).part == part && is_given(file, part))
            replace_string(&file->texts[i], copy_string(coarse->texts[i]));
    rkpar_tableau_free(coarse);
    return file;
}

TEST(a_part_with_fewer_digits_than_the_others_is_neither_faulty_nor_underrated)
{
    static const struct {
        const char *source;
        int order;
    } methods[] = {{"8.1", 4},    {"bs3", 3},      {"dopri5", 5}, {"vern6", 6},
                   {"dprkn8", 8}, {"fine-5-4", 5}, {"srkn6b", 4}, {"okunbor-skeel-6", 6}};
    for (int i = 0; i < COUNT(methods); i++)
        for (rkpar_part part = RKPAR_B; part <= RKPAR_KICK; part++)
            for (int digits = 6; digits <= 10; digits += 4) {
                rkpar_tableau *file = with_short_part(methods[i].source, part, digits);
                rkpar_verification *report = verified(file, (rkpar_verify_options){0});
                expect(report->passed &&
                           pair_order(possible_orders(report), false) >= methods[i].order,
                       "%s with %s at %d digits", methods[i].source, rkpar_part_name(part), digits);
                rkpar_verification_free(report);
                rkpar_tableau_free(file);
            }
}

/* Merson's method for y'' = f(x, y), whose second row rightly does not sum to c^2/2. */
TEST(a_row_that_rightly_misses_its_sum_is_no_suspect)
{
    rkpar_tableau *file = from_text(
        "{\"c\": [0, 0.3333, 0.3333, 0.5, 1], \"a\": [[], [0], [0.0556, 0], [0.0625, 0.0625, 0], "
        "[0, -0.25, 0.75, 0]], \"b\": [0.1667, 0, 0, 0.3333, 0], "
        "\"bp\": [0.1667, 0, 0, 0.6667, 0.1667]}");
    assert_int_equal(outcome_of(file, 0), 0);
    rkpar_revision *longer;
    file->order = 4;
    expect_ok(rkpar_refine(&longer, file, 16, &error));
    assert_int_equal(outcome_of(unclaimed(longer->tableau), 0), 0);
    rkpar_revision_free(longer);
    rkpar_tableau_free(file);
}

static void expect_warning(rkpar_tableau *file, const char *words)
{
    rkpar_verification *report = verified(file, (rkpar_verify_options){0});
    expect(report->passed && report->warnings && strstr(report->warnings, words), "%s", words);
    rkpar_verification_free(report);
    rkpar_tableau_free(file);
}

TEST(what_is_odd_but_may_be_meant_draws_a_warning)
{
    expect_warning(with_short_part("dopri5", RKPAR_A, 7), "but the conditions hold to");
    expect_warning(from_text("{\"kind\": \"rk\", \"c\": [0, 1], \"a\": [[], [1]], \"b\": [0.5, "
                             "0.5], \"b_dense\": [[1], [0]]}"),
                   "the dense weights are not those of the step");
    rkpar_tableau *understated = rounded_copy("9.1", 8);
    understated->order = 4;
    expect_warning(understated, "the file says order 4; order 5 holds to");
}

TEST(an_undecided_claim_says_how_many_digits_settle_it)
{
    static const char path[] = "data/dep-12-10-17m.json";
    rkpar_tableau *file = rounded_copy(path, 6);
    for (int order = 12; order <= 13; order++) {
        rkpar_verification *report = verified(file, (rkpar_verify_options){.order = order});
        const rkpar_verification_details *details = rkpar_details_of_verification(report);
        assert_true(!report->passed && details->undecided && !details->suspects);
        rkpar_tableau *longer = rounded_copy(path, details->digits_needed);
        assert_int_equal(outcome_of(longer, order), order == 12 ? 0 : 2);
        rkpar_tableau_free(longer);
        rkpar_verification_free(report);
    }
    rkpar_tableau_free(file);
}

TEST(floats_and_doubles_printed_with_too_many_digits_are_sound)
{
    rkpar_tableau *file = from_text(
        "{\"kind\": \"rk\", \"order\": 3, \"c\": [0, 0.5, 1], \"a\": [[], [0.5], [-1, 2]], \"b\": "
        "[0.16666666666666665741, 0.66666666666666662966, 0.16666666666666665741]}");
    assert_int_equal(outcome_of(file, 0), 0);
    set_entry(file, "b[0]", "0.166666672");
    set_entry(file, "b[1]", "0.666666687");
    set_entry(file, "b[2]", "0.166666672");
    assert_int_equal(outcome_of(file, 0), 0);
    assert_int_equal(outcome_of(file, 4), 2);
    rkpar_tableau_free(file);
}

/* Forest and Ruth's method, from a value of theta; every sum then holds, whatever that is. */
static rkpar_tableau *forest_ruth(const char *theta)
{
    char *contents =
        formatted("{\"kind\": \"splitting\", \"order\": 4, \"first\": \"drift\", \"kick\": [%s, "
                  "\"1-2*%s\", %s], \"drift\": [\"%s/2\", \"(1-%s)/2\", \"(1-%s)/2\", \"%s/2\"]}",
                  theta, theta, theta, theta, theta, theta, theta);
    rkpar_tableau *file = from_text(contents);
    free(contents);
    return file;
}

TEST(a_miss_that_the_first_sums_do_not_share_is_no_noise)
{
    static const char *const thetas[] = {"1.3512071919596576340", "1.3512071819596576340"};
    for (int wrong = 0; wrong <= 1; wrong++) {
        rkpar_tableau *file = forest_ruth(thetas[wrong]);
        assert_int_equal(outcome_of(file, 0), 2 * wrong);
        rkpar_tableau_free(file);
    }
}

TEST(weights_that_miss_their_sum_fail_without_a_claim)
{
    rkpar_tableau *file = unclaimed(opened("data/dep-6-4-6fm.json"));
    set_entry(file, "bphat[0]", "1/7");
    assert_int_equal(outcome_of(file, 0), 2);
    rkpar_tableau_free(file);
    /* The symplectic Euler rule has order 1, and is sound. */
    file =
        from_text("{\"kind\": \"splitting\", \"first\": \"kick\", \"kick\": [1], \"drift\": [1]}");
    assert_int_equal(outcome_of(file, 0), 0);
    rkpar_tableau_free(file);
}

TEST(refuting_an_order_that_nobody_claimed_is_no_failure)
{
    rkpar_tableau *seventh = rounded_copy("rkpar66:free=order7", 90);
    char *name = formatted("rkpar66:free=%s", entry_text(seventh, index_named(seventh, "c[3]")));
    rkpar_tableau *near = opened(name);
    rkpar_verification *guess = verified(near, (rkpar_verify_options){0});
    rkpar_verification *proof = verified(near, (rkpar_verify_options){.exact = true});
    assert_int_equal(guess->order[RKPAR_B], 7);
    assert_true(proof->passed && proof->exact);
    assert_int_equal(proof->order[RKPAR_B], 6);
    assert_true(proof->error_norm[RKPAR_B] < 1e-85);
    rkpar_verification_free(guess);
    rkpar_verification_free(proof);
    rkpar_tableau_free(near);
    rkpar_tableau_free(seventh);
    free(name);
}

/* A unit of the last digit shown; a bound of 0 is exact. */
static char *last_unit(const char *beta)
{
    const char *point = strchr(beta, '.');
    return formatted("%de-%d", strcmp(beta, "0") != 0, point ? (int)strlen(point + 1) : 0);
}

/* An order of -1 stands for an infinite one. */
static bool agrees(int order, bool at_least, int truth)
{
    return order == truth || (at_least && (order < truth || truth < 0));
}

TEST(every_digit_of_a_bound_is_right_unless_it_is_called_doubtful)
{
    for (int i = 0; i < COUNT(sources); i++) {
        rkpar_tableau *exact = opened(sources[i]);
        rkpar_stability_report *truth;
        expect_ok(rkpar_stability(&truth, exact, &(rkpar_stability_options){.digits = 20}, &error));
        for (int digits = 4; digits <= 16; digits += 3) {
            rkpar_tableau *file = rounded_copy(sources[i], digits);
            rkpar_stability_report *report;
            expect_ok(rkpar_stability(&report, file, NULL, &error));
            char *unit = last_unit(report->beta);
            expect(report->doubtful ? digits < 16 : is_near(report->beta, truth->beta, unit),
                   "%s at %d digits: %s", sources[i], digits, report->beta);
            const rkpar_stability_details *details = rkpar_details_of_stability(report);
            assert_non_null(strstr(details->notes, "taken for zero"));
            expect(
                agrees(report->dispersion, details->dispersion_at_least, truth->dispersion) &&
                    agrees(report->dissipation, details->dissipation_at_least, truth->dissipation),
                "%s at %d digits: dispersion %d, dissipation %d", sources[i], digits,
                report->dispersion, report->dissipation);
            free(unit);
            rkpar_stability_free(report);
            rkpar_tableau_free(file);
        }
        rkpar_stability_free(truth);
        rkpar_tableau_free(exact);
    }
}

/* Omelyan's method of order 2, whose lambda = 0.19318332750... gives the bound -6.5185506. */
TEST(sums_that_hold_by_symmetry_do_not_make_a_table_exact)
{
    rkpar_tableau *file = from_text("{\"kind\": \"splitting\", \"first\": \"kick\", \"kick\": "
                                    "[0.1932, 0.6136, 0.1932], \"drift\": [0.5, 0.5]}");
    rkpar_stability_report *report;
    expect_ok(rkpar_stability(&report, file, NULL, &error));
    char *unit = last_unit(report->beta);
    expect_near(report->beta, "-6.5185506", unit);
    free(unit);
    rkpar_stability_free(report);
    rkpar_tableau_free(file);
}

/* Chebyshev's method of order 1 has R = T_s(1 + z/s^2), which touches 1 and -1 on [-2 s^2, 0]. */
TEST(short_entries_with_double_roots_get_a_doubtful_bound)
{
    enum { S = 40 };
    rkpar_tableau *file = source_new((layout){RKPAR_RK, S});
    for (int i = 0; i <= S; i++) {
        if (i < S)
            file->texts[i] = formatted("%.6f", (double)(i * i) / (S * S));
        for (int j = 0; j < i; j++)
            file->texts[i < S ? index_of(file->shape, RKPAR_A, i, j)
                              : index_of(file->shape, RKPAR_B, j, 0)] =
                formatted("%g", (j > 0 ? 2.0 : 1.0) * (i - j) / (S * S));
    }
    rkpar_stability_report *report;
    expect_ok(rkpar_stability(&report, file, NULL, &error));
    assert_true(report->doubtful && strtod(report->beta, NULL) > -2 * S * S);
    rkpar_stability_free(report);
    rkpar_tableau_free(file);
}

TEST(a_tiny_exact_term_decides_the_bound)
{
    rkpar_tableau *file = opened("data/nystrom-4.json");
    set_entry(file, "bp[0]", "1/6+1e-90");
    set_entry(file, "bp[1]", "2/3-1e-90");
    rkpar_stability_report *report;
    expect_ok(rkpar_stability(&report, file, NULL, &error));
    assert_string_equal(report->beta, "0");
    assert_true(report->doubtful);
    rkpar_stability_free(report);
    rkpar_tableau_free(file);
}

RUN_TESTS(CASE(however_few_its_digits_a_sound_table_is_neither_faulty_nor_overrated),
          CASE(a_part_with_fewer_digits_than_the_others_is_neither_faulty_nor_underrated),
          CASE(a_row_that_rightly_misses_its_sum_is_no_suspect),
          CASE(what_is_odd_but_may_be_meant_draws_a_warning),
          CASE(an_undecided_claim_says_how_many_digits_settle_it),
          CASE(short_entries_with_double_roots_get_a_doubtful_bound),
          CASE(floats_and_doubles_printed_with_too_many_digits_are_sound),
          CASE(a_miss_that_the_first_sums_do_not_share_is_no_noise),
          CASE(sums_that_hold_by_symmetry_do_not_make_a_table_exact),
          CASE(weights_that_miss_their_sum_fail_without_a_claim),
          CASE(refuting_an_order_that_nobody_claimed_is_no_failure),
          CASE(every_digit_of_a_bound_is_right_unless_it_is_called_doubtful),
          CASE(a_tiny_exact_term_decides_the_bound))
