/* Dense output: a matrix whose rows, as polynomials in theta, reach the weights at theta = 1. */
#include "read/draft.h"

void add_next_stage(draft *d)
{
    const int last = d->shape.stages++;
    put_number(d, (draft_entry){{RKPAR_C, last, 0}, whole_number(d->list->memory, 1)});
    for (int i = 0, count = d->count; i < count; i++) {
        draft_entry entry = d->entries[i];
        const bool for_ap = entry.at.part == RKPAR_BP && d->shape.kind == RKPAR_RKNG;
        if ((entry.at.part != RKPAR_B && !for_ap) || entry.at.row == last)
            continue;
        entry.at = (place){for_ap ? RKPAR_AP : RKPAR_A, last, entry.at.row};
        put_number(d, entry);
    }
    remark(d, "the weights have an entry more than the matrix has rows, so the next step's first "
              "stage is added");
}

static bool ends_in_next_stage(const draft *d)
{
    const int last = d->shape.stages - 1;
    bool same = true;
    for (int j = 0; j < last && same; j++)
        same = number_at(d, (place){RKPAR_A, last, j})->rough ==
               number_at(d, (place){RKPAR_B, j, 0})->rough;
    return same;
}

/* An entry's stage and power, from its indices. */
typedef struct {
    int axis;      /* of the stages */
    int origin[2]; /* the lowest indices, and how many there are */
    int size[2];
    int direction, first_power; /* the power is first_power + direction * column */
} dense_order;

static dense_order order_of(const array *a, int axis)
{
    dense_order order = {axis, {LONGEST_LIST, LONGEST_LIST}, {0, 0}, 1, 1};
    for (const slot *entry = a->cells; entry < a->cells + a->count; entry++)
        for (int k = 0; k < 2; k++) {
            order.origin[k] = entry->index[k] < order.origin[k] ? entry->index[k] : order.origin[k];
            order.size[k] = entry->index[k] >= order.size[k] ? entry->index[k] + 1 : order.size[k];
        }
    for (int k = 0; k < 2; k++)
        order.size[k] -= order.origin[k];
    return order;
}

static int stage_of(const dense_order *order, const slot *entry)
{
    return entry->index[order->axis] - order->origin[order->axis];
}

static int column_of(const dense_order *order, const slot *entry)
{
    return entry->index[!order->axis] - order->origin[!order->axis];
}

/* The weights sum to theta, or to theta^2/2, which shows where the powers start. */
static bool fits_as_dense(dense_order *order, const draft *d, const array *a, rkpar_part main)
{
    const int stages = order->size[order->axis];
    const int columns = order->size[!order->axis];
    if (columns < 2 || columns > RKPAR_MAX_DENSE_DEGREE - 2 || stages < 3 ||
        stages < d->shape.stages - 1 || stages > d->shape.stages + !ends_in_next_stage(d))
        return false;
    double sums[2][LONGEST_SIDE] = {{0}};
    for (const slot *entry = a->cells; entry < a->cells + a->count; entry++) {
        sums[0][stage_of(order, entry)] += entry->number->rough;
        sums[1][column_of(order, entry)] += entry->number->rough;
    }
    int missing = 0;
    for (int i = 0; i < stages; i++)
        missing += !(fabs(sums[0][i] - number_at(d, (place){main, i, 0})->rough) < NEARLY);
    const bool twice = integrates_twice(d->shape.kind, main);
    int leading = -1;
    int others = 0;
    for (int j = 0; j < columns; j++) {
        const bool leads = fabs(sums[1][j] - (twice ? 0.5 : 1)) < NEARLY;
        leading = leads ? j : leading;
        others += !leads && !(fabs(sums[1][j]) < NEARLY);
    }
    /* The mistake may be in the leading column itself. */
    for (int j = 0; j < columns && leading < 0 && others == 1; j++)
        leading = fabs(sums[1][j] - (twice ? 0.5 : 1)) < 0.25 ? j : -1;
    order->direction = leading <= twice + 1 && 2 * leading <= columns - 1 + twice ? 1 : -1;
    order->first_power = 1 + twice - order->direction * leading;
    for (const slot *entry = a->cells; entry < a->cells + a->count; entry++)
        if (order->first_power + order->direction * column_of(order, entry) < 1 &&
            entry->number->rough != 0)
            return false;
    return leading >= 0 && 3 * missing <= stages && (missing == 0 || stages >= d->shape.stages) &&
           others <= missing &&
           (missing == 0 || others > 0 || fabs(sums[1][leading] - (twice ? 0.5 : 1)) > 1e-9);
}

