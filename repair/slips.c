#include "repair/slips.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/decide.h"
#include "number/expression.h"
#include "number/round.h"

enum {
    LONGEST_RETYPED = 400, /* trying each digit takes the square of the length */
    LONG_DENOMINATOR = 4,  /* digits, from which a fraction may be an approximation */
    WIDEST_SHIFT = 3,      /* of the decimal point */
    CHANCE_LEVEL = -5,     /* of a fraction being so close by accident */
    SIMPLE_DIGITS = 6      /* of a denominator that needs no more evidence than that */
};

static double level_of_mpfr(mpfr_srcptr x)
{
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, x, MPFR_RNDN);
    return log10(fabs(mantissa)) + (double)exponent * log10(2);
}

char *simple_fraction(mpfr_srcptr value, double level)
{
    MPFR_DECL_INIT(size, 64);
    mpq_t rest;
    mpq_t now;
    mpq_t before;
    mpz_t term;
    mpq_inits(rest, now, before, NULL);
    mpz_init(term);
    mpfr_get_q(rest, value);
    mpz_set_ui(mpq_numref(now), 1);
    mpz_set_ui(mpq_denref(now), 0);
    char *found = NULL;
    /* The convergents of the continued fraction, up to the first that is close enough. */
    for (double miss = HUGE_VAL; miss > level && mpz_sgn(mpq_denref(rest)) != 0;) {
        mpz_fdiv_qr(term, mpq_numref(rest), mpq_numref(rest), mpq_denref(rest));
        mpz_swap(mpq_numref(rest), mpq_denref(rest));
        mpz_addmul(mpq_numref(before), term, mpq_numref(now));
        mpz_addmul(mpq_denref(before), term, mpq_denref(now));
        mpq_swap(now, before);
        mpfr_sub_q(size, value, now, MPFR_RNDN);
        miss = level_of_mpfr(size);
        mpfr_set_z(size, mpq_denref(now), MPFR_RNDN);
        const double digits = level_of_mpfr(size);
        if (miss <= level && 2 * digits + (digits < SIMPLE_DIGITS ? miss : level) < CHANCE_LEVEL) {
            const size_t length =
                mpz_sizeinbase(mpq_numref(now), 10) + mpz_sizeinbase(mpq_denref(now), 10);
            found = mpq_get_str(allocate((long)length + 3, 1), 10, now);
        }
    }
    mpq_clears(rest, now, before, NULL);
    mpz_clear(term);
    return found;
}

/* The closest text so far. */
typedef struct {
    arith *k;
    num target;
    double miss;
    char *text;
    const char *slip;
} contest;

/* The level of the text's distance from the target. */
static double distance(const contest *c, const char *candidate)
{
    MPFR_DECL_INIT(difference, 64);
    const arith_mark mark = arith_here(c->k);
    c->k->state = ARITH_OK;
    midpoint(c->k, difference, sub(c->k, expression_value(c->k, candidate), c->target));
    arith_release(c->k, mark);
    return arith_ok(c->k) ? fmax(level_of_mpfr(difference), (double)(32 - c->k->precision) * 0.301)
                          : HUGE_VAL;
}

/* Takes the text. Of two with one value, the earlier stays. */
static void enter(contest *c, char *candidate, const char *slip)
{
    const double miss = distance(c, candidate);
    if (miss < c->miss - 1e-3) {
        c->miss = miss;
        c->slip = slip;
        replace_string(&c->text, candidate);
    } else {
        free(candidate);
    }
}

static void enter_signs(contest *c, const char *found)
{
    static const char slip[] = "a sign";
    if (found[0] != '-')
        enter(c, formatted("-%s", found), slip);
    for (int at = 0; found[at] && at < LONGEST_RETYPED; at++)
        if ((found[at] == '-' || found[at] == '+') && (at == 0 || found[at - 1] != 'e')) {
            const bool leading = at == 0 || found[at - 1] == '(';
            const char *other = found[at] == '+' ? "-" : leading ? "" : "+";
            enter(c, formatted("%.*s%s%s", at, found, other, found + at + 1), slip);
        }
    enter(c, formatted("-(%s)", found), slip);
}

static void enter_retyped(contest *c, const char *found)
{
    const int length = (int)strlen(found);
    for (int at = 0; at < length; at++) {
        if (!is_digit(found[at]))
            continue;
        const char *after = found + at + 1;
        if (is_digit(*after))
            enter(c, formatted("%.*s%c%c%s", at, found, *after, found[at], after + 1),
                  "swapped digits");
        for (int digit = 0; digit <= 9; digit++)
            enter(c, formatted("%.*s%d%s", at, found, digit, after), "a wrong digit");
    }
}

static void enter_resized(contest *c, const char *found)
{
    const int length = (int)strlen(found);
    for (int at = 0; at <= length; at++) {
        if (is_digit(found[at]))
            enter(c, formatted("%.*s%s", at, found, found + at + 1), "an extra digit");
        for (int digit = 0; digit <= 9; digit++)
            enter(c, formatted("%.*s%d%s", at, found, digit, found + at), "a lost digit");
    }
}

