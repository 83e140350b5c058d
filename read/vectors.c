#include "read/vectors.h"

enum { MOST_IN_MATRIX = 4 };

vector *new_vector(store *memory, array *of, const char *name, int length)
{
    vector *v = store_room(memory, 1, sizeof *v);
    *v = (vector){of,
                  name,
                  length,
                  0,
                  store_room(memory, length, sizeof(const slot *)),
                  store_room(memory, length, sizeof(double)),
                  of->is_list,
                  of->place,
                  ROLE_OPEN};
    return v;
}

void set_element(vector *v, int index, const slot *entry)
{
    v->count++;
    v->cells[index] = entry;
    const bool known = entry->number->kind == VALUE_NUMBER && isfinite(entry->number->rough);
    v->values[index] = known ? entry->number->rough : 0;
}

double sum_of(const vector *v)
{
    double sum = 0;
    for (int i = 0; i < v->length; i++)
        sum += v->values[i];
    return sum;
}

static int role_for(naming *given, const char *name)
{
    const int role = role_given(given, name);
    return role != ROLE_OPEN ? role : role_given(given, last_part(name));
}

/* Whether a list is two vectors of weights, one after the other. */
static bool is_two_in_one(const array *a)
{
    double sums[2] = {0};
    if (a->rank != 1 || !a->is_list || a->count < 4 || a->count % 2 != 0 ||
        a->count > 2 * RKPAR_MAX_STAGES || !strchr("bBwW", *last_part(a->name)))
        return false;
    for (int i = 0; i < a->count; i++)
        sums[2 * i >= a->count] += a->cells[i].number->rough;
    const double total = sums[0] + sums[1];
    return (fabs(sums[0] - 1) < NEARLY || fabs(sums[1] - 1) < NEARLY) && fabs(total - 1) > NEARLY &&
           fabs(total - 2) < (a->count < 8 ? NEARLY : 0.9);
}

static vectors halves_of(listing *list, array *a, naming *given)
{
    vectors found = {0};
    for (int k = 0; k < 2; k++) {
        vector *v = new_vector(list->memory, a, STORED(list->memory, "%s/%d", a->name, k + 1),
                               a->count / 2);
        for (int i = 0; i < v->length; i++)
            set_element(v, i, &a->cells[k * v->length + i]);
        v->place = k + 1;
        v->role = role_for(given, v->name);
        APPEND(list->memory, found.items, found.count, v);
    }
    return found;
}

vectors vectors_in(listing *list, array *a, naming *given)
{
    if (is_two_in_one(a))
        return halves_of(list, a, given);
    vectors found = {0};
    int low[2] = {LONGEST_SIDE, LONGEST_SIDE};
    int high[2] = {0};
    for (const slot *entry = a->cells; entry < a->cells + a->count; entry++)
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = entry->index[axis] < low[axis] ? entry->index[axis] : low[axis];
            high[axis] = entry->index[axis] > high[axis] ? entry->index[axis] : high[axis];
        }
    const int across = a->rank == 1 || high[1] - low[1] < high[0] - low[0];
    const int along = !across;
    const int count = high[across] - low[across] + 1;
    if (count < 1 || count > MOST_IN_MATRIX ||
        (a->rank == 2 && (a->is_alias || (count == 1 && a->is_flat))) ||
        high[along] >= LONGEST_SIDE)
        return found;
    const int first = a->is_list ? a->base : 0;
    for (int k = 0; k < count; k++) {
        const char *name =
            a->rank == 1 ? a->name : STORED(list->memory, "%s[%d]", a->name, low[across] + k);
        vector *v = new_vector(list->memory, a, name, high[along] + 1 - first);
        v->place += a->rank == 2 ? k + 1 : 0;
        v->role = role_for(given, name);
        APPEND(list->memory, found.items, found.count, v);
    }
    for (const slot *entry = a->cells; entry < a->cells + a->count; entry++)
        set_element(found.items[entry->index[across] - low[across]], entry->index[along] - first,
                    entry);
    return found;
}

