#include "tests/support.h"

#include "dep1210.h"
#include "symplectic.h"
#include "tests/stepper/circle.h"

static rkn_status sample(journey *j, const double *points, size_t count, double *y, double *yp)
{
    return rkn_sample(&j->problem, &j->at.x, points, count, j->at.y, j->at.yp, y, yp, &j->control);
}

TEST(points_may_repeat_and_lie_at_either_end)
{
    for (int side = -1; side <= 1; side += 2) {
        const double points[] = {0, 0, 0.3 * side, 0.3 * side, 2.0 * side, 2.0 * side};
        double y[COUNT(points)][2] = {{0}};
        double yp[COUNT(points)][2] = {{0}};
        journey j;
        start_at(&j, 0, 1e-10);
        assert_int_equal(sample(&j, points, COUNT(points), y[0], yp[0]), RKN_OK);
        for (int i = 0; i < COUNT(points); i++)
            assert_true(distance((point){points[i], {y[i][0], y[i][1]}, {yp[i][0], yp[i][1]}}) <
                        1e-10);
        assert_true(j.at.x == points[5] && j.at.y[0] == y[5][0] && y[0][0] == 1);
        assert_int_equal(sample(&j, points + 5, 1, y[0], NULL), RKN_OK);
        assert_true(y[0][1] == j.at.y[1]);
    }
}

TEST(bad_points_are_refused_before_any_work)
{
    const double bad[][3] = {{1, 3, 2},           {-1, 1, 2},       {1, -1, -2},        {1, -1, 0},
                             {1, (double)NAN, 2}, {1, 2, HUGE_VAL}, {1, 2, (double)NAN}};
    double y[6];
    journey j;
    start_at(&j, 0, 1e-8);
    for (int i = 0; i < COUNT(bad); i++)
        assert_int_equal(sample(&j, bad[i], 3, y, NULL), RKN_BAD_ARGUMENT);
    assert_int_equal(sample(&j, bad[0], 0, y, NULL), RKN_BAD_ARGUMENT);
    assert_int_equal(sample(&j, bad[0], 1, NULL, y), RKN_BAD_ARGUMENT);
    assert_int_equal(j.problem.evaluations, 0);
}

typedef struct {
    journey j;
    int next;
    double worst;
} plotter;

static int plot(double x, const double *y, const double *yp, void *user)
{
    (void)y, (void)yp;
    plotter *p = user;
    point between;
    for (; (between.x = p->next / 64.0) <= x; p->next++) {
        assert_int_equal(rkn_interpolate(&p->j.problem, between.x, between.y, between.yp), RKN_OK);
        p->worst = fmax(p->worst, distance(between));
    }
    assert_int_equal(rkn_interpolate(&p->j.problem, x + 1e-9, between.y, NULL), RKN_BAD_ARGUMENT);
    assert_int_equal(rkn_interpolate(&p->j.problem, -1, NULL, between.yp), RKN_BAD_ARGUMENT);
    return 0;
}

TEST(the_observer_can_interpolate_controlled_and_fixed_steps)
{
    for (int fixed = 0; fixed < 2; fixed++) {
        plotter p = {0};
        point *at = &p.j.at;
        start_at(&p.j, 0, 1e-9);
        p.j.problem.observe = plot;
        assert_int_equal(
            fixed ? rkn_fixed(&p.j.problem, &at->x, 3, at->y, at->yp, 50) : go_to(&p.j, 3), RKN_OK);
        assert_true(p.next == 3 * 64 + 1 && p.worst < 1e-8);
    }
}

TEST(there_is_nothing_to_interpolate_before_a_run)
{
    journey j = {0};
    start_at(&j, 0, 1e-9);
    assert_int_equal(rkn_interpolate(&j.problem, 0, j.at.y, j.at.yp), RKN_BAD_ARGUMENT);
}

TEST(further_stages_are_evaluated_once_and_only_on_demand)
{
    /* This method has no stage at either end of its step. */
    double work[SYMPLECTIC_WORK(2)] = {0};
    point p = on_circle(0);
    point inside = {.x = 0.03};
    symplectic_problem problem = symplectic_problem_of(2, circle, NULL, work);
    assert_int_equal(symplectic_step(&problem, 0, 0.1, p.y, p.yp), SYMPLECTIC_OK);
    assert_int_equal(problem.evaluations, SYMPLECTIC_STAGES);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(symplectic_interpolate(&problem, inside.x, inside.y, inside.yp),
                         SYMPLECTIC_OK);
        assert_int_equal(problem.evaluations, SYMPLECTIC_ALL_STAGES);
        assert_true(distance(inside) < pow(0.1, SYMPLECTIC_ORDER) / 10);
    }
}

