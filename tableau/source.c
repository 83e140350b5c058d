#include "tableau/source.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/expression.h"

enum {
    SHORTEST_ROUNDED = 4, /* 0.125 and 0.0625 are meant exactly; 0.1667 is not */
    SELDOM_EXACT = 8, /* digits: beside long entries, shorter ones say nothing of the rounding */
    DROPPED_ZEROS = 2 /* a rounded entry may have lost this many trailing zeros */
};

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

rkpar_tableau *source_copy(const rkpar_tableau *file)
{
    rkpar_tableau *copy = source_new(file->shape);
    memcpy(copy->has, file->has, sizeof copy->has);
    copy->order = file->order;
    copy->embedded_order = file->embedded_order;
    copy->name = copy_string(file->name);
    copy->credit = copy_string(file->credit);
    copy->reading = copy_string(file->reading);
    for (int i = 0; i < entry_count(file->shape); i++) {
        copy->texts[i] = copy_string(file->texts[i]);
        copy->labels[i] = copy_string(file->labels[i]);
    }
    return copy;
}

void rkpar_tableau_free(rkpar_tableau *source)
{
    if (!source)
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

static int by_value(const void *first, const void *second)
{
    return *(const int *)first - *(const int *)second;
}

static int median(int *values, int count)
{
    qsort(values, (size_t)count, sizeof *values, by_value);
    return values[count / 2];
}

/* The median, so that one entry with a digit more does not set the standard for the rest. */
written_precision precision_of(const rkpar_tableau *source)
{
    const int size = source->texts ? entry_count(source->shape) : 0;
    decimal_shape *shapes = allocate(size, sizeof *shapes);
    int *digits = allocate(2L * size, sizeof *digits);
    int *places = digits + size;
    int longest = 0;
    int count = 0;
    for (int i = 0; i < size; i++) {
        shapes[i] = expression_shape(entry_text(source, i));
        if (shapes[i].places > 0 && shapes[i].needed > longest)
            longest = shapes[i].needed;
    }
    const int shortest = (int)fmax(SHORTEST_ROUNDED, fmin(longest - DROPPED_ZEROS, SELDOM_EXACT));
    for (int i = 0; i < size; i++)
        if (shapes[i].places > 0 && shapes[i].needed >= shortest) {
            digits[count] = shapes[i].digits;
            places[count++] = shapes[i].places;
        }
    const written_precision written = {median(digits, count), median(places, count)};
    free(digits);
    free(shapes);
    return written;
}

bool is_rounded(const rkpar_tableau *source, written_precision written, int index, int *unit)
{
    if (written.digits == 0)
        return false;
    const decimal_shape shape = expression_shape(entry_text(source, index));
    /* Tables are rounded either to a number of digits or to a number of places. */
    const int by_digits = shape.digits - shape.places - written.digits;
    *unit = by_digits > -written.places ? by_digits : -written.places;
    *unit = *unit < -shape.places ? *unit : -shape.places;
    return shape.needed > 0 && shape.places > 0 && -shape.places <= *unit + DROPPED_ZEROS;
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
