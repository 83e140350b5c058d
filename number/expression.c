#include "number/expression.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "number/algebraic.h"
#include "number/decide.h"

typedef struct {
    arith *k; /* NULL to check the syntax alone */
    const char *at;
    const char *problem;
    int depth;
    long size;     /* bounds the digits of the exact value so far */
    bool computed; /* by more than a sign on one literal */
    bool may_fail; /* has a root, a power, or a divisor that may be zero */
    decimal_shape shape;
    text *plain; /* if not NULL, gets the expression without any one language's spelling */
} parser;

static num complain(parser *p, const char *problem)
{
    if (!p->problem)
        p->problem = problem;
    return ZERO;
}

static void emit(const parser *p, const char *token)
{
    if (p->plain)
        put(p->plain, token);
}

static bool evaluating(parser *p)
{
    if (p->size > EXPRESSION_MAX_DIGITS)
        complain(p, "its exact value would have more than 400000 digits");
    return p->k && !p->problem;
}

static bool take(parser *p, const char *token)
{
    p->at += strspn(p->at, " \t");
    size_t length = 0;
    while (token[length] && lower_case(p->at[length]) == token[length])
        length++;
    if (token[length] || p->problem)
        return false;
    p->at += length;
    return true;
}

/* -1, 1, or 0 for none. Text copied from print has a Unicode minus or an en dash. */
static int take_sign(parser *p)
{
    if (take(p, "-") || take(p, "\xE2\x88\x92") || take(p, "\xE2\x80\x93"))
        return -1;
    return take(p, "+");
}

/* A signed whole number, if one follows. */
static bool take_exponent(parser *p, int *exponent)
{
    const char *start = p->at;
    const int direction = take_sign(p);
    if (!is_digit(*p->at)) {
        p->at = start;
        return false;
    }
    for (*exponent = 0; is_digit(*p->at); p->at++) {
        *exponent = *exponent * 10 + (*p->at - '0');
        if (*exponent > EXPRESSION_MAX_EXPONENT) {
            complain(p, "an exponent is beyond 10000, the limit");
            *exponent = 0;
        }
    }
    *exponent *= direction < 0 ? -1 : 1;
    return true;
}

/* C's 1.0L and 1.0f, GCC's 1.0Q, Fortran's 1.0_dp, Rust's 1.0f64. */
static void skip_suffix(parser *p)
{
    if (*p->at == '_') {
        while (is_word(*p->at))
            p->at++;
    } else if (*p->at && strchr("lLfFqQ", *p->at)) {
        p->at++;
        if (strncmp(p->at, "32", 2) == 0 || strncmp(p->at, "64", 2) == 0)
            p->at += 2;
    }
}

/* Copies the digits of a mantissa, without its point; returns how many follow the point. */
static int take_mantissa(parser *p, text *digits)
{
    int places = 0;
    for (bool point = false;; p->at++) {
        const size_t run = strspn(p->at, "0123456789");
        put_span(digits, p->at, run);
        p->at += run;
        p->size += (long)run;
        places += point && run <= EXPRESSION_MAX_DIGITS ? (int)run : 0;
        /* Julia and Rust group digits with underscores, but _8 at the end is a Fortran kind. */
        if (*p->at == '_' && run > 0 && strspn(p->at + 1, "0123456789") >= 3)
            continue;
        if (*p->at != '.' || point)
            return places;
        point = true;
    }
}

static num scaled_integer(arith *k, const char *digits, int places)
{
    mpq_t value;
    mpq_init(value);
    mpz_set_str(mpq_numref(value), digits, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)abs(places));
    if (places < 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
    const num result = from_mpq(k, value);
    mpq_clear(value);
    return result;
}

static void emit_literal(const parser *p, const text *digits, int places, const int *exponent)
{
    if (!p->plain || p->problem)
        return;
    const int whole = (int)digits->length - places;
    put(p->plain, whole == 0 ? "0" : "");
    put_span(p->plain, digits->chars, (size_t)whole);
    put(p->plain, places > 0 ? "." : "");
    put(p->plain, digits->chars + whole);
    if (exponent)
        putf(p->plain, "e%+03d", *exponent);
}

