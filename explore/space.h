/* What there is to explore: a family's discrete variants, each with up to two continuous keys. */
#ifndef EXPLORE_SPACE_H
#define EXPLORE_SPACE_H

#include "schemes/scheme.h"

enum { MAX_AXES = 2 };

typedef struct {
    int key;
    char low_text[64], high_text[64];
    double low, high;
    int count; /* of points; 0 if the user gave no range */
} axis;

typedef struct {
    scheme chosen; /* an axis's key has its lowest value */
    int axis_count;
    axis axes[MAX_AXES];
    settings set; /* in doubles */
} variant;

typedef struct {
    int count;
    variant *items;
} variants;

/* The family with its fixed keys and the ranges "KEY=LO:HI:N", of which any may be NULL. Clear
 * out->chosen after success only. */
rkpar_status variant_parse(variant *out, const char *name, const char *const *ranges,
                           rkpar_error *error);

/* Every choice for the discrete keys that are not fixed. With `continuous`, the special cases are
 * included, and each key that is left to take a number becomes an axis. */
variants variants_of(const variant *base, bool continuous);
void variants_clear(variants *list);

/* Rounding must not carry the last point past the end. */
static inline double axis_at(const axis *a, long i)
{
    return fmin(a->high, a->low + (a->high - a->low) * (double)i / (a->count - 1));
}

/* The same point exactly, for the caller to free. */
char *axis_text(const axis *a, long i);

static inline const char *axis_name(const variant *v, int which)
{
    return v->chosen.family->keys[v->axes[which].key].name;
}

static inline long point_count(const variant *v)
{
    long count = 1;
    for (int i = 0; i < v->axis_count; i++)
        count *= v->axes[i].count;
    return count;
}

/* The first axis varies slowest. */
static inline long step_along(const variant *v, int which, long point)
{
    if (v->axis_count < MAX_AXES)
        return point;
    return which == 0 ? point / v->axes[1].count : point % v->axes[1].count;
}

void grid_point(double *x, const variant *v, long point);

/* The scheme's name with these values on the axes. It frees them; the caller frees the name. */
char *variant_name(const variant *v, char **values);

#endif