int usual_offset(const quadrature *q, const vector *v)
{
    if (v->is_list)
        return 0;
    return q->is_list && v->of->is_flat ? -!v->cells[0] : q->offset;
}

bool align(double *out, const vector *v, int offset, int stages)
{
    memset(out, 0, (size_t)stages * sizeof *out);
    for (int i = 0; i < v->length; i++)
        if (i + offset >= 0 && i + offset < stages)
            out[i + offset] = v->values[i];
        else if (v->values[i] != 0)
            return false;
    return true;
}

static double exact_moment_for(const quadrature *q, int role, int m)
{
    if (is_difference(role))
        return 0;
    return 1.0 / (integrates_twice(q->kind, (rkpar_part)role) ? (m + 1) * (m + 2) : m + 1);
}

static void find_defects(double *defects, int count, const quadrature *q, const double *c,
                         const double *weights, int role)
{
    for (int m = 0; m < count; m++)
        defects[m] = -exact_moment_for(q, role, m);
    for (int i = 0; i <= q->stages; i++) {
        double term = weights[i];
        for (int m = 0; m < count && term != 0; m++) {
            defects[m] += term;
            term *= c[i];
        }
    }
}

static double size_of(const quadrature *q, const double *weights)
{
    double sum = 0;
    for (int i = 0; i <= q->stages; i++)
        sum += fabs(weights[i]);
    return sum;
}

/* The sum of huge weights is rounding, and tells nothing. */
static const double doubt = 1e-7;

double sum_miss(const quadrature *q, const double *weights, int role)
{
    double defect;
    find_defects(&defect, 1, q, q->nodes[0], weights, role);
    return fabs(defect) + doubt * size_of(q, weights);
}

bool is_one_off(const quadrature *q, const double *weights, int role)
{
    double defects[2];
    find_defects(defects, 2, q, q->nodes[0], weights, role);
    for (int j = 0; j <= q->stages; j++)
        if (weights[j] != floor(weights[j]) && fabs(defects[1] - defects[0] * q->nodes[0][j]) <
                                                   NEARLY / 100 * fmin(1, size_of(q, weights)))
            return true;
    return false;
}

bool ends_inside_step(const quadrature *q, const double *weights)
{
    double moments[MOMENTS];
    find_defects(moments, MOMENTS, q, q->nodes[0], weights, ROLE_B_MINUS_BHAT);
    /* Integrated once or twice from 0 to x, 1, t and t^2 give these. */
    for (int twice = 0; twice <= (q->kind != RKPAR_RK); twice++) {
        const double x = twice ? sqrt(2 * fabs(moments[0])) : moments[0];
        bool fits = x > 0.1 && x < 0.9;
        for (int m = 1; m < MOMENTS && fits; m++)
            fits = fabs(moments[m] - pow(x, m + 1 + twice) / ((m + 1) * (twice ? m + 2 : 1))) <
                   NEARLY / 100;
        if (fits)
            return true;
    }
    return false;
}

static int fitness_with(const quadrature *q, const double *c, const double *weights, int role)
{
    double defects[MOMENTS];
    find_defects(defects, MOMENTS, q, c, weights, role);
    const double size = size_of(q, weights);
    const double allowed = NEARLY * (is_difference(role) ? fmin(1, 10 * size) : 1) - doubt * size;
    int count = 0;
    int entries = 0;
    while (count < MOMENTS && fabs(defects[count]) < allowed)
        count++;
    for (int j = 0; j <= q->stages; j++)
        entries += weights[j] != 0;
    /* One wrong entry, at stage j, leaves defects in the ratios 1 : c_j : c_j^2. */
    for (int j = 0; j <= q->stages && count < 2 && entries > 1; j++)
        if (fabs(defects[1] - defects[0] * c[j]) + fabs(defects[2] - defects[0] * c[j] * c[j]) <
                allowed / 10 &&
            (!is_difference(role) || entries > 2))
            count = 2;
    return count;
}