static num literal(parser *p)
{
    text digits = {0};
    int places = take_mantissa(p, &digits);
    int exponent = 0;
    bool scaled = false;
    if (digits.length == 0)
        complain(p, "expected a decimal, a fraction or an expression with sqrt");
    else if (*p->at && strchr("eEdDqQ", *p->at) && p->at[1] != ' ') {
        p->at++;
        scaled = take_exponent(p, &exponent);
        p->at -= !scaled;
    }
    emit_literal(p, &digits, places, scaled ? &exponent : NULL);
    skip_suffix(p);
    places -= exponent;
    p->size += abs(exponent);

    const char *significant = digits.chars + strspn(digits.chars, "0");
    int needed = (int)strnlen(significant, EXPRESSION_MAX_DIGITS);
    p->shape = (decimal_shape){.digits = needed, .places = places};
    while (needed > 0 && significant[needed - 1] == '0')
        needed--;
    p->shape.needed = needed;
    const num value = evaluating(p) ? scaled_integer(p->k, digits.chars, places) : ZERO;
    free(digits.chars);
    return value;
}

static num sum(parser *p);

static num bracketed(parser *p)
{
    if (++p->depth > EXPRESSION_MAX_DEPTH)
        return complain(p, "brackets are nested more than 64 deep, the limit");
    emit(p, "(");
    const num value = sum(p);
    emit(p, ")");
    p->depth--;
    return take(p, ")") ? value : complain(p, "a closing bracket is missing");
}

static num atom(parser *p)
{
    static const char *const roots[] = {"sqrt(",  "sqrt (", "dsqrt(",     "qsqrt(",     "sqrtl(",
                                        "sqrtf(", "sqrtq(", "std::sqrt(", "math.sqrt(", "np.sqrt("};
    /* A conversion to a language's number type changes nothing that is meant. */
    static const char *const casts[] = {"(double)", "(long double)", "(float)", "(real)"};
    static const char *const openings[] = {"(",      "convert(t,", "convert(t2,", "t(",
                                           "t2(",    "big(",       "bigfloat(",   "float64(",
                                           "float(", "double(",    "dble(",       "real(",
                                           "mpf(",   "mp.mpf(",    "rconst(",     "sun_rconst("};
    if (is_digit(*p->at))
        return literal(p);
    for (int i = 0; i < COUNT(casts); i++)
        (void)take(p, casts[i]);
    for (int i = 0; i < COUNT(openings); i++)
        if (take(p, openings[i]))
            return bracketed(p);
    for (int i = 0; i < COUNT(roots); i++)
        if (take(p, roots[i])) {
            emit(p, "sqrt");
            const num radicand = bracketed(p);
            p->computed = p->may_fail = true;
            return evaluating(p) ? square_root(p->k, radicand) : ZERO;
        }
    return literal(p);
}

static num raised(parser *p)
{
    const long size_before = p->size;
    const num base = atom(p);
    if (!take(p, "^") && !take(p, "**"))
        return base;
    const bool bracket = take(p, "(");
    int exponent = 0;
    if (!take_exponent(p, &exponent) || (bracket && !take(p, ")")))
        return complain(p, "a power must be a whole number");
    if (p->plain)
        putf(p->plain, "^%d", exponent);
    p->computed = p->may_fail = true;
    if (p->size <= EXPRESSION_MAX_DIGITS)
        p->size += (p->size - size_before) * abs(exponent);
    if (!evaluating(p))
        return ZERO;
    const num result = power(p->k, base, abs(exponent));
    return exponent < 0 ? quo(p->k, integer(p->k, 1), result) : result;
}

static num signed_factor(parser *p)
{
    const bool negative = take_sign(p) < 0;
    emit(p, negative ? "-" : "");
    const num value = raised(p);
    return negative && evaluating(p) ? neg(p->k, value) : value;
}

