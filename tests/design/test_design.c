/* rkpar_design() as a program sees it. Long requests are in bench/design.py. */
#include <math.h>

#include "derive/estimate.h"
#include "design/exact.h"
#include "design/start.h"
#include "tests/support.h"

#define OPTIONS(...) (&(rkpar_design_options){sizeof(rkpar_design_options), __VA_ARGS__})

static rkpar_tableau *designed(const rkpar_design_options *options)
{
    rkpar_tableau *pair;
    expect_ok(rkpar_design(&pair, NULL, options, &error));
    return pair;
}

/* Frees the pair. */
static char *as_json(rkpar_tableau *pair)
{
    char *contents;
    expect_ok(rkpar_write_verbatim(&contents, pair, &error));
    rkpar_tableau_free(pair);
    return contents;
}

static double norm_of(const rkpar_tableau *pair)
{
    rkpar_verification *report = verified(pair, (rkpar_verify_options){0});
    const double norm = report->error_norm[RKPAR_BP];
    rkpar_verification_free(report);
    return norm;
}

/* The spectral radius of a step on y'' = z y, by taking the step with the entries as doubles. */
static double radius_at(const rkpar_coefficients *t, double z)
{
    double r[2][2];
    for (int column = 0; column < 2; column++) {
        double f[RKPAR_MAX_STAGES];
        r[0][column] = 1;
        r[1][column] = column;
        for (int i = 0; i < t->stages; i++) {
            double y = column == 0 ? 1 : mpfr_get_d(t->c[i], MPFR_RNDN);
            for (int j = 0; j < i; j++)
                y += mpfr_get_d(t->a[i][j], MPFR_RNDN) * f[j];
            f[i] = z * y;
            r[0][column] += mpfr_get_d(t->b[i], MPFR_RNDN) * f[i];
            r[1][column] += mpfr_get_d(t->bp[i], MPFR_RNDN) * f[i];
        }
    }
    const double half_trace = (r[0][0] + r[1][1]) / 2;
    const double half_gap = (r[0][0] - r[1][1]) / 2;
    const double square = half_gap * half_gap + r[0][1] * r[1][0];
    return square < 0 ? sqrt(half_trace * half_trace - square) : fabs(half_trace) + sqrt(square);
}

static void expect_as_asked(const rkpar_tableau *pair, const rkpar_design_options *o)
{
    rkpar_verification *report =
        verified(pair, (rkpar_verify_options){o->order, o->embedded_order, o->digits});
    expect(report->passed, "%s: %s", pair->credit, report->failure);
    assert_true(report->estimates_y && report->estimates_yp && !report->estimate_is_blind);
    assert_true(report->fsal || !o->fsal);
    assert_int_equal(report->stages, o->stages);
    rkpar_verification_free(report);
    bool suffices;
    expect_ok(own_estimate_suffices(&suffices, pair, &error));
    assert_true(suffices);

    rkpar_coefficients *t;
    expect_ok(rkpar_round(&t, pair, 53, &error));
    for (int i = 1; o->min_beta > 0 && i <= 2000; i++)
        expect(radius_at(t, -o->min_beta * i / 2000) < 1 + 1e-12, "%s is unstable", pair->credit);
    for (int i = 0; i < t->stages; i++) {
        assert_true(mpfr_sgn(t->c[i]) >= 0 && mpfr_cmp_d(t->c[i], o->inside ? 1 : 1.25) <= 0);
        for (int j = 0; o->max_coefficient > 0 && j < i; j++)
            assert_true(fabs(mpfr_get_d(t->a[i][j], MPFR_RNDN)) <= o->max_coefficient);
    }
    rkpar_coefficients_free(t);
}

