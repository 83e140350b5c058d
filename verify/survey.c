#include "verify/survey.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/decide.h"
#include "verify/conditions.h"

enum {
    LEAST_RESOLUTION = 60,
    SPARE_DIGITS = 5,
    COARSE_BITS = 64,
    SHARP_DIGITS = 45,
    DIGITS_AN_ORDER = 3 /* what residuals may grow by */
};

/* However few digits a table has, it must say more than this. */
static const double loosest_tolerance = 1e-2;
/* Rounding errors add up to their bound at worst; this far beyond it, digits are wrong. */
static const double rounding_margin = 100;

typedef struct {
    survey *result;
    arith *k;
    tableau t;
    /* The same tableau with each rounded entry widened by a unit of its last digit: what a
     * condition's enclosure grows to is how far rounding can move it. */
    tableau blurred;
    bool is_blurred;
    mpfi_t range;
} inspection;

static num last_digit_range(arith *k, int unit)
{
    mpfi_t range;
    mpfi_init2(range, COARSE_BITS);
    mpfi_interv_si(range, -1, 1);
    const num either_way = from_interval(k, range);
    mpfi_clear(range);
    const num size = power(k, integer(k, 10), abs(unit));
    return unit < 0 ? quo(k, either_way, size) : mul(k, either_way, size);
}

static tableau blurred_copy(arith *k, const tableau *t, const survey *result)
{
    tableau copy = *t;
    copy.entries = copy.c = nums(k, entry_count(t->shape));
    for (int i = 0; i < entry_count(t->shape); i++) {
        int unit;
        copy.entries[i] = is_rounded(result->source, result->written, i, &unit)
                              ? add(k, t->entries[i], last_digit_range(k, unit))
                              : t->entries[i];
    }
    return copy;
}

static finding judge(inspection *in, int index, num residual, num blurred)
{
    MPFR_DECL_INIT(size, COARSE_BITS);
    MPFR_DECL_INIT(rounding, COARSE_BITS);
    enclose(in->k, in->range, blurred);
    mpfi_diam_abs(rounding, in->range);
    mpfr_div_2ui(rounding, rounding, 1, MPFR_RNDU);

    enclose(in->k, in->range, residual);
    finding found = {.tree = index,
                     .is_bound = mpfi_has_zero(in->range) && !mpfi_is_zero(in->range)};
    if (found.is_bound)
        mpfi_mag(size, in->range);
    else
        mpfi_mid(size, in->range);
    found.mantissa = mpfr_get_d_2exp(&found.exponent, size, MPFR_RNDN);
    if (found.is_bound && found.exponent > -bits_for(in->result->resolution))
        arith_fail(in->k, ARITH_UNDECIDED, "a residual is lost in rounding");

    found.holds = found.is_bound || found.mantissa == 0;
    if (in->result->source->texts && !found.holds) {
        const double explained = fmin(mpfr_get_d(rounding, MPFR_RNDU), loosest_tolerance);
        found.holds = fabs(mpfr_get_d(size, MPFR_RNDN)) < fmax(FILE_TOLERANCE, explained);
        mpfr_mul_d(rounding, rounding, rounding_margin, MPFR_RNDU);
        found.beyond_rounding = in->is_blurred && mpfr_cmpabs(size, rounding) > 0;
    }
    return found;
}

static void record(findings *list, finding found)
{
    list->items = grow(list->items, list->count, sizeof found);
    list->items[list->count++] = found;
}

static void survey_row_sums(inspection *in)
{
    in->result->row_sums_hold = true;
    for (int i = 0; i < in->t.stages; i++) {
        const num blurred =
            in->is_blurred ? row_sum_residual(in->k, &in->blurred, THROUGH_A, i) : ZERO;
        const finding found = judge(in, i, row_sum_residual(in->k, &in->t, THROUGH_A, i), blurred);
        record(&in->result->row_sums, found);
        in->result->row_sums_hold &= found.holds;
    }
}

