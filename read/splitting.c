/* Two vectors that each sum to 1, and take turns as drifts and kicks. */
#include <stdlib.h>

#include "read/draft.h"

/* A vector from its first entry on. */
typedef struct {
    const vector *v;
    int first, count;
    double sum;
} run;

static run run_of(const vector *v)
{
    run r = {v};
    while (r.first < v->length - 1 && !v->cells[r.first])
        r.first++;
    r.count = v->length - r.first;
    r.sum = sum_of(v);
    return r;
}

static bool sums_to_one(run r)
{
    return fabs(r.sum - 1) < NEARLY;
}

static bool can_lead(run leader, run other)
{
    return leader.count == other.count || leader.count == other.count + 1;
}

/* The entry, with the error of the sum put down to entry `wrong`, or to it and its mirror image. */
static double mended(run r, int i, int wrong)
{
    const double x = i < r.count ? r.v->values[r.first + i] : 0;
    if (wrong < r.count)
        return x - (i == wrong ? r.sum - 1 : 0);
    int last = r.count - 1;
    last += (r.v->values[r.first] == 0) - (r.v->values[r.first + last] == 0);
    return x - ((i == wrong - r.count) + (i == last - (wrong - r.count))) * (r.sum - 1) / 2;
}

/* The order of the kicks as a rule of quadrature, with one mistake allowed for. */
static int order_as(run drifts, run kicks, bool kick_first)
{
    const double allowed = 100 * fmax(resolution_of(drifts.v), resolution_of(kicks.v));
    const bool in_kicks = fabs(kicks.sum - 1) > fabs(drifts.sum - 1);
    const run suspect = in_kicks ? kicks : drifts;
    const int tries = fabs(suspect.sum - 1) > allowed / 100 ? 2 * suspect.count : 1;
    int best = 0;
    for (int wrong = 0; wrong < tries; wrong++) {
        double moments[RKPAR_MAX_ORDER] = {0};
        double c = 0;
        for (int i = 0; i < kicks.count; i++) {
            if (i >= kick_first)
                c += mended(drifts, i - kick_first, in_kicks ? -1 : wrong);
            double term = mended(kicks, i, in_kicks ? wrong : -1);
            for (int m = 0; m < RKPAR_MAX_ORDER; m++) {
                moments[m] += term;
                term *= c;
            }
        }
        int order = 0;
        while (order < RKPAR_MAX_ORDER &&
               fabs(moments[order] - 1.0 / (order + 1)) < fmin(allowed, NEARLY))
            order++;
        best = order > best ? order : best;
    }
    return best;
}

/* RKPAR_DRIFT or RKPAR_KICK if the user or the name says so, or else ROLE_OPEN. */
static int stated_role(const vector *v)
{
    if (v->role != ROLE_OPEN)
        return v->role;
    return contains_any(v->name, "drift")  ? RKPAR_DRIFT
           : contains_any(v->name, "kick") ? RKPAR_KICK
                                           : ROLE_OPEN;
}

/* Whether the two are named as drifts and kicks often are. */
static bool is_customary(store *memory, const vector *drifts, const vector *kicks)
{
    static const char *const customs[][2] = {
        {"a", "b"}, {"c", "d"}, {"alpha", "beta"}, {"ahat", "a"}, {"q x pos", "p v vel"}};
    const char *words[] = {role_word(memory, drifts->name, kicks->name),
                           role_word(memory, kicks->name, drifts->name)};
    for (size_t i = 0; i < sizeof customs / sizeof *customs; i++)
        if (is_among(words[0], customs[i][0]) && is_among(words[1], customs[i][1]))
            return true;
    return false;
}

static double step_at(run leader, run other, int k)
{
    const run *r = k % 2 ? &other : &leader;
    return r->v->values[r->first + k / 2];
}

/* Whether the steps read the same backwards, but for zeros at the ends. */
static bool is_symmetric(run leader, run other)
{
    int from = 0;
    int to = leader.count + other.count - 1;
    while (from < to && step_at(leader, other, from) == 0)
        from++;
    while (from < to && step_at(leader, other, to) == 0)
        to--;
    while (from < to && fabs(step_at(leader, other, from) - step_at(leader, other, to)) < 1e-12) {
        from++;
        to--;
    }
    return from == to;
}

typedef struct {
    int drifts; /* which of the two */
    bool kick_first;
    int order;
    bool is_tied; /* with the other choice of drifts */
    bool is_symmetric;
} turns;

