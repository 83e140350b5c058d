/* The closest approaches of a Kepler orbit of eccentricity 0.9, as events. They fall at t = pi,
 * 3 pi, ..., at the distance 0.1. */
#include <stdio.h>

#include "kepler.h"

static int gravity(double t, const double *position, double *acceleration, void *user)
{
    (void)t;
    (void)user;
    const double cube = pow(hypot(position[0], position[1]), 3);
    for (int i = 0; i < 2; i++)
        acceleration[i] = -position[i] / cube;
    return 0;
}

/* Half the rate at which the squared distance grows. It rises through zero at a closest approach.
 */
static double receding(double t, const double *position, const double *velocity, void *user)
{
    (void)t;
    (void)user;
    return position[0] * velocity[0] + position[1] * velocity[1];
}

int main(void)
{
    double t = 0;
    double position[] = {1.9, 0};
    double velocity[] = {0, sqrt(0.1 / 1.9)};
    double work[KEPLER_WORK(2)];
    kepler_problem problem = kepler_problem_of(2, gravity, NULL, work);
    kepler_control control = kepler_control_of(1e-12, 1e-12);
    kepler_status status;
    while ((status = kepler_until(&problem, &t, 20, position, velocity, &control, receding, 1)) ==
           KEPLER_EVENT)
        printf("t = %.10f pi, distance %.10f\n", t / acos(-1), hypot(position[0], position[1]));
    if (status != KEPLER_OK)
        fprintf(stderr, "stopped at t = %g with status %d\n", t, (int)status);
    return status != KEPLER_OK;
}
