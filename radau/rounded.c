/* The rule for callers of the library: correctly rounded, to bits or to digits. */
#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/progress.h"
#include "base/range.h"
#include "number/decide.h"
#include "number/round.h"
#include "radau/radau.h"

typedef struct {
    int n, digits;
    mpfr_t *binary[2]; /* nodes, weights; or else: */
    char **decimal[2];
    const rkpar_progress *progress;
    double reported;
} request;

/* A second attempt, at a higher precision, must not make the fraction fall. */
static void pass_on(double fraction, void *context)
{
    request *wanted = context;
    wanted->reported = fmax(wanted->reported, fraction);
    report_progress(wanted->progress, wanted->reported);
}

static void round_value(arith *k, const request *wanted, int column, int i, num value)
{
    if (wanted->binary[column])
        round_binary(k, wanted->binary[column][i], value);
    if (wanted->decimal[column])
        replace_string(&wanted->decimal[column][i], decimal(k, value, wanted->digits, STYLE_PLAIN));
}

static void round_rule(arith *k, void *context)
{
    const request *wanted = context;
    num *nodes = nums(k, wanted->n);
    num *weights = nums(k, wanted->n);
    radau_rule_with(k, nodes, weights, wanted->n, &(rkpar_progress){pass_on, context});
    for (int i = 0; i < wanted->n; i++) {
        round_value(k, wanted, 0, i, nodes[i]);
        if (i > 0)
            round_value(k, wanted, 1, i, weights[i]);
    }
    /* The first weight is rational and can be a tie, in a rule too large to be made exactly. */
    arith *exact = arith_exact();
    round_value(exact, wanted, 1, 0, ratio(exact, 1, (int64_t)wanted->n * wanted->n));
    arith_free(exact);
}

static rkpar_status check_points(int n, rkpar_error *error)
{
    return check_range("the number of points", n, 1, RKPAR_MAX_NODES, error);
}

rkpar_status rkpar_radau(mpfr_t *nodes, mpfr_t *weights, int n, rkpar_error *error)
{
    AS_GUEST;
    request wanted = {.n = n, .binary = {nodes, weights}};
    rkpar_status status = check_points(n, error);
    mpfr_prec_t bits = 1;
    for (int column = 0; column < 2 && status == RKPAR_OK; column++)
        for (int i = 0; wanted.binary[column] && i < n; i++)
            if (mpfr_get_prec(wanted.binary[column][i]) > bits)
                bits = mpfr_get_prec(wanted.binary[column][i]);
    if (status == RKPAR_OK)
        status = check_range("the precision", bits, 1, RKPAR_MAX_PRECISION, error);
    if (status != RKPAR_OK)
        return status;
    status = decide(round_rule, &wanted, bits, error);
    for (int column = 0; column < 2 && status == RKPAR_OK; column++)
        status = check_fit(&host, wanted.binary[column], n, error);
    /* MPFR allows no variable to stay outside the exponent range. */
    for (int column = 0; column < 2 && status != RKPAR_OK; column++)
        for (int i = 0; wanted.binary[column] && i < n; i++)
            mpfr_set_nan(wanted.binary[column][i]);
    return status;
}

rkpar_status rkpar_radau_digits(rkpar_rule **rule, int n, int digits, rkpar_error *error)
{
    return rkpar_radau_digits_with(rule, n, digits, NULL, error);
}

rkpar_status rkpar_radau_digits_with(rkpar_rule **rule, int n, int digits,
                                     const rkpar_progress *progress, rkpar_error *error)
{
    AS_GUEST;
    *rule = NULL;
    if (check_points(n, error) || check_range("digits", digits, 1, RKPAR_MAX_DIGITS, error))
        return RKPAR_INVALID;
    rkpar_rule *made = allocate(1, sizeof *made);
    *made = (rkpar_rule){n, allocate(n, sizeof(char *)), allocate(n, sizeof(char *))};
    request wanted = {
        .n = n, .digits = digits, .decimal = {made->nodes, made->weights}, .progress = progress};
    const rkpar_status status = decide(round_rule, &wanted, bits_for(digits), error);
    report_progress(progress, 1);
    if (status == RKPAR_OK)
        *rule = made;
    else
        rkpar_rule_free(made);
    return status;
}

void rkpar_rule_free(rkpar_rule *rule)
{
    if (!rule)
        return;
    free_strings(rule->nodes, rule->count);
    free_strings(rule->weights, rule->count);
    free(rule);
}
