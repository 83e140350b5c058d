/* A method as the search sees it: doubles, and the structure that is imposed on them. */
#ifndef DESIGN_POINT_H
#define DESIGN_POINT_H

#include "tableau/layout.h"

enum { WIDEST = RKPAR_MAX_DESIGN_STAGES };

/* Also a gradient by these. The first column of a follows from the row sums, b is bp (1 - c), and
 * the last row of a first-same-as-last method is b. */
typedef struct {
    _Alignas(64) double a[WIDEST][WIDEST];
    double c[WIDEST], b[WIDEST], bp[WIDEST];
    double e[WIDEST]; /* the estimate: bp - bphat */
    double length;    /* of the stability interval that the limits guard */
} double_tableau;

/* Good methods of high order lie where many conditions vanish to second order. There Newton's
 * method crawls, and points that are no methods at all satisfy the conditions to 1e-12. With the
 * simplifying assumptions that cause this as equations of their own, neither happens. */
typedef struct {
    bool idle[WIDEST];   /* the stage has no weight */
    bool at_end[WIDEST]; /* its abscissa is 1 */
    int moments[WIDEST]; /* the row integrates c^1 to c^moments exactly */
    bool zero[WIDEST][WIDEST];
    int beyond; /* the stage whose abscissa is 1 or a little more, or 0 for none */
} structure;

typedef struct {
    double_tableau at;
    structure form;
    int embedded_order; /* 0 until the estimate is designed */
    double aim;         /* the norm of what is to be made small */
    double score;       /* the lower the better; infinite for a start that failed */
    double norm;        /* of the error for y' */
} point;

/* What is asked for, with the defaults filled in. */
typedef struct {
    int order, stages, embedded_order;
    bool fsal;
    rkpar_aim aim;
    double min_beta, max_coefficient;
    bool inside;
    double step; /* each further order of error terms weighs this many times the one before */
    int terms;   /* how many orders of them count */
} request;

/* RKPAR_BPHAT stands for e. */
static inline double *entry_at(double_tableau *at, place where)
{
    double *const vectors[] = {
        [RKPAR_B] = at->b, [RKPAR_BP] = at->bp, [RKPAR_BPHAT] = at->e, [RKPAR_C] = at->c};
    return where.part == RKPAR_A ? &at->a[where.row][where.column]
                                 : &vectors[where.part][where.row];
}

/* How many moments a stage needs if it is to have weight in a formula of this order: so many that
 * no condition holds a product of two errors of stages. */
static inline int moments_needed(int order)
{
    return (order - 1) / 2 - 2;
}

/* Whether the stage is too rough to have a place in the estimate. */
bool is_left_out(const point *p, int stage);

/* The estimate when f jumps by 1 just after the stage's abscissa, and the least that it should be:
 * about a tenth of the main formula's error. */
double jump_seen(const double_tableau *at, int stages, int stage);

static inline double least_jump(const request *asked)
{
    return 0.1 / asked->stages;
}

/* For f = P_q(x), Legendre's polynomial on the step, an estimate of order q is this times the sum
 * of e_i c_i^q. It should be at least `least_quadrature`. */
double legendre_lead(int q);
static const double least_quadrature = 0.02;

/* The entries that the structure leaves free. Returns how many there are. */
enum { MOST_UNKNOWNS = WIDEST * (WIDEST + 5) / 2 };
int list_unknowns(place *unknowns, const point *p, const request *asked);

/* Fills in the entries that follow from the others. */
void complete_entries(double_tableau *at, const request *asked);

/* The chain rule for that: moves their share of a gradient to the others. */
void fold_gradient(double_tableau *slope, const double_tableau *at, const request *asked);

/* Of the part that `stages` stages use. */
void zero_entries(double_tableau *at, int stages);

#endif
