/* Every way to give roles to the vectors gets a cost, and the cheapest wins. A moment that does not
 * fit costs more than any name, so a misleading name loses to the data; but wrong entries can spoil
 * a vector's moments in every role alike, and then the names decide. */
#include "read/roles.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"

enum {
    WEIGHT_ROLES = 6,
    LEFT_OUT = 50,
    MISFIT = 10,
    AGAINST_NAME = 4,
    UNMARKED = 2,
    PLAIN_NAME = 1
};
static const int weight_roles[WEIGHT_ROLES] = {RKPAR_B,     RKPAR_BP,          RKPAR_BHAT,
                                               RKPAR_BPHAT, ROLE_B_MINUS_BHAT, ROLE_BP_MINUS_BPHAT};

/* What breaks ties, from the strongest: a name that is just b, a higher order, an earlier row. */
static const double is_just_b = 0.5, per_order = 0.01, per_place = 1e-5, tie = 1e-9;

/* What a name suggests. */
typedef struct {
    bool for_yp, for_y, embedded, difference, hatted, main;
} hint;

typedef struct {
    weights_choice as;
    double values[LONGEST_SIDE];
    const char *word;
    hint name;
    int best_fit; /* in any role */
    bool has_sum; /* of some role */
    bool is_difference;
    bool is_repeat; /* of a name that stands nearer to the matrix */
    double cost[WEIGHT_ROLES], left_out;
} candidate;

typedef struct {
    double cost;
    int roles[MOST_CANDIDATES];
} choice;

typedef struct {
    listing *list;
    const matrix_shape *found;
    int count;
    candidate items[MOST_CANDIDATES];
    choice best[2];
} audition;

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
    hint h = {.main = is_among(rest, "b bp b' bbar") || contains_any(rest, "main high sol")};
    h.difference = remove_any(rest, (const char *const[]){"err", "diff", "delta", NULL});
    h.hatted = remove_any(rest, (const char *const[]){"hat", "tilde", "star", NULL});
    h.embedded = remove_any(rest, (const char *const[]){"embedded", "emb", "low", "alt", NULL});
    h.difference |= rest[0] == 'e';
    h.embedded |= h.difference || h.hatted;
    h.for_y = remove_any(rest, (const char *const[]){"bar", "pos", NULL});
    h.for_yp = remove_any(rest, (const char *const[]){"prime", "dot", "'", "vel", NULL}) ||
               (*rest && *rest != 'r' && *rest != 'l' && strpbrk(rest + 1, "pd"));
    free(rest);
    return h;
}

bool is_named_as_weights(const char *word)
{
    const hint h = hint_of(word, false);
    const bool is_short = strlen(word) <= 3 || !is_letter(word[1]) || !is_letter(word[2]) ||
                          (word[1] < 'a' && word[2] >= 'a');
    return h.hatted || contains_any(word, "weight") ||
           (strchr("bBeE", *word) &&
            (is_short || h.main || contains_any(word, "prime dot emb low err")));
}

bool is_stepper_estimate(const char *word)
{
    return strcmp(word, "error_y") == 0 || strcmp(word, "error_yp") == 0;
}

static double name_cost(hint name, hint any, int role, rkpar_kind kind)
{
    const rkpar_part part = part_in_role(role);
    double cost = name.main && is_embedded(part) ? is_just_b : 0;
    if (kind != RKPAR_RK && (is_for_y(part) ? name.for_yp : name.for_y))
        cost += AGAINST_NAME;
    if (kind != RKPAR_RK && !name.for_y && !name.for_yp &&
        (is_for_y(part) ? any.for_y : any.for_yp))
        cost += PLAIN_NAME; /* b is for y beside bp, and for y' beside bbar */
    if (name.embedded != is_embedded(part))
        cost += name.embedded ? AGAINST_NAME : UNMARKED;
    return cost + (name.difference == is_difference(role) ? 0 : UNMARKED);
}

