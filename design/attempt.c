#include "design/attempt.h"

#include <math.h>

#include "base/memory.h"
#include "design/estimate.h"
#include "design/exact.h"

/* A start passes through these levels. At the first the conditions are hardly more than further
 * error terms, which smooths the landscape and leads to good valleys. By the last they hold to
 * nearly all digits. */
static const struct {
    double aim;
    int leniency;
} levels[] = {{1e-1, 4}, {1e-2, 4}, {1e-3, 4}, {1e-4, 4}, {1e-4, 3},
              {1e-4, 2}, {1e-5, 2}, {1e-5, 1}, {1e-6, 1}, {1e-7, 1}};

enum { FIRST_LEVELS = 3, ESTIMATE_LEVEL = 2, WARM_LEVEL = 5, LAST_LEVEL = COUNT(levels) - 1 };
enum { STEPS_A_LEVEL = 100, MOST_POLISHES = 6, TRUE_DIGITS = 20 };

/* The root of the merit at a true method, which rounding leaves. */
static const double solved = 1e-12;
/* How far a guessed estimate may miss its conditions, and still need no other method. */
static const double near_enough = 1e-6;
/* The aim's share of the merit is kept above this, so that rounding does not drown it. */
static const double faintest_aim = 1e-13;

/* Errors differ from valley to valley by powers of ten, and intervals by tenths. */
typedef struct {
    double stall;     /* as in a descent */
    double hopeless;  /* times the score to beat: a start is given up */
    double promising; /* times the score to beat: a start is polished */
    double price;     /* a higher embedded order is worth a score this many times worse */
} manner;

static const manner *manner_of(const request *asked)
{
    static const manner for_error = {0.02, 4, 1.3, 1.15};
    static const manner for_interval = {0.002, 1.3, 1.02, 1.002};
    return asked->aim == RKPAR_LONGEST_INTERVAL ? &for_interval : &for_error;
}

static bool guards_stability(const request *asked)
{
    return asked->min_beta > 0 || asked->aim == RKPAR_LONGEST_INTERVAL;
}

/* An abscissa that has run into 1 stays there. */
static void pin_abscissas(point *p, int stages)
{
    for (int i = 1; i < stages; i++)
        if (fabs(p->at.c[i] - 1) < 1e-4) {
            p->at.c[i] = 1;
            p->form.at_end[i] = true;
            p->form.beyond = p->form.beyond == i ? 0 : p->form.beyond;
        }
}

/* The merit at a level, over its weight, is nearly a lower bound for the score at later ones. False
 * once that passes `hopeless`. */
static bool follow_levels(point *p, attempt *a, int from, int to, double hopeless, double stall)
{
    const request *asked = &a->job->asked;
    double damping = levels[from].aim * (from < WARM_LEVEL ? 0.1 : 1e-4);
    double before = HUGE_VAL;
    for (int level = from; level <= to; level++) {
        const double weight = fmax(levels[level].aim, fmin(faintest_aim / p->aim, 1e-3));
        descent plan = {STEPS_A_LEVEL, 0, stall, damping, a->go_on, a->context};
        if (level > WARM_LEVEL)
            pin_abscissas(p, asked->stages);
        const emphasis weights = {weight, sqrt(weight), levels[level].leniency,
                                  guards_stability(asked)};
        const double merit = descend(p, a->job, weights, &plan);
        const double bound = merit / weight;
        if (!(bound < hopeless) || !a->go_on(a->context))
            return false;
        /* The aim is all that is left of the merit, so further levels would change nothing. */
        if (to == LAST_LEVEL && level >= WARM_LEVEL && plan.steps < STEPS_A_LEVEL &&
            (bound < 1.0005 * p->aim || merit < solved / 100))
            break;
        /* A merit that does not fall with the weight is that of conditions which cannot be met. */
        if (level > ESTIMATE_LEVEL && bound > 4 * before && bound > 3 * p->score)
            return false;
        before = bound;
        damping = fmax(fmin(plan.damping, weight * 1e-4), fmin(plan.damping / 100, weight));
    }
    return true;
}

/* Newton's method on the conditions and limits alone, first in doubles and then beyond. */
static bool land(point *p, const attempt *a)
{
    descent plan = {20, 1e-30, 0.5, 1e-10, a->go_on, a->context};
    const emphasis weights = {0, 1e-2, EVEN_NOISE, guards_stability(&a->job->asked)};
    if (!(descend(p, a->job, weights, &plan) < solved))
        return false;
    rkpar_tableau *refined = refined_tableau(p, a->job, TRUE_DIGITS);
    const bool is_method = refined != NULL;
    rkpar_tableau_free(refined);
    return is_method;
}

