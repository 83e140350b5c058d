/* A derived estimate is a vector of weights whose sum is zero on every tree up to its order. */
#include "derive/estimate.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "derive/sight.h"

/* How many times the error at a jump, or for a linear force, may exceed a tableau's own estimate.
 */
#define OWN_RATIO 30.0
/* Any estimate is scaled to about this, which at equal error costs nothing. */
#define JUMP_RATIO 2.0
#define SMOOTH_MARGIN 10.0
/* Beside the method's own: larger weights would mostly estimate their rounding. */
#define LARGEST_WEIGHT 20.0

enum { CLIMBS = 8, TRIALS = 400 };

static void to_doubles(double *out, arith *k, const num *values, int count)
{
    for (int i = 0; i < count; i++)
        out[i] = approximate(k, values[i]);
}

static num *difference(const study *s, rkpar_part main, rkpar_part embedded)
{
    num *e = nums(s->k, s->step.stages);
    for (int i = 0; i < s->step.stages; i++)
        e[i] = centred(s->k,
                       sub(s->k, weights(&s->framed, main)[i], weights(&s->framed, embedded)[i]));
    return e;
}

/* What is wrong with e as an estimate for y' of this order, or NULL. */
static const char *fault_of(const study *s, const blunders *method, const num *e, int order)
{
    double w[MOST_COLUMNS];
    to_doubles(w, s->k, e, s->step.stages);
    if (order >= s->order)
        return "is not of a lower order than the method";
    if (quadrature_shortfall(method, w) > 1)
        return "misses how f varies with x";
    if (jump_shortfall(method, w) > OWN_RATIO)
        return "misses a jump of f in some part of the step";
    if (size_at_order(s, e, order + 1) < method->error_norm)
        return "is smaller than the method's error";
    return NULL;
}

/* The weights for y. The factor c costs the one order that the extra h gives back. So the two
 * estimates follow different derivatives of f, and do not pass through zero together. */
static num *companion(const study *s, const num *e)
{
    num *y = nums(s->k, s->step.stages);
    for (int i = 0; i < s->step.stages; i++)
        y[i] = mul(s->k, e[i], sub(s->k, ratio(s->k, 3, 2), s->framed.c[i]));
    return y;
}

static estimate own_estimate(const study *s, const blunders *method)
{
    const int order = s->orders[RKPAR_BPHAT];
    if (!s->own.has[RKPAR_BPHAT])
        return (estimate){.shortfall = s->own.has[RKPAR_BHAT] ? "leaves out y'" : "does not exist"};
    estimate own = {order, .yp = difference(s, RKPAR_BP, RKPAR_BPHAT)};
    own.shortfall = fault_of(s, method, own.yp, order);
    own.own_y = s->orders[RKPAR_BHAT] >= order && s->orders[RKPAR_BHAT] < s->orders[RKPAR_B];
    own.y = own.own_y ? difference(s, RKPAR_B, RKPAR_BHAT) : companion(s, own.yp);
    if (!own.shortfall && linear_shortfall(s, own.yp, own.y) > OWN_RATIO)
        own.shortfall = "misses the error for a linear force";
    return own;
}

/* Makes the tableau's own estimate as wary of jumps and kinks as a derived one. */
static void sharpen(estimate *own, const study *s, const blunders *method)
{
    const int stages = s->step.stages;
    double yp[MOST_COLUMNS];
    double y[MOST_COLUMNS];
    to_doubles(yp, s->k, own->yp, stages);
    to_doubles(y, s->k, own->y, stages);
    own->scale = (int)fmax(round(jump_shortfall(method, yp) / JUMP_RATIO), 1);
    /* Where the two pass through zero together, that for y is no second opinion. */
    if (kink_shortfall(method, yp, y) > OWN_RATIO * own->scale) {
        own->own_y = false;
        own->y = companion(s, own->yp);
    }
    for (int i = 0; i < stages; i++) {
        own->y[i] = mul(s->k, own->y[i], ratio(s->k, own->scale, 1));
        own->yp[i] = mul(s->k, own->yp[i], ratio(s->k, own->scale, 1));
    }
}

typedef struct {
    const blunders *method;
    int count;
    double *vectors;
} null_space;

static double needed_scale(const blunders *method, const double *e)
{
    return fmax(jump_shortfall(method, e) / JUMP_RATIO,
                quadrature_shortfall(method, e) * SMOOTH_MARGIN);
}

