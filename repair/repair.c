/* What to mend towards: the claims, or without them the orders that a few changes reach. */
#include <string.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "repair/mend.h"
#include "verify/verify.h"

enum {
    MOST_CHANGES = 6,
    MOST_HIDDEN = 3,      /* in a tableau that passes */
    ENTRIES_A_CHANGE = 3, /* more changes than this share make another method */
    LEAST_GAIN = 2        /* in order: one more can be had from a free parameter */
};

static const double usual_effort = 4e8;

typedef struct {
    rkpar_tableau *file;        /* with the mendings so far */
    rkpar_verification *report; /* of that, without claims */
    mendings found;
    double effort;
} repair;

static rkpar_status adopt(repair *r, mendings *later, rkpar_error *error)
{
    if (later->count == 0)
        return RKPAR_OK;
    rkpar_tableau *mended = mended_copy(r->file, &later->items[0]);
    rkpar_tableau_free(r->file);
    rkpar_verification_free(r->report);
    r->file = mended;
    mendings_chain(&r->found, later);
    return find_orders(&r->report, r->file, error);
}

/* To keep what the tableau has now. */
static mend_goal present_goal(const repair *r)
{
    int entries = 0;
    for (int i = 0; i < entry_count(r->file->shape); i++)
        entries += has_entry(r->file, i);
    mend_goal goal = {.most_changes =
                          (int)fmin(MOST_CHANGES, fmax(1, (double)entries / ENTRIES_A_CHANGE)),
                      .effort = r->effort};
    memcpy(goal.order, r->report->order, sizeof goal.order);
    return goal;
}

static void aim_at(mend_goal *goal, const repair *r, unsigned parts, int order)
{
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (parts & 1U << part && r->file->has[part] && order > 0)
            goal->order[part] = order;
}

static int failing_rows(const rkpar_verification *report)
{
    int count = 0;
    for (int i = 0; i < report->stages; i++)
        count += !report->row_sums[i].holds;
    return count;
}

static bool are_all_slips(const mendings *list)
{
    bool all = list->count > 0;
    for (int i = 0; all && i < list->items[0].count; i++)
        all = list->items[0].edits[i].surprise == 0;
    return all;
}

/* The row sums say most about a mistake, but a method need not have them. */
static mendings reach(const repair *r, mend_goal goal)
{
    mendings list = {0};
    const int failing = failing_rows(r->report);
    goal.row_sums = true;
    if (failing <= MOST_HIDDEN || failing < r->file->stages - 1)
        mend(&list, r->file, &goal);
    goal.row_sums = false;
    if (list.count > 0)
        goal.most_changes = (int)fmin(goal.most_changes, mendings_size(&list) - 1);
    if (failing > 0 && goal.most_changes > 0 && !are_all_slips(&list))
        mend(&list, r->file, &goal);
    return list;
}

static int lowest_order(const rkpar_verification *report, unsigned parts)
{
    int lowest = RKPAR_MAX_ORDER;
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (parts & 1U << part && report->order[part] >= 0 && report->order[part] < lowest)
            lowest = report->order[part];
    return lowest;
}

/* The order of these weights after a mending; 0 if it takes the error estimate away. */
static int order_after(const repair *r, const mending *m, unsigned parts)
{
    rkpar_verification *report = mended_orders(r->file, m);
    int order = 0;
    if (report && report->estimates_y >= r->report->estimates_y &&
        report->estimates_yp >= r->report->estimates_yp)
        order = lowest_order(report, parts);
    rkpar_verification_free(report);
    return order;
}

/* Without a claim, changes count as a mending when they gain at least as many orders as they are:
 * a sound method gains one order for many changes, if any. */
static rkpar_status climb(repair *r, unsigned parts, int ceiling, rkpar_error *error)
{
    const int from = lowest_order(r->report, parts);
    mendings best = {0};
    int best_profit = 0;
    for (int target = from + LEAST_GAIN; target <= ceiling;) {
        mend_goal goal = present_goal(r);
        goal.effort /= 4;
        aim_at(&goal, r, parts, target);
        mendings list = reach(r, goal);
        const int reached = list.count > 0 ? order_after(r, &list.items[0], parts) : 0;
        const int profit = reached - from - mendings_size(&list);
        if (reached >= target && profit >= best_profit + (best.count > 0)) {
            mendings_clear(&best);
            best = list;
            best_profit = profit;
        } else {
            mendings_clear(&list);
        }
        target = reached >= target ? reached + 1 : ceiling + 1;
    }
    return adopt(r, &best, error);
}

