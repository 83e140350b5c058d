/* Part of the emitted integrator (see stepper_problem.h): tolerances, and the size of a step. */

/* Each step's estimated error is at most atol + rtol |y| in every component, and likewise in y'. */
typedef struct {
    rkn_real rtol, atol;
    rkn_real step; /* the size to try first, or 0 to choose; afterwards, the one to go on with */
    rkn_real max_step; /* 0 for no limit */
    long max_steps;    /* in one call, rejected ones included */
} rkn_control;

static inline rkn_control rkn_control_of(rkn_real rtol, rkn_real atol)
{
    /* A derived estimate is cautious: at a tight tolerance it takes many times the steps. */
    const rkn_control control = {rtol, atol, 0, 0, RKN_ESTIMATE_IS_DERIVED ? 100000000 : 1000000};
    return control;
}

/* As atol, it says that the work space has one for each component. No program passes it by chance.
 */
#define RKN_ATOL_EACH ((rkn_real)-7654321)

/* With an absolute tolerance for each component of y, and of y' (NULL for the same again). They are
 * copied into the work space, so the result serves this problem only. */
static inline rkn_control rkn_control_each(rkn_problem *p, rkn_real rtol, const rkn_real *atol_y,
                                           const rkn_real *atol_yp)
{
    if (!p->work || !atol_y)
        return rkn_control_of(rtol, -1); /* which is refused when it is used */
    rkn_copy(rkn_row(p, RKN_ROW_ATOL), atol_y, p->n);
    rkn_copy(rkn_row(p, RKN_ROW_ATOL + 1), atol_yp ? atol_yp : atol_y, p->n);
    return rkn_control_of(rtol, RKN_ATOL_EACH);
}

/* Of y[m], or from m = n on, of y'[m - n]. */
static inline rkn_real rkn_atol(const rkn_problem *p, const rkn_control *control, size_t m)
{
    return control->atol < 0 ? rkn_row(p, RKN_ROW_ATOL)[m] : control->atol;
}

static inline int rkn_is_valid_control(const rkn_problem *p, const rkn_control *control)
{
    const int each = rkn_is_same(control->atol, RKN_ATOL_EACH);
    int valid = rkn_is_finite(control->rtol + control->step) && control->rtol >= 0 &&
                (each || control->atol >= 0) && control->max_step >= 0;
    for (size_t m = 0; valid && m < (each ? 2 * p->n : 1); m++) {
        const rkn_real atol = rkn_atol(p, control, m);
        valid = rkn_is_finite(atol) && atol >= 0 && control->rtol + atol > 0;
    }
    return valid;
}

/* Whether more is asked than the type, or the digits of the tableau, can give at this point. */
static inline int rkn_asks_too_much(const rkn_problem *p, const rkn_real *y, const rkn_real *yp,
                                    const rkn_control *control)
{
    const rkn_real table = (rkn_real)RKN_TABLEAU_ERROR;
    const rkn_real least = table > 32 * rkn_roundoff() ? table : rkn_roundoff() / 2;
    const rkn_real lack = least - control->rtol;
    for (size_t m = 0; lack > 0 && m < p->n; m++)
        if (lack * rkn_abs(y[m]) > rkn_atol(p, control, m) ||
            lack * rkn_abs(yp[m]) > rkn_atol(p, control, p->n + m))
            return 1;
    return 0;
}

/* The error allowed in a step that takes component m from `before` to `after`. */
static inline rkn_real rkn_allowed(const rkn_problem *p, const rkn_control *control, size_t m,
                                   rkn_real before, rkn_real after)
{
    return rkn_atol(p, control, m) + control->rtol * rkn_max(rkn_abs(before), rkn_abs(after));
}

/* The larger of `worst` and an error in units of its tolerance. A NaN stays. */
static inline rkn_real rkn_worse(rkn_real worst, rkn_real error, rkn_real allowed)
{
    const rkn_real size = rkn_abs(error);
    return size <= worst * allowed || !rkn_is_finite(worst) ? worst : size / allowed;
}

