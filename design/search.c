#include "design/search.h"

#include <math.h>
#include <stdatomic.h>
#include <time.h>

#include "base/parallel.h"
#include "design/attempt.h"
#include "design/confirm.h"
#include "solve/lanes.h"

enum { POOL = 12, TRIAL_DIGITS = 24, PAUSE_NANOSECONDS = 500000 };

static const double seconds_between_calls = 0.1;
static const double least_gain = 1e-5;

/* The share of starts that shake a point of the pool, without and with a tableau to start from. */
static const double shaken_share = 0.6, shaken_share_from = 0.8;

typedef struct {
    point pool[POOL]; /* the best few that differ, best first, for later starts to shake */
    point found[ROUND];
    bool finished[ROUND];
    int pooled;
    point *best;
    const point *from;
    const task *job;
    const rkpar_design_options *options;
    rkpar_design_details *details;
    atomic_bool stopped;
    atomic_int waiting, unfinished; /* starts of this round */
    double last_call;
} search;

typedef struct {
    search *s;
    int worker;
} visit;

static void call_back(search *s)
{
    if (s->options->go_on && !s->options->go_on(s->details, s->options->context))
        s->stopped = true;
}

static bool go_on(void *context)
{
    const visit *v = context;
    struct timespec time;
    if (v->worker == 0 && !v->s->stopped && clock_gettime(CLOCK_MONOTONIC, &time) == 0) {
        const double now = (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
        if (now > v->s->last_call + seconds_between_calls) {
            v->s->last_call = now;
            call_back(v->s);
        }
    }
    return !v->s->stopped;
}

static void choose_start(point *p, attempt *a, const search *s, int start)
{
    const request *asked = &s->job->asked;
    const bool from_pool =
        s->pooled > 0 && roll(&a->luck) < (s->from ? shaken_share_from : shaken_share);
    if (!from_pool && !s->from) {
        random_point(p, asked, &a->luck);
        return;
    }
    const double u = roll(&a->luck);
    *p = from_pool ? s->pool[(int)(u * u * s->pooled)] : *s->from;
    a->warm = start == 0;
    if (start > 0)
        shake_point(p, asked, &a->luck);
}

static void run_start(void *context, long index, int worker)
{
    search *s = context;
    visit here = {s, worker};
    const int start = s->details->starts + (int)index;
    attempt a = {s->job, dice_for(s->options->seed, (uint64_t)start), s->best->score, false, go_on,
                 &here};
    s->waiting--;
    if (go_on(&here)) {
        choose_start(&s->found[index], &a, s, start);
        run_attempt(&s->found[index], &a);
    }
    s->finished[index] = !s->stopped;
    s->unfinished--;
    /* Only the caller's thread may call back, so it stays while the last starts run. */
    while (worker == 0 && s->waiting == 0 && s->unfinished > 0 && go_on(&here))
        (void)nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
}

/* Points of nearly one score are taken to be one. */
static void add_to_pool(search *s, const point *p)
{
    const double alike = s->job->asked.aim == RKPAR_LONGEST_INTERVAL ? 0.003 : 0.05;
    int last = 0;
    while (last < s->pooled && fabs(s->pool[last].score - p->score) > alike * p->score)
        last++;
    if (last == s->pooled && s->pooled < POOL)
        s->pooled++;
    else if (s->pool[last -= last == POOL].score <= p->score)
        return;
    for (; last > 0 && s->pool[last - 1].score > p->score; last--)
        s->pool[last] = s->pool[last - 1];
    s->pool[last] = *p;
}

/* The lowest score among the first `count` of the round, or -1. */
static int leader(const search *s, int count)
{
    int best = -1;
    for (int i = 0; i < count; i++)
        if (s->found[i].score < (best < 0 ? HUGE_VAL : s->found[best].score))
            best = i;
    return best;
}

/* Makes a point of this round the best, if it can be confirmed. */
static bool crown(search *s, int index)
{
    rkpar_tableau *file = confirmed_tableau(s->details, &s->found[index], s->job, TRIAL_DIGITS);
    if (!file)
        return false;
    rkpar_tableau_free(file);
    *s->best = s->found[index];
    s->details->best_start = s->details->starts + index + 1;
    return true;
}

static void judge_round(search *s, int count)
{
    for (int i = leader(s, count); i >= 0; i = leader(s, count)) {
        point *p = &s->found[i];
        if (p->score >= s->best->score * (1 - least_gain) || crown(s, i))
            add_to_pool(s, p);
        p->score = HUGE_VAL;
    }
}

void run_search(point *best, rkpar_design_details *details, const task *job, const point *from,
                const rkpar_design_options *options)
{
    search *s = (search *)allocate_lanes(sizeof *s / sizeof(double));
    s->best = best;
    s->from = from;
    s->job = job;
    s->options = options;
    s->details = details;
    atomic_init(&s->stopped, false);
    best->score = HUGE_VAL;
    *details = (rkpar_design_details){.total = options->starts};
    call_back(s);
    while (!s->stopped && details->starts < details->total) {
        const int left = details->total - details->starts;
        const int count = left < ROUND ? left : ROUND;
        s->waiting = s->unfinished = count;
        parallel_for(count, parallel_workers(), run_start, s);
        int finished = 0;
        while (finished < count && s->finished[finished])
            finished++;
        judge_round(s, finished);
        details->starts += finished;
        call_back(s);
    }
    free(s);
}
