/* Part of the emitted integrator (see stepper_problem.h): the solution between the steps' ends. */

/* Sets `out` to the sum over j < count of weights[j] f_j. */
static inline void rkn_blend(const rkn_problem *p, rkn_real *out, const rkn_real *weights,
                             int count)
{
    const rkn_real *f = rkn_row(p, RKN_ROW_F);
    for (size_t m = 0; m < p->n; m++)
        out[m] = 0;
    for (int j = 0; j < count; j++, f += p->n) {
        const rkn_real weight = weights[j];
        if (!rkn_is_zero(weight))
            for (size_t m = 0; m < p->n; m++)
                out[m] += weight * f[m];
    }
}

/* Evaluates the stages of the last step that only interpolation needs, unless that has been done.
 */
static inline rkn_status rkn_complete(rkn_problem *p)
{
    const rkn_real x = p->work[RKN_AT_FROM];
    const rkn_real h = p->work[RKN_AT_TO] - x;
    const rkn_real *y = rkn_row(p, RKN_ROW_OTHER);
    rkn_real *at = rkn_row(p, RKN_ROW_SPARE);
    for (int i = (int)p->work[RKN_AT_KNOWN]; i < RKN_ALL_STAGES; i++) {
        const rkn_real drift = rkn_more_c[i - RKN_STAGES] * h;
        rkn_blend(p, at, rkn_more_a[i - RKN_STAGES], i);
        for (size_t m = 0; m < p->n; m++)
            at[m] = y[m] + (drift * y[p->n + m] + h * h * at[m]);
        if (rkn_evaluate(p, x + drift, at, rkn_row(p, RKN_ROW_F + i)))
            return RKN_STOPPED;
        p->work[RKN_AT_KNOWN] = (rkn_real)(i + 1);
    }
    return RKN_OK;
}

/* Sets `out` to the stages' sum under the weights that a table of Chebyshev series gives. In powers
 * of theta, the coefficients would be large enough to cancel half the digits. */
static inline void rkn_blend_at(const rkn_problem *p, rkn_real *out,
                                const rkn_real table[RKN_ALL_STAGES][RKN_TERMS], rkn_real theta)
{
    rkn_real chebyshev[RKN_TERMS] = {1, 2 * theta - 1};
    rkn_real weights[RKN_ALL_STAGES];
    for (int j = 2; j < RKN_TERMS; j++)
        chebyshev[j] = 2 * chebyshev[1] * chebyshev[j - 1] - chebyshev[j - 2];
    for (int i = 0; i < RKN_ALL_STAGES; i++) {
        weights[i] = 0;
        for (int j = RKN_TERMS - 1; j >= 0; j--)
            weights[i] += table[i][j] * chebyshev[j];
    }
    rkn_blend(p, out, weights, RKN_ALL_STAGES);
}

/* The solution at any x within the last step: call it from the observer, or after a run. Either
 * result may be NULL. The first call in a step may evaluate f a few more times. */
static inline rkn_status rkn_interpolate(rkn_problem *p, rkn_real x, rkn_real *y_out,
                                         rkn_real *yp_out)
{
    if (!rkn_is_valid(p, x, x) || !(p->work[RKN_AT_KNOWN] >= 0))
        return RKN_BAD_ARGUMENT;
    const rkn_real *y = rkn_row(p, RKN_ROW_OTHER);
    const rkn_real *yp = y + p->n;
    const rkn_real gone = x - p->work[RKN_AT_FROM];
    if (rkn_is_zero(gone)) {
        if (y_out)
            rkn_copy(y_out, y, p->n);
        if (yp_out)
            rkn_copy(yp_out, yp, p->n);
        return RKN_OK;
    }
    const rkn_real theta = gone / (p->work[RKN_AT_TO] - p->work[RKN_AT_FROM]);
    if (!(theta >= 0 && theta <= 1) || p->work[RKN_AT_KNOWN] < RKN_STAGES)
        return RKN_BAD_ARGUMENT;
    if (rkn_complete(p))
        return RKN_STOPPED;
    int finite = 1;
    if (y_out)
        rkn_blend_at(p, y_out, rkn_series_y, theta);
    for (size_t m = 0; y_out && m < p->n; m++) {
        y_out[m] = y[m] + gone * (yp[m] + gone * y_out[m]);
        finite &= rkn_is_finite(y_out[m]);
    }
    if (yp_out)
        rkn_blend_at(p, yp_out, rkn_series_yp, theta);
    for (size_t m = 0; yp_out && m < p->n; m++) {
        yp_out[m] = yp[m] + gone * yp_out[m];
        finite &= rkn_is_finite(yp_out[m]);
    }
    return finite ? RKN_OK : RKN_NOT_FINITE;
}

/* The same, but at the end of the step it is that step's own y and yp, at no cost. */
static inline rkn_status rkn_solution_at(rkn_problem *p, rkn_real x, const rkn_real *y,
                                         const rkn_real *yp, rkn_real *y_out, rkn_real *yp_out)
{
    if (!rkn_is_same(x, p->work[RKN_AT_TO]))
        return rkn_interpolate(p, x, y_out, yp_out);
    rkn_copy(y_out, y, p->n);
    if (yp_out)
        rkn_copy(yp_out, yp, p->n);
    return RKN_OK;
}

/* Whether the points lead away from x without turning back. */
static inline int rkn_are_in_order(rkn_real x, const rkn_real *points, size_t count)
{
    const rkn_real direction = points[count - 1] - x;
    for (size_t i = 0; i < count; i++)
        if (!rkn_is_finite(points[i]) || rkn_is_before(points[i], i ? points[i - 1] : x, direction))
            return 0;
    return 1;
}

/* Integrates to points[count - 1], in the steps that rkn_integrate would take. Row i of y_out and
 * of yp_out, n wide, gets the solution at points[i]. yp_out may be NULL. */
static inline rkn_status rkn_sample(rkn_problem *p, rkn_real *x, const rkn_real *points,
                                    size_t count, rkn_real *y, rkn_real *yp, rkn_real *y_out,
                                    rkn_real *yp_out, rkn_control *control)
{
    if (!points || !y_out || count == 0 || !rkn_are_in_order(*x, points, count))
        return RKN_BAD_ARGUMENT;
    rkn_run run;
    rkn_status status = rkn_begin(p, &run, *x, points[count - 1], y, yp, control);
    size_t done = 0;
    for (int moved = 0; status == RKN_OK; moved = 1) {
        for (; status == RKN_OK && done < count && !rkn_is_before(*x, points[done], run.span);
             done++)
            status = rkn_solution_at(p, points[done], y, yp, y_out + done * p->n,
                                     yp_out ? yp_out + done * p->n : NULL);
        if (status == RKN_OK && moved && rkn_report(p, *x, y, yp))
            return RKN_STOPPED;
        if (status != RKN_OK || done == count)
            break;
        status = rkn_advance(p, &run, x, y, yp, control);
    }
    return status;
}