TEST(a_result_is_all_that_was_asked)
{
    const rkpar_design_options *const requests[] = {
        OPTIONS(2, 2, true, .starts = 8),
        OPTIONS(3, 3, .min_beta = 6, .starts = 16, .digits = 200),
        OPTIONS(4, 4, true, .embedded_order = 3, .inside = true, .starts = 8),
        OPTIONS(4, 5, .min_beta = 50, .max_coefficient = 0.5, .starts = 16),
        OPTIONS(2, 5, .starts = 4),
        OPTIONS(3, 5, .starts = 8),
        OPTIONS(4, 8, .starts = 4),
        OPTIONS(5, 5, .min_beta = 15, .step = 0.5, .inside = true, .starts = 32),
        OPTIONS(6, 7, true, .embedded_order = 4, .min_beta = 9, .starts = 8),
        OPTIONS(8, 9, true, .starts = 6, .digits = 60),
    };
    for (int i = 0; i < COUNT(requests); i++) {
        rkpar_tableau *pair = designed(requests[i]);
        expect_as_asked(pair, requests[i]);
        rkpar_tableau_free(pair);
    }
}

/* Table 9.2 of the report has beta = -10.4 and a norm of 4.7e-4. */
TEST(six_stages_give_twice_the_reports_interval_at_a_far_smaller_error)
{
    rkpar_tableau *pair = designed(OPTIONS(6, 6, .min_beta = 22, .starts = 32));
    assert_true(norm_of(pair) < 1e-6);
    rkpar_tableau_free(pair);
}

/* No method of s evaluations passes 4 s^2, and s steps of Verlet's method reach it. */
TEST(the_longest_interval_of_order_two_is_nearly_the_known_limit)
{
    rkpar_tableau *pair;
    rkpar_design_details *details;
    expect_ok(rkpar_design(&pair, &details,
                           OPTIONS(2, 4, true, .longest_interval = true, .starts = 16), &error));
    expect(details->beta < -35.5 && details->beta >= -64, "beta is %g", details->beta);
    rkpar_tableau_free(pair);
    free(details);
}

TEST(the_threads_change_nothing_and_the_seed_does)
{
    const rkpar_design_options *options = OPTIONS(5, 6, .min_beta = 20, .starts = 40, .seed = 7);
    setenv("OMP_NUM_THREADS", "1", 1);
    char *alone = as_json(designed(options));
    setenv("OMP_NUM_THREADS", "5", 1);
    expect_text(as_json(designed(options)), alone);
    char *other = as_json(designed(OPTIONS(5, 6, .min_beta = 20, .starts = 8, .seed = 8)));
    assert_string_not_equal(strstr(other, "\"c\""), strstr(alone, "\"c\""));
    unsetenv("OMP_NUM_THREADS");
    free(alone);
    free(other);
}

static bool until_one_is_found(const rkpar_design_details *so_far, void *context)
{
    (void)context;
    return so_far->best_start == 0;
}

static bool never(const rkpar_design_details *so_far, void *context)
{
    (void)so_far;
    (void)context;
    return false;
}

TEST(a_stopped_search_gives_what_a_shorter_one_would)
{
    rkpar_tableau *pair;
    rkpar_design_details *details;
    expect_ok(rkpar_design(&pair, &details,
                           OPTIONS(4, 4, .starts = 1000000, .go_on = until_one_is_found), &error));
    assert_true(details->starts < 100 && details->total == 1000000);
    char *stopped = as_json(pair);
    expect_text(as_json(designed(OPTIONS(4, 4, .starts = details->starts))), stopped);
    free(stopped);
    free(details);
    expect_failure(rkpar_design(&pair, NULL, OPTIONS(4, 4, .go_on = never), &error), RKPAR_FAILED,
                   "stopped after 0 starts");
}

TEST(one_start_from_a_published_pair_improves_it)
{
    const char *const names[] = {"dep-8-6-9fm", "9.2"};
    for (int i = 0; i < COUNT(names); i++) {
        rkpar_tableau *source = opened(names[i]);
        rkpar_tableau *pair = designed(OPTIONS(.from = source, .starts = 1));
        assert_int_equal(rkpar_stages(pair), rkpar_stages(source));
        expect(norm_of(pair) < norm_of(source) * 0.9, "%s is not improved", names[i]);
        rkpar_tableau_free(pair);
        rkpar_tableau_free(source);
    }
}

