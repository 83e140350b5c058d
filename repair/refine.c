/* From a few digits to many: which entries may move, and what is written for them. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "base/progress.h"
#include "number/expression.h"
#include "number/round.h"
#include "repair/mendings.h"
#include "repair/verdict.h"
#include "solve/newton.h"
#include "solve/structure.h"

enum {
    SPARE_DIGITS = 20,
    SHORTER_BY = 4, /* digits: a value this much shorter than the rest is so on purpose */
    MOST_SLOPES = 10000000
};

/* What an attempt holds fixed, besides zeros. */
typedef struct {
    bool fractions; /* however long; and a decimal that is a simple fraction becomes one */
    bool short_values;
    bool structure;
} restraint;

/* Each is tried when the one before leaves no solution. */
static const restraint restraints[] = {
    {true, true, true}, {false, true, true}, {false, true, false}, {false, false, true}};

typedef struct {
    const rkpar_tableau *file;
    const rkpar_verification *report;
    int digits;
    const rkpar_progress *progress;
    int order[RKPAR_WEIGHT_VECTORS]; /* those that it has, or claims and may have */
    int known;                       /* the digits that the entries are good for */
    int best;                        /* the most that an attempt reached */
} refinement;

static int digit_count(const char *expression)
{
    int count = 0;
    for (; *expression; expression++)
        count += is_digit(*expression);
    return count;
}

static bool stays(const refinement *r, restraint held, int index)
{
    if (!is_given(r->file, place_of(r->file->shape, index).part))
        return true;
    const char *entry = entry_text(r->file, index);
    const int needed = expression_shape(entry).needed;
    if (needed == 0 && (held.fractions || expressions_equal(entry, "0")))
        return true;
    const int length = needed > 0 ? needed : digit_count(entry);
    return length <= 1 || (held.short_values && length <= fmax(2, r->known - SHORTER_BY));
}

/* Lists the entries that may move, and returns how many there are. */
static int choose_movable(int *movable, mending *m, const refinement *r, restraint held, fit *f)
{
    int count = 0;
    for (int i = 0; i < f->size; i++) {
        if (stays(r, held, i))
            continue;
        const double level = log10(fabs(mpfr_get_d(f->x[i], MPFR_RNDN))) + 1 - r->known;
        char *fraction = held.fractions ? simple_fraction(f->x[i], level) : NULL;
        if (fraction) {
            arith *k = arith_exact();
            round_binary(k, f->x[i], expression_value(k, fraction));
            arith_free(k);
            mending_add(m, (edit){i, fraction});
        } else {
            movable[count++] = i;
        }
    }
    return count;
}

/* The digits to write, so that their rounding leaves the conditions enough. */
static int digits_to_write(const refinement *r, const fit *f)
{
    double sensitivity = 1;
    for (int i = 0; i < f->system->count; i++)
        sensitivity = fmax(sensitivity, 1 / f->weight[i]);
    return r->digits + 2 + (int)fmin(ceil(log10(sensitivity)), SPARE_DIGITS / 2.0);
}

static void write_entries(mending *m, const refinement *r, const fit *f, const int *movable,
                          int count)
{
    const int digits = digits_to_write(r, f);
    for (int i = 0; i < count; i++) {
        mpfr_srcptr x = f->x[movable[i]];
        /* Such an entry was rounding noise in place of a zero. */
        const bool vanished = mpfr_zero_p(x) || (double)mpfr_get_exp(x) * log10(2) < -digits - 2;
        mending_add(m, (edit){movable[i],
                              vanished ? copy_string("0")
                                       : decimal_of_mpfr(x, digits, STYLE_SCIENTIFIC, MPFR_RNDN)});
    }
}

/* To how many digits the tableau has all the orders that the file has. */
static int digits_reached(const refinement *r, const rkpar_tableau *refined)
{
    rkpar_verification *report;
    const bool sound = verify_briefly(&report, refined, NULL, r->digits, NULL) == RKPAR_OK &&
                       has_orders(report, r->order);
    const int digits = sound ? report->digits : 0;
    rkpar_verification_free(report);
    return digits;
}

static equations equations_for(const refinement *r)
{
    return equations_new(r->file->shape, r->order, sums_that_hold(r->report));
}

