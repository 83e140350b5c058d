/* Putting the entries of the chosen arrays into a draft. */
#include <stdlib.h>

#include "base/memory.h"
#include "read/butcher.h"

void put_matrix(draft *d, const matrix_shape *found, rkpar_part part)
{
    const array *matrix = found->matrix;
    use_array(d, matrix, matrix->name, (int)part);
    check_followed(d, matrix, found->rows_missing == 0 && found->best_weights >= 2);
    if (found->order.transposed || found->order.packed != NESTED)
        put(&d->roles, found->order.transposed || found->order.packed == TRIANGLE_BY_COLUMNS
                           ? " (by columns)"
                           : " (by rows)");
    if (found->implicit)
        object(d,
               "line %d: %s is not below the diagonal: the method is implicit, and rkpar checks "
               "explicit ones",
               line_of(d, found->implicit),
               *label_of(d->list, matrix, found->implicit)
                   ? excerpt_of(label_of(d->list, matrix, found->implicit)).chars
                   : "an entry");
    for (const slot *entry = matrix->cells; entry < matrix->cells + matrix->count; entry++) {
        place at = {part};
        place_cell(&at.row, &at.column, matrix, found->order, entry);
        if (at.column < 0 && at.row < d->shape.stages && part == RKPAR_A)
            put_cell(d, (place){RKPAR_C, at.row, 0}, matrix, entry);
        else if (at.column >= 0 && at.column < at.row && at.row < d->shape.stages)
            put_cell(d, at, matrix, entry);
    }
}

/* c from the row sums. It has no site, since the file does not write it. */
static const value *node_of_row(draft *d, const matrix_shape *found, int stage)
{
    store *memory = d->list->memory;
    const vector *row = row_vector(memory, found, stage);
    const value *sum = whole_number(memory, 0);
    for (int j = 0; j < row->length; j++)
        if (row->values[j] != 0)
            sum = combine(memory, sum, '+', row->cells[j]->number);
    if (found->q.kind != RKPAR_RK)
        sum = root_of(memory, combine(memory, whole_number(memory, 2), '*', sum));
    if (sum->kind != VALUE_NUMBER)
        object(
            d,
            "line %d: no array looks like the abscissas c; if one is, say so with --names NAME=c",
            line_at(d->list->file, found->matrix->extent.from));
    value *node = copy_value(memory, sum);
    node->site = (span){0};
    return node;
}

static void put_nodes(draft *d, const reader *r)
{
    const matrix_shape *found = &r->first;
    vector *nodes = found->nodes;
    if (found->order.holds_nodes) {
        put(&d->roles, " with c in front");
        return;
    }
    if (nodes) {
        nodes->is_used = true;
        use_array(d, nodes->of, nodes->name, RKPAR_C);
        check_followed(d, nodes->of, found->rows_missing == 0);
    } else {
        remark(d, "the file gives no c, so it is taken from the row sums");
    }
    text supplied = {0};
    for (int i = 0; i < d->shape.stages; i++) {
        const int k = i - found->nodes_offset;
        const place at = {RKPAR_C, i, 0};
        if (nodes && k >= 0 && k < nodes->length && nodes->cells[k]) {
            put_cell(d, at, nodes->of, nodes->cells[k]);
        } else if (nodes && k >= 0 && found->q.nodes[0][i] == 1) {
            put_number(d, (draft_entry){at, whole_number(d->list->memory, 1)});
            putf(&supplied, "%sc[%d] is taken to be 1", supplied.length ? ", " : "", i);
        } else if (!nodes || found->q.nodes[0][i] != 0) {
            put_number(d, (draft_entry){at, node_of_row(d, r->g->second ? &r->second : found, i),
                                        NULL, true});
            if (nodes)
                putf(&supplied, "%sc[%d] is taken from its row", supplied.length ? ", " : "", i);
        }
    }
    if (supplied.length > 0)
        remark(d, "the file leaves out abscissas: %s", supplied.chars);
    free(supplied.chars);
}

/* Code that names its entries may have some as plain numbers in its formulas instead. */
static void check_named_rows(draft *d, const matrix_shape *found)
{
    store *memory = d->list->memory;
    for (int i = 1; found->matrix->has_named_entries && i < d->shape.stages; i++) {
        const value *node = number_at(d, (place){RKPAR_C, i, 0});
        const int given = row_vector(memory, found, i)->count;
        const double lacking = node->rough - found->q.nodes[1][i];
        /* A factor of 1 or 2; a larger gap is rather a wrong digit. */
        const bool lacks_whole = found->q.kind == RKPAR_RK && given < i &&
                                 fabs(fabs(lacking) - 1.5) < 1 &&
                                 fabs(lacking - round(lacking)) < 1e-12 && node->rough != 0;
        if (node->rough == 0 || (given > 0 && !lacks_whole))
            continue;
        if (i > 1)
            object(d,
                   "line %d: %s lacks entries for stage %d of %d; if the code has them in its "
                   "formulas, give them names",
                   line_at(d->list->file, found->matrix->extent.from),
                   excerpt_of(found->matrix->name).chars, i + 1, d->shape.stages);
        value *entry = copy_value(memory, found->q.kind == RKPAR_RK
                                              ? node
                                              : combine(memory, combine(memory, node, '*', node),
                                                        '/', whole_number(memory, 2)));
        entry->site = (span){0};
        put_number(d, (draft_entry){{RKPAR_A, i, 0}, entry, NULL, true});
        remark(d, "the file leaves out a[1][0], so it is taken from c[1]");
    }
}

static bool reaches_next_step(const weights_choice *w, int stages)
{
    const int k = stages - w->offset;
    return w->v && k < w->v->length && w->v->values[k] != 0;
}

