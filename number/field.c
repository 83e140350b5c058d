#include "number/field.h"

#include <stdlib.h>

#include "base/memory.h"

mpz_t *integers_new(int count)
{
    mpz_t *integers = allocate(count, sizeof *integers);
    for (int i = 0; i < count; i++)
        mpz_init(integers[i]);
    return integers;
}

void integers_free(mpz_t *integers, int count)
{
    for (int i = 0; i < count; i++)
        mpz_clear(integers[i]);
    free(integers);
}

field *field_new(void)
{
    field *tower = allocate(1, sizeof *tower);
    tower->levels[0] = (field_level){.degree = 1, .dimension = 1, .wide = 1};
    tower->product = integers_new(1);
    return tower;
}

void field_free(field *tower)
{
    for (int i = 1; i <= tower->top; i++) {
        integers_free(tower->levels[i].relation, tower->levels[i].dimension);
        free(tower->levels[i].name);
        mpfi_clear(tower->levels[i].enclosure);
    }
    integers_free(tower->product, tower->levels[tower->top].wide);
    free(tower);
}

void field_extend(field *tower, int degree, mpz_t *relation, char *name, root_locator locator)
{
    const field_level *below = &tower->levels[tower->top++];
    field_level *level = &tower->levels[tower->top];
    level->degree = degree;
    level->dimension = degree * below->dimension;
    level->wide = (2 * degree - 1) * below->wide;
    level->relation = relation;
    level->name = name;
    level->locator = locator;
    mpfi_init2(level->enclosure, MPFR_PREC_MIN);
    for (int i = below->dimension; i < level->dimension; i++)
        tower->spread[i] = tower->spread[i - below->dimension] + below->wide;
    integers_free(tower->product, below->wide);
    tower->product = integers_new(level->wide);
}

/* wide += factor * x, as polynomials in the generators. */
static void add_multiple(const field *tower, mpz_t *wide, mpz_srcptr factor, mpz_t *x, int count)
{
    if (mpz_sgn(factor) == 0)
        return;
    for (int i = 0; i < count; i++)
        if (mpz_sgn(x[i]) != 0)
            mpz_addmul(wide[tower->spread[i]], factor, x[i]);
}

/* Applies the relations, highest power first, leaving zeros outside the `spread` positions.
 * Reducing once, after the whole product, keeps the large multiplications to dimension^2. */
static void reduce(const field *tower, mpz_t *wide, int level)
{
    if (level == 0)
        return;
    const field_level *here = &tower->levels[level];
    const field_level *below = here - 1;
    for (long exponent = 2L * here->degree - 2; exponent >= 0; exponent--) {
        mpz_t *block = wide + exponent * below->wide;
        reduce(tower, block, level - 1);
        if (exponent < here->degree)
            continue;
        mpz_t *lowered = block - (long)here->degree * below->wide;
        for (int i = 0; i < below->dimension; i++) {
            mpz_ptr coordinate = block[tower->spread[i]];
            add_multiple(tower, lowered + tower->spread[i], coordinate, here->relation,
                         here->dimension);
            mpz_set_ui(coordinate, 0);
        }
    }
}

void field_multiply(field *tower, mpz_t *out, mpz_t *x, int x_level, mpz_t *y, int y_level)
{
    if (x_level < y_level) {
        field_multiply(tower, out, y, y_level, x, x_level);
        return;
    }
    /* x is a row of elements of y's level, each multiplied on its own. */
    const int size = tower->levels[y_level].dimension;
    for (int start = 0; start < tower->levels[x_level].dimension; start += size) {
        for (int i = 0; i < size; i++)
            add_multiple(tower, tower->product + tower->spread[i], x[start + i], y, size);
        reduce(tower, tower->product, y_level);
        for (int i = 0; i < size; i++) {
            mpz_swap(out[start + i], tower->product[tower->spread[i]]);
            mpz_set_ui(tower->product[tower->spread[i]], 0);
        }
    }
}

static mpfi_srcptr generator(field *tower, int level, mpfr_prec_t precision)
{
    field_level *here = &tower->levels[level];
    if (here->enclosed && mpfi_get_prec(here->enclosure) >= precision)
        return here->enclosure;
    mpfi_set_prec(here->enclosure, precision + precision / 8); /* the next request is often close */
    if (here->locator.locate) {
        here->locator.locate(here->enclosure, here->locator.family, here->locator.index);
        mpfi_mul_si(here->enclosure, here->enclosure, here->locator.scale);
    } else {
        field_enclose(tower, here->enclosure, here->relation, level - 1);
        mpfi_abs(here->enclosure, here->enclosure); /* the radicand is known to be positive */
        mpfi_sqrt(here->enclosure, here->enclosure);
    }
    here->enclosed = true;
    return here->enclosure;
}

void field_enclose(field *tower, mpfi_ptr out, mpz_t *x, int level)
{
    if (level == 0) {
        mpfi_set_z(out, x[0]);
        return;
    }
    const long size = tower->levels[level - 1].dimension;
    mpfi_t coefficient;
    mpfi_init2(coefficient, mpfi_get_prec(out));
    mpfi_set_ui(out, 0);
    for (int exponent = tower->levels[level].degree - 1; exponent >= 0; exponent--) {
        if (!mpfi_is_zero(out))
            mpfi_mul(out, out, generator(tower, level, mpfi_get_prec(out)));
        field_enclose(tower, coefficient, x + exponent * size, level - 1);
        mpfi_add(out, out, coefficient);
    }
    mpfi_clear(coefficient);
}
