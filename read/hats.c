/* Which weights of a pair are the main ones. */
#include "read/butcher.h"
#include "verify/verify.h"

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

void settle_hats(reader *r)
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
