#include "repair/search.h"

#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/dual.h"

enum {
    /* Smaller residuals are magnified to this level, where the equations are as good as linear
     * and doubles still see seven digits of them. */
    LINEAR_LEVEL = -8,
    MAX_STEPS = 12,
    TYPICAL_STEPS = 5,
    MAX_HALVINGS = 3,
    FEWEST_CHILDREN = 10,
    WIDEST_BEAM = 200
};

struct search {
    const fit *f;
    arith *k, *duals;
    int rows;
    double evaluations; /* for each size */
    bool magnified, started;
    double start_norm;
    double *origin, *x;
    double *offset;           /* puts the accurate residuals in place of those in doubles */
    double *raw, *residual;   /* at the last guess that was evaluated */
    double *chosen, *columns; /* slopes: by the guess's entries, and by all */
    int count;
    guess *guesses;
};

bool guess_add(guess *g, int index, double shift)
{
    int at = 0;
    while (at < g->count && g->index[at] < index)
        at++;
    if (g->count == MAX_CHANGES || (at < g->count && g->index[at] == index))
        return false;
    for (int i = g->count++; i > at; i--) {
        g->index[i] = g->index[i - 1];
        g->shift[i] = g->shift[i - 1];
    }
    g->index[at] = index;
    g->shift[at] = shift;
    return true;
}

static double inner(const double *x, const double *y, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += x[i] * y[i];
    return sum;
}

static void evaluate(const search *s, guess *g)
{
    memcpy(s->x, s->origin, (size_t)s->f->size * sizeof(double));
    for (int i = 0; i < g->count; i++)
        s->x[g->index[i]] += g->shift[i];
    residuals_at(s->k, s->raw, s->f->system, s->x);
    for (int i = 0; i < s->rows; i++)
        s->residual[i] = s->f->weight[i] * s->raw[i] + s->offset[i];
    const double misfit = sqrt(inner(s->residual, s->residual, s->rows)) / s->start_norm;
    g->misfit = isnan(misfit) ? HUGE_VAL : misfit;
}

static void weigh(const search *s, double *column)
{
    for (int i = 0; i < s->rows; i++)
        column[i] *= s->f->weight[i];
}

static void find_column(const search *s, double *out, int index)
{
    slopes_at(s->duals, out, s->f->system, s->x, index);
    weigh(s, out);
}

/* Fits `count` right sides by the slopes of the guess that was last evaluated. Each then holds its
 * solution, and after that the part that no solution reaches. */
static bool least_squares(const search *s, const guess *g, double *sides, int count)
{
    for (int i = 0; i < g->count; i++)
        find_column(s, s->chosen + (long)i * s->rows, g->index[i]);
    return g->count == 0 || (g->count <= s->rows && isfinite(g->misfit) &&
                             LAPACKE_dgels(LAPACK_COL_MAJOR, 'N', s->rows, g->count, count,
                                           s->chosen, s->rows, sides, s->rows) == 0);
}

static void gauss_newton(const search *s, guess *g)
{
    evaluate(s, g);
    for (int round = 0; round < MAX_STEPS && least_squares(s, g, s->residual, 1); round++) {
        double step[MAX_CHANGES];
        memcpy(step, s->residual, (size_t)g->count * sizeof(double));
        guess next = *g;
        for (int halvings = 0; halvings <= MAX_HALVINGS && !(next.misfit < g->misfit); halvings++) {
            for (int i = 0; i < g->count; i++)
                next.shift[i] = g->shift[i] - ldexp(step[i], -halvings);
            evaluate(s, &next);
        }
        const bool slow = !(next.misfit < 0.9 * g->misfit);
        if (next.misfit < g->misfit)
            *g = next;
        if (slow)
            return;
    }
}

/* What the entry would be after a likely slip, or for an abscissa by its row sum. */
static int starting_values(double *out, const search *s, int index)
{
    const layout shape = s->f->system->shape;
    const double x = s->origin[index];
    int count = 0;
    out[count++] = x;
    if (s->magnified)
        return count;
    if (x != 0) {
        out[count++] = -x;
        out[count++] = 10 * x;
        out[count++] = x / 10;
    }
    if (index < shape.stages) {
        double sum = 0;
        for (int j = 0; j < index; j++)
            sum += s->origin[index_of(shape, RKPAR_A, index, j)];
        out[count++] = shape.kind == RKPAR_RK ? sum : copysign(sqrt(2 * fabs(sum)), x);
    }
    return count;
}

static guess extended(const search *s, const guess *parent, int index)
{
    double values[5];
    guess best = {0};
    for (int i = 0, count = starting_values(values, s, index); i < count; i++) {
        guess next = *parent;
        (void)guess_add(&next, index, values[i] - s->origin[index]);
        evaluate(s, &next);
        if (i == 0 || next.misfit < best.misfit)
            best = next;
    }
    gauss_newton(s, &best);
    return best;
}