int fitness(const quadrature *q, const double *weights, int role)
{
    const int first = fitness_with(q, q->nodes[0], weights, role);
    const int second = first == MOMENTS ? 0 : fitness_with(q, q->nodes[1], weights, role);
    return first > second ? first : second;
}

placement place_weights(const quadrature *q, const vector *v)
{
    static const int roles[] = {RKPAR_B, RKPAR_BP, ROLE_B_MINUS_BHAT};
    const int usual = usual_offset(q, v);
    placement best = {usual, -1, false, false};
    int best_merit = -1;
    double weights[LONGEST_SIDE];
    for (int other = 0; other < 2; other++) {
        const int offset = other ? -1 - usual : usual;
        if (!align(weights, v, offset, q->stages + 1))
            continue;
        for (int i = 0; i < 3; i++) {
            const int found = fitness(q, weights, roles[i]);
            const bool sums = found > 0 && sum_miss(q, weights, roles[i]) < NEARLY;
            const bool is_telling = found >= 2 || (!sums && is_one_off(q, weights, roles[i]));
            const int merit = found >= 2 ? 2 * found + sums : is_telling ? 2 : sums;
            if (merit > best_merit &&
                (!other || best_merit < 0 || (is_telling && merit / 2 > best_merit / 2))) {
                best = (placement){offset, found, i == 2, sums};
                best_merit = merit;
            }
        }
    }
    return best;
}

static int moments_met(const double *defects, int count, double change, double node, double allowed)
{
    int m = 0;
    for (; m < count && fabs(defects[m] - change) <= allowed; m++)
        change *= node;
    return m;
}

int quadrature_order(bool *needs_change, const quadrature *q, const double *weights,
                     rkpar_part part, double resolution)
{
    enum { COUNTED = RKPAR_MAX_ORDER + 1 };
    const double allowed = resolution * fmax(1, size_of(q, weights));
    int best = 0;
    for (int k = 0; k < 2; k++) {
        double defects[COUNTED];
        find_defects(defects, COUNTED, q, q->nodes[k], weights, (int)part);
        *needs_change = !(fabs(defects[0]) <= allowed);
        for (int j = 0; j <= (*needs_change ? q->stages : 0); j++) {
            const int met = moments_met(defects, COUNTED, *needs_change ? defects[0] : 0,
                                        q->nodes[k][j], allowed);
            best = met > best ? met : best;
        }
    }
    return best + integrates_twice(q->kind, part);
}

double resolution_of(const vector *v)
{
    enum { SHORTEST_ROUNDED = 4, FINEST = 13 };
    int places = 0;
    for (int i = 0; i < v->length; i++) {
        const char *formula = v->cells[i] ? v->cells[i]->number->formula : NULL;
        const char *point = formula ? strchr(formula, '.') : NULL;
        const int found = point ? (int)strspn(point + 1, "0123456789") : 0;
        places = found > places ? found : places;
    }
    return pow(10, 1 - (places < SHORTEST_ROUNDED || places > FINEST ? FINEST : places));
}

bool is_something_else(const char *word)
{
    return contains_any(word, "dense interp mid extra more_ series drift kick") ||
           is_among(word, "more");
}

const char *role_word(store *memory, const char *name, const char *other)
{
    size_t start = 0;
    while (name[start] && name[start + 1] && lower_case(name[start]) == lower_case(other[start]))
        start++;
    /* Back to where a word begins. */
    while (start > 0 && is_letter(name[start - 1]) &&
           !(name[start - 1] >= 'a' && name[start] >= 'A' && name[start] <= 'Z'))
        start--;
    size_t end = strlen(name);
    for (size_t k = strlen(other); end > start + 1 && k > 1 && name[end - 1] == other[k - 1]; k--)
        end--;
    while (name[end] >= 'a' && name[end] <= 'z')
        end++;
    const char *word = store_span(memory, name + start, end - start);
    /* In R a dot is part of a name. */
    const char *last = last_part(word);
    if (last > word && is_among(last, "hat star tilde bar prime dot p err low high"))
        for (last--; last > word && last[-1] != '.';)
            last--;
    return last;
}