/* Whether the vector may have a role that it fits so well. */
static bool is_eligible(const audition *a, const candidate *c, int fit, int role)
{
    const vector *v = c->as.v;
    const int stages = a->found->q.stages;
    const int reach = v->length + c->as.offset;
    const bool whole = v->is_list ? reach >= stages - 1 : v->count >= 2 || stages <= 3;
    if (is_stepper_estimate(c->word))
        return is_difference(role) && fit >= 2 &&
               is_for_y(part_in_role(role)) == (a->found->q.kind == RKPAR_RK || !c->name.for_yp);
    if (c->as.is_last_row)
        /* The classical method's last row has order 2, and is not its weights. */
        return role == RKPAR_B &&
               (fit == MOMENTS ||
                (fit == 2 && (stages <= 3 || sum_miss(&a->found->q, c->values, role) > NEARLY)));
    const bool sums = sum_miss(&a->found->q, c->values, role) < NEARLY;
    /* Three moments and a free entry are little evidence. */
    if (fit >= 2)
        return (whole || fit == MOMENTS || (v->is_own && c->name.main)) &&
               (sums || v->is_own || is_named_as_weights(c->word));
    if (v->of->is_row || !whole || c->best_fit >= 2)
        return false;
    /* A few weights may be numbered in turn, and only the code knows their stages. */
    if (c->has_sum && v->count > 1 && v->count == reach && 3 * reach < stages)
        return false;
    if (!v->is_own)
        return is_named_as_weights(c->word) && (sums || is_one_off(&a->found->q, c->values, role));
    const bool is_state = strchr("xyzuvqptXYZUT", *c->word) || contains_any(c->word, "init state");
    const bool has_typo = !is_state && (v->is_list ? reach >= stages : v->count > 2) &&
                          is_one_off(&a->found->q, c->values, role);
    return has_typo || is_named_as_weights(c->word) || c->name.for_y || v->place > 0 ||
           strcmp(a->found->matrix->name, "K") == 0 ||
           (fit == 1 && !is_state && reach >= stages - !v->is_list * stages && sums);
}

static void price(audition *a, candidate *c, hint any)
{
    const quadrature *q = &a->found->q;
    const vector *v = c->as.v;
    c->left_out =
        v->role != ROLE_OPEN ? HUGE_VAL
        : c->as.is_last_row || c->is_repeat || is_stepper_estimate(c->word) || v->of->is_row
            ? 0
            : LEFT_OUT + (c->is_difference ? 0 : AGAINST_NAME);
    for (int i = 0; i < WEIGHT_ROLES; i++) {
        const int role = weight_roles[i];
        const rkpar_part part = part_in_role(role);
        const int fit = fitness(q, c->values, role);
        c->cost[i] = HUGE_VAL;
        if (v->role != ROLE_OPEN) {
            c->cost[i] =
                part == part_in_role(v->role) && is_difference(role) == is_difference(v->role)
                    ? 0
                    : HUGE_VAL;
            continue;
        }
        if ((q->kind == RKPAR_RK && !is_for_y(part)) || !is_eligible(a, c, fit, role) ||
            (!is_embedded(part) && c->values[q->stages] != 0 && q->kind == RKPAR_RK))
            continue;
        bool needs_change;
        const int order = quadrature_order(&needs_change, q, c->values, part, resolution_of(v));
        /* One moment may fit by chance, as the sum does for B in the report's table 9.1. Where
         * nothing else tells, the nearer sum wins. */
        c->cost[i] =
            MISFIT * (fit < 2 ? 2 : MOMENTS - fit) + name_cost(c->name, any, role, q->kind) +
            0.9 * fmin(1, sum_miss(q, c->values, role)) + (c->as.is_last_row ? 1.5 : 0) +
            (v->is_own && !is_stepper_estimate(c->word) ? 0 : PLAIN_NAME) +
            (c->is_repeat ? MISFIT : 0) +
            (is_embedded(part)
                 ? 0
                 : per_order * (RKPAR_MAX_ORDER + 2 - order) +
                       per_place * (strchr(v->name, '@') ? (int)(c - a->items) : v->place));
    }
}

/* Keeps the two cheapest. `taken` has a bit for each part. */
static void try_roles(audition *a, choice *so_far, int next, unsigned taken, double cost)
{
    choice *best = a->best;
    if (!(cost < best[1].cost))
        return;
    if (next == a->count) {
        so_far->cost = cost;
        if ((taken & 1U << RKPAR_B) && (a->found->q.kind == RKPAR_RK || (taken & 1U << RKPAR_BP))) {
            best[1] = cost < best[0].cost ? best[0] : *so_far;
            best[0] = cost < best[0].cost ? *so_far : best[0];
        }
        return;
    }
    const candidate *c = &a->items[next];
    for (int i = 0; i < WEIGHT_ROLES; i++) {
        const unsigned bit = 1U << part_in_role(weight_roles[i]);
        so_far->roles[next] = weight_roles[i];
        if (!(taken & bit))
            try_roles(a, so_far, next + 1, taken | bit, cost + c->cost[i]);
    }
    so_far->roles[next] = ROLE_SKIP;
    try_roles(a, so_far, next + 1, taken, cost + c->left_out);
}

static bool same_values(const audition *a, const double *first, const double *second)
{
    for (int i = 0; i <= a->found->q.stages; i++)
        if (first[i] != second[i])
            return false;
    return true;
}