static bool finish(point *p, attempt *a, int from, double hopeless, double stall)
{
    return follow_levels(p, a, from, LAST_LEVEL, hopeless, stall) && land(p, a);
}

static int highest_estimate(const request *asked)
{
    return asked->order - (asked->order > 5 ? 2 : 1);
}

/* Of the highest order that costs the method little. One below half the method's order would steer
 * the steps so badly that the method is better left aside. */
static bool add_estimate(point *p, attempt *a, double stall)
{
    const request *asked = &a->job->asked;
    const double limit = p->score * manner_of(asked)->price;
    for (int order = highest_estimate(asked); order >= asked->order / 2; order--) {
        point guess = *p;
        const bool at_hand = guess_estimate(&guess, a->job, order, &a->luck) < near_enough;
        point moved = guess;
        if (finish(&moved, a, at_hand ? WARM_LEVEL : ESTIMATE_LEVEL, 3 * limit, stall) &&
            moved.score < limit) {
            *p = moved;
            return true;
        }
        if (at_hand && land(&guess, a) && guess.score < limit) {
            *p = guess;
            return true;
        }
    }
    return false;
}

/* Goes on along the valley for as long as that pays. */
static void polish(point *p, attempt *a, double stall)
{
    for (int pass = 0; pass < MOST_POLISHES; pass++) {
        point further = *p;
        if (!finish(&further, a, WARM_LEVEL, 2 * p->score, stall) || further.score >= p->score)
            return;
        const bool paid = further.score < (1 - 20 * stall) * p->score;
        *p = further;
        if (!paid)
            return;
    }
}

static bool reach_method(point *p, attempt *a)
{
    const request *asked = &a->job->asked;
    const manner *how = manner_of(asked);
    const double hopeless = how->hopeless * fmin(a->to_beat, 100);
    descent plan = {STEPS_A_LEVEL, 1e-20, 0.1, a->warm ? 1e-3 : 1, a->go_on, a->context};
    const int first = a->warm ? WARM_LEVEL : (int)(FIRST_LEVELS * roll(&a->luck));
    if (!(descend(p, a->job, (emphasis){0, 1, levels[first].leniency, false}, &plan) < 1))
        return false;
    /* The interval is an unknown, and grows to what was asked as the method allows. */
    const double modest = asked->aim == RKPAR_LONGEST_INTERVAL ? 0.5 * asked->stages * asked->stages
                                                               : asked->min_beta;
    if (p->at.length == 0)
        p->at.length = modest * (0.2 + 0.8 * roll(&a->luck));
    const int middle = first > ESTIMATE_LEVEL ? first : ESTIMATE_LEVEL;
    if (!follow_levels(p, a, first, middle - 1, hopeless, how->stall))
        return false;
    if (asked->embedded_order > 0)
        (void)guess_estimate(p, a->job, asked->embedded_order, &a->luck);
    if (!finish(p, a, middle, hopeless, how->stall))
        return false;
    if (p->score > a->to_beat * how->promising)
        return true;
    polish(p, a, how->stall / 20);
    return p->score >= a->to_beat || p->embedded_order > 0 || add_estimate(p, a, how->stall / 20);
}

/* Only as far as the conditions, the limits and the estimate demand. */
static bool stay_near(point *p, attempt *a)
{
    const request *asked = &a->job->asked;
    if (asked->embedded_order > 0)
        (void)guess_estimate(p, a->job, asked->embedded_order, &a->luck);
    if (!land(p, a))
        return false;
    for (int order = highest_estimate(asked); p->embedded_order == 0 && order >= asked->order / 2;
         order--) {
        point guess = *p;
        if (guess_estimate(&guess, a->job, order, &a->luck) < near_enough && land(&guess, a))
            *p = guess;
    }
    return p->embedded_order > 0 || add_estimate(p, a, manner_of(asked)->stall);
}

void run_attempt(point *p, attempt *a)
{
    point start = *p;
    if (!reach_method(p, a))
        p->score = HUGE_VAL;
    /* A descent from a true method can end at a false one, or at one that has no estimate. */
    if (a->warm && stay_near(&start, a) && start.score < p->score)
        *p = start;
}
