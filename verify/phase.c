#include "verify/phase.h"

#include <math.h>

#include "verify/rule.h"

/* A walk along a series, to its first term that cannot be zero. */
typedef struct {
    int first_uncertain; /* of the terms that were passed; 0 if they are plainly zero */
    double hidden;       /* the level of the largest that any of them may be */
    double shown;        /* the level of the term that ends the walk */
} walk;

static const walk fresh = {0, -HUGE_VAL, -HUGE_VAL};

static double level_of(arith *k, num x)
{
    MPFR_DECL_INIT(size, 53);
    mpfi_t range;
    mpfi_init2(range, 64);
    enclose(k, range, x);
    mpfi_mag(size, range);
    mpfi_clear(range);
    return level_above(size);
}

static bool passes(arith *k, walk *w, int n, num term, knowledge known)
{
    const bool vanishes = may_vanish(k, term, known);
    const double level = known.inexact ? level_of(k, term) : -HUGE_VAL;
    if (!vanishes) {
        w->shown = level;
    } else if (level > w->hidden) {
        w->hidden = level;
        w->first_uncertain = w->first_uncertain > 0 ? w->first_uncertain : n;
    }
    return vanishes;
}

static bool is_untold(const walk *w)
{
    return w->first_uncertain > 0 && may_hide(w->hidden, w->shown);
}

/* The phase is right as far as R(z) exp(-z) has no odd terms. */
static error_order first_order_dispersion(arith *k, const amplification *r)
{
    const polynomial decay = polynomial_new(k, 2 * r->trace.length + 2);
    decay.at[0] = integer(k, 1);
    for (int n = 1; n < decay.length; n++)
        decay.at[n] = mul(k, decay.at[n - 1], ratio(k, -1, n));
    walk w = fresh;
    int n = (r->known.order + 1) | 1;
    while (n < decay.length && arith_ok(k) &&
           passes(k, &w, n, product_coefficient(k, r->trace, decay, n), r->known))
        n += 2;
    return (error_order){(is_untold(&w) ? w.first_uncertain : n) - 1, is_untold(&w)};
}

error_order dispersion_order(arith *k, const amplification *r)
{
    if (r->first_order)
        return first_order_dispersion(k, r);
    /* The phase is right as far as S^2 = P (2 cos H)^2 = P (2 + 2 cosh(2 sqrt z)). No rational
     * function of these degrees follows that series for longer than this. */
    const polynomial cosine = polynomial_new(k, 3 * r->trace.length);
    num term = integer(k, 2);
    cosine.at[0] = integer(k, 4);
    for (int n = 1; n < cosine.length; n++)
        cosine.at[n] = term = mul(k, term, ratio(k, 2, n * (2L * n - 1)));
    const polynomial p[] = {r->trace, r->trace, r->determinant, cosine};
    walk w = fresh;
    int n = (r->known.order + 1) / 2 + 1;
    while (n < cosine.length && arith_ok(k) &&
           passes(k, &w, n, cancelling_coefficient(k, p, n), r->known))
        n++;
    return (error_order){2 * (is_untold(&w) ? w.first_uncertain : n) - 2, is_untold(&w)};
}

error_order dissipation_order(arith *k, const amplification *r)
{
    const polynomial p =
        r->first_order ? imaginary_polynomial(k, r, integer(k, 1)) : r->determinant;
    walk w = fresh;
    int n = 1;
    while (n < p.length && passes(k, &w, n, p.at[n], r->known))
        n++;
    /* Stricter: a method made for a long interval may have this term tiny, with only its sign set.
     */
    const bool untold = w.first_uncertain > 0;
    n = untold ? w.first_uncertain : n;
    return (error_order){n == p.length ? -1 : (r->first_order ? n : 2 * n) - 1, untold};
}
