/* The report's routines, with parameters on mpfr_t: each spells out a scheme name. */
#include <stdlib.h>

#include "base/error.h"
#include "base/guest.h"
#include "number/expression.h"

typedef struct {
    const char *key;
    mpfr_srcptr value; /* NULL leaves the key out */
} parameter;

/* Takes `start`, the name so far. */
static rkpar_status named(rkpar_tableau **result, char *start, parameter first, parameter second,
                          rkpar_error *error)
{
    AS_GUEST;
    const parameter parameters[] = {first, second};
    text name = {0};
    put(&name, start);
    free(start);
    *result = NULL;
    rkpar_status status = RKPAR_OK;
    for (int i = 0; i < 2 && status == RKPAR_OK; i++) {
        mpfr_srcptr x = parameters[i].value;
        if (!x)
            continue;
        if (!is_moderate(x)) {
            status = FAIL(error, RKPAR_INVALID, "%s is not finite, or has an exponent beyond %d",
                          parameters[i].key, RKPAR_MAX_PRECISION);
            continue;
        }
        char *value = expression_of_mpfr(x);
        putf(&name, "%s%s=%s", name.chars[name.length - 1] == ':' ? "" : ",", parameters[i].key,
             value);
        free(value);
    }
    if (name.chars[name.length - 1] == ':')
        name.chars[name.length - 1] = '\0';
    if (status == RKPAR_OK)
        status = rkpar_scheme(result, name.chars, error);
    free(name.chars);
    return status;
}

static const parameter none = {0};

rkpar_status rkpar_rkpar34(rkpar_tableau **result, mpfr_srcptr m1, rkpar_error *error)
{
    return named(result, formatted("rkpar34:"), (parameter){"m1", m1}, none, error);
}

rkpar_status rkpar_rkpar45(rkpar_tableau **result, mpfr_srcptr m1, mpfr_srcptr m3,
                           rkpar_error *error)
{
    return named(result, formatted("rkpar45:"), (parameter){"m1", m1}, (parameter){"m3", m3},
                 error);
}

rkpar_status rkpar_rkpar56(rkpar_tableau **result, mpfr_srcptr m2, mpfr_srcptr m3,
                           rkpar_error *error)
{
    return named(result, formatted("rkpar56:"), (parameter){"m2", m2}, (parameter){"m3", m3},
                 error);
}

rkpar_status rkpar_rkpar66(rkpar_tableau **result, int nodes, int zero, mpfr_srcptr abscissa,
                           rkpar_error *error)
{
    return named(result, formatted("rkpar66:nodes=%d,zero=%d", nodes, zero),
                 (parameter){"free", abscissa}, none, error);
}

rkpar_status rkpar_rkpar77(rkpar_tableau **result, int nodes, int zero, rkpar_error *error)
{
    return named(result, formatted("rkpar77:nodes=%d,zero=%d", nodes, zero), none, none, error);
}

rkpar_status rkpar_rkpar98(rkpar_tableau **result, int nodes, int case_number, int root,
                           mpfr_srcptr k72, rkpar_error *error)
{
    const char *side = root > 0 ? "plus" : root < 0 ? "minus" : "0";
    return named(result, formatted("rkpar98:nodes=%d,case=%d,root=%s", nodes, case_number, side),
                 (parameter){"k72", k72}, none, error);
}