/* False if there are too many. */
static bool add_candidate(audition *a, vector *v, bool is_last_row)
{
    const quadrature *q = &a->found->q;
    const placement placed = place_weights(q, v);
    candidate c = {{v, placed.offset, .is_last_row = is_last_row},
                   .best_fit = placed.fitness,
                   .has_sum = placed.sums,
                   .is_difference = placed.is_difference};
    c.word = v->of == a->found->matrix
                 ? "row"
                 : role_word(a->list->memory, v->name, a->found->matrix->name);
    c.name = hint_of(c.word, strcmp(a->found->matrix->name, "K") == 0);
    c.as.is_hatted = c.name.hatted;
    bool eligible = v->role != ROLE_OPEN;
    if (!align(c.values, v, c.as.offset, q->stages + 1) || (!eligible && is_something_else(c.word)))
        return true;
    /* Dense output at one point, or the matrix of the next method. */
    if (!eligible && ((c.best_fit < MOMENTS && ends_inside_step(q, c.values)) ||
                      (v->of != a->found->matrix && !v->is_own && v->of->rank == 2 &&
                       strcmp(v->of->name, a->found->matrix->name) == 0)))
        return true;
    for (int i = 0; i < WEIGHT_ROLES && !eligible; i++)
        eligible = is_eligible(a, &c, fitness(q, c.values, weight_roles[i]), weight_roles[i]);
    for (const candidate *other = a->items; other < a->items + a->count && v->role == ROLE_OPEN;
         other++) {
        const bool same_name = strcmp(other->word, c.word) == 0 && v->place == 0;
        c.is_repeat |= same_name;
        if (same_values(a, other->values, c.values) && is_last_row)
            return true;
        if (same_values(a, other->values, c.values) &&
            (same_name || (other->as.v->of == v->of && v->of->rank == 1) ||
             (!c.name.embedded && (!v->is_own || v->of->is_alias || v->of->is_row)))) {
            v->is_used = true;
            return true;
        }
        /* The same name in another function or record is another method's. */
        eligible &= !same_name || v->is_own || !other->as.v->is_own;
    }
    if (eligible && a->count == MOST_CANDIDATES)
        return false;
    if (eligible)
        a->items[a->count++] = c;
    return true;
}

/* A matrix holds weights only if all its rows but one look like it; dense output's do not. */
static bool is_among_weights(const matrix_shape *found, vectors near, const vector *v)
{
    bool any = false;
    int missing = 0;
    for (int k = 0; k < near.count && v->of->rank == 2; k++) {
        if (near.items[k]->of != v->of || near.items[k] == found->nodes)
            continue;
        const placement placed = place_weights(&found->q, near.items[k]);
        missing += placed.fitness < 2;
        any |= placed.fitness >= 2 &&
               (!placed.is_difference || lower_case(*last_part(v->name)) == 'e');
    }
    return v->of->rank == 1 || (any && missing <= 1);
}

static bool gather(audition *a, vectors near)
{
    const matrix_shape *found = a->found;
    bool room = true;
    for (int pass = 0; pass < 2; pass++)
        for (int k = 0; k < near.count; k++) {
            vector *v = near.items[k];
            const bool is_weights = (v->role == ROLE_OPEN && is_among_weights(found, near, v)) ||
                                    v->role <= RKPAR_BPHAT || is_difference(v->role);
            if (is_weights && v != found->nodes && v->of != found->matrix && !v->is_used &&
                (v->is_own && !v->of->is_alias) == (pass == 0))
                room &= add_candidate(a, v, false);
        }
    for (int row = found->q.stages; row < found->rows; row++)
        room &= add_candidate(a, row_vector(a->list->memory, found, row), false);
    const int last = found->q.stages - 1;
    if (fabs(found->q.nodes[0][last] - 1) < NEARLY || fabs(found->q.nodes[1][last] - 1) < NEARLY)
        room &= add_candidate(a, row_vector(a->list->memory, found, last), true);
    return room;
}

/* A difference in one array with weights for y, or for y', is for the same. */
static void mark_siblings(audition *a)
{
    for (candidate *c = a->items; c < a->items + a->count; c++)
        for (const candidate *other = a->items; c->is_difference && other < a->items + a->count;
             other++)
            if (other->as.v->of == c->as.v->of && c->as.v->of != a->found->matrix &&
                !other->is_difference && other->best_fit >= 2) {
                c->name.for_y = fitness(&a->found->q, other->values, RKPAR_B) >= 2;
                c->name.for_yp = !c->name.for_y;
            }
}

