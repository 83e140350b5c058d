#include "tableau/precision.h"

#include <float.h>
#include <stdlib.h>

#include "base/memory.h"
#include "number/decide.h"
#include "number/expression.h"
#include "number/round.h"
#include "tableau/source.h"
#include "tableau/sums.h"

enum {
    SHORTEST_ROUNDED = 4, /* beside a fraction, 0.045 is meant exactly; 0.1667 is not */
    SELDOM_EXACT = 8,  /* digits: beside long entries, shorter ones say nothing of the rounding */
    DROPPED_ZEROS = 2, /* a rounded entry may have lost this many trailing zeros */
    FEWEST_ALIKE = 3   /* decimals that show a part to have been rounded on its own */
};

bool is_computed(const rkpar_tableau *source)
{
    return !source->texts;
}

typedef struct {
    int size;
    decimal_shape *shapes;
    bool all_decimal; /* or whole */
    bool all_binary;  /* like 0.5 and 0.3125, which rounding does not produce */
} spelling;

static bool is_binary_fraction(const char *entry, decimal_shape shape)
{
    const int places = shape.places - (shape.digits - shape.needed);
    if (places <= 0 || shape.needed > 15)
        return places <= 0;
    arith *k = arith_double();
    const double scaled = ldexp(expression_value(k, entry).real, places);
    arith_free(k);
    return scaled == floor(scaled);
}

static bool is_written_zero(const char *entry)
{
    while (*entry == '0' || *entry == '.' || *entry == '-')
        entry++;
    return !*entry || *entry == 'e';
}

static int longest_of(const spelling *s, int first, int end, int least)
{
    for (int i = first; i < end; i++)
        least = s->shapes[i].needed > least ? s->shapes[i].needed : least;
    return least;
}

static void shorten(const spelling *s, int digits)
{
    for (decimal_shape *shape = s->shapes; shape < s->shapes + s->size; shape++)
        if (shape->digits > digits)
            *shape = (decimal_shape){digits, shape->needed < digits ? shape->needed : digits,
                                     shape->places - (shape->digits - digits)};
}

/* Whether each decimal is a number of so many bits, correctly printed. */
static bool is_printed_binary(const rkpar_tableau *source, const spelling *s, int bits, int longest)
{
    arith *k = arith_interval(bits_for(longest) + 64);
    mpfr_t nearest;
    mpfr_init2(nearest, bits);
    bool printed = true;
    for (int i = 0; i < s->size && printed; i++) {
        if (s->shapes[i].places <= 0)
            continue;
        const num value = expression_value(k, entry_text(source, i));
        round_binary(k, nearest, value);
        const num units = mul(k, sub(k, value, from_mpfr(k, nearest)),
                              power(k, integer(k, 10), s->shapes[i].places));
        printed = arith_ok(k) && fabs(approximate(k, units)) <= 0.5;
    }
    mpfr_clear(nearest);
    arith_free(k);
    return printed;
}

/* A table of 14 digits that was printed with 17 has 14, and one of floats has 7 however it was. */
static void drop_empty_digits(const rkpar_tableau *source, const spelling *s)
{
    const int longest = longest_of(s, 0, s->size, 0);
    if (longest >= FLT_DECIMAL_DIG && is_printed_binary(source, s, FLT_MANT_DIG, longest))
        shorten(s, FLT_DIG + 1);
    else if (longest > DBL_DECIMAL_DIG && is_printed_binary(source, s, DBL_MANT_DIG, longest))
        shorten(s, DBL_DIG + 1);
    else if (longest >= SELDOM_EXACT)
        shorten(s, longest);
}

static spelling spelling_of(const rkpar_tableau *source)
{
    const int size = is_computed(source) ? 0 : entry_count(source->shape);
    spelling s = {size, allocate(size, sizeof(decimal_shape)), true, true};
    for (int i = 0; i < size; i++) {
        const char *entry = entry_text(source, i);
        if (is_written_zero(entry))
            continue;
        s.shapes[i] = expression_shape(entry);
        s.all_decimal &= s.shapes[i].needed > 0;
        s.all_binary = s.all_binary && is_binary_fraction(entry, s.shapes[i]);
    }
    drop_empty_digits(source, &s);
    return s;
}

static int by_value(const void *first, const void *second)
{
    return *(const int *)first - *(const int *)second;
}

static int median(int *values, int count)
{
    qsort(values, (size_t)count, sizeof *values, by_value);
    return values[count / 2];
}

/* The median, so that one entry with a digit more does not set the standard for the rest. All zero
 * unless `fewest` entries have `least` digits. */
