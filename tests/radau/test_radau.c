#include "tests/support.h"

static rkpar_rule *rule_of(int n, int digits)
{
    rkpar_rule *rule;
    expect_ok(rkpar_radau_digits(&rule, n, digits, &error));
    assert_int_equal(rule->count, n);
    assert_string_equal(rule->nodes[0], "0");
    return rule;
}

TEST(small_rules_have_their_closed_forms)
{
    rkpar_rule *rule = rule_of(1, 5);
    expect_near(rule->weights[0], "1", "0");
    rkpar_rule_free(rule);
    rule = rule_of(2, 30);
    expect_near(rule->nodes[1], "2/3", "5e-31");
    expect_near(rule->weights[1], "3/4", "0");
    rkpar_rule_free(rule);
    rule = rule_of(3, 25); /* (6 - sqrt 6) / 10 and (16 + sqrt 6) / 36 */
    expect_near(rule->nodes[1], "0.3550510257216821901802716", "0");
    expect_near(rule->weights[1], "0.5124858261884216138388134", "0");
    rkpar_rule_free(rule);
}

TEST(rational_weights_on_a_tie_go_to_even)
{
    rkpar_rule *rule = rule_of(2, 1);
    expect_near(rule->weights[0], "0.2", "0");
    expect_near(rule->weights[1], "0.8", "0");
    rkpar_rule_free(rule);
    rule = rule_of(40, 2); /* 1/1600 = 0.000625 */
    expect_near(rule->weights[0], "0.00062", "0");
    rkpar_rule_free(rule);
}

TEST(table_9_5_has_its_corrected_values)
{
    rkpar_rule *rule = rule_of(5, 27);
    expect_near(rule->nodes[2], "0.416409567", "1e-9");
    expect_near(rule->nodes[3], "0.723156986361876172319954002", "0");
    rkpar_rule_free(rule);
}

/* With a node at 0, only the Radau rule integrates x^m for every m <= 2n - 2. */
static void expect_exactness(int n, mpfr_prec_t bits)
{
    mpfr_t *nodes = allocate(2L * n, sizeof *nodes);
    mpfr_t *terms = nodes + n;
    MPFR_DECL_INIT(sum, 4000);
    for (int i = 0; i < 2 * n; i++)
        mpfr_init2(nodes[i], bits);
    expect_ok(rkpar_radau(nodes, terms, n, &error));
    assert_true(mpfr_zero_p(nodes[0]));
    for (int m = 0; m <= 2 * n - 2; m++) {
        mpfr_set_zero(sum, 1);
        for (int i = 0; i < n; i++) {
            mpfr_add(sum, sum, terms[i], MPFR_RNDN);
            mpfr_mul(terms[i], terms[i], nodes[i], MPFR_RNDN);
        }
        mpfr_mul_si(sum, sum, m + 1, MPFR_RNDN);
        mpfr_sub_si(sum, sum, 1, MPFR_RNDN);
        mpfr_mul_2si(sum, sum, bits, MPFR_RNDN);
        expect(fabs(mpfr_get_d(sum, MPFR_RNDN)) <= 2 * m + 1, "n = %d misses x^%d", n, m);
    }
    for (int i = 0; i < 2 * n; i++)
        mpfr_clear(nodes[i]);
    free(nodes);
}

TEST(random_rules_are_exact_to_their_degree)
{
    uint64_t seed = 5;
    for (int round = 0; round < 25; round++) {
        const int n = 1 + pick(&seed, 60);
        expect_exactness(n, 30 + pick(&seed, 3000));
    }
}

TEST(the_largest_rule_is_exact_to_its_degree)
{
    expect_exactness(RKPAR_MAX_NODES, 64);
}

TEST(sizes_past_the_limits_are_refused)
{
    rkpar_rule *rule;
    expect_failure(rkpar_radau_digits(&rule, 1001, 10, &error), RKPAR_INVALID, "1000");
    expect_failure(rkpar_radau_digits(&rule, 3, 100001, &error), RKPAR_INVALID, "100000");
    assert_null(rule);
}

RUN_TESTS(CASE(small_rules_have_their_closed_forms), CASE(rational_weights_on_a_tie_go_to_even),
          CASE(table_9_5_has_its_corrected_values), CASE(random_rules_are_exact_to_their_degree),
          CASE(the_largest_rule_is_exact_to_its_degree), CASE(sizes_past_the_limits_are_refused))
