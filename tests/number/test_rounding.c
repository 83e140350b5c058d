#include "tests/support.h"

#include "number/decide.h"
#include "number/expression.h"
#include "number/round.h"

typedef struct {
    const char *expression;
    int digits;
    decimal_style style;
    char *result;
} request;

static void round_job(arith *k, void *context)
{
    request *r = context;
    replace_string(&r->result, decimal(k, expression_value(k, r->expression), r->digits, r->style));
}

static char *rounded(const char *expression, int digits, decimal_style style)
{
    request r = {expression, digits, style};
    expect_ok(decide(round_job, &r, bits_for(digits), &error));
    return r.result;
}

TEST(each_style_has_its_layout)
{
    expect_text(rounded("-1/8", 4, STYLE_SCIENTIFIC), "-1.250e-01");
    expect_text(rounded("-1/8", 4, STYLE_REPORT), "-.1250d+00");
    expect_text(rounded("-1/8", 4, STYLE_PLAIN), "-0.1250");
    expect_text(rounded("-1/8", 4, STYLE_SHORT), "-0.125");
    expect_text(rounded("1200", 9, STYLE_SHORT), "1200");
    expect_text(rounded("sqrt(2)", 30, STYLE_PLAIN), "1.41421356237309504880168872421");
}

TEST(ties_go_to_even_and_carries_keep_the_length)
{
    expect_text(rounded("0.15", 1, STYLE_PLAIN), "0.2");
    expect_text(rounded("0.25", 1, STYLE_PLAIN), "0.2");
    expect_text(rounded("-0.35", 1, STYLE_PLAIN), "-0.4");
    expect_text(rounded("0.9995", 3, STYLE_PLAIN), "1.00");
    expect_text(rounded("sqrt(3)*sqrt(12)/40", 1, STYLE_PLAIN), "0.2");
}

TEST(a_hair_beside_a_tie_decides)
{
    expect_text(rounded("0.25+1e-3000", 1, STYLE_PLAIN), "0.3");
    expect_text(rounded("0.15-sqrt(2)*1e-3000", 1, STYLE_PLAIN), "0.1");
}

TEST(a_cancelled_zero_prints_as_zero_and_a_tiny_rest_does_not)
{
    expect_text(rounded("sqrt(2)*sqrt(3)-sqrt(6)", 20, STYLE_SCIENTIFIC), "0");
    expect_text(rounded("sqrt(2)*sqrt(3)-sqrt(6)+3e-5000", 2, STYLE_SCIENTIFIC), "3.0e-5000");
}

TEST(random_roots_agree_with_mpfr)
{
    uint64_t seed = 1;
    MPFR_DECL_INIT(reference, 2000);
    for (int round = 0; round < 300; round++) {
        const int n = 2 + pick(&seed, 100000);
        const int digits = 1 + pick(&seed, 120);
        char expected[200];
        mpfr_sqrt_ui(reference, (unsigned long)n, MPFR_RNDN);
        mpfr_div_ui(reference, reference, 997, MPFR_RNDN);
        mpfr_snprintf(expected, sizeof expected, "%.*Re", digits - 1, reference);
        char *expression = formatted("sqrt(%d)/997", n);
        expect_text(rounded(expression, digits, STYLE_SCIENTIFIC), expected);
        free(expression);
    }
}

RUN_TESTS(CASE(each_style_has_its_layout), CASE(ties_go_to_even_and_carries_keep_the_length),
          CASE(a_hair_beside_a_tie_decides),
          CASE(a_cancelled_zero_prints_as_zero_and_a_tiny_rest_does_not),
          CASE(random_roots_agree_with_mpfr))
