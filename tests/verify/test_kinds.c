#include "tests/support.h"

/* The number after "KEY=" in a field of expected-more.tsv; -1 if there is none. */
static double expected(const char *field, const char *key)
{
    char *padded = formatted(" %s", field);
    char *pattern = formatted(" %s=", key);
    const char *found = strstr(padded, pattern);
    const double value = found ? strtod(found + strlen(pattern), NULL) : -1;
    free(padded);
    free(pattern);
    return value;
}

static void expect_close(double actual, double wanted, double share, const char *path)
{
    expect(fabs(actual - wanted) <= share * fabs(wanted), "%s: %.10g, not %.10g", path, actual,
           wanted);
}

static void expect_row(char *const *fields)
{
    enum { PATH, KIND, STAGES, ORDERS, NORMS, BOUNDS };
    char *path = formatted("data/%s", fields[PATH]);
    rkpar_tableau *file = unclaimed(opened(path));
    rkpar_verification *report = verified(file, (rkpar_verify_options){0});
    const rkpar_verification_details *details = rkpar_details_of_verification(report);
    expect(report->passed, "%s: %s", path, report->failure);
    assert_int_equal(report->stages, strtol(fields[STAGES], NULL, 10));
    assert_int_equal(details->symplectic, details->kind == RKPAR_SPLITTING);
    assert_string_equal(rkpar_kind_name(details->symplectic ? RKPAR_RKN : details->kind),
                        fields[KIND]);
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        expect_close(report->order[part], expected(fields[ORDERS], rkpar_part_name(part)), 0, path);
        if (expected(fields[NORMS], rkpar_part_name(part)) > 0)
            expect_close(report->error_norm[part], expected(fields[NORMS], rkpar_part_name(part)),
                         1e-6, path);
    }
    expect_close(details->b_dense_order, expected(fields[ORDERS], "b_dense"), 0, path);
    expect_close(details->bp_dense_order, expected(fields[ORDERS], "bp_dense"), 0, path);

    rkpar_stability_report *bound;
    expect_ok(rkpar_stability(&bound, file, NULL, &error));
    const char *imaginary = rkpar_details_of_stability(bound)->imaginary;
    assert_false(bound->doubtful);
    expect_close(strtod(bound->beta, NULL), expected(fields[BOUNDS], imaginary ? "real" : "beta"),
                 1e-9, path);
    expect_close(imaginary ? strtod(imaginary, NULL) : -1, expected(fields[BOUNDS], "imag"), 1e-9,
                 path);
    rkpar_stability_free(bound);
    rkpar_verification_free(report);
    rkpar_tableau_free(file);
    free(path);
}

TEST(published_methods_of_every_kind_have_their_orders_norms_and_bounds)
{
    enum { FIELDS = 7, ROWS = 24 };
    char *table = file_contents("tests/data/expected-more.tsv");
    char *rest = NULL;
    for (int row = 0; row <= ROWS; row++) {
        char *fields[FIELDS];
        for (int i = 0; i < FIELDS; i++) {
            fields[i] = strtok_r(row + i == 0 ? table : NULL, "\t\n", &rest);
            expect(fields[i], "row %d is short", row);
        }
        if (row > 0)
            expect_row(fields);
    }
    assert_null(strtok_r(NULL, "\t\n", &rest));
    free(table);
}

TEST(exact_methods_of_every_kind_are_proved_with_their_dense_output)
{
    static const char *const paths[] = {"data/first-order/dormand-prince-5-4.json",
                                        "data/general/sharp-fine-6-5.json", "data/dp-6-4-6fd.json"};
    for (int i = 0; i < COUNT(paths); i++) {
        rkpar_tableau *file = opened(paths[i]);
        rkpar_verification *report = verified(file, (rkpar_verify_options){.exact = true});
        assert_true(report->exact);
        assert_int_equal(rkpar_details_of_verification(report)->b_dense_order,
                         ((int[]){4, -1, 6})[i]);
        rkpar_verification_free(report);
        rkpar_tableau_free(file);
    }
    /* Ruth's method of order 3. */
    rkpar_tableau *file =
        from_text("{\"kind\": \"splitting\", \"first\": \"kick\", \"kick\": [\"7/24\", \"3/4\", "
                  "\"-1/24\"], \"drift\": [\"2/3\", \"-2/3\", 1]}");
    rkpar_verification *report = verified(file, (rkpar_verify_options){.order = 3, .exact = true});
    assert_true(report->exact);
    rkpar_verification_free(report);
    rkpar_tableau_free(file);
}

TEST(a_wrong_dense_weight_fails)
{
    rkpar_tableau *file = opened("data/first-order/dormand-prince-5-4.json");
    set_entry(file, "b_dense[6][1]", "40617522/29380432");
    rkpar_verification *report;
    expect_failure(rkpar_verify(&report, file, NULL, &error), RKPAR_FAILED, "b_dense do not sum");
    rkpar_verification_free(report);
    rkpar_tableau_free(file);
}

TEST(an_order_past_the_kinds_limit_is_refused)
{
    rkpar_tableau *file = opened("data/first-order/rk4.json");
    rkpar_verification *report;
    rkpar_revision *revision;
    expect_failure(rkpar_verify(&report, file, &(rkpar_verify_options){.order = 15}, &error),
                   RKPAR_INVALID, "14");
    rkpar_tableau_free(file);
    file = opened("data/general/nystrom-4.json");
    expect_failure(rkpar_repair(&revision, file, &(rkpar_repair_options){.order = 11}, &error),
                   RKPAR_INVALID, "10");
    rkpar_tableau_free(file);
}

TEST(rounding_never_gives_a_null_bp)
{
    rkpar_tableau *file = opened("data/first-order/rk4.json");
    rkpar_coefficients *values;
    rkpar_array *a;
    expect_failure(rkpar_round(&values, file, 53, &error), RKPAR_INVALID, "rkpar_round_part");
    expect_ok(rkpar_round_part(&a, file, RKPAR_A, 53, &error));
    assert_true(a->rows == 4 && a->columns == 4 && mpfr_cmp_d(a->values[2 * 4 + 1], 0.5) == 0);
    rkpar_array_free(a);
    expect_failure(rkpar_round_part(&a, file, RKPAR_BP, 53, &error), RKPAR_INVALID, "no part");
    rkpar_tableau_free(file);
}

RUN_TESTS(CASE(published_methods_of_every_kind_have_their_orders_norms_and_bounds),
          CASE(exact_methods_of_every_kind_are_proved_with_their_dense_output),
          CASE(a_wrong_dense_weight_fails), CASE(an_order_past_the_kinds_limit_is_refused),
          CASE(rounding_never_gives_a_null_bp))
