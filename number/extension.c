/* Growing the tower: square roots that it does not hold yet, and roots of polynomials. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/exact.h"

enum { TRIAL_DIVISORS = 10000, LONGEST_NAME = 40 };

/* Adds the generator t with t^degree = sum of relation[j] t^j, all with whole coordinates. */
static num extend(arith *k, const num *relation, int degree, char *name, root_locator locator)
{
    field *tower = k->field;
    const int below = tower->levels[tower->top].dimension;
    if (below * degree > RKPAR_MAX_FIELD_DEGREE)
        arith_fail(k, ARITH_TOO_LARGE,
                   "exact arithmetic needs a field of degree above %d, the limit",
                   RKPAR_MAX_FIELD_DEGREE);
    if (!arith_ok(k)) {
        free(name);
        return ZERO;
    }
    mpz_t *coordinates = integers_new(below * degree);
    for (int j = 0; j < degree; j++)
        for (int i = 0; relation[j].cell && i < tower->levels[level_of(relation[j])].dimension; i++)
            mpz_set(coordinates[j * below + i], element_of(relation[j])->coordinates[i]);
    field_extend(tower, degree, coordinates, name, locator);
    return generator_of(k, tower->top);
}

static num known_generator(arith *k, const char *name)
{
    for (int level = 1; level <= k->field->top; level++)
        if (strcmp(k->field->levels[level].name, name) == 0)
            return generator_of(k, level);
    return ZERO;
}

num adjoin_root(arith *k, const num *lower, int degree, const char *name, root_locator locator)
{
    const num scale = integer(k, locator.scale);
    num scaled_root = known_generator(k, name);
    if (!scaled_root.cell) {
        num *relation = nums(k, degree);
        for (int j = 0; j < degree; j++)
            relation[j] = neg(k, mul(k, lower[j], power(k, scale, degree - j)));
        scaled_root = extend(k, relation, degree, copy_string(name), locator);
    }
    return quo(k, scaled_root, scale);
}

static bool rational_root(arith *k, num *root, num x)
{
    mpq_t value;
    mpq_init(value);
    const bool square = rational_value(k, value, x) && mpz_perfect_square_p(mpq_numref(value)) &&
                        mpz_perfect_square_p(mpq_denref(value));
    if (square) {
        mpz_sqrt(mpq_numref(value), mpq_numref(value));
        mpz_sqrt(mpq_denref(value), mpq_denref(value));
        *root = from_mpq(k, value);
    }
    mpq_clear(value);
    return square;
}

/* Looks for either square root of x within `level`. */
static bool find_root(arith *k, num *root, num x, int level)
{
    if (level == 0)
        return rational_root(k, root, x);
    const field_level *here = &k->field->levels[level];
    if (here->locator.locate)
        return level_of(x) < level && find_root(k, root, x, level - 1);

    /* With t^2 = d, (u + v t)^2 = a + b t means u^2 + d v^2 = a and 2 u v = b. */
    const num t = generator_of(k, level);
    const num d = element_from(k, here->relation, level - 1, NULL);
    const num a = coefficient_of(k, x, level, 0);
    const num b = coefficient_of(k, x, level, 1);
    num u;
    if (!b.cell) {
        if (find_root(k, root, a, level - 1))
            return true;
        if (!find_root(k, &u, mul(k, a, d), level - 1))
            return false;
        *root = mul(k, quo(k, u, d), t);
        return true;
    }
    num norm; /* +-(u^2 - d v^2) */
    if (!find_root(k, &norm, sub(k, mul(k, a, a), mul(k, d, mul(k, b, b))), level - 1))
        return false;
    const num half = ratio(k, 1, 2);
    if (!find_root(k, &u, mul(k, half, add(k, a, norm)), level - 1) &&
        !find_root(k, &u, mul(k, half, sub(k, a, norm)), level - 1))
        return false;
    *root = add(k, u, mul(k, quo(k, mul(k, half, b), u), t));
    return true;
}

void split_square(mpz_ptr root, mpz_ptr rest, mpz_srcptr n)
{
    mpz_t rough;
    mpz_t divisor;
    mpz_init_set(rough, n);
    mpz_init(divisor);
    mpz_set_ui(root, 1);
    mpz_set_ui(rest, 1);
    for (unsigned long d = 2; d < TRIAL_DIVISORS && mpz_cmp_ui(rough, d) >= 0; d++) {
        if (!mpz_divisible_ui_p(rough, d))
            continue;
        mpz_set_ui(divisor, d);
        const mp_bitcnt_t times = mpz_remove(rough, rough, divisor);
        mpz_pow_ui(divisor, divisor, times / 2);
        mpz_mul(root, root, divisor);
        mpz_mul_ui(rest, rest, times % 2 ? d : 1);
    }
    if (mpz_perfect_square_p(rough)) {
        mpz_sqrt(rough, rough);
        mpz_mul(root, root, rough);
    } else {
        mpz_mul(rest, rest, rough);
    }
    mpz_clears(rough, divisor, NULL);
}

/* A rational f for which x f^2 has whole coordinates, and small ones. */
static num clearing_factor(arith *k, num x)
{
    const element *value = element_of(x);
    mpz_t content;
    mpz_t rest;
    mpq_t factor;
    mpz_inits(content, rest, NULL);
    mpq_init(factor);
    for (int i = 0; i < k->field->levels[value->level].dimension; i++)
        mpz_gcd(content, content, value->coordinates[i]);
    mpz_mul(content, content, value->denominator);
    split_square(mpq_denref(factor), rest, content);
    mpq_set_num(factor, value->denominator);
    mpq_canonicalize(factor);
    const num result = from_mpq(k, factor);
    mpz_clears(content, rest, NULL);
    mpq_clear(factor);
    return result;
}

static char *root_name(arith *k, num radicand)
{
    char *form = closed_form(k, radicand);
    char *name = form && strlen(form) <= LONGEST_NAME ? formatted("sqrt(%s)", form)
                                                      : formatted("sqrt(r%d)", k->field->top + 1);
    free(form);
    return name;
}

num exact_square_root(arith *k, num positive)
{
    const arith_mark mark = arith_here(k);
    num root;
    if (find_root(k, &root, positive, k->field->top)) {
        root = absolute(k, root);
    } else {
        const num factor = clearing_factor(k, positive);
        const num relation[2] = {mul(k, positive, mul(k, factor, factor)), ZERO};
        root = quo(k, extend(k, relation, 2, root_name(k, relation[0]), (root_locator){0}), factor);
    }
    arith_keep(k, mark, &root, 1);
    return root;
}

char *field_name(const arith *k)
{
    text name = {0};
    put(&name, "Q");
    for (int level = 1; level <= k->field->top; level++)
        putf(&name, "%s%s", level == 1 ? "(" : ", ", k->field->levels[level].name);
    put(&name, k->field->top > 0 ? ")" : "");
    return text_take(&name);
}

int field_degree(const arith *k)
{
    return k->field->levels[k->field->top].dimension;
}
