/* The search's own numerics, each against an independent way to the same numbers. */
#include <lapacke.h>

#include "design/interval.h"
#include "design/model.h"
#include "design/start.h"
#include "solve/gradient.h"
#include "solve/lanes.h"
#include "solve/least_squares.h"
#include "solve/stages.h"
#include "tests/support.h"

static void compare_with_lapack(int rows, int columns, int first_rows, dice *d)
{
    const long stride = padded(columns);
    double *matrix = allocate_lanes(rows * stride);
    double *side = allocate_lanes(rows);
    double *x = allocate_lanes(stride);
    for (long i = 0; i < rows; i++) {
        side[i] = jitter(d);
        for (long j = 0; j < columns; j++)
            matrix[i * stride + j] = jitter(d);
    }
    factorisation first = factorisation_new(columns, first_rows);
    factorisation second = factorisation_new(columns, rows - first_rows);
    factorise(&first, NULL, matrix, first_rows);
    factorise(&second, &first, matrix + first_rows * stride, rows - first_rows);
    reflect(&first, x, side);
    reflect(&second, x, side + first_rows);
    back_substitute(&second, x);
    assert_int_equal(
        LAPACKE_dgels(LAPACK_ROW_MAJOR, 'N', rows, columns, 1, matrix, (int)stride, side, 1), 0);
    for (int j = 0; j < columns; j++)
        expect(fabs(x[j] - side[j]) < 1e-11, "%d by %d: unknown %d differs", rows, columns, j);
    factorisation_clear(&first);
    factorisation_clear(&second);
    free(matrix);
    free(side);
    free(x);
}

TEST(least_squares_agree_with_lapack_however_the_rows_are_split)
{
    uint64_t seed = 1;
    dice d = dice_for(1, 0);
    for (int trial = 0; trial < 60; trial++) {
        const int columns = 1 + pick(&seed, 40);
        const int rows = columns + 3 + pick(&seed, 100);
        compare_with_lapack(rows, columns, pick(&seed, rows + 1), &d);
    }
}

/* Rosenbrock's valley, made a hundred times as narrow, with the limit x <= *context. */
static void valley(void *context, double *values, double *slopes, const double *x)
{
    values[0] = 1e3 * (x[1] - x[0] * x[0]);
    values[1] = 1 - x[0];
    values[2] = 1e5 * (x[0] - *(const double *)context);
    const double rows[3][LANES] = {{-2e3 * x[0], 1e3}, {-1}, {1e5}};
    if (slopes)
        memcpy(slopes, rows, sizeof rows);
}

TEST(a_narrow_valley_is_followed_to_its_end_or_to_a_limit)
{
    const double limits[] = {2, 0.5};
    for (int i = 0; i < COUNT(limits); i++) {
        double limit = limits[i];
        double x[LANES] = {-1.2, 1};
        descent plan = {40, 0, 0, 1};
        (void)minimise(x, &(objective){2, 2, 1, valley, &limit}, &plan);
        const double end = fmin(limit, 1);
        expect(fabs(x[0] - end) < 1e-8 && fabs(x[1] - end * end) < 1e-8, "it ends at %g, %g", x[0],
               x[1]);
    }
}

static void expect_gradient(const stage_table *table, int slot, const evaluator *e,
                            const double_tableau *at)
{
    const int index = table->trees[slot];
    const double density = (double)table->all->trees[index].density;
    const tableau exact = tableau_new(e->k, e->t->shape);
    double_tableau slope = {0};
    add_tree_gradient(&exact, e, index, RKPAR_BP);
    add_stage_gradient(slope.c, slope.a[0], table, slot, at->bp);
    memcpy(slope.bp, stage_vector(table, slot), (size_t)table->stages * sizeof(double));
    for (int i = 0; i < entry_count(exact.shape); i++) {
        const place where = place_of(exact.shape, i);
        if (where.part == RKPAR_BHAT)
            continue;
        const double expected = exact.entries[i].real;
        expect(fabs(density * *entry_at(&slope, where) - expected) < 1e-9 * (1 + fabs(expected)),
               "tree %d, entry %d", index, i);
    }
}

TEST(the_quick_derivatives_are_those_of_the_general_code)
{
    enum { ORDER = 11 };
    forest all = {0};
    forest_grow(&all, ORDER);
    for (int stages = 3; stages < 20; stages += 7) {
        dice d = dice_for(2, 0);
        point p;
        random_point(&p, &(request){.order = 4, .stages = stages}, &d);
        arith *k = arith_double();
        const tableau t = tableau_new(k, (layout){.stages = stages});
        for (int i = 0; i < entry_count(t.shape); i++)
            if (place_of(t.shape, i).part != RKPAR_BHAT)
                t.entries[i] = real(*entry_at(&p.at, place_of(t.shape, i)));
        evaluator e = evaluator_new(k, &t, &all, 0);
        evaluator_reach(&e, ORDER);
        stage_table table = stage_table_new(&all, ORDER, stages, WIDEST);
        stage_table_set(&table, p.at.c, p.at.a[0]);
        for (int slot = 0; slot < table.count; slot++)
            expect_gradient(&table, slot, &e, &p.at);
        stage_table_clear(&table);
        arith_free(k);
    }
    forest_clear(&all);
}

