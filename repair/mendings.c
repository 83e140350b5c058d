#include "repair/mendings.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/decide.h"
#include "number/expression.h"
#include "number/round.h"
#include "verify/verify.h"

enum { MOVED_DIGITS = 3, CLEARLY_BETTER = 2 /* in levels */ };

void mending_add(mending *m, edit change)
{
    int at = 0;
    while (at < m->count && m->edits[at].index < change.index)
        at++;
    if (at < m->count && m->edits[at].index == change.index) {
        free(m->edits[at].text);
    } else {
        m->edits = grow(m->edits, m->count, sizeof change);
        memmove(m->edits + at + 1, m->edits + at, (size_t)(m->count++ - at) * sizeof change);
    }
    m->edits[at] = change;
}

void mending_clear(mending *m)
{
    for (int i = 0; i < m->count; i++)
        free(m->edits[i].text);
    free(m->edits);
    *m = (mending){0};
}

rkpar_tableau *mended_copy(const rkpar_tableau *file, const mending *m)
{
    rkpar_tableau *copy = source_copy(file);
    for (int i = 0; i < m->count; i++)
        replace_string(&copy->texts[m->edits[i].index], copy_string(m->edits[i].text));
    return copy;
}

rkpar_verification *mended_orders(const rkpar_tableau *file, const mending *m)
{
    rkpar_tableau *mended = mended_copy(file, m);
    rkpar_verification *report;
    (void)find_orders(&report, mended, NULL);
    rkpar_tableau_free(mended);
    return report;
}

static int surprise_of(const mending *m)
{
    int sum = 0;
    for (int i = 0; i < m->count; i++)
        sum += m->edits[i].surprise + m->edits[i].vouched * UNEXPLAINED;
    return sum;
}

static bool same_entries(const mending *a, const mending *b)
{
    bool same = a->count == b->count;
    for (int i = 0; same && i < a->count; i++)
        same = a->edits[i].index == b->edits[i].index;
    return same;
}

/* Negative if `a` is clearly the better, positive if `b` is. */
static int contrast(const mending *a, const mending *b, double noise)
{
    const double gap = fmax(a->level, noise) - fmax(b->level, noise);
    if (a->count != b->count)
        return a->count - b->count;
    if (a->orders != b->orders)
        return b->orders - a->orders;
    return (gap > CLEARLY_BETTER) - (gap < -CLEARLY_BETTER);
}

void mendings_offer(mendings *list, mending m, double noise)
{
    const int standing = list->count > 0 ? contrast(&m, &list->items[0], noise) : 0;
    if (standing < 0)
        mendings_clear(list);
    bool wanted = standing <= 0;
    int at = 0;
    for (int i = 0; i < list->count; i++) {
        wanted &= !same_entries(&m, &list->items[i]);
        at += surprise_of(&list->items[i]) <= surprise_of(&m);
    }
    if (!wanted || at == MAX_MENDINGS) {
        mending_clear(&m);
        return;
    }
    if (list->count == MAX_MENDINGS)
        mending_clear(&list->items[--list->count]);
    memmove(list->items + at + 1, list->items + at, (size_t)(list->count++ - at) * sizeof m);
    list->items[at] = m;
}

static mending joined(const mending *first, const mending *second)
{
    mending both = {0};
    for (int i = 0; i < first->count + second->count; i++) {
        edit change = i < first->count ? first->edits[i] : second->edits[i - first->count];
        change.text = copy_string(change.text);
        mending_add(&both, change);
    }
    return both;
}

void mendings_chain(mendings *list, mendings *later)
{
    if (later->count == 0)
        return;
    mendings both = {0};
    for (int i = 0; i < later->count; i++)
        both.items[both.count++] = joined(&list->items[0], &later->items[i]);
    for (int i = 1; i < list->count && both.count < MAX_MENDINGS; i++)
        both.items[both.count++] = joined(&list->items[i], &later->items[0]);
    mendings_clear(list);
    mendings_clear(later);
    *list = both;
}

void mendings_clear(mendings *list)
{
    while (list->count > 0)
        mending_clear(&list->items[--list->count]);
    *list = (mendings){0};
}

static void find_movement(arith *k, void *context)
{
    rkpar_change *change = context;
    const num moved =
        sub(k, expression_value(k, change->proposed), expression_value(k, change->found));
    replace_string(&change->moved, decimal(k, moved, MOVED_DIGITS, STYLE_SCIENTIFIC));
}

static rkpar_change described(const rkpar_tableau *file, const edit *made)
{
    const place at = place_of(file->shape, made->index);
    rkpar_change change = {
        .part = at.part,
        .row = at.row,
        .column = at.column,
        .entry = entry_name(file->shape, made->index),
        .label = copy_string(file->labels[made->index]),
        .found = copy_string(entry_text(file, made->index)),
        .proposed = copy_string(made->text),
        .slip = made->slip,
    };
    if (decide(find_movement, &change, 256, NULL) != RKPAR_OK)
        replace_string(&change.moved, copy_string("unknown"));
    return change;
}

rkpar_revision *revision_new(const rkpar_tableau *file, const mendings *list)
{
    rkpar_revision *revision = allocate(1, sizeof *revision);
    revision->tableau = mended_copy(file, &list->items[0]);
    revision->mending_count = list->count;
    revision->mendings = allocate(list->count, sizeof *revision->mendings);
    for (int i = 0; i < list->count; i++) {
        const mending *m = &list->items[i];
        revision->mendings[i] = (rkpar_mending){m->count, allocate(m->count, sizeof(rkpar_change))};
        for (int j = 0; j < m->count; j++)
            revision->mendings[i].changes[j] = described(file, &m->edits[j]);
    }
    return revision;
}

void rkpar_revision_free(rkpar_revision *revision)
{
    if (!revision)
        return;
    for (int i = 0; i < revision->mending_count; i++) {
        const rkpar_mending *m = &revision->mendings[i];
        for (rkpar_change *change = m->changes; change < m->changes + m->count; change++) {
            free(change->entry);
            free(change->label);
            free(change->found);
            free(change->proposed);
            free(change->moved);
        }
        free(m->changes);
    }
    rkpar_tableau_free(revision->tableau);
    free(revision->mendings);
    free(revision->warnings);
    free(revision);
}