static written_precision typical(const decimal_shape *shapes, int size, int least, int fewest)
{
    int *digits = allocate(2L * size + 1, sizeof *digits);
    int *places = digits + size;
    int longest = 0;
    int count = 0;
    for (int i = 0; i < size; i++)
        if (shapes[i].places > 0 && shapes[i].needed > longest)
            longest = shapes[i].needed;
    const int shortest = (int)fmax(fmax(least, fmin(longest, SHORTEST_ROUNDED)),
                                   fmin(longest - DROPPED_ZEROS, SELDOM_EXACT));
    for (int i = 0; i < size; i++)
        if (shapes[i].places > 0 && shapes[i].needed >= shortest) {
            digits[count] = shapes[i].digits;
            places[count++] = shapes[i].places;
        }
    written_precision written = {0};
    if (count >= fewest)
        written = (written_precision){median(digits, count), median(places, count)};
    free(digits);
    return written;
}

static written_precision of_method(const rkpar_tableau *source, const spelling *s)
{
    if (s->all_binary)
        return (written_precision){0};
    return typical(s->shapes, entry_count(without_dense(source->shape)),
                   s->all_decimal ? 1 : SHORTEST_ROUNDED, 1);
}

written_precision precision_of(const rkpar_tableau *source)
{
    const spelling s = spelling_of(source);
    const written_precision written = of_method(source, &s);
    free(s.shapes);
    return written;
}

static double level_of_entry(decimal_shape shape, written_precision written)
{
    /* Tables are rounded either to a number of digits or to a number of places. */
    const int by_digits = shape.digits - shape.places - written.digits;
    const double unit = fmin(fmax(by_digits, -written.places), -shape.places);
    if (written.digits == 0 || shape.needed == 0)
        return -HUGE_VAL;
    /* A whole number is exact, unless it is so large that rounding may have left it no decimals. */
    if (shape.places <= 0)
        return by_digits >= -DROPPED_ZEROS ? by_digits : -HUGE_VAL;
    return -shape.places <= unit + DROPPED_ZEROS ? unit : -HUGE_VAL;
}

/* Of the entries from `first` up to `end` alone, if `fewest` of them are about as long. */
static written_precision of_run(const spelling *s, int first, int end, int fewest)
{
    const int least = longest_of(s, first, end, SHORTEST_ROUNDED + DROPPED_ZEROS + 2);
    return typical(s->shapes + first, end - first, least - DROPPED_ZEROS - 1, fewest);
}

/* A part may come from another page, with fewer digits, as embedded weights often do. But a few
 * short entries are often exact, so the sums must show that they are not. All zero otherwise. */
static written_precision of_part(const rkpar_tableau *source, const spelling *s, rkpar_part part,
                                 written_precision usual)
{
    const int first = index_of(source->shape, part, 0, 0);
    const int end = index_of(source->shape, part, part_rows(source->shape, part), 0);
    const written_precision alike = of_run(s, first, end, FEWEST_ALIKE);
    const bool many_alike = of_run(s, first, end, 2 * FEWEST_ALIKE).digits > 0;
    if (alike.digits > 0 && (is_embedded(part) || alike.digits >= SELDOM_EXACT || many_alike))
        return alike;
    const written_precision own =
        typical(s->shapes + first, end - first, longest_of(s, first, end, SHORTEST_ROUNDED), 1);
    const bool shown = own.digits > 0 && own.digits < usual.digits - DROPPED_ZEROS &&
                       sums_show_rounding(source, part, own.digits, usual.digits);
    return shown ? own : (written_precision){0};
}

static void widen(double *levels, const spelling *s, int first, int end, written_precision own)
{
    for (int i = first; i < end; i++)
        levels[i] = fmax(levels[i], level_of_entry(s->shapes[i], own));
}

double *rounding_levels(const rkpar_tableau *source)
{
    const layout shape = source->shape;
    const spelling s = spelling_of(source);
    const written_precision written = of_method(source, &s);
    double *levels = allocate(entry_count(shape), sizeof *levels);
    for (int i = 0; i < entry_count(shape); i++)
        levels[i] = s.all_binary ? -HUGE_VAL : level_of_entry(s.shapes[i], written);
    for (rkpar_part part = RKPAR_B; !s.all_binary && !is_dense(part); part++)
        if (part_rows(shape, part) > 0 && is_given(source, part))
            widen(levels, &s, index_of(shape, part, 0, 0),
                  index_of(shape, part, part_rows(shape, part), 0),
                  of_part(source, &s, part, written));
    const int dense = entry_count(without_dense(shape));
    if (!s.all_binary)
        widen(levels, &s, dense, s.size, of_run(&s, dense, s.size, FEWEST_ALIKE));
    free(s.shapes);
    return levels;
}
