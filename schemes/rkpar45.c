/* Section 4, RKPAR45: four stages, order 5, with an embedded formula of order 4 on three. */
#include <string.h>

#include "schemes/moments.h"

enum { CASE, ROOT, M1, M2, M3, A3 };
enum { CASE_I, CASE_II, CASE_III };
enum { PLUS, MINUS };

static const char *select_keys(bool *used, const char *const *values)
{
    if (values[CASE]) {
        used[M1] = strcmp(values[CASE], "1") == 0;
        used[A3] = !used[M1];
        used[M2] = used[M3] = false;
        return values[M2] || values[M3] || values[used[M1] ? A3 : M1]
                   ? "case=1 goes with root and m1; case=2 and case=3 go with root and a3"
                   : NULL;
    }
    if (values[ROOT] || values[A3])
        return "root needs case=1, 2 or 3, and a3 needs case=2 or 3";
    if (values[M1] && values[M2] && values[M3])
        return "give two of m1, m2 and m3: the third follows from (4.1)";
    used[CASE] = used[ROOT] = used[A3] = false;
    used[!values[M2] ? M2 : values[M1] ? M3 : M1] = false;
    return NULL;
}

static void general_case(arith *k, tableau *t, const settings *set)
{
    num given[3] = {0};
    int count = 0;
    int missing = 0;
    for (int i = 1; i <= 3; i++) {
        if (set->used[M1 + i - 1])
            given[count++] = t->c[i] = set->number[M1 + i - 1];
        else
            missing = i;
    }
    t->c[missing] = completing_node(k, given, 2); /* (4.1) */
    fit_weights(k, t, RKPAR_BP, stages_from(0, 3));
}

/* Two abscissas are Radau's (6 -+ p) / 10, p = +-sqrt(6), and then (4.1) holds for any third. */
static void special_case(arith *k, tableau *t, const settings *set)
{
    const num p =
        mul(k, integer(k, set->word[ROOT] == PLUS ? 1 : -1), square_root(k, integer(k, 6)));
    const int partner = set->word[CASE] == CASE_I ? 3 : 1;
    num *bp = weights(t, RKPAR_BP);
    t->c[2] = quo(k, sub(k, integer(k, 6), p), integer(k, 10));
    t->c[partner] = quo(k, add(k, integer(k, 6), p), integer(k, 10));
    fit_weights(k, t, RKPAR_BP, stage(0) | stage(2) | stage(partner));
    if (set->word[CASE] == CASE_I) {
        t->c[1] = set->number[M1];
        return;
    }
    /* Stage 3 repeats an abscissa and takes any part of its weight. */
    const int twin = set->word[CASE] == CASE_II ? 1 : 0;
    t->c[3] = t->c[twin];
    bp[3] = set->number[A3];
    bp[twin] = sub(k, bp[twin], bp[3]);
}

static void build(arith *k, tableau *t, const settings *set)
{
    if (set->used[CASE])
        special_case(k, t, set);
    else
        general_case(k, t, set);
    derive_y_weights(k, t);
    fit_weights(k, t, RKPAR_BHAT, stages_from(0, 2));
    fit_all_rows(k, t, 0); /* (4.2) to (4.4) */
}

const family rkpar45_family = {
    .name = "rkpar45",
    .summary = "section 4; two of m1, m2, m3, or a case with root and m1 (case 1) or a3",
    .stages = 4,
    .order = 5,
    .embedded_order = 4,
    .keys =
        {
            [CASE] = {"case", NULL, {"1", "2", "3"}},
            [ROOT] = {"root", "plus", {"plus", "minus"}},
            [M1] = {"m1", "0.2776745182", .low = "0", .high = "1"},
            [M2] = {"m2", NULL, .low = "0", .high = "1", .abscissa = 2},
            [M3] = {"m3", "0.7366565518", .low = "0", .high = "1"},
            [A3] = {"a3", "0.1", .low = "-1", .high = "1"},
        },
    .select = select_keys,
    .build = build,
};