static void survey_tree(inspection *in, evaluator *sharp, evaluator *blurred, int index,
                        const bool *open)
{
    const arith_mark mark = arith_here(in->k);
    const bool implied = sharp->assumed && !in->result->all.trees[index].essential;
    num residuals[RKPAR_WEIGHT_VECTORS] = {0};
    num spreads[RKPAR_WEIGHT_VECTORS] = {0};
    if (!implied)
        tree_residuals(sharp, residuals, index, open);
    if (!implied && in->is_blurred)
        tree_residuals(blurred, spreads, index, open);
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (open[part])
            record(&in->result->conditions[part],
                   implied ? (finding){0} : judge(in, index, residuals[part], spreads[part]));
    arith_release(in->k, mark);
}

/* A method of many small stages has error terms below the tolerance. So an order beyond the claim
 * must also hold about as well as those before it, or as rounding allows. */
static int digits_expected(const survey *result, rkpar_part part, int order)
{
    const int claim = result->claims[is_embedded(part)];
    int digits = claim > 0 && order + is_for_y(part) > claim ? result->resolution : 0;
    for (int i = 0; digits > 0 && i < result->all.end[order - 1]; i++)
        digits = digits_held(&result->conditions[part].items[i], digits);
    for (int i = 0; result->row_sums_hold && i < result->row_sums.count; i++)
        digits = digits_held(&result->row_sums.items[i], digits);
    return digits - DIGITS_AN_ORDER;
}

/* Fills in the implied findings of one order. Returns whether all hold, and sets the error norm. */
static bool sum_up(survey *result, rkpar_part part, int order, bool essential_only)
{
    finding *found = result->conditions[part].items;
    const int expected = digits_expected(result, part, order);
    bool holds = true;
    result->error_norm[part] = 0;
    for (int index = result->all.end[order - 1]; index < result->all.end[order]; index++) {
        if (essential_only)
            found[index] = found[implying_twin(&result->all, index, A_SUMS)];
        found[index].tree = index;
        if (digits_held(&found[index], result->resolution) < expected &&
            (found[index].beyond_rounding || result->written.digits == 0))
            found[index].holds = false;
        holds &= found[index].holds;
        const double residual = scalbln(found[index].mantissa, found[index].exponent);
        result->error_norm[part] =
            hypot(result->error_norm[part], error_term(&result->all.trees[index], part, residual));
    }
    return holds;
}

/* Looks at the trees of one order, and closes the weights for which one fails. */
static void survey_order(inspection *in, evaluator *sharp, evaluator *blurred, int order,
                         bool *open)
{
    survey *result = in->result;
    for (int index = result->all.end[order - 1]; index < result->all.end[order]; index++)
        survey_tree(in, sharp, blurred, index, open);
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (open[part] && (!sum_up(result, part, order, sharp->assumed) ||
                           order + is_for_y(part) > RKPAR_MAX_ORDER)) {
            open[part] = false;
            result->order[part] = order + is_for_y(part) - 1;
        }
}

/* Whether the row sums hold so well that no verdict can rest on the trees that they imply, which
 * are most trees. */
static bool rows_are_sharp(const survey *result)
{
    bool sharp = true;
    for (int i = 0; i < result->row_sums.count; i++)
        sharp &= digits_held(&result->row_sums.items[i], SHARP_DIGITS) == SHARP_DIGITS;
    return sharp;
}

static void survey_conditions(inspection *in)
{
    survey *result = in->result;
    evaluator sharp = evaluator_new(in->k, &in->t, &result->all, rows_are_sharp(result));
    evaluator blurred = evaluator_new(in->k, &in->blurred, &result->all, rows_are_sharp(result));
    bool open[RKPAR_WEIGHT_VECTORS];
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        open[part] = in->t.has[part];
        result->order[part] = -1;
    }
    for (int order = 1; (open[0] || open[1] || open[2] || open[3]) && arith_ok(in->k); order++) {
        forest_grow(&result->all, order);
        evaluator_reach(&sharp, order);
        if (in->is_blurred)
            evaluator_reach(&blurred, order);
        survey_order(in, &sharp, &blurred, order, open);
    }
}

/* Whether x[i] = y[i] throughout, as nearly as conditions must hold. */
static bool agree(inspection *in, const num *x, const num *y, int count)
{
    bool same = true;
    for (int i = 0; i < count && same; i++)
        same = judge(in, i, sub(in->k, x[i], y[i]), ZERO).holds;
    return same;
}

