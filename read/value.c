#include "read/value.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/expression.h"
#include "number/round.h"

enum { LONGEST_FORMULA = 4 * EXPRESSION_MAX_DIGITS, ROOT_DIGITS = 60, LARGEST_WHOLE = 2000000000 };

static value *new_value(store *memory, value_kind kind, span site)
{
    value *made = store_room(memory, 1, sizeof *made);
    *made = (value){kind, site, site.from, .binds = BINDS_AS_ATOM};
    return made;
}

const value *unknown_at(store *memory, span site)
{
    return new_value(memory, VALUE_UNKNOWN, site);
}

const value *literal_at(store *memory, const char *digits, span site)
{
    if (strpbrk(digits, "_' ")) {
        char *ungrouped = store_span(memory, digits, strlen(digits));
        size_t length = 0;
        for (const char *c = digits; *c; c++)
            if (!strchr("_' ", *c))
                ungrouped[length++] = *c;
        ungrouped[length] = '\0';
        digits = ungrouped;
    }
    if (expression_check(digits, NULL) != RKPAR_OK)
        return unknown_at(memory, site);
    value *made = new_value(memory, VALUE_NUMBER, site);
    char *plain = expression_plain(digits);
    made->formula = STORED(memory, "{%d:%s}", site.from, plain);
    made->rough = expression_rough(plain);
    free(plain);
    return made;
}

const value *whole_number(store *memory, int n)
{
    value *made = new_value(memory, VALUE_NUMBER, (span){0});
    made->formula = STORED(memory, "%d", n);
    made->rough = n;
    return made;
}

value *list_at(store *memory, span site)
{
    return new_value(memory, VALUE_LIST, site);
}

void add_item(store *memory, value *list, const value *item)
{
    APPEND(memory, list->items, list->count, item);
}

const value *zeros(store *memory, int rows, int columns)
{
    if (rows < 0 || rows > LONGEST_SIDE || columns < 0 ||
        columns > LONGEST_SIDE * (rows ? 1 : LONGEST_SIDE))
        return unknown_at(memory, (span){0});
    const value *item = rows > 0 ? zeros(memory, 0, columns) : whole_number(memory, 0);
    value *list = list_at(memory, (span){0});
    list->is_filler = true;
    for (int i = 0; i < (rows > 0 ? rows : columns); i++)
        add_item(memory, list, item);
    return list;
}

value *copy_value(store *memory, const value *original)
{
    return memcpy(store_room(memory, 1, sizeof *original), original, sizeof *original);
}

static span joined(span first, span second)
{
    if (first.to == 0 || second.to == 0)
        return first.to == 0 ? second : first;
    return first.from <= second.from ? (span){first.from, second.to} : first;
}

static const char *bracketed(store *memory, const value *v, binding needed)
{
    return v->binds >= needed ? v->formula : STORED(memory, "(%s)", v->formula);
}

/* A formula has whole powers and square roots only, so any other power becomes a long decimal. */
static const value *odd_power(store *memory, const value *base, const value *exponent)
{
    arith *k = arith_interval((mpfr_prec_t)8 * ROOT_DIGITS);
    mpfr_t x[2];
    for (int i = 0; i < 2; i++) {
        char *plain = plain_formula((i == 0 ? base : exponent)->formula);
        mpfr_init2(x[i], (mpfr_prec_t)4 * ROOT_DIGITS);
        round_binary(k, x[i], expression_value(k, plain));
        free(plain);
    }
    value *made = new_value(memory, VALUE_UNKNOWN, joined(base->site, exponent->site));
    if (arith_ok(k) && base->rough > 0 && isnormal(pow(base->rough, exponent->rough))) {
        mpfr_pow(x[0], x[0], x[1], MPFR_RNDN);
        made->kind = VALUE_NUMBER;
        made->formula =
            store_take(memory, decimal_of_mpfr(x[0], ROOT_DIGITS, STYLE_PLAIN, MPFR_RNDN));
        made->rough = pow(base->rough, exponent->rough);
    }
    mpfr_clears(x[0], x[1], (mpfr_ptr)NULL);
    arith_free(k);
    return made;
}

static const value *raised(store *memory, const value *base, const value *exponent)
{
    int n;
    if (exponent->rough == 0.5)
        return root_of(memory, base);
    if (!is_whole(exponent, &n))
        return odd_power(memory, base, exponent);
    value *made = copy_value(memory, base);
    made->formula = STORED(memory, "%s^%d", bracketed(memory, base, BINDS_AS_ATOM), n);
    made->binds = BINDS_AS_POWER;
    made->rough = pow(base->rough, n);
    made->site = joined(base->site, exponent->site);
    made->label = NULL;
    return made;
}

static const value *combine_numbers(store *memory, const value *left, char sign, const value *right)
{
    const span site = joined(left->site, right->site);
    if (left->kind != VALUE_NUMBER || right->kind != VALUE_NUMBER || store_is_full(memory) ||
        strlen(left->formula) + strlen(right->formula) > LONGEST_FORMULA)
        return unknown_at(memory, site);
    if (sign == '^')
        return raised(memory, left, right);
    value *made = new_value(memory, VALUE_NUMBER, site);
    made->binds = strchr("+-", sign) ? BINDS_AS_SUM : BINDS_AS_PRODUCT;
    made->formula =
        STORED(memory, "%s%c%s", bracketed(memory, left, made->binds), sign,
               bracketed(memory, right, *right->formula == '-' ? BINDS_AS_ATOM : made->binds + 1));
    const double x = left->rough;
    const double y = right->rough;
    made->rough = sign == '+' ? x + y : sign == '-' ? x - y : sign == '*' ? x * y : x / y;
    /* The first digits that are written in the expression itself. */
    const bool own = left->shown_at >= site.from && left->shown_at < site.to;
    made->shown_at = own ? left->shown_at : site.from;
    return made;
}

