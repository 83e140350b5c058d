#include "explore/sweep.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "explore/table.h"

enum {
    BLOCK = 32768, /* points are gathered a block at a time and in order, whatever the threads do */
    SHARE = 256,
    WIDEST_MAP = 801,
    WIDEST_CURVE = 4001,
    RESERVES = 10 /* for points that turn out worse at high precision */
};

typedef struct {
    measures *out;
    const variant *v;
    long first, count;
    gauge *gauges; /* one a worker */
} batch;

static void measure_share(void *context, long share, int worker)
{
    const batch *points = context;
    for (long i = share * SHARE; i < points->count && i < (share + 1) * SHARE; i++) {
        double x[MAX_AXES];
        grid_point(x, points->v, points->first + i);
        points->out[i] = measure(&points->gauges[worker], points->v, x);
    }
}

void measure_points(measures *out, const variant *v, long first, int count, bool with_errors)
{
    const int shares = (count + SHARE - 1) / SHARE;
    const int workers = (int)fmin(parallel_workers(), shares);
    gauge *gauges = allocate(workers, sizeof *gauges);
    for (int i = 0; i < workers; i++)
        gauges[i] = gauge_new(with_errors);
    parallel_for(shares, workers, measure_share, &(batch){out, v, first, count, gauges});
    for (int i = 0; i < workers; i++)
        gauge_clear(&gauges[i]);
    free(gauges);
}

typedef struct {
    long point;
    double merit;
} leader;

/* `leaders` is full, in order, and starts with infeasible ones. */
static void challenge(leader *leaders, int count, leader next)
{
    int at = count;
    for (; at > 0 && next.merit < leaders[at - 1].merit; at--)
        if (at < count)
            leaders[at] = leaders[at - 1];
    if (at < count)
        leaders[at] = next;
}

static lattice map_for(const variant *v)
{
    const axis *across = &v->axes[0];
    const axis *up = &v->axes[v->axis_count - 1];
    const int widest = v->axis_count == 1 ? WIDEST_CURVE : WIDEST_MAP;
    lattice map = {(int)fmin(across->count, widest),
                   v->axis_count == 1 ? 1 : (int)fmin(up->count, widest),
                   {across->low, across->high},
                   {up->low, up->high}};
    map.values = allocate((long)map.columns * map.rows, sizeof(float));
    for (int i = 0; i < map.columns * map.rows; i++)
        map.values[i] = NAN;
    return map;
}

static long nearest_cell(const variant *v, int which, long point, int cells)
{
    const long steps = v->axes[which].count - 1;
    return (step_along(v, which, point) * (cells - 1) + steps / 2) / steps;
}

/* A cell of several points shows the best, so that a narrow ridge stays in sight. */
static void paint(lattice *map, const variant *v, long point, double value)
{
    const long line = v->axis_count == 1 ? 0 : nearest_cell(v, 1, point, map->rows);
    float *pixel = &map->values[line * map->columns + nearest_cell(v, 0, point, map->columns)];
    *pixel = fminf(*pixel, (float)value);
}

static void confirm_leaders(outcome *result, const variant *v, const leader *leaders, int count,
                            const rkpar_explore_options *goal)
{
    for (int i = 0; i < count && leaders[i].merit < INFEASIBLE; i++) {
        char *values[MAX_AXES];
        for (int j = 0; j < v->axis_count; j++)
            values[j] = axis_text(&v->axes[j], step_along(v, j, leaders[i].point));
        shortlist_offer(&result->best, confirm(variant_name(v, values), goal));
    }
}

void sweep(outcome *result, const variant *v, const rkpar_explore_options *goal, FILE *csv)
{
    const long total = point_count(v);
    const int leader_count = goal->top + RESERVES;
    leader *leaders = allocate(leader_count, sizeof *leaders);
    measures *block = allocate(BLOCK, sizeof *block);
    for (int i = 0; i < leader_count; i++)
        leaders[i].merit = INFEASIBLE;
    if (goal->plot)
        result->map = map_for(v);
    while (result->tried < total && !(csv && ferror(csv))) {
        const long first = result->tried;
        const int count = total - first < BLOCK ? (int)(total - first) : BLOCK;
        measure_points(block, v, first, count, csv || goal->aim == RKPAR_SMALLEST_ERROR);
        for (int i = 0; i < count; i++) {
            result->singular += isnan(block[i].beta) != 0;
            challenge(leaders, leader_count, (leader){first + i, merit_of(block[i], goal)});
            if (goal->plot && !isnan(block[i].beta))
                paint(&result->map, v, first + i, plotted_value(block[i], goal));
        }
        if (csv)
            write_points(csv, v, first, block, count);
        result->tried += count;
        if (goal->progress)
            goal->progress((double)result->tried / (double)total, goal->progress_context);
    }
    confirm_leaders(result, v, leaders, leader_count, goal);
    free(block);
    free(leaders);
}
