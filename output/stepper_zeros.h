/* Part of the emitted integrator (see stepper_problem.h): the zeros of a function within a step. */

/* Its `user` is the problem's. */
typedef rkn_real (*rkn_event)(rkn_real x, const rkn_real *y, const rkn_real *yp, void *user);

typedef struct {
    rkn_problem *p;
    const rkn_real *y, *yp; /* at the end of the step */
    rkn_event event;
    int direction;
    rkn_real shy;      /* how far beyond a zero the function still counts as zero */
    rkn_status status; /* the first trouble; after it, values mean nothing */
} rkn_search;

typedef struct {
    rkn_real x, value;
} rkn_reading;

/* A function that is this many times farther from zero than it varies is taken not to reach it. */
#define RKN_FLAT ((rkn_real)100000)

static inline int rkn_sign(rkn_real x)
{
    return (x > 0) - (x < 0);
}

static inline rkn_reading rkn_ask(rkn_search *s, rkn_real x, const rkn_real *y, const rkn_real *yp)
{
    const rkn_reading reading = {x, s->status == RKN_OK ? s->event(x, y, yp, s->p->user) : 0};
    if (!rkn_is_same(reading.value, reading.value))
        s->status = RKN_NOT_FINITE;
    return reading;
}

/* The event function on the interpolant, whose y and y' stay in the work space. */
static inline rkn_reading rkn_read(rkn_search *s, rkn_real x)
{
    rkn_real *y = rkn_row(s->p, RKN_ROW_PROBE);
    if (s->status == RKN_OK)
        s->status = rkn_solution_at(s->p, x, s->y, s->yp, y, y + s->p->n);
    return rkn_ask(s, x, y, y + s->p->n);
}

/* The same on the quintic that fits y, y' and f at both ends, which needs no further stages. */
static inline rkn_real rkn_glance(rkn_search *s, rkn_real t)
{
    const size_t n = s->p->n;
    const rkn_real h = s->p->work[RKN_AT_TO] - s->p->work[RKN_AT_FROM];
    const rkn_real u = 1 - t;
    const rkn_real *y0 = rkn_row(s->p, RKN_ROW_OTHER);
    const rkn_real *f0 = rkn_row(s->p, RKN_ROW_F + RKN_START_STAGE);
    const rkn_real *f1 = rkn_row(s->p, RKN_ROW_F + RKN_END_STAGE);
    rkn_real *y = rkn_row(s->p, RKN_ROW_PROBE);
    for (size_t m = 0; m < n; m++) {
        /* It is the cubic that fits y and y', and (t u)^2 times a line. */
        const rkn_real mean = (s->y[m] - y0[m]) / h;
        const rkn_real early = y0[n + m] - mean;
        const rkn_real late = mean - s->yp[m];
        const rkn_real left = h * f0[m] / 2 + 2 * early - late;
        const rkn_real right = h * f1[m] / 2 + 2 * late - early;
        const rkn_real line = u * left + t * right;
        y[m] = y0[m] + h * t * (mean + u * (u * early + t * late + t * u * line));
        y[n + m] = mean + u * (u - 2 * t) * early + t * (2 * u - t) * late +
                   t * u * (2 * (u - t) * line + t * u * (right - left));
    }
    return rkn_ask(s, s->p->work[RKN_AT_FROM] + t * h, y, y + n).value;
}

/* Point i of `parts` parts from 0 to 1. They are uneven, or a quick swing might look slow. */
static inline rkn_real rkn_point(int i, int parts)
{
    return (rkn_real)(34 * i + i * i % 17 - 8) / (rkn_real)(34 * parts);
}

/* What a row of values shows of a function. */
typedef struct {
    rkn_real distance; /* from zero, or negative if it has both signs */
    rkn_real range;
    int dips; /* values that are nearer to zero than their neighbours */
} rkn_outline;

