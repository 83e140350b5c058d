/* A program as version 0.1 allowed it, in C99 and C++11: it fills the structs by position. */
#include "rkn.h"

static int spring(double x, const double *y, double *f, void *user)
{
    (void)x;
    (void)user;
    f[0] = -y[0];
    return 0;
}

int main(void)
{
    static double work[RKN_WORK(1)];
    rkn_problem problem = {1, spring, NULL, NULL, work, 0, 0, 0, 0};
    rkn_control control = {1e-10, 1e-10, 0, 0, 1000};
    double x = 0;
    double y = 0;
    double yp = 1;
    const int right = rkn_integrate(&problem, &x, 2, &y, &yp, &control) == RKN_OK &&
                      rkn_fixed(&problem, &x, 3, &y, &yp, 10) == RKN_OK &&
                      rkn_step(&problem, x, 0.1, &y, &yp) == RKN_OK &&
                      rkn_abs(y - sin(3.1)) < 1e-9 && RKN_STOPPED == 5;
    return !right;
}
