/* Part of the emitted integrator (see stepper_problem.h): one step, and equal steps. */

/* Unrolled, the loops over stages have constant coefficients, and the zeros among them drop out. */
#if defined(__OPTIMIZE__) && RKN_STAGES <= 20
#ifdef __clang__ /* which warns when it gives up, as it does on code that a sanitizer has swollen  \
                  */
#if !__has_feature(address_sanitizer) && !__has_feature(undefined_behavior_sanitizer) &&           \
    !__has_feature(memory_sanitizer) && !__has_feature(thread_sanitizer)
#define RKN_UNROLL _Pragma("clang loop unroll(full)")
#endif
#elif defined(__GNUC__) && __GNUC__ >= 8
#define RKN_UNROLL _Pragma("GCC unroll 22")
#endif
#endif
#ifndef RKN_UNROLL
#define RKN_UNROLL
#endif
#ifdef __GNUC__
#define RKN_INLINE inline __attribute__((always_inline))
#else
#define RKN_INLINE inline
#endif

/* A large system is worked through in strips of a fixed width, which a compiler turns into vector
 * instructions even at -O2. A small one is quicker a component at a time. */
enum { RKN_STRIP = 4, RKN_LARGE = 12 };

static inline size_t rkn_in_strips(size_t n)
{
    return n < RKN_LARGE ? 0 : n - n % RKN_STRIP;
}

/* The sum over j < count of weights[j] f_j, for each of `width` components. */
static RKN_INLINE void rkn_combine(rkn_real *sum, const rkn_real *weights, int count,
                                   const rkn_real *f, size_t n, size_t width)
{
    for (size_t m = 0; m < width; m++)
        sum[m] = -(rkn_real)0; /* which, unlike +0, a compiler may drop from a sum */
    RKN_UNROLL
    for (int j = 0; j < count; j++)
        if (!rkn_is_zero(weights[j])) {
            RKN_UNROLL
            for (size_t m = 0; m < width; m++)
                sum[m] += weights[j] * f[(size_t)j * n + m];
        }
}

/* The y at which stage i is taken, or for i = RKN_STAGES - RKN_FSAL the new y. On a small system
 * the time goes in waiting for the newest stage, so that is added last and alone; except in the new
 * y, where rounding counts. */
static RKN_INLINE void rkn_strip_of_y(rkn_real *out, int i, rkn_real h, const rkn_real *y,
                                      const rkn_real *yp, const rkn_real *f, size_t n, size_t width)
{
    const int is_new = i == RKN_STAGES - RKN_FSAL;
    const int stage = is_new ? 0 : i;
    const int early = is_new || i == 0 ? i : i - 1;
    const rkn_real drift = is_new ? h : rkn_c[stage] * h;
    rkn_real sum[RKN_STRIP];
    rkn_combine(sum, is_new ? rkn_b : rkn_a[stage], early, f, n, width);
    RKN_UNROLL
    for (size_t m = 0; m < width; m++) {
        sum[m] = y[m] + (drift * yp[m] + h * h * sum[m]);
        if (early < i)
            sum[m] += h * h * rkn_a[stage][early] * f[(size_t)early * n + m];
    }
    RKN_UNROLL
    for (size_t m = 0; m < width; m++)
        out[m] = sum[m];
}

static RKN_INLINE void rkn_set_y(rkn_real *out, int i, rkn_real h, const rkn_real *y,
                                 const rkn_real *yp, const rkn_real *f, size_t n)
{
    size_t m = 0;
    for (; m < rkn_in_strips(n); m += RKN_STRIP)
        rkn_strip_of_y(out + m, i, h, y + m, yp + m, f + m, n, RKN_STRIP);
    for (; m < n; m++)
        rkn_strip_of_y(out + m, i, h, y + m, yp + m, f + m, n, 1);
}

/* Sets the new y', which follows the new y, and adds to `poison` a NaN if either is not finite. */
static RKN_INLINE void rkn_strip_of_yp(rkn_real *y_new, rkn_real *poison, rkn_real h,
                                       const rkn_real *yp, const rkn_real *f, size_t n,
                                       size_t width)
{
    rkn_real sum[RKN_STRIP];
    rkn_combine(sum, rkn_bp, RKN_STAGES, f, n, width);
    RKN_UNROLL
    for (size_t m = 0; m < width; m++) {
        sum[m] = yp[m] + h * sum[m];
        poison[m] += 0 * sum[m] + 0 * y_new[m];
    }
    RKN_UNROLL
    for (size_t m = 0; m < width; m++)
        y_new[n + m] = sum[m];
}

/* Tries a step, which leaves the stages, the new y and the new y' in the work space. With
 * `has_start`, f(x, y) is there already. With `to_end`, f at the new point is wanted too. */
