#include "verify/amplification.h"

#include "number/expression.h"
#include "number/roots.h"
#include "verify/verify.h"

enum { DOUBLE_DIGITS = 15 };

rkpar_status knowledge_of(knowledge *known, const rkpar_tableau *source, rkpar_error *error)
{
    *known = (knowledge){source->order, 0};
    if (!source->texts)
        return RKPAR_OK;
    rkpar_verification *report;
    const rkpar_status status = find_orders(&report, source, error);
    if (status == RKPAR_OK)
        *known = (knowledge){pair_order(report->order, false), trusted_digits(report)};
    rkpar_verification_free(report);
    return status;
}

static num squared_terms(arith *k, const polynomial *pair, int n)
{
    num sum = ZERO;
    for (int i = n < pair[1].length ? 0 : n - pair[1].length + 1; i <= n && i < pair[0].length;
         i++) {
        const num term = mul(k, pair[0].at[i], pair[1].at[n - i]);
        sum = add(k, sum, mul(k, term, term));
    }
    return sum;
}

/* The square of the relative error to expect, with a digit to spare. */
static num squared_noise(arith *k, knowledge known)
{
    return known.digits > 0 ? power(k, ratio(k, 1, 100), known.digits - 1) : ZERO;
}

/* The coefficient of z^n in p[0] p[1] - p[2] p[3]; zero if it is within the noise. */
static num cancelling_coefficient(arith *k, const polynomial *p, int n, num noise)
{
    const num value =
        sub(k, product_coefficient(k, p[0], p[1], n), product_coefficient(k, p[2], p[3], n));
    if (is_plain_zero(k, noise))
        return value;
    const num size = add(k, squared_terms(k, p, n), squared_terms(k, p + 2, n));
    return compare(k, mul(k, value, value), mul(k, noise, size)) <= 0 ? ZERO : value;
}

/* A column of R beyond its constant term: z^(n+1) times the weights on a^n v. Destroys v. */
static void fill_column(arith *k, polynomial top, polynomial bottom, const tableau *t, num *v)
{
    for (int n = 0; n < t->stages; n++) {
        /* The first n entries of a^n v are zero. */
        top.at[n + 1] = dot(k, weights(t, RKPAR_B) + n, v + n, t->stages - n);
        bottom.at[n + 1] = dot(k, weights(t, RKPAR_BP) + n, v + n, t->stages - n);
        for (int i = t->stages - 1; i > n; i--)
            v[i] = dot(k, row(t, i) + n, v + n, i - n);
    }
}

amplification amplification_of(arith *k, const tableau *t, knowledge known)
{
    enum { R11, R22, R12, R21, TRACE, DETERMINANT, VECTOR, PIECES };
    const int length = t->stages + 1;
    const num one = integer(k, 1);
    num *room = nums(k, PIECES * length);
    polynomial p[PIECES];
    for (int i = 0; i < PIECES; i++)
        p[i] = (polynomial){length, room + (long)i * length};
    const arith_mark mark = arith_here(k);

    p[R11].at[0] = p[R12].at[0] = p[R22].at[0] = p[DETERMINANT].at[0] = one;
    for (int i = 0; i < t->stages; i++)
        p[VECTOR].at[i] = one;
    fill_column(k, p[R11], p[R21], t, p[VECTOR].at);
    for (int i = 0; i < t->stages; i++)
        p[VECTOR].at[i] = t->c[i];
    fill_column(k, p[R12], p[R22], t, p[VECTOR].at);

    /* P is a determinant of order `stages` that is linear in z, which bounds its degree; and it is
     * 1 + O(h^(order+1)). */
    const num noise = squared_noise(k, known);
    for (int n = 0; n < length; n++) {
        p[TRACE].at[n] = add(k, p[R11].at[n], p[R22].at[n]);
        if (2 * n > known.order)
            p[DETERMINANT].at[n] = cancelling_coefficient(k, p, n, noise);
    }
    arith_keep(k, mark, p[TRACE].at, 2 * length);
    return (amplification){p[TRACE], p[DETERMINANT], known};
}

void hurwitz_polynomials(arith *k, polynomial *out, const amplification *r, num radius)
{
    const int length = r->trace.length;
    num *room = nums(k, HURWITZ_CONDITIONS * length);
    for (int i = 0; i < HURWITZ_CONDITIONS; i++)
        out[i] = (polynomial){length, room + (long)i * length};
    for (int n = 0; n < length; n++) {
        const num side = integer(k, n % 2 ? -1 : 1);
        const num s = mul(k, mul(k, side, radius), r->trace.at[n]);
        const num p = mul(k, side, r->determinant.at[n]);
        const num constant = n == 0 ? mul(k, radius, radius) : ZERO;
        out[0].at[n] = sub(k, p, constant);
        out[1].at[n] = sub(k, sub(k, s, p), constant);
        out[2].at[n] = sub(k, sub(k, neg(k, s), p), constant);
    }
    for (int i = 0; i < HURWITZ_CONDITIONS; i++)
        out[i] = polynomial_stripped(k, out[i]);
}

int dispersion_order(arith *k, const amplification *r)
{
    /* The phase is right as far as S^2 = P (2 cos H)^2 = P (2 + 2 cosh(2 sqrt z)). No rational
     * function of these degrees follows that series for longer than this. */
    const polynomial cosine = polynomial_new(k, 3 * r->trace.length);
    num term = integer(k, 2);
    cosine.at[0] = integer(k, 4);
    for (int n = 1; n < cosine.length; n++)
        cosine.at[n] = term = mul(k, term, ratio(k, 2, n * (2L * n - 1)));
    const polynomial p[] = {r->trace, r->trace, r->determinant, cosine};
    const num noise = squared_noise(k, r->known);
    int n = (r->known.order + 1) / 2 + 1;
    while (n < cosine.length && arith_ok(k) && sign(k, cancelling_coefficient(k, p, n, noise)) == 0)
        n++;
    return 2 * n - 2;
}

int dissipation_order(arith *k, const amplification *r)
{
    for (int n = 1; n < r->determinant.length; n++)
        if (sign(k, r->determinant.at[n]) != 0)
            return 2 * n - 1;
    return -1;
}

double estimate_beta(arith *k, const tableau *t, int order)
{
    const amplification r = amplification_of(k, t, (knowledge){order, DOUBLE_DIGITS});
    polynomial conditions[HURWITZ_CONDITIONS];
    hurwitz_polynomials(k, conditions, &r, real(1));
    /* |S| <= 2 and S'(0) = 1, so by Markov's inequality no interval is longer than this. */
    double length = 4.0 * t->stages * t->stages;
    for (int i = 0; i < HURWITZ_CONDITIONS; i++) {
        if (conditions[i].length > 0 && conditions[i].at[0].real > 0)
            return 0;
        length = estimate_first_sign_change(conditions[i], length);
    }
    return -length;
}

num slack_value(arith *k, const char *slack)
{
    const num value = slack ? expression_value(k, slack) : ZERO;
    if (sign(k, value) < 0)
        arith_fail(k, ARITH_SINGULAR, "the slack must not be negative");
    return value;
}
