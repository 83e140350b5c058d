#include "tests/support.h"

#include "number/algebraic.h"
#include "number/expression.h"

static char *exact_value(const char *expression)
{
    expect_ok(expression_check(expression, &error));
    arith *k = arith_exact();
    char *form = closed_form(k, expression_value(k, expression));
    arith_free(k);
    return form;
}

TEST(every_spelling_is_read_exactly)
{
    static const char *const cases[][2] = {
        {"0.1", "1/10"},
        {"1//3", "1/3"},
        {"1.0L/3.0L", "1/3"},
        {".52d+00", "13/25"},
        {"5.D-1", "1/2"},
        {"0.5_dp", "1/2"},
        {"0.25_8", "1/4"},
        {"1.5q0", "3/2"},
        {"0.5f", "1/2"},
        {"\xE2\x88\x92"
         "1/4",
         "-1/4"},
        {"-2^2", "-4"},
        {"2**(-3)", "1/8"},
        {"1/2/4", "1/8"},
        {"1 - 2*3", "-5"},
        {"(6-sqrt(6))/10", "(6-sqrt(6))/10"},
        {"dsqrt(4.d0)", "2"},
    };
    for (int i = 0; i < COUNT(cases); i++)
        expect_text(exact_value(cases[i][0]), cases[i][1]);
}

TEST(what_is_no_number_is_refused_with_the_cause)
{
    static const char *const cases[][2] = {
        {"", "expected"},
        {"nan", "expected"},
        {"inf", "expected"},
        {"1@2", "no operator"},
        {"0x10", "no operator"},
        {"1,5", "no operator"},
        {"1/0", "zero"},
        {"1/-(0.00e3)", "zero"},
        {"1/(1/0)/2", "zero"},
        {"1/(1-1)", "zero"},
        {"1/(sqrt(2)*sqrt(2)-2)", "zero"},
        {"sqrt(-1)", "negative"},
        {"(1", "bracket"},
        {"1e99999999999", "exponent"},
        {"(9^9999)^9999", "digits"},
        {"2^0.5", "no operator"},
    };
    for (int i = 0; i < COUNT(cases); i++)
        expect_failure(expression_check(cases[i][0], &error), RKPAR_INVALID, cases[i][1]);
}

TEST(deep_brackets_are_refused_before_the_stack_ends)
{
    enum { DEPTH = 1000000 };
    char *deep = memset(allocate(DEPTH + 1, 1), '(', DEPTH);
    expect_failure(expression_check(deep, &error), RKPAR_INVALID, "nested");
    free(deep);
}

RUN_TESTS(CASE(every_spelling_is_read_exactly), CASE(what_is_no_number_is_refused_with_the_cause),
          CASE(deep_brackets_are_refused_before_the_stack_ends))
