#include "repair/rows.h"

#include <stdlib.h>

#include "base/memory.h"
#include "vandermonde/pv.h"

enum { MOST_IN_A_ROW = 4 };

static const double most_subsets = 20000;
static const double slip_factors[] = {-1, 10, 0.1};

typedef struct {
    arith *k;
    const double *c, *a;
    int length;
    double defect[MOST_IN_A_ROW + 1]; /* what each moment lacks */
    double tolerance;
    int column[MOST_IN_A_ROW];
    double shift[MOST_IN_A_ROW];
} row_case;

/* Whether slips in the columns from `at` on make up `defect`. */
static bool slips_fit(row_case *r, int at, int count, double defect)
{
    if (at == count)
        return fabs(defect) < r->tolerance;
    for (int i = 0; i < COUNT(slip_factors); i++) {
        r->shift[at] = (slip_factors[i] - 1) * r->a[r->column[at]];
        if (fabs(r->shift[at]) > r->tolerance && slips_fit(r, at + 1, count, defect - r->shift[at]))
            return true;
    }
    return false;
}

static bool moments_fit(row_case *r, int count)
{
    num nodes[MOST_IN_A_ROW] = {0};
    num shifts[MOST_IN_A_ROW] = {0};
    for (int i = 0; i < count; i++) {
        nodes[i] = real(r->c[r->column[i]]);
        shifts[i] = real(r->defect[i]);
    }
    r->k->state = ARITH_OK;
    pv_moments(r->k, shifts, nodes, count);
    double next = r->defect[count];
    for (int i = 0; i < count; i++) {
        r->shift[i] = shifts[i].real;
        next -= shifts[i].real * pow(nodes[i].real, count);
    }
    return arith_ok(r->k) && fabs(next) < r->tolerance;
}

/* Tries every choice of the columns from `at` on. */
static bool explain(row_case *r, int at, int count)
{
    if (at == count)
        return slips_fit(r, 0, count, r->defect[0]) || moments_fit(r, count);
    for (int j = at > 0 ? r->column[at - 1] + 1 : 0; j < r->length; j++) {
        r->column[at] = j;
        if (explain(r, at + 1, count))
            return true;
    }
    return false;
}

/* How many columns account for the row's defects, or 0. */
static int wrong_columns(row_case *r)
{
    double subsets = 1;
    for (int count = 1; count <= MOST_IN_A_ROW && fabs(r->defect[0]) > 1e3 * r->tolerance;
         count++) {
        subsets *= (r->length - count + 1.0) / count;
        if (subsets > most_subsets)
            break;
        if (explain(r, 0, count))
            return count;
    }
    return 0;
}

/* What the rows of one tableau share. */
typedef struct {
    arith *k;
    tableau t;
    double *x;
    double relative_tolerance;
    guess found;
} examination;

/* For the `length` entries from `first` on, whose defects are those of `moment`. */
static void examine(examination *e, int first, int length, relation moment)
{
    row_case r = {e->k, e->x, e->x + first, length};
    for (moment.second = 0; moment.second <= MOST_IN_A_ROW; moment.second++)
        r.defect[moment.second] = -relation_residual(e->k, &e->t, moment).real;
    for (int j = 0; j < length; j++)
        r.tolerance += fabs(r.a[j]) * e->relative_tolerance;
    for (int j = wrong_columns(&r) - 1; j >= 0; j--)
        (void)guess_add(&e->found, first + r.column[j], r.shift[j]);
}

guess guess_from_rows(const fit *f)
{
    const layout shape = f->system->shape;
    if (shape.kind == RKPAR_SPLITTING)
        return (guess){0};
    arith *k = arith_double();
    examination e = {k, fit_tableau(k, f), fit_doubles(f), fmax(1e-12, pow(10, f->noise + 1))};
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++)
        for (int i = 1; f->system->row_sums & 1U << through && i < shape.stages; i++)
            examine(&e, index_of(shape, matrix_of(shape.kind, through), i, 0), i,
                    (relation){through == THROUGH_A ? ROW_MOMENT : SLOPE_ROW, i});
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (f->system->order[part] > integrates_twice(shape.kind, part))
            examine(&e, index_of(shape, part, 0, 0), shape.stages,
                    (relation){QUADRATURE, .part = part});
    free(e.x);
    arith_free(k);
    return e.found;
}
