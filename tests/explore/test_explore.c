#include "tests/support.h"

#include "explore/measure.h"

static char *beta_of(const char *name)
{
    rkpar_tableau *source = opened(name);
    rkpar_stability_report *report;
    expect_ok(rkpar_stability(&report, source, NULL, &error));
    char *beta = copy_string(report->beta);
    rkpar_stability_free(report);
    rkpar_tableau_free(source);
    return beta;
}

static double beta_at(const rkpar_exploration *result, int place)
{
    return strtod(result->best[place].beta, NULL);
}

/* Every name that is listed must give the bound that is shown. */
static rkpar_exploration *explored(const char *name, rkpar_explore_options options)
{
    rkpar_exploration *result;
    expect_ok(rkpar_explore(&result, name, &options, &error));
    for (int i = 0; i < result->best_count; i++) {
        expect_text(beta_of(result->best[i].scheme), result->best[i].beta);
        if (i > 0 && options.aim == RKPAR_LONGEST_INTERVAL)
            assert_true(beta_at(result, i - 1) <= beta_at(result, i));
    }
    return result;
}

TEST(discrete_schemes_are_ranked)
{
    static const struct {
        const char *family, *best;
        int count;
    } cases[] = {{"rkpar66", "rkpar66:nodes=312,zero=3,free=repeat", 24},
                 {"rkpar77", "rkpar77:nodes=2341,zero=2", 48},
                 {"rkpar98", "rkpar98:nodes=2134,case=2,root=minus,k72=0", 96},
                 {"rkpar77:zero=3", "rkpar77:nodes=1342,zero=3", 24}};
    for (int i = 0; i < COUNT(cases); i++) {
        rkpar_exploration *result = explored(cases[i].family, (rkpar_explore_options){0});
        assert_int_equal(result->count, cases[i].count);
        assert_int_equal(result->best_count, cases[i].count);
        assert_string_equal(result->best->scheme, cases[i].best);
        rkpar_exploration_free(result);
    }
}

TEST(a_grid_counts_its_singular_points_and_names_its_best_exactly)
{
    /* M1 = 0, and M1 = 2/3 and 3/4, where M2 is infinite and zero. */
    rkpar_exploration *result = explored("rkpar34", (rkpar_explore_options){.grid = {"m1=0:1:13"}});
    assert_int_equal(result->count, 13);
    assert_int_equal(result->singular, 3);
    assert_string_equal(result->best->scheme, "rkpar34:m1=1/3");
    rkpar_exploration_free(result);
}

TEST(optimising_reaches_the_best_known_bounds_and_the_short_names)
{
    static const struct {
        const char *family, *short_name;
        double bound;
    } cases[] = {{"rkpar34", "8.1", -12},          {"rkpar45", "stable45", -8.462266264},
                 {"rkpar56", "stable56", -9.2426}, {"rkpar66", "stable66", -20.969},
                 {"rkpar77", "stable77", -9.8059}, {"rkpar98", "stable98", -28.157}};
    for (int i = 0; i < COUNT(cases); i++) {
        rkpar_exploration *result =
            explored(cases[i].family, (rkpar_explore_options){.optimize = true});
        char *named = beta_of(cases[i].short_name);
        assert_true(beta_at(result, 0) <= cases[i].bound);
        expect_near(named, result->best->beta, "1e-4");
        free(named);
        if (i == 1) { /* the report's optimum, and one with its abscissas in [0, 1] */
            assert_true(beta_at(result, 1) <= cases[i].bound);
            const int reports = result->best[0].inside;
            assert_non_null(strstr(result->best[reports].scheme, "m1=0.277674"));
            assert_non_null(strstr(result->best[!reports].scheme, "m1=0.526686"));
        }
        rkpar_exploration_free(result);
    }
}

/* Error norms are smooth, so any neighbour tells. */
TEST(what_is_listed_beats_its_neighbours)
{
    const rkpar_explore_options goal = {.optimize = true, .aim = RKPAR_SMALLEST_ERROR, .top = 3};
    rkpar_exploration *result = explored("rkpar45", goal);
    for (int i = 0; i < 2 * result->best_count; i++) {
        char *moved = formatted("%s%s1e-3", result->best[i / 2].scheme, i % 2 ? "+" : "-");
        confirmed neighbour = confirm(moved, &goal);
        expect(neighbour.merit >= result->best[i / 2].error_norm_bp, "%s is better", moved);
        confirmed_clear(&neighbour);
    }
    rkpar_exploration_free(result);
}

