/* y'' = 2 y^3 in quadruple precision. From y = y' = 1 the solution is 1 / (1 - x). */
#include <stdio.h>

#include "quad.h"

static int force(quad_real x, const quad_real *y, quad_real *f, void *user)
{
    (void)x;
    (void)user;
    f[0] = 2 * y[0] * y[0] * y[0];
    return 0;
}

int main(void)
{
    quad_real x = 0;
    quad_real y = 1;
    quad_real yp = 1;
    quad_real work[QUAD_WORK(1)];
    quad_problem problem = quad_problem_of(1, force, NULL, work);
    quad_control control = quad_control_of((quad_real)1e-30, 0);
    const quad_status status = quad_integrate(&problem, &x, (quad_real)9 / 10, &y, &yp, &control);
    if (status != QUAD_OK) {
        fprintf(stderr, "stopped at x = %g with status %d\n", (double)x, (int)status);
        return 1;
    }
    printf("error %.1e after %ld steps\n", (double)quad_abs(y - 10), problem.steps);
    return 0;
}
