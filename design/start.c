#include "design/start.h"

#include <math.h>
#include <string.h>

/* SplitMix64, of Steele, Lea and Flood. */
static uint64_t next_bits(dice *d)
{
    uint64_t z = d->state += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
}

dice dice_for(uint64_t seed, uint64_t start)
{
    dice d = {seed};
    d.state = next_bits(&d) + start;
    return (dice){next_bits(&d)};
}

double roll(dice *d)
{
    return (double)(next_bits(d) >> 11) * 0x1p-53;
}

static int pick(dice *d, int count)
{
    return (int)(roll(d) * count);
}

double jitter(dice *d)
{
    double sum = -1.5;
    for (int i = 0; i < 3; i++)
        sum += roll(d);
    return 2 * sum;
}

static int lesser(int a, int b)
{
    return a < b ? a : b;
}

/* A few stages after the first have no weight, and only serve to make the later ones accurate.
 * Returns how many. One stage is at the end of the step, so that the estimate can see it. */
static int random_structure(structure *form, const request *asked, dice *d)
{
    const int last = asked->stages - 1;
    int moments = moments_needed(asked->order);
    *form = (structure){0};
    if (moments <= 1 && roll(d) < 0.3)
        moments++;
    else if (moments == 1 && roll(d) < 0.15)
        moments--;
    int idle = moments <= 0 ? 0 : moments <= 2 ? 1 : 2 * moments - 3;
    while (moments >= 2 && roll(d) < 0.35)
        idle++;
    /* Enough stages must be left for a quadrature rule of the order. */
    idle = lesser(idle, last - asked->order / 2);
    if (idle <= 0)
        moments = idle = 0;
    for (int i = 1; i <= last; i++) {
        form->idle[i] = i <= idle;
        form->moments[i] = i > idle ? moments : lesser(moments, i - 1 + (i > 1 && pick(d, 2)));
        for (int j = 1; j < i; j++)
            form->zero[i][j] = j <= idle && form->moments[j] + 2 < form->moments[i];
    }
    if (asked->fsal) {
        form->at_end[last] = true;
        form->moments[last] = 0; /* the conditions on b see to that */
        form->idle[last] = roll(d) < 0.5;
        form->at_end[last - 1] = last > 1 && roll(d) < 0.5;
        return idle;
    }
    const int end = roll(d) < 0.5 ? idle + 1 + pick(d, last - idle) : last;
    if (!asked->inside && roll(d) < 0.25)
        form->beyond = end;
    else
        form->at_end[end] = true;
    return idle;
}

static bool is_last_in_time(const point *p, int stage)
{
    return p->form.at_end[stage] || (stage > 0 && stage == p->form.beyond);
}

static void swap_abscissas(point *p, int i, int j)
{
    const double c = p->at.c[i];
    if (is_last_in_time(p, i) || is_last_in_time(p, j))
        return;
    p->at.c[i] = p->at.c[j];
    p->at.c[j] = c;
}

static void random_abscissas(point *p, int stages, int idle, dice *d)
{
    double *c = p->at.c;
    double sum = 0;
    for (int i = idle + 1; i < stages; i++) {
        sum += is_last_in_time(p, i) ? 0 : 0.1 + roll(d);
        c[i] = sum;
    }
    sum += 0.05 + 0.5 * roll(d);
    for (int i = idle + 1; i < stages; i++)
        c[i] = is_last_in_time(p, i) ? 1 : c[i] / sum;
    const double disorder = roll(d) < 0.5 ? 0.3 : 0.87;
    while (stages > idle + 2 && roll(d) < disorder) {
        const int i = idle + 1 + pick(d, stages - idle - 2);
        swap_abscissas(p, i, lesser(i + 1 + pick(d, 3), stages - 1));
    }
    for (int i = idle; i > 0; i--)
        c[i] = c[i + 1] * (i == 1 ? 0.5 : 0.4 + 0.8 * roll(d));
}

void random_point(point *p, const request *asked, dice *d)
{
    const int stages = asked->stages;
    memset(p, 0, sizeof *p);
    const int idle = random_structure(&p->form, asked, d);
    random_abscissas(p, stages, idle, d);
    const double noise = 0.5 * roll(d);
    for (int i = 0; i < stages; i++) {
        p->at.bp[i] = p->form.idle[i] ? 0 : (1 + noise * jitter(d)) / (stages - idle);
        const double mean = p->at.c[i] * p->at.c[i] / 2 / (i + !i);
        for (int j = 1; j < i; j++)
            p->at.a[i][j] = p->form.zero[i][j] ? 0 : mean * (1 + 2 * noise * jitter(d));
    }
    complete_entries(&p->at, asked);
}

static void restructure(point *p, const request *asked, dice *d)
{
    (void)random_structure(&p->form, asked, d);
    for (int i = 1; i < asked->stages; i++) {
        p->at.c[i] = is_last_in_time(p, i) ? 1 : fmin(p->at.c[i], 0.98);
        p->at.bp[i] = p->form.idle[i] ? 0 : p->at.bp[i];
        for (int j = 1; j < i; j++)
            p->at.a[i][j] = p->form.zero[i][j] ? 0 : p->at.a[i][j];
    }
}

void shake_point(point *p, const request *asked, dice *d)
{
    const int stages = asked->stages;
    p->embedded_order = 0;
    if (roll(d) < 0.3)
        restructure(p, asked, d);
    const double u = roll(d);
    const double size = 0.1 * (0.05 + u * u);
    if (stages > 3 && roll(d) < 0.3) {
        const int i = 1 + pick(d, stages - 2);
        swap_abscissas(p, i, lesser(i + 1 + pick(d, 2), stages - 1));
    }
    const double shrink = roll(d) < 0.5 ? 1 : roll(d);
    for (int i = 0; i < stages; i++) {
        if (i > 0 && !p->form.at_end[i])
            p->at.c[i] += size * jitter(d) * fmin(2 * fabs(p->at.c[i]), 1);
        p->at.bp[i] *= 1 + size * jitter(d);
        for (int j = 1; j < i; j++)
            p->at.a[i][j] *= shrink * (1 + size * jitter(d));
    }
    complete_entries(&p->at, asked);
}