/* An element stays where it is written, whatever is done to its list. */
static const value *in_place_of(store *memory, const value *result, const value *element)
{
    if (result->kind == VALUE_LIST || element->site.to == 0)
        return result;
    value *moved = copy_value(memory, result);
    moved->site = element->site;
    moved->shown_at = element->shown_at;
    moved->label = NULL;
    return moved;
}

const value *combine(store *memory, const value *left, char sign, const value *right)
{
    const bool lists[] = {left->kind == VALUE_LIST, right->kind == VALUE_LIST};
    if (!lists[0] && !lists[1])
        return combine_numbers(memory, left, sign, right);
    const span site = joined(left->site, right->site);
    if (left->kind == VALUE_UNKNOWN || right->kind == VALUE_UNKNOWN || store_is_full(memory) ||
        (lists[0] && lists[1] &&
         (left->count != right->count || depth_of(left) != depth_of(right))))
        return unknown_at(memory, site);
    value *made = list_at(memory, site);
    for (int i = 0; i < (lists[0] ? left : right)->count; i++) {
        const value *x = lists[0] ? left->items[i] : left;
        const value *y = lists[1] ? right->items[i] : right;
        const value *own =
            lists[0] && !(lists[1] && right->is_written && !left->is_written) ? x : y;
        const bool stays_zero = lists[0] && x->kind == VALUE_NUMBER && x->rough == 0 &&
                                y->kind == VALUE_NUMBER && x->site.to == 0 && strchr("*/", sign);
        add_item(memory, made,
                 stays_zero ? x : in_place_of(memory, combine(memory, x, sign, y), own));
    }
    return made;
}

const value *negate(store *memory, const value *operand)
{
    if (operand->kind == VALUE_UNKNOWN || store_is_full(memory))
        return unknown_at(memory, operand->site);
    if (operand->kind == VALUE_LIST) {
        value *list = list_at(memory, operand->site);
        for (int i = 0; i < operand->count; i++)
            add_item(memory, list, negate(memory, operand->items[i]));
        return list;
    }
    value *made = copy_value(memory, operand);
    const char *inner = bracketed(memory, operand, BINDS_AS_PRODUCT);
    made->formula = *inner == '-' ? inner + 1 : STORED(memory, "-%s", inner);
    made->binds = BINDS_AS_PRODUCT;
    made->rough = -operand->rough;
    made->label = NULL;
    return made;
}

const value *root_of(store *memory, const value *radicand)
{
    if (radicand->kind != VALUE_NUMBER || radicand->rough < 0)
        return unknown_at(memory, radicand->site);
    value *made = new_value(memory, VALUE_NUMBER, radicand->site);
    made->formula = STORED(memory, "sqrt(%s)", radicand->formula);
    made->rough = sqrt(radicand->rough);
    return made;
}

static void add_leaves(store *memory, value *flat, const value *v)
{
    if (v->kind != VALUE_LIST)
        add_item(memory, flat, v);
    for (int i = 0; i < v->count && flat->count <= LONGEST_LIST; i++)
        add_leaves(memory, flat, v->items[i]);
}

const value *flattened(store *memory, const value *list)
{
    value *flat = list_at(memory, list->site);
    add_leaves(memory, flat, list);
    return flat->count > LONGEST_LIST ? unknown_at(memory, list->site) : flat;
}

const value *transposed(store *memory, const value *matrix)
{
    if (depth_of(matrix) != 2)
        return matrix;
    for (int i = 0; i < matrix->count; i++)
        if (matrix->items[i]->count != matrix->items[0]->count)
            return unknown_at(memory, matrix->site);
    value *made = list_at(memory, matrix->site);
    made->is_filler = matrix->is_filler;
    for (int j = 0; j < matrix->items[0]->count; j++) {
        value *column = list_at(memory, matrix->site);
        for (int i = 0; i < matrix->count; i++)
            add_item(memory, column, matrix->items[i]->items[j]);
        add_item(memory, made, column);
    }
    return made;
}

const value *in_rows(store *memory, const value *flat, int length)
{
    if (length <= 1 || flat->count <= length || flat->count % length != 0)
        return flat;
    value *made = list_at(memory, flat->site);
    for (int i = 0; i < flat->count; i += length) {
        value *row = list_at(memory, flat->site);
        for (int j = 0; j < length; j++)
            add_item(memory, row, flat->items[i + j]);
        add_item(memory, made, row);
    }
    return made;
}

int depth_of(const value *v)
{
    for (int i = 0; i < v->count; i++)
        if (v->items[i]->kind == VALUE_LIST)
            return 1 + depth_of(v->items[i]);
    return v->kind == VALUE_LIST;
}

bool is_whole(const value *v, int *n)
{
    if (v->kind != VALUE_NUMBER || v->rough != floor(v->rough) || fabs(v->rough) > LARGEST_WHOLE)
        return false;
    *n = (int)v->rough;
    return true;
}

char *plain_formula(const char *formula)
{
    char *plain = copy_string(formula);
    char *out = plain;
    for (const char *c = formula; *c; c++) {
        if (*c == '{')
            c = strchr(c, ':');
        else if (*c != '}')
            *out++ = *c;
    }
    *out = '\0';
    return plain;
}
