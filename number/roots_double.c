/* Real roots in doubles, by Rolle's theorem: a polynomial is monotone between the roots of its
 * derivative, so no gap is missed for being narrow. */
#include "number/roots.h"

enum { MAX_ITERATIONS = 100 };

static double value_at(const double *p, int degree, double x)
{
    double value = p[degree];
    for (int i = degree - 1; i >= 0; i--)
        value = value * x + p[i];
    return value;
}

/* Halley's method, kept within a bracket on which p is monotone. */
static double root_between(const double *p, int degree, double low, double high, bool rising)
{
    double x = low + 0.25 * (high - low);
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        double value = p[degree];
        double slope = 0;
        double half_bend = 0;
        for (int j = degree - 1; j >= 0; j--) {
            half_bend = half_bend * x + slope;
            slope = slope * x + value;
            value = value * x + p[j];
        }
        if ((value < 0) == rising)
            low = x;
        else
            high = x;
        const double step = value * slope / (slope * slope - value * half_bend);
        /* Convergence is cubic: after a step this small the error is below rounding. */
        if (fabs(step) < 1e-7 * x && fabs(value) <= 2e-7 * x * fabs(slope))
            return x - step;
        x = x - step > low && x - step < high ? x - step : 0.5 * (low + high);
        if (high - low <= 4e-16 * high)
            break;
    }
    return x;
}

static int keep_inside(double *roots, int count, double x, double limit)
{
    roots[count] = x;
    return count + (x > 0 && x < limit);
}

static int quadratic_roots(double *roots, const double *p, double limit)
{
    const double discriminant = p[1] * p[1] - 4 * p[2] * p[0];
    if (discriminant <= 0)
        return 0;
    const double q = -0.5 * (p[1] + copysign(sqrt(discriminant), p[1]));
    const double first = p[0] / q; /* the smaller in size */
    return keep_inside(roots, keep_inside(roots, 0, first, limit), q / p[2], limit);
}

/* The first `wanted` changes of sign in (0, limit), ascending; returns how many there are. */
static int changes_below(double *roots, const double *p, int degree, double limit, int wanted)
{
    if (degree <= 1)
        return degree == 1 ? keep_inside(roots, 0, -p[0] / p[1], limit) : 0;
    if (degree == 2)
        return quadratic_roots(roots, p, limit);
    double slope[MAX_ESTIMATE_LENGTH] = {0};
    double turns[MAX_ESTIMATE_LENGTH];
    for (int i = 0; i < degree; i++)
        slope[i] = (i + 1) * p[i + 1];
    const int turn_count = changes_below(turns, slope, degree - 1, limit, degree);
    turns[turn_count] = limit;
    int count = 0;
    double low = 0;
    double low_value = p[0];
    for (int i = 0; i <= turn_count && count < wanted; i++) {
        const double high_value = value_at(p, degree, turns[i]);
        if (low_value * high_value < 0)
            roots[count++] = root_between(p, degree, low, turns[i], high_value > 0);
        if (high_value != 0) {
            low = turns[i];
            low_value = high_value;
        }
    }
    return count;
}

double estimate_first_sign_change(polynomial p, double limit)
{
    double coefficients[MAX_ESTIMATE_LENGTH] = {0};
    double roots[MAX_ESTIMATE_LENGTH];
    for (int i = 0; i < p.length; i++)
        coefficients[i] = p.at[i].real;
    return changes_below(roots, coefficients, p.length - 1, limit, 1) > 0 ? roots[0] : limit;
}