/* Mistakes that cost no order: in late digits, or in a row that hardly matters. */
static rkpar_status find_hidden(repair *r, rkpar_error *error)
{
    mendings list = {0};
    mend_goal goal = present_goal(r);
    const int failing = failing_rows(r->report);
    goal.passing = goal.row_sums = true;
    goal.most_changes = (int)fmin(goal.most_changes, MOST_HIDDEN);
    goal.effort /= 4;
    if (failing <= 1)
        mend(&list, r->file, &goal);
    if (failing > 0 && !are_all_slips(&list)) {
        mendings_clear(&list);
        goal.row_sums = false;
        mend(&list, r->file, &goal);
    }
    return adopt(r, &list, error);
}

enum { MAIN = 1U << RKPAR_B | 1U << RKPAR_BP, EMBEDDED = 1U << RKPAR_BHAT | 1U << RKPAR_BPHAT };

static rkpar_status meet_claims(repair *r, rkpar_error *error)
{
    const int order = r->file->order;
    const int embedded = r->file->embedded_order;
    if (lowest_order(r->report, MAIN) >= order && lowest_order(r->report, EMBEDDED) >= embedded)
        return RKPAR_OK;
    mend_goal goal = present_goal(r);
    aim_at(&goal, r, MAIN, order);
    aim_at(&goal, r, EMBEDDED, embedded);
    mendings list = reach(r, goal);
    if (list.count > 0)
        return adopt(r, &list, error);
    const bool main_missed = lowest_order(r->report, MAIN) < order;
    return FAIL(error, RKPAR_FAILED,
                "no change of up to %d entries was found that gives %sorder %d; check the claim, "
                "and how the file was read",
                goal.most_changes, main_missed ? "" : "embedded ", main_missed ? order : embedded);
}

static rkpar_status check_sums(const repair *r, rkpar_error *error)
{
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (misses_its_sum(r->report, part) &&
            !(is_embedded(part) ? r->file->embedded_order : r->file->order))
            return FAIL(error, RKPAR_FAILED,
                        "%s, and no mending was found; give the order with --%sorder",
                        sum_complaint(part), is_embedded(part) ? "embedded-" : "");
    return RKPAR_OK;
}

static rkpar_status run(repair *r, rkpar_error *error)
{
    const int highest = (int)fmin(2 * r->file->stages, RKPAR_MAX_ORDER);
    rkpar_status status = find_orders(&r->report, r->file, error);
    if (status == RKPAR_OK)
        status = meet_claims(r, error);
    if (status == RKPAR_OK && r->file->order == 0)
        status = climb(r, MAIN, highest, error);
    for (rkpar_part part = RKPAR_BHAT; status == RKPAR_OK && part <= RKPAR_BPHAT; part++)
        if (r->file->has[part] && r->file->embedded_order == 0)
            status = climb(r, 1U << part, lowest_order(r->report, MAIN) - 1, error);
    if (status == RKPAR_OK)
        status = check_sums(r, error);
    return status == RKPAR_OK ? find_hidden(r, error) : status;
}

static rkpar_revision *conclude(const repair *r, const rkpar_tableau *source)
{
    rkpar_revision *revision = revision_new(source, &r->found);
    revision->order = pair_order(r->report->order, false);
    revision->embedded_order = pair_order(r->report->order, true);
    revision->order_claimed = r->file->order > 0;
    revision->tableau->order = r->file->order ? r->file->order : revision->order;
    revision->tableau->embedded_order =
        r->file->embedded_order ? r->file->embedded_order : revision->embedded_order;
    revision->warnings = copy_string(r->report->warnings);
    return revision;
}

rkpar_status rkpar_repair(rkpar_revision **revision, const rkpar_tableau *source,
                          const rkpar_repair_options *options, rkpar_error *error)
{
    AS_GUEST;
    const rkpar_repair_options given = options ? *options : (rkpar_repair_options){0};
    *revision = NULL;
    if (check_range("the order", given.order, 0, RKPAR_MAX_ORDER, error) ||
        check_range("the embedded order", given.embedded_order, 0, RKPAR_MAX_ORDER, error))
        return RKPAR_INVALID;
    if (!source->texts)
        return FAIL(error, RKPAR_INVALID,
                    "repair takes a file; a scheme is computed, and has no mistakes to mend");
    const int embedded = given.embedded_order ? given.embedded_order : source->embedded_order;
    if (embedded > 0 && !source->has[RKPAR_BHAT] && !source->has[RKPAR_BPHAT])
        return FAIL(error, RKPAR_FAILED,
                    "embedded order %d is claimed, but there is no bhat or bphat", embedded);

    repair r = {.file = source_copy(source), .effort = usual_effort / (given.quick ? 10 : 1)};
    r.file->order = given.order ? given.order : source->order;
    r.file->embedded_order = embedded;
    const rkpar_status status = run(&r, error);
    if (status == RKPAR_OK)
        *revision = conclude(&r, source);
    mendings_clear(&r.found);
    rkpar_verification_free(r.report);
    rkpar_tableau_free(r.file);
    return status;
}