/* The same over the components from m on: worst[0] in y and y', worst[1] for the second opinion. */
static RKN_INLINE void rkn_strip_of_error(rkn_real *worst, const rkn_problem *p, rkn_real h,
                                          const rkn_real *y, const rkn_real *yp,
                                          const rkn_control *control, size_t m, size_t width)
{
    const size_t n = p->n;
    const rkn_real *f = rkn_row(p, RKN_ROW_F) + m;
    const rkn_real *y_new = rkn_row(p, RKN_ROW_OTHER);
    rkn_real of_y[RKN_STRIP];
    rkn_real of_yp[RKN_STRIP];
    rkn_combine(of_y, rkn_error_y, RKN_STEP_STAGES, f, n, width);
    rkn_combine(of_yp, rkn_error_yp, RKN_STEP_STAGES, f, n, width);
    for (size_t i = 0; i < width; i++, m++) {
        const rkn_real in_y = rkn_allowed(p, control, m, y[m], y_new[m]);
        const rkn_real in_yp = rkn_allowed(p, control, n + m, yp[m], y_new[n + m]);
        worst[0] = rkn_worse(rkn_worse(worst[0], h * h * of_y[i], in_y), h * of_yp[i], in_yp);
        worst[1] = rkn_worse(worst[1], h * of_y[i], in_yp);
    }
}

/* Of the step just attempted; 1 is the tolerance. Step sizes need few digits, so doubles serve for
 * every real type. *second is the estimate for y, over h, against the tolerance of y'. */
static inline double rkn_error(const rkn_problem *p, rkn_real h, const rkn_real *y,
                               const rkn_real *yp, const rkn_control *control, double *second)
{
    rkn_real worst[2] = {0, 0};
    size_t m = 0;
    for (; m < rkn_in_strips(p->n); m += RKN_STRIP)
        rkn_strip_of_error(worst, p, h, y, yp, control, m, RKN_STRIP);
    for (; m < p->n; m++)
        rkn_strip_of_error(worst, p, h, y, yp, control, m, 1);
    *second = (double)worst[1];
    return worst[0] >= 0 ? (double)worst[0] : HUGE_VAL;
}

/* A guess from f(x, y): the time in which y changes by its own size, times the root of the
 * tolerance. */
static inline rkn_real rkn_first_step(const rkn_problem *p, rkn_real span, const rkn_real *y,
                                      const rkn_real *yp, const rkn_control *control)
{
    const rkn_real *f = rkn_row(p, RKN_ROW_F + RKN_START_STAGE);
    rkn_real size = 0;
    rkn_real speed = 0;
    rkn_real pull = 0;
    rkn_real atol = rkn_atol(p, control, 0);
    for (size_t m = 0; m < p->n; m++) {
        size = rkn_max(size, rkn_abs(y[m]));
        speed = rkn_max(speed, rkn_abs(yp[m]));
        pull = rkn_max(pull, rkn_abs(f[m]));
        atol = -rkn_max(-atol, -rkn_atol(p, control, m));
    }
    const double tolerance = (double)(atol + control->rtol * size);
    const double scale = (double)size + tolerance;
    const double rate =
        fmax(fmax((double)speed / scale, sqrt((double)pull / scale)), 1 / (double)span);
    const double root = pow(tolerance / scale, 1.0 / (RKN_ESTIMATE_ORDER + 1));
    const double guess = fmin(0.1 * root / rate, (double)span / 100);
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

/* Whether the step just attempted says nothing about the scale of f in some component, and so about
 * how far off a wall or a pulse is. There f either changed too little to matter over the whole
 * span, or changed abruptly, as at the foot of something steep. A component at rest, such as z in a
 * plane orbit, counts only if all are. */
static inline int rkn_is_free_flight(const rkn_problem *p, rkn_real h, rkn_real span,
                                     const rkn_real *yp, const rkn_control *control)
{
    const size_t n = p->n;
    const rkn_real *f = rkn_row(p, RKN_ROW_F);
    int all_rest = 1;
    for (size_t m = 0; m < n; m++) {
        const rkn_real f_end = f[RKN_END_STAGE * n + m];
        const rkn_real change = rkn_abs(f_end - f[RKN_START_STAGE * n + m]);
        const rkn_real allowed = rkn_allowed(p, control, n + m, yp[m], yp[m]);
        if (rkn_abs(yp[m]) + rkn_abs(span * f_end) <= allowed)
            continue;
        rkn_real unresolved;
        rkn_combine(&unresolved, rkn_error_yp, RKN_STEP_STAGES, f + m, n, 1);
        if (change * span * span <= rkn_abs(h) * allowed || change <= 1000 * rkn_abs(unresolved))
            return 1;
        all_rest = 0;
    }
    return all_rest;
}
