#include "derive/tuning.h"

#include <lapacke.h>
#include <stdlib.h>

#include "base/memory.h"

enum { SWEEPS = 2, STRIDE = 3 };

/* Weights that sum to this in size lose enough digits to count as twice the error. */
#define HEAVY_WEIGHTS 100.0
/* Likewise an amount of a bubble. */
#define HEAVY_AMOUNT 3000.0

/* The terms of y', for each of `points` values of theta and each tree. */
typedef struct {
    int points, trees, stages;
    tableau whole;
    evaluator e;
    num *values; /* the trees' stage values over their symmetries */
    num *errors;
    double heaviest; /* sum of the sizes of the weights */
} error_terms;

static double theta_at(const error_terms *terms, int point)
{
    return (point + 0.5) / terms->points;
}

static double slope(const num *w, int degree, double theta)
{
    double sum = 0;
    for (int j = degree; j > 0; j--)
        sum = sum * theta + j * w[j].real;
    return sum;
}

static tableau in_doubles(arith *k, const study *s)
{
    tableau t = tableau_new(k, s->own.shape);
    for (int i = 0; i < entry_count(t.shape); i++)
        t.entries[i] = real(approximate(s->k, s->own.entries[i]));
    return t;
}

static void find_terms(error_terms *terms, arith *k, const tableau *own, const dense_plan *plan)
{
    const int order = plan->last.order + 1;
    const int degree = dense_degree(plan);
    const int most = plan->all.end[order] - plan->all.end[order - 1];
    *terms = (error_terms){.points = degree + 2, .whole = with_added_stages(k, own, plan)};
    if (!arith_ok(k))
        return;
    const int stages = terms->stages = terms->whole.stages;
    const num *polynomials = dense_weights(k, &terms->whole, plan);
    num *w = nums(k, terms->points * stages);
    for (int point = 0; point < terms->points; point++) {
        double size = 0;
        for (int i = 0; i < stages; i++) {
            w[point * stages + i] =
                real(slope(polynomials + (long)i * (degree + 1), degree, theta_at(terms, point)));
            size += fabs(w[point * stages + i].real);
        }
        terms->heaviest = fmax(terms->heaviest, size);
    }
    terms->e = evaluator_new(k, &terms->whole, &plan->all, plan->assumed);
    evaluator_reach(&terms->e, order);
    terms->values = nums(k, most * stages);
    terms->errors = nums(k, most * terms->points);
    for (int index = plan->all.end[order - 1]; index < plan->all.end[order]; index++) {
        const tree *t = &plan->all.trees[index];
        if (is_implied(&terms->e, index))
            continue;
        num *values = terms->values + (long)terms->trees * stages;
        stage_values(&terms->e, values, index);
        for (int i = 0; i < stages; i++)
            values[i].real /= (double)t->symmetry;
        for (int point = 0; point < terms->points; point++)
            terms->errors[terms->trees * terms->points + point].real =
                dot(k, w + (long)point * stages, values, stages).real -
                power(k, real(theta_at(terms, point)), order).real / (double)t->density /
                    (double)t->symmetry;
        terms->trees++;
    }
}

static double norm_of(arith *k, const error_terms *terms)
{
    return sqrt(dot(k, terms->errors, terms->errors, terms->trees * terms->points).real);
}

/* Infinite, or not a number, for a plan that cannot be followed. */
static double badness(const study *s, const dense_plan *plan)
{
    arith *k = arith_double();
    const tableau own = in_doubles(k, s);
    error_terms terms;
    find_terms(&terms, k, &own, plan);
    const double heavy = terms.heaviest / HEAVY_WEIGHTS;
    const double result = arith_ok(k) ? norm_of(k, &terms) * (1 + heavy * heavy) : HUGE_VAL;
    arith_free(k);
    return result;
}

static void try_node(dense_plan *plan, const study *s, int which, int node, double *least)
{
    const int before = plan->added[which].node;
    if (node < 1 || node >= NODE_GRID)
        return;
    for (int i = 0; i < plan->count; i++)
        if (plan->added[i].node == node)
            return;
    plan->added[which].node = node;
    const double found = badness(s, plan);
    if (found < *least)
        *least = found;
    else
        plan->added[which].node = before;
}

void tune_nodes(dense_plan *plan, const study *s)
{
    double least = badness(s, plan);
    int fixed = 0; /* a special abscissa depends on those before it */
    for (int i = 0; i < plan->count; i++)
        fixed = *plan->added[i].special ? i + 1 : fixed;
    for (int turn = 0; turn < SWEEPS * (plan->count - fixed); turn++) {
        const int which = fixed + turn % (plan->count - fixed);
        for (int node = 2; node < NODE_GRID; node += STRIDE)
            try_node(plan, s, which, node, &least);
        const int coarse = plan->added[which].node;
        try_node(plan, s, which, coarse - 1, &least);
        try_node(plan, s, which, coarse + 1, &least);
    }
}

/* What a null vector times bubble m adds to each error term. */
static void set_column(double *column, arith *k, const error_terms *terms, const num *vector, int m)
{
    int64_t bubble[RKPAR_MAX_DENSE_DEGREE + 1] = {0};
    num w[RKPAR_MAX_DENSE_DEGREE + 1];
    set_bubble(bubble, m);
    for (int j = 0; j < COUNT(w); j++)
        w[j] = integer(k, bubble[j]);
    for (int t = 0; t < terms->trees; t++) {
        const num sum = dot(k, vector, terms->values + (long)t * terms->stages, terms->stages);
        for (int point = 0; point < terms->points; point++)
            *column++ = sum.real * slope(w, RKPAR_MAX_DENSE_DEGREE, theta_at(terms, point));
    }
}

/* Least squares, with a row for each amount that keeps it small. */
static void fit_amounts(dense_plan *plan, arith *k, const error_terms *terms, int bubbles)
{
    const int unknowns = (terms->stages - plan->last.rank) * bubbles;
    const int equations = terms->trees * terms->points;
    const int rows = equations + unknowns;
    const num *vectors = null_vectors(&terms->e, &plan->last);
    double *matrix = allocate((long)rows * (unknowns + 1), sizeof *matrix);
    double *right = matrix + (long)rows * unknowns;
    for (int u = 0; u < unknowns; u++) {
        double *column = matrix + (long)u * rows;
        set_column(column, k, terms, vectors + (long)(u / bubbles) * terms->stages, u % bubbles);
        column[equations + u] = norm_of(k, terms) / HEAVY_AMOUNT;
    }
    for (int i = 0; i < equations; i++)
        right[i] = -terms->errors[i].real;
    if (arith_ok(k) &&
        LAPACKE_dgels(LAPACK_COL_MAJOR, 'N', rows, unknowns, 1, matrix, rows, right, rows) == 0) {
        plan->bubbles = bubbles;
        plan->amounts = allocate(unknowns, sizeof *plan->amounts);
        for (int u = 0; u < unknowns; u++)
            plan->amounts[u] =
                fabs(right[u]) <= HEAVY_AMOUNT ? (int)lround(right[u] * AMOUNT_GRID) : 0;
    }
    free(matrix);
}

void tune_bubbles(dense_plan *plan, const study *s)
{
    /* Enough to reach the degree of the error terms. */
    const int bubbles = plan->last.order - 3;
    if (bubbles < 1 || plan->last.rank == plan->step.stages + plan->count)
        return;
    arith *k = arith_double();
    const tableau own = in_doubles(k, s);
    error_terms terms;
    find_terms(&terms, k, &own, plan);
    if (arith_ok(k))
        fit_amounts(plan, k, &terms, bubbles);
    arith_free(k);
}