static rkn_status until(journey *j, double end, rkn_event event, int direction)
{
    return rkn_until(&j->problem, &j->at.x, end, j->at.y, j->at.yp, &j->control, event, direction);
}

static double height(double x, const double *y, const double *yp, void *user)
{
    (void)x, (void)yp, (void)user;
    return y[1];
}

/* The zeros of `event` on the way from 0 to `end` are these. */
static void expect_events(rkn_event event, int direction, double end, const double *zeros,
                          int count, double margin)
{
    journey j;
    journey plain;
    start_at(&j, 0, 1e-11);
    start_at(&plain, 0, 1e-11);
    for (int i = 0; i < count; i++) {
        assert_int_equal(until(&j, end, event, direction), RKN_EVENT);
        expect(fabs(j.at.x - zeros[i]) <= margin, "zero %d is at %.17g", i, j.at.x);
        assert_true(distance(j.at) < 1e-9);
    }
    assert_int_equal(until(&j, end, event, direction), RKN_OK);
    assert_int_equal(go_to(&plain, end), RKN_OK);
    assert_memory_equal(&j.at, &plain.at, sizeof j.at);
}

TEST(events_come_in_turn_by_direction_and_not_at_the_start)
{
    expect_events(height, 0, 7, (double[]){M_PI, 2 * M_PI}, 2, 1e-10);
    expect_events(height, 1, 7, (double[]){2 * M_PI}, 1, 1e-10);
    expect_events(height, -1, 7, (double[]){M_PI}, 1, 1e-10);
    expect_events(height, 1, -7, (double[]){-M_PI}, 1, 1e-10);
}

static double grazing(double x, const double *y, const double *yp, void *user)
{
    return height(x, y, yp, user) - cos(1e-4);
}

static double three_times(double x, const double *y, const double *yp, void *user)
{
    (void)y, (void)yp, (void)user;
    return (x - 1) * (x - 1.005) * (x - 2);
}

TEST(two_zeros_within_a_step_and_one_at_the_end_are_found)
{
    const double pair[] = {M_PI / 2 - 1e-4, M_PI / 2 + 1e-4};
    expect_events(grazing, 0, 3, pair, 2, 1e-7);
    expect_events(grazing, -1, 3, pair + 1, 1, 1e-7);
    expect_events(three_times, 0, 2, (double[]){1, 1.005, 2}, 3, 1e-15);
}

static double three_close(double x, const double *y, const double *yp, void *user)
{
    (void)y, (void)yp;
    const double t = x - *(const double *)user;
    return t * (t * t - 1e-6);
}

static double bell(double x, const double *y, const double *yp, void *user)
{
    (void)y, (void)yp;
    return exp(-pow((x - *(const double *)user) / 0.02, 2)) - 0.5;
}

static double ticking(double x, const double *y, const double *yp, void *user)
{
    (void)y, (void)yp;
    return sin(30 * M_PI * (x - *(const double *)user));
}

static int count_in_long_steps(rkn_event event, double shift)
{
    double work[DEP1210_WORK(2)];
    point p = on_circle(0);
    dep1210_problem problem = dep1210_problem_of(2, circle, &shift, work);
    dep1210_control control = dep1210_control_of(1e-7, 1e-7);
    int count = 0;
    while (dep1210_until(&problem, &p.x, 5, p.y, p.yp, &control, event, 0) == DEP1210_EVENT)
        count++;
    assert_true(p.x == 5 && problem.steps < 15);
    return count;
}

TEST(zeros_that_are_close_or_narrow_beside_the_step_are_found)
{
    for (int i = 1; i <= 20; i++) {
        const double shift = 1 + 3 * fmod(i * M_SQRT2, 1);
        assert_int_equal(count_in_long_steps(three_close, shift), 3);
        assert_int_equal(count_in_long_steps(bell, shift), 2);
        assert_int_equal(count_in_long_steps(ticking, shift), 150);
    }
}

