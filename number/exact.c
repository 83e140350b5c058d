/* The exact arithmetic: the four operations and signs in a tower of number fields. */
#include "number/exact.h"

#include <stdlib.h>

#include "base/memory.h"

/* Cancellation beyond this many bits is taken for a zero that the tower cannot see. */
enum { MAX_CANCELLATION = 1 << 23 };

static int dimension(const arith *k, int level)
{
    return k->field->levels[level].dimension;
}

static cell *create(const arith *k)
{
    (void)k;
    element *value = allocate(1, sizeof *value);
    mpz_init(value->denominator);
    return &value->head;
}

static void destroy(cell *head)
{
    element *value = (element *)head;
    integers_free(value->coordinates, value->capacity);
    mpz_clear(value->denominator);
    free(value);
}

static void finish(arith *k)
{
    field_free(k->field);
}

/* Zero over 1, to be filled in and then normalised. */
static element *fresh(arith *k, int level)
{
    element *value = (element *)take_cell(k);
    const int count = dimension(k, level);
    if (value->capacity < count) {
        integers_free(value->coordinates, value->capacity);
        value->coordinates = integers_new(count);
        value->capacity = count;
    }
    for (int i = 0; i < count; i++)
        mpz_set_ui(value->coordinates[i], 0);
    mpz_set_ui(value->denominator, 1);
    value->level = level;
    return value;
}

static num normalised(const arith *k, element *value)
{
    int count = dimension(k, value->level);
    while (count > 0 && mpz_sgn(value->coordinates[count - 1]) == 0)
        count--;
    if (count == 0)
        return ZERO;
    while (value->level > 0 && count <= dimension(k, value->level - 1))
        value->level--;

    mpz_t common;
    mpz_init_set(common, value->denominator);
    for (int i = 0; i < count && mpz_cmp_ui(common, 1) != 0; i++)
        if (!mpz_divisible_p(value->coordinates[i], common))
            mpz_gcd(common, common, value->coordinates[i]);
    if (mpz_cmp_ui(common, 1) != 0) {
        for (int i = 0; i < count; i++)
            mpz_divexact(value->coordinates[i], value->coordinates[i], common);
        mpz_divexact(value->denominator, value->denominator, common);
    }
    mpz_clear(common);
    return (num){.cell = &value->head};
}

num element_from(arith *k, mpz_t *coordinates, int level, mpz_srcptr denominator)
{
    element *value = fresh(k, level);
    for (int i = 0; i < dimension(k, level); i++)
        mpz_set(value->coordinates[i], coordinates[i]);
    if (denominator)
        mpz_set(value->denominator, denominator);
    return normalised(k, value);
}

num generator_of(arith *k, int level)
{
    element *value = fresh(k, level);
    mpz_set_ui(value->coordinates[dimension(k, level - 1)], 1);
    return normalised(k, value);
}

num coefficient_of(arith *k, num x, int level, int exponent)
{
    if (!x.cell || level_of(x) < level)
        return exponent == 0 ? x : ZERO;
    return element_from(k, element_of(x)->coordinates + (long)exponent * dimension(k, level - 1),
                        level - 1, element_of(x)->denominator);
}

static num exact_from_mpq(arith *k, mpq_srcptr value)
{
    element *result = fresh(k, 0);
    mpz_set(result->coordinates[0], mpq_numref(value));
    mpz_set(result->denominator, mpq_denref(value));
    return (num){.cell = &result->head};
}

static int higher_level(num a, num b)
{
    return level_of(a) > level_of(b) ? level_of(a) : level_of(b);
}

/* Adds `direction` times x to a sum whose denominator is a multiple of x's. */
static void accumulate(const arith *k, element *sum, const element *x, int direction)
{
    mpz_t factor;
    mpz_init(factor);
    mpz_divexact(factor, sum->denominator, x->denominator);
    mpz_mul_si(factor, factor, direction);
    for (int i = 0; i < dimension(k, x->level); i++)
        mpz_addmul(sum->coordinates[i], x->coordinates[i], factor);
    mpz_clear(factor);
}

static num exact_sum(arith *k, num a, num b, int direction)
{
    element *sum = fresh(k, higher_level(a, b));
    mpz_set(sum->denominator, element_of(b)->denominator);
    if (a.cell) {
        mpz_lcm(sum->denominator, sum->denominator, element_of(a)->denominator);
        accumulate(k, sum, element_of(a), 1);
    }
    accumulate(k, sum, element_of(b), direction);
    return normalised(k, sum);
}

