/* A summit in doubles may be over the edge once it is rounded, or at high precision. Names are
 * tried from the shortest on, and the first that is confirmed is taken. */
#include <stdlib.h>

#include "base/memory.h"
#include "explore/climb.h"
#include "number/round.h"

enum {
    LARGEST_DENOMINATOR = 60,
    MOST_PLACES = 15,
    REACH = 2, /* units of the last place, to each side */
    SIDE = 2 * REACH + 1
};

/* The shares of the merit that a name may give up; the later ones are for want of better. */
static const double sacrifices[] = {1e-10, 1e-7, 1e-4, 1e-1};
static const double fraction_reach = 1e-6;

typedef struct {
    const variant *v;
    const rkpar_explore_options *goal;
    gauge g;
    double good_enough;
    confirmed result;
} naming;

/* Takes the values. */
static bool try_name(naming *n, char **values)
{
    confirmed_clear(&n->result);
    n->result = confirm(variant_name(n->v, values), n->goal);
    return n->result.merit <= n->good_enough;
}

static bool is_in_range(const axis *a, double x)
{
    return a->low <= x && x <= a->high;
}

/* Some optima are single points, such as m1 = 1/3, that no decimal reaches. */
static bool try_fractions(naming *n, spot centre)
{
    char *values[MAX_AXES] = {0};
    bool all = true;
    for (int i = 0; i < n->v->axis_count; i++) {
        for (int q = 1; q <= LARGEST_DENOMINATOR && !values[i] && fabs(centre.x[i]) < 1e6; q++) {
            const long p = lround(centre.x[i] * q);
            if (fabs(centre.x[i] - (double)p / q) < fraction_reach &&
                is_in_range(&n->v->axes[i], (double)p / q))
                values[i] = q == 1 ? formatted("%ld", p) : formatted("%ld/%d", p, q);
        }
        all &= values[i] != NULL;
    }
    if (all)
        return try_name(n, values);
    for (int i = 0; i < MAX_AXES; i++)
        free(values[i]);
    return false;
}

static bool try_decimals(naming *n, spot centre, int places)
{
    const int axes = n->v->axis_count;
    const double scale = pow(10, places);
    spot best = {.merit = HUGE_VAL};
    for (int near = 0; near < (axes == 1 ? SIDE : SIDE * SIDE); near++) {
        const int offsets[MAX_AXES] = {near % SIDE - REACH, near / SIDE - REACH};
        spot next = {0};
        bool in_range = true;
        for (int i = 0; i < axes && i < MAX_AXES; i++) {
            next.x[i] = (round(centre.x[i] * scale) + offsets[i]) / scale;
            /* Farther away, a point is good enough because it is on another summit's slope. */
            const axis *a = &n->v->axes[i];
            in_range &= is_in_range(a, next.x[i]) &&
                        fabs(next.x[i] - centre.x[i]) <= axis_at(a, REACH) - a->low;
        }
        next.merit = merit_of(measure(&n->g, n->v, next.x), n->goal);
        if (in_range && next.merit < best.merit)
            best = next;
    }
    if (best.merit > n->good_enough)
        return false;
    char *values[MAX_AXES];
    for (int i = 0; i < axes && i < MAX_AXES; i++)
        values[i] = decimal_of_double(best.x[i], MOST_PLACES, STYLE_SHORT);
    return try_name(n, values);
}

static bool try_within(naming *n, const trail *path, double sacrifice)
{
    const spot top = summit(path);
    n->good_enough = top.merit + sacrifice * fabs(top.merit);
    /* Where the good points form a narrow wedge, there is more room some way back from its tip. */
    const spot *sheltered = path->spots;
    while (sheltered->merit > (top.merit + n->good_enough) / 2)
        sheltered++;
    bool found = try_fractions(n, top);
    for (int places = 1; !found && n->v->axis_count > 0 && places <= MOST_PLACES; places++)
        found = try_decimals(n, top, places) || try_decimals(n, *sheltered, places);
    return found;
}

confirmed name_summit(const trail *path, const rkpar_explore_options *goal)
{
    naming n = {path->v, goal, gauge_new(goal->aim == RKPAR_SMALLEST_ERROR),
                .result.merit = HUGE_VAL};
    for (int i = 0; i < COUNT(sacrifices) && !try_within(&n, path, sacrifices[i]); i++)
        continue;
    gauge_clear(&n.g);
    return n.result;
}
