/* The designed methods of the catalogue are what their names promise. */
#include <math.h>

#include "derive/estimate.h"
#include "tests/support.h"

static double beta_of(const rkpar_tableau *source)
{
    rkpar_stability_report *report;
    expect_ok(rkpar_stability(&report, source, NULL, &error));
    assert_false(report->doubtful);
    const double beta = strtod(report->beta, NULL);
    rkpar_stability_free(report);
    return beta;
}

static void expect_method(const char *name, int order, int evaluations, double length)
{
    rkpar_tableau *pair = opened(name);
    rkpar_verification *report = verified(pair, (rkpar_verify_options){order, .digits = 60});
    expect(report->passed, "%s: %s", name, report->failure);
    assert_int_equal(report->stages - report->fsal, evaluations);
    rkpar_verification_free(report);
    bool suffices;
    expect_ok(own_estimate_suffices(&suffices, pair, &error));
    expect(suffices, "%s needs a derived estimate", name);

    rkpar_tableau *in_doubles = rounded_copy(name, 17);
    const double beta = beta_of(pair);
    expect(beta <= -length && fabs(beta_of(in_doubles) - beta) < 1e-3, "%s: beta %g", name, beta);
    rkpar_tableau_free(in_doubles);
    rkpar_tableau_free(pair);
}

TEST(each_has_its_order_its_cost_and_its_interval_also_in_doubles)
{
    expect_method("long4", 4, 6, 129);
    expect_method("long5", 5, 5, 33);
    expect_method("long6", 6, 6, 65);
    expect_method("long7", 7, 7, 63);
    expect_method("long8", 8, 9, 159);
    expect_method("fast10", 10, 13, 39);
}

RUN_TESTS(CASE(each_has_its_order_its_cost_and_its_interval_also_in_doubles))