TEST(a_search_starts_from_any_kind_and_size)
{
    const struct {
        const char *name;
        int order, stages;
        bool fsal;
    } cases[] = {{"rk4", 4, 4},
                 {"dopri5", 5, 6, true},
                 {"okunbor-skeel-6", 6, 7},
                 {"nystrom-4", 5, 7, true},
                 {"dprkn12", 4, 4},
                 {"8.1", 3, 3}};
    for (int i = 0; i < COUNT(cases); i++) {
        rkpar_tableau *source = opened(cases[i].name);
        const rkpar_design_options *options =
            OPTIONS(cases[i].order, cases[i].stages, cases[i].fsal, .from = source, .starts = 6);
        rkpar_tableau *pair = designed(options);
        expect_as_asked(pair, options);
        rkpar_tableau_free(pair);
        rkpar_tableau_free(source);
    }
}

/* Three stages cannot have order 5, however near the conditions come to holding. */
TEST(a_point_that_is_no_method_does_not_refine)
{
    rkpar_tableau *source = opened("nystrom-4");
    for (int order = 4; order <= 5; order++) {
        task job = task_new((request){.order = order, .stages = 3, .terms = 1});
        point p;
        expect_ok(point_from(&p, source, &job.asked, &error));
        rkpar_tableau *refined = refined_tableau(&p, &job, 30);
        assert_true((refined != NULL) == (order == 4));
        rkpar_tableau_free(refined);
        task_clear(&job);
    }
    rkpar_tableau_free(source);
}

TEST(what_cannot_be_done_is_refused_with_its_cause)
{
    const struct {
        const rkpar_design_options *options;
        rkpar_status status;
        const char *words;
    } cases[] = {
        {NULL, RKPAR_INVALID, "needs --order and --stages"},
        {&(rkpar_design_options){.order = 4, .stages = 4}, RKPAR_INVALID, "sizeof"},
        {OPTIONS(15, 20), RKPAR_INVALID, "the order must be from 2 to 14"},
        {OPTIONS(4, -1), RKPAR_INVALID, "stages must be from 2 to 32"},
        {OPTIONS(4, 4, .embedded_order = 4), RKPAR_INVALID, "embedded order must be from 1 to 3"},
        {OPTIONS(4, 4, .min_beta = (double)NAN), RKPAR_INVALID, "finite"},
        {OPTIONS(4, 4, .max_coefficient = -1), RKPAR_INVALID, "largest coefficient"},
        {OPTIONS(4, 4, .step = HUGE_VAL), RKPAR_INVALID, "the step"},
        {OPTIONS(4, 4, .digits = 10001), RKPAR_INVALID, "digits"},
        {OPTIONS(4, 4, .min_beta = 65), RKPAR_FAILED, "above 64"},
        {OPTIONS(8, 4), RKPAR_FAILED, "there is no method of order 8 with 4 stages"},
        {OPTIONS(7, 4, .starts = 64), RKPAR_FAILED, "was found in 64 starts"},
        {OPTIONS(4, 4, .max_coefficient = 0.1, .starts = 16), RKPAR_FAILED, "looser limits"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        rkpar_tableau *pair;
        expect_failure(rkpar_design(&pair, NULL, cases[i].options, &error), cases[i].status,
                       cases[i].words);
        assert_null(pair);
    }
}

RUN_TESTS(CASE(a_result_is_all_that_was_asked),
          CASE(six_stages_give_twice_the_reports_interval_at_a_far_smaller_error),
          CASE(the_longest_interval_of_order_two_is_nearly_the_known_limit),
          CASE(the_threads_change_nothing_and_the_seed_does),
          CASE(a_stopped_search_gives_what_a_shorter_one_would),
          CASE(one_start_from_a_published_pair_improves_it),
          CASE(a_search_starts_from_any_kind_and_size),
          CASE(a_point_that_is_no_method_does_not_refine),
          CASE(what_cannot_be_done_is_refused_with_its_cause))
