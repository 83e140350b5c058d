#include "schemes/moments.h"

#include "vandermonde/pv.h"

void require_nonzero(arith *k, num x, const char *name, int index)
{
    if (vanishes(k, x))
        arith_fail(k, ARITH_SINGULAR, "%s%d is zero", name, index);
}

static void require_distinct(arith *k, const tableau *t, int i, int j)
{
    if (i == 0)
        require_nonzero(k, t->c[j], "M", j);
    else if (vanishes(k, sub(k, t->c[i], t->c[j])))
        arith_fail(k, ARITH_SINGULAR, "M%d and M%d coincide", i, j);
}

void solve_on(arith *k, num *out, const tableau *t, stage_set set, num *moments)
{
    int members[MAX_FAMILY_STAGES];
    num nodes[MAX_FAMILY_STAGES] = {0};
    int count = 0;
    for (; set; set &= set - 1, count++) {
        members[count] = __builtin_ctz(set);
        nodes[count] = t->c[members[count]];
        for (int earlier = 0; earlier < count; earlier++)
            require_distinct(k, t, members[earlier], members[count]);
    }
    pv_moments(k, moments, nodes, count);
    for (int i = 0; i < count; i++)
        out[members[i]] = moments[i];
}

num balancing_node(arith *k, num *moments, const num *nodes, int count)
{
    for (int done = 0; done < count; done++)
        for (int m = 0; m <= count - done; m++)
            moments[m] = sub(k, moments[m + 1], mul(k, nodes[done], moments[m]));
    if (vanishes(k, moments[0]))
        arith_fail(k, ARITH_SINGULAR, "the abscissa that follows from the others is %s",
                   vanishes(k, moments[1]) ? "not determined" : "infinite");
    return quo(k, moments[1], moments[0]);
}

num completing_node(arith *k, const num *nodes, int count)
{
    num moments[MAX_FAMILY_STAGES] = {0};
    for (int m = 0; m < count + 2; m++)
        moments[m] = ratio(k, 1, m + 2);
    return balancing_node(k, moments, nodes, count);
}

void fit_weights(arith *k, tableau *t, rkpar_part part, stage_set set)
{
    num moments[MAX_FAMILY_STAGES] = {0};
    int m = 0;
    for (stage_set rest = set; rest; rest &= rest - 1, m++)
        moments[m] = ratio(k, 1, is_for_y(part) ? (m + 1) * (m + 2) : m + 1);
    solve_on(k, weights(t, part), t, set, moments);
    t->has[part] = true;
}

void derive_y_weights(arith *k, tableau *t)
{
    const num one = integer(k, 1);
    for (int i = 0; i < t->stages; i++)
        weights(t, RKPAR_B)[i] = mul(k, weights(t, RKPAR_BP)[i], sub(k, one, t->c[i]));
}

void move_last_weight(tableau *t, rkpar_part embedded, int twin)
{
    const num *main = weights(t, is_for_y(embedded) ? RKPAR_B : RKPAR_BP);
    for (int i = 0; i < t->stages - 1; i++)
        weights(t, embedded)[i] = main[i == twin ? t->stages - 1 : i];
    t->has[embedded] = true;
}

/* As fit_row(), but the moments above `assumed` are given[m][i]. */
static void fit_row_to(arith *k, tableau *t, int i, stage_set set, int assumed,
                       num given[][MAX_FAMILY_STAGES])
{
    num moments[MAX_FAMILY_STAGES] = {0};
    int m = 0;
    for (stage_set rest = set; rest; rest &= rest - 1, m++) {
        moments[m] = m <= assumed ? exact_moment(k, t->c[i], m) : given[m][i];
        if (set != stages_from(0, i - 1))
            moments[m] = sub(k, moments[m], row_moment(k, t, i, m));
    }
    solve_on(k, row(t, i), t, set, moments);
}

void fit_row(arith *k, tableau *t, int i, stage_set set)
{
    fit_row_to(k, t, i, set, MAX_FAMILY_STAGES, NULL);
}

/* K_i^(m) for i > m, once the rows up to m are known, from the order conditions
 * sum of a_i M_i^n K_i^(m) = 1 / ((m+1)(m+2)(m+n+3)): (4.2), (5.4), (5.7), (6.2) and so on. */
static void later_moments(arith *k, num *out, const tableau *t, int m)
{
    const num *bp = weights(t, RKPAR_BP);
    const int count = t->stages - 1 - m;
    num right[MAX_FAMILY_STAGES] = {0};
    for (int n = 0; n < count; n++)
        right[n] = ratio(k, 1, (m + 1L) * (m + 2) * (m + n + 3));
    for (int i = 2; i <= m; i++) {
        const num known = mul(k, bp[i], row_moment(k, t, i, m));
        for (int n = 0; n < count; n++)
            right[n] = sub(k, right[n], mul(k, known, power(k, t->c[i], n)));
    }
    solve_on(k, out, t, stages_from(m + 1, t->stages - 1), right);
    for (int i = m + 1; i < t->stages; i++) {
        require_nonzero(k, bp[i], "the weight a", i);
        out[i] = quo(k, out[i], bp[i]);
    }
}

void fit_all_rows(arith *k, tableau *t, int assumed)
{
    num given[MAX_FAMILY_STAGES][MAX_FAMILY_STAGES];
    for (int i = 1; i < t->stages; i++) {
        stage_set columns = stages_from(0, i - 1);
        if (assumed > 0 && i == t->stages - 1) {
            cancel_column(k, t, 1); /* (5.5), (6.3) */
            columns &= ~stage(1);
        } else if (i - 1 > assumed) {
            later_moments(k, given[i - 1], t, i - 1);
        }
        fit_row_to(k, t, i, columns, assumed, given);
    }
}

void place_radau_nodes(arith *k, tableau *t, const settings *set, int first, int idle)
{
    const num *node = set->nodes;
    for (int i = first; i < t->stages; i++)
        if (i != idle)
            t->c[i] = *node++;
    fit_weights(k, t, RKPAR_BP, stage(0) | (stages_from(first, t->stages - 1) & ~stage(idle)));
    derive_y_weights(k, t);
}

num idle_node(arith *k, const tableau *t, int idle)
{
    const int count = t->stages - 5;
    const num nodes[] = {t->c[idle == 2 ? 3 : 2], t->c[4]};
    num moments[MAX_FAMILY_STAGES] = {0};
    for (int m = 0; m < count + 2; m++) {
        const num top = sub(k, mul(k, t->c[t->stages - 1], ratio(k, 1, m + 4)), ratio(k, 1, m + 5));
        moments[m] = mul(k, top, ratio(k, 1, (m + 2L) * (m + 3)));
    }
    return balancing_node(k, moments, nodes, count);
}

void cancel_column(arith *k, tableau *t, int column)
{
    const num *bp = weights(t, RKPAR_BP);
    const int last = t->stages - 1;
    num sum = ZERO;
    for (int i = column + 1; i < last; i++)
        sum = sub(k, sum, mul(k, bp[i], row(t, i)[column]));
    row(t, last)[column] = quo(k, sum, bp[last]);
}
