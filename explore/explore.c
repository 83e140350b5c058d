/* Which kind of exploration is asked for, and where its results go. */
#include <stdlib.h>

#include "base/draft.h"
#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "explore/chart.h"
#include "explore/optimize.h"
#include "explore/table.h"

/* The default grids step by 1/1200 and 1/240 of the range, which meets most simple fractions. */
enum { USUAL_TOP = 10, LINE_POINTS = 1201, PLANE_POINTS = 241 };

static rkpar_status check_options(const rkpar_explore_options *goal, rkpar_error *error)
{
    if (check_range("the number of schemes to list", goal->top, 0, RKPAR_MAX_LISTED, error) ||
        check_range("the aim", goal->aim, RKPAR_LONGEST_INTERVAL, RKPAR_SMALLEST_ERROR, error))
        return RKPAR_INVALID;
    if (!(goal->min_beta >= 0 && goal->max_coefficient >= 0))
        return FAIL(error, RKPAR_INVALID, "a constraint is a size, and must not be negative");
    return goal->plot ? plot_check(goal->plot, error) : RKPAR_OK;
}

static void rank(outcome *result, const variants *space, const rkpar_explore_options *goal)
{
    for (int i = 0; i < space->count; i++) {
        const confirmed next = confirm(scheme_name(&space->items[i].chosen), goal);
        result->tried++;
        result->singular += isinf(next.merit) != 0;
        shortlist_offer(&result->best, next);
    }
}

/* A family with no discrete choice left gets a grid over its continuous keys. */
static void use_default_grid(variant *base)
{
    variants discrete = variants_of(base, false);
    if (discrete.count == 1) {
        variants all = variants_of(base, true);
        const variant general = all.items[0];
        all.items[0] = *base;
        *base = general;
        for (int i = 0; i < base->axis_count; i++)
            base->axes[i].count = base->axis_count == 1 ? LINE_POINTS : PLANE_POINTS;
        variants_clear(&all);
    }
    variants_clear(&discrete);
}

static void run(outcome *result, variant *base, rkpar_explore_options *goal, FILE *csv)
{
    const bool searching = goal->optimize || goal->front;
    if (!searching && base->axis_count == 0)
        use_default_grid(base);
    if (goal->top == 0)
        goal->top = searching || base->axis_count > 0 ? USUAL_TOP : RKPAR_MAX_LISTED;
    if (!searching && base->axis_count > 0) {
        sweep(result, base, goal, csv);
        shortlist_cut(&result->best, goal->top);
        return;
    }
    variants space = variants_of(base, searching);
    if (searching)
        optimize(result, &space, goal);
    else
        rank(result, &space, goal);
    variants_clear(&space);
    shortlist_cut(&result->best, goal->top);
    if (csv)
        write_schemes(csv, &result->best);
}

static rkpar_exploration *published(const outcome *found)
{
    rkpar_exploration *result = allocate(1, sizeof *result);
    *result = (rkpar_exploration){found->tried, found->singular, found->best.count,
                                  allocate(found->best.count, sizeof(rkpar_candidate))};
    for (int i = 0; i < found->best.count; i++) {
        const confirmed *each = &found->best.items[i];
        result->best[i] = (rkpar_candidate){copy_string(each->name), copy_string(each->beta),
                                            each->measured.error_b,  each->measured.error_bp,
                                            each->measured.largest,  each->measured.outside == 0};
    }
    return result;
}

static rkpar_status explore_into(outcome *found, variant *base, rkpar_explore_options *goal,
                                 rkpar_error *error)
{
    draft csv = {0};
    rkpar_status status = goal->csv ? draft_open(&csv, goal->csv, error) : RKPAR_OK;
    if (status != RKPAR_OK)
        return status;
    run(found, base, goal, csv.stream);
    if (found->trouble)
        status = FAIL(error, RKPAR_LIMIT,
                      "NLopt could not search (%s); try another range with --grid", found->trouble);
    else if (found->best.count == 0 && !(csv.stream && ferror(csv.stream)))
        status = found->singular == found->tried
                     ? FAIL(error, RKPAR_INVALID,
                            "every scheme is singular, or too nearly so for a search in doubles; "
                            "choose other values")
                     : FAIL(error, RKPAR_FAILED,
                            "none of the %ld schemes tried meets the constraints; loosen one",
                            found->tried);
    if (goal->csv && status == RKPAR_OK)
        status = draft_commit(&csv, error);
    else if (goal->csv)
        draft_discard(&csv);
    return status == RKPAR_OK && goal->plot ? draw_chart(found, base, goal, error) : status;
}

rkpar_status rkpar_explore(rkpar_exploration **result, const char *name,
                           const rkpar_explore_options *options, rkpar_error *error)
{
    AS_GUEST;
    rkpar_explore_options goal = options ? *options : (rkpar_explore_options){0};
    variant base;
    outcome found = {0};
    *result = NULL;
    rkpar_status status = variant_parse(&base, name, goal.grid, error);
    if (status != RKPAR_OK)
        return status;
    status = check_options(&goal, error);
    if (status == RKPAR_OK)
        status = explore_into(&found, &base, &goal, error);
    if (status == RKPAR_OK)
        *result = published(&found);
    shortlist_cut(&found.best, 0);
    free(found.map.values);
    scheme_clear(&base.chosen);
    return status;
}

void rkpar_exploration_free(rkpar_exploration *result)
{
    if (!result)
        return;
    for (int i = 0; i < result->best_count; i++) {
        free(result->best[i].scheme);
        free(result->best[i].beta);
    }
    free(result->best);
    free(result);
}
