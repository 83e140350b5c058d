/* A tableau with derived dense output. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "derive/plan.h"
#include "number/decide.h"
#include "number/round.h"
#include "verify/verify.h"

/* In powers of theta the weights cancel, so they get more digits than the entries have. */
enum { LEAST_DIGITS = 40, SPARE_DIGITS = 20 };

typedef struct {
    rkpar_tableau *source;
    dense_plan *plan;
} recipe;

static tableau compute(arith *k, const void *context)
{
    const recipe *r = context;
    const tableau own = source_value(k, r->source);
    const tableau whole = with_added_stages(k, &own, r->plan);
    return dense_tableau(k, &own, &whole, r->plan);
}

static void free_recipe(void *context)
{
    recipe *r = context;
    rkpar_tableau_free(r->source);
    plan_free(r->plan);
    free(r);
}

static char **with_dense_flag(char *const *words)
{
    static const char flag[] = "--dense";
    int count = 0;
    while (words && words[count] && strcmp(words[count], flag) != 0)
        count++;
    char **more = allocate(count + 2, sizeof *more);
    for (int i = 0; i <= count; i++)
        more[i] = copy_string(i < count ? words[i] : flag);
    return more;
}

/* All but the entries. */
static rkpar_tableau *shell_of(const rkpar_tableau *source, const dense_plan *plan)
{
    rkpar_tableau *made = allocate(1, sizeof *made);
    made->shape = dense_layout(source->shape, plan);
    made->stages = source->stages;
    memcpy(made->has, source->has, sizeof made->has);
    made->order = source->order;
    made->embedded_order = source->embedded_order;
    made->name = copy_string(source->name);
    made->credit = copy_string(source->credit);
    made->origin = copy_string(source->origin);
    made->reading = copy_string(source->reading);
    made->origin_flags = with_dense_flag(source->origin_flags);
    return made;
}

typedef struct {
    rkpar_tableau *made;
    const recipe *from;
    int digits;
} spelling;

static void spell_dense_parts(arith *k, void *context)
{
    const spelling *job = context;
    const tableau t = compute(k, job->from);
    for (int i = entry_count(without_dense(t.shape)); i < entry_count(t.shape) && arith_ok(k); i++)
        if (!is_plain_zero(k, t.entries[i]))
            replace_string(&job->made->texts[i],
                           decimal(k, t.entries[i], job->digits, STYLE_SHORT));
}

/* Rounded entries stay as they were written, since that tells how well they are known. */
static rkpar_status spell_out(rkpar_tableau *made, const recipe *from, rkpar_error *error)
{
    const int written = precision_of(from->source).digits;
    const int digits = (written > LEAST_DIGITS ? written : LEAST_DIGITS) + SPARE_DIGITS;
    made->texts = allocate(entry_count(made->shape), sizeof(char *));
    made->labels = allocate(entry_count(made->shape), sizeof(char *));
    for (int i = 0; i < entry_count(without_dense(made->shape)); i++) {
        made->texts[i] = copy_string(from->source->texts[i]);
        made->labels[i] = copy_string(from->source->labels[i]);
    }
    return decide(spell_dense_parts, &(spelling){made, from, digits}, bits_for(digits), error);
}

static rkpar_status check(const rkpar_tableau *source, rkpar_error *error)
{
    rkpar_verification *report = NULL;
    const rkpar_status status =
        verify_briefly(&report, source, &(rkpar_verify_options){0}, 0, error);
    if (status == RKPAR_FAILED)
        set_message(error, "there is no dense output, because %s; rkpar verify says more",
                    report->failure);
    rkpar_verification_free(report);
    return status;
}

rkpar_status rkpar_add_dense(rkpar_tableau **result, const rkpar_tableau *source,
                             rkpar_error *error)
{
    AS_GUEST;
    *result = NULL;
    recipe *r = allocate(1, sizeof *r);
    r->source = source_share(source);
    study s;
    tableau value;
    rkpar_status status = study_open(&s, source, error);
    if (status == RKPAR_OK)
        status = check(source, error);
    if (status == RKPAR_OK)
        status = plan_dense(&r->plan, &value, &s, error);
    const bool rounded = !is_computed(source) && (s.blur > 0 || precision_of(source).digits > 0);
    study_close(&s);
    if (status != RKPAR_OK) {
        free_recipe(r);
        return status;
    }
    rkpar_tableau *made = shell_of(source, r->plan);
    if (rounded) {
        status = spell_out(made, r, error);
        free_recipe(r);
    } else {
        made->compute = compute;
        made->free_recipe = free_recipe;
        made->recipe = r;
    }
    if (status == RKPAR_OK)
        status = check(made, error);
    if (status == RKPAR_OK)
        *result = made;
    else
        rkpar_tableau_free(made);
    return status;
}
