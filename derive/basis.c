#include "derive/basis.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/round.h"

typedef struct {
    int rows, columns;
    num *entries;
} matrix;

static num *line(const matrix *m, int i)
{
    return m->entries + (long)i * m->columns;
}

/* Clears a column in the rows from `first` on, but for the pivot's. */
static void eliminate(arith *k, const matrix *m, int pivot_row, int column, int first)
{
    num *pivot = line(m, pivot_row);
    const num inverse = quo(k, integer(k, 1), pivot[column]);
    pivot[column] = ZERO;
    for (int j = 0; j < m->columns; j++)
        pivot[j] = mul(k, pivot[j], inverse);
    for (int i = first; i < m->rows; i++) {
        num *other = line(m, i);
        const num factor = other[column];
        other[column] = ZERO;
        for (int j = 0; j < m->columns && !is_plain_zero(k, factor); j++)
            if (!is_plain_zero(k, pivot[j]))
                other[j] = sub(k, other[j], mul(k, factor, pivot[j]));
    }
}

/* A row a tree, in units of its uncertainty: the stage values; what weights for y' must give at one
 * point of the step, which is like no abscissa; and what those for y must give, as the coefficients
 * of theta^2, theta^3, ... Returns the trees. */
static int *scaled_rows(matrix *m, const study *s, const tableau *t, int order)
{
    arith *k = s->k;
    sampler from;
    sampler_start(&from, s, t, order);
    int *trees = allocate(s->all.end[order], sizeof *trees);
    const int columns = t->stages + 1 + order;
    *m = (matrix){0, columns, nums(k, s->all.end[order] * columns)};
    for (int index = 0; index < s->all.end[order]; index++) {
        const tree *one = &s->all.trees[index];
        if (is_implied(&from.plain, index))
            continue;
        num *values = line(m, m->rows);
        const arith_mark mark = arith_here(k);
        const num scale = from_double(k, 1 / sample_tree(&from, values, index));
        values[t->stages] =
            quo(k, power(k, ratio(k, 4159, 10007), one->order), integer(k, one->density));
        values[t->stages + one->order] = ratio(k, 1, condition_factor(one, RKPAR_B));
        for (int j = 0; j < m->columns; j++)
            values[j] = mul(k, values[j], scale);
        arith_keep(k, mark, values, m->columns);
        trees[m->rows++] = index;
    }
    return trees;
}

/* The largest entry in the rows from `first` on and the columns from `from` up to `to`. */
static double largest(arith *k, const matrix *m, int first, int from, int to, place *where)
{
    double size = 0;
    for (int i = first; i < m->rows; i++)
        for (int j = from; j < to; j++) {
            const num x = line(m, i)[j];
            const double here = is_plain_zero(k, x) ? 0 : fabs(approximate(k, x));
            if (here > size) {
                size = here;
                *where = (place){.row = i, .column = j};
            }
        }
    return size;
}

/* Leaves in the matrix, from the row `rank` on, what the weights cannot remove. */
static basis reduce(matrix *m, const study *s, const tableau *t, int order)
{
    arith *k = s->k;
    basis b = {.order = order};
    int *trees = scaled_rows(m, s, t, order);
    const arith_mark mark = arith_here(k);
    place at = {0};
    for (; largest(k, m, b.rank, 0, t->stages, &at) > s->significance; b.rank++) {
        b.trees[b.rank] = trees[at.row];
        b.stages[b.rank] = at.column;
        trees[at.row] = trees[b.rank];
        for (int j = 0; j < m->columns; j++) {
            const num kept = line(m, at.row)[j];
            line(m, at.row)[j] = line(m, b.rank)[j];
            line(m, b.rank)[j] = kept;
        }
        eliminate(k, m, b.rank, at.column, b.rank + 1);
        arith_keep(k, mark, line(m, b.rank + 1), (m->rows - b.rank - 1) * m->columns);
    }
    b.interpolates = largest(k, m, b.rank, t->stages, t->stages + 1, &at) <= s->significance;
    free(trees);
    return b;
}

basis basis_of(const study *s, const tableau *t, int order)
{
    const arith_mark mark = arith_here(s->k);
    matrix m;
    const basis b = reduce(&m, s, t, order);
    arith_release(s->k, mark);
    return b;
}

