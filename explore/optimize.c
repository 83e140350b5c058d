/* Each variant is scanned on a grid, and the grids' best local optima are climbed. */
#include "explore/optimize.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "explore/climb.h"

enum {
    LINE_POINTS = 4001,
    PLANE_POINTS = 501, /* a side */
    SEPARATION = 6,     /* steps of the grid between two starts: a ridge has a peak at each point */
    STARTS = 160,
    STARTS_A_LEVEL = 24 /* of a front */
};

typedef struct {
    const variants *space;
    measures **scans; /* by variant, then by point */
    outcome *result;
    const rkpar_explore_options *asked;
} landscape;

typedef struct {
    int variant;
    long point;
    double merit;
} peak;

static void report_progress(const landscape *land, double fraction)
{
    if (land->asked->progress)
        land->asked->progress(fraction, land->asked->progress_context);
}

static measures *scan(outcome *result, variant *v, bool with_errors)
{
    for (int i = 0; i < v->axis_count; i++)
        v->axes[i].count = v->axis_count == 1 ? LINE_POINTS : PLANE_POINTS;
    const int count = (int)point_count(v);
    measures *points = allocate(count, sizeof *points);
    measure_points(points, v, 0, count, with_errors);
    result->tried += count;
    for (int i = 0; i < count; i++)
        result->singular += isnan(points[i].beta) != 0;
    return points;
}

/* Whether no neighbour is better; of equal ones, the first counts. */
static bool is_peak(const variant *v, const measures *points, long point,
                    const rkpar_explore_options *goal)
{
    const double merit = merit_of(points[point], goal);
    const long stride = v->axis_count == MAX_AXES ? v->axes[1].count : 0;
    for (int near = 0; near < 9; near++) {
        const long other = point + (near / 3 - 1) * stride + (near % 3 - 1);
        if (other < 0 || other >= point_count(v) || other == point)
            continue;
        const double rival = merit_of(points[other], goal);
        if (rival < merit || (rival == merit && other < point))
            return false;
    }
    return isfinite(merit);
}

static int by_merit(const void *first, const void *second)
{
    const peak *a = first;
    const peak *b = second;
    if (a->merit != b->merit)
        return a->merit < b->merit ? -1 : 1;
    return a->variant != b->variant ? a->variant - b->variant : (int)(a->point - b->point);
}

static bool are_close(const variant *v, spot a, spot b)
{
    for (int i = 0; i < v->axis_count && i < MAX_AXES; i++)
        if (fabs(a.x[i] - b.x[i]) > axis_at(&v->axes[i], SEPARATION) - v->axes[i].low)
            return false;
    return true;
}

/* One summit reached twice, or two points of a plateau. */
static bool are_alike(const variant *v, spot a, spot b, const rkpar_explore_options *goal)
{
    if (are_close(v, a, b))
        return true;
    const double middle[MAX_AXES] = {(a.x[0] + b.x[0]) / 2, (a.x[1] + b.x[1]) / 2};
    gauge g = gauge_new(true);
    const double between = merit_of(measure(&g, v, middle), goal);
    gauge_clear(&g);
    return fabs(a.merit - b.merit) + fabs(a.merit - between) <= 1e-11 * fabs(a.merit);
}

static spot spot_of(const landscape *land, peak p)
{
    spot found = {.merit = p.merit};
    grid_point(found.x, &land->space->items[p.variant], p.point);
    return found;
}

/* The best peaks that stand apart, up to `wanted`; returns how many. */
static int find_starts(peak **out, const landscape *land, const rkpar_explore_options *goal,
                       int wanted)
{
    peak *peaks = allocate(1, sizeof *peaks);
    int count = 0;
    for (int i = 0; i < land->space->count; i++)
        for (long point = 0; point < point_count(&land->space->items[i]); point++)
            if (is_peak(&land->space->items[i], land->scans[i], point, goal)) {
                peaks = grow(peaks, count, sizeof *peaks);
                peaks[count++] = (peak){i, point, merit_of(land->scans[i][point], goal)};
            }
    qsort(peaks, (size_t)count, sizeof *peaks, by_merit);
    int kept = 0;
    for (int i = 0; i < count && kept < wanted; i++) {
        bool apart = true;
        for (int j = 0; j < kept && apart; j++)
            apart = peaks[j].variant != peaks[i].variant ||
                    !are_close(&land->space->items[peaks[i].variant], spot_of(land, peaks[i]),
                               spot_of(land, peaks[j]));
        if (apart)
            peaks[kept++] = peaks[i];
    }
    *out = peaks;
    return kept;
}

