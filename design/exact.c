/* Newton's method with residuals in high precision, and with the slopes that the search had, in
 * doubles. The structure keeps those of constant rank, so each step gains about ten digits. */
#include "design/exact.h"

#include "base/memory.h"
#include "number/decide.h"
#include "number/round.h"
#include "solve/equations.h"
#include "solve/lanes.h"
#include "solve/least_squares.h"
#include "tableau/source.h"
#include "verify/conditions.h"

enum { GUARD_BITS = 128 };

/* A residual of 1e-16 can hide a distance of 1e-6, so the first steps need not gain, and each has
 * slopes of its own. Once the residuals are this small, the doubles no longer change. */
enum { ROUGH_STEPS = 8, SETTLED_EXPONENT = -100 };

/* Far below the singular values of the slopes, and far above the noise in those that vanish. */
static const double damping = 1e-13;

typedef struct {
    const point *p;
    const task *job;
    int count, rows;
    place places[MOST_UNKNOWNS];
    mpfr_t x[MOST_UNKNOWNS];
    objective goal;
    factorisation slopes;
    double *residuals; /* divided by a power of 2; then zeros for the damping */
} refinement;

static void factor_slopes(refinement *r)
{
    _Alignas(64) double x[MOST_UNKNOWNS + LANES] = {0};
    for (int j = 0; j < r->count; j++)
        x[j] = mpfr_get_d(r->x[j], MPFR_RNDN);
    const long stride = padded(r->count);
    double *slopes = allocate_lanes((r->rows + r->count) * stride);
    double *values = allocate_lanes(r->rows);
    r->goal.evaluate(r->goal.context, values, slopes, x);
    for (long j = 0; j < r->count; j++)
        slopes[(r->rows + j) * stride + j] = damping;
    factorise(&r->slopes, NULL, slopes, r->rows + r->count);
    free(slopes);
    free(values);
}

/* As complete_entries(), and then the embedded weights from e. */
static tableau current_tableau(arith *k, const refinement *r)
{
    const request *asked = &r->job->asked;
    tableau t = tableau_new(k, (layout){.stages = asked->stages});
    t.has[RKPAR_BHAT] = t.has[RKPAR_BPHAT] = true;
    for (int j = 0; j < r->count; j++) {
        const place where = r->places[j];
        t.entries[index_of(t.shape, where.part, where.row, where.column)] = from_mpfr(k, r->x[j]);
    }
    num *b = weights(&t, RKPAR_B);
    for (int i = 0; i < asked->stages; i++) {
        const num bp = weights(&t, RKPAR_BP)[i];
        const num e = weights(&t, RKPAR_BPHAT)[i];
        if (r->p->form.at_end[i])
            t.c[i] = integer(k, 1);
        b[i] = mul(k, bp, sub(k, integer(k, 1), t.c[i]));
        /* With this factor the estimates for y and y' follow different derivatives of f, and do not
         * pass through zero together. It costs an order, which the first has to spare. */
        const num tilt = r->p->embedded_order > 1 ? sub(k, ratio(k, 1, 2), t.c[i]) : integer(k, 1);
        weights(&t, RKPAR_BHAT)[i] = sub(k, b[i], mul(k, tilt, e));
        weights(&t, RKPAR_BPHAT)[i] = sub(k, bp, e);
        if (asked->fsal && i == asked->stages - 1)
            memcpy(row(&t, i), b, (size_t)i * sizeof *b);
        else if (i > 0)
            row(&t, i)[0] = neg(k, row_sum_residual(k, &t, THROUGH_A, i));
    }
    return t;
}

/* In the order that design/model.h gives. */
static void list_residuals(arith *k, num *out, const refinement *r)
{
    const tableau t = current_tableau(k, r);
    const forest *all = &r->job->all;
    for (int i = 1; i < t.stages; i++)
        for (int m = 1; m <= r->p->form.moments[i]; m++)
            *out++ = mul(k, from_double(k, moment_weight(m)),
                         relation_residual(k, &t, (relation){ROW_MOMENT, i, m}));
    evaluator e = evaluator_new(k, &t, all, A_SUMS);
    evaluator_reach(&e, r->job->asked.order);
    for (int index = 0; index < all->end[r->job->asked.order]; index++) {
        if (is_implied(&e, index))
            continue;
        const bool embedded = all->trees[index].order <= r->p->embedded_order;
        num each[RKPAR_WEIGHT_VECTORS];
        tree_residuals(&e, each, index,
                       (bool[RKPAR_WEIGHT_VECTORS]){[RKPAR_BP] = true, [RKPAR_BPHAT] = embedded});
        const num weight = from_double(k, condition_weight(&all->trees[index], EVEN_NOISE));
        *out++ = mul(k, weight, each[RKPAR_BP]);
        if (embedded)
            *out++ = mul(k, weight, sub(k, each[RKPAR_BP], each[RKPAR_BPHAT]));
    }
}

