/* Reasons to refuse a reading that could be put together. */
#include "read/butcher.h"

int line_of(const draft *d, const slot *entry)
{
    return line_at(d->list->file,
                   entry->number->site.to > 0 ? entry->number->shown_at : entry->statement.from);
}

void check_followed(draft *d, const array *a, bool is_perfect)
{
    if (a->unfollowed && !is_perfect)
        object(d,
               "line %d: %s is computed or changed here in a way that cannot be followed without "
               "running the code; write its entries out, or leave it out with --names %s=skip",
               a->unfollowed, excerpt_of(a->name).chars, excerpt_of(a->name).chars);
}

void check_leftovers(draft *d, const reader *r)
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

void doubt_kind(draft *d, const reader *r)
{
    const quadrature *q = &r->first.q;
    bool is_foreign = q->kind != RKPAR_RK && r->first.matrix->has_named_entries;
    for (int part = RKPAR_B; part <= RKPAR_BP && is_foreign; part++) {
        const weights_choice *w = &r->cast.parts[part];
        double values[LONGEST_SIDE];
        is_foreign = w->v->role == ROLE_OPEN && align(values, w->v, w->offset, q->stages + 1) &&
                     fitness(q, values, part) == 0;
    }
    if (!is_foreign)
        return;
    const excerpt names[] = {excerpt_of(r->cast.parts[RKPAR_B].v->name),
                             excerpt_of(r->cast.parts[RKPAR_BP].v->name)};
    object(d,
           "line %d: neither %s nor %s comes near the weights of an RKN method, so this may be "
           "another kind, such as a two-step method; if not, give --names %s=b,%s=bp",
           line_at(d->list->file, r->cast.parts[RKPAR_B].v->of->extent.from), names[0].chars,
           names[1].chars, names[0].chars, names[1].chars);
}

void doubt_reading(draft *d, const reader *r, bool needs_stage)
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
