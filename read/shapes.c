#include "read/shapes.h"

#include <stdlib.h>

enum { MOST_WEIGHT_ROWS = 4, MOST_ONES = 3 };

/* What counts for a reading, and against it. A row that fits outweighs any name or habit. */
static const double row_fits = 2, row_is_filled = 1.6, worst_misses = 3, named_as_nodes = 1.5,
                    weight_row_fits = 1.5, weight_row_misses = 3, unusual = 0.25, is_implicit = 1,
                    lacks_half = 0.75;

void place_cell(int *row, int *column, const array *matrix, arrangement order, const slot *entry)
{
    int i = entry->index[0] - order.origin;
    int j = matrix->rank == 2 ? entry->index[1] - order.origin : 0;
    if (order.packed == RECTANGLE) {
        j = i % order.width;
        i /= order.width;
    } else if (order.packed == SUBDIAGONAL) {
        j = i - 1;
    } else if (order.packed == TRIANGLE_BY_ROWS) {
        for (j = i, i = 0; j > i; j -= i)
            i++;
    } else if (order.packed == TRIANGLE_BY_COLUMNS) {
        for (; i >= order.width; j++)
            i -= order.width - j - 1;
    }
    *row = (order.transposed ? j : i) + order.first_stage;
    *column = (order.transposed ? i : j) - order.holds_nodes;
}

vector *row_vector(store *memory, const matrix_shape *found, int row)
{
    array *matrix = found->matrix;
    const int stages = found->q.stages;
    vector *v =
        new_vector(memory, matrix,
                   STORED(memory, "row %d of %s", row + 1 - found->order.first_stage, matrix->name),
                   stages + 2);
    v->is_list = v->is_own = true;
    v->place = row + 1;
    /* Under a column of nodes, a row of weights may have something in front, or not. */
    int shift = found->order.holds_nodes && row >= stages;
    for (int pass = 0; pass < 2; pass++)
        for (const slot *entry = matrix->cells; entry < matrix->cells + matrix->count; entry++) {
            int i;
            int j;
            place_cell(&i, &j, matrix, found->order, entry);
            if (i == row && pass == 0 && j >= stages - 1)
                shift = 0;
            if (i == row && pass == 1 && j + shift >= 0 && j + shift < v->length)
                set_element(v, j + shift, entry);
        }
    return v;
}

bool is_unsaid(const vector *nodes, int index)
{
    if (nodes->is_list)
        return index >= nodes->length;
    return nodes->of->is_flat && index >= 0 && (index >= nodes->length || !nodes->cells[index]);
}

typedef struct {
    store *memory;
    vectors near;
    rkpar_kind kind;
    matrix_shape *best;
    matrix_shape trial;
    double sums[LONGEST_SIDE], column[LONGEST_SIDE]; /* by row; the latter if it holds the nodes */
    vector *weight_rows[MOST_WEIGHT_ROWS];
    bool *is_named;            /* as nodes are, for each vector */
    const vector *given_nodes; /* by the user */
    bool has_half;             /* some vector sums to 1/2, as weights for y do */
    int least_rows;            /* though the last ones be zero */
    double penalty;
} search;

static bool sum_fits(rkpar_kind kind, double sum, double node)
{
    return fabs(sum - (kind == RKPAR_RK ? node : node * node / 2)) <
           NEARLY * fabs(sum) + 1e-7 * (sum != 0);
}

/* Counts the rows, and fills in what the file leaves out. */
static double score_rows(search *s, const vector *nodes, int offset)
{
    matrix_shape *t = &s->trial;
    double *c = t->q.nodes[0];
    double score = 0;
    t->rows_fitting = t->rows_missing = 0;
    for (int i = 0; i < t->q.stages; i++) {
        const bool unsaid = nodes && is_unsaid(nodes, i - offset) && fabs(s->sums[i]) > 1e-9;
        const bool is_last = unsaid && i - offset >= nodes->length;
        if (i == 1 && s->sums[1] == 0 && t->matrix->has_named_entries && !unsaid)
            continue; /* such code often has c itself in the second stage */
        if (unsaid)
            c[i] = (is_last && i >= t->q.stages - MOST_ONES) || fabs(t->q.nodes[1][i] - 1) < NEARLY
                       ? 1
                       : t->q.nodes[1][i];
        const bool fits = sum_fits(t->q.kind, s->sums[i], c[i]);
        if (unsaid && (c[i] != 1 || !is_last)) {
            score -= is_last ? 1 : 0;
        } else if (fits) {
            score += unsaid ? row_is_filled : row_fits;
            t->rows_fitting += !unsaid;
        } else {
            t->rows_missing += fabs(c[i]) > 1e-7 || fabs(s->sums[i]) > 1e-7;
        }
    }
    return score - fmin(t->rows_missing, worst_misses);
}

