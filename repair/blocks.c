#include "repair/blocks.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/expression.h"

typedef struct {
    guess *items;
    int count, least;
} block_list;

static void add_block(block_list *list, int first, int end)
{
    if (end - first < list->least || end - first > MAX_CHANGES)
        return;
    guess block = {0};
    for (int index = first; index < end; index++)
        (void)guess_add(&block, index, 0);
    list->items = grow(list->items, list->count, sizeof block);
    list->items[list->count++] = block;
}

static int by_size(const void *first, const void *second)
{
    const guess *a = first;
    const guess *b = second;
    return a->count != b->count ? a->count - b->count : a->index[0] - b->index[0];
}

int list_blocks(guess **blocks, const equations *system, int least)
{
    const layout shape = system->shape;
    block_list list = {.least = least};
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++) {
        const rkpar_part matrix = matrix_of(shape.kind, through);
        for (int first = 1; has_branches(shape.kind, through) && shape.kind != RKPAR_SPLITTING &&
                            first < shape.stages;
             first++)
            for (int last = first; last < shape.stages; last++)
                add_block(&list, index_of(shape, matrix, first, 0),
                          index_of(shape, matrix, last, last));
    }
    for (rkpar_part part = RKPAR_B; shape.kind != RKPAR_SPLITTING && part <= RKPAR_BPHAT; part++)
        if (system->order[part] > 0)
            add_block(&list, index_of(shape, part, 0, 0), index_of(shape, part, shape.stages, 0));
    if (list.count > 0)
        qsort(list.items, (size_t)list.count, sizeof *list.items, by_size);
    *blocks = list.items;
    return list.count;
}

void tie_last_stage(equations *system, const rkpar_tableau *file)
{
    const layout shape = system->shape;
    const int last = shape.stages - 1;
    bool same = shape.kind == RKPAR_RKNG && expressions_equal(entry_text(file, last), "1");
    for (int j = 0; same && j < last; j++)
        same = expressions_equal(entry_text(file, index_of(shape, RKPAR_A, last, j)),
                                 entry_text(file, index_of(shape, RKPAR_B, j, 0)));
    for (int j = 0; same && j < last; j++)
        equations_add(system, (relation){EQUAL, index_of(shape, RKPAR_AP, last, j),
                                         index_of(shape, RKPAR_BP, j, 0)});
}
