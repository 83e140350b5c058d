#include "verify/amplification.h"

#include "number/expression.h"
#include "number/roots.h"
#include "verify/verify.h"

/* The square of the relative error to expect in doubles, with a digit to spare. */
static const double squared_double_noise = 1e-28;

/* The conditions show a lower bound on the noise, since some of it cancels in them. */
static const double noise_margin = 1;

/* Conditions up to this order are sums that rounded entries meet exactly by luck or by symmetry. So
 * only a higher one shows that decimals of some length are meant as they stand. */
enum { LUCKY_ORDER = 2, LONG_DECIMALS = 3 };

rkpar_status knowledge_of(knowledge *known, const rkpar_tableau *source, rkpar_error *error)
{
    *known = (knowledge){.order = source->order};
    if (is_computed(source))
        return RKPAR_OK;
    rkpar_verification *report;
    const rkpar_status status = find_orders(&report, source, error);
    if (status != RKPAR_OK)
        return status;
    const verification *whole = whole_of(report);
    const int written = report->written_digits;
    const bool as_written = written > 0 && whole->noise <= 1 - written;
    *known = (knowledge){
        .order = pair_order(report->order, false),
        .symplectic = whole->details.symplectic,
        .inexact = !report->digits_capped ||
                   (written >= LONG_DECIMALS && pair_order(report->order, false) <= LUCKY_ORDER) ||
                   pair_order(report->order, false) < pair_order(possible_orders(report), false),
        .noise = as_written ? -HUGE_VAL : whole->noise + noise_margin,
        .digits = as_written ? written : (int)fmax(1, fmin(-whole->noise, RKPAR_MAX_DIGITS))};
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

num cancelling_coefficient(arith *k, const polynomial *p, int n)
{
    const num value =
        sub(k, product_coefficient(k, p[0], p[1], n), product_coefficient(k, p[2], p[3], n));
    if (k->kind != ARITH_DOUBLE)
        return value;
    const num size = add(k, squared_terms(k, p, n), squared_terms(k, p + 2, n));
    return value.real * value.real <= squared_double_noise * size.real ? ZERO : value;
}

/* A column of R beyond its constant term: z^(n+1) times the weights on a^n v. Destroys v, which has
 * room for two more. */
static void fill_column(arith *k, polynomial top, polynomial bottom, const tableau *t, num *v)
{
    for (int n = 0; n < t->stages; n++) {
        /* The first n entries of a^n v are zero. */
        const arith_mark mark = arith_here(k);
        top.at[n + 1] = dot(k, weights(t, RKPAR_B) + n, v + n, t->stages - n);
        bottom.at[n + 1] = dot(k, weights(t, RKPAR_BP) + n, v + n, t->stages - n);
        for (int i = t->stages - 1; i > n; i--)
            v[i] = dot(k, row(t, i) + n, v + n, i - n);
        /* The two results ride at the end of v, so that one call keeps them all. */
        v[t->stages] = top.at[n + 1];
        v[t->stages + 1] = bottom.at[n + 1];
        arith_keep(k, mark, v, t->stages + 2);
    }
}

/* The terms of S that the order fixes: those of exp(z), or of 2 cosh(sqrt z). */
static void fix_trace(arith *k, polynomial trace, bool first_order, int order)
{
    for (int n = 1; n < trace.length && (first_order ? n : 2 * n) <= order; n++)
        trace.at[n] = mul(k, trace.at[n - 1], ratio(k, 1, first_order ? n : 2L * n * (2 * n - 1)));
}

amplification amplification_of(arith *k, const tableau *t, knowledge known)
{
    enum { R11, R22, R12, R21, TRACE, DETERMINANT, VECTOR, PIECES };
    const bool first_order = t->shape.kind == RKPAR_RK;
    const int length = t->stages + 1;
    const num one = integer(k, 1);
    num *room = nums(k, PIECES * length + 1);
    polynomial p[PIECES];
    for (int i = 0; i < PIECES; i++)
        p[i] = (polynomial){length, room + (long)i * length};
    const arith_mark mark = arith_here(k);

    p[R11].at[0] = one;
    for (int i = 0; i < t->stages; i++)
        p[VECTOR].at[i] = one;
    fill_column(k, p[R11], p[R21], t, p[VECTOR].at);
    if (!first_order) {
        p[R12].at[0] = p[R22].at[0] = p[DETERMINANT].at[0] = one;
        for (int i = 0; i < t->stages; i++)
            p[VECTOR].at[i] = t->c[i];
        fill_column(k, p[R12], p[R22], t, p[VECTOR].at);
    }

    /* P is a determinant of order `stages` that is linear in z, which bounds its degree; and it is
     * 1 + O(h^(order+1)). */
    for (int n = 0; n < length; n++) {
        p[TRACE].at[n] = add(k, p[R11].at[n], p[R22].at[n]);
        if (2 * n > known.order && !first_order && !known.symplectic)
            p[DETERMINANT].at[n] = cancelling_coefficient(k, p, n);
    }
    if (known.inexact)
        fix_trace(k, p[TRACE], first_order, known.order);
    arith_keep(k, mark, p[TRACE].at, 2 * length);
    return (amplification){p[TRACE], p[DETERMINANT], first_order, known};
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
}

/* p(-z) */
static polynomial mirrored(arith *k, polynomial p)
{
    const polynomial out = polynomial_new(k, p.length);
    for (int n = 0; n < p.length; n++)
        out.at[n] = n % 2 ? neg(k, p.at[n]) : p.at[n];
    return out;
}

polynomial imaginary_polynomial(arith *k, const amplification *r, num radius)
{
    /* R(z) R(-z) at z = i x, which is 1 as far as R is exp. */
    const polynomial other = mirrored(k, r->trace);
    const polynomial out = polynomial_new(k, 2 * r->trace.length - 1);
    out.at[0] = sub(k, integer(k, 1), mul(k, radius, radius));
    for (int n = r->known.order / 2 * 2 + 2; n < out.length; n += 2) {
        const num term = product_coefficient(k, r->trace, other, n);
        out.at[n] = n % 4 ? neg(k, term) : term;
    }
    return out;
}

bool may_vanish(arith *k, num x, knowledge known)
{
    if (!known.inexact)
        return sign(k, x) == 0;
    mpfi_t range;
    mpfi_init2(range, 64);
    enclose(k, range, x);
    const bool has_zero = mpfi_has_zero(range);
    mpfi_clear(range);
    return has_zero;
}

double estimate_beta(arith *k, const tableau *t, int order)
{
    const amplification r = amplification_of(k, t, (knowledge){.order = order});
    polynomial conditions[HURWITZ_CONDITIONS];
    hurwitz_polynomials(k, conditions, &r, real(1));
    /* |S| <= 2 and S'(0) = 1, so by Markov's inequality no interval is longer than this. */
    double length = 4.0 * t->stages * t->stages;
    for (int i = 0; i < HURWITZ_CONDITIONS; i++) {
        conditions[i] = polynomial_stripped(k, conditions[i]);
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
