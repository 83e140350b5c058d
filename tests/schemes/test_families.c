#include "tests/support.h"

#include "schemes/family.h"

/* Frees the name. */
static void expect_orders(char *name, int order, int embedded_order)
{
    rkpar_tableau *source = opened(name);
    rkpar_verification *report =
        verified(source, (rkpar_verify_options){order, embedded_order, 50});
    expect(report->passed && report->row_sums_hold, "%s: %s", name, report->failure);
    rkpar_verification_free(report);
    rkpar_tableau_free(source);
    free(name);
}

TEST(all_168_schemes_reach_their_orders)
{
    for (int i = 0; i < DISCRETE_SCHEMES; i++) {
        const int order = i < 24 ? 6 : i < 72 ? 7 : 8;
        expect_orders(discrete_scheme(i), order, order - 1);
    }
}

TEST(random_parameters_reach_their_orders)
{
    uint64_t seed = 6;
    for (int round = 0; round < 20; round++) {
        const int p = 1 + pick(&seed, 1008);
        const int q = 1 + pick(&seed, 1012);
        const char *root = pick(&seed, 2) ? "plus" : "minus";
        expect_orders(formatted("rkpar34:m1=%d/1009", p), 4, 3);
        expect_orders(
            formatted("rkpar45:m%d=%d/1009,m%d=%d/1013", 1 + round % 3, p, 1 + (round + 1) % 3, q),
            5, 4);
        expect_orders(formatted("rkpar45:case=1,root=%s,m1=%d/1009", root, p), 5, 4);
        expect_orders(formatted("rkpar45:case=%d,root=%s,a3=%d/1009", 2 + round % 2, root, p), 5,
                      4);
        expect_orders(formatted("rkpar56:m2=%d/1009,m3=sqrt(%d/1013)", p, q), 6, 0);
        expect_orders(formatted("rkpar66:zero=%d,free=%d/1009", 2 + round % 2, p), 6, 5);
        expect_orders(formatted("rkpar98:case=%d,root=%s,k72=%d/1009-1/2", 1 + round % 2, root, p),
                      8, 7);
    }
}

TEST(the_tables_have_exactly_the_reports_orders)
{
    static const struct {
        const char *name;
        int order[RKPAR_WEIGHT_VECTORS];
    } tables[] = {{"8.1", {4, 4, 3, -1}},
                  {"9.1", {5, 5, 4, -1}},
                  {"9.2", {6, 6, 6, 5}},
                  {"9.3", {7, 7, 6, -1}},
                  {"9.4", {8, 8, 7, -1}},
                  {"albrecht", {6, 6, -1, -1}},
                  {"rkpar66:free=order7", {7, 6, 5, -1}}};
    for (int i = 0; i < COUNT(tables); i++) {
        rkpar_tableau *source = opened(tables[i].name);
        rkpar_verification *report = verified(source, (rkpar_verify_options){0});
        assert_memory_equal(report->order, tables[i].order, sizeof report->order);
        assert_null(report->warnings);
        rkpar_verification_free(report);
        rkpar_tableau_free(source);
    }
}

TEST(every_short_name_is_listed_and_passes)
{
    char *catalogue = rkpar_catalogue();
    for (int i = 0; short_name_at(i); i++) {
        assert_non_null(strstr(catalogue, short_name_at(i)->name));
        expect_orders(copy_string(short_name_at(i)->name), 0, 0);
    }
    free(catalogue);
}

TEST(equal_weights_draw_a_warning)
{
    for (int order = 4; order <= 5; order++) {
        rkpar_tableau *source = opened(order == 4 ? "rkpar34:m1=1/2" : "rkpar45:m2=2/3,m3=1");
        rkpar_verification *report = verified(source, (rkpar_verify_options){0});
        assert_non_null(strstr(report->warnings, "bhat equals b"));
        rkpar_verification_free(report);
        rkpar_tableau_free(source);
    }
}