static void expect_slopes(const objective *goal, double *x)
{
    const long rows = goal->residuals + goal->limits;
    const long stride = padded(goal->unknowns);
    const double step = 1e-7;
    double *values = allocate_lanes(3 * rows);
    double *slopes = allocate_lanes(rows * stride);
    goal->evaluate(goal->context, values, slopes, x);
    for (int j = 0; j < goal->unknowns; j++) {
        const double here = x[j];
        for (long side = 1; side <= 2; side++) {
            x[j] = side == 1 ? here + step : here - step;
            goal->evaluate(goal->context, values + side * rows, NULL, x);
        }
        x[j] = here;
        for (long i = 0; i < rows; i++) {
            const double quotient = (values[rows + i] - values[2 * rows + i]) / (2 * step);
            const double slope = slopes[i * stride + j];
            expect(isinf(values[i]) || fabs(quotient - slope) < 1e-5 * (1 + fabs(slope)),
                   "row %ld by unknown %d is %g, not %g", i, j, slope, quotient);
        }
    }
    free(values);
    free(slopes);
}

TEST(every_row_of_the_model_has_the_slopes_of_its_values)
{
    for (int trial = 0; trial < 12; trial++) {
        task job =
            task_new((request){.order = 4 + trial / 2,
                               .stages = 5 + trial / 2,
                               .fsal = trial % 2,
                               .aim = trial % 3 ? RKPAR_SMALLEST_ERROR : RKPAR_LONGEST_INTERVAL,
                               .min_beta = 20,
                               .max_coefficient = 0.2,
                               .step = 0.5,
                               .terms = 2});
        dice d = dice_for(3, (uint64_t)trial);
        point p;
        random_point(&p, &job.asked, &d);
        p.embedded_order = 3;
        p.aim = 1;
        p.at.length = 15;
        /* Away from the kinks: ties between abscissas, and the ends of ranges. */
        for (int i = 0; i < job.asked.stages; i++) {
            p.at.e[i] = 0.1 * jitter(&d);
            p.at.c[i] += i > 0 && !p.form.at_end[i] ? 0.01 * roll(&d) : 0;
        }
        double x[MOST_UNKNOWNS + LANES] = {0};
        objective goal;
        model *m = model_new(&goal, x, &p, &job, (emphasis){1, 1, 2, true});
        expect_slopes(&goal, x);
        model_free(m);
        task_clear(&job);
    }
}

static double highest_peak(point *p, const request *asked, double length)
{
    stability_model m;
    peak peaks[STABILITY_CONDITIONS * (WIDEST + 2)];
    p->at.length = length;
    stability_model_set(&m, &p->at, asked->stages, asked->order);
    find_peaks(peaks, &m);
    double highest = -HUGE_VAL;
    for (int i = 0; i < peak_count(asked->stages); i++)
        highest = fmax(highest, peaks[i].value);
    return highest;
}

/* The bounds are those of tests/data/expected.tsv. That of PT8(6) ends at a gap 0.004 wide. */
TEST(the_limits_change_sign_at_a_known_stability_bound)
{
    const struct {
        const char *name;
        request asked;
        double length;
    } cases[] = {{"data/nystrom-4.json", {4, 3}, 6.69007999171},
                 {"data/papakostas-tsitouras-8-6.json", {8, 9}, 9.86782134807},
                 {"data/erkn7.json", {7, 7}, 9.77246969827}};
    for (int i = 0; i < COUNT(cases); i++) {
        rkpar_tableau *source = opened(cases[i].name);
        point p;
        expect_ok(point_from(&p, source, &cases[i].asked, &error));
        assert_true(highest_peak(&p, &cases[i].asked, cases[i].length * (1 - 1e-5)) < 0);
        assert_true(highest_peak(&p, &cases[i].asked, cases[i].length * (1 + 1e-5)) > 0);
        assert_true(highest_peak(&p, &cases[i].asked, cases[i].length * 1.3) > 0);
        rkpar_tableau_free(source);
    }
}

RUN_TESTS(CASE(least_squares_agree_with_lapack_however_the_rows_are_split),
          CASE(a_narrow_valley_is_followed_to_its_end_or_to_a_limit),
          CASE(the_quick_derivatives_are_those_of_the_general_code),
          CASE(every_row_of_the_model_has_the_slopes_of_its_values),
          CASE(the_limits_change_sign_at_a_known_stability_bound))