/* Whether the embedded weights give each distinct abscissa what the main ones do. */
static bool is_same_quadrature(inspection *in, rkpar_part main, rkpar_part embedded)
{
    const tableau *t = &in->t;
    bool same = true;
    for (int i = 0; t->has[embedded] && i < t->stages && same; i++) {
        num sums[] = {ZERO, ZERO};
        for (int j = 0; j < t->stages; j++)
            if (agree(in, &t->c[i], &t->c[j], 1)) {
                sums[0] = add(in->k, sums[0], weights(t, main)[j]);
                sums[1] = add(in->k, sums[1], weights(t, embedded)[j]);
            }
        same = agree(in, &sums[0], &sums[1], 1);
    }
    return same;
}

static void survey_structure(inspection *in)
{
    const tableau *t = &in->t;
    const int last = t->stages - 1;
    const num *b = weights(t, RKPAR_B);
    const num ends[] = {t->c[0], t->c[last], b[last]};
    const num fsal_ends[] = {ZERO, integer(in->k, 1), ZERO};
    in->result->fsal = agree(in, ends, fsal_ends, COUNT(ends)) && agree(in, row(t, last), b, last);
    in->result->estimates_y =
        t->has[RKPAR_BHAT] && !agree(in, b, weights(t, RKPAR_BHAT), t->stages);
    in->result->estimates_yp =
        t->has[RKPAR_BPHAT] && !agree(in, weights(t, RKPAR_BP), weights(t, RKPAR_BPHAT), t->stages);
    in->result->estimate_is_blind = (in->result->estimates_y || in->result->estimates_yp) &&
                                    is_same_quadrature(in, RKPAR_B, RKPAR_BHAT) &&
                                    is_same_quadrature(in, RKPAR_BP, RKPAR_BPHAT);
}

static void clear_findings(survey *result)
{
    free(result->row_sums.items);
    result->row_sums = (findings){0};
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        free(result->conditions[part].items);
        result->conditions[part] = (findings){0};
    }
}

/* Entries that only the exact arithmetic could compute are surveyed as enclosures all the same. */
static tableau enclosed_copy(arith *to, arith *from, const tableau *t)
{
    tableau copy = *t;
    copy.entries = copy.c = nums(to, entry_count(t->shape));
    mpfi_t range;
    mpfi_init2(range, to->precision);
    for (int i = 0; i < entry_count(t->shape); i++) {
        enclose(from, range, t->entries[i]);
        copy.entries[i] = from_interval(to, range);
    }
    mpfi_clear(range);
    return copy;
}

static void inspect(arith *k, survey *result, tableau t)
{
    inspection in = {.result = result, .k = k, .t = t, .is_blurred = result->written.digits > 0};
    mpfi_init2(in.range, k->precision);
    in.blurred = in.is_blurred ? blurred_copy(k, &t, result) : t;
    survey_row_sums(&in);
    survey_structure(&in);
    survey_conditions(&in);
    mpfi_clear(in.range);
}

static void survey_job(arith *k, void *context)
{
    survey *result = context;
    clear_findings(result);
    const tableau t = source_value(k, result->source);
    if (!arith_ok(k))
        return;
    if (k->kind != ARITH_EXACT) {
        inspect(k, result, t);
        return;
    }
    arith *intervals = arith_interval(2 * bits_for(result->resolution));
    inspect(intervals, result, enclosed_copy(intervals, k, &t));
    if (!arith_ok(intervals))
        arith_fail(k, ARITH_TOO_LARGE, "%s", intervals->cause);
    arith_free(intervals);
}

rkpar_status survey_run(survey *result, const rkpar_tableau *source, const int *claims, int digits,
                        rkpar_error *error)
{
    *result = (survey){
        .source = source, .claims = {claims[0], claims[1]}, .written = precision_of(source)};
    digits = digits > result->written.digits ? digits : result->written.digits;
    result->resolution =
        digits + SPARE_DIGITS > LEAST_RESOLUTION ? digits + SPARE_DIGITS : LEAST_RESOLUTION;
    return decide(survey_job, result, bits_for(result->resolution), error);
}

void survey_clear(survey *result)
{
    clear_findings(result);
    forest_clear(&result->all);
}

int digits_held(const finding *found, int cap)
{
    if (found->is_bound || found->mantissa == 0)
        return cap;
    const double digits = -log10(fabs(found->mantissa)) - (double)found->exponent * log10(2);
    return (int)fmax(0, fmin(cap, digits));
}
