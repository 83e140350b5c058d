/* Sizes are levels, as in tableau/precision.h. */
#include "schemes/likeness.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/expression.h"
#include "tableau/precision.h"

enum {
    BITS = 320, /* more than any published entry has */
    DOUBLE_DIGITS = 17,
    TINY = -6,        /* a level, beside the entry's: a miss that may be noise and no slip */
    FEWEST_NOISY = 4, /* and a tenth of all: so many tiny misses are noise */
    NOISE_SPREAD = 2, /* levels above its median */
    PLAIN = -3        /* a level, beside the entry's: a change that somebody may have meant */
};

typedef struct {
    entry_pair at;
    rkpar_part part;
    int row; /* of a matrix, and 0 in a vector */
    double gap, size;
    double last_digit; /* of the coarser of the two */
    bool differs;
} match;

typedef struct {
    arith *k;
    const rkpar_tableau *written; /* the copy */
    tableau copy, original;
    double *own_levels, *their_levels;
    bool swaps[2]; /* the weights for y', and those for y */
    int count;
    match *matches;
} pairing;

static double level_of(arith *k, num x)
{
    mpfi_t range;
    MPFR_DECL_INIT(least, 53);
    mpfi_init2(range, 53);
    enclose(k, range, x);
    mpfi_mig(least, range);
    mpfi_clear(range);
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, least, MPFR_RNDN);
    return mantissa > 0 ? log10(mantissa) + (double)exponent * log10(2) : -HUGE_VAL;
}

/* Whether x is what a program prints that holds y as a double or a float. */
static bool is_print_of(arith *k, num x, num y, double last_digit)
{
    static const int widths[] = {53, 24};
    MPFR_DECL_INIT(exact, BITS);
    midpoint(k, exact, y);
    bool found = false;
    for (int i = 0; i < COUNT(widths) && !found; i++) {
        mpfr_t stored;
        mpfr_init2(stored, widths[i]);
        mpfr_set(stored, exact, MPFR_RNDN);
        found = level_of(k, sub(k, x, from_mpfr(k, stored))) <= last_digit;
        mpfr_clear(stored);
    }
    return found;
}

static void add_match(pairing *p, rkpar_part part, int row, entry_pair at)
{
    const num x = p->copy.entries[at.own];
    const num y = p->original.entries[at.theirs];
    const arith_mark mark = arith_here(p->k);
    match m = {at, part, row, level_of(p->k, sub(p->k, x, y)), level_of(p->k, y)};
    /* A whole unit of the last digit, since some tables are cut off and not rounded. */
    m.last_digit = fmax(p->own_levels[at.own], p->their_levels[at.theirs]) + 0.01;
    m.differs = m.gap > m.last_digit && !is_print_of(p->k, x, y, p->own_levels[at.own]);
    arith_release(p->k, mark);
    if (isinf(m.gap) && isinf(m.size))
        return;
    p->matches = grow(p->matches, p->count, sizeof m);
    p->matches[p->count++] = m;
}

/* Of the same pair. */
static rkpar_part partner(rkpar_part part)
{
    return (rkpar_part)(part ^ RKPAR_BHAT);
}

/* In the original. Fehlberg's pairs have one bp, which stays where it is. */
static rkpar_part counterpart(const pairing *p, rkpar_part part)
{
    return part <= RKPAR_BPHAT && p->swaps[is_for_y(part)] ? partner(part) : part;
}

static void add_part(pairing *p, rkpar_part part, rkpar_part theirs)
{
    const layout own = p->copy.shape;
    const layout other = p->original.shape;
    for (int i = 0; i < part_rows(own, part) && i < part_rows(other, theirs); i++)
        for (int j = 0; j < part_columns(own, part, i); j++)
            add_match(p, part, is_matrix(part) ? i : 0,
                      (entry_pair){index_of(own, part, i, j), index_of(other, theirs, i, j)});
}

static int by_value(const void *first, const void *second)
{
    const double *a = first;
    const double *b = second;
    return (*a > *b) - (*a < *b);
}

/* Either table may be less accurate than it looks: computed in doubles, or made of fractions that
 * only come near. Then many entries miss by a little, whereas slips are few. */
static void forgive_noise(const pairing *p)
{
    double *gaps = allocate(p->count, sizeof *gaps);
    int count = 0;
    for (const match *m = p->matches; m < p->matches + p->count; m++)
        if (m->differs && m->gap < m->size + TINY)
            gaps[count++] = m->gap;
    qsort(gaps, (size_t)count, sizeof *gaps, by_value);
    if (count >= FEWEST_NOISY && 10 * count >= p->count)
        for (match *m = p->matches; m < p->matches + p->count; m++)
            m->differs &= m->gap > gaps[count / 2] + NOISE_SPREAD + fmax(m->size, 0);
    free(gaps);
    /* Beyond a double's digits, tables were computed with few guard digits. */
    for (match *m = p->matches; m < p->matches + p->count; m++)
        m->differs &= m->last_digit >= -DOUBLE_DIGITS || m->gap > m->last_digit + NOISE_SPREAD;
}

