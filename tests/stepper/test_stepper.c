#include "tests/support.h"

#include "dep1210.h"
#include "dep86.h"
#include "single.h"
#include "symplectic.h"
#include "t94.h"

#include "tests/stepper/circle.h"

enum { WORK = DEP86_WORK(2) };

static int counted_circle(double x, const double *y, double *f, void *user)
{
    ++*(long *)user;
    return circle(x, y, f, NULL);
}

TEST(fixed_steps_converge_at_the_schemes_order)
{
    double work[WORK];
    double errors[2][2];
    for (int i = 0; i < 2; i++) {
        point p = on_circle(0);
        rkn_problem problem = rkn_problem_of(2, circle, NULL, work);
        assert_int_equal(rkn_fixed(&problem, &p.x, 2, p.y, p.yp, 20L << i), RKN_OK);
        errors[0][i] = distance(p);
        /* This one has c[0] other than 0, and no estimate. */
        p = on_circle(0);
        symplectic_problem other = symplectic_problem_of(2, circle, NULL, work);
        assert_int_equal(symplectic_fixed(&other, &p.x, 2, p.y, p.yp, 20L << i), SYMPLECTIC_OK);
        errors[1][i] = distance(p);
    }
    for (int i = 0; i < 2; i++)
        assert_true(fabs(log2(errors[i][0] / errors[i][1]) - 6) < 0.3);
}

TEST(one_step_is_accurate)
{
    double work[WORK];
    point p = on_circle(1);
    t94_problem problem = t94_problem_of(2, circle, NULL, work);
    assert_int_equal(t94_step(&problem, p.x, 0.125, p.y, p.yp), T94_OK);
    p.x += 0.125;
    assert_true(distance(p) < 1e-12);
    assert_int_equal(problem.evaluations, 9);
}

TEST(the_error_follows_the_tolerance_both_ways_and_the_end_is_exact)
{
    double work[WORK];
    for (int digits = 5; digits <= 12; digits++) {
        const double tolerance = pow(10, -digits);
        const double end = digits % 2 ? 3.3 : -2.7;
        long calls = 0;
        point p = on_circle(0.1);
        rkn_problem problem = rkn_problem_of(2, counted_circle, &calls, work);
        rkn_control control = rkn_control_of(tolerance, tolerance);
        assert_int_equal(rkn_integrate(&problem, &p.x, end, p.y, p.yp, &control), RKN_OK);
        assert_true(p.x == end && distance(p) < 100 * tolerance);
        assert_int_equal(problem.evaluations, calls);
        assert_true((double)problem.steps < 10 * pow(tolerance, -1.0 / 5));
    }
}

TEST(the_last_stage_is_used_again)
{
    double work[WORK];
    point p = on_circle(0);
    dep86_problem problem = dep86_problem_of(2, circle, NULL, work);
    dep86_control control = dep86_control_of(1e-10, 1e-10);
    control.step = 3; /* so that a step is rejected */
    assert_int_equal(dep86_integrate(&problem, &p.x, 5, p.y, p.yp, &control), DEP86_OK);
    assert_true(distance(p) < 1e-9 && problem.rejected > 0);
    assert_int_equal(problem.evaluations, 1 + 8 * (problem.steps + problem.rejected));
}

static int stop_after_1(double x, const double *y, const double *yp, void *user)
{
    (void)user;
    assert_true(distance((point){x, {y[0], y[1]}, {yp[0], yp[1]}}) < 1e-8);
    return x > 1 ? 42 : 0;
}

TEST(the_observer_sees_each_step_and_can_stop)
{
    double work[WORK];
    point p = on_circle(0);
    rkn_problem problem = rkn_problem_of(2, circle, NULL, work);
    rkn_control control = rkn_control_of(1e-10, 1e-10);
    problem.observe = stop_after_1;
    control.max_step = 0.01;
    assert_int_equal(rkn_integrate(&problem, &p.x, 5, p.y, p.yp, &control), RKN_STOPPED);
    assert_int_equal(problem.callback_status, 42);
    assert_true(p.x > 1 && p.x < 1.0101);
}

typedef enum { BLOWS_UP, TURNS_NAN, REFUSES } trouble;

/* y = 1 / (1 - x), with the chosen trouble beyond x = 1/2. */
static int troubled(double x, const double *y, double *f, void *user)
{
    const trouble kind = x > 0.5 ? *(const trouble *)user : BLOWS_UP;
    f[0] = kind == TURNS_NAN ? (double)NAN : 2 * pow(y[0], 3);
    return kind == REFUSES ? -7 : 0;
}

static rkn_status run_into(trouble kind, double end, rkn_control control)
{
    double work[WORK];
    double x = 0;
    double y = 1;
    double yp = 1;
    rkn_problem problem = rkn_problem_of(1, troubled, &kind, work);
    const rkn_status status = rkn_integrate(&problem, &x, end, &y, &yp, &control);
    assert_true(fabs(1 / y - (1 - x)) < 1e-6); /* the last good point is kept */
    return status;
}

TEST(every_kind_of_trouble_has_its_status)
{
    const rkn_control usual = rkn_control_of(1e-9, 1e-9);
    rkn_control hurried = usual;
    hurried.max_steps = 5;
    assert_int_equal(run_into(BLOWS_UP, 0, usual), RKN_OK);
    assert_int_equal(run_into(BLOWS_UP, 2, usual), RKN_STEP_TOO_SMALL);
    assert_int_equal(run_into(TURNS_NAN, 0.9, usual), RKN_NOT_FINITE);
    assert_int_equal(run_into(REFUSES, 0.9, usual), RKN_STOPPED);
    assert_int_equal(run_into(BLOWS_UP, 0.9, hurried), RKN_TOO_MANY_STEPS);
    assert_int_equal(run_into(BLOWS_UP, (double)NAN, usual), RKN_BAD_ARGUMENT);
    assert_int_equal(run_into(BLOWS_UP, 0.9, rkn_control_of(0, 0)), RKN_BAD_ARGUMENT);
}

