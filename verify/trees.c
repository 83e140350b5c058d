#include "verify/trees.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "tableau/tableau.h"

static void plant(forest *all, int order, tree t)
{
    all->trees = grow(all->trees, all->end[order], sizeof t);
    all->trees[all->end[order]++] = t;
}

static tree grafted(const forest *all, int rest, int child)
{
    const tree *base = &all->trees[rest];
    const tree *scion = &all->trees[child];
    int copies = 1;
    for (const tree *t = base; t->child == child; t = &all->trees[t->rest])
        copies++;
    const int order = base->order + scion->order + 1;
    return (tree){
        .order = order,
        .leaves = base->leaves,
        .child = child,
        .rest = rest,
        .essential = base->essential && scion->essential && scion->order > 1,
        .density = base->density / base->order * order * scion->density * (scion->order + 1),
        .symmetry = base->symmetry * scion->symmetry * copies,
    };
}

static void add_order(forest *all, int order)
{
    all->end[order] = all->end[order - 1];
    tree bush = {order, order - 1, NO_TREE, NO_TREE, true, order, 1};
    for (int leaf = 2; leaf < order; leaf++)
        bush.symmetry *= leaf;
    plant(all, order, bush);
    /* Branches are grafted in the order of their children, so no tree is made twice. */
    for (int child = 0; order > 2 && child < all->end[order - 2]; child++) {
        const int rest_order = order - 1 - all->trees[child].order;
        for (int rest = all->end[rest_order - 1]; rest < all->end[rest_order]; rest++)
            if (all->trees[rest].child <= child)
                plant(all, order, grafted(all, rest, child));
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
    *all = (forest){0};
}

/* Within an order, trees are made in the order of their last child, and then of their rest. */
static int by_making(const void *first, const void *second)
{
    const tree *a = first;
    const tree *b = second;
    return a->child != b->child ? a->child - b->child : a->rest - b->rest;
}

static int with_branch(const forest *all, int rest, int child)
{
    const tree *base = &all->trees[rest];
    if (base->child > child)
        return with_branch(all, with_branch(all, base->rest, child), base->child);
    const int order = base->order + all->trees[child].order + 1;
    const tree *found =
        bsearch(&(tree){.child = child, .rest = rest}, all->trees + all->end[order - 1],
                (size_t)(all->end[order] - all->end[order - 1]), sizeof(tree), by_making);
    return (int)(found - all->trees);
}

static int with_two_leaves(const forest *all, int index)
{
    const tree *t = &all->trees[index];
    return t->child == NO_TREE ? all->end[t->order + 1]
                               : with_branch(all, with_two_leaves(all, t->rest), t->child);
}

int essential_twin(const forest *all, int index)
{
    const tree *t = &all->trees[index];
    if (t->essential)
        return index;
    const int rest = essential_twin(all, t->rest);
    return t->child == 0 ? with_two_leaves(all, rest)
                         : with_branch(all, rest, essential_twin(all, t->child));
}

int condition_order(const tree *t, rkpar_part weights)
{
    return t->order + is_for_y(weights);
}

int64_t condition_factor(const tree *t, rkpar_part weights)
{
    return t->density * (is_for_y(weights) ? t->order + 1 : 1);
}

static void put_stage_value(text *out, const forest *all, const tree *t, int depth)
{
    static const char indices[] = "ijklmnpqrst";
    if (t->leaves > 0)
        putf(out, t->leaves > 1 ? " c_%c^%d" : " c_%c", indices[depth], t->leaves);
    const bool several = t->child != NO_TREE && all->trees[t->rest].child != NO_TREE;
    while (t->child != NO_TREE) {
        const int child = t->child;
        int copies = 0;
        for (; t->child == child; t = &all->trees[t->rest])
            copies++;
        putf(out, " %ssum a_%c%c", several ? "(" : "", indices[depth], indices[depth + 1]);
        put_stage_value(out, all, &all->trees[child], depth + 1);
        if (several)
            putf(out, copies > 1 ? ")^%d" : ")", copies);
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
    for (int order = 1; t->essential && order <= COUNT(densities); order++)
        for (const int *density = densities[order - 1]; *density; density++, number++)
            if (order == t->order && *density == t->density)
                return number;
    return 0;
}
