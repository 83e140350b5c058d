#include "read/naming.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "number/expression.h"
#include "number/round.h"

const char *role_name(int role)
{
    static const char *const others[] = {"b-bhat", "bp-bphat", "bhat-b", "bphat-bp", "skip", "?"};
    return role < PART_COUNT ? rkpar_part_name((rkpar_part)role) : others[role - PART_COUNT];
}

int role_called(const char *word)
{
    int role = 0;
    while (role < ROLE_OPEN && strcmp(word, role_name(role)) != 0)
        role++;
    return role;
}

rkpar_part part_in_role(int role)
{
    if (role < PART_COUNT)
        return (rkpar_part)role;
    return role == ROLE_B_MINUS_BHAT || role == ROLE_BHAT_MINUS_B ? RKPAR_BHAT : RKPAR_BPHAT;
}

static rkpar_status add_item(naming *given, char *item, rkpar_error *error)
{
    char *equals = strchr(item, '=');
    const int role = equals ? role_called(equals + 1) : ROLE_OPEN;
    if (role == ROLE_OPEN)
        return FAIL(error, RKPAR_INVALID,
                    "--names: expected NAME=ROLE, not '%s'; the roles are c, a, ap, b, bp, bhat, "
                    "bphat, b-bhat, bp-bphat, bhat-b, bphat-bp, drift, kick, b_dense, bp_dense "
                    "and skip",
                    excerpt_of(item).chars);
    *equals = '\0';
    for (int i = 0; i < given->count; i++)
        if (role != ROLE_SKIP && given->items[i].role != ROLE_SKIP &&
            (strcmp(given->items[i].name, item) == 0 ||
             part_in_role(given->items[i].role) == part_in_role(role)))
            return FAIL(error, RKPAR_INVALID, "--names: %s=%s conflicts with an earlier item",
                        excerpt_of(item).chars, role_name(role));
    given->items = grow(given->items, given->count, sizeof *given->items);
    given->items[given->count++] = (named_role){copy_string(item), role, false};
    return RKPAR_OK;
}

rkpar_status naming_parse(naming *given, const char *names, rkpar_error *error)
{
    char *copy = copy_string(names ? names : "");
    char *rest;
    rkpar_status status = RKPAR_OK;
    for (char *item = strtok_r(copy, ", ", &rest); item && status == RKPAR_OK;
         item = strtok_r(NULL, ", ", &rest))
        status = add_item(given, item, error);
    free(copy);
    return status;
}

void naming_clear(naming *given)
{
    for (int i = 0; i < given->count; i++)
        free(given->items[i].name);
    free(given->items);
    *given = (naming){0};
}

int role_given(naming *given, const char *name)
{
    int role = ROLE_OPEN;
    for (int i = 0; i < given->count; i++)
        if (strcmp(given->items[i].name, name) == 0) {
            given->items[i].found = true;
            role = given->items[i].role;
        }
    return role;
}

rkpar_status naming_check_found(const naming *given, rkpar_error *error)
{
    for (int i = 0; i < given->count; i++)
        if (!given->items[i].found)
            return FAIL(error, RKPAR_INVALID, "--names: the file has no array '%s'",
                        excerpt_of(given->items[i].name).chars);
    return RKPAR_OK;
}

/* A difference of decimals stays a decimal, so that it is still seen to be rounded. */
char *embedded_text(const char *main, int role, const char *difference)
{
    if (expressions_equal(difference, "0"))
        return copy_string(main);
    char *sum = formatted("%s%c(%s)", main, is_added(role) ? '+' : '-', difference);
    const decimal_shape shapes[] = {expression_shape(main), expression_shape(difference)};
    if ((shapes[0].digits > 0 || expressions_equal(main, "0")) && shapes[1].digits > 0) {
        arith *k = arith_exact();
        const num value = expression_value(k, sum);
        const double places = fmax(shapes[0].places, shapes[1].places);
        const double size = log10(fabs(approximate(k, value)));
        if (isfinite(size) && arith_ok(k))
            replace_string(&sum, decimal(k, value, (int)fmax(1, places + floor(size + 1e-9) + 1),
                                         STYLE_PLAIN));
        arith_free(k);
    }
    return sum;
}
