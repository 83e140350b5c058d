/* The life of an arithmetic and its pools. Values and vectors are taken like a stack and never
 * freed before the end, so a loop that releases what it made allocates nothing. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/backend.h"

arith *arith_new(arith_kind kind, const backend *operations, mpfr_prec_t precision)
{
    arith *k = allocate(1, sizeof *k);
    k->kind = kind;
    k->backend = operations;
    k->precision = precision;
    return k;
}

arith *arith_double(void)
{
    return arith_new(ARITH_DOUBLE, NULL, 53);
}

void arith_free(arith *k)
{
    if (!k)
        return;
    for (long i = 0; i < k->made.cells; i++)
        k->backend->destroy(k->cells[i]);
    for (long i = 0; i < k->made.vectors; i++)
        free(k->vectors[i].items);
    if (k->backend && k->backend->finish)
        k->backend->finish(k);
    free(k->cells);
    free(k->vectors);
    free(k);
}

void arith_fail(arith *k, arith_state state, const char *format, ...)
{
    if (!arith_ok(k))
        return;
    k->state = state;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(k->cause, sizeof k->cause, format, arguments);
    va_end(arguments);
}

cell *take_cell(arith *k)
{
    if (k->used.cells == k->made.cells) {
        k->cells = grow(k->cells, k->made.cells, sizeof(cell *));
        k->cells[k->made.cells] = k->backend->create(k);
        k->cells[k->made.cells]->slot = k->made.cells;
        k->made.cells++;
    }
    return k->cells[k->used.cells++];
}

num *nums(arith *k, int count)
{
    if (k->used.vectors == k->made.vectors) {
        k->vectors = grow(k->vectors, k->made.vectors, sizeof *k->vectors);
        k->vectors[k->made.vectors++] = (struct pooled_vector){NULL, -1};
    }
    struct pooled_vector *vector = &k->vectors[k->used.vectors++];
    if (vector->capacity < count) {
        free(vector->items);
        *vector = (struct pooled_vector){allocate(count, sizeof(num)), count};
    }
    return memset(vector->items, 0, (size_t)count * sizeof(num));
}

void arith_keep(arith *k, arith_mark mark, const num *kept, int count)
{
    k->used = mark;
    if (k->kind == ARITH_DOUBLE)
        return;
    for (int i = 0; i < count; i++) {
        cell *value = kept[i].cell;
        if (!value || value->slot < k->used.cells)
            continue;
        cell *displaced = k->cells[k->used.cells];
        displaced->slot = value->slot;
        k->cells[displaced->slot] = displaced;
        value->slot = k->used.cells++;
        k->cells[value->slot] = value;
    }
}
