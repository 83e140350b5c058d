/* The entries as decimal literals that a compiler cannot round wrongly. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/algebraic.h"
#include "number/decide.h"
#include "number/expression.h"
#include "output/sheet.h"

typedef struct {
    int bits;
    int min_exponent, max_exponent; /* normal numbers lie in [2^min, 2^max) */
} binary_format;

static const binary_format binary32 = {24, -126, 128};
static const binary_format binary64 = {53, -1022, 1024};
static const binary_format extended = {64, -16382, 16384};
static const binary_format binary128 = {113, -16382, 16384};

enum { EXTENDED_DIGITS = 21, WIDEST_BITS = 113 };

static num power_of_two(arith *k, int exponent)
{
    return power(k, exponent < 0 ? ratio(k, 1, 2) : integer(k, 2), abs(exponent));
}

static num rounded_to(arith *k, num x, int bits)
{
    mpfr_t value;
    mpfr_init2(value, bits);
    mpfr_set_zero(value, 1);
    round_binary(k, value, x);
    const num result = from_mpfr(k, value);
    mpfr_clear(value);
    return result;
}

/* The nearest number of the format, as if its exponent had no upper limit. */
static num nearest(arith *k, num x, const binary_format *binary)
{
    const num normal = rounded_to(k, x, binary->bits);
    const num smallest = power_of_two(k, binary->min_exponent);
    if (compare(k, absolute(k, normal), smallest) > 0)
        return normal;
    /* Subnormal numbers are spaced like those just above the smallest normal one. */
    const num shift = sign(k, x) < 0 ? neg(k, smallest) : smallest;
    return sub(k, rounded_to(k, add(k, x, shift), binary->bits), shift);
}

/* The formats that a type may have, ending in NULL: long double differs between machines. */
static const binary_format *const *formats_of(real_type type)
{
    static const binary_format *const formats[][4] = {
        [TYPE_DOUBLE] = {&binary64},
        [TYPE_FLOAT] = {&binary32},
        [TYPE_LONG_DOUBLE] = {&extended, &binary64, &binary128},
        [TYPE_FLOAT128] = {&binary128},
        [TYPE_STRING] = {NULL},
    };
    return formats[type];
}

static bool converts_alike(arith *k, const char *literal, num x, real_type type)
{
    const num written = expression_value(k, literal);
    for (const binary_format *const *binary = formats_of(type); *binary; binary++)
        if (compare(k, nearest(k, written, *binary), nearest(k, x, *binary)) != 0)
            return false;
    return true;
}

/* A literal is rounded twice, to decimal and by the compiler. Digits are added until that ends
 * where rounding once does, which it must: x is either off every boundary, or a decimal. */
static char *literal_for(arith *k, const sheet *s, int index, num x)
{
    const binary_format *usual = s->format->compiled ? formats_of(s->type)[0] : NULL;
    if (!usual)
        return decimal(k, x, s->options.digits, s->format->style);
    const num size = absolute(k, nearest(k, x, usual));
    if (sign(k, size) == 0)
        return copy_string("0"); /* compilers warn of a literal that underflows */
    if (compare(k, size, power_of_two(k, usual->max_exponent)) >= 0) {
        char *name = index < 0 ? copy_string("a derived weight") : entry_name(s->shape, index);
        arith_fail(k, ARITH_SINGULAR, "%s is too large for the type; try --type string", name);
        free(name);
    }
    for (int digits = s->options.digits;; digits += 1 + (digits - s->options.digits) / 32) {
        char *literal = decimal(k, x, digits, s->format->style);
        if (converts_alike(k, literal, x, s->type) || !arith_ok(k))
            return literal;
        free(literal);
    }
}

/* Where FLT_EVAL_METHOD is 1 or 2, C rounds a literal to a wider type first. If that lands on the
 * midpoint of two values of the narrow one, no further digits can help. */
static int nudge_for(arith *k, const char *literal, real_type type)
{
    static const binary_format *const wider[] = {&binary64, &extended};
    if (type != TYPE_DOUBLE && type != TYPE_FLOAT)
        return 0;
    const binary_format *narrow = formats_of(type)[0];
    const num size = absolute(k, expression_value(k, literal));
    for (int i = 0; i < COUNT(wider); i++) {
        const int side =
            compare(k, nearest(k, size, narrow), nearest(k, nearest(k, size, wider[i]), narrow));
        if (side != 0)
            return side;
    }
    return 0;
}

static char *halves_of(arith *k, num x)
{
    const num value = nearest(k, x, &binary128);
    const num high = nearest(k, value, &extended);
    char *first = decimal(k, high, EXTENDED_DIGITS, STYLE_SCIENTIFIC);
    char *second =
        decimal(k, nearest(k, sub(k, value, high), &extended), EXTENDED_DIGITS, STYLE_SCIENTIFIC);
    char *both = formatted("%sL, %sL", first, second);
    free(first);
    free(second);
    return both;
}

char *c_constant(arith *k, const sheet *s, num x)
{
    char *constant = literal_for(k, s, -1, x);
    if (!arith_ok(k) || strcmp(constant, "0") == 0)
        return constant;
    const bool single = s->type == TYPE_FLOAT;
    const int nudge = nudge_for(k, constant, s->type);
    if (s->type == TYPE_FLOAT128) {
        char *halves = halves_of(k, x);
        replace_string(&constant, formatted("%s_Q(%s, %s)", s->macro, constant, halves));
        free(halves);
    } else if (s->type != TYPE_DOUBLE) {
        replace_string(&constant, formatted("%s%c", constant, single ? 'f' : 'L'));
    }
    if (nudge)
        replace_string(&constant,
                       formatted("(%s)((long double)%s * (1 %c %s))", single ? "float" : "double",
                                 constant, nudge > 0 ? '+' : '-', nudge_size(s->type)));
    return constant;
}

static void literals_job(arith *k, void *context)
{
    sheet *s = context;
    const tableau t = source_value(k, s->source);
    for (int i = 0; i < entry_count(s->shape) && arith_ok(k); i++) {
        const arith_mark mark = arith_here(k);
        replace_string(&s->literals[i], literal_for(k, s, i, t.entries[i]));
        if (s->format == &c_format && s->type == TYPE_FLOAT128)
            replace_string(&s->halves[i], halves_of(k, t.entries[i]));
        if (s->format == &c_format)
            s->nudges[i] = nudge_for(k, s->literals[i], s->type);
        if (s->options.exact)
            replace_string(&s->closed_forms[i], closed_form(k, t.entries[i]));
        arith_release(k, mark);
    }
}

rkpar_status write_literals(sheet *s, rkpar_error *error)
{
    s->literals = allocate(entry_count(s->shape), sizeof(char *));
    s->closed_forms = allocate(entry_count(s->shape), sizeof(char *));
    s->halves = allocate(entry_count(s->shape), sizeof(char *));
    s->nudges = allocate(entry_count(s->shape), sizeof(int));
    if (s->options.exact)
        return decide_exactly(literals_job, s, error);
    const mpfr_prec_t bits = bits_for(s->options.digits);
    return decide(literals_job, s, bits > WIDEST_BITS ? bits : WIDEST_BITS, error);
}
