#include "design/interval.h"

#include <math.h>

#include "solve/lanes.h"

enum { DETERMINANT, PLUS_ONE, MINUS_ONE }; /* the last two: an eigenvalue passes that value */
enum { SAMPLES = 4, NEWTON_STEPS = 4 };

/* The first two conditions vanish at 0 like some x^k. To bring out their signs there, and leave
 * them alone further on, they are multiplied by 1 + (knee / x)^k. */
static const double knee = 8;

/* As a share of the size of a condition's terms. Rounding changes about 1e-16 of that, but
 * refinement moves the entries by as many times more as the conditions are ill-conditioned. */
static const double margin = 1e-10;

/* Near x = pi^2 both eigenvalues are -1 but for the method's error. The third condition is then the
 * square of that error, which leaves less room for a margin and needs less. */
static const double past_first_resonance = 16;

static double margin_at(const stability_model *m, peak where)
{
    double share = margin;
    for (int order = 7; order < m->order && order < 11; order++)
        share /= where.condition == MINUS_ONE && where.x < past_first_resonance ? 10 : 1;
    return share;
}

static int vanishing_power(const stability_model *m, int condition)
{
    return condition == DETERMINANT ? m->order / 2 + 1 : condition == PLUS_ONE;
}

static double knee_power(int k)
{
    double power = k > 0;
    while (k-- > 0)
        power *= knee;
    return power;
}

EVERY_WIDTH static void make_matrix(stability_model *m)
{
    const double_tableau *at = m->at;
    const int width = padded(m->stages);
    double columns[WIDEST][WIDEST] = {0};
    for (int j = 0; j < m->stages; j++)
        for (int i = 0; i < width; i++)
            columns[j][i] = -at->a[i][j];
    for (int i = 0; i < width; i++) {
        m->powers[0][0][i] = i < m->stages;
        m->powers[1][0][i] = at->c[i];
    }
    for (int column = 0; column < 2; column++) {
        m->matrix[0][column][0] = 1;
        m->matrix[1][column][0] = column;
        for (int n = 0; n < m->stages; n++) {
            const double *v = m->powers[column][n];
            m->matrix[0][column][n + 1] = -lane_dot(at->b, v, width);
            m->matrix[1][column][n + 1] = -lane_dot(at->bp, v, width);
            if (n + 1 < m->stages)
                combine_rows(m->powers[column][n + 1], v + n, columns[n], m->stages - n, WIDEST,
                             width);
        }
    }
}

/* The order makes the first coefficients of P - 1 vanish, and they are taken to, also at a point
 * that does not have the order yet. */
void stability_model_set(stability_model *m, const double_tableau *at, int stages, int order)
{
    m->at = at;
    m->stages = stages;
    m->order = order;
    make_matrix(m);
    memset(m->conditions, 0, sizeof m->conditions);
    for (int n = 0; n <= stages; n++) {
        const double trace = m->matrix[0][0][n] + m->matrix[1][1][n];
        double determinant = n == 0;
        for (int i = 0; 2 * n > order && i <= n; i++)
            determinant += m->matrix[0][0][i] * m->matrix[1][1][n - i] -
                           m->matrix[0][1][i] * m->matrix[1][0][n - i];
        const double one = n == 0;
        const double plain[] = {determinant - one, trace - determinant - one,
                                -trace - determinant - one};
        for (int which = 0; which < STABILITY_CONDITIONS; which++) {
            const int k = vanishing_power(m, which);
            m->conditions[which][n] += plain[which];
            if (n >= k)
                m->conditions[which][n - k] += knee_power(k) * plain[which];
        }
    }
}

typedef struct {
    double value, slope, half_curvature;
} expansion;

static expansion expand(const double *coefficients, int degree, double x)
{
    expansion e = {0, 0, 0};
    for (int n = degree; n >= 0; n--)
        e = (expansion){e.value * x + coefficients[n], e.slope * x + e.value,
                        e.half_curvature * x + e.slope};
    return e;
}

/* From the best sample towards the summit beside it, but not beyond the piece. */
static peak climb(const stability_model *m, peak best, double from, double to)
{
    double x = best.x;
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const expansion here = expand(m->conditions[best.condition], m->stages, x);
        if (here.value >= best.value)
            best = (peak){best.condition, x, here.value};
        if (!(here.half_curvature < 0))
            break;
        const double aim = x - here.slope / (2 * here.half_curvature);
        const double next = aim < from ? from : aim > to ? to : aim;
        if (next == x)
            break;
        x = next;
    }
    return best;
}

EVERY_WIDTH static void sample(double *restrict values, const double *restrict coefficients,
                               int degree, const double *restrict x, int count)
{
    memset(values, 0, (size_t)count * sizeof(double));
    for (int n = degree; n >= 0; n--)
        for (long start = 0; start < count; start += LANES)
            for (long i = 0; i < LANES; i++)
                values[start + i] = values[start + i] * x[start + i] + coefficients[n];
}

