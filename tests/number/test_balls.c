#include "tests/support.h"

#include "number/ball.h"
#include "number/dual.h"

enum { INPUTS = 6 };

/* Of degree 4, with cancellation. */
static num mixture(arith *k, const num *x)
{
    const num sum = sub(k, dot(k, x, x + 3, 3), ratio(k, 1, 3));
    return add(k, mul(k, sum, sub(k, sum, x[0])), x[5]);
}

TEST(a_ball_holds_the_exact_value_and_bounds_what_its_inputs_can_do)
{
    uint64_t seed = 5;
    mpfi_t range;
    mpq_t value;
    mpfi_init2(range, 200);
    mpq_init(value);
    for (int trial = 0; trial < 200; trial++) {
        arith *exact = arith_exact();
        arith *k = arith_ball(64, 1e-3);
        num x[INPUTS];
        num moved[INPUTS];
        num balls[INPUTS];
        for (int i = 0; i < INPUTS; i++) {
            x[i] = ratio(exact, pick(&seed, 2001) - 1000, 97);
            moved[i] = add(exact, x[i], ratio(exact, pick(&seed, 2) ? 1 : -1, 1000));
            enclose(exact, range, x[i]);
            balls[i] = ball_input(k, range, 1);
        }
        const num result = mixture(k, balls);
        enclose(k, range, result);
        assert_true(rational_value(exact, value, mixture(exact, x)));
        assert_true(mpfi_is_inside_q(value, range));
        const double spread = 1e-3 * pow(10, summarise_ball(k, result).moves.rounding);
        assert_true(fabs(approximate(
                        exact, sub(exact, mixture(exact, moved), mixture(exact, x)))) <= spread);
        assert_true(spread < 50 &&
                    mpfr_get_d(&range->right, MPFR_RNDU) - mpfr_get_d(&range->left, MPFR_RNDD) <
                        1e-10);
        arith_free(k);
        arith_free(exact);
    }
    mpq_clear(value);
    mpfi_clear(range);
}

TEST(duals_follow_the_rules_of_differentiation)
{
    arith *k = arith_dual();
    const num x = dual(k, 2, 1);
    const num y = quo(k, sub(k, power(k, x, 3), integer(k, 2)), x); /* x^2 - 2 / x */
    assert_true(approximate(k, y) == 3 && slope_of(y) == 4.5);
    arith_free(k);
}

RUN_TESTS(CASE(a_ball_holds_the_exact_value_and_bounds_what_its_inputs_can_do),
          CASE(duals_follow_the_rules_of_differentiation))
