#include "solve/marquardt.h"

#include <math.h>

#include "base/memory.h"
#include "solve/lanes.h"
#include "solve/least_squares.h"

enum {
    MOST_CORRECTIONS = 8,
    FEW_EXCHANGES = 4,
    MOST_EXCHANGES = 40,
    MOST_REFUSALS = 16,
    WINDOW = 10,
    TIERS = 3
};

static const double least_damping = 1e-14, least_step = 1e-11;
static const double steepest = 10;

/* The residuals' factorisation, continued by the rows of a damping and then of the active limits.
 */
typedef struct {
    factorisation damped, limited;
    bool has_damping, has_limits;
} tier;

typedef struct {
    const objective *goal;
    int stride;
    double damping;
    bool was_refused;
    factorisation plain;
    tier tiers[TIERS];
    double *values, *slopes; /* at x */
    double *trial_values, *trial, *best;
    double *step, *change, *top; /* `top` is the right side as `damped` leaves it */
    double *rows, *side;         /* room for the rows of the damping, or of the active limits */
    bool *active;
} solver;

static solver solver_new(const objective *goal, double damping)
{
    const int n = goal->unknowns;
    const int stride = padded(n);
    const long all = goal->residuals + goal->limits;
    const long spare = n + goal->limits;
    solver s = {.goal = goal,
                .stride = stride,
                .damping = damping,
                .plain = factorisation_new(n, goal->residuals),
                .values = allocate_lanes(2 * all),
                .slopes = allocate_lanes(all * stride),
                .trial = allocate_lanes(5L * stride),
                .rows = allocate_lanes(spare * (stride + 1)),
                .active = allocate(goal->limits + 1, sizeof(bool))};
    for (int which = 0; which < TIERS; which++)
        s.tiers[which] = (tier){factorisation_new(n, n), factorisation_new(n, goal->limits)};
    s.trial_values = s.values + all;
    s.best = s.trial + stride;
    s.step = s.best + stride;
    s.change = s.step + stride;
    s.top = s.change + stride;
    s.side = s.rows + spare * stride;
    return s;
}

static void solver_clear(solver *s)
{
    factorisation_clear(&s->plain);
    for (int which = 0; which < TIERS; which++) {
        factorisation_clear(&s->tiers[which].damped);
        factorisation_clear(&s->tiers[which].limited);
    }
    free(s->values);
    free(s->slopes);
    free(s->trial);
    free(s->rows);
    free(s->active);
}

static void copy_vector(const solver *s, double *to, const double *from)
{
    memcpy(to, from, (size_t)s->stride * sizeof(double));
}

static double merit_of(const objective *goal, const double *values)
{
    double sum = 0;
    for (int i = 0; i < goal->residuals + goal->limits; i++)
        if (i < goal->residuals || !(values[i] <= 0))
            sum += values[i] * values[i];
    return isnan(sum) ? HUGE_VAL : sum;
}

static const double *limit_slopes(const solver *s, int limit)
{
    return s->slopes + (long)(s->goal->residuals + limit) * s->stride;
}

static void factor_limits(solver *s, tier *t)
{
    int count = 0;
    for (int i = 0; i < s->goal->limits; i++)
        if (s->active[i])
            copy_vector(s, s->rows + (long)count++ * s->stride, limit_slopes(s, i));
    if (count > 0)
        factorise(&t->limited, &t->damped, s->rows, count);
    t->has_limits = true;
}

/* Tier 0 has the step's own damping, and the others lie between that and the steepest slopes. */
static void factor_tier(solver *s, int which)
{
    tier *t = &s->tiers[which];
    const int n = s->goal->unknowns;
    if (!t->has_damping) {
        const double middle = sqrt(s->damping * steepest);
        const double spread = sqrt(sqrt(sqrt(steepest / s->damping)));
        const double dampings[TIERS] = {s->damping, middle / spread, middle * spread};
        memset(s->rows, 0, (size_t)n * (size_t)s->stride * sizeof(double));
        for (long j = 0; j < n; j++)
            s->rows[j * s->stride + j] = dampings[which];
        factorise(&t->damped, &s->plain, s->rows, n);
        t->has_damping = true;
    }
    if (!t->has_limits)
        factor_limits(s, t);
}

/* Makes active the limits that the change would leave positive, and no others. Exchanging all at
 * once is quick but may cycle, which exchanging only the first cannot (Murty's rule). */
static bool exchange_limits(solver *s, const double *limits, bool only_first)
{
    bool exchanged = false;
    for (int i = 0; i < s->goal->limits && !(exchanged && only_first); i++) {
        if (isinf(s->values[s->goal->residuals + i]))
            continue;
        const double after = limits[i] - lane_dot(limit_slopes(s, i), s->change, s->stride);
        /* An active limit can end so near zero that its sign is rounding. */
        const bool active = after > (s->active[i] ? -1e-13 * fabs(limits[i]) : 0);
        exchanged |= active != s->active[i];
        s->active[i] = active;
    }
    for (int which = 0; exchanged && which < TIERS; which++)
        s->tiers[which].has_limits = false;
    return exchanged;
}

