/* What to mend towards: the claims, or without them the orders that a few changes reach. */
#include "repair/repair.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "base/progress.h"
#include "number/expression.h"
#include "repair/exchanges.h"
#include "repair/mend.h"

enum {
    MOST_CHANGES = 6,
    MOST_HIDDEN = 3,      /* in a tableau that passes */
    ENTRIES_A_CHANGE = 3, /* more changes than this share make another method */
    LEAST_GAIN = 2,       /* in order: one more can be had from a free parameter */
    TELLING_STAGES = 4,   /* with fewer, rows can have their sums by chance */
    FAILURES_A_CHANGE = 4 /* that pin a value down; most conditions repeat others */
};

static const double harmless_level = -14;

typedef struct {
    rkpar_tableau *file;        /* with the mendings so far */
    rkpar_verification *report; /* of that, without claims */
    mendings found;
    const repair_request *request;
    char *explanation;
    int steps;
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

/* How long a search takes is not known beforehand, so each step does a share of what is left. */
static void count_step(void *context)
{
    repair *r = context;
    r->steps++;
    report_progress(r->request->progress, r->steps / (r->steps + 2.0 * MOST_CHANGES));
}

/* To keep what the tableau may have now. */
static mend_goal present_goal(repair *r)
{
    int entries = 0;
    for (int i = 0; i < entry_count(r->file->shape); i++)
        entries += is_given(r->file, place_of(r->file->shape, i).part);
    mend_goal goal = {.most_changes =
                          (int)fmin(MOST_CHANGES, fmax(1, (double)entries / ENTRIES_A_CHANGE)),
                      .effort = r->request->effort,
                      .step_done = count_step,
                      .context = r};
    memcpy(goal.order, r->report->order, sizeof goal.order);
    return goal;
}

static void aim_at(mend_goal *goal, const repair *r, unsigned parts, int order)
{
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (parts & 1U << part && r->file->has[part] && order > 0)
            goal->order[part] = order;
}

/* The row sums that must hold, or that hold but for at most `odd` rows. */
static unsigned likely_sums(const repair *r, int odd)
{
    const rkpar_kind kind = r->file->shape.kind;
    unsigned sets = kind == RKPAR_RK ? AP_SUMS : sums_that_hold(r->report);
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++)
        if (has_branches(kind, through) && !whole_of(r->report)->details.symplectic &&
            kind != RKPAR_SPLITTING && failing_rows(r->report, 1U << through) <= odd)
            sets |= 1U << through;
    return sets;
}

static bool are_all_slips(const mendings *list)
{
    bool all = list->count > 0;
    for (int i = 0; all && i < list->items[0].count; i++)
        all = list->items[0].edits[i].surprise == 0;
    return all;
}

/* Whether the values were merely solved for: there are several that nothing explains, and so few
 * conditions to put right that other entries might have served as well. */
static bool is_arbitrary(const mending *m)
{
    int unexplained = 0;
    for (int i = 0; i < m->count; i++)
        unexplained += m->edits[i].surprise >= UNEXPLAINED;
    return unexplained > 1 && m->failures < FAILURES_A_CHANGE * unexplained;
}

/* The row sums say most about a mistake, but a method need not have them. */
static mendings reach(const repair *r, mend_goal goal)
{
    mendings list = {0};
    const unsigned likely = likely_sums(r, (int)fmax(MOST_HIDDEN, r->file->stages - 2));
    goal.row_sums = likely;
    mend(&list, r->file, &goal);
    goal.row_sums = likely_sums(r, 0);
    goal.blocks = false;
    if (list.count > 0)
        goal.most_changes = (int)fmin(goal.most_changes, mendings_size(&list) - 1);
    if (goal.row_sums != likely && goal.most_changes > 0 && !are_all_slips(&list))
        mend(&list, r->file, &goal);
    return list;
}