/* Whether the text adds or subtracts, so that it may follow from a mistake in another entry. */
static bool is_sum_of_others(const char *entry)
{
    for (const char *c = entry + 1; *entry && *c; c++)
        if (strchr("+-", *c) && (is_digit(c[-1]) || strchr(").", c[-1])))
            return true;
    return false;
}

static bool is_value_of_another(const pairing *p, const match *m, const match *first,
                                const match *end)
{
    for (const match *other = first; other < end; other++)
        if (other->differs && level_of(p->k, sub(p->k, p->copy.entries[m->at.own],
                                                 p->original.entries[other->at.theirs])) <=
                                  fmax(m->last_digit, other->last_digit))
            return true;
    return false;
}

/* Mistakes do not cancel, unless entries have changed places or one is worked out from the others.
 * So a row or a vector that has other entries with the same sum is meant to have them. */
static bool is_meant(const pairing *p, const match *first, const match *end)
{
    num sum = integer(p->k, 0);
    double rounding = -HUGE_VAL;
    bool is_plain = true;
    bool has_news = false;
    for (const match *m = first; m < end; m++) {
        if (!m->differs)
            continue;
        sum = add(p->k, sum,
                  sub(p->k, p->copy.entries[m->at.own], p->original.entries[m->at.theirs]));
        rounding = fmax(rounding, m->last_digit + 1);
        is_plain &=
            m->gap > fmax(m->size + PLAIN, m->last_digit + NOISE_SPREAD) &&
            (is_computed(p->written) || !is_sum_of_others(entry_text(p->written, m->at.own)));
        has_news |= !is_value_of_another(p, m, first, end);
    }
    return is_plain && has_news && level_of(p->k, sum) <= rounding;
}

/* The parts in which every change is meant. */
static unsigned parts_redesigned(const pairing *p)
{
    const match *const last = p->matches + p->count;
    unsigned meant = 0;
    unsigned mistaken = 0;
    for (const match *first = p->matches, *end = first; first < last; first = end) {
        bool differs = false;
        for (; end < last && end->part == first->part && end->row == first->row; end++)
            differs |= end->differs;
        const bool has_sum =
            first->part <= RKPAR_BPHAT || first->part == RKPAR_A || first->part == RKPAR_AP;
        if (differs)
            *(has_sum && is_meant(p, first, end) ? &meant : &mistaken) |= 1U << first->part;
    }
    return meant & ~mistaken;
}

/* The embedded weights that are the original's, but with the sign of b - bhat turned. */
static unsigned parts_mirrored(const pairing *p, unsigned among)
{
    unsigned parts = 0;
    for (rkpar_part part = RKPAR_BHAT; part <= RKPAR_BPHAT; part++) {
        const num *main = weights(&p->copy, partner(part));
        const int start = index_of(p->copy.shape, part, 0, 0);
        int count = 0;
        bool fits = among & 1U << part;
        for (const match *m = p->matches; fits && m < p->matches + p->count; m++) {
            if (m->part != part)
                continue;
            const num both =
                add(p->k, p->copy.entries[m->at.own], p->original.entries[m->at.theirs]);
            const num b = main[m->at.own - start];
            fits = level_of(p->k, sub(p->k, both, add(p->k, b, b))) <=
                   fmax(m->last_digit + 1, 2 * TINY);
            count++;
        }
        parts |= fits && count > 0 ? 1U << part : 0;
    }
    return parts;
}

/* A method is often given another error estimate or interpolant. */
static unsigned parts_replaced(const pairing *p)
{
    int balance[PART_COUNT] = {0};
    unsigned parts = 0;
    for (const match *m = p->matches; m < p->matches + p->count; m++)
        balance[m->part] += m->differs ? 1 : -1;
    for (rkpar_part part = RKPAR_B; (int)part < PART_COUNT; part++)
        if ((is_embedded(part) || is_dense(part)) && balance[part] > 0)
            parts |= 1U << part;
    return parts;
}

/* Last stages that only serve the next step, the error estimate or dense output may be left out. */
static bool has_spare_stages(arith *k, const tableau *t, int count, rkpar_part b, rkpar_part bp)
{
    bool spare = true;
    for (int i = t->stages - count; i < t->stages && spare; i++)
        spare = isinf(level_of(k, weights(t, b)[i])) && isinf(level_of(k, weights(t, bp)[i]));
    return spare;
}

