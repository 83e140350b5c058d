/* Problems on which an error estimate is easily fooled, each with its solution in closed form. */
#ifndef TESTS_STEPPER_HARD_H
#define TESTS_STEPPER_HARD_H

#include <math.h>

typedef struct {
    double y, yp;
} state;

/* `s` moves the trouble, so that it meets the steps in another way. */
typedef struct {
    const char *name;
    double end;
    double (*force)(double x, double y, double s);
    state (*solution)(double x, double s); /* at 0 and at the end, at least */
} hard_problem;

static double well_force(double x, double y, double s)
{
    (void)x, (void)s;
    return -tanh(y);
}

/* This one and the next are by the classical Runge-Kutta method, in quadruple precision. */
static state well(double x, double s)
{
    (void)s;
    return x > 0 ? (state){-49.999991159617508, -0.004204850173867} : (state){50, 0};
}

static double atoms_force(double x, double y, double s)
{
    (void)x, (void)s;
    return 48 * pow(y, -13) - 24 * pow(y, -7);
}

static state atoms(double x, double s)
{
    (void)s;
    return x > 0 ? (state){32.436938537047187, 0.999999997947194} : (state){30, -1};
}

static double sine_force(double x, double y, double s)
{
    (void)y;
    return -sin(x + s);
}

static state sine(double x, double s)
{
    return (state){sin(x + s), cos(x + s)};
}

static double jump_force(double x, double y, double s)
{
    return -y + (x > 1 + s);
}

static state jump(double x, double s)
{
    const double t = fmax(x - 1 - s, 0);
    return (state){cos(x) + 1 - cos(t), sin(t) - sin(x)};
}

static double faint_jump_force(double x, double y, double s)
{
    return -y + 1e-5 * (x > 1 + s);
}

static state faint_jump(double x, double s)
{
    const double t = fmax(x - 1 - s, 0);
    return (state){cos(x) + 1e-5 * (1 - cos(t)), 1e-5 * sin(t) - sin(x)};
}

static double kink_force(double x, double y, double s)
{
    return -y + fmax(x - 2 - s, 0);
}

static state kink(double x, double s)
{
    const double t = fmax(x - 2 - s, 0);
    return (state){cos(x) + t - sin(t), 1 - cos(t) - sin(x)};
}

static double cusp_force(double x, double y, double s)
{
    (void)y;
    return sqrt(fabs(x - 1 - s));
}

static state cusp(double x, double s)
{
    const double t = x - 1 - s;
    return (state){pow(fabs(t), 2.5) * 4 / 15, t * sqrt(fabs(t)) * 2 / 3};
}

static double ball_force(double x, double y, double s)
{
    (void)x, (void)s;
    return -1 - 1e4 * fmin(y, 0);
}

static state ball(double x, double s)
{
    const double speed = sqrt(2 + s / 50);
    const double contact = (M_PI + 2 * atan(0.01 / speed)) / 100;
    const double t = remainder(x, 2 * speed + contact);
    if (fabs(t) <= speed)
        return (state){(speed * speed - t * t) / 2, -t};
    const double phase = 100 * (fabs(t) - speed);
    return (state){1e-4 * (cos(phase) - 1) - speed * sin(phase) / 100,
                   copysign(1, t) * (-sin(phase) / 100 - speed * cos(phase))};
}

static double relay_force(double x, double y, double s)
{
    (void)x, (void)s;
    return y > 0 ? -1 : 1;
}

static state relay(double x, double s)
{
    const double quarter = 1 + s;
    const double t = remainder(x, 2 * quarter);
    const double side = cos(M_PI * x / (2 * quarter)) > 0 ? 1 : -1;
    return (state){side * (quarter * quarter - t * t) / 2, -side * t};
}

#define PULSE_WIDTH 0.01

static double pulse_force(double x, double y, double s)
{
    (void)y;
    const double t = (x - 6 - s) / PULSE_WIDTH;
    return exp(-t * t) / (PULSE_WIDTH * sqrt(M_PI));
}

static state pulse(double x, double s)
{
    return x > 6 + s ? (state){x - 6 - s, 1} : (state){0, 0};
}

#define KICK_WIDTH 0.05

static double kick_force(double x, double y, double s)
{
    const double t = (x - 6 - s) / KICK_WIDTH;
    return -y + exp(-t * t) / (KICK_WIDTH * sqrt(M_PI));
}

static state kick(double x, double s)
{
    const double size = x > 6 + s ? exp(-KICK_WIDTH * KICK_WIDTH / 4) : 0;
    return (state){cos(x) + size * sin(x - 6 - s), size * cos(x - 6 - s) - sin(x)};
}

static double wall_force(double x, double y, double s)
{
    (void)x, (void)s;
    return -1e4 * fmin(y, 0);
}

static state wall(double x, double s)
{
    return x > 0 ? (state){x - 70 - s - M_PI / 100, 1} : (state){70 + s, -1};
}

/* The potential 1 / cosh(10 y)^2, which turns back a particle of speed 1. */
static double barrier_force(double x, double y, double s)
{
    (void)x, (void)s;
    return 20 * tanh(10 * y) / pow(cosh(10 * y), 2);
}

static state barrier(double x, double s)
{
    return (state){fabs(x - 40 - s), x > 0 ? 1 : -1};
}

/* Free between two springs, at speed 1. */
static double rattle_force(double x, double y, double s)
{
    (void)x;
    return -400 * copysign(fmax(fabs(y) - 0.1 - s / 5, 0), y);
}

static state rattle(double x, double s)
{
    const double gap = 0.1 + s / 5;
    const double half = 2 * gap + M_PI / 20;
    const double t = remainder(x, half);
    const double side = cos(M_PI * x / half) > 0 ? 1 : -1;
    const double phase = 20 * fmax(fabs(t) - gap, 0);
    return (state){side * copysign(fmin(fabs(t), gap) + sin(phase) / 20, t), side * cos(phase)};
}

static const hard_problem hard_problems[] = {
    {"well", 100, well_force, well},
    {"atoms", 60, atoms_force, atoms},
    {"sine", 100, sine_force, sine},
    {"jump", 10, jump_force, jump},
    {"faint", 10, faint_jump_force, faint_jump},
    {"kink", 10, kink_force, kink},
    {"cusp", 4, cusp_force, cusp},
    {"ball", 10, ball_force, ball},
    {"relay", 10, relay_force, relay},
    {"pulse", 10, pulse_force, pulse},
    {"kick", 10, kick_force, kick},
    {"wall", 100, wall_force, wall},
    {"barrier", 60, barrier_force, barrier},
    {"rattle", 10, rattle_force, rattle},
};

#endif
