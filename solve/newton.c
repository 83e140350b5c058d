#include "solve/newton.h"

#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum {
    SLOPE_BITS = 192,
    SLOPE_STEP = -80,   /* a power of 2: the difference quotient is good to a double's last bit */
    STEP_DIGITS = 40,   /* more than one step can gain */
    SETTLED_LEVEL = -17 /* below it, the slopes no longer change in doubles */
};

/* Most conditions are redundant: singular values below this share of the largest are rounding. */
static const double rank_threshold = 1e-13;

typedef struct {
    fit *f;
    const int *movable;
    int rows, columns;
    double *slopes, *factors, *step, *singular_values;
    double magnification;
} newton;

static void find_slopes(const newton *n)
{
    arith *k = arith_interval(SLOPE_BITS);
    const tableau t = fit_tableau(k, n->f);
    const num step = from_double(k, ldexp(1, SLOPE_STEP));
    num *base = nums(k, n->rows);
    num *moved = nums(k, n->rows);
    equations_evaluate(k, base, n->f->system, &t);
    for (int j = 0; j < n->columns; j++) {
        const arith_mark mark = arith_here(k);
        const num here = t.entries[n->movable[j]];
        t.entries[n->movable[j]] = add(k, here, step);
        equations_evaluate(k, moved, n->f->system, &t);
        for (int i = 0; i < n->rows; i++)
            n->slopes[(long)j * n->rows + i] =
                n->f->weight[i] * ldexp(approximate(k, sub(k, moved[i], base[i])), -SLOPE_STEP);
        t.entries[n->movable[j]] = here;
        arith_release(k, mark);
    }
    arith_free(k);
}

static bool find_step(newton *n, double threshold)
{
    const long cells = (long)n->rows * n->columns;
    for (long i = 0; i < cells; i++)
        if (!isfinite(n->slopes[i]))
            return false;
    lapack_int rank = 0;
    memcpy(n->factors, n->slopes, (size_t)cells * sizeof(double));
    memset(n->step, 0, (size_t)n->columns * sizeof(double));
    memcpy(n->step, n->f->residual, (size_t)n->rows * sizeof(double));
    if (LAPACKE_dgelsd(LAPACK_COL_MAJOR, n->rows, n->columns, 1, n->factors, n->rows, n->step,
                       n->rows > n->columns ? n->rows : n->columns, n->singular_values, threshold,
                       &rank) != 0 ||
        rank == 0)
        return false;
    n->magnification = -log10(n->singular_values[rank - 1]);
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
    const int rows = f->system->count;
    newton n = {f,
                movable,
                rows,
                count,
                allocate((long)rows * count, sizeof(double)),
                allocate((long)rows * count, sizeof(double)),
                allocate((long)rows + count, sizeof(double)),
                allocate(count, sizeof(double))};
    bool slopes_final = false;
    fit_measure(f, f->digits);
    for (bool going = count > 0 && rows > 0; going;) {
        if (!slopes_final)
            find_slopes(&n);
        slopes_final = f->level < SETTLED_LEVEL;
        /* Away from the solution, a singular value that should vanish is as large as the error. */
        const double cautious = fmin(pow(10, f->level + 2), 1e-4);
        going =
            (cautious > rank_threshold && try_step(&n, cautious)) || try_step(&n, rank_threshold);
        going &= f->level > -f->digits;
    }
    free(n.slopes);
    free(n.factors);
    free(n.step);
    free(n.singular_values);
    return n.magnification;
}
