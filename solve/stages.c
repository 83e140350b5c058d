#include "solve/stages.h"

#include "base/memory.h"
#include "solve/lanes.h"

stage_table stage_table_new(const forest *all, int order, int stages, int stride)
{
    const int trees = all->end[order];
    stage_table v = {all,
                     order,
                     stages,
                     padded(stages),
                     stride,
                     .trees = allocate(trees, sizeof(int)),
                     .slots = allocate(trees, sizeof(int))};
    for (int index = 0; index < trees; index++)
        if (all->trees[index].essential) {
            v.slots[index] = v.count;
            v.trees[v.count++] = index;
        }
    v.columns = allocate_lanes((long)stages * v.width);
    v.values = allocate_lanes((long)v.count * v.width);
    v.branches = allocate_lanes((long)v.count * v.width);
    return v;
}

void stage_table_clear(stage_table *v)
{
    free(v->trees);
    free(v->slots);
    free(v->columns);
    free(v->values);
    free(v->branches);
}

LANE_LOOP const double *value_of(const stage_table *v, int index)
{
    return stage_vector(v, v->slots[index]);
}

LANE_LOOP const double *branch_of(const stage_table *v, int index)
{
    return v->branches + (long)v->slots[index] * v->width;
}

/* The tree that has only leaves is the first of its order. */
LANE_LOOP const double *power_of_c(const stage_table *v, int exponent)
{
    return value_of(v, v->all->end[exponent]);
}

EVERY_WIDTH static void sweep_forward(const stage_table *v, const double *c)
{
    for (int slot = 1; slot < v->count; slot++) {
        const tree *t = &v->all->trees[v->trees[slot]];
        double *value = v->values + (long)slot * v->width;
        if (t->child == NO_TREE)
            set_product(value, power_of_c(v, t->leaves - 1), c, v->width);
        else
            set_product(value, value_of(v, t->rest), branch_of(v, t->child), v->width);
        if (t->order + 2 <= v->order)
            combine_rows(v->branches + (long)slot * v->width, value, v->columns, v->stages - 1,
                         v->width, v->width);
    }
}

void stage_table_set(stage_table *v, const double *c, const double *a)
{
    v->a = a;
    for (long i = 0; i < v->stages; i++) {
        v->values[i] = 1;
        for (long j = 0; j < i; j++)
            v->columns[j * v->width + i] = a[i * v->stride + j];
    }
    sweep_forward(v, c);
}

/* What is left to differentiate: a tree, and the weights that its stage values are summed with. */
typedef struct {
    int index;
    double weights[MOST_TABLE_STAGES];
} pending;

EVERY_WIDTH static void sweep_backward(double *by_c, double *by_a, const stage_table *v,
                                       pending *stack)
{
    double share[MOST_TABLE_STAGES] = {0};
    const int width = v->width;
    for (pending *top = stack; top;) {
        const tree *t = &v->all->trees[top->index];
        if (t->child == NO_TREE) {
            if (t->leaves > 0) {
                set_product(share, top->weights, power_of_c(v, t->leaves - 1), width);
                add_multiple(by_c, t->leaves, share, width);
            }
            top = top == stack ? NULL : top - 1;
            continue;
        }
        set_product(share, top->weights, value_of(v, t->rest), width);
        const double *child = value_of(v, t->child);
        for (int i = 2; i < v->stages; i++)
            add_multiple(by_a + (long)i * v->stride, share[i], child, padded(i));
        multiply_by(top->weights, branch_of(v, t->child), width);
        top->index = t->rest;
        (++top)->index = t->child;
        combine_rows(top->weights, share, v->a, v->stages, v->stride, width);
    }
}

void add_stage_gradient(double *by_c, double *by_a, const stage_table *v, int slot,
                        const double *weights)
{
    pending stack[HIGHEST_TREE / 2 + 1];
    stack->index = v->trees[slot];
    memcpy(stack->weights, weights, (size_t)v->width * sizeof(double));
    sweep_backward(by_c, by_a, v, stack);
}
