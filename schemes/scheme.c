/* From a scheme to its tableau. */
#include "schemes/scheme.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "number/decide.h"
#include "number/expression.h"
#include "radau/radau.h"
#include "schemes/catalogue.h"

scheme scheme_copy(const scheme *original)
{
    scheme copy = {.family = original->family};
    for (int key = 0; key < MAX_KEYS; key++)
        copy.values[key] = copy_string(original->values[key]);
    return copy;
}

void scheme_clear(scheme *chosen)
{
    for (int key = 0; key < MAX_KEYS; key++)
        replace_string(&chosen->values[key], NULL);
}

rkpar_status used_keys(bool *used, const scheme *chosen, rkpar_error *error)
{
    const family *kind = chosen->family;
    for (int key = 0; key < MAX_KEYS; key++)
        used[key] = key < key_count(kind);
    const char *problem =
        kind->select ? kind->select(used, (const char *const *)chosen->values) : NULL;
    return problem ? FAIL(error, RKPAR_INVALID, "%s: %s", kind->name, problem) : RKPAR_OK;
}

const char *scheme_value(const scheme *chosen, int key)
{
    return chosen->values[key] ? chosen->values[key] : chosen->family->keys[key].fallback;
}

settings scheme_settings(arith *k, const scheme *chosen)
{
    const family *kind = chosen->family;
    const char *permutation = NULL;
    settings set = {0};
    (void)used_keys(set.used, chosen, NULL);
    for (int key = 0; key < MAX_KEYS; key++) {
        set.word[key] = NO_WORD;
        if (!set.used[key])
            continue;
        const char *value = scheme_value(chosen, key);
        for (int i = 0; kind->keys[key].words[i]; i++)
            if (strcmp(value, kind->keys[key].words[i]) == 0)
                set.word[key] = i;
        if (kind->keys[key].permutation)
            permutation = value;
        else if (set.word[key] == NO_WORD)
            set.number[key] = expression_value(k, value);
    }
    /* After the numbers: the exact arithmetic wants a user's square roots below these nodes. */
    if (permutation) {
        num ascending[MAX_RADAU_NODES + 1];
        radau_rule(k, ascending, NULL, kind->radau_nodes + 1);
        for (int i = 0; i < kind->radau_nodes; i++)
            set.nodes[i] = ascending[permutation[i] - '0'];
    }
    return set;
}

tableau family_member(arith *k, const family *kind, const settings *set)
{
    tableau t = tableau_new(k, (layout){.stages = kind->stages});
    const arith_mark mark = arith_here(k);
    kind->build(k, &t, set);
    arith_keep(k, mark, t.entries, entry_count(t.shape));
    return t;
}

static tableau compute(arith *k, const void *recipe)
{
    const scheme *chosen = recipe;
    const settings set = scheme_settings(k, chosen);
    return family_member(k, chosen->family, &set);
}

static void free_recipe(void *recipe)
{
    scheme_clear(recipe);
    free(recipe);
}

/* A first run shows that the scheme exists, and which weights it has. */
static void try_scheme(arith *k, void *context)
{
    rkpar_tableau *source = context;
    const tableau t = source_value(k, source);
    memcpy(source->has, t.has, sizeof source->has);
}

static char *credit_of(const char *name, const family *kind)
{
    static const char report[] = "Beentjes and Gerritsen, report NW 34/76, 1976";
    for (int i = 0; short_name_at(i); i++)
        if (same_but_for_case(name, short_name_at(i)->name))
            return formatted("%s; family %s of %s", short_name_at(i)->summary, kind->name, report);
    return formatted("family %s of %s", kind->name, report);
}

rkpar_status rkpar_scheme(rkpar_tableau **result, const char *name, rkpar_error *error)
{
    AS_GUEST;
    *result = NULL;
    const method built_in = method_named(name);
    if (built_in.contents) {
        const rkpar_status status = method_open(result, &built_in, error);
        if (status == RKPAR_OK)
            (*result)->origin = copy_string(name);
        return status;
    }
    scheme chosen;
    rkpar_status status = scheme_parse(&chosen, name, error);
    if (status != RKPAR_OK)
        return status;
    rkpar_tableau *source = allocate(1, sizeof *source);
    *source = (rkpar_tableau){
        .shape = {.stages = chosen.family->stages},
        .stages = chosen.family->stages,
        .order = chosen.family->order,
        .embedded_order = chosen.family->embedded_order,
        .name = scheme_name(&chosen),
        .credit = credit_of(name, chosen.family),
        .origin = copy_string(name),
        .compute = compute,
        .free_recipe = free_recipe,
        .recipe = memcpy(allocate(1, sizeof chosen), &chosen, sizeof chosen),
    };
    rkpar_error cause;
    status = decide(try_scheme, source, 64, &cause);
    if (status == RKPAR_OK) {
        *result = source;
        return RKPAR_OK;
    }
    set_message(error, "%s %s: %s; choose other values", excerpt_of(source->name).chars,
                status == RKPAR_INVALID ? "is singular" : "cannot be computed", cause.message);
    rkpar_tableau_free(source);
    return status;
}
