#include "number/decide.h"

#include "base/error.h"

enum { FIRST_GUARD = 56, GUARD_GROWTH = 8, GUARD_BEFORE_EXACT = 4096, LAST_GUARD = 1 << 18 };

static arith_state attempt(arith *k, arith_job *job, void *context, bool *wants_exact,
                           rkpar_error *error)
{
    job(k, context);
    *wants_exact = k->wants_exact;
    const arith_state state = k->state;
    if (state != ARITH_OK)
        set_message(error, "%s", k->cause);
    arith_free(k);
    return state;
}

static rkpar_status status_of(arith_state state)
{
    if (state == ARITH_OK)
        return RKPAR_OK;
    return state == ARITH_SINGULAR ? RKPAR_INVALID : RKPAR_LIMIT;
}

rkpar_status decide_exactly(arith_job *job, void *context, rkpar_error *error)
{
    bool unused;
    return status_of(attempt(arith_exact(), job, context, &unused, error));
}

rkpar_status decide(arith_job *job, void *context, mpfr_prec_t bits, rkpar_error *error)
{
    bool tried_exact = false;
    bool wants_exact = false;
    for (mpfr_prec_t guard = FIRST_GUARD; guard <= LAST_GUARD; guard *= GUARD_GROWTH) {
        if ((guard > GUARD_BEFORE_EXACT || wants_exact) && !tried_exact) {
            const rkpar_status status = decide_exactly(job, context, error);
            if (status != RKPAR_LIMIT)
                return status;
            tried_exact = true;
        }
        const arith_state state =
            attempt(arith_interval(bits + guard), job, context, &wants_exact, error);
        if (state != ARITH_UNDECIDED)
            return status_of(state);
    }
    return FAIL(error, RKPAR_LIMIT,
                "%s at any precision tried, and exact arithmetic (to degree %d) cannot settle it",
                error ? error->message : "", RKPAR_MAX_FIELD_DEGREE);
}