/* Positive if the main weights plus the difference have a higher order than minus it, and so on.
 * The two differ only where the embedded order is the higher one. */
static int sign_by_order(const draft *d, const quadrature *q, const weights_choice *w)
{
    const rkpar_part part = part_in_role(w->role);
    int orders[2];
    for (int added = 0; added < 2; added++) {
        double values[LONGEST_SIDE];
        bool needs_change;
        if (!align(values, w->v, w->offset, q->stages + 1))
            return 0;
        for (int i = 0; i <= q->stages; i++)
            values[i] =
                number_at(d, (place){main_part(part), i, 0})->rough + (added ? 1 : -1) * values[i];
        orders[added] = quadrature_order(&needs_change, q, values, part, resolution_of(w->v));
        if (needs_change)
            return 0;
    }
    return orders[1] - orders[0];
}

/* Positive if the difference is written as "x - b". */
static int sign_as_written(const draft *d, const weights_choice *w)
{
    int votes = 0;
    for (int k = 0; k < w->v->length; k++) {
        const value *main =
            number_at(d, (place){main_part(part_in_role(w->role)), k + w->offset, 0});
        if (w->v->values[k] == 0 || main->kind != VALUE_NUMBER || main->rough <= 0)
            continue;
        char *difference = plain_formula(w->v->cells[k]->number->formula);
        char *term = plain_formula(main->formula);
        const char *found = strstr(difference, term);
        votes += !found ? 0 : found == difference ? -1 : found[-1] == '-' || found[-1] == '(';
        free(difference);
        free(term);
    }
    return votes;
}

static void put_difference(draft *d, const weights_choice *w, int role)
{
    store *memory = d->list->memory;
    const rkpar_part part = part_in_role(role);
    for (int i = 0; i < d->shape.stages; i++) {
        const int k = i - w->offset;
        const slot *entry = k >= 0 && k < w->v->length ? w->v->cells[k] : NULL;
        const value *main = number_at(d, (place){main_part(part), i, 0});
        const bool differs =
            entry && (entry->number->kind != VALUE_NUMBER || entry->number->rough != 0);
        value *sum = copy_value(
            memory,
            entry ? combine(memory, main, is_added(role) ? '+' : '-', entry->number) : main);
        if (entry) {
            sum->site = entry->number->site;
            sum->shown_at = entry->number->shown_at;
        }
        put_number(d, (draft_entry){{part, i, 0},
                                    sum,
                                    entry ? label_of(d->list, w->v->of, entry) : NULL,
                                    differs || entry});
    }
}

static void put_weights(draft *d, const quadrature *q, const weights_choice *w)
{
    const rkpar_part part = part_in_role(w->role);
    const bool is_open = is_difference(w->role) && w->v->role == ROLE_OPEN;
    const int written = is_open ? sign_as_written(d, w) : 0;
    const int sign = is_open && written <= 0 ? sign_by_order(d, q, w) : written;
    const int role = w->role + (sign > 0 ? ROLE_BHAT_MINUS_B - ROLE_B_MINUS_BHAT : 0);
    d->has[part] = true;
    use_array(d, w->v->of, w->is_last_row ? "the last row" : w->v->name, role);
    check_followed(d, w->v->of, w->is_perfect);
    if (is_difference(role)) {
        put_difference(d, w, role);
        if (is_open && sign == 0 && (written == 0 || d->shape.kind != RKPAR_RK) &&
            !contains_any(d->notes.chars ? d->notes.chars : "", "--names"))
            remark(d, d->shape.kind == RKPAR_RK
                          ? "the data do not show the sign of a difference; --names settles it"
                          : "the data show neither the sign of a difference nor whether it is for "
                            "y or y'; --names settles both");
        return;
    }
    for (int k = 0; k < w->v->length; k++)
        if (w->v->cells[k] && k + w->offset >= 0 &&
            k + w->offset <= d->shape.stages - !reaches_next_step(w, d->shape.stages))
            put_cell(d, (place){part, k + w->offset, 0}, w->v->of, w->v->cells[k]);
}

void assemble(method *out, const reader *r, const weights_choice *parts, bool is_final)
{
    draft d = {r->list,
               {r->g->second ? RKPAR_RKNG : r->first.q.kind,
                r->first.q.stages > r->second.q.stages ? r->first.q.stages : r->second.q.stages}};
    put_matrix(&d, &r->first, RKPAR_A);
    if (r->g->second)
        put_matrix(&d, &r->second, RKPAR_AP);
    put_nodes(&d, r);
    check_named_rows(&d, &r->first);
    bool needs_stage = false;
    for (int part = 0; part < RKPAR_WEIGHT_VECTORS; part++)
        needs_stage |= reaches_next_step(&parts[part], d.shape.stages);
    for (int part = 0; part < RKPAR_WEIGHT_VECTORS; part++) {
        if (part == RKPAR_BHAT && needs_stage)
            add_next_stage(&d);
        if (parts[part].v)
            put_weights(&d, &r->first.q, &parts[part]);
    }
    if (is_final) {
        add_dense(&d, r->g, r->given);
        check_leftovers(&d, r);
        doubt_kind(&d, r);
        if (!parts[RKPAR_B].is_perfect && d.shape.stages > 2 &&
            fabs(sum_of(parts[RKPAR_B].v) - (d.shape.kind == RKPAR_RK ? 1 : 0.5)) < NEARLY)
            doubt_reading(&d, r, needs_stage);
        if (r->hat_note)
            remark(&d, "%s", r->hat_note);
    }
    finish_draft(out, &d, r->claimed);
}
