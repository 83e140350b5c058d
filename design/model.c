#include "design/model.h"

#include <math.h>

#include "base/memory.h"
#include "design/interval.h"
#include "solve/lanes.h"
#include "solve/stages.h"

/* The interval's length is an unknown in these units, so that it moves like the others. */
static const double length_unit = 100;
/* Beside the longest interval, the error counts this little. */
static const double error_share = 0.003;
/* Limits stay this far inside what was asked, as a share of it. */
static const double spare_share = 1e-6;

/* A stage beyond the step evaluates f where the user may not expect it, so it must earn its place:
 * such a method's score is multiplied by these, for the error and for the interval. */
static const double farthest_abscissa = 1.25;
static const double error_handicap = 1.3, interval_handicap = 1.03;

/* Stages without weight tend to 0, where they stop being told apart from the first. */
static const double nearest_idle = 0.01;

/* Where the error terms can vanish, what is left of them should not decide between methods. */
static const double negligible_error = 1e-10;

/* Nor should they all vanish: of a method that has the next order to 16 digits, no table of
 * doubles could tell the order. So the lightest of them aims at this residual. */
static const double visible_error = 1e-6;

/* An estimate is as small as its limits allow. */
static const double difference_weight = 0.02;

struct model {
    double_tableau at, slope;
    stability_model stability;
    const task *job;
    const point *start;
    emphasis weights;
    stage_table stages;
    double *tree_weights; /* of their rows */
    double peak_weights[STABILITY_CONDITIONS * (WIDEST + 2)];
    int unknowns;
    double *places[MOST_UNKNOWNS];       /* in `at` */
    double *slope_places[MOST_UNKNOWNS]; /* the same in `slope` */
    /* Where the next row goes. Without `values` the rows are only counted. */
    double *values, *slopes;
    int rows, residuals;
};

task task_new(request asked)
{
    task job = {asked, .scale = 1};
    for (int order = 0; order < asked.order; order++)
        job.scale /= sqrt(10);
    forest_grow(&job.all, asked.order + asked.terms);
    const forest *all = &job.all;
    job.norm_weights = allocate(all->end[all->order], sizeof(double));
    for (int index = all->end[asked.order]; index < all->end[all->order]; index++) {
        const tree *t = &all->trees[index];
        const double weight = 1 / ((double)t->density * (double)t->symmetry);
        job.norm_weights[implying_twin(all, index, A_SUMS)] += weight * weight;
    }
    int count = 0;
    for (int index = all->end[asked.order]; index < all->end[all->order]; index++) {
        const tree *t = &all->trees[index];
        if (t->order == asked.order + 1 && t->essential) {
            job.typical_weight += job.norm_weights[index];
            if (count++ == 0 || (t->leaves > 0 && t->density > all->trees[job.lightest].density))
                job.lightest = index;
        }
        job.norm_weights[index] = sqrt(job.norm_weights[index]);
    }
    job.typical_weight = sqrt(job.typical_weight / count);
    return job;
}

void task_clear(task *job)
{
    forest_clear(&job->all);
    free(job->norm_weights);
}

double condition_weight(const tree *t, int leniency)
{
    const double step = sqrt(sqrt(t->order / (double)t->density));
    double weight = 1;
    while (leniency-- > 0)
        weight *= step;
    return weight;
}

/* Adds a row. True if its gradient is wanted: then put it in m->slope and call store_gradient(). */
static bool add_row(model *m, double weight, double value)
{
    if (m->values)
        m->values[m->rows] = weight * value;
    m->rows++;
    if (m->slopes)
        zero_entries(&m->slope, m->job->asked.stages);
    return m->slopes != NULL;
}

/* The same for a limit, which plays no part in a step while it is below -reach. */
static bool add_limit(model *m, double value, double reach)
{
    if (!m->slopes || !(value < -reach))
        return add_row(m, m->weights.limits, value);
    m->values[m->rows++] = -HUGE_VAL;
    return false;
}

static void store_gradient(model *m, double factor)
{
    double *row = m->slopes + (long)(m->rows - 1) * padded(m->unknowns);
    fold_gradient(&m->slope, &m->at, &m->job->asked);
    m->slope.length *= length_unit;
    for (int j = 0; j < m->unknowns; j++)
        row[j] = factor * *m->slope_places[j];
}

