#include "verify/doubt.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/decide.h"
#include "number/roots.h"
#include "number/round.h"
#include "verify/rule.h"

enum { SPARE_DIGITS = 8, FEWEST_DIGITS = 2, COARSE_BITS = 64, HAIRS = 1 << 20 };

/* Which coefficients a polynomial takes from their intervals. For x > 0, the upper ends give the
 * largest value that it can have. */
typedef enum { AS_WRITTEN, UPPER, LOWER, VARIANTS } variant;

static num end_of(arith *k, num x, variant side)
{
    mpfi_t range;
    mpfi_init2(range, k->precision);
    enclose(k, range, x);
    if (side == AS_WRITTEN && mpfi_has_zero(range))
        mpfi_set_ui(range, 0);
    else
        mpfr_set(side == UPPER ? &range->left : &range->right,
                 side == UPPER ? &range->right : &range->left, MPFR_RNDN);
    const num point = from_interval(k, range);
    mpfi_clear(range);
    return point;
}

/* Short entries can give a multiple root exactly, which no precision separates. A hair of their
 * uncertainty does, and changes no digit that is shown. */
static num nudged(arith *k, num sharp, num blurred)
{
    const num point = end_of(k, sharp, AS_WRITTEN);
    const num room = sub(k, end_of(k, blurred, UPPER), point);
    return is_plain_zero(k, point)
               ? point
               : end_of(k, add(k, point, mul(k, room, ratio(k, 1, HAIRS))), UPPER);
}

/* Leaves out the first terms while they may vanish; true if one of those was not plainly zero. */
static bool make_variants(arith *k, polynomial (*out)[MAX_JOINT_POLYNOMIALS], int i,
                          polynomial sharp, polynomial blurred, knowledge known)
{
    bool lost = false;
    int first = 0;
    for (; first < blurred.length && may_vanish(k, blurred.at[first], known); first++)
        lost |= !is_plain_zero(k, blurred.at[first]);
    for (variant side = AS_WRITTEN; side < VARIANTS; side++) {
        out[side][i] = polynomial_new(k, blurred.length);
        for (int n = first; n < blurred.length; n++)
            out[side][i].at[n] = side == AS_WRITTEN ? nudged(k, sharp.at[n], blurred.at[n])
                                                    : end_of(k, blurred.at[n], side);
    }
    return lost;
}

static void read_end(mpfr_ptr out, const char *end)
{
    mpfr_strtofr(out, end, NULL, 10, MPFR_RNDN); /* which always takes a point */
}

/* The level of the distance between two ends. */
static double distance(mpfr_ptr scratch, mpfr_srcptr x, const char *other)
{
    read_end(scratch, other);
    if (mpfr_equal_p(scratch, x))
        return -HUGE_VAL;
    mpfr_sub(scratch, scratch, x, MPFR_RNDN);
    return level_above(scratch);
}

/* The end with as many digits as it shares with its counterparts, so that it is within a unit of
 * the last one wherever it lies between them; NULL if those are too few. The first end's
 * counterparts are the first ones, and any other's are the nearest. */
static char *supported_end(const stretches *found, int index, int digits, mpfr_prec_t bits)
{
    mpfr_t x;
    mpfr_t scratch;
    mpfr_inits2(bits, x, scratch, (mpfr_ptr)NULL);
    read_end(x, found[AS_WRITTEN].ends[index]);
    double radius = -HUGE_VAL;
    for (variant side = UPPER; side < VARIANTS; side++) {
        double nearest = HUGE_VAL;
        for (int i = index % 2; i < (index == 0 ? 1 : found[side].count); i += 2)
            nearest = fmin(nearest, distance(scratch, x, found[side].ends[i]));
        radius = fmax(radius, nearest);
    }
    const double supported = isinf(radius) && radius < 0
                                 ? digits
                                 : floor(distance(scratch, x, "0")) + 1 - ceil(radius + log10(2));
    char *end = supported >= fmin(FEWEST_DIGITS, digits)
                    ? decimal_of_mpfr(x, (int)fmin(supported, digits), STYLE_PLAIN, MPFR_RNDN)
                    : NULL;
    mpfr_clears(x, scratch, (mpfr_ptr)NULL);
    return end;
}

static char *roughly(const char *end, mpfr_rnd_t rounding)
{
    MPFR_DECL_INIT(x, COARSE_BITS);
    read_end(x, end);
    return decimal_of_mpfr(x, FEWEST_DIGITS, STYLE_PLAIN, rounding);
}

/* Later stretches are kept only if both their ends can be told. */
static void add_later_stretches(stretches *out, const stretches *found, int digits,
                                mpfr_prec_t bits)
{
    for (int i = 1; i < found[AS_WRITTEN].count; i += 2) {
        char *from = supported_end(found, i, digits, bits);
        char *to = supported_end(found, i + 1, digits, bits);
        if (from && to) {
            out->ends[out->count++] = from;
            out->ends[out->count++] = to;
        } else {
            free(from);
            free(to);
        }
    }
}

uncertain_stretches find_uncertain_stretches(arith *k, const polynomial *sharp,
                                             const polynomial *blurred, int count,
                                             root_request wanted, knowledge known)
{
    uncertain_stretches out = {0};
    polynomial variants[VARIANTS][MAX_JOINT_POLYNOMIALS];
    for (int i = 0; i < count; i++)
        out.lost_term |= make_variants(k, variants, i, sharp[i], blurred[i], known);
    const int digits = wanted.digits < known.digits + 1 ? wanted.digits : known.digits + 1;
    wanted.digits = digits + SPARE_DIGITS;
    stretches found[VARIANTS];
    for (variant side = AS_WRITTEN; side < VARIANTS; side++)
        found[side] = find_stretches(k, variants[side], count, wanted);
    const mpfr_prec_t bits = bits_for(digits + 2L * SPARE_DIGITS);
    out.found = (stretches){1, allocate(found[AS_WRITTEN].count, sizeof(char *)),
                            found[AS_WRITTEN].ended_by};
    *out.found.ends = supported_end(found, 0, digits, bits);
    if (!*out.found.ends)
        out.farthest = roughly(*found[LOWER].ends, MPFR_RNDU);
    if (out.farthest || out.lost_term) {
        replace_string(out.found.ends, roughly(*found[UPPER].ends, MPFR_RNDZ));
        out.found.ended_by = found[UPPER].ended_by;
    } else {
        add_later_stretches(&out.found, found, digits, bits);
    }
    for (variant side = AS_WRITTEN; side < VARIANTS; side++)
        stretches_clear(&found[side]);
    return out;
}