TEST(constraints_hold_at_high_precision)
{
    const rkpar_explore_options options = {.optimize = true,
                                           .aim = RKPAR_SMALLEST_ERROR,
                                           .min_beta = 15,
                                           .max_coefficient = 0.46,
                                           .inside = true};
    rkpar_exploration *result = explored("rkpar66", options);
    assert_true(result->best->error_norm_bp < 1e-4);
    for (int i = 0; i < result->best_count; i++)
        assert_true(beta_at(result, i) <= -15 && result->best[i].inside &&
                    result->best[i].largest_coefficient <= 0.46);
    rkpar_exploration_free(result);
    expect_failure(
        rkpar_explore(&result, "rkpar77", &(rkpar_explore_options){.min_beta = 10}, &error),
        RKPAR_FAILED, "constraints");
}

TEST(a_front_trades_stability_for_error)
{
    rkpar_exploration *result =
        explored("rkpar34", (rkpar_explore_options){.front = true, .top = 5});
    assert_int_equal(result->best_count, 5);
    expect_near(result->best->beta, "-12", "0");
    for (int i = 1; i < result->best_count; i++)
        assert_true(result->best[i].error_norm_bp < result->best[i - 1].error_norm_bp);
    rkpar_exploration_free(result);
}

TEST(doubles_agree_with_high_precision_at_random_points)
{
    static const char *const cases[][3] = {{"rkpar45", "m1=0:1:1010", "m3=0:1:1014"},
                                           {"rkpar56", "m2=0:1:1010", "m3=0:1:1014"},
                                           {"rkpar66:nodes=132", "free=0:1:1010"},
                                           {"rkpar98", "k72=-0.1:0.1:1010"}};
    uint64_t seed = 9;
    gauge g = gauge_new(true);
    for (int round = 0; round < 120; round++) {
        variant v;
        double x[MAX_AXES];
        char *values[MAX_AXES];
        expect_ok(variant_parse(&v, cases[round % 4][0], cases[round % 4] + 1, &error));
        for (int i = 0; i < v.axis_count; i++) {
            const int step = 1 + pick(&seed, 1008);
            x[i] = axis_at(&v.axes[i], step);
            values[i] = axis_text(&v.axes[i], step);
        }
        const measures quick = measure(&g, &v, x);
        confirmed sure = confirm(variant_name(&v, values), &(rkpar_explore_options){0});
        expect(fabs(quick.beta - sure.measured.beta) < 1e-6 &&
                   fabs(quick.error_bp / sure.measured.error_bp - 1) < 1e-6,
               "%s: %g, not %s", sure.name, quick.beta, sure.beta);
        confirmed_clear(&sure);
        scheme_clear(&v.chosen);
    }
    gauge_clear(&g);
}

TEST(bad_grids_are_refused_with_the_cause)
{
    static const char *const cases[][4] = {
        {"rkpar45", "m1=0:1", NULL, "KEY=LO:HI:N"},
        {"rkpar45", "m7=0:1:5", NULL, "m1, m2, m3"},
        {"rkpar45", "m1=1:0:5", NULL, "below"},
        {"rkpar45", "m1=0:1e999:5", NULL, "1e100"},
        {"rkpar45", "m1=0:nan:5", NULL, "nan"},
        {"rkpar45", "m1=0:1:1", NULL, "from 2"},
        {"rkpar45", "m1=0:1:100000", "m3=0:1:100000", "limit"},
        {"rkpar45", "m1=0:1:5", "m1=0:1:5", "already"},
        {"rkpar45:m2=0.5", "m1=0:1:5", "m3=0:1:5", "two of"},
        {"rkpar77", "zero=2:3:2", NULL, "no number"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        const rkpar_explore_options options = {.grid = {cases[i][1], cases[i][2]}};
        rkpar_exploration *result;
        expect_failure(rkpar_explore(&result, cases[i][0], &options, &error), RKPAR_INVALID,
                       cases[i][3]);
    }
}

RUN_TESTS(CASE(discrete_schemes_are_ranked),
          CASE(a_grid_counts_its_singular_points_and_names_its_best_exactly),
          CASE(optimising_reaches_the_best_known_bounds_and_the_short_names),
          CASE(what_is_listed_beats_its_neighbours), CASE(constraints_hold_at_high_precision),
          CASE(a_front_trades_stability_for_error),
          CASE(doubles_agree_with_high_precision_at_random_points),
          CASE(bad_grids_are_refused_with_the_cause))
