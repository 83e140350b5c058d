/* The integrator that `rkpar gen --stepper` appends to a header, without this paragraph and with
 * the header's prefix for rkn. It follows the arrays, rkn_real and the macros that output/stepper.c
 * writes. It must stay valid C99 and C++11. tests/stepper/ compiles and lints it as it stands. */

/*
 * An integrator for systems y'' = f(x, y). It allocates nothing and has no global state.
 *
 *     rkn_real work[RKN_WORK(3)];
 *     rkn_problem problem = rkn_problem_of(3, force, NULL, work);
 *     rkn_status status = rkn_fixed(&problem, &x, x_end, y, yp, 1000);
 *
 * Whatever the status, x, y and yp hold the last point that was reached.
 */
#include <float.h>
#include <math.h>
#include <stddef.h>

/* The number of reals that a problem of n equations needs as work space. */
#define RKN_WORK(n) ((RKN_STAGES + 2) * (size_t)(n))

/* Unrolled, the loops over stages have constant coefficients, and the zeros among them drop out. */
#if defined(__OPTIMIZE__) && !defined(__clang__) && defined(__GNUC__) && __GNUC__ >= 8
#define RKN_UNROLL _Pragma("GCC unroll 20")
#else
#define RKN_UNROLL
#endif
#ifdef __GNUC__
#define RKN_INLINE inline __attribute__((always_inline))
#else
#define RKN_INLINE inline
#endif

typedef enum {
    RKN_OK,
    RKN_BAD_ARGUMENT,
    RKN_NOT_FINITE,     /* a NaN or an infinity that no smaller step avoids */
    RKN_STEP_TOO_SMALL, /* for the precision of x: a singularity, or too small a tolerance */
    RKN_TOO_MANY_STEPS,
    RKN_STOPPED /* by a callback; its value is in callback_status */
} rkn_status;

/* Sets f[0..n) to f(x, y). Both callbacks return 0 to go on. */
typedef int (*rkn_force)(rkn_real x, const rkn_real *y, rkn_real *f, void *user);

/* Sees the first point and the end of each accepted step. */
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

static inline rkn_problem rkn_problem_of(size_t n, rkn_force force, void *user, rkn_real *work)
{
    rkn_problem problem = {n, force, NULL, user, NULL, 0, 0, 0, 0};
    problem.work = work;
    return problem;
}

static inline rkn_real rkn_abs(rkn_real x)
{
    return x < 0 ? -x : x;
}

/* Not ==, of which some compilers warn. */
static inline int rkn_is_zero(rkn_real x)
{
    return !(x < 0 || x > 0);
}

