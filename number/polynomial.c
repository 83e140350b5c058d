#include "number/polynomial.h"

#include <string.h>

num polynomial_value(arith *k, polynomial p, num x)
{
    num value = ZERO;
    for (int i = p.length - 1; i >= 0; i--)
        value = add(k, mul(k, value, x), p.at[i]);
    return value;
}

num integer_polynomial_at(arith *k, const int *coefficients, int length, num x)
{
    const polynomial p = polynomial_new(k, length);
    for (int i = 0; i < length; i++)
        p.at[i] = integer(k, coefficients[i]);
    return polynomial_value(k, p, x);
}

static polynomial divide(arith *k, polynomial *remainder, polynomial p, polynomial q)
{
    const polynomial quotient =
        polynomial_new(k, p.length < q.length ? 0 : p.length - q.length + 1);
    polynomial rest = polynomial_new(k, p.length);
    memcpy(rest.at, p.at, (size_t)p.length * sizeof(num));
    const num inverse = quo(k, integer(k, 1), q.at[q.length - 1]);
    for (int i = quotient.length - 1; i >= 0; i--) {
        quotient.at[i] = mul(k, rest.at[--rest.length], inverse);
        for (int j = 0; j < q.length - 1; j++)
            rest.at[i + j] = sub(k, rest.at[i + j], mul(k, quotient.at[i], q.at[j]));
    }
    while (rest.length > 0 && is_plain_zero(k, rest.at[rest.length - 1]))
        rest.length--;
    *remainder = rest;
    return quotient;
}

polynomial polynomial_quotient(arith *k, polynomial p, polynomial q)
{
    polynomial remainder;
    return divide(k, &remainder, p, q);
}

polynomial polynomial_gcd(arith *k, polynomial p, polynomial q)
{
    while (q.length > 0 && arith_ok(k)) {
        /* Monic divisors keep the coefficients from growing exponentially. */
        const polynomial monic = polynomial_quotient(k, q, (polynomial){1, &q.at[q.length - 1]});
        (void)divide(k, &q, p, monic);
        p = monic;
    }
    return p;
}

polynomial polynomial_odd_part(arith *k, polynomial p)
{
    if (p.length <= 2 || !arith_ok(k))
        return p;
    const polynomial slope = polynomial_new(k, p.length - 1);
    for (int i = 1; i < p.length; i++)
        slope.at[i - 1] = mul(k, integer(k, i), p.at[i]);
    /* The gcd has each factor once less, so its odd part is p's factors of even multiplicity. */
    const polynomial repeated = polynomial_gcd(k, p, slope);
    if (!arith_ok(k))
        return p;
    return polynomial_quotient(k, polynomial_quotient(k, p, repeated),
                               polynomial_odd_part(k, repeated));
}
