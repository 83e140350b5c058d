/* Each kind's order, seen in the error of one step on a nonlinear system: no trees are involved. */
#include "tests/support.h"

#include "verify/verify.h"

typedef struct {
    num at[2];
} vector;

/* The solution is (1 / (2 + x), 1 / (3 - x)); this is its derivative of some order. */
static vector solution(arith *k, num x, int derivative)
{
    const num u = quo(k, integer(k, 1), add(k, integer(k, 2), x));
    const num v = quo(k, integer(k, 1), sub(k, integer(k, 3), x));
    const num factor = integer(k, derivative == 2 ? 2 : 1);
    return (vector){{mul(k, derivative == 1 ? neg(k, factor) : factor, power(k, u, derivative + 1)),
                     mul(k, factor, power(k, v, derivative + 1))}};
}

static vector plus(arith *k, vector y, num factor, vector step)
{
    for (int m = 0; m < 2; m++)
        y.at[m] = add(k, y.at[m], mul(k, factor, step.at[m]));
    return y;
}

static vector coupling(arith *k, num x, vector y, vector yp)
{
    const num one = integer(k, 1);
    return (vector){
        {quo(k, add(k, y.at[1], yp.at[0]), add(k, add(k, one, x), mul(k, y.at[0], yp.at[1]))),
         quo(k, sub(k, one, mul(k, yp.at[0], yp.at[1])),
             add(k, y.at[0], mul(k, y.at[1], y.at[1])))}};
}

/* The solution's own derivative, plus a coupling that vanishes on it. */
static vector force(arith *k, rkpar_kind kind, num x, vector y, vector yp)
{
    const vector none = {{ZERO, ZERO}};
    const bool general = kind == RKPAR_RKNG;
    const vector f = plus(k, solution(k, x, kind == RKPAR_RK ? 1 : 2), integer(k, 1),
                          coupling(k, x, y, general ? yp : none));
    return plus(k, f, integer(k, -1),
                coupling(k, x, solution(k, x, 0), general ? solution(k, x, 1) : none));
}

static vector combined(arith *k, vector y, num factor, const num *coefficients, const vector *f,
                       int count)
{
    for (int j = 0; j < count; j++)
        y = plus(k, y, mul(k, factor, coefficients[j]), f[j]);
    return y;
}

static void step_by_stages(arith *k, const tableau *t, num h, vector *y, vector *yp)
{
    const rkpar_kind kind = t->shape.kind;
    const num scale = kind == RKPAR_RK ? h : mul(k, h, h);
    const num drift = kind == RKPAR_RK ? ZERO : h;
    vector f[RKPAR_MAX_STAGES] = {0};
    for (int i = 0; i < t->stages; i++) {
        const vector at =
            combined(k, plus(k, *y, mul(k, t->c[i], drift), *yp), scale, row(t, i), f, i);
        const vector slope =
            kind == RKPAR_RKNG ? combined(k, *yp, h, part_row(t, RKPAR_AP, i), f, i) : *yp;
        f[i] = force(k, kind, mul(k, t->c[i], h), at, slope);
    }
    *y = combined(k, plus(k, *y, drift, *yp), scale, weights(t, RKPAR_B), f, t->stages);
    *yp = kind == RKPAR_RK ? solution(k, h, 1)
                           : combined(k, *yp, h, weights(t, RKPAR_BP), f, t->stages);
}

static void step_by_turns(arith *k, const tableau *t, num h, vector *y, vector *yp)
{
    num x = ZERO;
    for (int turn = 0; turn < t->stages + t->shape.drifts; turn++) {
        const bool kick = turn % 2 != t->shape.kick_first;
        const num length = mul(k, h, *part_row(t, kick ? RKPAR_KICK : RKPAR_DRIFT, turn / 2));
        if (kick) {
            *yp = plus(k, *yp, length, force(k, RKPAR_SPLITTING, x, *y, *yp));
        } else {
            *y = plus(k, *y, length, *yp);
            x = add(k, x, length);
        }
    }
}

static double local_error(arith *k, const tableau *t, num h)
{
    vector y = solution(k, ZERO, 0);
    vector yp = solution(k, ZERO, 1);
    (t->shape.kind == RKPAR_SPLITTING ? step_by_turns : step_by_stages)(k, t, h, &y, &yp);
    y = plus(k, y, integer(k, -1), solution(k, h, 0));
    yp = plus(k, yp, integer(k, -1), solution(k, h, 1));
    return hypot(hypot(approximate(k, y.at[0]), approximate(k, y.at[1])),
                 hypot(approximate(k, yp.at[0]), approximate(k, yp.at[1])));
}

TEST(the_order_that_verify_finds_is_the_one_observed)
{
    /* The step is as small as the entries' digits allow. */
    static const struct {
        const char *path;
        int steps;
    } cases[] = {{"data/first-order/rk4.json", 4096},
                 {"data/first-order/verner-9-8.json", 4096},
                 {"data/first-order/feagin-12-10.json", 4096},
                 {"data/general/fine-5-4.json", 4096},
                 {"data/general/sharp-fine-6-5.json", 4096},
                 {"data/general/fehlberg-7-8.json", 128},
                 {"data/splitting/bce-a18.json", 64},
                 {"data/splitting/calvo-sanz-serna-4.json", 64},
                 {"tests/data/faulty/splitting-8-swapped.json", 1024},
                 {"tests/data/faulty/fine-5-stale-velocity.json", 4096},
                 {"data/dep-8-6-9fm.json", 4096}};
    for (int i = 0; i < COUNT(cases); i++) {
        rkpar_tableau *file = opened(cases[i].path);
        rkpar_verification *report;
        expect_ok(find_orders(&report, file, &error));
        arith *k = arith_interval(400);
        const tableau t = source_value(k, file);
        const double observed = log2(local_error(k, &t, ratio(k, 2, cases[i].steps)) /
                                     local_error(k, &t, ratio(k, 1, cases[i].steps))) -
                                1;
        expect(fabs(observed - pair_order(report->order, false)) < 0.25, "%s: order %g",
               cases[i].path, observed);
        arith_free(k);
        rkpar_verification_free(report);
        rkpar_tableau_free(file);
    }
}

RUN_TESTS(CASE(the_order_that_verify_finds_is_the_one_observed))
