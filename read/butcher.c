/* From a matrix and the vectors around it to a tableau. */
#include "read/butcher.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/expression.h"

/* Whether further weights only repeat what the tableau has. */
static bool adds_nothing(const rkpar_tableau *first, const method *variant, const weights_choice *w)
{
    const rkpar_tableau *other = variant->tableau;
    const rkpar_part part = part_in_role(w->role);
    bool same[2] = {first->stages == other->stages, first->stages == other->stages};
    for (int i = 0; i < first->stages && (same[0] || same[1]); i++) {
        const int index = index_of(first->shape, part, i, 0);
        /* Code that takes b - bhat needs no name for a weight that both have. */
        if (w->v->of->is_flat && !variant->numbers[index] &&
            expressions_equal(entry_text(first, index),
                              entry_text(first, index_of(first->shape, main_part(part), i, 0))))
            continue;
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
        if (variant.tableau && rkpar_has(out->tableau, part_in_role(w->role)) &&
            adds_nothing(out->tableau, &variant, w)) {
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