static inline rkn_status rkn_attempt(rkn_problem *p, rkn_real x, rkn_real h, rkn_real x_new,
                                     const rkn_real *y, const rkn_real *yp, int has_start,
                                     int to_end)
{
    enum { inner = RKN_STAGES - RKN_FSAL };
    const size_t n = p->n;
    rkn_real *f = rkn_row(p, RKN_ROW_F);
    rkn_real *y_new = rkn_row(p, RKN_ROW_OTHER);
    p->work[RKN_AT_KNOWN] = -1;
    if (RKN_START_STAGE == 0 && !has_start && rkn_evaluate(p, x, y, f))
        return RKN_STOPPED;
    RKN_UNROLL
    for (int i = RKN_START_STAGE == 0; i < inner; i++) {
        rkn_set_y(y_new, i, h, y, yp, f, n);
        if (rkn_evaluate(p, x + rkn_c[i] * h, y_new, f + (size_t)i * n))
            return RKN_STOPPED;
    }
    rkn_set_y(y_new, inner, h, y, yp, f, n);
    if ((RKN_FSAL || to_end) && rkn_evaluate(p, x_new, y_new, f + (size_t)RKN_END_STAGE * n))
        return RKN_STOPPED;
    rkn_real poison[RKN_STRIP] = {0};
    size_t m = 0;
    for (; m < rkn_in_strips(n); m += RKN_STRIP)
        rkn_strip_of_yp(y_new + m, poison, h, yp + m, f + m, n, RKN_STRIP);
    for (; m < n; m++)
        rkn_strip_of_yp(y_new + m, poison, h, yp + m, f + m, n, 1);
    for (m = 1; m < RKN_STRIP; m++)
        poison[0] += poison[m];
    return rkn_is_finite(poison[0]) ? RKN_OK : RKN_NOT_FINITE;
}

static inline void rkn_record(const rkn_problem *p, rkn_real from, rkn_real to, int known)
{
    p->work[RKN_AT_FROM] = from;
    p->work[RKN_AT_TO] = to;
    p->work[RKN_AT_KNOWN] = (rkn_real)known;
    p->work[RKN_AT_PAUSED] = 0;
}

/* Records the first point of a run as a step of no length, and shows it to the observer. */
static inline int rkn_set_out(rkn_problem *p, rkn_real x, const rkn_real *y, const rkn_real *yp)
{
    rkn_record(p, x, x, 0);
    rkn_copy(rkn_row(p, RKN_ROW_OTHER), y, p->n);
    rkn_copy(rkn_row(p, RKN_ROW_OTHER + 1), yp, p->n);
    return rkn_report(p, x, y, yp);
}

/* The ends of the step change places, so that its start remains for interpolation. */
static inline void rkn_accept(rkn_problem *p, rkn_real *y, rkn_real *yp)
{
    const size_t n = p->n;
    rkn_real *other = rkn_row(p, RKN_ROW_OTHER);
    for (size_t m = 0; m < n; m++) {
        const rkn_real y_new = other[m];
        const rkn_real yp_new = other[n + m];
        other[m] = y[m];
        other[n + m] = yp[m];
        y[m] = y_new;
        yp[m] = yp_new;
    }
    p->steps++;
}

/* f at the end of one step is f at the start of the next. */
static inline void rkn_carry_over(const rkn_problem *p)
{
    rkn_copy(rkn_row(p, RKN_ROW_F + RKN_START_STAGE), rkn_row(p, RKN_ROW_F + RKN_END_STAGE), p->n);
}

/* One step from x to x + h. It does not call the observer. */
static inline rkn_status rkn_step(rkn_problem *p, rkn_real x, rkn_real h, rkn_real *y, rkn_real *yp)
{
    if (!rkn_is_valid(p, x, x + h))
        return RKN_BAD_ARGUMENT;
    rkn_record(p, x, x, -1);
    const rkn_status status = rkn_attempt(p, x, h, x + h, y, yp, 0, 0);
    if (status == RKN_OK) {
        rkn_accept(p, y, yp);
        rkn_record(p, x, x + h, RKN_STAGES);
    }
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
    if (rkn_set_out(p, *x, y, yp))
        return RKN_STOPPED;
    for (long done = 1; done <= steps; done++) {
        const rkn_real x_new = done == steps ? x_end : start + (rkn_real)done * h;
        const int has_start = RKN_FSAL && done > 1;
        if (has_start)
            rkn_carry_over(p);
        const rkn_status status = rkn_attempt(p, *x, h, x_new, y, yp, has_start, 0);
        if (status != RKN_OK)
            return status;
        rkn_accept(p, y, yp);
        rkn_record(p, *x, x_new, RKN_STAGES);
        *x = x_new;
        if (rkn_report(p, *x, y, yp))
            return RKN_STOPPED;
    }
    return RKN_OK;
}
