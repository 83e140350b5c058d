/* Polynomials over any arithmetic; the coefficients live in its pool. */
#ifndef NUMBER_POLYNOMIAL_H
#define NUMBER_POLYNOMIAL_H

#include "number/number.h"

typedef struct {
    int length; /* 0 for the zero polynomial */
    num *at;    /* the constant term first */
} polynomial;

static inline polynomial polynomial_new(arith *k, int length)
{
    return (polynomial){length, nums(k, length)};
}

num polynomial_value(arith *k, polynomial p, num x);
num integer_polynomial_at(arith *k, const int *coefficients, int length, num x);

/* The coefficient of x^n in p q. */
static inline num product_coefficient(arith *k, polynomial p, polynomial q, int n)
{
    num sum = ZERO;
    for (int i = n < q.length ? 0 : n - q.length + 1; i <= n && i < p.length; i++)
        sum = add(k, sum, mul(k, p.at[i], q.at[n - i]));
    return sum;
}

/* p without its factors x and its leading zeros: the same signs and roots for x > 0. */
static inline polynomial polynomial_stripped(arith *k, polynomial p)
{
    while (p.length > 0 && sign(k, p.at[p.length - 1]) == 0)
        p.length--;
    while (p.length > 0 && sign(k, p.at[0]) == 0)
        p = (polynomial){p.length - 1, p.at + 1};
    return p;
}

/* The rest is for the exact arithmetic, and for polynomials without leading zeros. */

polynomial polynomial_gcd(arith *k, polynomial p, polynomial q);

/* p / q, where q divides p. */
polynomial polynomial_quotient(arith *k, polynomial p, polynomial q);

/* The product of the distinct factors that p has an odd number of times: its changes of sign. */
polynomial polynomial_odd_part(arith *k, polynomial p);

#endif
