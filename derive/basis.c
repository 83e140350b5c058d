/* The choice of a basis, by elimination with complete pivoting. It is most of the work of a
 * derivation and proves nothing, so it runs on plain MPFR numbers. */
#include "derive/basis.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/round.h"

/* A row a tree, in units of its uncertainty: the stage values; what weights for y' must give at one
 * point of the step, which is like no abscissa; and what those for y must give, as the coefficients
 * of theta^2, theta^3, ... */
typedef struct {
    int rows, columns, stages;
    mpfr_t *entries;
    int *trees;
} matrix;

static mpfr_t *line(const matrix *m, int i)
{
    return m->entries + (long)i * m->columns;
}

static void add_row(matrix *m, const sampler *from, int index)
{
    arith *k = from->s->k;
    const tree *t = &from->s->all.trees[index];
    const arith_mark mark = arith_here(k);
    num *values = nums(k, m->columns);
    const double noise = sample_tree(from, values, index);
    values[m->stages] = quo(k, power(k, ratio(k, 4159, 10007), t->order), integer(k, t->density));
    values[m->stages + t->order] = ratio(k, 1, condition_factor(t, RKPAR_B));
    mpfr_t *entries = line(m, m->rows);
    for (int j = 0; j < m->columns; j++) {
        mpfr_init2(entries[j], STUDY_BITS);
        midpoint(k, entries[j], values[j]);
        mpfr_mul_d(entries[j], entries[j], 1 / noise, MPFR_RNDN);
    }
    m->trees[m->rows++] = index;
    arith_release(k, mark);
}

static matrix matrix_of_conditions(const study *s, const tableau *t, int order)
{
    const arith_mark mark = arith_here(s->k);
    sampler from;
    sampler_start(&from, s, t, order);
    matrix m = {0, t->stages + 1 + order, t->stages};
    m.entries = allocate((long)s->all.end[order] * m.columns, sizeof *m.entries);
    m.trees = allocate(s->all.end[order], sizeof *m.trees);
    for (int index = 0; index < s->all.end[order]; index++)
        if (!is_implied(&from.plain, index))
            add_row(&m, &from, index);
    arith_release(s->k, mark);
    return m;
}

static void matrix_clear(matrix *m)
{
    for (long i = 0; i < (long)m->rows * m->columns; i++)
        mpfr_clear(m->entries[i]);
    free(m->entries);
    free(m->trees);
}

/* The largest entry in the rows from `first` on and the columns from `from` up to `to`. */
static double largest(const matrix *m, int first, int from, int to, place *where)
{
    mpfr_srcptr best = NULL;
    for (int i = first; i < m->rows; i++)
        for (int j = from; j < to; j++)
            if (!best || mpfr_cmpabs(line(m, i)[j], best) > 0) {
                best = line(m, i)[j];
                *where = (place){.row = i, .column = j};
            }
    return best ? fabs(mpfr_get_d(best, MPFR_RNDN)) : 0;
}

/* Clears a column below the pivot's row. */
static void clear_below(const matrix *m, int pivot_row, int column)
{
    MPFR_DECL_INIT(factor, STUDY_BITS);
    MPFR_DECL_INIT(product, STUDY_BITS);
    mpfr_t *pivot = line(m, pivot_row);
    for (int i = pivot_row + 1; i < m->rows; i++) {
        mpfr_t *other = line(m, i);
        mpfr_div(factor, other[column], pivot[column], MPFR_RNDN);
        for (int j = 0; j < m->columns; j++)
            if (!mpfr_zero_p(pivot[j])) {
                mpfr_mul(product, factor, pivot[j], MPFR_RNDN);
                mpfr_sub(other[j], other[j], product, MPFR_RNDN);
            }
        mpfr_set_zero(other[column], 1);
    }
}

/* Leaves in the matrix, from the row `rank` on, what the weights cannot remove. */
static basis reduce(const matrix *m, double significance, int order)
{
    basis b = {.order = order};
    place at = {0};
    for (; largest(m, b.rank, 0, m->stages, &at) > significance; b.rank++) {
        b.trees[b.rank] = m->trees[at.row];
        b.stages[b.rank] = at.column;
        m->trees[at.row] = m->trees[b.rank];
        for (int j = 0; j < m->columns; j++)
            mpfr_swap(line(m, at.row)[j], line(m, b.rank)[j]);
        clear_below(m, b.rank, at.column);
    }
    b.interpolates = largest(m, b.rank, m->stages, m->stages + 1, &at) <= significance;
    return b;
}

basis basis_of(const study *s, const tableau *t, int order)
{
    matrix m = matrix_of_conditions(s, t, order);
    const basis b = reduce(&m, s->significance, order);
    matrix_clear(&m);
    return b;
}

/* What a reduced row misses for y at theta, over theta^2. */
static double miss_at(const matrix *m, int i, mpfr_srcptr theta)
{
    MPFR_DECL_INIT(sum, STUDY_BITS);
    mpfr_set_zero(sum, 1);
    for (int j = m->columns - 1; j > m->stages; j--)
        mpfr_fma(sum, sum, theta, line(m, i)[j], MPFR_RNDN);
    return mpfr_get_d(sum, MPFR_RNDN);
}

/* By bisection, if row i changes its sign between two points. */
static bool find_root(mpfr_ptr root, const matrix *m, int i, double low, double high)
{
    MPFR_DECL_INIT(next, STUDY_BITS);
    mpfr_set_d(root, low, MPFR_RNDN);
    mpfr_set_d(next, high, MPFR_RNDN);
    const bool rising = miss_at(m, i, root) < 0;
    if ((miss_at(m, i, next) < 0) == rising)
        return false;
    for (int bit = 1; bit < STUDY_BITS; bit++) {
        mpfr_add_d(next, root, ldexp(high - low, -bit), MPFR_RNDN);
        if ((miss_at(m, i, next) < 0) == rising)
            mpfr_set(root, next, MPFR_RNDN);
    }
    return true;
}

bool find_special_node(char node[NODE_SIZE], const study *s, const tableau *t, int order)
{
    enum { PARTS = 37, MARGIN = 2 }; /* the ends of the step are roots, and of no use */
    MPFR_DECL_INIT(root, STUDY_BITS);
    matrix m = matrix_of_conditions(s, t, order);
    const int rank = reduce(&m, s->significance, order).rank;
    place worst = {0};
    bool found = false;
    const bool misses = largest(&m, rank, m.stages, m.stages + 1, &worst) > 0;
    for (int part = MARGIN; misses && !found && part < PARTS - MARGIN; part++) {
        found = find_root(root, &m, worst.row, (double)part / PARTS, (part + 1.0) / PARTS);
        for (int i = rank; found && i < m.rows; i++)
            found = fabs(miss_at(&m, i, root)) <= s->significance;
    }
    if (found) {
        char *digits = decimal_of_mpfr(root, NODE_DIGITS, STYLE_SHORT, MPFR_RNDN);
        snprintf(node, NODE_SIZE, "%s", digits);
        free(digits);
    }
    matrix_clear(&m);
    return found;
}
