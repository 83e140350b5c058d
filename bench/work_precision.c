/* Error against evaluations and time. Every run goes to the file that is named; standard output
 * gets each method's cost at equal error, as a share of the first method's. */
#include <gsl/gsl_fit.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "bench/methods.h"

enum { TOLERANCES = 53, PER_DECADE = 4, MOST_METHODS = 16, ROUNDS = 3, LEVELS = 3 };

static const double target_levels[LEVELS] = {-8, -10, -12};
/* Errors jump about from one tolerance to the next, so a line is fitted over these decades. */
static const double decades_above = 1.5, decades_below = 0.7;
static const double shortest_timing = 3e-4, longest_run = 0.005;

typedef struct {
    double error[TOLERANCES], evaluations[TOLERANCES], seconds[TOLERANCES];
} curve;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void run(curve *c, int i, const method *m, const problem *p)
{
    const double tolerance = pow(10, -3 - (double)i / PER_DECADE);
    double state[2 * MOST_EQUATIONS];
    const double start = now();
    double elapsed = 0;
    int repeats = 0;
    do {
        memcpy(state, p->start, 2 * p->n * sizeof(double));
        c->evaluations[i] = (double)m->solve(p, state, tolerance);
        elapsed = now() - start;
        repeats++;
    } while (elapsed < shortest_timing);
    if (c->seconds[i] == 0 || elapsed / repeats < c->seconds[i])
        c->seconds[i] = elapsed / repeats;
    c->error[i] = c->evaluations[i] > 0 ? 0 : (double)NAN;
    for (size_t j = 0; c->evaluations[i] > 0 && j < p->n; j++)
        c->error[i] = fmax(c->error[i], fabs(state[j] - p->y_end[j]));
}

/* NaN if the method does not reach the error. */
static double cost_at(const curve *c, const double *cost, double level)
{
    double levels[TOLERANCES];
    double costs[TOLERANCES];
    size_t count = 0;
    double reached = 0;
    /* Beyond the first run that is well past the level, rounding takes over. */
    for (int i = 0; i < TOLERANCES && reached > level - decades_below; i++) {
        levels[count] = log10(c->error[i]);
        costs[count] = log10(cost[i]);
        reached = fmin(reached, levels[count]);
        count += levels[count] < level + decades_above;
    }
    double intercept;
    double slope;
    double unused;
    if (count == 0 || reached > level)
        return (double)NAN;
    if (count < 3)
        return pow(10, costs[count - 1]);
    gsl_fit_linear(levels, 1, costs, 1, count, &intercept, &slope, &unused, &unused, &unused,
                   &unused);
    return pow(10, intercept + slope * level);
}

static void print_share(double share)
{
    if (isnan(share))
        printf("      -");
    else
        printf(" %6.3f", share);
}

/* Of the time at each level, and then of the evaluations. */
typedef struct {
    double log_sum[2 * LEVELS];
    int problems[2 * LEVELS];
} shares;

static void print_heading(const char *title)
{
    printf("\n%-14s time at 1e-8, 1e-10, 1e-12; evaluations at the same\n", title);
}

static void summarise(const problem *p, const curve *curves, shares *totals)
{
    print_heading(p->name);
    for (int m = 1; methods[m].name; m++) {
        printf("%-14s", methods[m].name);
        for (int i = 0; i < 2 * LEVELS; i++) {
            const curve *c = &curves[m];
            const double level = target_levels[i % LEVELS];
            const double share =
                cost_at(c, i < LEVELS ? c->seconds : c->evaluations, level) /
                cost_at(curves, i < LEVELS ? curves->seconds : curves->evaluations, level);
            print_share(share);
            totals[m].log_sum[i] += isnan(share) ? 0 : log(share);
            totals[m].problems[i] += !isnan(share);
        }
        printf("\n");
    }
}

static void print_means(const shares *totals)
{
    print_heading("geometric mean");
    for (int m = 1; methods[m].name; m++) {
        printf("%-14s", methods[m].name);
        for (int i = 0; i < 2 * LEVELS; i++)
            print_share(exp(totals[m].log_sum[i] / totals[m].problems[i]));
        printf("   over %d, %d and %d problems\n", totals[m].problems[0], totals[m].problems[1],
               totals[m].problems[2]);
    }
}

/* A curve ends where it is off the plot, or hopelessly dear. */
static bool is_worth_running(const curve *c, int i)
{
    return i == 0 || (c->error[i - 1] > 1e-13 && c->seconds[i - 1] < longest_run);
}

static void compare_on(FILE *table, const problem *p, shares *totals)
{
    curve curves[MOST_METHODS] = {0};
    /* Methods take turns, so that a slow spell of the machine falls on all of them. */
    for (int round = 0; round < ROUNDS; round++)
        for (int i = 0; i < TOLERANCES; i++)
            for (int m = 0; methods[m].name; m++)
                if (is_worth_running(&curves[m], i))
                    run(&curves[m], i, &methods[m], p);
                else
                    curves[m].error[i] = (double)NAN;
    for (int m = 0; methods[m].name; m++)
        for (int i = 0; i < TOLERANCES; i++)
            fprintf(table, "%s\t%s\t%g\t%g\t%g\n", p->name, methods[m].name, curves[m].error[i],
                    curves[m].evaluations[i], curves[m].seconds[i]);
    summarise(p, curves, totals);
}

int main(int argc, char **argv)
{
    static problem problems[PROBLEMS];
    shares totals[MOST_METHODS] = {0};
    FILE *table = argc == 2 ? fopen(argv[1], "w") : NULL;
    if (!table) {
        fputs("usage: work_precision FILE, where FILE can be written\n", stderr);
        return 2;
    }
    set_up_problems(problems);
    fputs("problem\tmethod\terror\tevaluations\tseconds\n", table);
    for (int i = 0; i < PROBLEMS; i++)
        compare_on(table, &problems[i], totals);
    print_means(totals);
    return fclose(table) != 0;
}
