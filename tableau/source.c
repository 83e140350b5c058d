#include "tableau/source.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/expression.h"

rkpar_tableau *source_new(layout shape)
{
    rkpar_tableau *file = allocate(1, sizeof *file);
    file->shape = shape;
    file->stages = shape.stages;
    file->has[RKPAR_B] = true;
    file->has[RKPAR_BP] = shape.kind != RKPAR_RK;
    file->texts = allocate(entry_count(shape), sizeof(char *));
    file->labels = allocate(entry_count(shape), sizeof(char *));
    return file;
}

static rkpar_tableau *copy_as(const rkpar_tableau *file, layout shape)
{
    rkpar_tableau *copy = source_new(shape);
    memcpy(copy->has, file->has, sizeof copy->has);
    copy->order = file->order;
    copy->embedded_order = file->embedded_order;
    copy->name = copy_string(file->name);
    copy->credit = copy_string(file->credit);
    copy->reading = copy_string(file->reading);
    for (int i = 0; i < entry_count(shape); i++) {
        copy->texts[i] = copy_string(file->texts[i]);
        copy->labels[i] = copy_string(file->labels[i]);
    }
    return copy;
}

rkpar_tableau *source_copy(const rkpar_tableau *file)
{
    return copy_as(file, file->shape);
}

rkpar_tableau *source_without_dense(const rkpar_tableau *file)
{
    return copy_as(file, without_dense(file->shape));
}

rkpar_tableau *source_share(const rkpar_tableau *source)
{
    /* The count is no part of the value, and threads may share a tableau. */
    const union {
        const rkpar_tableau *given;
        rkpar_tableau *counted;
    } same = {source};
    __atomic_fetch_add(&same.counted->sharers, 1, __ATOMIC_RELAXED);
    return same.counted;
}

void rkpar_tableau_free(rkpar_tableau *source)
{
    if (!source || __atomic_fetch_sub(&source->sharers, 1, __ATOMIC_ACQ_REL) > 0)
        return;
    if (source->free_recipe)
        source->free_recipe(source->recipe);
    free_strings(source->texts, entry_count(source->shape));
    free_strings(source->labels, entry_count(source->shape));
    free(source->name);
    free(source->credit);
    free(source->origin);
    for (char **word = source->origin_flags; word && *word; word++)
        free(*word);
    free(source->origin_flags);
    free(source->reading);
    free(source);
}

tableau source_value(arith *k, const rkpar_tableau *source)
{
    if (source->compute)
        return source->compute(k, source->recipe);
    tableau t = tableau_new(k, source->shape);
    memcpy(t.has, source->has, sizeof t.has);
    for (int i = 0; i < entry_count(t.shape); i++)
        if (source->texts[i])
            t.entries[i] = expression_value(k, source->texts[i]);
    expand_splitting(k, &t);
    return t;
}

rkpar_kind rkpar_kind_of(const rkpar_tableau *source)
{
    return source->shape.kind;
}

bool rkpar_kicks_first(const rkpar_tableau *source)
{
    return source->shape.kick_first;
}

int rkpar_stages(const rkpar_tableau *source)
{
    return source->stages;
}

bool rkpar_has(const rkpar_tableau *source, rkpar_part part)
{
    if ((unsigned)part < RKPAR_WEIGHT_VECTORS)
        return source->has[part];
    return (unsigned)part < PART_COUNT && part_rows(source->shape, part) > 0;
}

const char *rkpar_name(const rkpar_tableau *source)
{
    if (source->name)
        return source->name;
    return source->origin && strcmp(source->origin, "-") != 0 ? source->origin : "tableau";
}

const char *rkpar_reading(const rkpar_tableau *source)
{
    return source->reading;
}