/* The length that a mixture of the vectors has once it is scaled to see enough. */
static double needed_length(const null_space *space, const double *mixture)
{
    const int stages = space->method->stages;
    double e[MOST_COLUMNS] = {0};
    double square = 0;
    for (int i = 0; i < stages; i++) {
        for (int j = 0; j < space->count; j++)
            e[i] += mixture[j] * space->vectors[j * stages + i];
        square += e[i] * e[i];
    }
    return square > 0 ? sqrt(square) * needed_scale(space->method, e) : HUGE_VAL;
}

/* The mixture that needs the least length. Each pattern of signs of the response to a jump is a
 * valley of its own, so the descent has several starts. */
static void best_mixture(double *best, const null_space *space)
{
    const size_t size = (size_t)space->count * sizeof *best;
    unsigned short seed[3] = {1, 2, 3};
    double least = HUGE_VAL;
    for (int climb = 0; climb < CLIMBS; climb++) {
        double here[MOST_COLUMNS] = {0};
        double length = HUGE_VAL;
        double reach = 1;
        for (int trial = 0; trial < TRIALS; trial++) {
            double next[MOST_COLUMNS];
            for (int j = 0; j < space->count; j++)
                next[j] = here[j] + reach * (2 * erand48(seed) - 1);
            const double found = needed_length(space, next);
            if (found < length) {
                length = found;
                memcpy(here, next, size);
            }
            reach *= 0.985;
        }
        if (climb == 0 || length < least) {
            least = length;
            memcpy(best, here, size);
        }
    }
}

/* NULL if no vector of this order sees enough with weights of a moderate size. */
static num *derived_vector(const study *s, const blunders *method, int order)
{
    arith *k = s->k;
    const int stages = s->step.stages;
    const basis b = basis_of(s, &s->framed, order);
    if (b.rank == stages)
        return NULL;
    evaluator trees = evaluator_new(k, &s->framed, &s->all, s->assumed);
    evaluator_reach(&trees, order);
    const num *vectors = null_vectors(&trees, &b);
    const int count = stages - b.rank;
    const null_space space = {method, count, allocate((long)count * stages, sizeof(double))};
    to_doubles(space.vectors, k, vectors, count * stages);
    double mixture[MOST_COLUMNS];
    best_mixture(mixture, &space);
    free(space.vectors);

    num *e = nums(k, stages);
    for (int j = 0; j < count; j++)
        for (int i = 0; i < stages; i++)
            e[i] = add(k, e[i], mul(k, from_double(k, mixture[j]), vectors[j * stages + i]));
    double w[MOST_COLUMNS];
    to_doubles(w, k, e, stages);
    const double scale =
        fmax(fmax(needed_scale(method, w), linear_shortfall(s, e, companion(s, e))),
             SMOOTH_MARGIN * method->error_norm / size_at_order(s, e, order + 1));
    for (int i = 0; i < stages; i++) {
        if (!(fabs(w[i]) * scale <= LARGEST_WEIGHT * method->largest_weight) &&
            (order > 1 || !isfinite(scale)))
            return NULL;
        e[i] = centred(k, mul(k, e[i], from_double(k, scale)));
    }
    return e;
}

static bool is_verified(const study *s, const estimate *e)
{
    sampler from;
    sampler_start(&from, s, &s->framed, e->order);
    return meets_conditions(&from, e->yp, ZERO, e->order) &&
           (e->order == 0 || meets_conditions(&from, e->y, ZERO, e->order - 1));
}

rkpar_status estimate_of(estimate *result, const study *s, rkpar_error *error)
{
    const blunders method = blunders_of(s);
    *result = own_estimate(s, &method);
    result->widest_gap = method.widest_gap;
    if (!result->shortfall) {
        sharpen(result, s, &method);
        return RKPAR_OK;
    }
    for (result->order = s->order - 1; result->order >= 0; result->order--) {
        result->yp = derived_vector(s, &method, result->order);
        if (!result->yp || fault_of(s, &method, result->yp, result->order))
            continue;
        result->y = companion(s, result->yp);
        if (is_verified(s, result))
            return RKPAR_OK;
    }
    return FAIL(error, RKPAR_FAILED, "no error estimate could be derived for this tableau");
}

rkpar_status own_estimate_suffices(bool *suffices, const rkpar_tableau *source, rkpar_error *error)
{
    study s;
    const rkpar_status status = study_open(&s, source, error);
    *suffices = false;
    if (status == RKPAR_OK) {
        const blunders method = blunders_of(&s);
        *suffices = !own_estimate(&s, &method).shortfall;
    }
    study_close(&s);
    return status;
}