static decimal_style style_of(const char *found)
{
    return strchr(found, 'e') ? STYLE_SCIENTIFIC : STYLE_PLAIN;
}

/* A fraction keeps its form if the power of ten can come from a zero more or less. */
static void enter_scaled(contest *c, const char *found, int shift)
{
    const char *slip = abs(shift) == 1 ? "a factor of ten" : "a power of ten";
    const char *zeros = &"000"[WIDEST_SHIFT - abs(shift)];
    const char *slash = strchr(found, '/');
    const int digits = expression_shape(found).digits;
    char *scaled = formatted("(%s)%c1%s", found, shift > 0 ? '*' : '/', zeros);
    if (digits > 0) {
        c->k->state = ARITH_OK;
        enter(c, decimal(c->k, expression_value(c->k, scaled), digits, style_of(found)), slip);
    } else if (slash) {
        const int end = (int)(shift > 0 ? (size_t)(slash - found) : strlen(found));
        enter(c, formatted("%.*s%s%s", end, found, zeros, found + end), slip);
    }
    enter(c, scaled, slip);
}

/* The more variants a kind of slip has, the later its turn: one of many can be closer by chance. */
static void enter_slips(contest *c, const char *found)
{
    enter_signs(c, found);
    /* Any entry that is made small enough comes near a target that is known only to be small. */
    const double least = c->miss + 1 - log10(fabs(expression_rough(found)));
    for (int shift = -WIDEST_SHIFT; shift <= WIDEST_SHIFT; shift++)
        if (shift != 0 && shift > least)
            enter_scaled(c, found, shift);
    if (!c->text && strlen(found) <= LONGEST_RETYPED)
        enter_retyped(c, found);
    if (!c->text && strlen(found) <= LONGEST_RETYPED)
        enter_resized(c, found);
}

/* Tableaux repeat entries: a last row that is b, embedded weights that are mostly the main ones. */
static void enter_copies(contest *c, const rkpar_tableau *file)
{
    for (int i = 0; i < entry_count(file->shape); i++)
        if (file->texts[i])
            enter(c, expression_plain(file->texts[i]), NULL);
}

static char *plain_decimal(const rkpar_tableau *file, const char *found, mpfr_srcptr value,
                           double level)
{
    const int written = precision_of(file).digits;
    const int known = (int)fmax(1, ceil(level_of_mpfr(value) - level) + 2);
    return decimal_of_mpfr(value, written > 0 ? written : known, style_of(found), MPFR_RNDN);
}

bool is_mere_rounding(const char *found, const char *proposed)
{
    contest c = {.k = arith_interval(bits_for((long)strlen(found) + (long)strlen(proposed)) + 64)};
    c.target = expression_value(c.k, proposed);
    const decimal_shape shape = expression_shape(found);
    /* A fraction that approximates a number well is within 1 / denominator^2 of it. */
    const char *slash = strchr(found, '/');
    const size_t length = slash ? strspn(slash + 1, "0123456789") : 0;
    const bool approximates = length >= LONG_DENOMINATOR && !slash[1 + length] &&
                              distance(&c, found) <= 1 - 2.0 * (double)length;
    const bool rounding = approximates || (shape.needed > 1 && shape.places > 0 &&
                                           distance(&c, found) <= -shape.places);
    arith_free(c.k);
    return rounding;
}

/* A method whose last stage is the next step's first has its weights twice. */
static bool is_vouched_for(const rkpar_tableau *file, int index)
{
    const place at = place_of(file->shape, index);
    const int last = file->stages - 1;
    return at.part == RKPAR_A && at.row == last && expressions_equal(entry_text(file, last), "1") &&
           !expressions_equal(entry_text(file, index), "0") &&
           expressions_equal(entry_text(file, index),
                             entry_text(file, index_of(file->shape, RKPAR_B, at.column, 0)));
}

edit propose(const rkpar_tableau *file, int index, mpfr_srcptr value, double level)
{
    contest c = {.k = arith_interval(mpfr_get_prec(value)), .miss = level};
    c.target = from_mpfr(c.k, value);
    char *found = expression_plain(entry_text(file, index));
    const bool was_zero = expressions_equal(found, "0");
    char *fraction = simple_fraction(value, level);
    edit result = {.index = index, .surprise = was_zero, .vouched = is_vouched_for(file, index)};
    /* Where the conditions fix no digit of the value, any slip would fit. */
    if (!was_zero && level + 1 < fmax(level_of_mpfr(value), log10(fabs(expression_rough(found)))))
        enter_slips(&c, found);
    if (!c.text) {
        enter_copies(&c, file);
        result.surprise += c.text || fraction ? 1 : UNEXPLAINED;
    }
    result.slip = was_zero ? "an entry left out" : c.slip;

    /* A decimal that is the fraction keeps the file's style. */
    if (fraction &&
        !(c.text && expression_shape(c.text).digits > 0 && expressions_equal(c.text, fraction)))
        result.text = copy_string(fraction);
    else
        result.text = c.text ? copy_string(c.text) : plain_decimal(file, found, value, level);
    if (expressions_equal(result.text, found))
        replace_string(&result.text, NULL);
    free(fraction);
    free(found);
    free(c.text);
    arith_free(c.k);
    return result;
}
