#include "design/estimate.h"

#include <math.h>

#include "solve/lanes.h"
#include "solve/least_squares.h"
#include "solve/stages.h"

enum { GUESSES = 64 };

/* Combinations of the conditions that are this small count as satisfied. */
static const double slackness = 1e-7;
/* The conditions come first: the quadrature error is asked for with this weight. */
static const double gentleness = 1e-3;

/* The least factor by which e meets its limits. */
static double scale_needed(const point *p, const request *asked, double quadrature)
{
    double scale = least_quadrature / fabs(quadrature);
    for (int i = 0; i < asked->stages; i++)
        if (p->at.c[i] < 1)
            scale = fmax(scale, least_jump(asked) / fabs(jump_seen(&p->at, asked->stages, i)));
    return scale;
}

/* The conditions on e, a row each; one that asks for a quadrature error of 1; and a row a stage
 * that settles what those leave open. */
static int list_rows(double *rows, const point *p, const stage_table *table)
{
    int count = 0;
    for (; count < table->count; count++) {
        const double density = (double)table->all->trees[table->trees[count]].density;
        add_multiple(rows + (long)count * table->width, density, stage_vector(table, count),
                     table->width);
    }
    double *last = rows + (long)count++ * table->width;
    for (int i = 0; i < table->stages; i++) {
        const int highest = table->slots[table->all->end[table->order - 1]];
        last[i] =
            gentleness * legendre_lead(table->order) * p->at.c[i] * stage_vector(table, highest)[i];
        for (long row = 0; is_left_out(p, i) && row < count; row++)
            rows[row * table->width + i] = 0;
    }
    for (int i = 0; i < table->stages; i++)
        rows[(long)count++ * table->width + i] = slackness;
    return count;
}

double guess_estimate(point *p, const task *job, int order, dice *d)
{
    const int stages = job->asked.stages;
    p->embedded_order = order;
    stage_table table = stage_table_new(&job->all, order, stages, WIDEST);
    stage_table_set(&table, p->at.c, p->at.a[0]);
    const int width = table.width;
    double *rows = allocate_lanes((table.count + 1L + stages) * width);
    double *side = allocate_lanes(table.count + 1L + stages);
    const int count = list_rows(rows, p, &table);
    factorisation f = factorisation_new(stages, count);
    factorise(&f, NULL, rows, count);

    double best[WIDEST] = {0};
    double least = HUGE_VAL;
    side[table.count] = gentleness;
    for (int guess = 0; guess < GUESSES; guess++) {
        /* The solution is the one nearest to a random vector; the first time, to 0. */
        for (int i = 0; i < stages; i++)
            side[table.count + 1 + i] = is_left_out(p, i) ? 0 : slackness * guess / 16 * jitter(d);
        memset(p->at.e, 0, sizeof p->at.e);
        reflect(&f, p->at.e, side);
        back_substitute(&f, p->at.e);
        const double scale =
            scale_needed(p, &job->asked,
                         lane_dot(rows + (long)table.count * width, p->at.e, width) / gentleness);
        const double size = scale * sqrt(lane_dot(p->at.e, p->at.e, width));
        if (size < least) {
            least = size;
            memset(best, 0, sizeof best);
            add_multiple(best, fmin(scale, scale / size), p->at.e, width);
        }
    }
    memcpy(p->at.e, best, sizeof best);
    double miss = isfinite(least) ? 0 : HUGE_VAL;
    for (long row = 0; row < table.count; row++)
        miss = fmax(miss, fabs(lane_dot(rows + row * width, best, width)) / fmin(least, 1));
    factorisation_clear(&f);
    stage_table_clear(&table);
    free(rows);
    free(side);
    return miss;
}
