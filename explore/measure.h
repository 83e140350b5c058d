/* What a scheme is judged by: estimated in doubles, or confirmed from its name. */
#ifndef EXPLORE_MEASURE_H
#define EXPLORE_MEASURE_H

#include "explore/space.h"
#include "verify/trees.h"

typedef struct {
    double beta; /* NaN if the scheme is singular */
    double error_b, error_bp;
    double largest; /* of the entries of a and the weights */
    double outside; /* how far an abscissa is from [0, 1] */
} measures;

/* One thread's means of measuring. */
typedef struct {
    arith *k;
    forest all;
    bool with_errors; /* they take most of the time */
} gauge;

gauge gauge_new(bool with_errors);
void gauge_clear(gauge *g);

measures measure(gauge *g, const variant *v, const double *x);

/* Merits from here up are those of schemes that miss a constraint, by how much they miss. */
#define INFEASIBLE 1e6

/* The less, the better; infinite for a singular scheme. */
double merit_of(measures m, const rkpar_explore_options *goal);

/* What a plot shows of the aim. */
static inline double plotted_value(measures m, const rkpar_explore_options *goal)
{
    return goal->aim == RKPAR_SMALLEST_ERROR ? log10(m.error_bp) : m.beta;
}

typedef struct {
    char *name, *beta;
    measures measured;
    double merit;
} confirmed;

/* Starts as {0}. */
typedef struct {
    int count;
    confirmed *items;
} shortlist;

/* At high precision. Takes the name; the merit is infinite if the scheme does not exist. */
confirmed confirm(char *name, const rkpar_explore_options *goal);
void confirmed_clear(confirmed *entry);

/* Takes the scheme, and keeps it in order of merit if it is new and meets the constraints. */
void shortlist_offer(shortlist *list, confirmed entry);
void shortlist_cut(shortlist *list, int count);

#endif
