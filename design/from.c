/* A given tableau as the point at which a search begins. */
#include <math.h>
#include <string.h>

#include "base/error.h"
#include <stdlib.h>

#include "base/memory.h"
#include "design/interval.h"
#include "design/start.h"
#include "tableau/source.h"

/* Loose enough for a table of six digits. */
static const double nearly_zero = 1e-5;

/* With room for a stage at 0 in front, and for a last one that is the next step's first. */
enum { ROOM = RKPAR_MAX_STAGES + 2 };

typedef struct {
    int stages;
    double c[ROOM], bp[ROOM], a[ROOM][ROOM];
} sketch;

static rkpar_status read_part(double *out, int stride, const rkpar_tableau *source, rkpar_part part,
                              rkpar_error *error)
{
    rkpar_array *array;
    const rkpar_status status = rkpar_round_part(&array, source, part, 53, error);
    for (int i = 0; status == RKPAR_OK && i < array->rows; i++)
        for (int j = 0; j < array->columns; j++)
            out[i * stride + j] = mpfr_get_d(array->values[i * array->columns + j], MPFR_RNDN);
    rkpar_array_free(array);
    return status;
}

/* In place: each entry needs only those to its right and above. */
static void square_matrix(sketch *s)
{
    for (int i = s->stages - 1; i > 0; i--)
        for (int j = 0; j < i; j++) {
            s->a[i][j] = 0;
            for (int k = j + 1; k < i; k++)
                s->a[i][j] += s->a[i][k] * s->a[k][j];
        }
}

/* The new stage i is the old from[i]. An old stage that is named twice hands on its uses only once.
 */
static void rearrange(sketch *s, const int *from, int stages)
{
    sketch *old = memcpy(allocate(1, sizeof *s), s, sizeof *s);
    memset(s, 0, sizeof *s);
    s->stages = stages;
    for (int i = 0; i < stages; i++) {
        s->c[i] = old->c[from[i]];
        s->bp[i] = i > 0 && from[i] == from[i - 1] ? 0 : old->bp[from[i]];
        for (int j = 0; j < i; j++)
            s->a[i][j] = j > 0 && from[j] == from[j - 1] ? 0 : old->a[from[i]][from[j]];
    }
    free(old);
}

static void double_stage(sketch *s, int stage)
{
    int from[ROOM];
    for (int i = 0; i <= s->stages; i++)
        from[i] = i - (i > stage);
    rearrange(s, from, s->stages + 1);
}

static void drop_stage(sketch *s, int stage)
{
    int from[ROOM];
    for (int i = 0; i + 1 < s->stages; i++)
        from[i] = i + (i >= stage);
    rearrange(s, from, s->stages - 1);
}

static bool ends_on_next_first(const sketch *s)
{
    const int last = s->stages - 1;
    bool same = last > 0 && fabs(s->c[last] - 1) < nearly_zero;
    for (int j = 1; j < last; j++)
        same &= fabs(s->a[last][j] - s->bp[j] * (1 - s->c[j])) < nearly_zero;
    return same;
}

/* A stage without weight may be needed by the others, so it goes only if it is the last. */
static int least_useful(const sketch *s, int last)
{
    int least = last;
    for (int i = 1; i < last; i++)
        if (s->bp[i] != 0 && fabs(s->bp[i]) < fabs(s->bp[least]))
            least = i;
    return least;
}

static void fit_stages(sketch *s, const request *asked)
{
    if (s->c[0] != 0) {
        double_stage(s, 0);
        for (int i = 2; i < s->stages; i++)
            s->a[i][1] = s->a[i][0];
        s->bp[1] = s->bp[0];
        s->c[0] = s->bp[0] = 0;
    }
    if (asked->fsal && !ends_on_next_first(s))
        s->c[s->stages++] = 1;
    while (s->stages > asked->stages)
        drop_stage(s, least_useful(s, s->stages - 1 - asked->fsal));
    /* Spread over the later stages, and a little apart from the stage that each copies. */
    for (int added = 0; s->stages < asked->stages; added++) {
        const int stage = (int)fmax(s->stages - 2 - asked->fsal - 2 * added, 0);
        double_stage(s, stage);
        s->c[stage + 1] += s->c[stage] > 0.5 ? -0.02 : 0.02;
    }
}

static bool is_exact(const double_tableau *at, int i, int k)
{
    double sum = -pow(at->c[i], k + 2) / ((k + 1) * (k + 2));
    double size = fabs(sum);
    for (int j = 1; j < i; j++) {
        sum += at->a[i][j] * pow(at->c[j], k);
        size += fabs(at->a[i][j] * pow(at->c[j], k));
    }
    return fabs(sum) < nearly_zero * size;
}

static void recognise_structure(point *p, const request *asked)
{
    structure *form = &p->form;
    double_tableau *at = &p->at;
    const int most = moments_needed(asked->order) + (asked->order <= 8);
    int latest = 1;
    for (int i = 1; i < asked->stages; i++) {
        const bool derived = asked->fsal && i == asked->stages - 1;
        while (!derived && form->moments[i] < most && is_exact(at, i, form->moments[i] + 1))
            form->moments[i]++;
        form->idle[i] = fabs(at->bp[i]) < 1e-12 && (derived || 2 * i < asked->stages) && most > 0;
        at->bp[i] = form->idle[i] ? 0 : at->bp[i];
        for (int j = 1; j < i; j++)
            form->zero[i][j] = form->idle[j] && at->a[i][j] == 0 && most > 2;
        form->at_end[i] = fabs(at->c[i] - 1) < nearly_zero;
        at->c[i] = form->at_end[i] ? 1 : at->c[i];
        latest = at->c[i] >= at->c[latest] ? i : latest;
    }
    if (at->c[latest] > 1 && !asked->inside) {
        form->beyond = latest;
    } else {
        form->at_end[latest] = true;
        at->c[latest] = 1;
    }
}

rkpar_status point_from(point *p, const rkpar_tableau *source, const request *asked,
                        rkpar_error *error)
{
    const bool first_order = source->shape.kind == RKPAR_RK;
    sketch *s = allocate(1, sizeof *s);
    s->stages = source->stages;
    rkpar_status status = read_part(s->c, 1, source, RKPAR_C, error);
    if (status == RKPAR_OK)
        status = read_part(s->bp, 1, source, first_order ? RKPAR_B : RKPAR_BP, error);
    if (status == RKPAR_OK)
        status = read_part(s->a[0], ROOM, source, RKPAR_A, error);
    if (first_order)
        square_matrix(s);
    fit_stages(s, asked);
    memset(p, 0, sizeof *p);
    for (int i = 0; i < asked->stages; i++) {
        p->at.c[i] = s->c[i];
        p->at.bp[i] = s->bp[i];
        memcpy(p->at.a[i], s->a[i], (size_t)i * sizeof(double));
    }
    free(s);
    recognise_structure(p, asked);
    complete_entries(&p->at, asked);
    p->at.length = stable_length(&p->at, asked->stages, asked->order);
    /* Nothing draws the length back, so to guard more than is asked would only hamper the search.
     */
    if (asked->aim == RKPAR_SMALLEST_ERROR)
        p->at.length = fmin(p->at.length, asked->min_beta);
    return status;
}