/* So is one that is marked as they are, such as e_v beside b_v. */
static void mark_namesakes(audition *a)
{
    const quadrature *q = &a->found->q;
    for (candidate *c = a->items; c < a->items + a->count; c++)
        for (const candidate *other = a->items; other < a->items + a->count; other++)
            if (c->is_difference && !other->is_difference && other->best_fit == MOMENTS &&
                *c->word && c->word[1] && *other->word &&
                strcmp(c->word + 1, other->word + 1) == 0) {
                c->name.for_y = fitness(q, other->values, RKPAR_B) == MOMENTS;
                c->name.for_yp = !c->name.for_y;
            }
}

static void describe_rival(casting *out, const audition *a)
{
    text ways[2] = {{0}, {0}};
    bool swaps = true;
    bool matters = false;
    int line = 0;
    for (int i = 0; i < a->count; i++) {
        const int roles[] = {a->best[0].roles[i], a->best[1].roles[i]};
        if (roles[0] == roles[1])
            continue;
        /* Embedded weights that are left out are checked all the same. */
        const bool skipped = roles[0] == ROLE_SKIP || roles[1] == ROLE_SKIP;
        matters |= roles[0] <= RKPAR_BP || roles[1] <= RKPAR_BP || !skipped;
        swaps &= roles[0] <= RKPAR_BPHAT && roles[1] == (roles[0] ^ RKPAR_BHAT);
        line = line ? line : line_at(a->list->file, a->items[i].as.v->of->extent.from);
        for (int way = 0; way < 2; way++)
            putf(&ways[way], "%s%s=%s", ways[way].length ? "," : "",
                 excerpt_of(a->items[i].as.v->name).chars, role_name(roles[way]));
    }
    const double margin = a->best[1].cost - a->best[0].cost;
    out->by_place = swaps && margin >= tie;
    out->rival_swaps = swaps;
    if (matters && (margin < tie || swaps))
        out->rival = STORED(a->list->memory,
                            "line %d: the file is ambiguous, and neither data nor names settle it: "
                            "give --names %s or --names %s",
                            line, ways[0].chars, ways[1].chars);
    free(ways[0].chars);
    free(ways[1].chars);
}

static void record(casting *out, audition *a)
{
    const quadrature *q = &a->found->q;
    for (candidate *c = a->items; c < a->items + a->count; c++) {
        int role = a->best[0].roles[c - a->items];
        const bool is_other = role == ROLE_SKIP;
        double cheapest = HUGE_VAL;
        for (int i = RKPAR_BHAT; is_other && i < WEIGHT_ROLES; i++)
            if (c->cost[i] < cheapest) {
                cheapest = c->cost[i];
                role = weight_roles[i];
            }
        if (role == ROLE_SKIP || (is_other && c->as.v->of->is_row))
            continue;
        c->as.role = c->as.v->role != ROLE_OPEN ? c->as.v->role : role;
        c->as.is_perfect =
            fitness(q, c->values, role) >= 2 && sum_miss(q, c->values, role) < NEARLY;
        c->as.v->is_used = true;
        *(is_other ? &out->others[out->other_count++] : &out->parts[part_in_role(role)]) = c->as;
    }
}

rkpar_status cast_weights(casting *out, listing *list, const matrix_shape *found, vectors near,
                          rkpar_error *error)
{
    *out = (casting){0};
    audition *a = allocate(1, sizeof *a);
    a->list = list;
    a->found = found;
    a->best[0].cost = a->best[1].cost = HUGE_VAL;
    const bool room = gather(a, near);
    hint any = {0};
    for (const candidate *c = a->items; c < a->items + a->count; c++) {
        any.for_y |= c->name.for_y;
        any.for_yp |= c->name.for_yp;
    }
    mark_siblings(a);
    mark_namesakes(a);
    for (int i = 0; i < a->count; i++)
        price(a, &a->items[i], any);
    try_roles(a, &(choice){0}, 0, 0, 0);
    const int line = line_at(list->file, found->matrix->extent.from);
    rkpar_status status = RKPAR_OK;
    if (!room)
        status = FAIL(error, RKPAR_INVALID,
                      "line %d: more than %d vectors could be the weights of %s; choose with "
                      "--lines, or leave some out with --names NAME=skip",
                      line, MOST_CANDIDATES, excerpt_of(found->matrix->name).chars);
    else if (isinf(a->best[0].cost))
        status = FAIL(
            error, RKPAR_INVALID,
            "line %d: weights are missing for the matrix %s: %s; if the file has them, say so with "
            "--names NAME=b",
            line, excerpt_of(found->matrix->name).chars,
            found->q.kind == RKPAR_RK
                ? "a first-order method has b, which sum to 1"
                : "an RKN method has b for y, which sum to 1/2, and bp for y', which sum to 1");
    if (status == RKPAR_OK && a->best[1].cost - a->best[0].cost < per_order / 2)
        describe_rival(out, a);
    if (status == RKPAR_OK)
        record(out, a);
    free(a);
    return status;
}