/* Keeps only the result, so that a long expression holds few values at a time. */
static num apply(parser *p, num (*op)(arith *, num, num), num a, num b, arith_mark mark)
{
    p->computed = true;
    if (!evaluating(p))
        return ZERO;
    const num result = op(p->k, a, b);
    arith_keep(p->k, mark, &result, 1);
    return result;
}

static arith_mark mark_of(const parser *p)
{
    return p->k ? arith_here(p->k) : (arith_mark){0};
}

static num product(parser *p)
{
    const arith_mark mark = mark_of(p);
    num value = signed_factor(p);
    for (;;) {
        const bool times = take(p, "*");
        if (!times && !take(p, "//") && !take(p, "/"))
            return value;
        emit(p, times ? "*" : "/");
        p->computed = false; /* now of this factor alone, until apply() */
        const num factor = signed_factor(p);
        p->may_fail |= !times && (p->computed || p->shape.digits == 0);
        value = apply(p, times ? mul : quo, value, factor, mark);
    }
}

static num sum(parser *p)
{
    const arith_mark mark = mark_of(p);
    num value = product(p);
    for (int direction = take_sign(p); direction != 0; direction = take_sign(p)) {
        emit(p, direction > 0 ? "+" : "-");
        value = apply(p, direction > 0 ? add : sub, value, product(p), mark);
    }
    return value;
}

static num parse(parser *p)
{
    const num value = sum(p);
    return *p->at ? complain(p, "something that is no operator follows a number") : value;
}

num expression_value(arith *k, const char *expression)
{
    parser p = {.k = k, .at = expression};
    const num value = parse(&p);
    if (p.problem)
        arith_fail(k, ARITH_SINGULAR, "%s", p.problem);
    return value;
}

static void evaluate(arith *k, void *context)
{
    (void)expression_value(k, *(const char **)context);
}

rkpar_status expression_check(const char *expression, rkpar_error *error)
{
    parser p = {.at = expression};
    (void)parse(&p);
    rkpar_error cause;
    rkpar_status status = RKPAR_OK;
    if (p.problem)
        status = FAIL(&cause, RKPAR_INVALID, "%s", p.problem);
    else if (p.may_fail)
        status = decide(evaluate, &expression, 64, &cause);
    if (status != RKPAR_OK)
        set_message(error, "cannot read '%s' as a number: %s", excerpt_of(expression).chars,
                    cause.message);
    return status;
}

double expression_rough(const char *expression)
{
    arith *k = arith_double();
    const double rough = expression_value(k, expression).real;
    arith_free(k);
    return rough;
}

typedef struct {
    const char *first, *second;
    bool equal;
} comparison;

static void compare_texts(arith *k, void *context)
{
    comparison *pair = context;
    pair->equal =
        compare(k, expression_value(k, pair->first), expression_value(k, pair->second)) == 0;
}

bool expressions_equal(const char *first, const char *second)
{
    comparison pair = {first, second};
    return strcmp(first, second) == 0 ||
           (decide(compare_texts, &pair, 64, NULL) == RKPAR_OK && pair.equal);
}

decimal_shape expression_shape(const char *expression)
{
    parser p = {.at = expression};
    (void)parse(&p);
    return p.problem || p.computed ? (decimal_shape){0} : p.shape;
}

char *expression_plain(const char *expression)
{
    text plain = {0};
    (void)parse(&(parser){.at = expression, .plain = &plain});
    char *whole = text_take(&plain);
    if (*whole == '(' && strcspn(whole + 1, "()") == strlen(whole) - 2)
        replace_string(&whole, formatted("%.*s", (int)strlen(whole) - 2, whole + 1));
    return whole;
}

char *expression_of_mpfr(mpfr_srcptr x)
{
    arith *k = arith_exact();
    char *fraction = closed_form(k, from_mpfr(k, x));
    arith_free(k);
    return fraction;
}