/* Not isfinite(), which __float128 lacks. */
static inline int rkn_is_finite(rkn_real x)
{
    return x * 0 <= 0;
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

/* The sum over j < count of (weights[j] - less[j]) f_j, for one component; `less` may be NULL. */
static RKN_INLINE rkn_real rkn_combine(const rkn_real *weights, const rkn_real *less, int count,
                                       const rkn_real *f, size_t n)
{
    rkn_real sum = -(rkn_real)0; /* which, unlike +0, a compiler may drop from a sum */
    RKN_UNROLL
    for (int j = 0; j < count; j++) {
        const rkn_real weight = less ? weights[j] - less[j] : weights[j];
        if (!rkn_is_zero(weight))
            sum += weight * f[(size_t)j * n];
    }
    return sum;
}

/* The y at which stage i is taken. On a small system the time goes in waiting for the newest stage,
 * so that is added last and alone; except where the result is the next y, and rounding counts. */
static RKN_INLINE void rkn_argument(rkn_real *out, int i, rkn_real h, const rkn_real *y,
                                    const rkn_real *yp, const rkn_real *f, size_t n)
{
    const int early = i == 0 || (RKN_LAST_ROW_IS_B && i == RKN_STAGES - 1) ? i : i - 1;
    const rkn_real drift = rkn_c[i] * h;
    const rkn_real newest = h * h * rkn_a[i][early];
    for (size_t m = 0; m < n; m++) {
        const rkn_real sum =
            y[m] + (drift * yp[m] + h * h * rkn_combine(rkn_a[i], NULL, early, f + m, n));
        out[m] = early < i ? sum + newest * f[(size_t)early * n + m] : sum;
    }
}

/* Tries a step. The work space then holds the stages f_i, the new y and the new y'. With
 * `has_first` it holds f_0 already. */
static inline rkn_status rkn_attempt(rkn_problem *p, rkn_real x, rkn_real h, const rkn_real *y,
                                     const rkn_real *yp, int has_first)
{
    const size_t n = p->n;
    const rkn_real h2 = h * h;
    rkn_real *f = p->work;
    rkn_real *y_new = f + RKN_STAGES * n;
    rkn_real *yp_new = y_new + n;
    RKN_UNROLL
    for (int i = 0; i < RKN_STAGES; i++) {
        if (i == 0 && has_first)
            continue;
        /* Without h, the first stage can start before the step size has been worked out. */
        const int at_start = i == 0 && rkn_is_zero(rkn_c[0]);
        if (!at_start)
            rkn_argument(y_new, i, h, y, yp, f, n);
        if (rkn_evaluate(p, at_start ? x : x + rkn_c[i] * h, at_start ? y : y_new,
                         f + (size_t)i * n))
            return RKN_STOPPED;
    }
    int finite = 1;
    for (size_t m = 0; m < n; m++) {
        if (!RKN_LAST_ROW_IS_B) /* otherwise the last stage was taken at the new y */
            y_new[m] = y[m] + (h * yp[m] + h2 * rkn_combine(rkn_b, NULL, RKN_STAGES, f + m, n));
        yp_new[m] = yp[m] + h * rkn_combine(rkn_bp, NULL, RKN_STAGES, f + m, n);
        finite &= rkn_is_finite(y_new[m]) & rkn_is_finite(yp_new[m]);
    }
    return finite ? RKN_OK : RKN_NOT_FINITE;
}

static inline void rkn_accept(rkn_problem *p, rkn_real *y, rkn_real *yp)
{
    const size_t n = p->n;
    for (size_t m = 0; m < n; m++) {
        y[m] = p->work[RKN_STAGES * n + m];
        yp[m] = p->work[(RKN_STAGES + 1) * n + m];
        if (RKN_FSAL)
            p->work[m] = p->work[(RKN_STAGES - 1) * n + m];
    }
    p->steps++;
}

/* One step from x to x + h. It does not call the observer. */
static inline rkn_status rkn_step(rkn_problem *p, rkn_real x, rkn_real h, rkn_real *y, rkn_real *yp)
{
    if (!rkn_is_valid(p, x, x + h))
        return RKN_BAD_ARGUMENT;
    const rkn_status status = rkn_attempt(p, x, h, y, yp, 0);
    if (status == RKN_OK)
        rkn_accept(p, y, yp);
    return status;
}

/* From *x to x_end in `steps` equal steps. */
static inline rkn_status rkn_fixed(rkn_problem *p, rkn_real *x, rkn_real x_end, rkn_real *y,
                                   rkn_real *yp, long steps)
{
    if (!rkn_is_valid(p, *x, x_end) || steps < 1)
        return RKN_BAD_ARGUMENT;
    const rkn_real start = *x;
    const rkn_real h = (x_end - start) / (rkn_real)steps;
    for (long done = 0; !rkn_report(p, *x, y, yp); done++) {
        if (done == steps)
            return RKN_OK;
        const rkn_status status = rkn_attempt(p, *x, h, y, yp, RKN_FSAL && done > 0);
        if (status != RKN_OK)
            return status;
        rkn_accept(p, y, yp);
        *x = done + 1 == steps ? x_end : start + (rkn_real)(done + 1) * h;
    }
    return RKN_STOPPED;
}
/* begin: only with an error estimate */

/*
 * With step size control:
 *
 *     rkn_control control = rkn_control_of(1e-10, 1e-10);
 *     rkn_status status = rkn_integrate(&problem, &x, x_end, y, yp, &control);
 *
 * Each step's estimated error is at most atol + rtol |y| in every component, and likewise in y' if
 * RKN_ESTIMATES_YP.
 */
typedef struct {
    rkn_real rtol, atol;
    rkn_real step; /* the size to try first, or 0 to choose; afterwards, the one to go on with */
    rkn_real max_step; /* 0 for no limit */
    long max_steps;    /* in one call, rejected ones included */
} rkn_control;

static inline rkn_control rkn_control_of(rkn_real rtol, rkn_real atol)
{
    const rkn_control control = {rtol, atol, 0, 0, 1000000};
    return control;
}

static inline rkn_real rkn_max(rkn_real a, rkn_real b)
{
    return a > b ? a : b;
}

/* The larger of `worst` and an error in units of its tolerance. A NaN stays. */
static inline rkn_real rkn_worse(rkn_real worst, rkn_real error, rkn_real before, rkn_real after,
                                 const rkn_control *control)
{
    const rkn_real allowed =
        control->atol + control->rtol * rkn_max(rkn_abs(before), rkn_abs(after));
    const rkn_real size = rkn_abs(error);
    return size <= worst * allowed || !rkn_is_finite(worst) ? worst : size / allowed;
}

/* Of the step just attempted; 1 is the tolerance. */
static inline rkn_real rkn_error(const rkn_problem *p, rkn_real h, const rkn_real *y,
                                 const rkn_real *yp, const rkn_control *control)
{
    const size_t n = p->n;
    rkn_real worst = 0;
    for (size_t m = 0; m < n; m++) {
        const rkn_real *f = p->work + m;
#if RKN_ESTIMATES_Y
        worst = rkn_worse(worst, h * h * rkn_combine(rkn_b, rkn_bhat, RKN_STAGES, f, n), y[m],
                          f[RKN_STAGES * n], control);
#endif
#if RKN_ESTIMATES_YP
        worst = rkn_worse(worst, h * rkn_combine(rkn_bp, rkn_bphat, RKN_STAGES, f, n), yp[m],
                          f[(RKN_STAGES + 1) * n], control);
#endif
    }
    (void)y;
    (void)yp;
    return worst;
}

/* A guess from f_0: the time in which y changes by its own size, times the root of the tolerance.
 * Step sizes need few digits, so doubles serve for every real type. */
static inline rkn_real rkn_first_step(const rkn_problem *p, rkn_real span, const rkn_real *y,
                                      const rkn_real *yp, const rkn_control *control)
{
    rkn_real size = 0;
    rkn_real speed = 0;
    rkn_real pull = 0;
    for (size_t m = 0; m < p->n; m++) {
        size = rkn_max(size, rkn_abs(y[m]));
        speed = rkn_max(speed, rkn_abs(yp[m]));
        pull = rkn_max(pull, rkn_abs(p->work[m]));
    }
    const double tolerance = (double)(control->atol + control->rtol * size);
    const double scale = (double)size + tolerance;
    const double rate =
        fmax(fmax((double)speed / scale, sqrt((double)pull / scale)), 1 / (double)span);
    const double guess = 0.1 * pow(tolerance / scale, 1.0 / (RKN_ESTIMATE_ORDER + 1)) / rate;
    return guess > 0 ? (rkn_real)guess : span / 1000000;
}

/* By how much to change the step, so that the error would have been a quarter of the tolerance. */
static inline double rkn_ideal_factor(double error)
{
    const double power = 1.0 / (RKN_ESTIMATE_ORDER + 1);
    const double excess = 4 * error;
    /* Nearly every step is in this range, where a Pade approximant is as good as pow(), and
     * quicker. */
    if (excess > 0.1 && excess < 4)
        return (1 + power + (1 - power) * excess) / (1 - power + (1 + power) * excess);
    return excess > 0 ? fmin(fmax(pow(excess, -power), 0.2), 5) : 5;
}

/* The factor for the next step. Where the error grows from step to step, as on the way into a close
 * encounter, the trend is followed (Gustafsson's predictive control), which saves most rejections.
 * `trend` remembers the ideal size of the last accepted step. */
static inline double rkn_next_factor(double error, double step, double *trend)
{
    const double factor = rkn_ideal_factor(error);
    const double before = *trend;
    if (error > 1)
        return factor;
    *trend = error > 1e-3 ? step * factor : 0;
    if (*trend > 0 && *trend < 0.95 * before)
        return fmax(factor * *trend / before, 0.2);
    return factor;
}

/* From *x to exactly x_end, forwards or backwards. */
static inline rkn_status rkn_integrate(rkn_problem *p, rkn_real *x, rkn_real x_end, rkn_real *y,
                                       rkn_real *yp, rkn_control *control)
{
    if (!rkn_is_valid(p, *x, x_end) ||
        !rkn_is_finite(control->rtol + control->atol + control->step) ||
        !(control->rtol >= 0 && control->atol >= 0 && control->rtol + control->atol > 0) ||
        !(control->max_step >= 0))
        return RKN_BAD_ARGUMENT;
    if (rkn_report(p, *x, y, yp))
        return RKN_STOPPED;
    if (!(*x < x_end || *x > x_end))
        return RKN_OK;
    if (rkn_evaluate(p, *x, y, p->work))
        return RKN_STOPPED;

    const rkn_real direction = x_end > *x ? 1 : -1;
    const rkn_real resolution = (rkn_real)ldexp(8, -RKN_REAL_BITS);
    const int first_is_at_x = rkn_is_zero(rkn_c[0]);
    int has_first = first_is_at_x;
    int may_grow = 1;
    double trend = 0;
    rkn_status trouble = RKN_STEP_TOO_SMALL;
    control->step = rkn_abs(control->step);
    if (!(control->step > 0))
        control->step = rkn_max(rkn_first_step(p, rkn_abs(x_end - *x), y, yp, control),
                                4 * resolution * rkn_abs(*x));

    for (long tries = 0; tries < control->max_steps; tries++) {
        if (control->max_step > 0 && control->step > control->max_step)
            control->step = control->max_step;
        const int last = control->step >= rkn_abs(x_end - *x);
        if (!last && control->step <= resolution * rkn_abs(*x))
            return trouble;
        /* The step is the difference of two representable points, so x gathers no rounding. */
        const rkn_real x_new = last ? x_end : *x + direction * control->step;
        const rkn_real h = x_new - *x;
        const rkn_status status = rkn_attempt(p, *x, h, y, yp, has_first);
        if (status == RKN_STOPPED)
            return status;
        double error = status == RKN_OK ? (double)rkn_error(p, h, y, yp, control) : HUGE_VAL;
        error = error >= 0 ? error : HUGE_VAL;
        const double factor = rkn_next_factor(error, (double)rkn_abs(h), &trend);
        if (!(last && error <= 1))
            control->step = rkn_abs(h) * (rkn_real)(may_grow || factor < 1 ? factor : 1);
        may_grow = error <= 1;
        trouble = status == RKN_OK ? RKN_STEP_TOO_SMALL : status;
        if (error > 1) {
            p->rejected++;
            has_first = first_is_at_x;
            continue;
        }
        rkn_accept(p, y, yp);
        has_first = RKN_FSAL;
        *x = x_new;
        if (rkn_report(p, *x, y, yp))
            return RKN_STOPPED;
        if (last)
            return RKN_OK;
    }
    return RKN_TOO_MANY_STEPS;
}
/* end */
