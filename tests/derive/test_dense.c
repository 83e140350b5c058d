/* Derived dense output, put to work in multiple precision: a check that owes nothing to trees. */
#include "tests/support.h"

#include <glob.h>

#include "verify/verify.h"

enum { BITS = 400 };

static rkpar_tableau *with_dense(rkpar_tableau *source)
{
    rkpar_tableau *dense = NULL;
    expect_ok(rkpar_add_dense(&dense, source, &error));
    rkpar_tableau_free(source); /* the result must not need it */
    return dense;
}

/* y = 1 / (1 - x)^2 + x^3 solves y'' = 6 (y - x^3)^2 + 6 x. */
static num force(arith *k, num x, num y)
{
    return mul(k, integer(k, 6), add(k, power(k, sub(k, y, power(k, x, 3)), 2), x));
}

static num solution(arith *k, num x, bool derivative)
{
    const num pole = quo(k, integer(k, 1), sub(k, integer(k, 1), x));
    if (!derivative)
        return add(k, power(k, pole, 2), power(k, x, 3));
    return add(k, mul(k, integer(k, 2), power(k, pole, 3)), mul(k, integer(k, 3), mul(k, x, x)));
}

static num weight_at(arith *k, const tableau *t, rkpar_part part, int i, num theta)
{
    num sum = ZERO;
    for (int j = part_columns(t->shape, part, i) - 1; j >= 0; j--)
        sum = mul(k, add(k, sum, part_row(t, part, i)[j]), theta);
    return sum;
}

/* The largest error of y or y' within one step from x = -1/4. */
static double error_within(arith *k, const tableau *t, num h, bool derivative)
{
    const tableau whole = with_dense_stages(k, t);
    const num x = ratio(k, -1, 4);
    const num y = solution(k, x, false);
    const num yp = solution(k, x, true);
    num *f = nums(k, whole.stages);
    for (int i = 0; i < whole.stages; i++) {
        const num pull = mul(k, h, dot(k, row(&whole, i), f, i));
        f[i] = force(k, add(k, x, mul(k, whole.c[i], h)),
                     add(k, y, mul(k, h, add(k, mul(k, whole.c[i], yp), pull))));
    }
    double worst = 0;
    for (int seventh = 1; seventh < 7; seventh++) {
        const num theta = ratio(k, seventh, 7);
        num sum = ZERO;
        for (int i = 0; i < whole.stages; i++)
            sum = add(k, sum,
                      mul(k, f[i],
                          weight_at(k, t, derivative ? RKPAR_BP_DENSE : RKPAR_B_DENSE, i, theta)));
        const num value = derivative
                              ? add(k, yp, mul(k, h, sum))
                              : add(k, y, mul(k, h, add(k, mul(k, theta, yp), mul(k, h, sum))));
        const num right = solution(k, add(k, x, mul(k, theta, h)), derivative);
        worst = fmax(worst, fabs(approximate(k, sub(k, value, right))));
    }
    return worst;
}

static void expect_order_and_continuity(rkpar_tableau *source)
{
    rkpar_verification *report = verified(source, (rkpar_verify_options){0});
    const int order = pair_order(report->order, false);
    rkpar_tableau *dense = with_dense(source);
    arith *k = arith_interval(BITS);
    const tableau t = source_value(k, dense);
    for (int derivative = 0; derivative < 2; derivative++) {
        const double observed = log2(error_within(k, &t, ratio(k, 1, 32), derivative) /
                                     error_within(k, &t, ratio(k, 1, 64), derivative));
        expect(observed > order + !derivative - 0.4,
               "%s, of order %d: the error of %s is O(h^%.2f)", rkpar_name(dense), order,
               derivative ? "y'" : "y", observed);
    }
    const tableau whole = with_dense_stages(k, &t);
    for (int i = 0; i < 2 * whole.stages; i++) {
        const num end =
            weight_at(k, &t, i % 2 ? RKPAR_BP_DENSE : RKPAR_B_DENSE, i / 2, integer(k, 1));
        const num step = weights(&whole, i % 2 ? RKPAR_BP : RKPAR_B)[i / 2];
        expect(fabs(approximate(k, sub(k, end, step))) < 1e-45, "%s jumps", rkpar_name(dense));
    }
    arith_free(k);
    rkpar_tableau_free(dense);
    rkpar_verification_free(report);
}

TEST(the_reports_tables_get_their_order)
{
    const char *const names[] = {"8.1", "9.1", "9.2", "9.3", "9.4", "stable66", "stable98"};
    for (int i = 0; i < COUNT(names); i++)
        expect_order_and_continuity(opened(names[i]));
}

