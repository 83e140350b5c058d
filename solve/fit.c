#include "solve/fit.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/ball.h"
#include "number/decide.h"

enum { GUARD_BITS = 96 };

/* Small and zero entries can be as wrong as one of this size. */
static const double least_scale = 1e-3;
static const double least_reach = 1e-9;

static fit fit_blank(const equations *system, int digits)
{
    const int size = entry_count(system->shape);
    const fit f = {system,
                   size,
                   digits,
                   allocate(size, sizeof(mpfr_t)),
                   allocate(size, sizeof(double)),
                   allocate(system->count, sizeof(double)),
                   allocate(system->count, sizeof(double))};
    for (int i = 0; i < size; i++)
        mpfr_init2(f.x[i], bits_for(digits) + GUARD_BITS);
    return f;
}

typedef struct {
    const fit *f;
    const rkpar_tableau *file;
} reading;

static void read_entries(arith *k, void *context)
{
    const reading *job = context;
    const tableau t = source_value(k, job->file);
    for (int i = 0; i < job->f->size; i++)
        midpoint(k, job->f->x[i], t.entries[i]);
}

fit fit_new(const equations *system, const rkpar_tableau *file, int digits)
{
    fit f = fit_blank(system, digits);
    /* The reader has shown that every entry exists. */
    (void)decide(read_entries, &(reading){&f, file}, mpfr_get_prec(f.x[0]), NULL);
    free(f.rounding);
    f.rounding = rounding_levels(file);
    fit_assess(&f);
    return f;
}

fit fit_copy(const fit *original)
{
    fit f = fit_blank(original->system, original->digits);
    for (int i = 0; i < f.size; i++) {
        mpfr_set(f.x[i], original->x[i], MPFR_RNDN);
        f.rounding[i] = original->rounding[i];
    }
    return f;
}

void fit_clear(fit *f)
{
    for (int i = 0; i < f->size; i++)
        mpfr_clear(f->x[i]);
    free(f->x);
    free(f->rounding);
    free(f->weight);
    free(f->residual);
}

double *fit_doubles(const fit *f)
{
    double *x = allocate(f->size, sizeof *x);
    for (int i = 0; i < f->size; i++)
        x[i] = mpfr_get_d(f->x[i], MPFR_RNDN);
    return x;
}

tableau fit_tableau(arith *k, const fit *f)
{
    const tableau t = tableau_new(k, f->system->shape);
    mpfi_t point;
    mpfi_init2(point, k->precision);
    for (int i = 0; i < f->size; i++) {
        mpfi_set_fr(point, f->x[i]);
        t.entries[i] = k->kind == ARITH_BALL ? ball_input(k, point, 0) : from_interval(k, point);
    }
    mpfi_clear(point);
    return t;
}

void fit_measure(fit *f, int digits)
{
    const int count = f->system->count;
    arith *k = arith_ball(bits_for(digits) + GUARD_BITS, 0);
    const tableau t = fit_tableau(k, f);
    num *values = nums(k, count);
    equations_evaluate(k, values, f->system, &t);

    MPFR_DECL_INIT(value, 64);
    f->exponent = -k->precision;
    for (int i = 0; i < count; i++) {
        midpoint(k, value, values[i]);
        if (mpfr_regular_p(value) && mpfr_get_exp(value) > f->exponent)
            f->exponent = mpfr_get_exp(value);
    }
    double norm = 0;
    for (int i = 0; i < count; i++) {
        midpoint(k, value, values[i]);
        mpfr_mul_2si(value, value, -f->exponent, MPFR_RNDN);
        f->residual[i] = f->weight[i] * mpfr_get_d(value, MPFR_RNDN);
        norm = hypot(norm, f->residual[i]);
    }
    f->level = fmax(log10(norm) + (double)f->exponent * log10(2), -digits);
    if (!arith_ok(k))
        f->level = HUGE_VAL;
    arith_free(k);
}

int fit_failures(const fit *f)
{
    int count = 0;
    for (int i = 0; i < f->system->count; i++)
        count += log10(fabs(f->residual[i])) + (double)f->exponent * log10(2) > f->noise + 1;
    return count;
}

void fit_assess(fit *f)
{
    const int count = f->system->count;
    arith *k = arith_double();
    double *x = fit_doubles(f);
    double *blur = allocate((f->size + 1L) * count, sizeof *blur);
    double *jacobian = blur + count;
    double coarsest = -f->digits;
    for (int j = 0; j < f->size; j++)
        coarsest = fmax(coarsest, f->rounding[j]);

    const tableau t = tableau_at(k, f->system, x);
    jacobian_at(k, jacobian, f->system, &t);
    memset(f->weight, 0, (size_t)count * sizeof(double));
    for (int j = 0; j < f->size; j++) {
        const double unit = pow(10, f->rounding[j] - coarsest);
        const double scale = fmax(fabs(x[j]), least_scale);
        const double *slopes = jacobian + (long)j * count;
        for (int i = 0; i < count; i++) {
            f->weight[i] += fabs(slopes[i]) * scale;
            blur[i] += fabs(slopes[i]) * unit;
        }
    }
    double norm = 0;
    for (int i = 0; i < count; i++) {
        /* Row 0 has a sum that no small change moves. */
        f->weight[i] = isfinite(f->weight[i]) ? 1 / fmax(f->weight[i], least_reach) : 0;
        norm = hypot(norm, f->weight[i] * blur[i]);
    }
    f->noise = fmax(log10(norm) + coarsest, -f->digits);
    fit_measure(f, f->digits);
    free(blur);
    free(x);
    arith_free(k);
}