static double score_weights(search *s, const vector *nodes)
{
    matrix_shape *t = &s->trial;
    double score = 0;
    t->best_weights = 0;
    for (int k = 0; k < s->near.count; k++) {
        const vector *v = s->near.items[k];
        if (v == nodes || v->of == t->matrix || v->length > t->q.stages + 2 ||
            2 * v->length < t->q.stages)
            continue;
        const placement found = place_weights(&t->q, v);
        /* A vector that is a row of the matrix shows nothing. */
        if (found.fitness >= 2 && !v->of->is_row)
            score += found.fitness * found.fitness / (found.is_difference ? 4.0 : 2.0) /
                     (found.sums ? 1 : 4);
        if (!found.is_difference && found.fitness > t->best_weights)
            t->best_weights = found.fitness;
    }
    const bool has_weights = t->best_weights >= 2;
    for (int k = 0; k < t->rows - t->q.stages; k++) {
        const placement placed = place_weights(&t->q, s->weight_rows[k]);
        const int found = placed.is_difference && k == 0 ? 0 : placed.fitness;
        score += found >= 2 ? weight_row_fits : found == 1 ? 0 : -weight_row_misses;
        score -= has_weights ? (t->order.holds_nodes ? 1 : 4) * weight_row_misses : 0;
        t->best_weights = found > t->best_weights ? found : t->best_weights;
    }
    return score;
}

static void consider(search *s, vector *nodes, int offset, double score)
{
    matrix_shape *t = &s->trial;
    t->q.nodes[0][t->q.stages] = t->q.nodes[1][t->q.stages] = 1;
    t->nodes = nodes;
    t->nodes_offset = offset;
    t->score = score + score_weights(s, nodes) - s->penalty;
    if (t->score > s->best->score)
        *s->best = *t;
}

static void try_vector_as_nodes(search *s, vector *v, bool named)
{
    matrix_shape *t = &s->trial;
    const int stages = t->q.stages;

    const int usual = usual_offset(&t->q, v);
    for (int offset = -1; offset <= 1; offset++) {
        double *c = t->q.nodes[0];
        /* A list starts with a zero that only fills a place if it has room for one. */
        if (!align(c, v, offset, stages + 1) ||
            (offset < 0 && v->is_list && c[0] != 0 && v->length <= stages) ||
            (c[stages] != 0 && (c[stages] != 1 || t->rows > stages)))
            continue;
        const double score = score_rows(s, v, offset) - (offset == usual ? 0 : 2 * unusual) -
                             (c[stages] != 0 ? unusual : 0);
        if (named || t->rows_fitting > 0)
            consider(s, v, offset,
                     score + (named ? named_as_nodes : 0) + (v->is_own ? unusual : 0));
    }
}

static void try_nodes(search *s)
{
    matrix_shape *t = &s->trial;
    for (int i = 0; i < t->q.stages; i++)
        t->q.nodes[1][i] = t->q.kind == RKPAR_RK ? s->sums[i] : sqrt(2 * fmax(0, s->sums[i]));
    if (t->order.holds_nodes) {
        memcpy(t->q.nodes[0], s->column, sizeof s->column);
        const double score = score_rows(s, NULL, 0);
        consider(s, NULL, 0, score);
        return;
    }
    for (int k = 0; k < s->near.count; k++) {
        vector *v = s->near.items[k];
        if (v->of != t->matrix && v->length <= t->q.stages + 2 &&
            (s->given_nodes ? v == s->given_nodes : v->role == ROLE_OPEN))
            try_vector_as_nodes(s, v, s->is_named[k]);
    }
    memcpy(t->q.nodes[0], t->q.nodes[1], sizeof t->q.nodes[0]);
    t->rows_fitting = t->rows_missing = 0;
    if (!s->given_nodes)
        consider(s, NULL, 0, 0);
}

