#include "vandermonde/pv.h"

static num gap(arith *k, const num *nodes, int i, int j)
{
    const num difference = sub(k, nodes[i], nodes[j]);
    if (sign(k, difference) == 0)
        arith_fail(k, ARITH_SINGULAR, "nodes %d and %d coincide", j, i);
    return difference;
}

void pv_moments(arith *k, num *moments, const num *nodes, int n)
{
    const arith_mark mark = arith_here(k);
    /* From the moments of the powers to those of the Newton basis... */
    for (int step = 0; step < n - 1; step++) {
        for (int i = n - 1; i > step; i--)
            moments[i] = sub(k, moments[i], mul(k, nodes[step], moments[i - 1]));
        arith_keep(k, mark, moments, n);
    }
    /* ...and through the divided differences, transposed, to the weights. */
    for (int step = n - 2; step >= 0; step--) {
        for (int i = step + 1; i < n; i++) {
            moments[i] = quo(k, moments[i], gap(k, nodes, i, i - step - 1));
            moments[i - 1] = sub(k, moments[i - 1], moments[i]);
        }
        arith_keep(k, mark, moments, n);
    }
}

void pv_interpolate(arith *k, num *values, const num *nodes, int n)
{
    const arith_mark mark = arith_here(k);
    /* Divided differences... */
    for (int step = 0; step < n - 1; step++) {
        for (int i = n - 1; i > step; i--)
            values[i] = quo(k, sub(k, values[i], values[i - 1]), gap(k, nodes, i, i - step - 1));
        arith_keep(k, mark, values, n);
    }
    /* ...then the Newton form, multiplied out. */
    for (int step = n - 2; step >= 0; step--) {
        for (int i = step; i < n - 1; i++)
            values[i] = sub(k, values[i], mul(k, nodes[step], values[i + 1]));
        arith_keep(k, mark, values, n);
    }
}