TEST(published_and_designed_methods_get_their_order)
{
    glob_t files;
    assert_int_equal(glob("data/*.json", 0, NULL, &files), 0);
    glob("data/splitting/*.json", GLOB_APPEND, NULL, &files);
    glob("data/designed/*.json", GLOB_APPEND, NULL, &files);
    for (size_t i = 0; i < files.gl_pathc; i++)
        expect_order_and_continuity(opened(files.gl_pathv[i]));
    globfree(&files);
}

TEST(so_do_other_schemes_and_methods_with_many_stages)
{
    uint64_t seed = 13;
    for (int i = 0; i < 8; i++) {
        char *name = discrete_scheme(pick(&seed, DISCRETE_SCHEMES));
        expect_order_and_continuity(opened(name));
        free(name);
    }
    expect_order_and_continuity(extrapolated(8));
    expect_order_and_continuity(rounded_copy("9.4", 25));
    expect_order_and_continuity(rounded_copy("9.3", 105));
    expect_order_and_continuity(
        from_text("{\"c\": [\"1/2\"], \"a\": [[]], \"b\": [\"1/2\"], \"bp\": [\"1\"]}"));
}

TEST(an_exact_tableau_gets_weights_that_are_proved)
{
    const char *const names[] = {"9.2", "9.3", "albrecht", "dprkn8", "fehlberg-6-7"};
    const int orders[] = {6, 7, 6, 8, 6};
    for (int i = 0; i < COUNT(names); i++) {
        rkpar_tableau *dense = with_dense(opened(names[i]));
        rkpar_verification *report = verified(dense, (rkpar_verify_options){.exact = true});
        const rkpar_verification_details *details = rkpar_details_of_verification(report);
        assert_true(report->passed && report->exact);
        assert_true(details->b_dense_order >= orders[i]);
        assert_true(details->bp_dense_order >= orders[i] - 1);
        rkpar_verification_free(report);
        rkpar_tableau_free(dense);
    }
}

/* Dormand and Prince published dense output for RKN6(4)6FD that needs no further stage. */
TEST(no_stage_is_added_where_none_is_needed)
{
    rkpar_tableau *dense = with_dense(opened("dp-6-4-6fd"));
    assert_int_equal(dense->shape.dense_stages, 0);
    dense = with_dense(dense); /* in place of what it has */
    assert_int_equal(dense->shape.dense_stages, 0);
    rkpar_tableau_free(dense);
}

/* Verlet's method knows y, y' and f at both ends and no more, so this is Hermite's quintic. */
TEST(the_simplest_method_gets_the_known_weights)
{
    rkpar_tableau *dense = with_dense(from_text("{\"c\": [0, 1], \"a\": [[], [\"1/2\"]], \"b\": "
                                                "[\"1/2\", 0], \"bp\": [\"1/2\", \"1/2\"]}"));
    const double expected[] = {0, 0.5, 1.5, -2.5, 1, 0, 0, -1.5, 2.5, -1};
    rkpar_array *b = NULL;
    expect_ok(rkpar_round_part(&b, dense, RKPAR_B_DENSE, 53, &error));
    assert_int_equal(b->rows * b->columns, COUNT(expected));
    for (int i = 0; i < COUNT(expected); i++)
        expect(mpfr_cmp_d(b->values[i], expected[i]) == 0, "coefficient %d", i);
    rkpar_array_free(b);
    rkpar_tableau_free(dense);
}

TEST(what_cannot_have_dense_output_is_told_why)
{
    rkpar_tableau *dense = NULL;
    rkpar_tableau *source = opened("rk4");
    expect_failure(rkpar_add_dense(&dense, source, &error), RKPAR_INVALID, "y'' = f(x, y) only");
    rkpar_tableau_free(source);
    source = opened("tests/data/faulty/nystrom-4-wrong-entry.json");
    expect_failure(rkpar_add_dense(&dense, source, &error), RKPAR_FAILED, "rkpar verify");
    rkpar_tableau_free(source);
    assert_null(dense);
}

RUN_TESTS(CASE(the_reports_tables_get_their_order),
          CASE(published_and_designed_methods_get_their_order),
          CASE(so_do_other_schemes_and_methods_with_many_stages),
          CASE(an_exact_tableau_gets_weights_that_are_proved),
          CASE(no_stage_is_added_where_none_is_needed),
          CASE(the_simplest_method_gets_the_known_weights),
          CASE(what_cannot_have_dense_output_is_told_why))