/* Sets the residuals, and returns the exponent of the largest, by which they are scaled. */
static long measure(refinement *r, mpfr_prec_t precision)
{
    arith *k = arith_interval(precision);
    num *values = nums(k, r->rows);
    list_residuals(k, values, r);
    MPFR_DECL_INIT(value, 64);
    long exponent = -precision;
    for (int i = 0; i < r->rows; i++) {
        midpoint(k, value, values[i]);
        if (mpfr_regular_p(value) && mpfr_get_exp(value) > exponent)
            exponent = mpfr_get_exp(value);
    }
    for (int i = 0; i < r->rows; i++) {
        midpoint(k, value, values[i]);
        mpfr_mul_2si(value, value, -exponent, MPFR_RNDN);
        r->residuals[i] = mpfr_get_d(value, MPFR_RNDN);
    }
    arith_free(k);
    return exponent;
}

static bool converges(refinement *r, long bits)
{
    MPFR_DECL_INIT(change, 53);
    for (long before = 0, steps = 0;; steps++) {
        const long exponent = measure(r, 2L * GUARD_BITS - before);
        if (exponent < -bits)
            return true;
        if (exponent > (steps < ROUGH_STEPS ? -16 : before - 4))
            return false;
        if (before > SETTLED_EXPONENT)
            factor_slopes(r);
        double step[MOST_UNKNOWNS] = {0};
        reflect(&r->slopes, step, r->residuals);
        back_substitute(&r->slopes, step);
        for (int j = 0; j < r->count; j++) {
            if (!(fabs(step[j]) * damping < 1))
                return false;
            mpfr_set_d(change, step[j], MPFR_RNDN);
            mpfr_mul_2si(change, change, exponent, MPFR_RNDN);
            mpfr_sub(r->x[j], r->x[j], change, MPFR_RNDN);
        }
        before = exponent;
    }
}

static rkpar_tableau *written(const refinement *r, int digits)
{
    const mpfr_prec_t bits = bits_for(digits);
    arith *k = arith_interval(bits + GUARD_BITS);
    const tableau t = current_tableau(k, r);
    rkpar_tableau *file = source_new(t.shape);
    memcpy(file->has, t.has, sizeof t.has);
    file->order = r->job->asked.order;
    file->embedded_order = r->p->embedded_order;
    mpfr_t x;
    mpfr_init2(x, k->precision);
    for (int i = 0; i < entry_count(t.shape); i++) {
        midpoint(k, x, t.entries[i]);
        /* The conditions make some entries zero that the structure does not. */
        const bool zero = mpfr_zero_p(x) || mpfr_get_exp(x) < -bits - 16;
        file->texts[i] = zero ? copy_string("0")
                         : mpfr_cmp_ui(x, 1) == 0
                             ? copy_string("1")
                             : decimal_of_mpfr(x, digits, STYLE_SCIENTIFIC, MPFR_RNDN);
    }
    mpfr_clear(x);
    arith_free(k);
    return file;
}

rkpar_tableau *refined_tableau(const point *p, const task *job, int digits)
{
    refinement *r = allocate(1, sizeof *r);
    double x[MOST_UNKNOWNS + LANES] = {0};
    model *m = model_new(&r->goal, x, p, job, (emphasis){.leniency = EVEN_NOISE});
    r->p = p;
    r->job = job;
    r->count = list_unknowns(r->places, p, &job->asked);
    for (int j = 0; j < r->count; j++) {
        mpfr_init2(r->x[j], bits_for(digits) + GUARD_BITS);
        mpfr_set_d(r->x[j], x[j], MPFR_RNDN);
    }
    r->rows = r->goal.residuals;
    r->residuals = allocate_lanes(r->rows + r->count);
    r->slopes = factorisation_new(r->count, r->rows + r->count);
    rkpar_tableau *file =
        converges(r, bits_for(digits) + GUARD_BITS / 2) ? written(r, digits) : NULL;
    for (int j = 0; j < r->count; j++)
        mpfr_clear(r->x[j]);
    factorisation_clear(&r->slopes);
    free(r->residuals);
    free(r);
    model_free(m);
    return file;
}
