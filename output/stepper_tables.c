#include "output/stepper_tables.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "derive/estimate.h"
#include "derive/plan.h"
#include "number/expression.h"

enum { WIDTH = 100, KEPT_BITS = 160 };

static const struct {
    int bits, digits;
} types[] = {[TYPE_DOUBLE] = {53, 17},
             [TYPE_FLOAT] = {24, 9},
             [TYPE_LONG_DOUBLE] = {64, 36},
             [TYPE_FLOAT128] = {113, 36}};

typedef struct {
    text *out;
    sheet s; /* with no more digits than the type holds */
    const study *method;
    arith *exact; /* in which no rounding is left undecided */
} writer;

static void put_macro(const writer *w, const char *name, int value)
{
    putf(w->out, "#define %s_%s %d\n", w->s.macro, name, value);
}

static void put_values(const writer *w, const num *values, int count, const char *indent)
{
    mpfr_t middle;
    mpfr_init2(middle, KEPT_BITS);
    size_t column = WIDTH;
    for (int i = 0; i < count; i++) {
        const arith_mark mark = arith_here(w->exact);
        midpoint(w->method->k, middle, centred(w->method->k, values[i]));
        char *constant = c_constant(w->exact, &w->s, from_mpfr(w->exact, middle));
        const bool wraps = column + strlen(constant) + 2 > WIDTH;
        putf(w->out, "%s%s%s,", wraps ? "\n" : " ", wraps ? indent : "", constant);
        column = (wraps ? strlen(indent) : column + 1) + strlen(constant) + 1;
        free(constant);
        arith_release(w->exact, mark);
    }
    mpfr_clear(middle);
}

static void put_vector(const writer *w, const char *name, const num *values, int count)
{
    putf(w->out, "static const %s_real %s_%s[%d] = {", w->s.prefix, w->s.prefix, name, count);
    put_values(w, values, count, "    ");
    put(w->out, "\n};\n");
}

static void put_matrix(const writer *w, const char *name, const num *values, int rows, int columns)
{
    putf(w->out, "static const %s_real %s_%s[%d][%d] = {\n", w->s.prefix, w->s.prefix, name, rows,
         columns);
    for (int i = 0; i < rows; i++) {
        put(w->out, "    {");
        put_values(w, values + (long)i * columns, columns, "        ");
        put(w->out, "\n    },\n");
    }
    put(w->out, "};\n");
}

/* Digit for digit, whereas FSAL allows for rounding. */
static bool last_row_is_b(const sheet *s)
{
    const int last = s->stages - 1;
    bool same = s->report->fsal && expressions_equal(s->literals[last], "1") &&
                strcmp(s->literals[index_of(s->shape, RKPAR_B, last, 0)], "0") == 0;
    for (int j = 0; j < last && same; j++)
        same = strcmp(s->literals[index_of(s->shape, RKPAR_A, last, j)],
                      s->literals[index_of(s->shape, RKPAR_B, j, 0)]) == 0;
    return same;
}

static void put_frame(const writer *w)
{
    const frame step = w->method->step;
    put(w->out,
        "\n/* A controlled step knows f at its start and at its end. Where the tableau has "
        "no such stage, it\n * follows the others. The end's is the next step's start. */\n");
    put_macro(w, "STEP_STAGES", step.stages);
    put_macro(w, "START_STAGE", step.start);
    put_macro(w, "END_STAGE", step.end);
    put_macro(w, "FSAL", step.end < w->s.stages);
    put_macro(w, "LAST_ROW_IS_B", last_row_is_b(&w->s));
    if (w->s.type == TYPE_LONG_DOUBLE)
        putf(w->out, "#define %s_REAL_BITS LDBL_MANT_DIG\n", w->s.macro);
    else
        put_macro(w, "REAL_BITS", types[w->s.type].bits);
}

static void put_tableau_error(const writer *w)
{
    /* What the type's own rounding of the entries may cause too; see rkn_asks_too_much(). */
    const double usual = ldexp(32, -types[w->s.type].bits);
    const double least = 2 * w->method->defect;
    char *figure = decimal_of_double(least, 2, STYLE_SCIENTIFIC);
    putf(w->out,
         "\n/* The relative error that rounded entries cause, however small the steps. */\n"
         "#define %s_TABLEAU_ERROR %s\n",
         w->s.macro, figure);
    if (least > usual)
        putf(w->s.notes,
             "the entries are rounded, so the stepper refuses tolerances below %s; rkpar refine "
             "computes more digits\n",
             figure);
    free(figure);
}

static void put_estimate(const writer *w, const estimate *e)
{
    put(w->out, "\n/* The error estimate is h^2 sum_i error_y[i] f_i for y, and h sum_i "
                "error_yp[i] f_i for y'.\n");
    if (e->shortfall)
        putf(w->out, " * It was derived by rkpar, because the tableau's own %s.\n", e->shortfall);
    else
        putf(w->out, " * It is the tableau's own%s.\n",
             e->own_y ? "" : " for y', from which rkpar derived that for y");
    if (!e->shortfall && e->scale > 1)
        putf(w->out,
             " * It is multiplied by %d, to be about as large as the error at a jump of f.\n",
             e->scale);
    putf(w->out,
         " * Verified: it has order %d, and sees how f varies with x, and a jump of f anywhere in "
         "the step,\n * up to its end. */\n",
         e->order);
    put_macro(w, "ESTIMATE_IS_DERIVED", e->shortfall != NULL);
    put_macro(w, "ESTIMATES_Y", 1);
    put_macro(w, "ESTIMATES_YP", 1);
    put_macro(w, "ESTIMATE_ORDER", e->order);
    put_vector(w, "error_y", e->y, w->method->step.stages);
    put_vector(w, "error_yp", e->yp, w->method->step.stages);
    put(w->out, "\n/* The longest part of a step without a stage, in hundredths. */\n");
    put_macro(w, "WIDEST_GAP", (int)ceil(100 * e->widest_gap));
}

