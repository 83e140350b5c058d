/* The rule in each arithmetic. */
#include "radau/radau.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "number/algebraic.h"
#include "radau/zeros.h"
#include "vandermonde/pv.h"

enum {
    MAX_EXACT_POINTS = 5,
    PARALLEL_POINTS = 16 /* below this, starting threads costs more than it saves */
};

/* A node's weight is 1 / ((1 - x) (n x q'(x))^2). */
static num weight_at(arith *k, num x, num slope, int n)
{
    const arith_mark mark = arith_here(k);
    const num one = integer(k, 1);
    const num root = mul(k, integer(k, n), mul(k, x, slope));
    const num weight = quo(k, one, mul(k, sub(k, one, x), mul(k, root, root)));
    arith_keep(k, mark, &weight, 1);
    return weight;
}

typedef struct {
    mpfi_t zero, slope;
    bool proven;
} enclosed_zero;

typedef struct {
    int n;
    mpfr_prec_t precision;
    const double *estimates;
    enclosed_zero *found;
    const rkpar_progress *progress;
} zero_search;

static void find_zero(void *context, long i, int worker)
{
    const zero_search *search = context;
    enclosed_zero *found = &search->found[i];
    if (worker == 0)
        report_progress(search->progress, (double)i / search->n);
    mpfi_init2(found->zero, search->precision);
    mpfi_init2(found->slope, search->precision);
    found->proven = search->estimates &&
                    radau_enclose_zero(found->zero, found->slope, search->n, search->estimates[i]);
}

static void enclosed_rule(arith *k, num *nodes, num *weights, int n, const rkpar_progress *progress)
{
    double *estimates = radau_estimates(n);
    enclosed_zero *found = allocate(n, sizeof *found);
    parallel_for(n - 1, n >= PARALLEL_POINTS ? parallel_workers() : 1, find_zero,
                 &(zero_search){n, k->precision, estimates, found, progress});
    for (int i = 1; i < n; i++) {
        nodes[i] = from_interval(k, found[i - 1].zero);
        /* n - 1 disjoint intervals with a zero each: none is missed and none is found twice. */
        if (!found[i - 1].proven || compare(k, nodes[i], nodes[i - 1]) <= 0)
            arith_fail(k, ARITH_UNDECIDED, "Radau abscissa %d could not be enclosed", i);
        if (weights)
            weights[i] = weight_at(k, nodes[i], from_interval(k, found[i - 1].slope), n);
        mpfi_clear(found[i - 1].zero);
        mpfi_clear(found[i - 1].slope);
    }
    if (weights)
        weights[0] = ratio(k, 1, (int64_t)n * n);
    free(found);
    free(estimates);
}

static void locate(mpfi_ptr out, int n, int index)
{
    double *estimates = radau_estimates(n);
    mpfi_t slope;
    mpfi_init2(slope, mpfi_get_prec(out));
    if (!estimates || !radau_enclose_zero(out, slope, n, estimates[index - 1]))
        mpfi_interv_ui(out, 0, 1);
    mpfi_clear(slope);
    free(estimates);
}

/* The lower coefficients of q made monic; returns the leading one of q made whole. */
static long monic_polynomial(arith *k, num *lower, int n)
{
    long leading = 1; /* binomial(2n - 1, n - 1) */
    num coefficient = integer(k, 1);
    for (int j = n - 2; j >= 0; j--) {
        const num step = ratio(k, (j + 1L) * (j + 2), (j + 1L - n) * (j + 1 + n));
        lower[j] = coefficient = mul(k, coefficient, step);
        leading = leading * (2 * n - 1 - j) / (n - 1 - j);
    }
    return leading;
}

/* Divides a monic polynomial by x - root, and returns the quotient's value at the root. */
static num deflate(arith *k, num *lower, int degree, num root)
{
    num carry = integer(k, 1);
    num value = ZERO;
    for (int j = degree - 1; j >= 0; j--) {
        const num next = add(k, lower[j], mul(k, carry, root));
        value = add(k, mul(k, value, root), carry);
        lower[j] = carry;
        carry = next;
    }
    return value;
}

/* The Galois group is the full symmetric one, so each quotient is irreducible, also over the square
 * roots in a user's parameters, down to the quadratic. That one may split; so its roots are written
 * with the root of q's discriminant, a rational, which square_root() can recognise. */
static void exact_nodes(arith *k, num *nodes, int n)
{
    num *lower = nums(k, n);
    const long scale = monic_polynomial(k, lower, n);
    num differences = integer(k, 1);
    for (int i = 1; i < n - 2; i++) {
        char *name = formatted("radau(%d,%d)", n, i);
        nodes[i] = adjoin_root(k, lower, n - i, name, (root_locator){locate, n, i, scale});
        free(name);
        differences = mul(k, differences, deflate(k, lower, n - i, nodes[i]));
    }
    if (n == 2)
        nodes[1] = neg(k, lower[0]);
    if (n <= 2)
        return;
    const num middle = mul(k, lower[1], ratio(k, -1, 2));
    const num discriminant =
        mul(k, sub(k, mul(k, middle, middle), lower[0]), power(k, differences, 2));
    const num half_gap = quo(k, square_root(k, discriminant), absolute(k, differences));
    nodes[n - 2] = sub(k, middle, half_gap);
    nodes[n - 1] = add(k, middle, half_gap);
}

void radau_rule(arith *k, num *nodes, num *weights, int n)
{
    radau_rule_with(k, nodes, weights, n, NULL);
}

void radau_rule_with(arith *k, num *nodes, num *weights, int n, const rkpar_progress *progress)
{
    nodes[0] = ZERO;
    if (k->kind != ARITH_EXACT) {
        enclosed_rule(k, nodes, weights, n, progress);
    } else if (n > MAX_EXACT_POINTS) {
        arith_fail(k, ARITH_TOO_LARGE, "Radau rules are exact up to %d points", MAX_EXACT_POINTS);
    } else {
        exact_nodes(k, nodes, n);
        for (int m = 0; weights && m < n; m++)
            weights[m] = ratio(k, 1, m + 1);
        if (weights)
            pv_moments(k, weights, nodes, n);
    }
}