/* Improves the step by the linear model, given the values where the step now ends. */
static void improve_step(solver *s, const double *values, int which, int exchanges)
{
    tier *t = &s->tiers[which];
    const double *limits = values + s->goal->residuals;
    factor_tier(s, which);
    memset(s->top, 0, (size_t)s->stride * sizeof(double));
    reflect(&s->plain, s->top, values);
    for (int j = 0; j < s->goal->unknowns; j++)
        s->side[j] = which == 0 ? s->damping * s->step[j] : 0;
    reflect(&t->damped, s->top, s->side);
    for (int round = 0;; round++) {
        int count = 0;
        for (int i = 0; i < s->goal->limits; i++)
            if (s->active[i])
                s->side[count++] = limits[i];
        copy_vector(s, s->change, s->top);
        if (count > 0)
            reflect(&t->limited, s->change, s->side);
        back_substitute(count > 0 ? &t->limited : &t->damped, s->change);
        if (round == exchanges || !exchange_limits(s, limits, round >= FEW_EXCHANGES - 1))
            break;
        factor_limits(s, t);
    }
    add_multiple(s->step, -1, s->change, s->stride);
}

static double merit_after_step(solver *s, const double *x)
{
    copy_vector(s, s->trial, x);
    add_multiple(s->trial, 1, s->step, s->stride);
    s->goal->evaluate(s->goal->context, s->trial_values, NULL, s->trial);
    return merit_of(s->goal, s->trial_values);
}

/* The least merit that one step and its corrections reach; s->best is where.
 *
 * While the residuals are off in the directions in which they are steep, that leaks into the flat
 * directions, where the slopes magnify it, and the corrections diverge. So between two of them the
 * more damped tiers correct the steep directions alone. The steps can then be ten times as long. */
static double try_step(solver *s, const double *x, double before)
{
    static const int sequence[] = {2, 1, 2};
    for (int i = 0; i < s->goal->limits; i++)
        s->active[i] &= !isinf(s->values[s->goal->residuals + i]);
    for (int which = 0; which < TIERS; which++)
        s->tiers[which].has_damping = s->tiers[which].has_limits = false;
    memset(s->step, 0, (size_t)s->stride * sizeof(double));
    double least = HUGE_VAL;
    for (int pass = 0; pass <= MOST_CORRECTIONS; pass++) {
        improve_step(s, pass == 0 ? s->values : s->trial_values, 0,
                     pass == 0 ? MOST_EXCHANGES : 2 * FEW_EXCHANGES);
        double merit = merit_after_step(s, x);
        for (int i = 0; i < COUNT(sequence) && merit > before && isfinite(merit); i++) {
            improve_step(s, s->trial_values, sequence[i], FEW_EXCHANGES);
            merit = merit_after_step(s, x);
        }
        if (!(merit < least))
            break;
        const double gain = least - merit;
        least = merit;
        copy_vector(s, s->best, s->trial);
        /* The next correction would add little to what was won, or would not make up the loss. */
        if (gain < (merit < before ? 0.2 : 0.5) * fabs(before - merit))
            break;
    }
    return least;
}

/* Raises the damping until a step gains. Returns the new merit. */
static double take_step(solver *s, double *x, double before)
{
    factorise(&s->plain, NULL, s->slopes, s->goal->residuals);
    for (int refusals = 0; refusals < MOST_REFUSALS; refusals++) {
        const double merit = try_step(s, x, before);
        if (merit < before) {
            copy_vector(s, x, s->best);
            if (refusals == 0)
                s->damping = fmax(s->damping * (s->was_refused ? 0.6 : 0.3), least_damping);
            return merit;
        }
        if (lane_dot(s->step, s->step, s->stride) < least_step * least_step)
            break;
        s->was_refused = true;
        s->damping *= refusals < 2 ? 2 : 4;
    }
    return before;
}

double minimise(double *x, const objective *goal, descent *plan)
{
    solver s = solver_new(goal, plan->damping);
    goal->evaluate(goal->context, s.values, NULL, x);
    double merit = merit_of(goal, s.values);
    double history[WINDOW];
    int steps = 0;
    for (; steps < plan->steps && merit > plan->enough && isfinite(merit); steps++) {
        if (steps >= WINDOW && merit > (1 - plan->stall) * history[steps % WINDOW])
            break;
        if (plan->go_on && !plan->go_on(plan->context))
            break;
        const double before = history[steps % WINDOW] = merit;
        goal->evaluate(goal->context, s.values, s.slopes, x);
        merit = take_step(&s, x, before);
        if (!(merit < before))
            break;
        plan->damping = s.damping;
    }
    plan->steps = steps;
    solver_clear(&s);
    return merit;
}
