#include "solve/least_squares.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "solve/lanes.h"

/* A panel of this many rows stays in the first cache while it is eliminated. */
enum { PANEL = 2 * LANES };

/* I - tau u u^T, where u is 1 in the triangle's row and `tail` in the panel. */
struct reflector {
    double tail[PANEL];
    double tau;
};

factorisation factorisation_new(int columns, int most_rows)
{
    const int stride = padded(columns);
    const long panels = most_rows / PANEL + 1;
    return (factorisation){columns,
                           stride,
                           0,
                           allocate_lanes((long)columns * stride),
                           allocate_lanes((long)PANEL * stride),
                           allocate(panels * columns, sizeof(struct reflector))};
}

void factorisation_clear(factorisation *f)
{
    free(f->triangle);
    free(f->panel);
    free(f->reflectors);
}

/* On one lane's width of columns. The panel is stored lane by lane. */
LANE_LOOP void reflect_lane(const struct reflector *restrict h, double *restrict top,
                            double *restrict lane)
{
    double sum[LANES];
    for (int j = 0; j < LANES; j++) {
        double even = top[j];
        double odd = 0;
#pragma GCC unroll 8
        for (int i = 0; i < PANEL; i += 2) {
            even += h->tail[i] * lane[i * LANES + j];
            odd += h->tail[i + 1] * lane[(i + 1) * LANES + j];
        }
        sum[j] = (even + odd) * h->tau;
        top[j] -= sum[j];
    }
#pragma GCC unroll 16
    for (int i = 0; i < PANEL; i++)
        for (int j = 0; j < LANES; j++)
            lane[i * LANES + j] -= h->tail[i] * sum[j];
}

/* What this leaves below the triangle's diagonal is never read. */
EVERY_WIDTH static void eliminate_panel(const factorisation *f, struct reflector *reflectors)
{
    for (long k = 0; k < f->columns; k++) {
        struct reflector h;
        double *top = f->triangle + k * f->stride;
        const long first = k / LANES * LANES;
#pragma GCC unroll 16
        for (long i = 0; i < PANEL; i++)
            h.tail[i] = f->panel[first * PANEL + i * LANES + k - first];
        const double below = lane_dot(h.tail, h.tail, PANEL);
        /* What is this small is the debris of a panel that is used up, and would underflow. */
        if (below < 1e-60) {
            reflectors[k].tau = 0;
            continue;
        }
        const double diagonal = -copysign(sqrt(top[k] * top[k] + below), top[k]);
        const double scale = 1 / (top[k] - diagonal);
        h.tau = (diagonal - top[k]) / diagonal;
        for (int i = 0; i < PANEL; i++)
            h.tail[i] *= scale;
        for (long start = first; start < f->stride; start += LANES)
            reflect_lane(&h, top + start, f->panel + start * PANEL);
        top[k] = diagonal;
        reflectors[k] = h;
    }
}

void factorise(factorisation *f, const factorisation *earlier, const double *rows, int count)
{
    const size_t bytes = (size_t)f->columns * (size_t)f->stride * sizeof(double);
    if (earlier)
        memcpy(f->triangle, earlier->triangle, bytes);
    else
        memset(f->triangle, 0, bytes);
    f->rows = count;
    for (long first = 0; first < count; first += PANEL) {
        if (first + PANEL > count)
            memset(f->panel, 0, PANEL * (size_t)f->stride * sizeof(double));
        for (long i = 0; i < PANEL && first + i < count; i++)
            for (long start = 0; start < f->stride; start += LANES)
                memcpy(f->panel + start * PANEL + i * LANES, rows + (first + i) * f->stride + start,
                       LANES * sizeof(double));
        eliminate_panel(f, f->reflectors + first / PANEL * f->columns);
    }
}

LANE_LOOP void reflect_vector(const struct reflector *restrict h, double *restrict top,
                              double *restrict side)
{
    if (h->tau == 0)
        return;
    const double sum = h->tau * (*top + lane_dot(h->tail, side, PANEL));
    *top -= sum;
    add_multiple(side, -sum, h->tail, PANEL);
}

/* Each reflection waits for the one before it in its panel, so several panels go abreast. */
EVERY_WIDTH static void reflect_panels(const factorisation *f, double *top,
                                       const double *right_side)
{
    enum { ABREAST = 4 };
    for (int first = 0; first < f->rows; first += ABREAST * PANEL) {
        double sides[ABREAST * PANEL] = {0};
        const int count = f->rows - first < COUNT(sides) ? f->rows - first : COUNT(sides);
        const struct reflector *h = f->reflectors + (long)(first / PANEL) * f->columns;
        memcpy(sides, right_side + first, (size_t)count * sizeof(double));
        for (long k = 0; k < f->columns; k++)
            for (long panel = 0; panel * PANEL < count; panel++)
                reflect_vector(h + panel * f->columns + k, top + k, sides + panel * PANEL);
    }
}

void reflect(const factorisation *f, double *top, const double *right_side)
{
    reflect_panels(f, top, right_side);
}

void back_substitute(const factorisation *f, double *top)
{
    for (long k = f->columns - 1; k >= 0; k--) {
        const double *column = f->triangle + k;
        const double diagonal = column[k * f->stride];
        const double x = top[k] = diagonal == 0 ? 0 : top[k] / diagonal;
        for (long i = k - 1; i >= 0; i--)
            top[i] -= x * column[i * f->stride];
    }
}
