/* Every point of a grid, on all cores. */
#ifndef EXPLORE_SWEEP_H
#define EXPLORE_SWEEP_H

#include "explore/measure.h"
#include "output/gnuplot.h"

/* What an exploration has come to. Starts as {0}. */
typedef struct {
    long tried, singular;
    shortlist best;
    lattice map;         /* of a sweep that is to be plotted; a curve has one row */
    const char *trouble; /* why a search was cut short, or NULL */
} outcome;

/* Measures `count` points from `first` on. */
void measure_points(measures *out, const variant *v, long first, int count, bool with_errors);

/* Lists the goal->top best points. `csv` may be NULL; the sweep ends early if writing fails. */
void sweep(outcome *result, const variant *v, const rkpar_explore_options *goal, FILE *csv);

#endif