/* How much of the parent's residual each further entry would remove, to first order. */
static void find_promise(double *promise, const search *s, guess parent)
{
    const int size = s->f->size;
    double *left = s->columns + (long)size * s->rows;
    evaluate(s, &parent);
    memcpy(left, s->residual, (size_t)s->rows * sizeof(double));
    const arith_mark mark = arith_here(s->k);
    const tableau t = tableau_at(s->k, s->f->system, s->x);
    jacobian_at(s->k, s->columns, s->f->system, &t);
    arith_release(s->k, mark);
    for (int j = 0; j < size; j++)
        weigh(s, s->columns + (long)j * s->rows);
    const bool solved = least_squares(s, &parent, s->columns, size + 1);
    const int rest = s->rows - parent.count;
    for (int j = 0; j < size; j++) {
        const double *column = s->columns + (long)j * s->rows + parent.count;
        /* 0/0 for an entry that no equation depends on, which is then never chosen. */
        promise[j] = solved ? fabs(inner(column, left + parent.count, rest)) /
                                  sqrt(inner(column, column, rest))
                            : -1;
    }
}

static bool is_listed(const guess *list, int count, const guess *g)
{
    for (int i = 0; i < count; i++)
        if (memcmp(list[i].index, g->index, (size_t)g->count * sizeof(int)) == 0)
            return true;
    return false;
}

/* Returns the new length of the list. */
static int add_children(guess *list, int count, const search *s, const guess *parent, int children)
{
    double *promise = allocate(s->f->size, sizeof *promise);
    find_promise(promise, s, *parent);
    while (children > 0) {
        int best = -1;
        for (int j = 0; j < s->f->size; j++)
            if (promise[j] >= 0 && (best < 0 || promise[j] > promise[best]))
                best = j;
        if (best < 0)
            break;
        promise[best] = -1;
        guess child = *parent;
        if (guess_add(&child, best, 0) && !is_listed(list, count, &child)) {
            list[count++] = extended(s, parent, best);
            children--;
        }
    }
    free(promise);
    return count;
}

static int by_misfit(const void *first, const void *second)
{
    const guess *a = first;
    const guess *b = second;
    const int order = (a->misfit > b->misfit) - (a->misfit < b->misfit);
    return order ? order : memcmp(a->index, b->index, sizeof a->index);
}

static void deepen(search *s)
{
    const double size = s->f->size;
    const double per_child = (s->guesses[0].count + 3.0) * TYPICAL_STEPS;
    const double affordable = s->evaluations / (size + FEWEST_CHILDREN * per_child);
    const int parents = (int)fmax(1, fmin(fmin(s->count, WIDEST_BEAM), affordable));
    const int children =
        (int)fmax(FEWEST_CHILDREN, fmin(size, (s->evaluations / parents - size) / per_child));
    guess *list = allocate((long)parents * children, sizeof *list);
    int count = 0;
    for (int i = 0; i < parents; i++)
        count = add_children(list, count, s, &s->guesses[i], children);
    qsort(list, (size_t)count, sizeof *list, by_misfit);
    free(s->guesses);
    s->guesses = list;
    s->count = count;
}

int search_next(search *s, const guess **guesses)
{
    if (!s->started)
        gauss_newton(s, s->guesses);
    else if (s->count > 0)
        deepen(s);
    s->started = true;
    *guesses = s->guesses;
    return s->count;
}

search *search_new(const fit *f, const guess *start, double effort)
{
    const int rows = f->system->count;
    search *s = allocate(1, sizeof *s);
    *s = (search){
        .f = f,
        .k = arith_double(),
        .duals = arith_dual(),
        .rows = rows,
        .evaluations = effort / equations_cost(f->system),
        .magnified = f->level < LINEAR_LEVEL,
        .start_norm = pow(10, fmax(f->level, LINEAR_LEVEL)),
        .origin = fit_doubles(f),
        .x = allocate(f->size, sizeof(double)),
        .offset = allocate(rows, sizeof(double)),
        .raw = allocate(rows, sizeof(double)),
        .residual = allocate(rows, sizeof(double)),
        .chosen = allocate((long)rows * MAX_CHANGES, sizeof(double)),
        .columns = allocate((f->size + 1L) * rows, sizeof(double)),
        .count = 1,
        .guesses = memcpy(allocate(1, sizeof *start), start, sizeof *start),
    };
    const double scale = s->start_norm / sqrt(inner(f->residual, f->residual, rows));
    residuals_at(s->k, s->raw, f->system, s->origin);
    for (int i = 0; i < rows; i++)
        s->offset[i] = scale * f->residual[i] - f->weight[i] * s->raw[i];
    return s;
}

void search_apply(const search *s, fit *f, const guess *g)
{
    /* Magnified shifts are not to scale, and so small that Newton's method needs no start. */
    for (int i = 0; i < g->count && !s->magnified; i++)
        mpfr_add_d(f->x[g->index[i]], f->x[g->index[i]], g->shift[i], MPFR_RNDN);
}

void search_free(search *s)
{
    arith_free(s->k);
    arith_free(s->duals);
    free(s->origin);
    free(s->x);
    free(s->offset);
    free(s->raw);
    free(s->residual);
    free(s->chosen);
    free(s->columns);
    free(s->guesses);
    free(s);
}