static const tree *tree_at(const model *m, int slot)
{
    return &m->job->all.trees[m->stages.trees[slot]];
}

static double tree_sum(const model *m, int slot, const double *weights)
{
    return (double)tree_at(m, slot)->density *
           lane_dot(weights, stage_vector(&m->stages, slot), m->stages.width);
}

static void add_tree_row(model *m, int slot, bool estimate, double weight)
{
    const tree *t = tree_at(m, slot);
    const bool is_lightest = m->stages.trees[slot] == m->job->lightest;
    const double target = estimate ? 0 : is_lightest ? 1 + visible_error : 1;
    const double *weights = estimate ? m->at.e : m->at.bp;
    if (!add_row(m, weight, tree_sum(m, slot, weights) - target))
        return;
    memcpy(estimate ? m->slope.e : m->slope.bp, stage_vector(&m->stages, slot),
           (size_t)m->stages.width * sizeof(double));
    add_stage_gradient(m->slope.c, m->slope.a[0], &m->stages, slot, weights);
    store_gradient(m, weight * (double)t->density);
}

static const double *power_of_c(const model *m, int exponent)
{
    return stage_vector(&m->stages, m->stages.slots[m->job->all.end[exponent]]);
}

static void add_moment_row(model *m, int i, int k)
{
    const double exact = 1 / ((k + 1.0) * (k + 2));
    const double *powers = power_of_c(m, k);
    const double c = m->at.c[i];
    const double sum = lane_dot(m->at.a[i], powers, m->stages.width);
    if (!add_row(m, moment_weight(k), sum - exact * powers[i] * c * c))
        return;
    for (int j = 1; j < i; j++) {
        m->slope.a[i][j] = powers[j];
        m->slope.c[j] = k * m->at.a[i][j] * power_of_c(m, k - 1)[j];
    }
    m->slope.c[i] = -(k + 2) * exact * powers[i] * c;
    store_gradient(m, moment_weight(k));
}

static void add_conditions(model *m)
{
    const request *asked = &m->job->asked;
    for (int i = 1; i < asked->stages; i++)
        for (int k = 1; k <= m->start->form.moments[i]; k++)
            add_moment_row(m, i, k);
    for (int slot = 0; slot < m->stages.count && tree_at(m, slot)->order <= asked->order; slot++) {
        const double weight = m->tree_weights[slot];
        add_tree_row(m, slot, false, weight);
        if (tree_at(m, slot)->order <= m->start->embedded_order)
            add_tree_row(m, slot, true, weight);
    }
}

/* Of an error term's residual in the aim, where the typical one of the first order weighs 1. */
static double term_weight(const model *m, int slot)
{
    const task *job = m->job;
    double weight = job->norm_weights[m->stages.trees[slot]] / job->typical_weight;
    for (int order = tree_at(m, slot)->order; order > job->asked.order + 1; order--)
        weight *= job->asked.step;
    return job->asked.aim == RKPAR_LONGEST_INTERVAL ? weight * error_share * job->scale : weight;
}

/* Falls as the interval grows, and is about the task's scale for a good method. */
static double shortness(const model *m)
{
    return m->job->scale * m->job->asked.stages * m->job->asked.stages / m->at.length;
}

static void add_aim(model *m)
{
    const request *asked = &m->job->asked;
    for (int slot = 0; slot < m->stages.count; slot++)
        if (tree_at(m, slot)->order > asked->order)
            add_tree_row(m, slot, false, m->tree_weights[slot]);
    if (asked->aim == RKPAR_LONGEST_INTERVAL && m->weights.stability &&
        add_row(m, m->weights.aim, shortness(m))) {
        m->slope.length = -shortness(m) / m->at.length;
        store_gradient(m, m->weights.aim);
    }
    const double weight = m->weights.aim * difference_weight * m->start->aim;
    for (int i = 0; m->start->embedded_order > 0 && i < asked->stages; i++)
        if (add_row(m, weight, m->at.e[i])) {
            m->slope.e[i] = 1;
            store_gradient(m, weight);
        }
}