static void name_best(shortlist *list, const trail *trails, peak *ranks, int count,
                      const rkpar_explore_options *goal)
{
    for (int i = 0; i < count; i++)
        ranks[i] = (peak){.point = i, .merit = summit(&trails[i]).merit};
    qsort(ranks, (size_t)count, sizeof *ranks, by_merit);
    for (int i = 0; i < count && ranks[i].merit < INFEASIBLE; i++) {
        if (list->items && list->count >= goal->top &&
            list->items[goal->top - 1].merit <= ranks[i].merit)
            break;
        const trail *path = &trails[ranks[i].point];
        bool is_new = true;
        for (int j = 0; j < i && is_new; j++)
            is_new = trails[ranks[j].point].v != path->v ||
                     !are_alike(path->v, summit(path), summit(&trails[ranks[j].point]), goal);
        if (is_new)
            shortlist_offer(list, name_summit(path, goal));
    }
    shortlist_cut(list, goal->top);
}

typedef struct {
    const landscape *land;
    const rkpar_explore_options *goal;
    const peak *peaks;
    trail *trails;
} expedition;

static void climb_peak(void *context, long i, int worker)
{
    (void)worker;
    const expedition *e = context;
    e->trails[i] =
        climb(&e->land->space->items[e->peaks[i].variant], spot_of(e->land, e->peaks[i]), e->goal);
}

static shortlist best_for(const landscape *land, const rkpar_explore_options *goal, int starts)
{
    peak *peaks;
    const int count = find_starts(&peaks, land, goal, starts);
    trail *trails = allocate(count, sizeof *trails);
    parallel_for(count, parallel_workers(), climb_peak, &(expedition){land, goal, peaks, trails});
    shortlist list = {0};
    name_best(&list, trails, peaks, count, goal);
    for (int i = 0; i < count; i++) {
        land->result->tried += trails[i].tried;
        land->result->singular += trails[i].singular;
        if (trails[i].trouble)
            land->result->trouble = trails[i].trouble;
        free(trails[i].spots);
    }
    free(trails);
    free(peaks);
    return list;
}

/* Adds the best scheme for this aim to the front, and returns its |beta|; 0 if there is none. */
static double extend_front(const landscape *land, rkpar_aim aim, double min_beta, int starts)
{
    rkpar_explore_options goal = *land->asked;
    goal.aim = aim;
    goal.min_beta = fmax(goal.min_beta, min_beta);
    goal.top = 1;
    shortlist found = best_for(land, &goal, starts);
    double length = 0;
    if (found.count > 0) {
        found.items->merit = found.items->measured.beta;
        length = -found.items->merit;
        shortlist_offer(&land->result->best, *found.items);
    }
    free(found.items);
    return length;
}

/* The smallest error at evenly spaced bounds, between the most stable and the most accurate. */
static void trace_front(const landscape *land)
{
    const int levels = land->asked->top;
    const double longest = extend_front(land, RKPAR_LONGEST_INTERVAL, 0, STARTS);
    const double shortest = extend_front(land, RKPAR_SMALLEST_ERROR, 0, STARTS_A_LEVEL);
    for (int i = 1; i < levels - 1; i++) {
        (void)extend_front(land, RKPAR_SMALLEST_ERROR,
                           shortest + (longest - shortest) * i / (levels - 1), STARTS_A_LEVEL);
        report_progress(land, 0.5 + 0.5 * i / levels);
    }
    shortlist *front = &land->result->best;
    int kept = 0;
    for (int i = 0; i < front->count; i++)
        if (kept == 0 ||
            front->items[i].measured.error_bp < front->items[kept - 1].measured.error_bp)
            front->items[kept++] = front->items[i];
        else
            confirmed_clear(&front->items[i]);
    front->count = kept;
}

void optimize(outcome *result, variants *space, const rkpar_explore_options *goal)
{
    const landscape land = {space, allocate(space->count, sizeof(measures *)), result, goal};
    for (int i = 0; i < space->count; i++) {
        land.scans[i] =
            scan(result, &space->items[i], goal->front || goal->aim == RKPAR_SMALLEST_ERROR);
        report_progress(&land, 0.5 * (i + 1) / space->count);
    }
    if (goal->front)
        trace_front(&land);
    else
        result->best = best_for(&land, goal, STARTS + goal->top);
    report_progress(&land, 1);
    for (int i = 0; i < space->count; i++)
        free(land.scans[i]);
    free(land.scans);
}
