#include "design/point.h"

#include "solve/lanes.h"

void complete_entries(double_tableau *at, const request *asked)
{
    const int last = asked->stages - 1;
    for (int i = 0; i <= last; i++)
        at->b[i] = at->bp[i] * (1 - at->c[i]);
    for (int j = 1; asked->fsal && j < last; j++)
        at->a[last][j] = at->b[j];
    for (int i = 1; i <= last; i++) {
        double rest = at->c[i] * at->c[i] / 2;
        for (int j = 1; j < i; j++)
            rest -= at->a[i][j];
        at->a[i][0] = rest;
    }
}

void fold_gradient(double_tableau *slope, const double_tableau *at, const request *asked)
{
    const int last = asked->stages - 1;
    for (int i = 1; i <= last; i++) {
        const double first = slope->a[i][0];
        if (first == 0)
            continue;
        slope->c[i] += first * at->c[i];
        for (int j = 1; j < i; j++)
            slope->a[i][j] -= first;
    }
    for (int j = 1; asked->fsal && j < last; j++)
        slope->b[j] += slope->a[last][j];
    for (int i = 0; i <= last; i++) {
        slope->bp[i] += slope->b[i] * (1 - at->c[i]);
        slope->c[i] -= slope->b[i] * at->bp[i];
    }
}

void zero_entries(double_tableau *at, int stages)
{
    for (int start = 0; start < stages; start += LANES) {
        for (int i = 0; i < stages; i++)
            memset(at->a[i] + start, 0, LANES * sizeof(double));
        double *const vectors[] = {at->c, at->b, at->bp, at->e};
        for (int i = 0; i < 4; i++)
            memset(vectors[i] + start, 0, LANES * sizeof(double));
    }
    at->length = 0;
}

bool is_left_out(const point *p, int stage)
{
    return p->form.idle[stage] && !p->form.at_end[stage] &&
           p->form.moments[stage] < moments_needed(p->embedded_order);
}

int list_unknowns(place *unknowns, const point *p, const request *asked)
{
    int count = 0;
    for (int i = 0; i < asked->stages; i++) {
        for (int j = 1; j < i && !(asked->fsal && i == asked->stages - 1); j++)
            if (!p->form.zero[i][j])
                unknowns[count++] = (place){RKPAR_A, i, j};
        if (i > 0 && !p->form.at_end[i])
            unknowns[count++] = (place){RKPAR_C, i};
        if (!p->form.idle[i])
            unknowns[count++] = (place){RKPAR_BP, i};
        if (p->embedded_order > 0 && !is_left_out(p, i))
            unknowns[count++] = (place){RKPAR_BPHAT, i};
    }
    return count;
}

double jump_seen(const double_tableau *at, int stages, int stage)
{
    double seen = 0;
    for (int j = 0; j < stages; j++)
        seen += at->c[j] > at->c[stage] ? at->e[j] : 0;
    return seen;
}

double legendre_lead(int q)
{
    double lead = 1;
    for (int k = 1; k <= q; k++)
        lead = lead * (q + k) / k;
    return lead;
}