static inline void add_range(model *m, place where, double low, double high)
{
    const double radius = (high - low) / 2;
    const double off_centre = *entry_at(&m->at, where) - (low + radius);
    if (!add_limit(m, fabs(off_centre) - radius * (1 - spare_share), radius / 2))
        return;
    *entry_at(&m->slope, where) = off_centre < 0 ? -1 : 1;
    store_gradient(m, m->weights.limits);
}

static void add_ranges(model *m)
{
    const structure *form = &m->start->form;
    const double largest = m->job->asked.max_coefficient;
    for (int i = 0; i < m->job->asked.stages; i++) {
        if (i > 0 && i == form->beyond)
            add_range(m, (place){RKPAR_C, i}, 1, farthest_abscissa);
        else if (i > 0 && !form->at_end[i])
            add_range(m, (place){RKPAR_C, i}, form->idle[i] ? nearest_idle : 0, 1);
        /* That bounds b as well. */
        add_range(m, (place){RKPAR_BP, i}, -largest, largest);
        for (int j = 0; j < i; j++)
            add_range(m, (place){RKPAR_A, i, j}, -largest, largest);
        if (m->start->embedded_order > 0)
            add_range(m, (place){RKPAR_BPHAT, i}, -fmin(largest, 1) / 2, fmin(largest, 1) / 2);
    }
}

static double stability_weight(const model *m)
{
    return m->weights.aim > 0 ? sqrt(m->job->scale) : 1;
}

static void add_stability(model *m)
{
    const request *asked = &m->job->asked;
    peak peaks[STABILITY_CONDITIONS * (WIDEST + 2)];
    stability_model_set(&m->stability, &m->at, asked->stages, asked->order);
    find_peaks(peaks, &m->stability);
    for (int i = 0; i < peak_count(asked->stages); i++)
        if (add_limit(m, m->peak_weights[i] * peaks[i].value, 4 * m->peak_weights[i])) {
            add_peak_gradient(&m->slope, &m->stability, peaks[i]);
            store_gradient(m, m->weights.limits * m->peak_weights[i]);
        }
    const double least = fmax(asked->min_beta * (1 + spare_share), 1);
    const double stiffness = stability_weight(m);
    if (add_limit(m, stiffness * (least - m->at.length) / least, HUGE_VAL)) {
        m->slope.length = -stiffness / least;
        store_gradient(m, m->weights.limits);
    }
}

static void add_jump_limit(model *m, int i)
{
    const int stages = m->job->asked.stages;
    const double *c = m->at.c;
    const double seen = jump_seen(&m->at, stages, i);
    if (!add_limit(m, c[i] < 1 ? least_jump(&m->job->asked) - fabs(seen) : -1, 0.5))
        return;
    for (int j = 0; j < stages; j++)
        m->slope.e[j] = c[j] > c[i];
    store_gradient(m, seen < 0 ? m->weights.limits : -m->weights.limits);
}

static void add_estimate_limits(model *m)
{
    const int q = m->start->embedded_order;
    for (int i = 0; i < m->job->asked.stages; i++)
        add_jump_limit(m, i);
    const double leading = legendre_lead(q);
    const double seen = leading * lane_dot(m->at.e, power_of_c(m, q), m->stages.width);
    if (!add_limit(m, least_quadrature - fabs(seen), HUGE_VAL))
        return;
    for (int j = 0; j < m->job->asked.stages; j++) {
        m->slope.e[j] = power_of_c(m, q)[j];
        m->slope.c[j] = q * m->at.e[j] * power_of_c(m, q - 1)[j];
    }
    store_gradient(m, m->weights.limits * (seen < 0 ? leading : -leading));
}

static void move_to(model *m, const double *x)
{
    for (int j = 0; j < m->unknowns; j++)
        *m->places[j] = m->places[j] == &m->at.length ? x[j] * length_unit : x[j];
    complete_entries(&m->at, &m->job->asked);
    stage_table_set(&m->stages, m->at.c, m->at.a[0]);
}