static int lowest_of(const int *orders, unsigned parts)
{
    int lowest = RKPAR_MAX_ORDER;
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (parts & 1U << part && orders[part] >= 0 && orders[part] < lowest)
            lowest = orders[part];
    return lowest;
}

/* That nothing refutes. */
static int lowest_order(const rkpar_verification *report, unsigned parts)
{
    return lowest_of(possible_orders(report), parts);
}

/* The order that these weights are seen to have after a mending; 0 if it takes the error estimate
 * away. */
static int order_after(const repair *r, const mending *m, unsigned parts)
{
    rkpar_verification *report = mended_orders(r->file, m);
    int order = 0;
    if (report && report->estimates_y >= r->report->estimates_y &&
        report->estimates_yp >= r->report->estimates_yp)
        order = lowest_of(report->order, parts);
    rkpar_verification_free(report);
    return order;
}

/* Whether a mending that no claim asked for shows a mistake. */
static bool is_telling(const repair *r, const mending *m)
{
    bool mistake = false;
    for (int i = 0; i < m->count; i++)
        mistake |= !is_mere_rounding(entry_text(r->file, m->edits[i].index), m->edits[i].text);
    return mistake && !is_arbitrary(m);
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
        if (reached >= target && profit >= best_profit + (best.count > 0) &&
            is_telling(r, &list.items[0])) {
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

/* A long fraction that is off by less than doubles notice may be meant as an approximation, and is
 * no typo unless a slip explains it. A decimal's digits say that it is not. */
static bool is_convincing(const repair *r, const mending *m)
{
    const bool harmful = whole_of(r->report)->noise > harmless_level;
    bool convincing = true;
    for (const edit *change = m->edits; change < m->edits + m->count; change++) {
        const char *found = entry_text(r->file, change->index);
        const bool is_fraction = !found[strspn(found, "-0123456789/")];
        convincing &=
            change->surprise == 0 || expression_shape(found).digits > 0 || (is_fraction && harmful);
    }
    return convincing;
}

/* The search keeps only the orders that are sure, and with few digits those are low. */
static bool keeps_possible_orders(const repair *r, const mending *m)
{
    rkpar_verification *report = mended_orders(r->file, m);
    const bool kept = report && has_orders(report, possible_orders(r->report));
    rkpar_verification_free(report);
    return kept;
}

/* Mistakes that cost no order: in late digits, or in a row that hardly matters. */
static rkpar_status find_hidden(repair *r, rkpar_error *error)
{
    mendings list = {0};
    mend_goal goal = present_goal(r);
    goal.passing = true;
    goal.row_sums = likely_sums(r, r->file->stages >= TELLING_STAGES);
    goal.most_changes = (int)fmin(goal.most_changes, MOST_HIDDEN);
    goal.effort /= 4;
    mend(&list, r->file, &goal);
    if (goal.row_sums != likely_sums(r, 0) && !are_all_slips(&list)) {
        mendings_clear(&list);
        goal.row_sums = likely_sums(r, 0);
        mend(&list, r->file, &goal);
    }
    if (list.count > 0 && !(is_telling(r, list.items) && keeps_possible_orders(r, list.items) &&
                            (!r->request->convincing || is_convincing(r, list.items))))
        mendings_clear(&list);
    return adopt(r, &list, error);
}

enum { MAIN = 1U << RKPAR_B | 1U << RKPAR_BP, EMBEDDED = 1U << RKPAR_BHAT | 1U << RKPAR_BPHAT };

static rkpar_status missed_claim(const repair *r, int most_changes, rkpar_error *error)
{
    const bool embedded = lowest_order(r->report, MAIN) >= r->file->order &&
                          lowest_order(r->report, EMBEDDED) < r->file->embedded_order;
    return FAIL(error, RKPAR_FAILED,
                "no change of up to %d entries was found that gives %sorder %d%s; check the claim, "
                "and how the file was read",
                most_changes, embedded ? "embedded " : "",
                embedded ? r->file->embedded_order : r->file->order,
                has_required_sums(r->report) ? "" : " and the right sums");
}

static rkpar_status meet_claims(repair *r, rkpar_error *error)
{
    const int order = r->file->order;
    const int embedded = r->file->embedded_order;
    if (lowest_order(r->report, MAIN) >= order && lowest_order(r->report, EMBEDDED) >= embedded &&
        (order == 0 || has_required_sums(r->report)))
        return RKPAR_OK;
    int reached;
    char *exchange = exchange_drift_and_kick(&reached, r->file);
    if (exchange && reached >= order) {
        r->explanation = exchange;
        return FAIL(error, RKPAR_FAILED, "no entry is wrong, but %s", exchange);
    }
    free(exchange);
    mend_goal goal = present_goal(r);
    goal.blocks = true;
    aim_at(&goal, r, MAIN, order);
    aim_at(&goal, r, EMBEDDED, embedded);
    mendings list = reach(r, goal);
    if (list.count == 0)
        return missed_claim(r, goal.most_changes, error);
    if (!is_arbitrary(list.items))
        return adopt(r, &list, error);
    r->explanation = formatted(
        "changing %d entries would meet the claim, but no slip explains them and the conditions "
        "hardly pin them down: the result is probably not the method that was meant",
        mendings_size(&list));
    mendings_clear(&list);
    return FAIL(error, RKPAR_FAILED,
                "%s, so nothing was changed; compare the table with its source", r->explanation);
}

static bool misses_a_sum(const repair *r, rkpar_part part)
{
    return misses_its_sum(r->report, part) &&
           !(is_embedded(part) ? r->file->embedded_order : r->file->order);
}

static rkpar_status undo_exchange(repair *r, rkpar_error *error)
{
    bool failing = lowest_order(r->report, MAIN) < r->file->order ||
                   lowest_order(r->report, EMBEDDED) < r->file->embedded_order;
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        failing |= misses_a_sum(r, part);
    mendings list = {0};
    if (failing)
        r->explanation = exchange_weights(&list, r->file);
    return adopt(r, &list, error);
}

/* A wrong c in a first-order method, or a wrong last drift, costs no order of the trees. */
static rkpar_status restore_sums(repair *r, rkpar_error *error)
{
    if (!has_required_sums(r->report)) {
        mendings list = reach(r, present_goal(r));
        if (list.count == 0 || is_arbitrary(list.items)) {
            mendings_clear(&list);
            return FAIL(error, RKPAR_FAILED,
                        "%s, and no mending was found; give the order with --order",
                        r->file->shape.kind == RKPAR_RK ? "the rows of a do not sum to c"
                                                        : "the drifts do not sum to 1");
        }
        const rkpar_status status = adopt(r, &list, error);
        if (status != RKPAR_OK)
            return status;
    }
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (misses_a_sum(r, part))
            return FAIL(
                error, RKPAR_FAILED, "%s, and no mending was found; give the order with --%sorder",
                missed_sum_words(r->file->shape.kind, part), is_embedded(part) ? "embedded-" : "");
    return RKPAR_OK;
}

static rkpar_status run(repair *r, rkpar_error *error)
{
    const rkpar_kind kind = r->file->shape.kind;
    const int highest =
        (int)fmin((is_special(kind) ? 2 : 1) * r->file->stages, rkpar_max_order(kind));
    rkpar_status status = find_orders(&r->report, r->file, error);
    if (status == RKPAR_OK)
        status = undo_exchange(r, error);
    if (status == RKPAR_OK)
        status = meet_claims(r, error);
    if (status == RKPAR_OK && r->file->order == 0)
        status = climb(r, MAIN, highest, error);
    for (rkpar_part part = RKPAR_BHAT; status == RKPAR_OK && part <= RKPAR_BPHAT; part++)
        if (r->file->has[part] && r->file->embedded_order == 0)
            status = climb(r, 1U << part, lowest_order(r->report, MAIN) - 1, error);
    if (status == RKPAR_OK)
        status = restore_sums(r, error);
    return status == RKPAR_OK ? find_hidden(r, error) : status;
}

/* The result must pass, dense output and all. */
static rkpar_status conclude(rkpar_revision **result, const repair *r, const rkpar_tableau *source,
                             rkpar_error *error)
{
    rkpar_revision *revision = revision_new(source, &r->found);
    rkpar_tableau *mended = revision->tableau;
    revision->order = (int)fmax(pair_order(r->report->order, false), r->file->order);
    revision->embedded_order =
        (int)fmax(pair_order(r->report->order, true), r->file->embedded_order);
    revision->order_claimed = r->file->order > 0;
    mended->order = r->file->order ? r->file->order : revision->order;
    mended->embedded_order =
        r->file->embedded_order ? r->file->embedded_order : revision->embedded_order;
    rkpar_verification *report = NULL;
    rkpar_status status =
        r->request->convincing ? RKPAR_OK : verify_briefly(&report, mended, NULL, 0, error);
    if (status == RKPAR_FAILED && !whole_of(report)->details.undecided)
        set_message(error, "%s%s", report->failure,
                    has_dense(source->shape) ? "; repair does not mend dense output" : "");
    else if (status == RKPAR_FAILED && r->found.count > 0)
        set_message(error, "a mending was found, which rkpar verify lists, but %s",
                    report->failure);
    text warnings = {0};
    if (r->explanation)
        putf(&warnings, "%s\n", r->explanation);
    if (report && report->warnings)
        put(&warnings, report->warnings);
    revision->warnings = warnings.chars;
    rkpar_verification_free(report);
    if (status == RKPAR_OK)
        *result = revision;
    else
        rkpar_revision_free(revision);
    return status;
}

rkpar_status find_mending(rkpar_revision **revision, char **explanation, const rkpar_tableau *file,
                          const repair_request *request, rkpar_error *error)
{
    *revision = NULL;
    *explanation = NULL;
    if (request->embedded_order > 0 && !file->has[RKPAR_BHAT] && !file->has[RKPAR_BPHAT])
        return FAIL(error, RKPAR_FAILED,
                    "embedded order %d is claimed, but there is no bhat or bphat",
                    request->embedded_order);
    repair r = {.file = source_without_dense(file), .request = request};
    r.file->order = request->order;
    r.file->embedded_order = request->embedded_order;
    rkpar_status status = run(&r, error);
    if (status == RKPAR_OK)
        status = conclude(revision, &r, file, error);
    *explanation = r.explanation;
    mendings_clear(&r.found);
    rkpar_verification_free(r.report);
    rkpar_tableau_free(r.file);
    return status;
}

rkpar_status rkpar_repair_with(rkpar_revision **revision, const rkpar_tableau *source,
                               const rkpar_repair_options *options, const rkpar_progress *progress,
                               rkpar_error *error)
{
    AS_GUEST;
    const rkpar_repair_options given = options ? *options : (rkpar_repair_options){0};
    const repair_request request = {.order = given.order ? given.order : source->order,
                                    .embedded_order = given.embedded_order ? given.embedded_order
                                                                           : source->embedded_order,
                                    .effort = USUAL_EFFORT / (given.quick ? 10 : 1),
                                    .progress = progress};
    *revision = NULL;
    if (check_claims(source, request.order, request.embedded_order, error))
        return RKPAR_INVALID;
    if (is_computed(source))
        return FAIL(error, RKPAR_INVALID,
                    "repair takes a file; a scheme is computed, and has no mistakes to mend");
    char *explanation;
    const rkpar_status status = find_mending(revision, &explanation, source, &request, error);
    free(explanation);
    report_progress(progress, 1);
    return status;
}

rkpar_status rkpar_repair(rkpar_revision **revision, const rkpar_tableau *source,
                          const rkpar_repair_options *options, rkpar_error *error)
{
    return rkpar_repair_with(revision, source, options, NULL, error);
}