static inline rkn_outline rkn_outline_of(const rkn_real *values, int count)
{
    rkn_real high = values[0];
    rkn_real low = values[0];
    int dips = 0;
    for (int i = 1; i < count; i++) {
        const rkn_real size = rkn_abs(values[i]);
        high = rkn_max(high, values[i]);
        low = -rkn_max(-low, -values[i]);
        dips += i + 1 < count && size < rkn_abs(values[i - 1]) && size <= rkn_abs(values[i + 1]);
    }
    const rkn_outline outline = {rkn_max(low, -high), high - low, dips};
    return outline;
}

/* Whether the function stays far from zero throughout the step, beside how much it varies. Even a
 * slight dip may be the flank of a narrow and deep one. */
static inline int rkn_is_clear(rkn_search *s, rkn_real first, rkn_real last)
{
    enum { parts = RKN_ORDER < 4 ? 4 : RKN_ORDER * RKN_ORDER / 4 }; /* as the steps grow */
    const rkn_real edge = (rkn_real)1 / 4096;                       /* shows the slope at an end */
    rkn_real values[parts + 3];
    values[0] = first;
    values[1] = rkn_glance(s, edge);
    for (int i = 1; i < parts; i++)
        values[i + 1] = rkn_glance(s, rkn_point(i, parts));
    values[parts + 1] = rkn_glance(s, 1 - edge);
    values[parts + 2] = last;
    const rkn_outline seen = rkn_outline_of(values, parts + 3);
    return seen.distance > (seen.dips ? RKN_FLAT * seen.range : seen.range / 2);
}

/* How close two points of this step can usefully be. */
static inline rkn_real rkn_grain(const rkn_search *s)
{
    return 2 * rkn_roundoff() *
           rkn_max(rkn_abs(s->p->work[RKN_AT_FROM]), rkn_abs(s->p->work[RKN_AT_TO]));
}

/* The first point at which the function has lost the sign that it has at `near`; at `far` it has.
 * Secants take turns with halving whenever they gain too little. */
static inline rkn_real rkn_close_in(rkn_search *s, rkn_reading near, rkn_reading far)
{
    const rkn_real grain = rkn_grain(s);
    int halve = 0;
    while (s->status == RKN_OK && !rkn_is_zero(far.value) && rkn_abs(far.x - near.x) > grain) {
        const rkn_real width = far.x - near.x;
        const rkn_real middle = near.x + width / 2;
        rkn_real x = near.x + width * (near.value / (near.value - far.value));
        if (halve || !(rkn_is_before(near.x, x, width) && rkn_is_before(x, far.x, width)))
            x = middle;
        if (rkn_is_same(x, near.x) || rkn_is_same(x, far.x))
            break;
        const rkn_reading next = rkn_read(s, x);
        *(rkn_sign(next.value) == rkn_sign(near.value) ? &near : &far) = next;
        halve = !halve && 2 * rkn_abs(far.x - near.x) > rkn_abs(width);
    }
    return far.x;
}

/* Between two points where the function has the sign `side`: one where it has not, or else its
 * closest approach to zero. A golden-section search. */
static inline rkn_reading rkn_dip(rkn_search *s, rkn_reading a, rkn_reading b, rkn_real side)
{
    const rkn_real golden = (rkn_real)0.381966;
    rkn_reading best = rkn_read(s, a.x + golden * (b.x - a.x));
    for (int i = 0; i < RKN_REAL_BITS * 3 / 4 && side * best.value > 0; i++) {
        const rkn_real range = rkn_abs(a.value - best.value) + rkn_abs(b.value - best.value);
        if (side * best.value > RKN_FLAT * range)
            break;
        const int towards_b = rkn_abs(b.x - best.x) > rkn_abs(a.x - best.x);
        const rkn_reading next = rkn_read(s, best.x + golden * ((towards_b ? b : a).x - best.x));
        if (side * next.value < side * best.value) {
            *(towards_b ? &a : &b) = best;
            best = next;
        } else {
            *(towards_b ? &b : &a) = next;
        }
    }
    return best;
}

