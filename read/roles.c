/* Every way to give roles to the weight vectors gets a cost, and the cheapest wins. A moment that
 * does not fit costs more than any name, so a misleading name loses to the data; but wrong
 * entries can spoil a vector's moments in every role alike, and then the names decide. */
#include "read/roles.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "number/expression.h"

enum { MOMENTS = 3, WEIGHT_ROLES = 6, MISFIT = 10, AGAINST_NAME = 4, UNMARKED = 2, PLAIN_NAME = 1 };
static const int weight_roles[WEIGHT_ROLES] = {RKPAR_B,     RKPAR_BP,          RKPAR_BHAT,
                                               RKPAR_BPHAT, ROLE_B_MINUS_BHAT, ROLE_BP_MINUS_BPHAT};

/* Loose enough for a table of four digits. */
static const double nearly = 1e-3;

/* What a name suggests. */
typedef struct {
    bool for_yp, for_y, embedded, difference;
} hint;

typedef struct {
    listed_array *array;
    double values[RKPAR_MAX_STAGES]; /* for the matrix, its row sums */
    hint name;
    double cost[WEIGHT_ROLES];
} candidate;

typedef struct {
    listing *list;
    candidate matrix, *nodes;
    int count;
    candidate vectors[MAX_ARRAYS];
} casting;

static void evaluate(candidate *out, listed_array *array, int base)
{
    arith *k = arith_double();
    out->array = array;
    for (const listed_entry *entry = array->entries; entry < array->entries + array->count;
         entry++) {
        double *slot = &out->values[entry->index[0] - base];
        *slot = (array->rank == 2 ? *slot : 0) + expression_value(k, entry->value).real;
        k->state = ARITH_OK;
    }
    arith_free(k);
}

static bool remove_any(char *name, const char *const *parts)
{
    for (; *parts; parts++) {
        char *found = strstr(name, *parts);
        if (found) {
            memset(found, '_', strlen(*parts));
            return true;
        }
    }
    return false;
}

static hint hint_of(const char *name, bool report_letters)
{
    if (report_letters && strlen(name) == 1 && strchr("AaBb", *name))
        return (hint){*name == 'a' || *name == 'b', *name == 'A' || *name == 'B',
                      lower_case(*name) == 'b'};
    char *rest = copy_string(name);
    for (char *c = rest; *c; c++)
        *c = lower_case(*c);
    hint h = {0};
    h.difference = remove_any(rest, (const char *const[]){"err", "diff", "delta", NULL});
    h.embedded =
        remove_any(rest, (const char *const[]){"hat", "tilde", "emb", "star", "low", NULL});
    h.difference |= rest[0] == 'e';
    h.embedded |= h.difference;
    h.for_y = remove_any(rest, (const char *const[]){"bar", NULL});
    h.for_yp = remove_any(rest, (const char *const[]){"prime", "dot", "'", NULL}) ||
               (*rest && strpbrk(rest + 1, "pd"));
    free(rest);
    return h;
}

static double moment(const casting *cast, const double *v, const double *c, int m)
{
    double sum = 0;
    for (int i = 0; i < cast->list->stages; i++)
        sum += v[i] * (m == 0 ? 1 : m == 1 ? c[i] : c[i] * c[i]);
    return sum;
}

static double defect(const casting *cast, const double *v, const double *c, int m, int which)
{
    const double exact =
        which > RKPAR_BPHAT ? 0 : 1.0 / (is_for_y((rkpar_part)which) ? (m + 1) * (m + 2) : m + 1);
    return moment(cast, v, c, m) - exact;
}

/* The sum of huge weights is rounding, and tells nothing. */
static double doubt(const casting *cast, const double *v)
{
    double sum = 0;
    for (int i = 0; i < cast->list->stages; i++)
        sum += 1e-7 * fabs(v[i]);
    return sum;
}

static double miss(const casting *cast, const double *v, const double *c, int m, int which)
{
    return fabs(defect(cast, v, c, m, which)) + doubt(cast, v);
}

/* One wrong entry, at stage j, leaves defects in the ratios 1 : c_j : c_j^2. */
static bool fits_but_for_one(const casting *cast, const double *v, const double *c, int which)
{
    const double first = defect(cast, v, c, 0, which);
    for (int j = 0; j < cast->list->stages; j++)
        if (fabs(defect(cast, v, c, 1, which) - first * c[j]) +
                fabs(defect(cast, v, c, 2, which) - first * c[j] * c[j]) + doubt(cast, v) <
            nearly / 10)
            return true;
    return false;
}

static int fitting_moments(const casting *cast, const double *v, const double *c, int which)
{
    int count = 0;
    for (int m = 0; m < MOMENTS; m++)
        count += miss(cast, v, c, m, which) < nearly;
    return count;
}

