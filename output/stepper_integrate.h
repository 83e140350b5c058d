/* Part of the emitted integrator (see stepper_problem.h): steps of a controlled size. */

/* What one step hands to the next. */
typedef struct {
    rkn_real x_end, span;
    rkn_real rough_to; /* f is not smooth somewhere before this point */
    rkn_real ceiling;  /* on the step, for a while after a rejection; or 0 */
    double lift;       /* the share by which it rises next */
    double trend;
    double usual; /* the second opinion of the last few steps */
    long tries;
} rkn_run;

/* Whether x comes before `mark` on the way. */
static inline int rkn_is_before(rkn_real x, rkn_real mark, rkn_real direction)
{
    return direction > 0 ? x < mark : x > mark;
}

static inline rkn_status rkn_begin(rkn_problem *p, rkn_run *run, rkn_real x, rkn_real x_end,
                                   const rkn_real *y, const rkn_real *yp, rkn_control *control)
{
    const rkn_run fresh = {x_end, x_end - x, x, 0, 0, 0, 0, 0};
    *run = fresh;
    if (!rkn_is_valid(p, x, x_end) || !rkn_is_valid_control(p, control))
        return RKN_BAD_ARGUMENT;
    if (rkn_set_out(p, x, y, yp))
        return RKN_STOPPED;
    if (rkn_is_same(x, x_end))
        return RKN_OK;
    if (rkn_evaluate(p, x, y, rkn_row(p, RKN_ROW_F + RKN_START_STAGE)))
        return RKN_STOPPED;
    control->step = rkn_abs(control->step);
    if (!(control->step > 0))
        control->step = rkn_max(rkn_first_step(p, rkn_abs(run->span), y, yp, control),
                                32 * rkn_roundoff() * rkn_abs(x));
    return RKN_OK;
}

/* f is rough within a rejected step if the error of the next try is far from what the order lets
 * one expect. Smooth errors too fall faster than that when a step was too long, the more so at a
 * high order; so a quick fall counts only after a large error. */
static inline void rkn_compare_tries(rkn_run *run, rkn_real first_end, double error,
                                     double first_error, double shrinking)
{
    const double fall = pow(shrinking, RKN_ESTIMATE_ORDER);
    const double expected = first_error * fall * shrinking;
    const double much = fmin(pow(5, RKN_ESTIMATE_ORDER - 1), 1e4);
    const int is_rough = first_error > 1e9 || (first_error > much && 30 * error < expected) ||
                         (first_error > 10 && error > 30 * expected);
    if (is_rough && rkn_is_before(run->rough_to, first_end, run->span))
        run->rough_to = first_end;
    run->usual *= fall; /* or a kink could hide below what was usual for longer steps */
}

/* As a kink moves through a step, the estimate for y' passes through zero. That for y has its zeros
 * elsewhere, and over h it is a second opinion. Its order is lower, so it counts only where it
 * leaps above that of the last few steps, which on a smooth problem it seldom does. */
static inline double rkn_checked(const rkn_run *run, double estimate, double second)
{
    const double limit = 1 + 4 * run->usual;
    return second > limit ? fmax(second / limit, estimate) : estimate;
}

/* After a step that grew and was rejected, that size is approached again only slowly. At the limit
 * of stability, where the error comes suddenly, this saves up to half the work. */
static inline void rkn_lower_ceiling(const rkn_problem *p, rkn_run *run, rkn_real h)
{
    if (rkn_abs(h) > rkn_abs(p->work[RKN_AT_TO] - p->work[RKN_AT_FROM])) {
        run->ceiling = (rkn_real)0.82 * rkn_abs(h);
        run->lift = 0.005;
    }
}

/* The size to go on with after an accepted step. In free flight it grows only slowly once the
 * stages are up to a 400th of the span apart, so that they meet what lies ahead. */
