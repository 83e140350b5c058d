#include "tests/support.h"

/* Frees the tableau. */
static rkpar_stability_report *analysed(rkpar_tableau *source, int digits, const char *slack)
{
    const rkpar_stability_options options = {digits, slack};
    rkpar_stability_report *report;
    expect_ok(rkpar_stability(&report, source, &options, &error));
    rkpar_tableau_free(source);
    return report;
}

/* To as many digits as `expected` has. */
static void expect_beta(rkpar_tableau *source, const char *expected)
{
    rkpar_stability_report *report =
        analysed(source, (int)fmax(1, (double)strlen(expected) - 2), NULL);
    expect_near(report->beta, expected, "0");
    rkpar_stability_free(report);
}

TEST(the_schemes_have_their_recomputed_bounds)
{
    static const char *const cases[][2] = {
        {"8.1", "-12.000000000000000000000000000000"},
        {"9.1", "-8.462266264071808"},
        {"9.2", "-10.39696838638563"},
        {"9.3", "-9.784342858108158"},
        {"9.4", "-26.61753942640478"},
        {"nystrom4", "-6.690079991706695"},
        {"nystrom5", "0"},
        {"albrecht", "-9.242603612816186"},
        {"rkpar45:m1=0.2776745183", "0"},
        {"rkpar45:m1=0.5267,m3=0.861162", "-8.462226"},
        {"rkpar66:nodes=132,zero=3,free=0.4623814", "-20.969519"},
        {"rkpar77:nodes=2341,zero=2", "-9.805919"},
        {"rkpar98:nodes=2314,case=1,root=minus,k72=-0.011181539", "-28.157484"},
    };
    for (int i = 0; i < COUNT(cases); i++)
        expect_beta(opened(cases[i][0]), cases[i][1]);
}

TEST(published_tableaux_have_their_bounds)
{
    for (int i = 0; i < PUBLISHED; i++) {
        const published row = published_at(i);
        rkpar_stability_report *report = analysed(opened(row.path), 12, NULL);
        /* Tables of 16 to 18 digits support 11. */
        expect_near(report->beta, row.beta,
                    strlen(report->beta) < strlen(row.beta) ? "5e-11" : "0");
        assert_false(report->doubtful);
        rkpar_stability_free(report);
    }
}

TEST(rounding_noise_does_not_decide_a_sign)
{
    for (int digits = 12; digits <= 30; digits++) {
        expect_beta(rounded_copy("9.3", digits), "-9.784343");
        expect_beta(rounded_copy("9.4", digits), "-26.61754");
    }
}

TEST(too_few_digits_to_decide_are_flagged)
{
    for (int digits = 10; digits <= 20; digits += 10) {
        rkpar_stability_report *report =
            analysed(rounded_copy("data/dep-12-10-17m.json", digits), 0, NULL);
        assert_int_equal(report->doubtful, !is_near(report->beta, "-9.8696", "1e-3"));
        assert_int_equal(report->doubtful, digits == 10);
        rkpar_stability_free(report);
    }
}

TEST(a_narrow_gap_ends_the_interval_unless_there_is_slack)
{
    rkpar_stability_report *report = analysed(opened("data/dep-12-10-17m.json"), 0, NULL);
    assert_int_equal(report->ended_by, RKPAR_EIGENVALUE_MINUS);
    assert_true(report->interval_count >= 1);
    expect_near(report->intervals[0].to, report->beta, "1e-5");
    rkpar_stability_free(report);
    report = analysed(opened("data/dep-12-10-17m.json"), 0, "1e-3");
    expect_near(report->beta, "-69.5", "0.05");
    rkpar_stability_free(report);
}

/* The leapfrog rule has P = 1 and S = 2 + z. Two half steps of it have S = (2 + z/4)^2 - 2. */
TEST(leapfrog_has_its_closed_forms)
{
    static const char once[] = "{\"c\": [0.5], \"a\": [[]], \"b\": [0.5], \"bp\": [1]}";
    rkpar_stability_report *report = analysed(from_text(once), 30, NULL);
    expect_near(report->beta, "-4", "0");
    assert_int_equal(report->ended_by, RKPAR_EIGENVALUE_MINUS);
    assert_int_equal(report->interval_count, 0);
    assert_int_equal(report->dispersion, 2);
    assert_int_equal(report->dissipation, -1);
    rkpar_stability_free(report);
    report = analysed(from_text(once), 30, "1"); /* the eigenvalues -2 and -1/2 */
    expect_near(report->beta, "-4.5", "0");
    rkpar_stability_free(report);
}

TEST(a_root_that_only_touches_does_not_end_the_interval)
{
    expect_beta(from_text("{\"c\": [0.25, 0.75], \"a\": [[], [0.25]], \"b\": [\"3/8\", \"1/8\"], "
                          "\"bp\": [0.5, 0.5]}"),
                "-16.00000000");
}

TEST(a_negative_slack_is_refused)
{
    rkpar_tableau *source = opened("8.1");
    const rkpar_stability_options options = {.slack = "-1"};
    rkpar_stability_report *report;
    expect_failure(rkpar_stability(&report, source, &options, &error), RKPAR_INVALID, "negative");
    rkpar_tableau_free(source);
}

RUN_TESTS(CASE(the_schemes_have_their_recomputed_bounds),
          CASE(published_tableaux_have_their_bounds), CASE(rounding_noise_does_not_decide_a_sign),
          CASE(too_few_digits_to_decide_are_flagged),
          CASE(a_narrow_gap_ends_the_interval_unless_there_is_slack),
          CASE(leapfrog_has_its_closed_forms),
          CASE(a_root_that_only_touches_does_not_end_the_interval),
          CASE(a_negative_slack_is_refused))