/* The share of the rows after the first that sum to c^2/2 or, for a first-order method, to c. */
static double rows_fitting(const casting *cast, const double *c, bool first_order)
{
    int count = 0;
    for (int i = 1; i < cast->list->stages; i++)
        count += fabs(cast->matrix.values[i] - (first_order ? c[i] : c[i] * c[i] / 2)) <
                 nearly * fabs(cast->matrix.values[i]);
    return count / fmax(1, cast->list->stages - 1);
}

static double claim_to_be_nodes(const casting *cast, const candidate *nodes)
{
    static const char *const names[] = {"c", "C", "M", "alpha", "nodes"};
    double score =
        3 * fmax(rows_fitting(cast, nodes->values, false), rows_fitting(cast, nodes->values, true));
    for (int i = 0; i < COUNT(names); i++)
        if (strcmp(nodes->array->name, names[i]) == 0)
            score += cast->list->is_json ? 10 : 1.5;
    for (const candidate *v = cast->vectors; v < cast->vectors + cast->count; v++)
        if (v != nodes && (fitting_moments(cast, v->values, nodes->values, RKPAR_B) == MOMENTS ||
                           fitting_moments(cast, v->values, nodes->values, RKPAR_BP) == MOMENTS))
            return score + 2;
    return score;
}

static rkpar_status find_nodes(casting *cast, rkpar_error *error)
{
    double best = 1;
    for (candidate *v = cast->vectors; v < cast->vectors + cast->count; v++) {
        const double score = v->array->role == ROLE_C      ? HUGE_VAL
                             : v->array->role == ROLE_OPEN ? claim_to_be_nodes(cast, v)
                                                           : 0;
        if (score > best) {
            best = score;
            cast->nodes = v;
        }
    }
    if (!cast->nodes)
        return FAIL(error, RKPAR_INVALID,
                    "no array looks like the abscissas c; if one is, say so with --names NAME=c");
    cast->nodes->array->role = ROLE_C;
    return RKPAR_OK;
}

static double name_cost(hint name, hint any, int which)
{
    const rkpar_part part = part_in_role(which);
    double cost = (is_for_y(part) ? name.for_yp : name.for_y) ? AGAINST_NAME : 0;
    if (!name.for_y && !name.for_yp && (is_for_y(part) ? any.for_y : any.for_yp))
        cost += PLAIN_NAME; /* b is for y beside bp, and for y' beside bbar */
    if (name.embedded != is_embedded(part))
        cost += name.embedded ? AGAINST_NAME : UNMARKED;
    return cost + (name.difference == (which > ROLE_A) ? 0 : UNMARKED);
}

static void price(casting *cast)
{
    const bool report_letters = cast->matrix.array && strcmp(cast->matrix.array->name, "K") == 0;
    hint any = {0};
    for (candidate *v = cast->vectors; v < cast->vectors + cast->count; v++) {
        v->name = v == cast->nodes ? (hint){0} : hint_of(v->array->name, report_letters);
        any.for_y |= v->name.for_y;
        any.for_yp |= v->name.for_yp;
    }
    for (candidate *v = cast->vectors; v < cast->vectors + cast->count; v++)
        for (int i = 0; i < WEIGHT_ROLES; i++) {
            const double *c = cast->nodes->values;
            int fitting = fitting_moments(cast, v->values, c, weight_roles[i]);
            if (fitting < 2 && fits_but_for_one(cast, v->values, c, weight_roles[i]))
                fitting = 2;
            /* One moment may fit by chance, as the sum does for B in the report's table 9.1. Where
             * nothing else tells, the nearer sum wins. */
            v->cost[i] = MISFIT * (fitting < 2 ? 2 : MOMENTS - fitting) +
                         name_cost(v->name, any, weight_roles[i]) +
                         0.9 * fmin(1, miss(cast, v->values, c, 0, weight_roles[i]));
        }
}

typedef struct {
    double cost;
    int roles[MAX_ARRAYS];
} choice;

/* Keeps the two cheapest in best[0] and best[1]. `taken` has a bit for each part. */
static void try_roles(const casting *cast, choice *best, choice so_far, int next, unsigned taken)
{
    if (next == cast->count) {
        if ((taken & 1U << RKPAR_B) && (taken & 1U << RKPAR_BP) && so_far.cost < best[1].cost) {
            best[1] = so_far.cost < best[0].cost ? best[0] : so_far;
            best[0] = so_far.cost < best[0].cost ? so_far : best[0];
        }
        return;
    }
    const candidate *v = &cast->vectors[next];
    const double cost = so_far.cost;
    so_far.roles[next] = v->array->role;
    if (v->array->role != ROLE_OPEN)
        try_roles(cast, best, so_far, next + 1, taken);
    for (int i = 0; v->array->role == ROLE_OPEN && i < WEIGHT_ROLES; i++) {
        const unsigned bit = 1U << part_in_role(weight_roles[i]);
        so_far.roles[next] = weight_roles[i];
        so_far.cost = cost + v->cost[i];
        if (!(taken & bit))
            try_roles(cast, best, so_far, next + 1, taken | bit);
    }
}