static void expect_same(rkpar_tableau *made, const char *name)
{
    rkpar_tableau *named = opened(name);
    rkpar_coefficients *x;
    rkpar_coefficients *y;
    expect_ok(rkpar_round(&x, made, 200, &error));
    expect_ok(rkpar_round(&y, named, 200, &error));
    assert_int_equal(x->stages, y->stages);
    for (int i = 0; i < x->stages; i++) {
        assert_true(mpfr_equal_p(x->c[i], y->c[i]) && mpfr_equal_p(x->b[i], y->b[i]) &&
                    mpfr_equal_p(x->bp[i], y->bp[i]));
        for (int j = 0; j < x->stages; j++)
            assert_true(mpfr_equal_p(x->a[i][j], y->a[i][j]));
    }
    rkpar_coefficients_free(x);
    rkpar_coefficients_free(y);
    rkpar_tableau_free(made);
    rkpar_tableau_free(named);
}

TEST(nystroms_schemes_are_members_of_the_families)
{
    expect_same(opened("nystrom4"), "data/nystrom-4.json");
    expect_same(opened("nystrom5"), "data/nystrom-5.json");
}

TEST(the_routines_take_mpfr_parameters)
{
    MPFR_DECL_INIT(half, 53);
    MPFR_DECL_INIT(three_quarters, 53);
    mpfr_set_d(half, 0.5, MPFR_RNDN);
    mpfr_set_d(three_quarters, 0.75, MPFR_RNDN);
    static const char *const names[] = {"data/nystrom-4.json",
                                        "rkpar45:m1=0.75,m3=0.5",
                                        "albrecht",
                                        "9.2",
                                        "rkpar66:nodes=132,zero=2,free=0.5",
                                        "9.3",
                                        "9.4",
                                        "rkpar98:nodes=4321,case=1,root=plus,k72=0.5"};
    rkpar_tableau *made[COUNT(names)] = {0};
    expect_ok(rkpar_rkpar34(&made[0], half, &error) ||
              rkpar_rkpar45(&made[1], three_quarters, half, &error) ||
              rkpar_rkpar56(&made[2], half, three_quarters, &error) ||
              rkpar_rkpar66(&made[3], 312, 3, NULL, &error) ||
              rkpar_rkpar66(&made[4], 132, 2, half, &error) ||
              rkpar_rkpar77(&made[5], 1342, 3, &error) ||
              rkpar_rkpar98(&made[6], 2134, 2, -1, NULL, &error) ||
              rkpar_rkpar98(&made[7], 4321, 1, 1, half, &error));
    for (int i = 0; i < COUNT(names); i++)
        expect_same(made[i], names[i]);
    mpfr_set_nan(half);
    expect_failure(rkpar_rkpar34(made, half, &error), RKPAR_INVALID, "finite");
}

TEST(bad_names_are_refused_with_the_cause)
{
    static const char *const cases[][2] = {
        {"rkpar99", "rkpar98"},
        {"rkpar45:m9=1", "m1, m2, m3"},
        {"rkpar77:nodes=1224", "permutation"},
        {"rkpar66:zero=4", "2|3"},
        {"rkpar34:m1=nan", "nan"},
        {"rkpar34:m1=1/0", "zero"},
        {"rkpar34:m1=1e999999999", "exponent"},
        {"rkpar34:m1=0,5", "decimals take a point"},
        {"rkpar34:m1=0.1,m1=0.2", "twice"},
        {"rkpar45:m1=0.1,m2=0.2,m3=0.3", "two of"},
        {"rkpar34:m1=2/3", "singular"},
        {"rkpar56:m2=0.4,m3=0.8", "M1 is zero"},
        {"rkpar45:m1=sqrt(2)/2,m3=1/sqrt(2)", "coincide"},
    };
    rkpar_tableau *source;
    for (int i = 0; i < COUNT(cases); i++) {
        expect_failure(rkpar_scheme(&source, cases[i][0], &error), RKPAR_INVALID, cases[i][1]);
        assert_null(source);
    }
}

RUN_TESTS(CASE(all_168_schemes_reach_their_orders), CASE(random_parameters_reach_their_orders),
          CASE(the_tables_have_exactly_the_reports_orders),
          CASE(every_short_name_is_listed_and_passes), CASE(equal_weights_draw_a_warning),
          CASE(nystroms_schemes_are_members_of_the_families),
          CASE(the_routines_take_mpfr_parameters), CASE(bad_names_are_refused_with_the_cause))