static num exact_product(arith *k, num a, num b)
{
    element *x = element_of(a);
    element *y = element_of(b);
    element *product = fresh(k, higher_level(a, b));
    field_multiply(k->field, product->coordinates, x->coordinates, x->level, y->coordinates,
                   y->level);
    mpz_mul(product->denominator, x->denominator, y->denominator);
    return normalised(k, product);
}

/* The trace of multiplication by x, over the level below. */
static num trace(arith *k, num x, int level)
{
    num sum = coefficient_of(k, x, level, 0);
    for (int exponent = 1; exponent < k->field->levels[level].degree; exponent++) {
        x = mul(k, x, generator_of(k, level));
        sum = add(k, sum, coefficient_of(k, x, level, exponent));
    }
    return sum;
}

static num rational_inverse(arith *k, const element *x)
{
    element *result = fresh(k, 0);
    mpz_mul_si(result->coordinates[0], x->denominator, mpz_sgn(x->coordinates[0]));
    mpz_abs(result->denominator, x->coordinates[0]);
    return (num){.cell = &result->head};
}

/* Faddeev and LeVerrier's recurrence gives a cofactor whose product with x lies one level down. */
static num inverse(arith *k, num x)
{
    const int level = level_of(x);
    if (level == 0)
        return rational_inverse(k, element_of(x));
    num cofactor = ZERO;
    num product = x;
    for (int m = 1; m < k->field->levels[level].degree; m++) {
        cofactor = sub(k, product, quo(k, trace(k, product, level), integer(k, m)));
        product = mul(k, x, cofactor);
    }
    if (!product.cell) {
        arith_fail(k, ARITH_TOO_LARGE, "the roots are related in a way that cannot be seen");
        return ZERO;
    }
    return mul(k, cofactor, inverse(k, product));
}

static num exact_operate(arith *k, operation op, num a, num b)
{
    if (op == OP_ADD || op == OP_SUB)
        return exact_sum(k, a, b, op == OP_ADD ? 1 : -1);
    if (op == OP_MUL)
        return exact_product(k, a, b);
    const arith_mark mark = arith_here(k);
    const num quotient = mul(k, a, inverse(k, b));
    arith_keep(k, mark, &quotient, 1);
    return quotient;
}

static bool is_narrow(mpfi_srcptr range, mpfr_prec_t bits)
{
    if (mpfi_has_zero(range))
        return false;
    MPFR_DECL_INIT(width, 32);
    mpfi_diam_rel(width, range);
    return mpfr_cmp_ui_2exp(width, 1, -bits) <= 0;
}

static void exact_enclose(arith *k, mpfi_ptr out, num x)
{
    const element *value = element_of(x);
    mpfi_t range;
    mpfi_init2(range, MPFR_PREC_MIN);
    for (mpfr_prec_t guard = 128;; guard *= 4) {
        mpfi_set_prec(range, mpfi_get_prec(out) + guard);
        field_enclose(k->field, range, value->coordinates, value->level);
        if (is_narrow(range, mpfi_get_prec(out)))
            break;
        if (guard >= MAX_CANCELLATION) {
            arith_fail(k, ARITH_TOO_LARGE, "a value cancels to more than %d bits",
                       MAX_CANCELLATION);
            break;
        }
    }
    mpfi_div_z(out, range, value->denominator);
    mpfi_clear(range);
}

static int exact_sign(arith *k, num x)
{
    if (level_of(x) == 0)
        return mpz_sgn(element_of(x)->coordinates[0]);
    mpfi_t range;
    mpfi_init2(range, 8);
    exact_enclose(k, range, x);
    const int side = mpfi_is_pos(range) ? 1 : -1;
    mpfi_clear(range);
    return arith_ok(k) ? side : 0;
}

static bool exact_rational_value(mpq_ptr out, num x)
{
    if (level_of(x) > 0)
        return false;
    mpq_set_num(out, element_of(x)->coordinates[0]);
    mpq_set_den(out, element_of(x)->denominator);
    return true;
}

arith *arith_exact(void)
{
    static const backend operations = {
        .create = create,
        .destroy = destroy,
        .finish = finish,
        .from_mpq = exact_from_mpq,
        .operate = exact_operate,
        .square_root = exact_square_root,
        .sign = exact_sign,
        .enclose = exact_enclose,
        .rational_value = exact_rational_value,
    };
    arith *k = arith_new(ARITH_EXACT, &operations, 0);
    k->field = field_new();
    return k;
}