static void put_polynomials(draft *d, array *a, dense_order order, rkpar_part part)
{
    const int stages = order.size[order.axis];
    use_array(d, a, a->name, (int)part);
    a->is_superseded = true;
    if (stages == d->shape.stages + 1 && d->shape.dense_stages == 0 &&
        d->shape.kind != RKPAR_SPLITTING)
        add_next_stage(d);
    int *degree = part == RKPAR_B_DENSE ? &d->shape.b_degree : &d->shape.bp_degree;
    for (const slot *entry = a->cells; entry < a->cells + a->count; entry++) {
        const int power = order.first_power + order.direction * column_of(&order, entry);
        if (power > RKPAR_MAX_DENSE_DEGREE || stages > d->shape.stages + d->shape.dense_stages) {
            object(d,
                   "line %d: %s needs a row for each stage, of at most %d powers; correct it, or "
                   "leave it out with --names %s=skip",
                   line_at(d->list->file, a->extent.from), excerpt_of(a->name).chars,
                   RKPAR_MAX_DENSE_DEGREE, excerpt_of(a->name).chars);
            return;
        }
        *degree = power > *degree ? power : *degree;
        if (power > 0)
            put_cell(d, (place){part, stage_of(&order, entry), power - 1}, a, entry);
    }
}

/* The array that the user, or its own name, gives this part. */
static array *called(const draft *d, const group *g, naming *given, rkpar_part part)
{
    const char *word = rkpar_part_name(part);
    for (int i = 0; i < g->other_count; i++) {
        array *a = g->others[i];
        const size_t length = strlen(a->name);
        const char *ending = a->name + (length > strlen(word) ? length - strlen(word) : 0);
        const int role = role_given(given, a->name);
        if (!a->is_superseded && (d->shape.kind != RKPAR_RK || part != RKPAR_BP_DENSE) &&
            (role == (int)part || (role == ROLE_OPEN && is_among(ending, word) &&
                                   (ending == a->name || !is_letter(ending[-1])))))
            return a;
    }
    return NULL;
}

static void put_dense_stages(draft *d, array *nodes, array *matrix)
{
    const dense_order rows = order_of(matrix, 0);
    const dense_order order = order_of(nodes, 0);
    use_array(d, nodes, nodes->name, RKPAR_C_DENSE);
    use_array(d, matrix, matrix->name, RKPAR_A_DENSE);
    nodes->is_superseded = matrix->is_superseded = true;
    const int count = d->shape.dense_stages = order.size[0];
    bool fits = nodes->rank == 1 && count == (matrix->rank == 2 ? rows.size[0] : 1) &&
                count <= RKPAR_MAX_STAGES && d->shape.kind != RKPAR_RKNG;
    for (const slot *entry = nodes->cells; entry < nodes->cells + nodes->count; entry++)
        put_cell(d, (place){RKPAR_C_DENSE, stage_of(&order, entry), 0}, nodes, entry);
    for (const slot *entry = matrix->cells; entry < matrix->cells + matrix->count; entry++) {
        const place at = {RKPAR_A_DENSE, matrix->rank == 2 ? stage_of(&rows, entry) : 0,
                          matrix->rank == 2 ? column_of(&rows, entry) : stage_of(&rows, entry)};
        if (at.column < d->shape.stages + at.row)
            put_cell(d, at, matrix, entry);
        else
            fits &= entry->number->kind == VALUE_NUMBER && entry->number->rough == 0;
    }
    if (!fits)
        object(d, "line %d: %s and %s are no explicit further stages of this method",
               line_at(d->list->file, matrix->extent.from), excerpt_of(nodes->name).chars,
               excerpt_of(matrix->name).chars);
}

void add_dense(draft *d, const group *g, naming *given)
{
    array *nodes = called(d, g, given, RKPAR_C_DENSE);
    array *matrix = called(d, g, given, RKPAR_A_DENSE);
    array *named[] = {called(d, g, given, RKPAR_B_DENSE), called(d, g, given, RKPAR_BP_DENSE)};
    if (nodes && matrix && ((named[0] && named[0]->rank == 2) || (named[1] && named[1]->rank == 2)))
        put_dense_stages(d, nodes, matrix);
    for (int k = 0; k < (d->shape.kind == RKPAR_RK ? 1 : 2); k++) {
        const rkpar_part part = k == 0 ? RKPAR_B_DENSE : RKPAR_BP_DENSE;
        bool done = false;
        for (int i = 0; i < 2 * g->other_count && !done && d->shape.dense_stages == 0; i++) {
            array *a = g->others[i / 2];
            dense_order order = order_of(a, i % 2);
            done = a->rank == 2 && !contains_any(a->name, "series cheb") && !a->is_superseded &&
                   !a->unfollowed && (!named[k] || a == named[k]) &&
                   fits_as_dense(&order, d, a, k == 0 ? RKPAR_B : RKPAR_BP);
            if (done)
                put_polynomials(d, a, order, part);
        }
        if (!done && named[k] && named[k]->rank == 2)
            put_polynomials(d, named[k], order_of(named[k], 0), part);
    }
}