/* Sums the rows, and finds how far each reaches. False if the arrangement is impossible. */
static bool measure(search *s, int *reach, int *entries)
{
    matrix_shape *t = &s->trial;
    const array *matrix = t->matrix;
    memset(s->sums, 0, sizeof s->sums);
    memset(s->column, 0, sizeof s->column);
    t->rows = s->least_rows;
    for (const slot *entry = matrix->cells; entry < matrix->cells + matrix->count; entry++) {
        int i;
        int j;
        place_cell(&i, &j, matrix, t->order, entry);
        const bool known = entry->number->kind == VALUE_NUMBER && isfinite(entry->number->rough);
        if (known && entry->number->rough == 0 && (j >= 0 || !t->order.holds_nodes))
            continue;
        if (i < 0 || j < -t->order.holds_nodes || i >= LONGEST_SIDE - 2)
            return false;
        *(j < 0 ? &s->column[i] : &s->sums[i]) += known ? entry->number->rough : 0;
        reach[i] = j + 1 > reach[i] ? j + 1 : reach[i];
        t->rows = i + 1 > t->rows ? i + 1 : t->rows;
        *entries += j >= 0;
    }
    /* Two vectors of weights that mostly agree look like c and a matrix of one column. */
    bool is_wide = t->rows <= MOST_WEIGHT_ROWS || !t->order.holds_nodes;
    for (int i = 0; i < t->rows; i++)
        is_wide |= reach[i] > 1;
    /* Stages for dense output alone are rows without the ones above them. */
    return is_wide && *entries > 0 && (reach[0] > 0 || reach[1] > 0 || reach[2] > 0);
}

static const slot *first_implicit(const matrix_shape *t)
{
    const array *matrix = t->matrix;
    for (const slot *entry = matrix->cells; entry < matrix->cells + matrix->count; entry++) {
        int i;
        int j;
        place_cell(&i, &j, matrix, t->order, entry);
        if (i < t->q.stages && j >= i &&
            (entry->number->kind != VALUE_NUMBER || entry->number->rough != 0))
            return entry;
    }
    return NULL;
}

static void try_arrangement(search *s, arrangement order)
{
    matrix_shape *t = &s->trial;
    int reach[LONGEST_SIDE] = {0};
    int entries = 0;
    t->order = order;
    if (!measure(s, reach, &entries))
        return;
    for (int extra = 0;
         extra <= (t->matrix->has_named_entries ? 0 : MOST_WEIGHT_ROWS) && t->rows - extra >= 2;
         extra++) {
        const int stages = t->q.stages = t->rows - extra;
        int above = 0;
        bool fits = true;
        for (int i = 0; i < t->rows; i++) {
            above += i < stages && reach[i] > i;
            fits &= reach[i] <= stages + (i >= stages);
        }
        const bool plain = extra == 0 && !order.holds_nodes && order.first_stage == 0;
        if (!fits || (above > 1 && !(plain && t->matrix->rank == 2)))
            continue;
        t->implicit = above > 0 ? first_implicit(t) : NULL;
        t->is_triangle = above == 0 && entries >= 3 && extra == 0 && !order.holds_nodes;
        for (int k = 0; k < extra; k++)
            s->weight_rows[k] = row_vector(s->memory, t, stages + k);
        const double penalty =
            unusual * (order.transposed + 4 * order.holds_nodes + abs(order.first_stage) +
                       (order.packed == TRIANGLE_BY_COLUMNS) +
                       (order.packed == RECTANGLE && order.width < stages - 1)) +
            (above > 0 ? is_implicit * (1 + 2 * (order.transposed + order.holds_nodes)) : 0) +
            (reach[1] == 0 ? (t->matrix->has_named_entries ? is_implicit : row_fits) : 0);
        for (int second_order = 1; second_order >= 0; second_order--) {
            t->q.kind = second_order ? RKPAR_RKN : RKPAR_RK;
            s->penalty =
                penalty + (second_order && !s->has_half && fabs(s->sums[t->rows - 1] - 0.5) > NEARLY
                               ? lacks_half
                               : 0);
            if (s->kind == t->q.kind || s->kind == RKPAR_RKNG)
                try_nodes(s);
        }
    }
}

static void try_packing(search *s, packing packed, int width, int origin)
{
    if (packed == NESTED && origin == 0) /* rows from 1, and c as their column 0 */
        try_arrangement(s, (arrangement){NESTED, 0, 0, false, true, -1});
    for (int way = 0; way < 8; way++) {
        const arrangement order = {packed, width, origin, way & 1, way & 2, way >> 2};
        if ((packed <= RECTANGLE || !order.transposed) &&
            !(order.holds_nodes && packed == TRIANGLE_BY_COLUMNS))
            try_arrangement(s, order);
    }
}

