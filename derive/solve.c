/* The linear algebra on a basis, in any arithmetic. */
#include "derive/basis.h"

typedef struct {
    int rows, columns;
    num *entries;
} matrix;

static num *line(const matrix *m, int i)
{
    return m->entries + (long)i * m->columns;
}

/* Clears column r, but for a 1 that is understood in row r. */
static void eliminate(arith *k, const matrix *m, int r)
{
    num *pivot = line(m, r);
    const num inverse = quo(k, integer(k, 1), pivot[r]);
    pivot[r] = ZERO;
    for (int j = 0; j < m->columns; j++)
        pivot[j] = mul(k, pivot[j], inverse);
    for (int i = 0; i < m->rows; i++) {
        num *other = line(m, i);
        const num factor = other[r];
        other[r] = ZERO;
        for (int j = 0; j < m->columns && !is_plain_zero(k, factor); j++)
            if (!is_plain_zero(k, pivot[j]))
                other[j] = sub(k, other[j], mul(k, factor, pivot[j]));
    }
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
        eliminate(k, &m, r);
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
