/* PV on the caller's mpfr_t, correctly rounded. */
#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/range.h"
#include "number/decide.h"
#include "number/round.h"
#include "vandermonde/pv.h"

typedef struct {
    void (*solve)(arith *k, num *right, const num *nodes, int n);
    mpfr_t *solution, *nodes, *right;
    int n;
} linear_system;

static void solve_and_round(arith *k, void *context)
{
    const linear_system *system = context;
    num *nodes = nums(k, system->n);
    num *right = nums(k, system->n);
    for (int i = 0; i < system->n; i++) {
        nodes[i] = from_mpfr(k, system->nodes[i]);
        right[i] = from_mpfr(k, system->right[i]);
    }
    system->solve(k, right, nodes, system->n);
    for (int i = 0; i < system->n; i++)
        round_binary(k, system->solution[i], right[i]);
}

static rkpar_status check_system(mpfr_t *out, linear_system system, rkpar_error *error)
{
    rkpar_status status = check_range("the size", system.n, 1, RKPAR_MAX_NODES, error);
    for (int i = 0; i < system.n && status == RKPAR_OK; i++) {
        if (!is_moderate(system.nodes[i]) || !is_moderate(system.right[i]))
            return FAIL(
                error, RKPAR_INVALID,
                "equation %d holds a number that is not finite or has an exponent beyond %d", i,
                RKPAR_MAX_PRECISION);
        for (int j = 0; j < i; j++)
            if (mpfr_equal_p(system.nodes[j], system.nodes[i]))
                return FAIL(error, RKPAR_INVALID, "nodes %d and %d coincide", j, i);
        status = check_range("the precision", mpfr_get_prec(out[i]), 1, RKPAR_MAX_PRECISION, error);
    }
    return status;
}

static rkpar_status solve_into(mpfr_t *out, linear_system system, rkpar_error *error)
{
    AS_GUEST;
    rkpar_status status = check_system(out, system, error);
    if (status != RKPAR_OK)
        return status;
    /* A copy, because `out` may be the right side and a failure must leave it alone. */
    system.solution = allocate(system.n, sizeof(mpfr_t));
    mpfr_prec_t bits = 0;
    for (int i = 0; i < system.n; i++) {
        mpfr_init2(system.solution[i], mpfr_get_prec(out[i]));
        bits = mpfr_get_prec(out[i]) > bits ? mpfr_get_prec(out[i]) : bits;
    }
    /* Enclosures widen about like n^n; allowing for that saves a second attempt. */
    status = decide(solve_and_round, &system, bits + lround(system.n * log2(system.n)), error);
    if (status == RKPAR_OK)
        status = check_fit(&host, system.solution, system.n, error);
    for (int i = 0; i < system.n; i++) {
        if (status == RKPAR_OK)
            mpfr_set(out[i], system.solution[i], MPFR_RNDN);
        mpfr_clear(system.solution[i]);
    }
    free(system.solution);
    return status;
}

rkpar_status rkpar_pv(mpfr_t *weights, mpfr_t *nodes, mpfr_t *moments, int n, rkpar_error *error)
{
    return solve_into(weights, (linear_system){pv_moments, NULL, nodes, moments, n}, error);
}

rkpar_status rkpar_pv_dual(mpfr_t *coefficients, mpfr_t *nodes, mpfr_t *values, int n,
                           rkpar_error *error)
{
    return solve_into(coefficients, (linear_system){pv_interpolate, NULL, nodes, values, n}, error);
}
