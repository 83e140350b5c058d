/* Descartes' rule of signs on ever smaller intervals, then the interval Newton method. */
#include "number/isolate.h"

#include <stdlib.h>

#include "base/memory.h"

enum { MANY = 2, MAX_SPLITS = 100000 };

typedef struct {
    int length;
    mpfi_t *at;
    mpfi_t *work; /* at the precision for isolating */
} enclosed;

static mpfi_ptr push(interval_list *list, mpfr_prec_t precision)
{
    list->ranges = grow(list->ranges, list->count, sizeof(mpfi_t));
    mpfi_init2(list->ranges[list->count], precision);
    return list->ranges[list->count++];
}

void interval_list_clear(interval_list *list)
{
    for (int i = 0; i < list->count; i++)
        mpfi_clear(list->ranges[i]);
    free(list->ranges);
    *list = (interval_list){0};
}

static int known_sign(mpfi_srcptr x)
{
    if (mpfi_has_zero(x) || mpfi_nan_p(x))
        return 0;
    return mpfi_is_pos(x) ? 1 : -1;
}

static int value_at(mpfi_ptr value, const enclosed *p, mpfr_srcptr x)
{
    mpfi_set_ui(value, 0);
    for (int i = p->length - 1; i >= 0; i--) {
        mpfi_mul_fr(value, value, x);
        mpfi_add(value, value, p->at[i]);
    }
    return known_sign(value);
}

static int slope_on(mpfi_ptr slope, mpfi_ptr term, const enclosed *p, mpfi_srcptr range)
{
    mpfi_set_ui(slope, 0);
    for (int i = p->length - 1; i >= 1; i--) {
        mpfi_mul(slope, slope, range);
        mpfi_mul_si(term, p->at[i], i);
        mpfi_add(slope, slope, term);
    }
    return known_sign(slope);
}

/* Finds a point inside a positive range at which p has a known sign, and returns that sign or 0.
 * The points are off centre, because simple numbers are the likeliest to be roots. */
static int split(mpfr_ptr point, mpfi_ptr value, const enclosed *p, mpfi_srcptr range)
{
    static const double fractions[] = {0.5097231, 0.4183569, 0.6049187};
    const mpfr_exp_t low = mpfr_get_exp(&range->left);
    const mpfr_exp_t high = mpfr_get_exp(&range->right);
    for (int i = 0; i < COUNT(fractions); i++) {
        if (high - low > 4) {
            mpfr_set_d(point, fractions[i], MPFR_RNDN);
            mpfr_mul_2si(point, point, (low + high) / 2, MPFR_RNDN);
        } else {
            mpfr_sub(point, &range->right, &range->left, MPFR_RNDN);
            mpfr_mul_d(point, point, fractions[i], MPFR_RNDN);
            mpfr_add(point, point, &range->left, MPFR_RNDN);
        }
        const bool inside = mpfr_less_p(&range->left, point) && mpfr_less_p(point, &range->right);
        if (inside && value_at(value, p, point) != 0)
            return known_sign(value);
    }
    return 0;
}

/* 0 or 1 is the number of roots in the range; MANY says nothing. */
static int descartes(const enclosed *p, mpfi_srcptr range, mpfi_ptr term, mpfi_ptr width)
{
    mpfi_t *q = p->work;
    const int degree = p->length - 1;
    for (int i = 0; i <= degree; i++)
        mpfi_set(q[i], p->at[i]);
    /* q(t) = p(left + width t), which has the range's roots in (0, 1)... */
    for (int pass = 0; pass < degree; pass++)
        for (int i = degree - 1; i >= pass; i--) {
            mpfi_mul_fr(term, q[i + 1], &range->left);
            mpfi_add(q[i], q[i], term);
        }
    mpfi_set_fr(width, &range->right);
    mpfi_sub_fr(width, width, &range->left);
    mpfi_set_ui(term, 1);
    for (int i = 1; i <= degree; i++) {
        mpfi_mul(term, term, width);
        mpfi_mul(q[i], q[i], term);
    }
    /* ...and (1 + t)^degree q(1 / (1 + t)), reversed, which has them in (0, infinity). */
    for (int pass = 0; pass < degree; pass++)
        for (int i = 1; i <= degree - pass; i++)
            mpfi_add(q[i], q[i], q[i - 1]);
    int changes = 0;
    for (int i = 0; i <= degree && changes < MANY; i++)
        changes += known_sign(q[i]) == 0 ? MANY : i > 0 && known_sign(q[i]) != known_sign(q[i - 1]);
    return changes < MANY ? changes : MANY;
}

/* Fujiwara's bound: log2 of a number above every root, or with `lead` = 0, above their inverses. */
static mpfr_exp_t root_bound(const enclosed *p, int lead)
{
    MPFR_DECL_INIT(size, 8);
    mpfi_mig(size, p->at[lead]);
    const mpfr_exp_t leading = mpfr_get_exp(size) - 1;
    mpfr_exp_t bound = 0;
    for (int i = 0; i < p->length; i++) {
        mpfi_mag(size, p->at[i]);
        if (i != lead && mpfr_regular_p(size) &&
            (mpfr_get_exp(size) - leading) / abs(lead - i) > bound)
            bound = (mpfr_get_exp(size) - leading) / abs(lead - i);
    }
    return bound + 3;
}

