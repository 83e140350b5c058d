/* A tableau on mpfr_t. */
#include <stdlib.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "base/range.h"
#include "number/decide.h"
#include "number/round.h"
#include "tableau/source.h"

typedef struct {
    const rkpar_tableau *source;
    rkpar_coefficients *values;
} request;

static mpfr_t *vector_new(int count, mpfr_prec_t precision)
{
    mpfr_t *vector = allocate(count, sizeof *vector);
    for (int i = 0; i < count; i++) {
        mpfr_init2(vector[i], precision);
        mpfr_set_zero(vector[i], 1);
    }
    return vector;
}

static void vector_free(mpfr_t *vector, int count)
{
    for (int i = 0; vector && i < count; i++)
        mpfr_clear(vector[i]);
    free(vector);
}

static void round_vector(arith *k, mpfr_t *out, const num *values, int count)
{
    for (int i = 0; out && i < count; i++)
        round_binary(k, out[i], values[i]);
}

static void round_all(arith *k, void *context)
{
    const request *wanted = context;
    const rkpar_coefficients *out = wanted->values;
    const tableau t = source_value(k, wanted->source);
    mpfr_t *const vectors[] = {out->b, out->bp, out->bhat, out->bphat};
    round_vector(k, out->c, t.c, t.stages);
    for (int i = 0; i < t.stages; i++)
        round_vector(k, out->a[i], row(&t, i), i);
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        round_vector(k, vectors[part], weights(&t, part), t.stages);
}

rkpar_status rkpar_round(rkpar_coefficients **values, const rkpar_tableau *source,
                         mpfr_prec_t precision, rkpar_error *error)
{
    AS_GUEST;
    *values = NULL;
    if (check_range("the precision", precision, MPFR_PREC_MIN, RKPAR_MAX_PRECISION, error))
        return RKPAR_INVALID;
    if (source->shape.kind == RKPAR_RK)
        return FAIL(error, RKPAR_INVALID,
                    "this is a first-order Runge-Kutta method, which has no bp; rkpar_round_part() "
                    "gives its c, a and b");
    const int stages = source->stages;
    rkpar_coefficients *made = allocate(1, sizeof *made);
    *made = (rkpar_coefficients){
        .stages = stages,
        .c = vector_new(stages, precision),
        .a = allocate(stages, sizeof(mpfr_t *)),
        .b = vector_new(stages, precision),
        .bp = vector_new(stages, precision),
        .bhat = source->has[RKPAR_BHAT] ? vector_new(stages, precision) : NULL,
        .bphat = source->has[RKPAR_BPHAT] ? vector_new(stages, precision) : NULL,
    };
    for (int i = 0; i < stages; i++)
        made->a[i] = vector_new(stages, precision);
    rkpar_status status = decide(round_all, &(request){source, made}, precision, error);
    mpfr_t *const vectors[] = {made->c, made->b, made->bp, made->bhat, made->bphat};
    for (int i = 0; i < COUNT(vectors) + stages && status == RKPAR_OK; i++) {
        mpfr_t *vector = i < stages ? made->a[i] : vectors[i - stages];
        status = check_fit(&host, vector, vector ? stages : 0, error);
    }
    if (status == RKPAR_OK)
        *values = made;
    else
        rkpar_coefficients_free(made);
    return status;
}

void rkpar_coefficients_free(rkpar_coefficients *values)
{
    if (!values)
        return;
    mpfr_t *const vectors[] = {values->c, values->b, values->bp, values->bhat, values->bphat};
    for (int i = 0; i < COUNT(vectors); i++)
        vector_free(vectors[i], values->stages);
    for (int i = 0; i < values->stages; i++)
        vector_free(values->a[i], values->stages);
    free(values->a);
    free(values);
}

typedef struct {
    const rkpar_tableau *source;
    rkpar_part part;
    rkpar_array *array;
} part_request;

static void round_part(arith *k, void *context)
{
    const part_request *wanted = context;
    const rkpar_array *out = wanted->array;
    const tableau t = source_value(k, wanted->source);
    for (int i = 0; i < out->rows; i++)
        round_vector(k, out->values + (long)i * out->columns, part_row(&t, wanted->part, i),
                     part_columns(t.shape, wanted->part, i));
}

rkpar_status rkpar_round_part(rkpar_array **array, const rkpar_tableau *source, rkpar_part part,
                              mpfr_prec_t precision, rkpar_error *error)
{
    AS_GUEST;
    *array = NULL;
    if (check_range("the precision", precision, MPFR_PREC_MIN, RKPAR_MAX_PRECISION, error))
        return RKPAR_INVALID;
    if (!rkpar_has(source, part))
        return FAIL(error, RKPAR_INVALID, "the tableau has no part '%s'; ask rkpar_has() first",
                    rkpar_part_name(part));
    rkpar_array *made = allocate(1, sizeof *made);
    made->rows = part_rows(source->shape, part);
    made->columns = part_columns(source->shape, part, made->rows);
    made->values = vector_new(made->rows * made->columns, precision);
    rkpar_status status = decide(round_part, &(part_request){source, part, made}, precision, error);
    if (status == RKPAR_OK)
        status = check_fit(&host, made->values, (long)made->rows * made->columns, error);
    if (status == RKPAR_OK)
        *array = made;
    else
        rkpar_array_free(made);
    return status;
}

void rkpar_array_free(rkpar_array *array)
{
    if (array)
        vector_free(array->values, array->rows * array->columns);
    free(array);
}
