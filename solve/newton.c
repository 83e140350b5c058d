#include "solve/newton.h"

#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/progress.h"
#include "number/ball.h"
#include "number/dual.h"

enum {
    SLOPE_BITS = 128,
    FEW_COLUMNS = 24,
    STEP_DIGITS = 40,   /* more than one step can gain */
    SETTLED_LEVEL = -17 /* below it, the slopes no longer change in doubles */
};

/* Most conditions are redundant: singular values below this share of the largest are rounding. */
static const double rank_threshold = 1e-13;

/* Operations, beyond which a few columns are not worth all the others in multiple precision. */
static const double cheap_evaluation = 3000;

/* The slopes as Q R, and R as U S V^T, so that one factorisation serves many steps. */
typedef struct {
    fit *f;
    const int *movable;
    int rows, columns; /* rows is at least columns, with zeros to fill up */
    double *slopes, *reflectors, *u, *singular_values, *vt;
    double *side, *step;
    bool factored;
    double magnification;
} newton;

static void find_slopes(const newton *n)
{
    const equations *system = n->f->system;
    memset(n->slopes, 0, (size_t)n->rows * (size_t)n->columns * sizeof(double));
    if (n->columns <= FEW_COLUMNS && equations_cost(system) > cheap_evaluation) {
        arith *k = arith_dual();
        double *x = fit_doubles(n->f);
        for (int j = 0; j < n->columns; j++)
            slopes_at(k, n->slopes + (long)j * n->rows, system, x, n->movable[j]);
        free(x);
        arith_free(k);
    } else {
        arith *k = arith_ball(SLOPE_BITS, 0);
        double *all = allocate((long)n->f->size * system->count, sizeof *all);
        const tableau t = fit_tableau(k, n->f);
        jacobian_at(k, all, system, &t);
        for (int j = 0; j < n->columns; j++)
            memcpy(n->slopes + (long)j * n->rows, all + (long)n->movable[j] * system->count,
                   (size_t)system->count * sizeof *all);
        free(all);
        arith_free(k);
    }
}

static bool factor(const newton *n)
{
    const int columns = n->columns;
    find_slopes(n);
    for (int j = 0; j < columns; j++)
        for (int i = 0; i < n->f->system->count; i++) {
            double *slope = &n->slopes[(long)j * n->rows + i];
            *slope *= n->f->weight[i];
            if (!isfinite(*slope))
                return false;
        }
    if (LAPACKE_dgeqrf(LAPACK_COL_MAJOR, n->rows, columns, n->slopes, n->rows, n->reflectors) != 0)
        return false;
    memset(n->u, 0, (size_t)columns * (size_t)columns * sizeof(double));
    LAPACKE_dlacpy(LAPACK_COL_MAJOR, 'U', columns, columns, n->slopes, n->rows, n->u, columns);
    return LAPACKE_dgesdd(LAPACK_COL_MAJOR, 'O', columns, columns, n->u, columns,
                          n->singular_values, NULL, 1, n->vt, columns) == 0;
}

static bool find_step(newton *n, double threshold)
{
    const int columns = n->columns;
    memset(n->side, 0, (size_t)n->rows * sizeof(double));
    memcpy(n->side, n->f->residual, (size_t)n->f->system->count * sizeof(double));
    memset(n->step, 0, (size_t)columns * sizeof(double));
    if (!n->factored || !(n->singular_values[0] > 0) ||
        LAPACKE_dormqr(LAPACK_COL_MAJOR, 'L', 'T', n->rows, 1, columns, n->slopes, n->rows,
                       n->reflectors, n->side, n->rows) != 0)
        return false;
    for (int m = 0; m < columns && n->singular_values[m] > threshold * n->singular_values[0]; m++) {
        double share = 0;
        for (int j = 0; j < columns; j++)
            share += n->u[(long)m * columns + j] * n->side[j];
        for (int j = 0; j < columns; j++)
            n->step[j] += share / n->singular_values[m] * n->vt[(long)j * columns + m];
        n->magnification = -log10(n->singular_values[m]);
    }
    return true;
}

/* Adds `share` times the step, whose unit is 2^exponent. */
static void move(const newton *n, double share, long exponent)
{
    MPFR_DECL_INIT(change, 53);
    for (int j = 0; j < n->columns; j++) {
        mpfr_ptr x = n->f->x[n->movable[j]];
        mpfr_set_d(change, share * n->step[j], MPFR_RNDN);
        mpfr_mul_2si(change, change, exponent, MPFR_RNDN);
        mpfr_add(x, x, change, MPFR_RNDN);
    }
}

/* Takes a step, and takes it back if that makes matters worse. True if the level fell well. */
static bool try_step(newton *n, double threshold)
{
    fit *f = n->f;
    const double before = f->level;
    const long exponent = f->exponent;
    const int digits = (int)fmin(f->digits, STEP_DIGITS + fmax(-before, 0));
    if (!find_step(n, threshold))
        return false;
    move(n, -1, exponent);
    fit_measure(f, digits);
    if (!(f->level <= before)) {
        move(n, 1, exponent);
        fit_measure(f, digits);
    }
    return f->level < before - 0.3;
}

double settle(fit *f, const int *movable, int count)
{
    const int rows = f->system->count > count ? f->system->count : count;
    newton n = {.f = f,
                .movable = movable,
                .rows = rows,
                .columns = count,
                .slopes = allocate((long)rows * count, sizeof(double)),
                .reflectors = allocate(count, sizeof(double)),
                .u = allocate((long)count * count, sizeof(double)),
                .singular_values = allocate(count, sizeof(double)),
                .vt = allocate((long)count * count, sizeof(double)),
                .side = allocate(rows, sizeof(double)),
                .step = allocate(count, sizeof(double))};
    bool slopes_final = false;
    fit_measure(f, f->digits);
    for (bool going = count > 0 && f->system->count > 0 && isfinite(f->level); going;) {
        if (!slopes_final)
            n.factored = factor(&n);
        slopes_final = f->level < SETTLED_LEVEL;
        /* Away from the solution, a singular value that should vanish is as large as the error. */
        const double cautious = fmin(pow(10, f->level + 2), 1e-4);
        going =
            (cautious > rank_threshold && try_step(&n, cautious)) || try_step(&n, rank_threshold);
        going &= f->level > -f->digits;
        /* A step gains the same digits as the last, at a cost that grows with them. */
        report_progress(f->progress, pow(fmin(f->level, 0) / f->digits, 2));
    }
    double *const arrays[] = {n.slopes, n.reflectors, n.u, n.singular_values, n.vt, n.side, n.step};
    for (int i = 0; i < COUNT(arrays); i++)
        free(arrays[i]);
    return n.magnification;
}
