#include "tests/support.h"

static const rkpar_verify_options exactly = {.exact = true};

TEST(the_tables_are_proved_in_their_fields)
{
    static const struct {
        const char *source;
        int degree;
    } cases[] = {{"8.1", 1},
                 {"9.1", 1},
                 {"9.2", 6},
                 {"9.3", 24},
                 {"9.4", 48},
                 {"rkpar45:case=2", 2},
                 {"rkpar66:free=sqrt(1/2)", 12},
                 {"data/fehlberg-8-9.json", 1}};
    for (int i = 0; i < COUNT(cases); i++) {
        rkpar_tableau *source = opened(cases[i].source);
        rkpar_verification *report = verified(source, exactly);
        expect(report->exact, "%s: %s", cases[i].source, report->failure);
        assert_int_equal(report->field_degree, cases[i].degree);
        for (int j = 0; j < report->condition_count; j++)
            assert_string_equal(report->conditions[j].residual, "0");
        rkpar_verification_free(report);
        rkpar_tableau_free(source);
    }
}

static void expect_refuted(const rkpar_tableau *source)
{
    rkpar_verification *report = verified(source, exactly);
    assert_false(report->passed || report->exact);
    expect(strstr(report->failure, "in exact arithmetic"), "%s", report->failure);
    rkpar_verification_free(report);
}

TEST(any_entry_off_by_1e_200_fails)
{
    rkpar_tableau *file = opened("data/dep-6-4-6fm.json");
    for (int i = 0; i < entry_count(file->shape); i++) {
        char *right = file->texts[i];
        file->texts[i] = formatted("%s+1e-200", right);
        expect_refuted(file);
        replace_string(&file->texts[i], right);
    }
    rkpar_tableau_free(file);
}

TEST(fractions_that_only_approximate_fail)
{
    rkpar_tableau *file = opened("data/dep-12-10-17m.json");
    expect_refuted(file);
    rkpar_tableau_free(file);
}

TEST(closed_forms_are_written_and_prove_again)
{
    static const char *const cases[][2] = {{"8.1", "[\"5/144\", \"5/16\"]"},
                                           {"rkpar45:case=2", "(6-sqrt(6))/10"}};
    for (int i = 0; i < COUNT(cases); i++) {
        rkpar_tableau *source = opened(cases[i][0]);
        const rkpar_write_options options = {.format = "json", .exact = true};
        char *contents;
        expect_ok(rkpar_write(&contents, NULL, source, &options, &error));
        assert_non_null(strstr(contents, cases[i][1]));
        rkpar_tableau *file = from_text(contents);
        rkpar_verification *report = verified(file, exactly);
        assert_true(report->exact);
        rkpar_verification_free(report);
        rkpar_tableau_free(file);
        rkpar_tableau_free(source);
        free(contents);
    }
}

TEST(too_large_a_field_is_refused)
{
    rkpar_tableau *source = opened("rkpar98:k72=sqrt(7)-sqrt(11)");
    rkpar_verification *report;
    expect_failure(rkpar_verify(&report, source, &exactly, &error), RKPAR_LIMIT, "128");
    rkpar_tableau_free(source);
}

RUN_TESTS(CASE(the_tables_are_proved_in_their_fields), CASE(any_entry_off_by_1e_200_fails),
          CASE(fractions_that_only_approximate_fail),
          CASE(closed_forms_are_written_and_prove_again), CASE(too_large_a_field_is_refused))
