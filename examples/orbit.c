/* Ten turns of a Kepler orbit of eccentricity 0.5, with a generated header. */
#include <stdio.h>

#include "kepler.h"

static int gravity(double t, const double *position, double *acceleration, void *user)
{
    (void)t;
    (void)user;
    const double r = hypot(position[0], position[1]);
    acceleration[0] = -position[0] / (r * r * r);
    acceleration[1] = -position[1] / (r * r * r);
    return 0;
}

int main(void)
{
    const double period = 2 * acos(-1);
    double t = 0;
    double position[] = {0.5, 0};
    double velocity[] = {0, sqrt(3)};
    double work[KEPLER_WORK(2)];
    kepler_problem problem = kepler_problem_of(2, gravity, NULL, work);
    kepler_control control = kepler_control_of(1e-13, 1e-13);
    const kepler_status status =
        kepler_integrate(&problem, &t, 10 * period, position, velocity, &control);
    if (status != KEPLER_OK) {
        fprintf(stderr, "stopped at t = %g with status %d\n", t, (int)status);
        return 1;
    }
    printf("error %.1e after %ld steps and %ld evaluations\n",
           hypot(position[0] - 0.5, position[1]), problem.steps, problem.evaluations);
    return 0;
}