static void attempt(mending *m, refinement *r, restraint held)
{
    const int digits = (r->digits > r->known ? r->digits : r->known) + SPARE_DIGITS;
    equations system = equations_for(r);
    fit f = fit_new(&system, r->file, digits);
    if (held.structure) {
        double *x = fit_doubles(&f);
        const double tolerance = fmax(pow(10, f.level + 1.5), 1e-14);
        fit_clear(&f);
        add_structure(&system, r->file, x, tolerance);
        f = fit_new(&system, r->file, digits);
        free(x);
    }
    int *movable = allocate(f.size, sizeof *movable);
    const int count = choose_movable(movable, m, r, held, &f);
    f.progress = r->progress;
    (void)settle(&f, movable, count);
    write_entries(m, r, &f, movable, count);
    rkpar_tableau *refined = mended_copy(r->file, m);
    r->best = (int)fmax(r->best, digits_reached(r, refined));
    rkpar_tableau_free(refined);
    free(movable);
    fit_clear(&f);
    equations_clear(&system);
}

static rkpar_status check_size(const refinement *r, rkpar_error *error)
{
    equations system = equations_for(r);
    const long slopes = (long)system.count * entry_count(system.shape);
    equations_clear(&system);
    if (slopes <= MOST_SLOPES)
        return RKPAR_OK;
    return FAIL(error, RKPAR_LIMIT, "conditions times entries come to %ld; refine's limit is %d",
                slopes, MOST_SLOPES);
}

static rkpar_status run(mendings *found, refinement *r, rkpar_error *error)
{
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        r->order[part] =
            r->file->has[part] ? (int)fmax(r->report->order[part], claim_for(r->report, part)) : -1;
    if (r->report->digits >= r->digits && r->report->passed)
        return RKPAR_OK;
    if (check_size(r, error))
        return RKPAR_LIMIT;
    const int written = r->report->written_digits;
    r->known =
        written > 0 && written < r->report->digits + SHORTER_BY ? written : r->report->digits;
    r->best = r->report->passed ? r->report->digits : 0;
    for (int i = 0; i < COUNT(restraints) && r->best < r->digits; i++) {
        mendings_clear(found);
        found->count = 1;
        attempt(&found->items[0], r, restraints[i]);
    }
    if (r->best >= r->digits)
        return RKPAR_OK;
    return FAIL(error, RKPAR_FAILED,
                "the conditions reach %d digits, not %d: no exact method was found near this one; "
                "rkpar repair looks for a wrong digit",
                r->best, r->digits);
}

rkpar_status rkpar_refine_with(rkpar_revision **revision, const rkpar_tableau *source, int digits,
                               const rkpar_progress *progress, rkpar_error *error)
{
    AS_GUEST;
    *revision = NULL;
    if (check_range("digits", digits, 1, RKPAR_MAX_REFINE_DIGITS, error))
        return RKPAR_INVALID;
    if (is_computed(source))
        return FAIL(error, RKPAR_INVALID,
                    "refine takes a file; rkpar gen --digits gives a scheme to any precision");
    /* The dense weights are left as they are, so the digits are those of the method alone. */
    rkpar_tableau *method = source_without_dense(source);
    rkpar_verification *report;
    rkpar_status status = brief_verdict(&report, method, NULL, digits, error);
    if (status == RKPAR_FAILED && whole_of(report)->details.undecided)
        status = RKPAR_OK; /* more digits are just what it needs */
    else if (status == RKPAR_FAILED)
        set_message(error, "%s; use rkpar repair first", report->failure);
    for (int embedded = 0; status == RKPAR_OK && embedded <= 1; embedded++)
        if (claim_for(report, embedded ? RKPAR_BHAT : RKPAR_B) == 0 &&
            pair_order(report->order, embedded) < pair_order(possible_orders(report), embedded))
            status = FAIL(error, RKPAR_FAILED,
                          "there are too few digits to tell which %sorder to keep; state it in the "
                          "file, as %sorder",
                          embedded ? "embedded " : "", embedded ? "embedded_" : "");
    rising_progress steady = {progress};
    refinement r = {method, report, digits, &(rkpar_progress){pass_on_rising, &steady}};
    mendings found = {0};
    if (status == RKPAR_OK)
        status = run(&found, &r, error);
    if (status == RKPAR_OK) {
        *revision = revision_new(source, &found);
        (*revision)->order = pair_order(r.order, false);
        (*revision)->embedded_order = pair_order(r.order, true);
        (*revision)->order_claimed = source->order > 0;
        if (has_dense(source->shape) && found.count > 0)
            (*revision)->warnings =
                copy_string("the dense weights are kept, with the digits that they had\n");
    }
    report_progress(progress, 1);
    mendings_clear(&found);
    rkpar_verification_free(report);
    rkpar_tableau_free(method);
    return status;
}

rkpar_status rkpar_refine(rkpar_revision **revision, const rkpar_tableau *source, int digits,
                          rkpar_error *error)
{
    return rkpar_refine_with(revision, source, digits, NULL, error);
}