/* From a zero, the first point beyond its rounding at which the function has a sign. */
static inline rkn_reading rkn_leave(rkn_search *s, rkn_reading zero, rkn_reading limit)
{
    rkn_real ahead = rkn_max(32 * rkn_grain(s), s->shy) * (limit.x > zero.x ? 1 : -1);
    while (!rkn_is_zero(ahead) && rkn_abs(ahead) < rkn_abs(limit.x - zero.x)) {
        const rkn_reading next = rkn_read(s, zero.x + ahead);
        if (!rkn_is_zero(next.value))
            return next;
        ahead *= 8;
    }
    return limit;
}

/* Whether a zero of the wanted direction lies after `near`, up to `far`; if so, *found is it. */
static inline int rkn_crosses(rkn_search *s, rkn_reading near, rkn_reading far, rkn_real *found)
{
    const int side = rkn_sign(near.value);
    if (side == 0 || side == rkn_sign(far.value) || side == s->direction)
        return 0;
    *found = rkn_close_in(s, near, far);
    return 1;
}

/* Whether the function comes no closer to zero at `outer` than at its neighbour `inner`. */
static inline int rkn_turns(rkn_real inner, rkn_real outer)
{
    return rkn_sign(inner) != rkn_sign(outer) || rkn_abs(inner) <= rkn_abs(outer);
}

/* The same as rkn_crosses, for a pair of zeros between ends of one sign. */
static inline int rkn_dips_across(rkn_search *s, rkn_reading near, rkn_reading far, rkn_real *found)
{
    const rkn_reading dip = rkn_dip(s, near, far, (rkn_real)rkn_sign(near.value));
    return rkn_crosses(s, near, dip, found) || rkn_crosses(s, dip, far, found);
}

/* Whether there is a zero after `first`, up to `last`; if so, *found is the earliest. A cell with a
 * change of sign may hold three zeros, so it is scanned in turn, down to a depth of 2. Where the
 * function swings too quickly for the first grid, every cell of that is. */
static inline int rkn_scan(rkn_search *s, rkn_reading first, rkn_reading last, int depth,
                           rkn_real *found)
{
    enum { cells = 24 };
    rkn_real x[cells + 1];
    rkn_real values[cells + 1];
    for (int i = 0; i <= cells; i++) {
        const rkn_reading reading =
            i == 0       ? first
            : i == cells ? last
                         : rkn_read(s, first.x + (last.x - first.x) * rkn_point(i, cells));
        x[i] = reading.x;
        values[i] = reading.value;
    }
    const rkn_outline seen = rkn_outline_of(values, cells + 1);
    const int swings = depth == 0 && seen.dips > 3 && seen.distance < seen.range;
    for (int i = 0; i < cells && s->status == RKN_OK; i++) {
        const rkn_reading start = {x[i], values[i]};
        const rkn_reading far = {x[i + 1], values[i + 1]};
        const rkn_reading near = rkn_is_zero(start.value) ? rkn_leave(s, start, far) : start;
        const int changes = rkn_sign(near.value) != rkn_sign(far.value);
        /* Next to a point that is closer to zero than its neighbours, two zeros may hide. */
        const int may_hide = rkn_abs(near.value) <= rkn_abs(far.value)
                                 ? i == 0 || rkn_turns(near.value, values[i - 1])
                                 : i + 1 == cells || rkn_turns(far.value, values[i + 2]);
        if (rkn_is_zero(near.value))
            continue;
        if (swings || (changes && depth < 2)) {
            if (rkn_scan(s, near, far, depth + 1, found))
                return 1;
        } else if (changes ? rkn_crosses(s, near, far, found)
                           : may_hide && rkn_dips_across(s, near, far, found)) {
            return 1;
        }
    }
    return 0;
}