static bool have_one_frame(const pairing *p)
{
    const int more = p->copy.stages - p->original.stages;
    if (!may_be_copy(p->copy.stages, p->original.stages))
        return false;
    return more >= 0 ? has_spare_stages(p->k, &p->copy, more, RKPAR_B, RKPAR_BP)
                     : has_spare_stages(p->k, &p->original, -more, counterpart(p, RKPAR_B),
                                        counterpart(p, RKPAR_BP));
}

/* Returns the copy's parts that have nothing to stand beside. */
static unsigned add_parts(pairing *p, const rkpar_tableau *copy, const rkpar_tableau *original)
{
    const layout own = copy->shape;
    const layout other = original->shape;
    const bool by_kicks = own.kind == RKPAR_SPLITTING && other.kind == RKPAR_SPLITTING &&
                          own.drifts == other.drifts && own.stages == other.stages &&
                          own.kick_first == other.kick_first;
    unsigned unmatched = 0;
    /* A splitting's c, a, b and bp are no entries of its own, so none of them can be the wrong one.
     */
    if (own.kind == RKPAR_SPLITTING && !by_kicks)
        return 0;
    for (rkpar_part part = RKPAR_B; (int)part < PART_COUNT; part++) {
        const rkpar_part theirs = counterpart(p, part);
        if (!is_given(copy, part))
            continue;
        const bool fits =
            !is_dense(part) || (part_rows(own, part) == part_rows(other, part) &&
                                part_columns(own, part, 0) == part_columns(other, part, 0));
        if (fits && rkpar_has(original, theirs))
            add_part(p, part, theirs);
        else
            unmatched |= 1U << part;
    }
    return unmatched;
}

static void sum_up(comparison *result, const pairing *p)
{
    double worst = -HUGE_VAL;
    for (const match *m = p->matches; m < p->matches + p->count; m++) {
        if (result->own_parts & 1U << m->part)
            continue;
        result->compared++;
        if (m->differs) {
            result->differing = grow(result->differing, result->count, sizeof m->at);
            result->differing[result->count++] = m->at;
        } else if (!is_dense(m->part)) {
            worst = fmax(worst, m->gap - fmax(m->size, 0));
        }
    }
    result->digits = isinf(worst) ? 0 : (int)fmax(1, floor(-worst));
}

/* More lenient than a verdict, which can ask the conditions: here each entry stands alone. */
static double *last_digits(const rkpar_tableau *copy)
{
    double *levels = rounding_levels(copy);
    const written_precision written = precision_of(copy);
    const bool of_doubles = written.digits == DOUBLE_DIGITS || written.digits == DOUBLE_DIGITS - 1;
    for (int i = 0; written.digits > 0 && i < entry_count(copy->shape); i++) {
        const decimal_shape shape = expression_shape(entry_text(copy, i));
        const int size = shape.digits - shape.places;
        if (shape.needed == 0)
            continue;
        /* In a rounded table even 0.5 may stand for a number that only rounds to it. */
        levels[i] = fmax(levels[i], size - written.digits);
        /* A long entry that is right as far as it goes is no slip, whatever its neighbours have. */
        if (shape.needed >= DOUBLE_DIGITS - 2)
            levels[i] = fmax(levels[i], -shape.places);
        /* Arithmetic in doubles leaves an error in the last bit or two. */
        if (of_doubles)
            levels[i] = fmax(levels[i], size + log10(DBL_EPSILON));
    }
    return levels;
}

comparison compare_tableaux(const rkpar_tableau *copy, const rkpar_tableau *original, bool swapped)
{
    comparison result = {.swapped = swapped};
    arith *k = arith_interval(BITS);
    pairing p = {k,
                 copy,
                 source_value(k, copy),
                 source_value(k, original),
                 last_digits(copy),
                 rounding_levels(original),
                 {swapped && rkpar_has(original, RKPAR_BPHAT), swapped}};
    if (arith_ok(k) && have_one_frame(&p))
        result.own_parts = add_parts(&p, copy, original);
    const unsigned essential = 1U << RKPAR_B | 1U << RKPAR_BP | 1U << RKPAR_AP;
    if (p.count > 0 && !(result.own_parts & essential)) {
        forgive_noise(&p);
        const unsigned redesigned = parts_redesigned(&p);
        result.own_parts |= parts_replaced(&p) | redesigned;
        result.mirrored_parts = parts_mirrored(&p, result.own_parts);
        /* With other stages it is another method. */
        if (!(redesigned & (1U << RKPAR_A | 1U << RKPAR_AP)))
            sum_up(&result, &p);
    }
    free(p.matches);
    free(p.own_levels);
    free(p.their_levels);
    arith_free(k);
    return result;
}
