/* From a matrix and the vectors around it to a tableau. */
#include <stdlib.h>

#include "base/memory.h"
#include "number/expression.h"
#include "read/draft.h"
#include "verify/verify.h"

typedef struct {
    listing *list;
    const group *g;
    naming *given;
    matrix_shape first, second; /* of a and of ap */
    casting cast;
    claims claimed;
    const char *hat_note;
} reader;

static int line_of(const draft *d, const slot *entry)
{
    return line_at(d->list->file,
                   entry->number->site.to > 0 ? entry->number->shown_at : entry->statement.from);
}

static void check_followed(draft *d, const array *a, bool is_perfect)
{
    if (a->unfollowed && !is_perfect)
        object(d,
               "line %d: %s is computed or changed here in a way that cannot be followed without "
               "running the code; write its entries out, or leave it out with --names %s=skip",
               a->unfollowed, excerpt_of(a->name).chars, excerpt_of(a->name).chars);
}

static void put_matrix(draft *d, const matrix_shape *found, rkpar_part part)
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
        } else if (nodes && k >= nodes->length && found->q.nodes[0][i] == 1) {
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
        const bool lacks_whole = found->q.kind == RKPAR_RK && given < i && fabs(lacking) > 0.5 &&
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

/* A difference that is written as "x - b" shows its sign. */
static int written_role(const draft *d, const weights_choice *w)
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
    return votes > 0 && w->v->role == ROLE_OPEN ? w->role + ROLE_BHAT_MINUS_B - ROLE_B_MINUS_BHAT
                                                : w->role;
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

static void put_weights(draft *d, const weights_choice *w)
{
    const rkpar_part part = part_in_role(w->role);
    const int role = is_difference(w->role) ? written_role(d, w) : w->role;
    d->has[part] = true;
    use_array(d, w->v->of, w->is_last_row ? "the last row" : w->v->name, role);
    check_followed(d, w->v->of, w->is_perfect);
    if (is_difference(role)) {
        put_difference(d, w, role);
        if (w->v->role == ROLE_OPEN && !is_added(role) &&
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

/* What is named like a part of this method but has found no place in it is no other code. */
static void check_leftovers(draft *d, const reader *r)
{
    const document *file = d->list->file;
    for (int k = 0; k < r->g->near.count; k++) {
        const vector *v = r->g->near.items[k];
        if (v->is_used || v->of->is_superseded || v->of->is_row || v->of->is_alias ||
            v->of->rank == 2)
            continue;
        const char *word = role_word(d->list->memory, v->name, r->first.matrix->name);
        const vector *nodes = r->first.nodes;
        if (nodes && v->of->within == nodes->of->within && strcmp(v->name, nodes->name) == 0 &&
            v->length == nodes->length &&
            memcmp(v->values, nodes->values, (size_t)v->length * sizeof(double)) != 0 && !v->is_own)
            object(d, "line %d: %s is given twice, here and on line %d; choose with --lines",
                   line_at(file, v->of->extent.from), excerpt_of(v->name).chars,
                   line_at(file, nodes->of->extent.from));
        int fractions = 0;
        int unknown = 0;
        for (int i = 0; i < v->length; i++) {
            fractions += v->values[i] != floor(v->values[i]);
            unknown += v->cells[i] && v->cells[i]->number->kind != VALUE_NUMBER;
        }
        const bool is_like_weights =
            fractions >= 2 && v->length >= d->shape.stages - 1 && !is_something_else(word) &&
            !is_stepper_estimate(word) &&
            ((is_named_as_weights(word) && strlen(word) > 2) || unknown > 0);
        const bool is_named =
            is_like_weights || is_among(word, nodes ? "b bp b' bhat bphat bhat' bbar"
                                                    : "c b bp b' bhat bphat bhat' bbar");
        if (v->role == ROLE_SKIP || (v->role == ROLE_OPEN && (!v->is_own || !is_named ||
                                                              (v->of->is_flat && v->count == 1))))
            continue;
        if (v->of->damage)
            object(d, "%s", v->of->damage);
        check_followed(d, v->of, false);
        for (int i = 0; i < v->length; i++)
            if (v->cells[i] && v->cells[i]->number->kind != VALUE_NUMBER)
                object_to_number(d, v->cells[i]->number, label_of(d->list, v->of, v->cells[i]));
        const slot *last = v->length > 0 ? v->cells[v->length - 1] : NULL;
        if (!last || v->is_list || v->length <= d->shape.stages + 1)
            object(d,
                   "line %d: %s has %d entries, and fits no role in a method of %d stages; correct "
                   "it, or leave it out with --names %s=skip",
                   line_at(file, v->of->extent.from), excerpt_of(v->name).chars, v->count,
                   d->shape.stages, excerpt_of(v->name).chars);
        else
            object(d, "line %d has the index %d, but the matrix has %d stages; is it mistyped?",
                   line_of(d, last), v->length - 1, d->shape.stages);
    }
}

/* Weights that have their sum and nothing more are a sign of a lost row, or of a misreading. */
static void doubt_reading(draft *d, const reader *r, bool needs_stage)
{
    const matrix_shape *found = &r->first;
    const bool is_guessed =
        found->nodes && found->nodes->length + found->nodes_offset < found->q.stages;
    if (needs_stage || is_guessed || found->q.nodes[1][1] == 0)
        object(d,
               "line %d: %s and the weights fit together in no way that was tried; has a row or an "
               "entry been lost?",
               line_at(d->list->file, found->matrix->extent.from),
               excerpt_of(found->matrix->name).chars);
    remark(d, "read so, the weights have hardly any order; check the reading above");
}

static void assemble(method *out, const reader *r, const weights_choice *parts, bool is_final)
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
            put_weights(&d, &parts[part]);
    }
    if (is_final) {
        add_dense(&d, r->g, r->given);
        check_leftovers(&d, r);
        if (!parts[RKPAR_B].is_perfect && d.shape.stages > 2 &&
            fabs(sum_of(parts[RKPAR_B].v) - (d.shape.kind == RKPAR_RK ? 1 : 0.5)) < NEARLY)
            doubt_reading(&d, r, needs_stage);
        if (r->hat_note)
            remark(&d, "%s", r->hat_note);
    }
    finish_draft(out, &d, r->claimed);
}

/* The orders of the main and the embedded weights; of those for y and y', the lower. */
typedef struct {
    int main, embedded;
    bool main_has_mistake;
} pair_orders;

static bool can_swap(const weights_choice *parts, int part)
{
    const weights_choice *hat = &parts[part + RKPAR_BHAT];
    return hat->v && !is_difference(hat->role) && hat->v->role == ROLE_OPEN &&
           parts[part].v->role == ROLE_OPEN;
}

static void lower(int *order, int other)
{
    *order = other < *order ? other : *order;
}

/* By quadrature alone: an upper bound, which one wrong entry does not spoil. */
static pair_orders bounds_of(const reader *r)
{
    const quadrature *q = &r->first.q;
    pair_orders found = {RKPAR_MAX_ORDER + 2, RKPAR_MAX_ORDER + 2, false};
    for (int part = 0; part < RKPAR_WEIGHT_VECTORS; part++) {
        const weights_choice *w = &r->cast.parts[part];
        double values[LONGEST_SIDE];
        bool needs_change;
        if (!can_swap(r->cast.parts, part % RKPAR_BHAT) ||
            !align(values, w->v, w->offset, q->stages + 1))
            continue;
        lower(part < RKPAR_BHAT ? &found.main : &found.embedded,
              quadrature_order(&needs_change, q, values, (rkpar_part)part, resolution_of(w->v)));
        found.main_has_mistake |= part < RKPAR_BHAT && needs_change;
    }
    return found;
}

static pair_orders true_orders(const reader *r, pair_orders bounds)
{
    method trial = {0};
    reader unclaimed = *r;
    unclaimed.claimed = (claims){0};
    assemble(&trial, &unclaimed, r->cast.parts, false);
    rkpar_verification *report = NULL;
    if (trial.tableau)
        (void)find_orders(&report, trial.tableau, NULL);
    for (int part = 0; report && part < RKPAR_WEIGHT_VECTORS; part++)
        if (can_swap(r->cast.parts, part % RKPAR_BHAT))
            lower(part < RKPAR_BHAT ? &bounds.main : &bounds.embedded,
                  possible_orders(report)[part]);
    rkpar_verification_free(report);
    method_clear(&trial);
    return bounds;
}

static void swap_pairs(casting *cast)
{
    for (int part = RKPAR_B; part <= RKPAR_BP; part++)
        if (can_swap(cast->parts, part)) {
            const weights_choice main = cast->parts[part];
            cast->parts[part] = cast->parts[part + RKPAR_BHAT];
            cast->parts[part + RKPAR_BHAT] = main;
            cast->parts[part].role = part;
            cast->parts[part + RKPAR_BHAT].role = part + RKPAR_BHAT;
        }
}

/* Some authors put the hat on the higher order. Names hold, unless only the hatted weights meet
 * the claim; where names say nothing, the higher order is the main one. */
static void settle_hats(reader *r)
{
    enum { QUICKLY_VERIFIED = 17 };
    casting *cast = &r->cast;
    const int part = can_swap(cast->parts, RKPAR_B) ? RKPAR_B : RKPAR_BP;
    if (!can_swap(cast->parts, part))
        return;
    const int wanted = r->claimed.wanted;
    const bool is_open = cast->rival && cast->rival_swaps;
    pair_orders orders = bounds_of(r);
    if (!orders.main_has_mistake && orders.embedded >= orders.main &&
        (is_open ||
         (wanted > 0 ? orders.main >= wanted
                     : orders.embedded == orders.main && r->first.q.stages <= QUICKLY_VERIFIED)))
        orders = true_orders(r, orders);
    const excerpt names[] = {excerpt_of(cast->parts[part].v->name),
                             excerpt_of(cast->parts[part + RKPAR_BHAT].v->name)};
    const bool is_higher = orders.embedded > orders.main;
    const bool goes_with_bp = part == RKPAR_B && !cast->parts[RKPAR_BPHAT].v &&
                              cast->parts[RKPAR_BP].is_hatted &&
                              cast->parts[RKPAR_BHAT].is_hatted && !cast->parts[RKPAR_B].is_hatted;
    if (is_open && (orders.embedded != orders.main || cast->by_place))
        cast->rival = NULL;
    if ((is_open && is_higher) || goes_with_bp) {
        swap_pairs(cast);
    } else if (orders.main < wanted && wanted <= orders.embedded) {
        swap_pairs(cast);
        r->hat_note = STORED(r->list->memory,
                             "only the hatted weights can have order %d, so %s is taken as the "
                             "main weights and %s as the embedded ones",
                             wanted, names[1].chars, names[0].chars);
    } else if (is_higher) {
        r->hat_note =
            STORED(r->list->memory,
                   "the hat is on the higher order, as in Fehlberg's pairs: %s stays the main "
                   "weights; if the code advances with %s, give its order with --order",
                   names[0].chars, names[1].chars);
    }
}

/* Whether further weights only repeat what the tableau has. */
static bool adds_nothing(const rkpar_tableau *first, const rkpar_tableau *other, rkpar_part part)
{
    bool same[2] = {first->stages == other->stages, first->stages == other->stages};
    for (int i = 0; i < first->stages && (same[0] || same[1]); i++) {
        const int index = index_of(first->shape, part, i, 0);
        char *mirrored = formatted("2*(%s)-(%s)",
                                   entry_text(first, index_of(first->shape, main_part(part), i, 0)),
                                   entry_text(first, index));
        same[0] &= expressions_equal(entry_text(first, index), entry_text(other, index));
        same[1] &= expressions_equal(mirrored, entry_text(other, index));
        free(mirrored);
    }
    return same[0] || same[1];
}

static void add_variants(method *out, reader *r)
{
    r->claimed.embedded_order = 0;
    for (const weights_choice *w = r->cast.others; w < r->cast.others + r->cast.other_count; w++) {
        weights_choice parts[RKPAR_WEIGHT_VECTORS] = {r->cast.parts[RKPAR_B],
                                                      r->cast.parts[RKPAR_BP]};
        parts[part_in_role(w->role)] = *w;
        method variant = {w->v->name, out->anchor};
        assemble(&variant, r, parts, false);
        if (variant.tableau && adds_nothing(out->tableau, variant.tableau, part_in_role(w->role))) {
            method_clear(&variant);
            continue;
        }
        replace_string(&out->tableau->reading,
                       formatted("%s\n%s (line %d) is a further vector of weights: rkpar verify "
                                 "checks it too, and --names %s=%s takes it as the embedded one",
                                 out->tableau->reading, excerpt_of(w->v->name).chars,
                                 line_at(r->list->file, w->v->of->extent.from),
                                 excerpt_of(w->v->name).chars, role_name(w->role)));
        APPEND(r->list->memory, out->variants, out->variant_count, variant);
    }
}

static const char *shapeless(listing *list, const array *matrix)
{
    return matrix->damage ? matrix->damage
                          : STORED(list->memory,
                                   "line %d: %s does not have the shape of a method's matrix, of "
                                   "at most %d stages",
                                   line_at(list->file, matrix->extent.from),
                                   excerpt_of(matrix->name).chars, RKPAR_MAX_STAGES);
}

static const char *find_shapes(reader *r)
{
    store *memory = r->list->memory;
    const group *g = r->g;
    if (!find_shape_of(&r->first, memory, g->matrix, g->near, g->second ? RKPAR_RKN : RKPAR_RKNG))
        return shapeless(r->list, g->matrix);
    if (!g->second)
        return NULL;
    if (!find_shape_of(&r->second, memory, g->second, g->near, RKPAR_RK))
        return shapeless(r->list, g->second);
    /* A mistake can make one of them look shifted, but they are written alike. */
    const int more = r->first.q.stages - r->second.q.stages;
    bool alike = more == 0 && r->first.order.first_stage == r->second.order.first_stage &&
                 r->first.order.transposed == r->second.order.transposed;
    if (!alike && (r->first.rows_fitting > r->second.rows_fitting ||
                   (more >= 0 && r->first.rows_fitting == r->second.rows_fitting)))
        alike = find_shape_like(&r->second, memory, g->second, g->near, RKPAR_RK, &r->first);
    else if (!alike)
        alike = find_shape_like(&r->first, memory, g->matrix, g->near, RKPAR_RKN, &r->second);
    if (!alike || abs(r->first.q.stages - r->second.q.stages) > 1)
        return STORED(memory, "line %d: %s and %s do not have the same stages",
                      line_at(r->list->file, g->second->extent.from),
                      excerpt_of(g->matrix->name).chars, excerpt_of(g->second->name).chars);
    /* The rows of a need not sum to anything, but those of ap do. */
    memcpy(r->first.q.nodes[1], r->second.q.nodes[1], (size_t)r->first.q.stages * sizeof(double));
    if (!r->first.nodes && !r->first.order.holds_nodes)
        memcpy(r->first.q.nodes[0], r->second.q.nodes[1],
               (size_t)r->first.q.stages * sizeof(double));
    return NULL;
}

void read_butcher(method *out, listing *list, const group *g, naming *given, claims claimed)
{
    reader *r = allocate(1, sizeof *r);
    r->list = list;
    r->g = g;
    r->given = given;
    r->claimed = claimed;
    *out = (method){.anchor = g->matrix, .extent = g->matrix->extent, .problem = find_shapes(r)};
    for (int k = 0; out->problem && k < g->near.count; k++)
        g->near.items[k]->is_used |= g->near.items[k]->is_own;
    rkpar_error cause;
    if (!out->problem && cast_weights(&r->cast, list, &r->first, g->near, &cause) != RKPAR_OK) {
        draft d = {list, {.stages = r->first.q.stages}};
        put_matrix(&d, &r->first, RKPAR_A);
        if (r->first.nodes)
            r->first.nodes->is_used = true;
        for (int k = 0; k < g->near.count; k++) /* those that did fit are not to blame */
            g->near.items[k]->is_used |=
                g->near.items[k]->is_own &&
                place_weights(&r->first.q, g->near.items[k]).fitness >= 1 &&
                !g->near.items[k]->of->damage;
        check_leftovers(&d, r);
        object(&d, "%s", cause.message);
        finish_draft(out, &d, (claims){0});
    }
    if (!out->problem) {
        settle_hats(r);
        out->problem = r->first.implicit ? NULL : r->cast.rival;
    }
    if (!out->problem)
        assemble(out, r, r->cast.parts, true);
    if (!out->problem)
        add_variants(out, r);
    free(r);
}