static rkpar_status ambiguous(const casting *cast, const choice *best, rkpar_error *error)
{
    text ways[2] = {{0}, {0}};
    for (int way = 0; way < 2; way++)
        for (int i = 0; i < cast->count; i++)
            if (best[0].roles[i] != best[1].roles[i])
                putf(&ways[way], "%s%s=%s", ways[way].length ? "," : "",
                     excerpt_of(cast->vectors[i].array->name).chars, role_name(best[way].roles[i]));
    set_message(error,
                "the file is ambiguous, and neither data nor names settle it: give --names %s or "
                "--names %s",
                ways[0].chars, ways[1].chars);
    free(ways[0].chars);
    free(ways[1].chars);
    return RKPAR_INVALID;
}

static rkpar_status find_weights(casting *cast, rkpar_error *error)
{
    choice best[2] = {{HUGE_VAL}, {HUGE_VAL}};
    unsigned taken = 0;
    for (int i = 0; i < cast->count; i++)
        if (cast->vectors[i].array->role != ROLE_OPEN)
            taken |= 1U << part_in_role(cast->vectors[i].array->role);
    price(cast);
    try_roles(cast, best, (choice){0}, 0, taken);
    if (isinf(best[0].cost))
        return FAIL(error, RKPAR_INVALID,
                    cast->count > 1 + RKPAR_WEIGHT_VECTORS
                        ? "there are more than four vectors of weights; leave some out with "
                          "--names NAME=skip"
                        : "weights are missing: an RKN method has b for y, which sum to 1/2, and "
                          "bp for y', which sum to 1");
    if (best[1].cost - best[0].cost < 1e-9)
        return ambiguous(cast, best, error);
    for (int i = 0; i < cast->count; i++) {
        const candidate *v = &cast->vectors[i];
        const int which = best[0].roles[i];
        if (v->array->role == ROLE_OPEN && is_embedded(part_in_role(which)) && !v->name.embedded &&
            fitting_moments(cast, v->values, cast->nodes->values, which) == 0 &&
            !fits_but_for_one(cast, v->values, cast->nodes->values, which))
            return FAIL(error, RKPAR_INVALID,
                        "line %d: %s fits no role; give it one, or skip, with --names %s=ROLE",
                        v->array->line, excerpt_of(v->array->name).chars,
                        excerpt_of(v->array->name).chars);
        v->array->role = which;
    }
    return RKPAR_OK;
}

static rkpar_status refuse_first_order(const casting *cast, rkpar_error *error)
{
    const double *c = cast->nodes->values;
    bool has_y_weights = false;
    for (const candidate *v = cast->vectors; v < cast->vectors + cast->count; v++)
        has_y_weights |= v != cast->nodes && fitting_moments(cast, v->values, c, RKPAR_B) >= 2;
    if (has_y_weights || rows_fitting(cast, c, true) <= fmax(0.5, rows_fitting(cast, c, false)))
        return RKPAR_OK;
    return FAIL(error, RKPAR_INVALID,
                "line %d: the rows of %s sum to c, not c^2/2, and no weights sum to 1/2: this is a "
                "first-order Runge-Kutta method, and rkpar checks those for y'' = f(x, y)",
                cast->matrix.array->line, excerpt_of(cast->matrix.array->name).chars);
}

static rkpar_status gather(casting *cast, rkpar_error *error)
{
    listing *list = cast->list;
    for (listed_array *array = list->arrays; array < list->arrays + list->count; array++) {
        if (array->role == ROLE_SKIP)
            continue;
        if (array->rank == 2 && cast->matrix.array)
            return FAIL(error, RKPAR_INVALID,
                        "line %d: %s is a second matrix, after %s; keep the one whose rows sum to "
                        "c^2/2, and leave out the other with --names NAME=skip",
                        array->line, excerpt_of(array->name).chars,
                        excerpt_of(cast->matrix.array->name).chars);
        evaluate(array->rank == 2 ? &cast->matrix : &cast->vectors[cast->count++], array,
                 list->base);
    }
    if (cast->matrix.array)
        cast->matrix.array->role = ROLE_A;
    else if (list->stages > 1)
        return FAIL(error, RKPAR_INVALID, "the matrix a is missing");
    return RKPAR_OK;
}

rkpar_status find_roles(listing *list, rkpar_error *error)
{
    casting cast = {list};
    rkpar_status status = gather(&cast, error);
    if (status == RKPAR_OK)
        status = find_nodes(&cast, error);
    if (status == RKPAR_OK && cast.matrix.array)
        status = refuse_first_order(&cast, error);
    return status == RKPAR_OK ? find_weights(&cast, error) : status;
}