static int spring(float x, const float *y, float *f, void *user)
{
    (void)x;
    (void)user;
    f[0] = -y[0];
    return 0;
}

TEST(floats_work_from_zero_with_a_relative_tolerance_alone)
{
    float work[WORK];
    float x = 0;
    float y = 0;
    float yp = 1;
    single_problem problem = single_problem_of(1, spring, NULL, work);
    single_control control = single_control_of(1e-6F, 0);
    assert_int_equal(single_integrate(&problem, &x, 5, &y, &yp, &control), SINGLE_OK);
    assert_true(fabsf(y - sinf(5)) < 1e-4F);
}

TEST(a_tolerance_below_the_types_precision_is_refused_at_once)
{
    journey j;
    start_at(&j, 0, 1e-17);
    assert_int_equal(go_to(&j, 10), RKN_TOLERANCE_TOO_SMALL);
    assert_true(j.problem.evaluations <= 1 && j.at.x == 0);
    start_at(&j, 0, 1e-16);
    assert_int_equal(go_to(&j, 1), RKN_OK);

    /* An absolute one becomes too small on the way, as y grows. */
    rkn_control absolute = rkn_control_of(0, 1e-13);
    assert_int_equal(run_into(BLOWS_UP, 0.9999, absolute), RKN_TOLERANCE_TOO_SMALL);

    float work[SINGLE_WORK(1)];
    float x = 0;
    float y = 1;
    float yp = 0;
    single_problem problem = single_problem_of(1, spring, NULL, work);
    single_control control = single_control_of(1e-10F, 1e-10F);
    assert_int_equal(single_integrate(&problem, &x, 5, &y, &yp, &control),
                     SINGLE_TOLERANCE_TOO_SMALL);
}

/* A slow, large oscillation and a quick, tiny one. */
static int two_springs(double x, const double *y, double *f, void *user)
{
    (void)x, (void)user;
    f[0] = -y[0];
    f[1] = -400 * y[1];
    return 0;
}

static rkn_status run_springs(const double *atol_y, const double *atol_yp, double *tiny_error)
{
    journey j = {.at = {0, {1, 1e-9}}};
    j.problem = rkn_problem_of(2, two_springs, NULL, j.work);
    j.control = rkn_control_each(&j.problem, 0, atol_y, atol_yp);
    const rkn_status status = go_to(&j, 5);
    *tiny_error = fabs(j.at.y[1] - 1e-9 * cos(100));
    return status;
}

TEST(each_component_can_have_its_own_absolute_tolerance)
{
    const double loose[] = {1e-6, 1e-6};
    const double tight[] = {1e-6, 1e-17};
    double error = 0;
    assert_int_equal(run_springs(loose, NULL, &error), RKN_OK);
    assert_true(error > 1e-12);
    assert_int_equal(run_springs(tight, loose, &error), RKN_OK);
    assert_true(error < 1e-16);
    assert_int_equal(run_springs(loose, tight, &error), RKN_OK);
    assert_true(error < 1e-16);
    assert_int_equal(run_springs(NULL, NULL, &error), RKN_BAD_ARGUMENT);
    assert_int_equal(run_springs(loose, (double[]){1e-6, -1}, &error), RKN_BAD_ARGUMENT);
    assert_int_equal(run_springs((double[]){1e-6, 0}, NULL, &error), RKN_BAD_ARGUMENT);
}

static int half_cusp(double x, const double *y, double *f, void *user)
{
    (void)y;
    f[0] = sqrt(fmax(*(const double *)user - x, 0));
    return 0;
}

/* About one run in a thousand has a step with the cusp at a zero of the estimate. */
TEST(a_cusp_is_seen_wherever_it_falls_in_a_step)
{
    double work[DEP1210_WORK(1)];
    for (int i = 0; i < 10000; i++) {
        double cusp = 1 + 8 * fmod(i * M_SQRT2, 1);
        const double tolerance = pow(10, -7 - 4 * fmod(i * M_PI, 1));
        double x = 0;
        double y = pow(cusp, 2.5) * 4 / 15;
        double yp = -pow(cusp, 1.5) * 2 / 3;
        dep1210_problem problem = dep1210_problem_of(1, half_cusp, &cusp, work);
        dep1210_control control = dep1210_control_of(tolerance, tolerance);
        assert_int_equal(dep1210_integrate(&problem, &x, cusp + 1, &y, &yp, &control), DEP1210_OK);
        assert_true(fmax(fabs(y), fabs(yp)) < 1000 * tolerance);
    }
}

RUN_TESTS(CASE(a_cusp_is_seen_wherever_it_falls_in_a_step),
          CASE(a_tolerance_below_the_types_precision_is_refused_at_once),
          CASE(each_component_can_have_its_own_absolute_tolerance),
          CASE(fixed_steps_converge_at_the_schemes_order), CASE(one_step_is_accurate),
          CASE(the_error_follows_the_tolerance_both_ways_and_the_end_is_exact),
          CASE(the_last_stage_is_used_again), CASE(the_observer_sees_each_step_and_can_stop),
          CASE(every_kind_of_trouble_has_its_status),
          CASE(floats_work_from_zero_with_a_relative_tolerance_alone))