static turns best_turns(store *memory, const vector *first, const vector *second, int drift_first)
{
    const run runs[] = {run_of(first), run_of(second)};
    const int usual = stated_role(second) == RKPAR_DRIFT ||
                      (stated_role(first) != RKPAR_DRIFT && is_customary(memory, second, first));
    const bool stated = stated_role(first) != ROLE_OPEN && stated_role(second) != ROLE_OPEN;
    turns best = {usual, false, -1, false};
    for (int way = 0; way < (stated ? 2 : 4); way++) {
        turns t = {way < 2 ? usual : !usual};
        /* What stands first in the file comes first, if nothing else tells. */
        t.kick_first = (way % 2 == 0) == (t.drifts == 1);
        const run drifts = runs[t.drifts];
        const run kicks = runs[!t.drifts];
        if (!(t.kick_first ? can_lead(kicks, drifts) : can_lead(drifts, kicks)) ||
            (drift_first >= 0 && drift_first == t.kick_first))
            continue;
        t.order = order_as(drifts, kicks, t.kick_first);
        best.is_tied |= t.order == best.order && t.drifts != best.drifts;
        /* A mistake in a composition spoils both sums and every order, but not the symmetry. */
        t.is_symmetric = t.kick_first ? is_symmetric(kicks, drifts) : is_symmetric(drifts, kicks);
        const bool is_better =
            best.order >= 0 && t.order < 2 && best.order < 2 && t.is_symmetric != best.is_symmetric
                ? t.is_symmetric
                : t.order > best.order;
        best = is_better ? t : best;
    }
    return best;
}

bool is_splitting(store *memory, const vector *first, const vector *second)
{
    const int roles[] = {stated_role(first), stated_role(second)};
    const run runs[] = {run_of(first), run_of(second)};
    if (roles[0] != ROLE_OPEN || roles[1] != ROLE_OPEN)
        return roles[0] + roles[1] == RKPAR_DRIFT + RKPAR_KICK &&
               (roles[0] == RKPAR_DRIFT || roles[0] == RKPAR_KICK);
    const int sums = sums_to_one(runs[0]) + sums_to_one(runs[1]);
    if (sums == 0 || runs[0].count + runs[1].count < 3 || abs(runs[0].count - runs[1].count) > 1)
        return false;
    if (is_customary(memory, first, second) || is_customary(memory, second, first))
        return sums == 2 || runs[0].count + runs[1].count > 4 ||
               best_turns(memory, first, second, -1).order >= 2;
    return runs[0].count + runs[1].count > (sums == 2 ? 4 : 6) &&
           best_turns(memory, first, second, -1).order >= 4 - sums;
}

static void put_turns(draft *d, run drifts, run kicks, bool keeps_zeros)
{
    run *order[] = {d->shape.kick_first ? &kicks : &drifts, d->shape.kick_first ? &drifts : &kicks};
    int from = 0;
    int to = drifts.count + kicks.count;
    /* A zero at either end only fills a list. */
    while (!keeps_zeros && to - from > 2 &&
           order[from % 2]->v->values[order[from % 2]->first + from / 2] == 0)
        from++;
    while (!keeps_zeros && to - from > 2 &&
           order[(to - 1) % 2]->v->values[order[(to - 1) % 2]->first + (to - 1) / 2] == 0)
        to--;
    d->shape.kick_first ^= from % 2;
    for (int k = 0; k < drifts.count + kicks.count; k++) {
        const run *r = order[k % 2];
        const slot *entry = r->v->cells[r->first + k / 2];
        const bool is_kept = k >= from && k < to;
        const int row = !is_kept ? 0 : r == &kicks ? d->shape.stages++ : d->shape.drifts++;
        if (entry && (is_kept || entry->number->kind != VALUE_NUMBER))
            put_cell(d, (place){r == &kicks ? RKPAR_KICK : RKPAR_DRIFT, row, 0}, r->v->of, entry);
    }
}

void read_splitting(method *out, listing *list, vector *const pair[2], const group *g,
                    naming *given, claims claimed, int drift_first)
{
    *out = (method){.anchor = pair[0]->of};
    const turns best = best_turns(list->memory, pair[0], pair[1], drift_first);
    draft d = {list, {RKPAR_SPLITTING, .kick_first = best.kick_first}};
    for (int i = 0; i < 2; i++) {
        pair[i]->is_used = true;
        use_array(&d, pair[i]->of, pair[i]->name, i == best.drifts ? RKPAR_DRIFT : RKPAR_KICK);
        if (pair[i]->of->unfollowed && !sums_to_one(run_of(pair[i])))
            object(&d,
                   "line %d: %s is computed or changed here in a way that cannot be followed "
                   "without running the code; write its entries out",
                   pair[i]->of->unfollowed, excerpt_of(pair[i]->name).chars);
    }
    const run drifts = run_of(pair[best.drifts]);
    const run kicks = run_of(pair[!best.drifts]);
    const bool stated = stated_role(pair[0]) != ROLE_OPEN;
    if (best.order < 0)
        object(&d, "line %d: %d drifts and %d kicks cannot take turns",
               line_at(list->file, d.extent.from), drifts.count, kicks.count);
    else
        put_turns(&d, drifts, kicks, stated);
    putf(&d.roles, ", with a %s first", d.shape.kick_first ? "kick" : "drift");
    if (!stated && !best.is_tied)
        remark(&d,
               "the drifts and kicks are told apart by the order; --names %s=kick,%s=drift "
               "exchanges them",
               excerpt_of(drifts.v->name).chars, excerpt_of(kicks.v->name).chars);
    add_dense(&d, g, given);
    finish_draft(out, &d, claimed);
}
