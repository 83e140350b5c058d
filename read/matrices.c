/* Which arrays are the matrix of a method. */
#include <stdlib.h>

#include "base/memory.h"
#include "read/grouping.h"

static bool is_named_as_matrix(const char *name)
{
    const char *word = last_part(name);
    const char *last = strrchr(word, '_');
    return is_among(word, "a ap abar aa k") || (last && is_among(last + 1, "a ap")) ||
           (lower_case(*word) == 'a' &&
            (word[1] == '_' || (*word == 'a' && word[1] >= 'A' && word[1] <= 'Z'))) ||
           strncmp(word, "table@", 6) == 0;
}

/* Tries the array as a matrix, with the vectors around it, or with those of its block alone. */
static void probe(grouping *s, item *it, bool keeps_to_block)
{
    vector *neighbours[(2 * NEIGHBOURS + 1) * 4];
    vectors near = {0, neighbours};
    const int at = (int)(it - s->all.items);
    for (int k = at > NEIGHBOURS ? at - NEIGHBOURS : 0; k <= at + NEIGHBOURS && k < s->all.count;
         k++)
        for (int i = 0; i < s->all.items[k].parts.count && k != at &&
                        (!keeps_to_block || s->all.items[k].block == it->block) &&
                        (it->a->rank == 2 || s->all.items[k].a->within == it->a->within);
             i++) {
            vector *v = near.items[near.count++] = s->all.items[k].parts.items[i];
            v->is_own = s->all.items[k].block == it->block;
        }
    const int role = role_of(s, it->a);
    const bool is_given = role == RKPAR_A || role == RKPAR_AP;
    if ((role != ROLE_OPEN && !is_given) ||
        (!is_given && it->a->rank == 1 && it->parts.count == 2) ||
        (!is_given && contains_any(it->a->name, "dense extra more_ series")))
        return;
    store scratch = {0};
    matrix_shape found;
    const bool fits = find_shape_of(&found, &scratch, it->a, near, RKPAR_RKNG);
    matrix_shape kinds[2];
    if (fits && found.rows_fitting + found.best_weights > 0 &&
        find_shape_of(&kinds[0], &scratch, it->a, near, RKPAR_RK) &&
        find_shape_of(&kinds[1], &scratch, it->a, near, RKPAR_RKN)) {
        it->preference = kinds[0].score - kinds[1].score;
        it->sums_to_nodes = kinds[0].rows_fitting + kinds[1].rows_fitting == 0
                                ? it->preference > 0
                                : kinds[0].rows_fitting > kinds[0].rows_missing &&
                                      kinds[0].rows_fitting > kinds[1].rows_fitting;
    }
    store_clear(&scratch);
    /* Some authors call the matrix b, but then it has its nodes beside it. */
    if (!is_given && strchr("bBwW", *last_part(it->a->name)) && !is_named_as_matrix(it->a->name) &&
        fits && !(found.is_triangle && it->a->rank == 2) && found.rows_fitting < 2 &&
        !(found.nodes && found.nodes->is_own && found.rows_fitting > 0))
        return;
    const bool named = is_named_as_matrix(it->a->name);
    it->is_evident =
        is_given || (fits && (is_evident(&found) ||
                              (named && found.best_weights >= 2 &&
                               (it->a->rank == 2 || (found.rows_fitting > 0 && !found.implicit)))));
    if (it->is_evident ||
        (it->a->rank == 2 &&
         ((fits && found.is_triangle) ||
          (named && (fits ? found.best_weights > 0 || found.rows_fitting > 0
                          : it->a->damage || it->a->size[0] > RKPAR_MAX_STAGES))))) {
        it->found = store_room(s->list->memory, 1, sizeof found);
        *it->found = found;
    }
}

