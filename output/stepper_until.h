/* Part of the emitted integrator (see stepper_problem.h): stopping at an event, and going on. */

/* What is kept at the end of the work space while a run rests at an event. */
typedef struct {
    rkn_run run;
    rkn_control control;
    rkn_real x;
} rkn_memo;

typedef char rkn_memo_fits[sizeof(rkn_memo) <= RKN_MEMO * sizeof(rkn_real) ? 1 : -1];

static inline int rkn_are_same(const rkn_real *a, const rkn_real *b, size_t n)
{
    for (size_t m = 0; m < n; m++)
        if (!rkn_is_same(a[m], b[m]))
            return 0;
    return 1;
}

/* Moves x, y and yp back from the end of the step to the event, and keeps what they were. */
static inline rkn_status rkn_pause(rkn_problem *p, const rkn_memo *memo, rkn_real *x, rkn_real *y,
                                   rkn_real *yp)
{
    rkn_real *there = rkn_row(p, RKN_ROW_PROBE);
    const rkn_status status = rkn_solution_at(p, memo->x, y, yp, there, there + p->n);
    if (status != RKN_OK)
        return status;
    rkn_copy(rkn_row(p, RKN_ROW_AHEAD), y, p->n);
    rkn_copy(rkn_row(p, RKN_ROW_AHEAD + 1), yp, p->n);
    rkn_copy(y, there, p->n);
    rkn_copy(yp, there + p->n, p->n);
    *x = memo->x;
    memcpy(rkn_row(p, RKN_ROWS), memo, sizeof *memo);
    p->work[RKN_AT_PAUSED] = 1;
    return rkn_report(p, *x, y, yp) ? RKN_STOPPED : RKN_EVENT;
}

/* Whether the last call ended in an event at x; if so, *memo is what it kept. */
static inline int rkn_rests_at(const rkn_problem *p, rkn_real x, rkn_memo *memo)
{
    if (p->steps <= 0 || !rkn_is_same(p->work[RKN_AT_PAUSED], 1))
        return 0;
    memcpy(memo, rkn_row(p, RKN_ROWS), sizeof *memo);
    return rkn_is_same(memo->x, x);
}

/* Whether the rest of the step still holds. At an event a program may change anything, even what f
 * computes; so f is asked once more for its value at the end of the step. */
static inline int rkn_may_resume(rkn_problem *p, const rkn_memo *memo, rkn_real x_end,
                                 const rkn_control *control)
{
    rkn_real *again = rkn_row(p, RKN_ROW_SPARE);
    return rkn_is_same(x_end, memo->run.x_end) && rkn_is_same(control->rtol, memo->control.rtol) &&
           rkn_is_same(control->atol, memo->control.atol) &&
           rkn_is_same(control->step, memo->control.step) &&
           rkn_is_same(control->max_step, memo->control.max_step) &&
           !rkn_evaluate(p, p->work[RKN_AT_TO], rkn_row(p, RKN_ROW_AHEAD), again) &&
           rkn_are_same(again, rkn_row(p, RKN_ROW_F + RKN_END_STAGE), p->n);
}

/* RKN_EVENT at the next zero of `event`, rising (1), falling (-1) or either (0) along the way to
 * x_end; RKN_OK at x_end. A zero at *x itself does not count. Call again to go on: unless you have
 * changed something, the steps are those that rkn_integrate would take. */
static inline rkn_status rkn_until(rkn_problem *p, rkn_real *x, rkn_real x_end, rkn_real *y,
                                   rkn_real *yp, rkn_control *control, rkn_event event,
                                   int direction)
{
    if (!event || direction < -1 || direction > 1 || !rkn_is_valid(p, *x, x_end))
        return RKN_BAD_ARGUMENT;
    rkn_search search = {p, y, yp, event, direction, 0, RKN_OK};
    rkn_reading first = {*x, 0};
    rkn_memo memo;
    const int after_event = rkn_rests_at(p, *x, &memo);
    const int untouched = after_event && rkn_are_same(y, rkn_row(p, RKN_ROW_PROBE), p->n) &&
                          rkn_are_same(yp, rkn_row(p, RKN_ROW_PROBE + 1), p->n);
    if (untouched) /* rounding may blur the zero that was just found into several */
        search.shy = rkn_abs(p->work[RKN_AT_TO] - p->work[RKN_AT_FROM]) *
                     (rkn_real)ldexp(1, -RKN_REAL_BITS * 3 / 5);
    else if (after_event) /* which is just beyond the zero, and a weak bounce returns slowly */
        search.shy = rkn_abs(*x) * (rkn_real)ldexp(4, -RKN_REAL_BITS * 4 / 5);
    p->callback_status = 0;
    const int resumes = untouched && rkn_may_resume(p, &memo, x_end, control);
    if (p->callback_status)
        return RKN_STOPPED;
    if (resumes) {
        if (rkn_report(p, *x, y, yp))
            return RKN_STOPPED;
        memo.run.tries = 0;
        p->work[RKN_AT_PAUSED] = 0;
        *x = p->work[RKN_AT_TO];
        rkn_copy(y, rkn_row(p, RKN_ROW_AHEAD), p->n);
        rkn_copy(yp, rkn_row(p, RKN_ROW_AHEAD + 1), p->n);
    } else {
        search.status = rkn_begin(p, &memo.run, *x, x_end, y, yp, control);
        if (!after_event)
            first = rkn_ask(&search, *x, y, yp);
    }
    while (search.status == RKN_OK && !rkn_is_same(first.x, x_end)) {
        if (rkn_is_same(first.x, *x))
            search.status = rkn_advance(p, &memo.run, x, y, yp, control);
        const rkn_reading last = rkn_ask(&search, *x, y, yp);
        const int found = search.status == RKN_OK &&
                          !rkn_is_clear(&search, first.value, last.value) &&
                          rkn_scan(&search, first, last, 0, &memo.x);
        if (search.status != RKN_OK)
            break;
        if (found) {
            memo.control = *control;
            return rkn_pause(p, &memo, x, y, yp);
        }
        if (rkn_report(p, *x, y, yp))
            return RKN_STOPPED;
        first = last;
    }
    return search.status;
}
