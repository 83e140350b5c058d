/* The one rule for verdicts. Given how well the entries are known, a condition
 *
 *   fails           if it misses by more than their uncertainty can explain;
 *   holds           if it does not, and that uncertainty could not hide an error like the method's
 *                   own, which are those of the first order that fails;
 *   cannot be told  otherwise.
 *
 * Sizes are levels, their logarithms to base 10, and -inf for zero. */
#ifndef VERIFY_RULE_H
#define VERIFY_RULE_H

#include "number/ball.h"

/* The level of |x|, rounded up. */
double level_above(mpfr_srcptr x);

typedef enum { HOLDS, UNTOLD, FAILS } outcome;

typedef struct {
    int tree;  /* or the row, for a row sum */
    int power; /* for dense output, that of theta whose coefficient misses most */
    outcome verdict;
    bool is_bound;   /* the enclosure holds zero, and the value is its radius */
    double mantissa; /* the value is mantissa 2^exponent, since it may be below any double */
    long exponent;
    double miss;     /* the level of the value; -inf for a bound */
    double rounding; /* how far the last written digits can move it */
    double reach;    /* how far it moves, for each share of their size by which the entries do */
} finding;

typedef struct {
    int count;
    finding *items;
} findings;

/* `unit` is the level of the ball arithmetic's unit. */
finding finding_of(arith *k, num residual, double unit);

/* By what share of their size the entries must be off to explain the residual; -inf if their last
 * digits do. */
double inaccuracy_shown(const finding *found);

/* Tables are often less accurate than they look: computed in doubles, stored as floats, or
 * approximated by fractions. Such noise shows from the first sums on, whereas a method's own error
 * comes suddenly. From the worst inaccuracy that those sums show, this gives the share of its size
 * by which any entry may be off, on top of its last digit. */
double allowance_from(double shown);

/* Whether an inaccuracy can be noise at all. */
bool may_be_noise(double shown);

static inline bool fails(const finding *found, double allowance)
{
    return inaccuracy_shown(found) > allowance;
}

/* By more than a few units in the last digits would explain. */
bool fails_clearly(const finding *found);

/* How large the method's own errors must be, for a condition that does not fail to hold. */
double least_telling_error(const finding *found);

/* The same for any term: whether an uncertainty could hide one like the first that is not zero. */
bool may_hide(double uncertainty, double error);

/* How many digits the finding shows to hold; at most `cap`. */
int digits_held(const finding *found, int cap);

#endif
