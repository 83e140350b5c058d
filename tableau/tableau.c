#include "tableau/tableau.h"

#include "base/memory.h"

const char *rkpar_part_name(rkpar_part part)
{
    static const char *const names[] = {"b", "bp", "bhat", "bphat", "c", "a"};
    return (unsigned)part < COUNT(names) ? names[part] : "";
}

place place_of(int stages, int index)
{
    const int first_weight = index_of(stages, RKPAR_B, 0, 0);
    if (index < stages)
        return (place){RKPAR_C, index, 0};
    if (index >= first_weight)
        return (place){(rkpar_part)((index - first_weight) / stages),
                       (index - first_weight) % stages, 0};
    place found = {RKPAR_A, 1, index - stages};
    while (found.column >= found.row)
        found.column -= found.row++;
    return found;
}

char *entry_name(int stages, int index)
{
    const place at = place_of(stages, index);
    return at.part == RKPAR_A ? formatted("a[%d][%d]", at.row, at.column)
                              : formatted("%s[%d]", rkpar_part_name(at.part), at.row);
}

num row_moment(arith *k, const tableau *t, int i, int m)
{
    num sum = ZERO;
    for (int j = 0; j < i; j++)
        if (!is_plain_zero(k, row(t, i)[j]))
            sum = add(k, sum, mul(k, row(t, i)[j], power(k, t->c[j], m)));
    return sum;
}