static void evaluate(void *context, double *values, double *slopes, const double *x)
{
    model *m = context;
    move_to(m, x);
    m->values = values;
    m->slopes = slopes;
    m->rows = 0;
    add_conditions(m);
    if (m->weights.aim > 0)
        add_aim(m);
    m->residuals = m->rows;
    if (m->weights.limits == 0)
        return;
    add_ranges(m);
    if (m->weights.stability)
        add_stability(m);
    if (m->start->embedded_order > 0)
        add_estimate_limits(m);
}

/* The polynomials' terms grow like cosh sqrt(x) along the interval, and so do their slopes. Left
 * so, the far limits would be much stiffer than the conditions, and steps would be short. */
static void weigh_peaks(model *m)
{
    const int stages = m->job->asked.stages;
    for (int i = 0; i < peak_count(stages); i++) {
        const double x = m->at.length * peak_position(i, stages);
        double term = 1;
        double size = 1;
        for (int n = 1; n <= stages; n++)
            size += term *= x / (2 * n * (2 * n - 1));
        m->peak_weights[i] = stability_weight(m) / sqrt(size);
    }
}

model *model_new(objective *goal, double *x, const point *p, const task *job, emphasis weights)
{
    const request *asked = &job->asked;
    model *m = (model *)allocate_lanes(sizeof *m / sizeof(double));
    m->at = p->at;
    m->job = job;
    m->start = p;
    m->weights = weights;
    m->stages = stage_table_new(&job->all, asked->order + (weights.aim > 0 ? asked->terms : 0),
                                asked->stages, WIDEST);
    m->tree_weights = allocate(m->stages.count, sizeof(double));
    for (int slot = 0; slot < m->stages.count; slot++)
        m->tree_weights[slot] = tree_at(m, slot)->order <= asked->order
                                    ? condition_weight(tree_at(m, slot), weights.leniency)
                                    : weights.aim * term_weight(m, slot);
    place unknowns[MOST_UNKNOWNS];
    m->unknowns = list_unknowns(unknowns, p, asked);
    for (int j = 0; j < m->unknowns; j++) {
        m->places[j] = entry_at(&m->at, unknowns[j]);
        m->slope_places[j] = entry_at(&m->slope, unknowns[j]);
        x[j] = *m->places[j];
    }
    if (weights.stability) {
        weigh_peaks(m);
        m->places[m->unknowns] = &m->at.length;
        m->slope_places[m->unknowns] = &m->slope.length;
        x[m->unknowns++] = m->at.length / length_unit;
    }
    evaluate(m, NULL, NULL, x);
    *goal = (objective){m->unknowns, m->residuals, m->rows - m->residuals, evaluate, m};
    return m;
}

void model_free(model *m)
{
    stage_table_clear(&m->stages);
    free(m->tree_weights);
    free(m);
}

static void measure(point *p, const model *m)
{
    double first = 0;
    double all = 0;
    for (int slot = 0; slot < m->stages.count; slot++) {
        const int beyond = tree_at(m, slot)->order - m->job->asked.order;
        const double residual = tree_sum(m, slot, m->at.bp) - 1;
        const double term = residual * m->job->norm_weights[m->stages.trees[slot]];
        const double weighted = beyond > 0 ? residual * term_weight(m, slot) : 0;
        first += beyond == 1 ? term * term : 0;
        all += weighted * weighted;
    }
    const bool for_interval = m->job->asked.aim == RKPAR_LONGEST_INTERVAL;
    p->norm = sqrt(first);
    p->score = sqrt(for_interval ? all + shortness(m) * shortness(m) : all);
    p->aim = p->score;
    p->score += negligible_error;
    if (p->form.beyond > 0)
        p->score *= for_interval ? interval_handicap : error_handicap;
}

double descend(point *p, const task *job, emphasis weights, descent *plan)
{
    _Alignas(64) double x[MOST_UNKNOWNS + LANES] = {0};
    objective goal;
    model *m = model_new(&goal, x, p, job, weights);
    const double merit = minimise(x, &goal, plan);
    if (weights.aim == 0) {
        stage_table_clear(&m->stages);
        m->stages = stage_table_new(&job->all, job->all.order, job->asked.stages, WIDEST);
    }
    move_to(m, x);
    measure(p, m);
    p->at = m->at;
    model_free(m);
    return sqrt(merit);
}
