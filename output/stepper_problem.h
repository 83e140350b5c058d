/* The first part of the integrator that `rkpar gen --stepper` appends to a header: the problem, the
 * statuses and the work space. output/stepper.c lists the parts, and copies each without its first
 * paragraph and with the header's prefix for rkn. They follow the arrays and macros that
 * output/stepper_tables.c writes, and must stay valid C99 and C++11. tests/stepper/circle.h
 * compiles and lints them as they stand. */

/*
 * An integrator for systems y'' = f(x, y). It allocates nothing and has no global state.
 *
 *     rkn_real work[RKN_WORK(3)];
 *     rkn_problem problem = rkn_problem_of(3, force, NULL, work);
 *     rkn_control control = rkn_control_of(1e-10, 1e-10);
 *     rkn_status status = rkn_integrate(&problem, &x, x_end, y, yp, &control);
 *
 * rkn_fixed takes equal steps, rkn_sample gives the solution at points of your choice, and
 * rkn_until stops at an event. Whatever the status, x, y and yp hold the last point reached.
 */
#include <float.h>
#include <math.h>
#include <stddef.h>
#include <string.h>

typedef enum {
    RKN_OK,
    RKN_BAD_ARGUMENT,
    RKN_NOT_FINITE,     /* a NaN or an infinity that no smaller step avoids */
    RKN_STEP_TOO_SMALL, /* for the precision of x: a singularity, or too small a tolerance */
    RKN_TOO_MANY_STEPS,
    RKN_STOPPED, /* by a callback; its value is in callback_status */
    RKN_EVENT,
    RKN_TOLERANCE_TOO_SMALL /* for the precision of rkn_real, or the digits of the tableau */
} rkn_status;

/* Sets f[0..n) to f(x, y). Both callbacks return 0 to go on. */
typedef int (*rkn_force)(rkn_real x, const rkn_real *y, rkn_real *f, void *user);

/* Sees the first point and the end of each accepted step. It may call rkn_interpolate. */
typedef int (*rkn_observer)(rkn_real x, const rkn_real *y, const rkn_real *yp, void *user);

typedef struct {
    size_t n;
    rkn_force force;
    rkn_observer observe; /* may be NULL */
    void *user;
    rkn_real *work;
    long steps, rejected, evaluations; /* these add up over calls */
    int callback_status;
} rkn_problem;

/* Programs may initialise the structs by position, so those never gain members: what must last
 * from call to call is in the work space. That begins with a record of the last step, */
enum {
    RKN_AT_FROM,
    RKN_AT_TO,
    RKN_AT_KNOWN,  /* how many stages of it are known, or -1 if it cannot be interpolated */
    RKN_AT_PAUSED, /* whether rkn_until stopped within it */
    RKN_RECORD
};

/* goes on with rows of n numbers, in which y' always follows y, */
enum {
    RKN_ROW_OTHER = 0, /* the end of a step that is tried; once it is accepted, its start */
    RKN_ROW_F = 2,     /* the stages */
    RKN_ROW_SPARE = RKN_ROW_F + RKN_ALL_STAGES,
    RKN_ROW_PROBE = RKN_ROW_SPARE + 1, /* where an event function is asked */
    RKN_ROW_AHEAD = RKN_ROW_PROBE + 2, /* the end of the step in which an event lies */
    RKN_ROW_ATOL = RKN_ROW_AHEAD + 2,
    RKN_ROWS = RKN_ROW_ATOL + 2
};

/* and ends with what rkn_until needs to go on after an event. */
enum { RKN_MEMO = 20 };

/* The number of reals that a problem of n equations needs as work space. */
#define RKN_WORK(n) ((size_t)RKN_RECORD + (size_t)RKN_MEMO + (size_t)RKN_ROWS * (size_t)(n))

static inline rkn_problem rkn_problem_of(size_t n, rkn_force force, void *user, rkn_real *work)
{
    const rkn_problem problem = {n, force, NULL, user, work, 0, 0, 0, 0};
    if (n > 0 && work)
        work[RKN_AT_KNOWN] = -1;
    return problem;
}

static inline rkn_real *rkn_row(const rkn_problem *p, int row)
{
    return p->work + RKN_RECORD + (size_t)row * p->n;
}

static inline rkn_real rkn_abs(rkn_real x)
{
    return x > -x ? x : -x; /* which, unlike a test of the sign, needs no branch */
}

static inline rkn_real rkn_max(rkn_real a, rkn_real b)
{
    return a > b ? a : b;
}

/* Not ==, of which some compilers warn. */
static inline int rkn_is_zero(rkn_real x)
{
    return !(x < 0 || x > 0);
}

static inline int rkn_is_same(rkn_real a, rkn_real b)
{
    return a <= b && a >= b;
}

/* Not isfinite(), which __float128 lacks. */
static inline int rkn_is_finite(rkn_real x)
{
    return x * 0 <= 0;
}

/* The largest relative error of one rounding. */
static inline rkn_real rkn_roundoff(void)
{
    return (rkn_real)ldexp(1, -RKN_REAL_BITS);
}

static inline void rkn_copy(rkn_real *to, const rkn_real *from, size_t n)
{
    for (size_t m = 0; m < n; m++)
        to[m] = from[m];
}

static inline int rkn_is_valid(const rkn_problem *p, rkn_real x, rkn_real x_end)
{
    return p->n > 0 && p->force && p->work && rkn_is_finite(x_end - x);
}

static inline int rkn_evaluate(rkn_problem *p, rkn_real x, const rkn_real *y, rkn_real *f)
{
    p->evaluations++;
    p->callback_status = p->force(x, y, f, p->user);
    return p->callback_status;
}

static inline int rkn_report(rkn_problem *p, rkn_real x, const rkn_real *y, const rkn_real *yp)
{
    p->callback_status = p->observe ? p->observe(x, y, yp, p->user) : 0;
    return p->callback_status;
}
