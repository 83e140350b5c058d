#include "tests/support.h"

#include "number/algebraic.h"
#include "number/expression.h"

enum { BITS = 200 };

/* The interval must hold the exact value and be narrow; the double must be near it. */
static void expect_agreement(arith **k, const num *x, double tolerance)
{
    mpfi_t exact;
    mpfi_t range;
    MPFR_DECL_INIT(width, 53);
    mpfi_init2(exact, 3L * BITS);
    mpfi_init2(range, BITS);
    for (int i = 0; i < 3; i++)
        expect(arith_ok(k[i]), "%s", k[i]->cause);
    enclose(k[ARITH_EXACT], exact, x[ARITH_EXACT]);
    enclose(k[ARITH_INTERVAL], range, x[ARITH_INTERVAL]);
    const double value = mpfi_get_d(exact);
    mpfi_diam_abs(width, range);
    assert_true(mpfr_get_d(width, MPFR_RNDU) <= 1e-40 * (1 + fabs(value)));
    assert_true(fabs(x[ARITH_DOUBLE].real - value) <= tolerance * (1 + fabs(value)));
    mpfi_intersect(range, range, exact);
    assert_false(mpfi_is_empty(range));
    mpfi_clear(exact);
    mpfi_clear(range);
}

static num random_formula(arith *k, uint64_t *seed, int depth)
{
    static const int radicands[] = {2, 3, 4, 5, 6, 10, 12};
    const int choice = pick(seed, depth > 0 ? 6 : 2);
    if (choice == 0) {
        const int numerator = pick(seed, 41) - 20;
        return ratio(k, numerator, 1 + pick(seed, 9));
    }
    if (choice == 1)
        return square_root(k, integer(k, radicands[pick(seed, COUNT(radicands))]));
    const num a = random_formula(k, seed, depth - 1);
    const num b = random_formula(k, seed, depth - 1);
    if (choice == 2)
        return quo(k, a, add(k, mul(k, b, b), integer(k, 1)));
    return choice == 3 ? add(k, a, b) : choice == 4 ? sub(k, a, b) : mul(k, a, b);
}

TEST(random_formulas_agree)
{
    for (uint64_t round = 1; round <= 400; round++) {
        arith *k[] = {arith_double(), arith_interval(BITS), arith_exact()};
        num x[3];
        for (int i = 0; i < 3; i++)
            x[i] = random_formula(k[i], &(uint64_t){round}, 5);
        expect_agreement(k, x, 1e-11);
        for (int i = 0; i < 3; i++)
            arith_free(k[i]);
    }
}

TEST(random_schemes_agree)
{
    uint64_t seed = 2;
    for (int round = 0; round < 12; round++) {
        char *name = discrete_scheme(pick(&seed, DISCRETE_SCHEMES));
        rkpar_tableau *source = opened(name);
        arith *k[] = {arith_double(), arith_interval(BITS), arith_exact()};
        tableau t[3];
        for (int i = 0; i < 3; i++)
            t[i] = source_value(k[i], source);
        for (int j = 0; j < entry_count(source->shape); j++)
            expect_agreement(k, (num[]){t[0].entries[j], t[1].entries[j], t[2].entries[j]}, 1e-8);
        for (int i = 0; i < 3; i++)
            arith_free(k[i]);
        rkpar_tableau_free(source);
        free(name);
    }
}

TEST(a_root_that_is_in_the_field_does_not_extend_it)
{
    static const struct {
        const char *zero;
        int degree;
    } cases[] = {
        {"sqrt(4)-2", 1},
        {"sqrt(8)-2*sqrt(2)", 2},
        {"sqrt(2)*sqrt(3)-sqrt(6)", 4},
        {"sqrt(3+2*sqrt(2))-1-sqrt(2)", 2},
        {"sqrt(2)+sqrt(3)-sqrt(5+2*sqrt(6))", 4},
        {"sqrt(sqrt(2))^4-2", 4},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        arith *k = arith_exact();
        assert_int_equal(sign(k, expression_value(k, cases[i].zero)), 0);
        assert_true(arith_ok(k));
        assert_int_equal(field_degree(k), cases[i].degree);
        arith_free(k);
    }
}

TEST(a_field_past_the_limit_is_refused)
{
    arith *k = arith_exact();
    (void)expression_value(k, "sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)+sqrt(11)+sqrt(13)+sqrt(17)");
    assert_int_equal(field_degree(k), RKPAR_MAX_FIELD_DEGREE);
    (void)expression_value(k, "sqrt(19)");
    assert_int_equal(k->state, ARITH_TOO_LARGE);
    arith_free(k);
}

RUN_TESTS(CASE(random_formulas_agree), CASE(random_schemes_agree),
          CASE(a_root_that_is_in_the_field_does_not_extend_it),
          CASE(a_field_past_the_limit_is_refused))
