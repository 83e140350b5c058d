#include "tests/support.h"

#include "derive/estimate.h"

static void expect_shortfall(rkpar_tableau *source, const char *words)
{
    study s;
    estimate e = {0};
    bool suffices = false;
    expect_ok(study_open(&s, source, &error));
    expect_ok(estimate_of(&e, &s, &error));
    expect_ok(own_estimate_suffices(&suffices, source, &error));
    expect(words ? e.shortfall && strstr(e.shortfall, words) : !e.shortfall, "%s: %s",
           rkpar_name(source), e.shortfall ? e.shortfall : "it suffices");
    assert_true(suffices == !words);
    study_close(&s);
    rkpar_tableau_free(source);
}

TEST(each_blind_spot_is_named)
{
    expect_shortfall(opened("albrecht"), "does not exist");
    expect_shortfall(opened("fehlberg-7-8"), "leaves out y'");
    expect_shortfall(opened("9.2"), "how f varies with x");
    expect_shortfall(rounded_copy("9.2", 12), "how f varies with x");
    /* Nystrom's method with the midpoint rule, which suffices, and with changes that spoil it. */
    const char *const embedded[][2] = {{"0, 1, 0", NULL},
                                       {"\"1/3\", \"1/2\", \"1/6\"", "jump"},
                                       {"\"1/6\", \"2/3\", \"1/6\"", "lower order"}};
    for (int i = 0; i < COUNT(embedded); i++) {
        char *file = formatted("{\"c\": [0, \"1/2\", 1], \"a\": [[], [\"1/8\"], [0, \"1/2\"]], "
                               "\"b\": [\"1/6\", \"1/3\", 0], \"bp\": [\"1/6\", \"2/3\", \"1/6\"], "
                               "\"bphat\": [%s]}",
                               embedded[i][0]);
        expect_shortfall(from_text(file), embedded[i][1]);
        free(file);
    }
    expect_shortfall(opened("dprkn12"), NULL);
}

TEST(an_estimate_must_see_a_stage_beyond_the_step)
{
    /* Both rules give the stage at 3/2 the same weight. */
    expect_shortfall(from_text("{\"c\": [0, \"1/2\", \"3/2\"], "
                               "\"a\": [[], [\"1/8\"], [0, \"9/8\"]], "
                               "\"b\": [\"1/6\", \"1/3\", 0], "
                               "\"bp\": [\"1/9\", \"5/6\", \"1/18\"], "
                               "\"bphat\": [\"17/18\", 0, \"1/18\"]}"),
                     "jump");
}

/* On f = x^m and on unit jumps, against their integrals. */
static void expect_sight(const study *s, const estimate *e, const char *name)
{
    arith *k = s->k;
    const int stages = s->step.stages;
    for (int m = 0; m < e->order; m++) {
        num sum = ZERO;
        for (int i = 0; i < stages; i++)
            sum = add(k, sum, mul(k, e->yp[i], power(k, s->framed.c[i], m)));
        expect(fabs(approximate(k, sum)) < 1e-90, "%s: x^%d has an estimate", name, m);
    }
    for (int at = 1; at < 997; at++) {
        double seen = 0;
        double error = at / 997.0 - 1;
        for (int i = 0; i < stages; i++)
            if (approximate(k, s->framed.c[i]) > at / 997.0) {
                seen += approximate(k, e->yp[i]);
                error += approximate(k, weights(&s->framed, RKPAR_BP)[i]);
            }
        expect(fabs(error) <= 30 * fabs(seen), "%s misses a jump at %d/997", name, at);
    }
}

TEST(any_scheme_gets_an_estimate_of_a_high_order_that_sees_every_jump)
{
    uint64_t seed = 9;
    for (int i = 0; i < 25; i++) {
        char *name = i % 2 ? formatted("rkpar45:m1=%d/101,m3=%d/103", 10 + pick(&seed, 40),
                                       55 + pick(&seed, 60))
                           : discrete_scheme(pick(&seed, DISCRETE_SCHEMES));
        rkpar_tableau *source = opened(name);
        study s;
        estimate e = {0};
        expect_ok(study_open(&s, source, &error));
        expect_ok(estimate_of(&e, &s, &error));
        expect(e.order < s.order && e.order >= s.order - 3, "%s: order %d", name, e.order);
        expect_sight(&s, &e, name);
        study_close(&s);
        rkpar_tableau_free(source);
        free(name);
    }
}

/* For y'' = -y, table 8.1 makes an error of h^5 / 720 in y', and no weights of order 3 see it. */
TEST(an_estimate_for_y_that_alone_sees_a_linear_force_has_a_wide_margin)
{
    rkpar_tableau *source = opened("8.1");
    study s;
    estimate e = {0};
    expect_ok(study_open(&s, source, &error));
    expect_ok(estimate_of(&e, &s, &error));
    double seen = 0;
    for (int i = 0; i < s.step.stages; i++)
        seen += approximate(s.k, e.y[i]) * pow(approximate(s.k, s.framed.c[i]), 2) / 2;
    expect(e.order == 3 && fabs(seen) > 99.0 / 720, "it sees %g", seen);
    study_close(&s);
    rkpar_tableau_free(source);
}

TEST(the_error_of_a_rounded_table_is_measured)
{
    for (int digits = 10; digits <= 40; digits += 10) {
        rkpar_tableau *source = rounded_copy("9.4", digits);
        study s;
        expect_ok(study_open(&s, source, &error));
        expect(fabs(log10(s.defect) + digits) < 1.5, "%d digits: %g", digits, s.defect);
        study_close(&s);
        rkpar_tableau_free(source);
    }
}

RUN_TESTS(CASE(an_estimate_for_y_that_alone_sees_a_linear_force_has_a_wide_margin),
          CASE(an_estimate_must_see_a_stage_beyond_the_step), CASE(each_blind_spot_is_named),
          CASE(any_scheme_gets_an_estimate_of_a_high_order_that_sees_every_jump),
          CASE(the_error_of_a_rounded_table_is_measured))
