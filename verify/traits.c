/* What a tableau is besides its orders. */
#include "verify/inspection.h"

static bool is_nought(const inspection *in, num x)
{
    const finding found = finding_of(in->k, x, in->unit);
    return !fails(&found, in->result->allowance);
}

/* As written, or but for noise. Entries that were the same were rounded the same, so last digits
 * that differ are a difference. */
static bool agree(const inspection *in, const num *x, const num *y, int count)
{
    const arith_mark mark = arith_here(in->k);
    bool same = true;
    for (int i = 0; i < count && same; i++) {
        const finding found = finding_of(in->k, sub(in->k, x[i], y[i]), in->unit);
        same = !fails(&found, in->result->allowance) &&
               (isinf(found.miss) || may_be_noise(found.miss - found.reach));
    }
    arith_release(in->k, mark);
    return same;
}

/* Whether the embedded weights give each distinct abscissa what the main ones do. */
static bool is_same_quadrature(const inspection *in, rkpar_part main, rkpar_part embedded)
{
    const tableau *t = &in->t;
    bool same = true;
    for (int i = 0; t->has[embedded] && i < t->stages && same; i++) {
        num difference = ZERO;
        for (int j = 0; j < t->stages; j++)
            if (agree(in, &t->c[i], &t->c[j], 1))
                difference = add(in->k, difference,
                                 sub(in->k, weights(t, main)[j], weights(t, embedded)[j]));
        same = is_nought(in, difference);
    }
    return same;
}

static bool is_last_row(const inspection *in, rkpar_part matrix, rkpar_part vector)
{
    const int last = in->t.stages - 1;
    return agree(in, part_row(&in->t, matrix, last), weights(&in->t, vector), last) &&
           agree(in, &weights(&in->t, vector)[last], &ZERO, 1);
}

static bool is_fsal(const inspection *in)
{
    const tableau *t = &in->t;
    const num ends[] = {t->c[0], t->c[t->stages - 1]};
    const num fsal_ends[] = {ZERO, integer(in->k, 1)};
    if (!agree(in, ends, fsal_ends, 2) &&
        !(t->shape.kind == RKPAR_SPLITTING && t->shape.kick_first && t->shape.drifts < t->stages))
        return false;
    return t->shape.kind == RKPAR_SPLITTING ||
           (is_last_row(in, RKPAR_A, RKPAR_B) &&
            (t->shape.kind != RKPAR_RKNG || is_last_row(in, RKPAR_AP, RKPAR_BP)));
}

/* b_i = bp_i (1 - c_i) and a_ij = bp_j (c_i - c_j): it is a splitting, however it is written. */
static bool is_symplectic(const inspection *in)
{
    arith *k = in->k;
    const tableau *t = &in->t;
    const num *bp = weights(t, RKPAR_BP);
    bool symplectic = is_special(t->shape.kind);
    for (int i = 0; i < t->stages && symplectic; i++) {
        const arith_mark mark = arith_here(k);
        symplectic = is_nought(
            in, sub(k, weights(t, RKPAR_B)[i], mul(k, bp[i], sub(k, integer(k, 1), t->c[i]))));
        for (int j = 0; j < i && symplectic; j++)
            symplectic =
                is_nought(in, sub(k, row(t, i)[j], mul(k, bp[j], sub(k, t->c[i], t->c[j]))));
        arith_release(k, mark);
    }
    return symplectic;
}

static bool has_estimate(const inspection *in, rkpar_part main, rkpar_part embedded)
{
    return in->t.has[embedded] &&
           !agree(in, weights(&in->t, main), weights(&in->t, embedded), in->t.stages);
}

/* Whether the dense weights at theta = 1 differ from the step's. */
static bool jumps(const inspection *in, rkpar_part dense, rkpar_part main)
{
    const tableau *t = &in->t;
    bool differ = false;
    for (int i = 0; i < part_rows(t->shape, dense) && !differ; i++) {
        num gap = i < t->stages ? weights(t, main)[i] : ZERO;
        for (int j = 0; j < part_columns(t->shape, dense, i); j++)
            gap = sub(in->k, gap, part_row(t, dense, i)[j]);
        differ = !is_nought(in, gap);
    }
    return differ;
}

void survey_traits(const inspection *in)
{
    survey *result = in->result;
    result->fsal = is_fsal(in);
    result->symplectic = is_symplectic(in);
    result->dense_jumps = jumps(in, RKPAR_B_DENSE, RKPAR_B) || jumps(in, RKPAR_BP_DENSE, RKPAR_BP);
    result->estimates_y = has_estimate(in, RKPAR_B, RKPAR_BHAT);
    result->estimates_yp = has_estimate(in, RKPAR_BP, RKPAR_BPHAT);
    result->estimate_is_blind = (result->estimates_y || result->estimates_yp) &&
                                is_same_quadrature(in, RKPAR_B, RKPAR_BHAT) &&
                                is_same_quadrature(in, RKPAR_BP, RKPAR_BPHAT);
}