static long accuracy(mpfi_srcptr range)
{
    MPFR_DECL_INIT(width, 8);
    mpfi_diam_rel(width, range);
    return mpfr_regular_p(width) ? -mpfr_get_exp(width) : MPFR_PREC_MAX;
}

/* Closing in on a multiple root ends only with the precision, which at a high degree takes seconds.
 */
static bool is_too_narrow(mpfi_srcptr range, const enclosed *p, mpfr_prec_t precision)
{
    return p->length > HIGH_DEGREE && accuracy(range) > 16 + precision / 32;
}

/* From the left to the right. */
static bool isolate(interval_list *roots, const enclosed *p, mpfr_prec_t precision, bool first_only)
{
    interval_list pending = {0};
    mpfi_t term;
    mpfi_t width;
    mpfr_t point;
    mpfi_init2(term, precision);
    mpfi_init2(width, precision);
    mpfr_init2(point, precision);
    mpfi_ptr everything = push(&pending, precision);
    mpfr_set_ui_2exp(&everything->left, 1, -root_bound(p, 0), MPFR_RNDN);
    mpfr_set_ui_2exp(&everything->right, 1, root_bound(p, p->length - 1), MPFR_RNDN);
    for (int splits = 0; pending.count > 0 && splits < MAX_SPLITS; splits++) {
        const int top = pending.count - 1;
        const int found = descartes(p, pending.ranges[top], term, width);
        if (found == 1)
            mpfi_set(push(roots, precision), pending.ranges[top]);
        if (found == 1 && first_only)
            interval_list_clear(&pending);
        if (found != MANY) {
            if (pending.count > 0)
                mpfi_clear(pending.ranges[--pending.count]);
            continue;
        }
        if (is_too_narrow(pending.ranges[top], p, precision) ||
            split(point, term, p, pending.ranges[top]) == 0)
            break;
        mpfi_ptr lower = push(&pending, precision);
        mpfi_interv_fr(lower, &pending.ranges[top]->left, point);
        mpfr_set(&pending.ranges[top]->left, point, MPFR_RNDN);
    }
    const bool complete = pending.count == 0;
    interval_list_clear(&pending);
    mpfi_clear(term);
    mpfi_clear(width);
    mpfr_clear(point);
    return complete;
}

/* Each turn bisects, and then takes a Newton step if p is monotone on what is left. */
static void narrow(mpfi_ptr root, const enclosed *p, mpfr_prec_t bits, mpfr_prec_t spare)
{
    mpfi_t value;
    mpfi_t slope;
    mpfi_t term;
    mpfr_t point;
    mpfi_init2(value, bits + spare);
    mpfi_init2(slope, MPFR_PREC_MIN);
    mpfi_init2(term, MPFR_PREC_MIN);
    mpfr_init2(point, MPFR_PREC_MIN);
    const int left_sign = value_at(value, p, &root->left);
    for (long known = 0; left_sign != 0 && known < bits + spare / 2; known = accuracy(root)) {
        const mpfr_prec_t enough = 2 * (known > 0 ? known : 0) + spare;
        const mpfr_prec_t precision = enough < bits + spare ? enough : bits + spare;
        if (precision > mpfi_get_prec(root))
            mpfi_round_prec(root, precision);
        mpfi_set_prec(value, mpfi_get_prec(root));
        mpfi_set_prec(slope, mpfi_get_prec(root));
        mpfi_set_prec(term, mpfi_get_prec(root));
        mpfr_set_prec(point, mpfi_get_prec(root));
        const int side = split(point, value, p, root);
        if (side == 0)
            break;
        mpfr_set(side == left_sign ? &root->left : &root->right, point, MPFR_RNDN);
        if (slope_on(slope, term, p, root) != 0) {
            mpfi_div(value, value, slope);
            mpfi_fr_sub(value, point, value);
            mpfi_intersect(root, root, value);
        }
    }
    mpfi_clear(value);
    mpfi_clear(slope);
    mpfi_clear(term);
    mpfr_clear(point);
}

bool enclose_positive_roots(interval_list *roots, arith *k, polynomial p, mpfr_prec_t bits,
                            mpfr_prec_t spare, bool first_only)
{
    if (p.length < 2)
        return true;
    interval_list coefficients = {0};
    interval_list work = {0};
    for (int i = 0; i < p.length; i++) {
        enclose(k, push(&coefficients, bits + spare), p.at[i]);
        push(&work, spare);
    }
    const enclosed q = {p.length, coefficients.ranges, work.ranges};
    const int first = roots->count;
    const bool complete = arith_ok(k) && isolate(roots, &q, spare, first_only);
    for (int i = first; complete && i < roots->count; i++)
        narrow(roots->ranges[i], &q, bits, spare);
    interval_list_clear(&coefficients);
    interval_list_clear(&work);
    return complete;
}