static void take_neighbours(search *s, vectors near)
{
    s->is_named = store_room(s->memory, near.count, sizeof *s->is_named);
    for (int k = 0; k < near.count; k++) {
        vector *v = near.items[k];
        const char *word = role_word(s->memory, v->name, s->trial.matrix->name);
        if (v->role == ROLE_OPEN && is_something_else(word))
            continue;
        s->given_nodes = v->role == RKPAR_C ? v : s->given_nodes;
        s->has_half |= fabs(sum_of(v) - 0.5) < NEARLY;
        s->is_named[s->near.count] =
            v->role == RKPAR_C || (v->is_own && (is_among(word, "c nodes abscissae abscissas") ||
                                                 strcmp(word, "M") == 0));
        APPEND(s->memory, s->near.items, s->near.count, v);
    }
}

bool find_shape_of(matrix_shape *best, store *memory, array *matrix, vectors near, rkpar_kind kind)
{
    *best = (matrix_shape){.score = -HUGE_VAL};
    search s = {memory, {0}, kind, best, {matrix}};
    take_neighbours(&s, near);

    int origin = 1;
    int last = 0;
    for (const slot *entry = matrix->cells; entry < matrix->cells + matrix->count; entry++)
        for (int axis = 0; axis < matrix->rank; axis++) {
            origin &= entry->index[axis] > 0;
            last = entry->index[axis] > last ? entry->index[axis] : last;
        }
    s.trial.q.offset = -origin;
    s.trial.q.is_list = matrix->is_list;
    const int length = last + 1 - origin;
    if (matrix->rank == 2 && last < LONGEST_SIDE)
        try_packing(&s, NESTED, 0, origin);
    /* A packed matrix has all its entries, and not under names of their own. */
    const bool may_be_packed = matrix->rank == 1 && !matrix->is_flat && 3 * matrix->count > length;
    if (may_be_packed && matrix->is_list && matrix->cells->number->rough == 0 &&
        is_among(last_part(matrix->name), "a"))
        try_arrangement(&s, (arrangement){SUBDIAGONAL, 0, origin});
    for (int width = 1; may_be_packed && width < LONGEST_SIDE && width <= length; width++) {
        if (length == width * (width + 1) / 2) {
            try_packing(&s, TRIANGLE_BY_ROWS, width, origin);
            try_packing(&s, TRIANGLE_BY_COLUMNS, width, origin);
        }
        if (width > 1 && length % width == 0 && length > width &&
            abs(length / width - width) <= MOST_WEIGHT_ROWS + 1)
            try_packing(&s, RECTANGLE, width, origin);
    }
    return best->matrix;
}

bool find_shape_like(matrix_shape *best, store *memory, array *matrix, vectors near,
                     rkpar_kind kind, const matrix_shape *model)
{
    *best = (matrix_shape){.score = -HUGE_VAL};
    search s = {memory, {0}, kind, best, {matrix, .q = model->q}};
    take_neighbours(&s, near);
    s.given_nodes = model->nodes;
    s.least_rows = model->q.stages;
    if (matrix->rank == 2 && model->matrix->rank == 2)
        try_arrangement(&s, model->order);
    return best->matrix;
}

bool is_evident(const matrix_shape *found)
{
    const int fitting = found->rows_fitting;
    /* The rows of dense output have sums too, and a short vector can be cut up in many ways. */
    if (found->implicit || (found->matrix->rank == 1 && fitting < 4))
        return found->best_weights >= 2 && fitting >= found->rows_missing &&
               (fitting >= 2 || (!found->implicit && !found->nodes && !found->order.holds_nodes &&
                                 found->q.stages >= 4 && found->rows == found->q.stages &&
                                 found->best_weights == MOMENTS));
    if (fitting >= 2 && fitting >= found->rows_missing + (found->matrix->rank == 1))
        return fitting > 2 || found->best_weights >= 1;
    if (fitting < found->rows_missing || (fitting == 0 && found->q.stages < 3))
        return false;
    return found->best_weights == MOMENTS || (found->best_weights == 2 && fitting > 0);
}

bool fits_as_nodes(const matrix_shape *found, const vector *v)
{
    const int stages = found->q.stages;
    for (int offset = -1; offset <= 1; offset++) {
        double c[LONGEST_SIDE];
        int fitting = 0;
        for (int i = 1; i < stages && (i > 1 || align(c, v, offset, stages + 1)); i++)
            fitting += fabs(c[i] - found->q.nodes[1][i]) < NEARLY;
        if (3 * fitting > 2 * (stages - 1))
            return true;
    }
    return false;
}
