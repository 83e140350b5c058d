#include "tableau/sums.h"

#include <math.h>

#include "tableau/source.h"

enum { POWERS = 3, DOUBLE_DIGITS = 15, MARGIN = 2, OFTEN_EXACT = 4 };

/* Of a sum's miss, as a share of its terms. */
typedef struct {
    double least, most;
} band;

static bool misses_within(band range, const num *terms, const num *c, int power, int count,
                          double target)
{
    double sum = 0;
    double size = fabs(target);
    for (int j = 0; j < count; j++) {
        sum += terms[j].real * pow(c[j].real, power);
        size += fabs(terms[j].real);
    }
    return fabs(sum - target) > range.least * size && fabs(sum - target) <= range.most * size;
}

/* The rows of a matrix that show it; for weights, 1 if their sum with a power of c does. */
static int witnesses(const tableau *t, rkpar_part part, band range)
{
    int count = 0;
    if (part > RKPAR_BPHAT) {
        const bool twice = part == RKPAR_A && t->shape.kind != RKPAR_RK;
        for (int i = 1; i < part_rows(t->shape, part); i++) {
            const double c = t->c[i].real;
            count += misses_within(range, part_row(t, part, i), t->c, 0, i, twice ? c * c / 2 : c);
        }
        return count;
    }
    for (int m = 0; t->has[part] && m < POWERS; m++)
        count |= misses_within(range, weights(t, part), t->c, m, t->stages,
                               1.0 / (m + 1) / (integrates_twice(t->shape.kind, part) ? m + 2 : 1));
    return count;
}

bool sums_show_rounding(const rkpar_tableau *source, rkpar_part part, int digits, int usual)
{
    const band range = {pow(10, MARGIN - fmin(usual, DOUBLE_DIGITS)), pow(10, 1 - digits)};
    arith *k = arith_double();
    const tableau t = source_value(k, source);
    bool shown = arith_ok(k);
    /* Every sum has c in it. A wrong late digit elsewhere spoils one of them too, and must not be
     * blamed on abscissas so short that they may well be exact. */
    if (shown && (part == RKPAR_C || part == RKPAR_DRIFT || part == RKPAR_KICK))
        shown = witnesses(&t, RKPAR_A, range) + witnesses(&t, RKPAR_AP, range) +
                    witnesses(&t, RKPAR_B, range) + witnesses(&t, RKPAR_BP, range) >
                (digits <= OFTEN_EXACT);
    else if (shown)
        shown = witnesses(&t, part, range) > 0;
    arith_free(k);
    return shown;
}