/* From powers of theta to Chebyshev polynomials of u = 2 theta - 1, by Horner's rule with
 * theta T_j = T_j / 2 + (T_(j+1) + T_|j-1|) / 4. */
static void set_series(arith *k, num *series, const num *powers, int terms)
{
    for (int degree = 0; degree < terms; degree++) {
        num *next = nums(k, terms);
        next[0] = powers[terms - 1 - degree];
        for (int j = 0; j < degree; j++) {
            const num quarter = mul(k, series[j], ratio(k, 1, 4));
            next[j] = add(k, next[j], add(k, quarter, quarter));
            next[j + 1] = add(k, next[j + 1], quarter);
            next[abs(j - 1)] = add(k, next[abs(j - 1)], quarter);
        }
        memcpy(series, next, (size_t)terms * sizeof *series);
    }
}

static void put_dense_comment(const writer *w, int all)
{
    putf(w->out,
         "\n/* Dense output, derived by rkpar. Its local error is O(h^%d), %s.\n"
         " * Further evaluations of f in a step that is interpolated: %d. more_c and more_a are\n"
         " * the stages after the tableau's. With d = theta h and Chebyshev's T_j(2 theta - 1):\n"
         " *\n"
         " *     y(x + d)  = y + d y' + d^2 sum_ij series_y[i][j] T_j f_i\n"
         " *     y'(x + d) = y' + d sum_ij series_yp[i][j] T_j f_i\n"
         " */\n",
         w->method->order,
         w->method->blur > 0 ? "as far as the tableau's digits tell" : "as the trees confirm",
         all - w->method->step.stages);
}

static void put_interpolant(const writer *w, const tableau *t)
{
    arith *k = w->method->k;
    const int all = t->stages + t->shape.dense_stages;
    const int terms = t->shape.bp_degree;
    const int rows = all > t->stages ? all - t->stages : 1; /* C has no empty arrays */
    num *c = nums(k, rows);
    num *a = nums(k, rows * all);
    num *y = nums(k, all * terms);
    num *yp = nums(k, all * terms);
    for (int i = 0; i < t->shape.dense_stages; i++) {
        c[i] = *part_row(t, RKPAR_C_DENSE, i);
        memcpy(a + (long)i * all, part_row(t, RKPAR_A_DENSE, i),
               (size_t)(t->stages + i) * sizeof *a);
    }
    for (int i = 0; i < all; i++) {
        set_series(k, y + (long)i * terms, part_row(t, RKPAR_B_DENSE, i) + 1, terms);
        set_series(k, yp + (long)i * terms, part_row(t, RKPAR_BP_DENSE, i), terms);
    }
    put_dense_comment(w, all);
    put_macro(w, "ALL_STAGES", all);
    put_macro(w, "TERMS", terms);
    put_vector(w, "more_c", c, rows);
    put_matrix(w, "more_a", a, rows, all);
    put_matrix(w, "series_y", y, all, terms);
    put_matrix(w, "series_yp", yp, all, terms);
}

/* A stepper is worth having even if its dense output must be of a lower order. */
static rkpar_status best_dense(dense_plan **plan, tableau *dense, study *method, const sheet *s,
                               rkpar_error *error)
{
    const int order = method->order;
    rkpar_status status = plan_dense(plan, dense, method, error);
    while (status != RKPAR_OK && method->order > 1) {
        method->order--;
        status = plan_dense(plan, dense, method, error);
    }
    if (status == RKPAR_OK && method->order < order)
        putf(s->notes, "the error between the steps' ends is O(h^%d), and at them O(h^%d)\n",
             method->order, order);
    return status;
}

rkpar_status put_stepper_tables(text *out, const sheet *s, rkpar_error *error)
{
    study method;
    estimate e;
    dense_plan *plan = NULL;
    tableau dense;
    rkpar_status status = study_open(&method, s->source, error);
    if (status == RKPAR_OK)
        status = estimate_of(&e, &method, error);
    if (status == RKPAR_OK)
        status = best_dense(&plan, &dense, &method, s, error);
    if (status == RKPAR_OK) {
        writer w = {out, *s, &method, arith_exact()};
        w.s.options.digits = types[s->type].digits;
        put_frame(&w);
        put_tableau_error(&w);
        put_estimate(&w, &e);
        put_interpolant(&w, &dense);
        if (!arith_ok(w.exact))
            status = FAIL(error, RKPAR_INVALID, "%s", w.exact->cause);
        arith_free(w.exact);
    }
    plan_free(plan);
    study_close(&method);
    return status;
}