/* What a reduced row misses for y at theta, over theta^2. */
static double miss_at(arith *k, const matrix *m, int i, int order, num theta)
{
    const arith_mark mark = arith_here(k);
    num sum = ZERO;
    for (int j = 1; j <= order; j++)
        sum = add(k, mul(k, sum, theta), line(m, i)[m->columns - j]);
    const double miss = approximate(k, sum);
    arith_release(k, mark);
    return miss;
}

static num bisect(arith *k, const matrix *m, int i, int order, num low, num high)
{
    const bool rising = miss_at(k, m, i, order, low) < 0;
    for (int bit = 0; bit < STUDY_BITS; bit++) {
        const num middle = centred(k, mul(k, add(k, low, high), ratio(k, 1, 2)));
        *((miss_at(k, m, i, order, middle) < 0) == rising ? &low : &high) = middle;
    }
    return low;
}

bool find_special_node(char node[NODE_SIZE], const study *s, const tableau *t, int order)
{
    enum { CELLS = 37, MARGIN = 2 }; /* the ends of the step are roots, and of no use */
    arith *k = s->k;
    const arith_mark mark = arith_here(k);
    matrix m;
    const int rank = reduce(&m, s, t, order).rank;
    place worst = {0};
    bool found = false;
    const bool misses = largest(k, &m, rank, t->stages, t->stages + 1, &worst) > 0;
    for (int cell = MARGIN; misses && !found && cell < CELLS - MARGIN; cell++) {
        const num low = ratio(k, cell, CELLS);
        const num high = ratio(k, cell + 1, CELLS);
        if ((miss_at(k, &m, worst.row, order, low) < 0) ==
            (miss_at(k, &m, worst.row, order, high) < 0))
            continue;
        const num root = bisect(k, &m, worst.row, order, low, high);
        found = true;
        for (int i = rank; i < m.rows; i++)
            found &= fabs(miss_at(k, &m, i, order, root)) <= s->significance;
        if (found) {
            char *digits = decimal(k, root, NODE_DIGITS, STYLE_SHORT);
            snprintf(node, NODE_SIZE, "%s", digits);
            free(digits);
        }
    }
    arith_release(k, mark);
    return found;
}

num *solve_on_basis(const evaluator *e, const basis *b, const num *right, int count)
{
    arith *k = e->k;
    const int stages = e->t->stages;
    num *result = nums(k, count * stages);
    const arith_mark mark = arith_here(k);
    const matrix m = {b->rank, b->rank + count, nums(k, b->rank * (b->rank + count))};
    num *values = nums(k, stages);
    for (int r = 0; r < b->rank; r++) {
        stage_values(e, values, b->trees[r]);
        for (int j = 0; j < m.columns; j++)
            line(&m, r)[j] = j < b->rank ? values[b->stages[j]] : right[r * count + j - b->rank];
    }
    for (int r = 0; r < b->rank && arith_ok(k); r++)
        eliminate(k, &m, r, r, 0);
    for (int r = 0; r < b->rank; r++)
        for (int j = 0; j < count; j++)
            result[j * stages + b->stages[r]] = line(&m, r)[b->rank + j];
    arith_keep(k, mark, result, count * stages);
    return result;
}

num *null_vectors(const evaluator *e, const basis *b)
{
    arith *k = e->k;
    const int stages = e->t->stages;
    bool used[MOST_COLUMNS] = {false};
    int others[MOST_COLUMNS] = {0};
    int count = 0;
    for (int r = 0; r < b->rank; r++)
        used[b->stages[r]] = true;
    for (int i = 0; i < stages; i++)
        if (!used[i])
            others[count++] = i;
    num *right = nums(k, b->rank * count);
    num *values = nums(k, stages);
    for (int r = 0; r < b->rank; r++) {
        stage_values(e, values, b->trees[r]);
        for (int j = 0; j < count; j++)
            right[r * count + j] = neg(k, values[others[j]]);
    }
    num *vectors = solve_on_basis(e, b, right, count);
    for (int j = 0; j < count; j++)
        vectors[j * stages + others[j]] = integer(k, 1);
    return vectors;
}
