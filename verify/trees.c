#include "verify/trees.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

static void plant(forest *all, int order, tree t)
{
    all->trees = grow(all->trees, all->end[order], sizeof t);
    all->trees[all->end[order]++] = t;
}

/* Branches are grafted in this order, so that no tree is made twice. */
static int branch_rank(int child, branch_type through)
{
    return child * BRANCH_TYPES + (int)through;
}

static int last_rank(const tree *t)
{
    return branch_rank(t->child, t->through);
}

static tree grafted(const forest *all, int rest, int child, branch_type through)
{
    const tree *base = &all->trees[rest];
    const tree *scion = &all->trees[child];
    int copies = 1;
    for (const tree *t = base; last_rank(t) == branch_rank(child, through);
         t = &all->trees[t->rest])
        copies++;
    const int order = base->order + branch_size(scion->order, through);
    const int64_t factor = scion->density * (through == THROUGH_A ? scion->order + 1 : 1);
    const unsigned bare =
        base->bare | scion->bare | (child == 0 && all->kind != RKPAR_RK ? 1U << through : 0);
    return (tree){
        .kind = all->kind,
        .order = order,
        .leaves = base->leaves,
        .child = child,
        .rest = rest,
        .through = through,
        .bare = bare,
        .essential = bare == 0,
        .density = base->density / base->order * order * factor,
        .symmetry = base->symmetry * scion->symmetry * copies,
    };
}

static void add_order(forest *all, int order)
{
    all->end[order] = all->end[order - 1];
    tree bush = {all->kind,        order,        order - 1, NO_TREE, NO_TREE, .essential = true,
                 .density = order, .symmetry = 1};
    for (int leaf = 2; leaf < order; leaf++)
        bush.symmetry *= leaf;
    if (order == 1 || all->kind != RKPAR_RK)
        plant(all, order, bush);
    for (int child = 0; child < all->end[order - 1]; child++)
        for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++) {
            const int rest_order = order - branch_size(all->trees[child].order, through);
            if (!has_branches(all->kind, through) || rest_order < 1)
                continue;
            for (int rest = all->end[rest_order - 1];
                 rest < all->end[rest_order] &&
                 last_rank(&all->trees[rest]) <= branch_rank(child, through);
                 rest++)
                plant(all, order, grafted(all, rest, child, through));
        }
}

void forest_grow(forest *all, int order)
{
    while (all->order < order)
        add_order(all, ++all->order);
}

void forest_clear(forest *all)
{
    free(all->trees);
    *all = (forest){.kind = all->kind};
}

/* Within an order, trees are made in the order of their last branch, and then of their rest. */
static int by_making(const void *first, const void *second)
{
    const tree *a = first;
    const tree *b = second;
    return last_rank(a) != last_rank(b) ? last_rank(a) - last_rank(b) : a->rest - b->rest;
}

static int with_branch(const forest *all, int rest, int child, branch_type through)
{
    const tree *base = &all->trees[rest];
    if (last_rank(base) > branch_rank(child, through))
        return with_branch(all, with_branch(all, base->rest, child, through), base->child,
                           base->through);
    const int order = base->order + branch_size(all->trees[child].order, through);
    const tree *found = bsearch(
        &(tree){.child = child, .rest = rest, .through = through}, all->trees + all->end[order - 1],
        (size_t)(all->end[order] - all->end[order - 1]), sizeof(tree), by_making);
    return (int)(found - all->trees);
}

static int with_leaves(const forest *all, int index, int count)
{
    const tree *t = &all->trees[index];
    return t->child == NO_TREE
               ? all->end[t->order + count - 1]
               : with_branch(all, with_leaves(all, t->rest, count), t->child, t->through);
}

int implying_twin(const forest *all, int index, unsigned assumed)
{
    const tree *t = &all->trees[index];
    if (!(t->bare & assumed))
        return index;
    const int rest = implying_twin(all, t->rest, assumed);
    if (t->child == 0 && assumed & 1U << t->through)
        return with_leaves(all, rest, branch_size(1, t->through));
    return with_branch(all, rest, implying_twin(all, t->child, assumed), t->through);
}

int condition_order(const tree *t, rkpar_part weights)
{
    return t->order + integrates_twice(t->kind, weights);
}

int64_t condition_factor(const tree *t, rkpar_part weights)
{
    return t->density * (integrates_twice(t->kind, weights) ? t->order + 1 : 1);
}

static void put_exponent(text *out, int exponent)
{
    if (exponent > 1)
        put(out, "^");
    if (exponent > 9)
        put(out, "1");
    if (exponent > 1)
        put(out, (const char[]){(char)('0' + exponent % 10), 0});
}

static void put_stage_value(text *out, const forest *all, const tree *t, int depth)
{
    static const char indices[HIGHEST_TREE + 1] = "ijklmnpqrstuvwxyz";
    if (t->leaves > 0)
        put(out, (const char[]){' ', 'c', '_', indices[depth], 0});
    put_exponent(out, t->leaves);
    const bool several = t->child != NO_TREE && all->trees[t->rest].child != NO_TREE;
    while (t->child != NO_TREE) {
        const tree *last = t;
        int copies = 0;
        for (; last_rank(t) == last_rank(last); t = &all->trees[t->rest])
            copies++;
        /* Without printf, in which listing a large method would spend its time. */
        put(out, several ? " (sum " : " sum ");
        put(out, rkpar_part_name(matrix_of(all->kind, last->through)));
        put(out, (const char[]){'_', indices[depth], indices[depth + 1], 0});
        put_stage_value(out, all, &all->trees[last->child], depth + 1);
        put(out, several ? ")" : "");
        put_exponent(out, copies);
    }
}

char *condition_formula(const forest *all, int index, rkpar_part weights)
{
    const tree *t = &all->trees[index];
    text out = {0};
    if (condition_factor(t, weights) > 1)
        putf(&out, "%" PRId64 " ", condition_factor(t, weights));
    putf(&out, "sum %s_i", rkpar_part_name(weights));
    put_stage_value(&out, all, t, 0);
    return text_take(&out);
}

int report_number(const tree *t)
{
    /* The report's numbering follows no rule, but within an order no two densities are alike. */
    static const int densities[][16] = {
        {1},
        {2},
        {3},
        {4, 24},
        {5, 60, 30},
        {6, 36, 72, 120, 720},
        {7, 42, 210, 140, 84, 252, 1260, 2520, 840},
        {8, 48, 96, 160, 960, 240, 1440, 288, 2880, 336, 2016, 4032, 6720, 40320, 576},
    };
    int number = 1;
    for (int order = 1; is_special(t->kind) && t->essential && order <= COUNT(densities); order++)
        for (const int *density = densities[order - 1]; *density; density++, number++)
            if (order == t->order && *density == t->density)
                return number;
    return 0;
}