/* Like the summits of a Chebyshev polynomial, the pieces crowd towards both ends. */
static double spaced(double u)
{
    return u * u * (2.5 - 1.5 * u);
}

double peak_position(int index, int stages)
{
    const int pieces = peak_count(stages) / STABILITY_CONDITIONS;
    return spaced((index % pieces + 0.5) / pieces);
}

void find_peaks(peak *peaks, const stability_model *m)
{
    enum { ROOM = (WIDEST + 4) * SAMPLES };
    const int pieces = peak_count(m->stages) / STABILITY_CONDITIONS;
    const int count = padded(pieces * SAMPLES + 1);
    double x[ROOM] = {0};
    double values[ROOM] = {0};
    double sizes[ROOM] = {0};
    double magnitudes[WIDEST + 1];
    for (int i = 0; i <= pieces * SAMPLES; i++)
        x[i] = m->at->length * spaced((double)i / (pieces * SAMPLES));
    for (int n = 0; n <= m->stages; n++)
        magnitudes[n] = fabs(m->conditions[MINUS_ONE][n]);
    sample(sizes, magnitudes, m->stages, x, count);
    for (int which = 0; which < STABILITY_CONDITIONS; which++) {
        sample(values, m->conditions[which], m->stages, x, count);
        for (int first = 0; first < pieces * SAMPLES; first += SAMPLES) {
            int best = first;
            for (int i = first + 1; i <= first + SAMPLES; i++)
                best = values[i] > values[best] ? i : best;
            *peaks = climb(m, (peak){which, x[best], values[best]}, x[first], x[first + SAMPLES]);
            peaks->value += margin_at(m, *peaks) * sizes[first + SAMPLES];
            peaks++;
        }
    }
}

/* From the gradient by R's coefficients to that by the entries. */
EVERY_WIDTH static void sweep_back(double_tableau *slope, const stability_model *m, int column,
                                   const double *by_top, const double *by_bottom)
{
    const int width = padded(m->stages);
    double later[WIDEST] = {0}; /* by the vector of the next power */
    double by_vector[WIDEST] = {0};
    for (int n = m->stages - 1; n >= 0; n--) {
        const double *v = m->powers[column][n];
        for (int i = n + 1; i < m->stages; i++)
            add_multiple(slope->a[i], -later[i], v, padded(i));
        add_multiple(slope->b, -by_top[n + 1], v, width);
        add_multiple(slope->bp, -by_bottom[n + 1], v, width);
        combine_rows(by_vector, later + n, m->at->a[n], m->stages - n, WIDEST, width);
        add_multiple(by_vector, by_top[n + 1], m->at->b, width);
        add_multiple(by_vector, by_bottom[n + 1], m->at->bp, width);
        for (int i = 0; i < width; i++)
            later[i] = -by_vector[i];
    }
    if (column == 1)
        add_multiple(slope->c, 1, later, width);
}

void add_peak_gradient(double_tableau *slope, const stability_model *m, peak where)
{
    const int k = vanishing_power(m, where.condition);
    double powers[WIDEST + 1] = {1};
    double by[2][2][WIDEST + 1] = {0};
    for (int n = 1; n <= m->stages; n++) {
        powers[n] = powers[n - 1] * where.x;
        if (n < k)
            continue;
        const double weight = powers[n] + knee_power(k) * powers[n - k];
        const double by_trace = where.condition == DETERMINANT ? 0
                                : where.condition == PLUS_ONE  ? weight
                                                               : -weight;
        const double by_determinant = where.condition == DETERMINANT ? weight : -weight;
        by[0][0][n] += by_trace;
        by[1][1][n] += by_trace;
        for (int i = 0; 2 * n > m->order && i <= n; i++) {
            by[0][0][i] += by_determinant * m->matrix[1][1][n - i];
            by[1][1][i] += by_determinant * m->matrix[0][0][n - i];
            by[0][1][i] -= by_determinant * m->matrix[1][0][n - i];
            by[1][0][i] -= by_determinant * m->matrix[0][1][n - i];
        }
    }
    for (int column = 0; column < 2; column++)
        sweep_back(slope, m, column, by[0][column], by[1][column]);
    /* The pieces stretch with the interval. */
    slope->length +=
        expand(m->conditions[where.condition], m->stages, where.x).slope * where.x / m->at->length;
}

double stable_length(const double_tableau *at, int stages, int order)
{
    const double nearly = 1e-2;
    stability_model m = {0};
    stability_model_set(&m, at, stages, order);
    int length = 1;
    for (bool stable = true; stable && length < 4 * stages * stages; length += stable)
        for (int which = 0; which < STABILITY_CONDITIONS; which++)
            stable &= expand(m.conditions[which], stages, length + 1).value < nearly;
    return length;
}