static inline rkn_real rkn_next_step(const rkn_problem *p, rkn_run *run, rkn_real h, double factor,
                                     const rkn_real *yp, const rkn_control *control)
{
    rkn_real step = rkn_abs(h) * (rkn_real)factor;
    if (run->ceiling > 0) {
        step = step < run->ceiling ? step : run->ceiling;
        run->ceiling = run->lift < 1 ? run->ceiling * (rkn_real)(1 + run->lift) : 0;
        run->lift *= 1.5;
    }
    if (factor < 1.5)
        return step;
    const rkn_real share = (rkn_real)0.25 / RKN_WIDEST_GAP;
    const rkn_real wary = rkn_max(share * rkn_abs(run->span), (1 + share) * rkn_abs(h));
    return step > wary && rkn_is_free_flight(p, h, run->span, yp, control) ? wary : step;
}

/* Takes one step towards the end, trying as often as need be. */
static inline rkn_status rkn_advance(rkn_problem *p, rkn_run *run, rkn_real *x, rkn_real *y,
                                     rkn_real *yp, rkn_control *control)
{
    const rkn_real resolution = 8 * rkn_roundoff() * rkn_abs(*x);
    rkn_status trouble = RKN_STEP_TOO_SMALL;
    rkn_real failed_h = 0;
    double failed_error = 0;
    if (rkn_asks_too_much(p, y, yp, control))
        return RKN_TOLERANCE_TOO_SMALL;
    if (p->work[RKN_AT_KNOWN] > 0)
        rkn_carry_over(p);
    while (run->tries++ < control->max_steps) {
        if (control->max_step > 0 && control->step > control->max_step)
            control->step = control->max_step;
        const int last = control->step >= rkn_abs(run->x_end - *x);
        if (!last && control->step <= resolution)
            return trouble;
        /* The step is the difference of two representable points, so x gathers no rounding. */
        const rkn_real x_new =
            last ? run->x_end : *x + (run->span > 0 ? control->step : -control->step);
        const rkn_real h = x_new - *x;
        const rkn_status status = rkn_attempt(p, *x, h, x_new, y, yp, 1, 1);
        if (status == RKN_STOPPED)
            return status;
        double second = 0;
        const double estimate =
            status == RKN_OK ? rkn_error(p, h, y, yp, control, &second) : HUGE_VAL;
        if (failed_error > 0)
            rkn_compare_tries(run, *x + failed_h, estimate, failed_error, (double)(h / failed_h));
        /* Across a kink or a jump the order is lost, and with it the margin by which an estimate
         * exceeds the error. So more is asked there, as far as the precision of x allows. */
        const int strict =
            rkn_is_before(*x, run->rough_to, run->span) && rkn_abs(h) > 16 * resolution;
        const double error = (strict ? 1000 : 1) * rkn_checked(run, estimate, second);
        const double factor = rkn_next_factor(error, (double)rkn_abs(h), &run->trend);
        if (error <= 1) {
            if (!last)
                control->step = rkn_next_step(
                    p, run, h, failed_error > 0 ? fmin(factor, 1) : factor, yp, control);
            run->usual = second > run->usual / 2 ? second : run->usual / 2;
            rkn_accept(p, y, yp);
            rkn_record(p, *x, x_new, RKN_STEP_STAGES);
            *x = x_new;
            return RKN_OK;
        }
        p->rejected++;
        if (!(failed_error > 0))
            rkn_lower_ceiling(p, run, h);
        control->step = rkn_abs(h) * (rkn_real)factor;
        trouble = estimate < HUGE_VAL ? RKN_STEP_TOO_SMALL : RKN_NOT_FINITE;
        failed_h = h;
        failed_error = estimate;
    }
    return RKN_TOO_MANY_STEPS;
}

/* From *x to exactly x_end, forwards or backwards. */
static inline rkn_status rkn_integrate(rkn_problem *p, rkn_real *x, rkn_real x_end, rkn_real *y,
                                       rkn_real *yp, rkn_control *control)
{
    rkn_run run;
    rkn_status status = rkn_begin(p, &run, *x, x_end, y, yp, control);
    while (status == RKN_OK && !rkn_is_same(*x, x_end)) {
        status = rkn_advance(p, &run, x, y, yp, control);
        if (status == RKN_OK && rkn_report(p, *x, y, yp))
            status = RKN_STOPPED;
    }
    return status;
}
