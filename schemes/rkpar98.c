/* Section 7, RKPAR98: nine stages, order 8, with an embedded formula of order 7 on eight. */
#include "base/memory.h"
#include "number/polynomial.h"
#include "schemes/moments.h"

enum { NODES, CASE, ROOT, K72 };
enum { CASE_1, CASE_2 };
enum { MINUS, PLUS };

/* M2 = M4 (5 +- sqrt 5) / 10 */
static num m2_of_case_1(arith *k, const tableau *t, num side)
{
    const num five = integer(k, 5);
    return quo(k, mul(k, t->c[4], add(k, five, mul(k, side, square_root(k, five)))),
               integer(k, 10));
}

/* The second (7.9), with the radicand's fifth cleared. */
static num m2_of_case_2(arith *k, const tableau *t, num side)
{
    static const int cubic[] = {4, -6, -3, 6};
    static const int radicand[] = {80, -480, 1236, -1780, 1545, -780, 180};
    static const int denominator[] = {12, -30, 20};
    const num p = quo(k, t->c[4], t->c[5]);
    const num root = square_root(
        k, quo(k, integer_polynomial_at(k, radicand, COUNT(radicand), p), integer(k, 5)));
    const num top = add(k, integer_polynomial_at(k, cubic, COUNT(cubic), p), mul(k, side, root));
    return quo(k, mul(k, t->c[5], top),
               integer_polynomial_at(k, denominator, COUNT(denominator), p));
}

/* K87 = c7 / a8, where the column sums c4, ..., c7 solve (7.13). */
static num k87(arith *k, const tableau *t)
{
    num moments[4];
    num scaled_sums[8]; /* c_j M_j */
    for (int m = 0; m < COUNT(moments); m++)
        moments[m] = ratio(k, 1, (m + 2L) * (m + 3) * (m + 4));
    solve_on(k, scaled_sums, t, stages_from(4, 7), moments);
    return quo(k, scaled_sums[7], mul(k, t->c[7], weights(t, RKPAR_BP)[8]));
}

static void build(arith *k, tableau *t, const settings *set)
{
    const int idle = set->word[CASE] == CASE_1 ? 5 : 4;
    const num side = integer(k, set->word[ROOT] == PLUS ? 1 : -1);
    num *c = t->c;
    place_radau_nodes(k, t, set, 4, idle); /* (7.6) */
    c[idle] = c[8];
    c[2] = set->word[CASE] == CASE_1 ? m2_of_case_1(k, t, side) : m2_of_case_2(k, t, side);
    c[1] = mul(k, c[2], ratio(k, 1, 2));
    /* K41 = 0 in both cases: M3 = M4 (5 M2 - 3 M4) / (10 M2 - 5 M4). */
    c[3] = quo(k, mul(k, c[4], sub(k, c[2], mul(k, ratio(k, 3, 5), c[4]))),
               sub(k, add(k, c[2], c[2]), c[4]));

    for (int i = 1; i <= 3; i++)
        fit_row(k, t, i, stages_from(0, i - 1));
    for (int i = 4; i <= 6; i++)
        fit_row(k, t, i, stage(0) | stages_from(2, i - 1)); /* K_i1 = 0 gives (7.1) */
    row(t, 7)[2] = set->number[K72];
    fit_row(k, t, 7, stage(0) | stages_from(3, 6));
    row(t, 8)[7] = k87(k, t);
    cancel_column(k, t, 2); /* (7.11) */
    fit_row(k, t, 8, stage(0) | stages_from(3, 6));

    move_last_weight(t, RKPAR_BHAT, idle);
}

const family rkpar98_family = {
    .name = "rkpar98",
    .summary = "section 7; root is the sign of the square root in M2",
    .stages = 9,
    .order = 8,
    .embedded_order = 7,
    .radau_nodes = 4,
    .keys =
        {
            [NODES] = {"nodes", "2134", .permutation = true},
            [CASE] = {"case", "2", {"1", "2"}},
            [ROOT] = {"root", "minus", {"minus", "plus"}},
            [K72] = {"k72", "0", .low = "-0.5", .high = "0.5"},
        },
    .build = build,
};
