#include "repair/mend.h"

#include <stdlib.h>
#include <string.h>

#include "repair/blocks.h"
#include "repair/rows.h"
#include "solve/newton.h"
#include "verify/verify.h"

enum {
    LEAST_DIGITS = 70,
    MOST_DIGITS = 1000,
    SPARE_DIGITS = 10,
    MOST_TRIALS = 12, /* of one size, in MPFR */
    BLOCK_SHARE = 2,  /* of the effort for one size */
    FOLLOW_UPS = 2    /* entries to add to what the rows show, or for a much smaller mistake */
};

/* In levels. A guess explains the residuals if it lowers them this far, */
static const double clear_drop = 5;
/* or to the noise, with a margin since tables are often off by some units of their last digit. */
static const double noise_margin = 1;
/* A tableau that passes must gain this much, or its rounding errors would be called mistakes. */
static const double least_drop = 2.5;

/* Operations for the slopes by all entries. Higher orders are left to the final verification. */
static const double dearest_slopes = 5e8;

typedef struct {
    const rkpar_tableau *file;
    const mend_goal *goal;
    mendings *list;
    fit start;
} case_file;

static bool explains(const fit *f, const guess *g, bool passing)
{
    const double drop = -log10(g->misfit);
    return drop > clear_drop ||
           (f->level - drop < f->noise + noise_margin && (!passing || drop > least_drop));
}

static bool is_suspicious(const fit *f)
{
    return f->level > f->noise + noise_margin;
}

/* Settles the guess's entries in MPFR, and returns their magnification. */
static double follow(fit *f, const search *s, const guess *g)
{
    search_apply(s, f, g);
    for (int i = 0; i < g->count; i++)
        f->rounding[g->index[i]] = -HUGE_VAL;
    fit_assess(f);
    return settle(f, g->index, g->count);
}

/* A large mistake hides a much smaller one until it is mended. */
static void look_closer(fit *f, guess *g, double *magnification, double effort)
{
    for (bool found = true; found && is_suspicious(f);) {
        memset(g->shift, 0, sizeof g->shift);
        search *s = search_new(f, g, effort);
        const guess *next;
        (void)search_next(s, &next);
        found = false;
        for (int more = 1; more <= FOLLOW_UPS && !found && search_next(s, &next) > 0; more++)
            found = explains(f, next, true);
        if (found) {
            *g = *next;
            *magnification = follow(f, s, g);
        }
        search_free(s);
    }
}

/* Also sets the mending's orders. Embedded weights that became the main ones have gained nothing.
 */
static bool reaches_goal(const case_file *c, mending *m)
{
    rkpar_verification *report = mended_orders(c->file, m);
    const bool reached = report && has_orders(report, c->goal->order) && has_required_sums(report);
    for (rkpar_part part = RKPAR_B; reached && part <= RKPAR_BPHAT; part++)
        if (!is_embedded(part) || (is_for_y(part) ? report->estimates_y : report->estimates_yp))
            m->orders += report->order[part];
    rkpar_verification_free(report);
    return reached;
}

static void try_guess(const case_file *c, const search *s, guess g)
{
    fit f = fit_copy(&c->start);
    double magnification = follow(&f, s, &g);
    look_closer(&f, &g, &magnification, c->goal->effort / 20);
    const double uncertainty = fmax(f.level, f.noise) + magnification + noise_margin;
    mending m = {.level = f.level, .failures = fit_failures(&c->start)};
    for (int i = 0; i < g.count && isfinite(uncertainty); i++) {
        const edit change = propose(c->file, g.index[i], f.x[g.index[i]], uncertainty);
        if (change.text)
            mending_add(&m, change);
    }
    if (m.count > 0 && (!c->goal->passing || f.level < c->start.level - least_drop) &&
        reaches_goal(c, &m))
        mendings_offer(c->list, m, f.noise);
    else
        mending_clear(&m);
    fit_clear(&f);
}

/* Where a mending is known, others of its size are worth the time only if that is small. */
static int largest_useful(const mendings *list, int most)
{
    const int known = mendings_size(list);
    return (int)fmin(most, known == 0 ? most : known <= 3 ? known : known - 1);
}

static void search_from(const case_file *c, const guess *start, int most)
{
    /* Once there is a mending, a smaller one would be a coincidence. */
    search *s = search_new(&c->start, start, c->goal->effort / (c->list->count > 0 ? 4 : 1));
    /* A trial takes the slopes by all entries, which is dear in a large tableau. */
    const double affordable = c->goal->effort / equations_cost(c->start.system) / c->start.size;
    const int trials = (int)fmin(MOST_TRIALS, 1 + affordable * 4);
    for (int size = start->count; size <= largest_useful(c->list, most); size++) {
        const guess *guesses;
        const int count = search_next(s, &guesses);
        for (int i = 0; i < count && i < trials; i++)
            if (size > 0 && explains(&c->start, &guesses[i], c->goal->passing))
                try_guess(c, s, guesses[i]);
        if (c->goal->step_done)
            c->goal->step_done(c->goal->context);
    }
    search_free(s);
}

static void try_blocks(const case_file *c)
{
    guess *blocks;
    const int count = list_blocks(&blocks, c->start.system, 2);
    /* Some ten steps each, with a column for each entry. */
    double left = BLOCK_SHARE * c->goal->effort / equations_cost(c->start.system);
    for (int i = 0; i < count && left > 0 && c->list->count == 0; i++) {
        search *s = search_new(&c->start, &blocks[i], 0);
        const guess *fitted;
        (void)search_next(s, &fitted);
        if (explains(&c->start, fitted, false))
            try_guess(c, s, *fitted);
        search_free(s);
        left -= 10.0 * blocks[i].count;
    }
    free(blocks);
}

static equations affordable_equations(layout shape, const mend_goal *goal)
{
    for (int cap = rkpar_max_order(shape.kind);; cap--) {
        int orders[RKPAR_WEIGHT_VECTORS];
        for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
            orders[part] = goal->order[part] < cap ? goal->order[part] : cap;
        equations system = equations_new(shape, orders, goal->row_sums);
        if (cap <= 2 || equations_cost(&system) * entry_count(system.shape) <= dearest_slopes)
            return system;
        equations_clear(&system);
    }
}

void mend(mendings *list, const rkpar_tableau *file, const mend_goal *goal)
{
    const int digits =
        (int)fmin(fmax(precision_of(file).digits + SPARE_DIGITS, LEAST_DIGITS), MOST_DIGITS);
    equations system = affordable_equations(file->shape, goal);
    case_file c = {file, goal, list, fit_new(&system, file, digits)};
    /* A failure that these equations do not show is in an order that was too dear. */
    const bool must_show =
        !goal->passing && memcmp(system.order, goal->order, sizeof goal->order) == 0;
    if (isfinite(c.start.level) &&
        (is_suspicious(&c.start) || (must_show && c.start.level > -digits))) {
        const guess shown = guess_from_rows(&c.start);
        if (shown.count > 1)
            search_from(&c, &shown, shown.count + FOLLOW_UPS);
        search_from(&c, &(guess){0}, goal->most_changes);
        if (goal->blocks && list->count == 0) {
            fit_clear(&c.start);
            tie_last_stage(&system, file);
            c.start = fit_new(&system, file, digits);
            try_blocks(&c);
        }
    }
    fit_clear(&c.start);
    equations_clear(&system);
}