static double noisy(double x, const double *y, const double *yp, void *user)
{
    (void)y, (void)yp, (void)user;
    return x - 1.5 + 1e-13 * sin(1e15 * x);
}

TEST(a_zero_that_rounding_blurs_is_one_event)
{
    expect_events(noisy, 0, 3, (double[]){1.5}, 1, 2e-13);
}

TEST(a_zero_just_beyond_the_end_of_one_call_is_found_by_the_next)
{
    journey j;
    start_at(&j, 0, 1e-9);
    assert_int_equal(until(&j, nextafter(1, 0), three_times, 0), RKN_OK);
    assert_int_equal(until(&j, 3, three_times, 0), RKN_EVENT);
    assert_true(fabs(j.at.x - 1) < 1e-15);
}

typedef struct {
    journey j;
    double pull;
} ball;

static int falling(double x, const double *y, double *f, void *user)
{
    (void)x, (void)y;
    f[0] = 0;
    f[1] = ((const ball *)user)->pull;
    return 0;
}

static void drop(ball *b)
{
    start_at(&b->j, 0, 1e-10);
    b->j.at = (point){0, {0, 1}, {0, 0}};
    b->j.problem.force = falling;
    b->pull = -2;
}

TEST(a_program_may_change_the_state_at_an_event)
{
    ball b;
    drop(&b);
    for (int bounce = 0; bounce < 25; bounce++) {
        assert_int_equal(until(&b.j, 100, height, 0), RKN_EVENT);
        assert_true(fabs(b.j.at.x - (3 - ldexp(2, -bounce))) < 1e-10 + ldexp(1e-14, bounce));
        b.j.at.yp[1] /= -2;
    }
}

TEST(a_weak_bounce_is_one_event)
{
    for (int i = 100; i < 130; i++) {
        ball b;
        drop(&b);
        b.pull = -i / 50.0;
        assert_int_equal(until(&b.j, 100, height, 0), RKN_EVENT);
        b.j.at.yp[1] /= -i;
        assert_int_equal(until(&b.j, 100, height, 0), RKN_EVENT);
        assert_true(fabs(b.j.at.x - sqrt(-2 / b.pull) * (1 + 2.0 / i)) < 1e-10);
    }
}

TEST(a_program_may_change_the_force_at_an_event)
{
    ball b;
    drop(&b);
    assert_int_equal(until(&b.j, 100, height, 0), RKN_EVENT);
    b.pull = 8;
    assert_int_equal(until(&b.j, 100, height, 0), RKN_EVENT);
    assert_true(fabs(b.j.at.x - 1.5) < 1e-12);
}

static double undefined(double x, const double *y, const double *yp, void *user)
{
    (void)y, (void)yp, (void)user;
    return 1 + sqrt(1 - x);
}

TEST(a_bad_event_has_a_status)
{
    journey j;
    start_at(&j, 0, 1e-9);
    assert_int_equal(until(&j, 3, NULL, 0), RKN_BAD_ARGUMENT);
    assert_int_equal(until(&j, 3, height, 2), RKN_BAD_ARGUMENT);
    assert_int_equal(until(&j, 3, undefined, 0), RKN_NOT_FINITE);
    assert_true(distance(j.at) < 1e-8);
}

RUN_TESTS(CASE(zeros_that_are_close_or_narrow_beside_the_step_are_found),
          CASE(a_weak_bounce_is_one_event), CASE(there_is_nothing_to_interpolate_before_a_run),
          CASE(a_zero_that_rounding_blurs_is_one_event),
          CASE(points_may_repeat_and_lie_at_either_end),
          CASE(bad_points_are_refused_before_any_work),
          CASE(the_observer_can_interpolate_controlled_and_fixed_steps),
          CASE(further_stages_are_evaluated_once_and_only_on_demand),
          CASE(events_come_in_turn_by_direction_and_not_at_the_start),
          CASE(two_zeros_within_a_step_and_one_at_the_end_are_found),
          CASE(a_zero_just_beyond_the_end_of_one_call_is_found_by_the_next),
          CASE(a_program_may_change_the_state_at_an_event),
          CASE(a_program_may_change_the_force_at_an_event), CASE(a_bad_event_has_a_status))
