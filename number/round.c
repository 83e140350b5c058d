#include "number/round.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/decide.h"

/* 0.DIGITS times 10^exponent, as mpfr_get_str gives it: DIGITS may begin with a minus. */
typedef struct {
    char *digits;
    mpfr_exp_t exponent;
} rounded;

static rounded round_mpfr(mpfr_srcptr x, int digits, mpfr_rnd_t rounding)
{
    rounded result = {allocate(digits + 8L, 1), 0};
    mpfr_get_str(result.digits, &result.exponent, 10, (size_t)digits, x, rounding);
    return result;
}

static void put_positional(text *out, const char *digits, int count, int exponent)
{
    if (exponent <= 0)
        putf(out, "0.%.*s%.*s", -exponent, "0000", count, digits);
    else if (exponent >= count)
        putf(out, "%.*s", exponent, digits);
    else
        putf(out, "%.*s.%.*s", exponent, digits, count - exponent, digits + exponent);
}

/* Frees the digits. */
static char *styled(rounded x, decimal_style style)
{
    text out = {0};
    const char *digits = x.digits + (x.digits[0] == '-');
    const int known = (int)strlen(digits);
    int count = known;
    while (style == STYLE_SHORT && count > 1 && digits[count - 1] == '0')
        count--;
    put(&out, digits == x.digits ? "" : "-");
    if (style == STYLE_REPORT)
        putf(&out, ".%sd%+03ld", digits, (long)x.exponent);
    else if (style != STYLE_SCIENTIFIC && x.exponent > -4 && x.exponent <= known)
        put_positional(&out, digits, count, (int)x.exponent);
    else
        putf(&out, "%c%s%.*se%+03ld", digits[0], count > 1 ? "." : "", count - 1, digits + 1,
             (long)x.exponent - 1);
    free(x.digits);
    return text_take(&out);
}

char *decimal_of_mpfr(mpfr_srcptr x, int digits, decimal_style style, mpfr_rnd_t rounding)
{
    if (mpfr_regular_p(x))
        return styled(round_mpfr(x, digits, rounding), style);
    if (mpfr_inf_p(x))
        return copy_string(mpfr_sgn(x) < 0 ? "-inf" : "inf");
    return copy_string(mpfr_zero_p(x) ? "0" : "nan");
}

char *decimal_of_double(double x, int digits, decimal_style style)
{
    MPFR_DECL_INIT(exact, DBL_MANT_DIG);
    mpfr_set_d(exact, x, MPFR_RNDN);
    return decimal_of_mpfr(exact, digits, style, MPFR_RNDN);
}

/* Exact, since no enclosure separates 0.15 from its neighbours on both sides. */
static rounded round_rational(mpq_srcptr x, int digits)
{
    MPFR_DECL_INIT(below, 64);
    mpfr_set_q(below, x, MPFR_RNDZ);
    rounded result = round_mpfr(below, 1, MPFR_RNDZ);
    free(result.digits);
    mpz_t top;
    mpz_t bottom;
    mpz_t rest;
    mpz_inits(top, bottom, rest, NULL);
    /* The first exponent may be one too small, and rounding may carry: then a digit is over. */
    for (;; result.exponent++) {
        const long shift = digits - result.exponent;
        mpz_ui_pow_ui(top, 10, (unsigned long)(shift > 0 ? shift : 0));
        mpz_ui_pow_ui(bottom, 10, (unsigned long)(shift < 0 ? -shift : 0));
        mpz_mul(top, top, mpq_numref(x));
        mpz_mul(bottom, bottom, mpq_denref(x));
        mpz_fdiv_qr(top, rest, top, bottom);
        mpz_mul_2exp(rest, rest, 1);
        const int past_half = mpz_cmp(rest, bottom);
        mpz_add_ui(top, top, past_half > 0 || (past_half == 0 && mpz_odd_p(top)));
        mpz_ui_pow_ui(bottom, 10, (unsigned long)digits);
        if (mpz_cmpabs(top, bottom) < 0)
            break;
    }
    result.digits = mpz_get_str(allocate(digits + 8L, 1), 10, top);
    mpz_clears(top, bottom, rest, NULL);
    return result;
}

/* Tries to round an enclosure into `result`; true when both ends agree. */
typedef bool rounder(mpfi_srcptr range, void *result);

/* x must not be zero, nor a rational of the exact arithmetic: the loop ends because any other exact
 * number is neither a tie nor representable. */
static void round_enclosure(arith *k, num x, mpfr_prec_t bits, rounder *ends_agree, void *result)
{
    mpfi_t range;
    mpfi_init2(range, k->kind == ARITH_EXACT ? bits + 32 : k->precision);
    while (arith_ok(k)) {
        enclose(k, range, x);
        if (ends_agree(range, result))
            break;
        if (k->kind != ARITH_EXACT)
            arith_fail(k, ARITH_UNDECIDED, "a value cannot be rounded");
        mpfi_set_prec(range, 2 * mpfi_get_prec(range));
    }
    mpfi_clear(range);
}

typedef struct {
    int digits;
    rounded value;
} decimal_request;

static bool decimal_ends_agree(mpfi_srcptr range, void *result)
{
    decimal_request *request = result;
    const rounded left = round_mpfr(&range->left, request->digits, MPFR_RNDN);
    const rounded right = round_mpfr(&range->right, request->digits, MPFR_RNDN);
    const bool agree = left.exponent == right.exponent && strcmp(left.digits, right.digits) == 0;
    free(right.digits);
    free(request->value.digits);
    request->value = left;
    return agree;
}

char *decimal(arith *k, num x, int digits, decimal_style style)
{
    if (k->kind == ARITH_DOUBLE)
        return decimal_of_double(x.real, digits, style);
    if (sign(k, x) == 0)
        return copy_string("0");
    decimal_request request = {.digits = digits};
    mpq_t exact;
    mpq_init(exact);
    if (rational_value(k, exact, x))
        request.value = round_rational(exact, digits);
    else
        round_enclosure(k, x, bits_for(digits), decimal_ends_agree, &request);
    mpq_clear(exact);
    return request.value.digits ? styled(request.value, style) : copy_string("0");
}

static bool binary_ends_agree(mpfi_srcptr range, void *result)
{
    mpfr_ptr left = result;
    mpfr_t right;
    mpfr_init2(right, mpfr_get_prec(left));
    mpfr_set(left, &range->left, MPFR_RNDN);
    mpfr_set(right, &range->right, MPFR_RNDN);
    const bool agree = mpfr_equal_p(left, right);
    mpfr_clear(right);
    return agree;
}

void round_binary(arith *k, mpfr_ptr out, num x)
{
    mpq_t exact;
    mpq_init(exact);
    if (rational_value(k, exact, x))
        mpfr_set_q(out, exact, MPFR_RNDN);
    else
        round_enclosure(k, x, mpfr_get_prec(out), binary_ends_agree, out);
    mpq_clear(exact);
}