/* Whether the array is rather the weights or the nodes of a better matrix nearby. */
static bool serves_another(const grouping *s, const item *it)
{
    const item *first = it - s->all.items > NEIGHBOURS ? it - NEIGHBOURS : s->all.items;
    const item *end = s->all.items + s->all.count;
    for (const item *other = first; other < end && other <= it + NEIGHBOURS; other++) {
        if (other == it || !other->found || !other->found->matrix ||
            other->a->within != it->a->within ||
            other->found->rows_fitting < it->found->rows_fitting)
            continue;
        const char *word = role_word(s->list->memory, it->a->name, other->a->name);
        for (int i = 0; i < it->parts.count; i++) {
            const placement placed = place_weights(&other->found->q, it->parts.items[i]);
            if (placed.fitness >= 2 && !placed.is_difference &&
                (lower_case(*word) == 'b'
                     ? !is_named_as_matrix(it->a->name) &&
                           (it->found->rows_fitting < 2 ||
                            other->found->rows_fitting > it->found->rows_fitting)
                     : it->found->rows_fitting < 2 &&
                           other->found->q.stages > it->found->q.stages &&
                           it->block == other->block && !is_named_as_matrix(it->a->name)))
                return true;
        }
    }
    return false;
}

/* As dense output can seem to be. */
static bool is_unnamed_implicit(const item *it)
{
    return it->found && it->found->implicit && !is_named_as_matrix(it->a->name) &&
           !strchr(it->a->name, '@');
}

/* A vector that looks like a packed matrix by chance, a triangle that no sums vouch for, and a
 * second name for a matrix, all yield to a matrix that is evident. */
static void drop_doubtful(grouping *s)
{
    bool *has_matrix = allocate(2L * s->all.count, sizeof *has_matrix);
    bool *has_news = has_matrix + s->all.count;
    for (item *it = s->all.items; it < s->all.items + s->all.count; it++)
        if (it->found && role_of(s, it->a) == ROLE_OPEN && serves_another(s, it)) {
            it->found = NULL;
            it->is_evident = false;
        }
    for (const item *it = s->all.items; it < s->all.items + s->all.count; it++) {
        has_matrix[it->block] |=
            it->is_evident && it->a->rank == 2 && !it->a->is_alias && !is_unnamed_implicit(it);
        has_news[it->block] |= !it->a->is_alias;
    }
    for (item *it = s->all.items; it < s->all.items + s->all.count; it++) {
        const bool yields =
            it->a->is_alias || is_unnamed_implicit(it) ||
            (it->a->rank == 1 ? it->found && it->found->rows_fitting < 3
                              : !it->is_evident && !is_named_as_matrix(it->a->name));
        if (role_of(s, it->a) == ROLE_OPEN &&
            ((yields && has_matrix[it->block]) || !has_news[it->block]))
            it->found = NULL;
    }
    free(has_matrix);
}

static bool is_all_copied(const array *a)
{
    for (const slot *entry = a->cells; entry < a->cells + a->count; entry++)
        if (entry->number->rough != 0 && !entry->number->label)
            return false;
    return true;
}

/* Weights stay weights when they are also a matrix's last row, or are put into a tuple. */
static void release_rows(grouping *s)
{
    bool *is_matrix = allocate(s->list->arrays_made, sizeof *is_matrix);
    item *const end = s->all.items + s->all.count;
    for (const item *it = s->all.items; it < end; it++)
        is_matrix[it->a->number] = it->found;
    for (const item *it = s->all.items; it < end; it++) {
        array *a = it->a;
        if (!a->is_row || contains_any(a->holder->name, "dense"))
            continue;
        const char *word = role_word(s->list->memory, a->name, a->holder->name);
        a->is_row = is_matrix[a->holder->number] &&
                    (!is_named_as_weights(word) || is_digit(word[strlen(word) - 1]));
        a->holder->is_alias |= !is_matrix[a->holder->number] && is_all_copied(a->holder);
    }
    for (item *it = s->all.items; it < end; it++)
        if (it->a->is_alias && it->a->rank == 2)
            it->parts.count = 0;
    free(is_matrix);
}

void find_matrices(grouping *s)
{
    for (item *it = s->all.items; it < s->all.items + s->all.count; it++) {
        /* The vectors of the next method would only confuse one that is complete. */
        probe(s, it, true);
        if (it->is_evident && it->found->rows_fitting > 0 && it->found->best_weights >= 2)
            continue;
        *it = (item){it->a, it->parts, it->block};
        probe(s, it, false);
    }
    drop_doubtful(s);
    release_rows(s);
}
