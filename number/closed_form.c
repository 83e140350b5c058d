/* Exact values of degree 1 or 2 as text that the expression reader takes back. */
#include <stdlib.h>

#include "base/memory.h"
#include "number/exact.h"

static void put_integer(text *out, mpz_srcptr n)
{
    char *digits = allocate(1, mpz_sizeinbase(n, 10) + 2);
    put(out, mpz_get_str(digits, 10, n));
    free(digits);
}

/* The only rational m for which (x - m)^2 can be rational: x^2 - 2 m x must lose its last
 * coordinate. */
static num centre(arith *k, num x)
{
    num square = mul(k, x, x);
    for (int level = level_of(x); level > 0; level--) {
        int exponent = k->field->levels[level].degree - 1;
        while (exponent > 0 && !coefficient_of(k, x, level, exponent).cell)
            exponent--;
        x = coefficient_of(k, x, level, exponent);
        square = coefficient_of(k, square, level, exponent);
    }
    return quo(k, square, add(k, x, x));
}

/* middle + side * sqrt(square), over one denominator. */
static void put_surd(text *out, mpq_srcptr middle, int side, mpq_srcptr square)
{
    mpz_t radicand;
    mpz_t whole;
    mpz_t denominator;
    mpq_t factor;
    mpz_inits(radicand, whole, denominator, NULL);
    mpq_init(factor);
    mpz_mul(whole, mpq_numref(square), mpq_denref(square));
    split_square(mpq_numref(factor), radicand, whole);
    mpq_set_den(factor, mpq_denref(square));
    mpq_canonicalize(factor);
    mpz_lcm(denominator, mpq_denref(middle), mpq_denref(factor));

    const bool divided = mpz_cmp_ui(denominator, 1) != 0;
    const bool two_terms = mpq_sgn(middle) != 0;
    put(out, two_terms && divided ? "(" : "");
    if (two_terms) {
        mpz_divexact(whole, denominator, mpq_denref(middle));
        mpz_mul(whole, whole, mpq_numref(middle));
        put_integer(out, whole);
    }
    put(out, side < 0 ? "-" : two_terms ? "+" : "");
    mpz_divexact(whole, denominator, mpq_denref(factor));
    mpz_mul(whole, whole, mpq_numref(factor));
    if (mpz_cmp_ui(whole, 1) != 0) {
        put_integer(out, whole);
        put(out, "*");
    }
    put(out, "sqrt(");
    put_integer(out, radicand);
    put(out, ")");
    if (divided) {
        put(out, two_terms ? ")/" : "/");
        put_integer(out, denominator);
    }
    mpz_clears(radicand, whole, denominator, NULL);
    mpq_clear(factor);
}

char *closed_form(arith *k, num x)
{
    const arith_mark mark = arith_here(k);
    text out = {0};
    mpq_t middle;
    mpq_t square;
    mpq_inits(middle, square, NULL);
    if (rational_value(k, middle, x)) {
        put_integer(&out, mpq_numref(middle));
        if (mpz_cmp_ui(mpq_denref(middle), 1) != 0) {
            put(&out, "/");
            put_integer(&out, mpq_denref(middle));
        }
    } else {
        const num m = centre(k, x);
        const num offset = sub(k, x, m);
        if (rational_value(k, middle, m) && rational_value(k, square, mul(k, offset, offset)) &&
            arith_ok(k))
            put_surd(&out, middle, sign(k, offset), square);
    }
    mpq_clears(middle, square, NULL);
    arith_release(k, mark);
    return out.chars;
}
