/* The stability region in the complex plane, as in the report's figures 8.1 to 8.5, above the
 * spectral radius on the real axis. The picture is sampled in doubles; the bound in it is
 * certified. */
#include "output/region.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

#include "base/guest.h"
#include "base/memory.h"
#include "number/decide.h"
#include "number/expression.h"
#include "output/gnuplot.h"
#include "verify/amplification.h"

enum { COLUMNS = 800, ROWS = 400, CURVE_POINTS = 2000, HEIGHT_COLUMNS = 200 };

typedef struct {
    const rkpar_tableau *source;
    const char *slack, *caption;
    const rkpar_stability_report *report;
    knowledge known;
    double trace[RKPAR_MAX_STAGES + 1], determinant[RKPAR_MAX_STAGES + 1];
    double radius;
} region;

static void find_polynomials(arith *k, void *context)
{
    region *r = context;
    const tableau t = source_value(k, r->source);
    const amplification exact = amplification_of(k, &t, r->known);
    for (int n = 0; n <= t.stages; n++) {
        r->trace[n] = approximate(k, exact.trace.at[n]);
        r->determinant[n] = approximate(k, exact.determinant.at[n]);
    }
    r->radius = 1 + approximate(k, slack_value(k, r->slack));
}

static double spectral_radius(const region *r, double x, double y)
{
    const double complex z = x + y * (double complex)I;
    double complex half_trace = 0;
    double complex determinant = 0;
    for (int n = r->source->stages; n >= 0; n--) {
        half_trace = half_trace * z + r->trace[n] / 2;
        determinant = determinant * z + r->determinant[n];
    }
    const double complex root = csqrt(half_trace * half_trace - determinant);
    return fmax(cabs(half_trace + root), cabs(half_trace - root));
}

static bool is_first_order(const region *r)
{
    return r->source->shape.kind == RKPAR_RK;
}

static bool is_stable(const region *r, double x, double y)
{
    return spectral_radius(r, x, y) <= r->radius + 1e-14;
}

/* Beyond the bound, to where the radius has clearly left 1. */
static double left_edge(const region *r, double beta)
{
    double x = isfinite(beta) ? fmin(beta, -1) : -1;
    while (x > -1e5 && spectral_radius(r, x, 0) < r->radius + 0.5)
        x *= 1.01;
    return 1.05 * x;
}

/* Regions range from thousandths to units in height, so each gets its own scale. */
static double top_edge(const region *r, double left)
{
    double top = 0;
    for (int i = 1; i <= HEIGHT_COLUMNS; i++) {
        double y = is_first_order(r) ? fmax(-left, 2.0 * r->source->stages) : -left;
        while (y > top && y > 1e-9 && !is_stable(r, left * i / HEIGHT_COLUMNS, y))
            y *= 0.97;
        top = y > 1e-9 ? fmax(top, y) : top;
    }
    return top > 0 ? 1.25 * top : 1; /* with room for the key */
}

/* A box for each stable stretch of each column: far quicker for gnuplot than an image. */
static void put_column(text *script, const region *r, double x, double top)
{
    int start = -1;
    for (int line = 0; line <= ROWS; line++) {
        const bool stable = line < ROWS && is_stable(r, x, top * line / ROWS);
        if (stable && start < 0)
            start = line;
        if (stable || start < 0)
            continue;
        put_plot_number(script, x);
        put_plot_number(script, top * start / ROWS);
        put_plot_number(script, top * (line - 0.5) / ROWS);
        put(script, "\n");
        start = -1;
    }
}

static double value_of(const char *bound)
{
    arith *k = arith_double();
    const double parsed = strcmp(bound, "-inf") == 0 ? -HUGE_VAL : expression_value(k, bound).real;
    arith_free(k);
    return parsed;
}

static void put_stretch(text *script, const char *from, const char *to, double left)
{
    if (value_of(to) < left)
        return;
    put_plot_number(script, fmax(value_of(from), left));
    put_plot_number(script, value_of(to));
    put(script, "\n");
}

/* From the certified bounds, since a region can be too thin there for any sampling to see. */
static void put_real_axis(text *script, const rkpar_stability_report *report, double left)
{
    put(script, "$real << END\n");
    put_stretch(script, report->beta, "0", left);
    for (int i = 0; i < report->interval_count; i++)
        put_stretch(script, report->intervals[i].from, report->intervals[i].to, left);
    put(script, "END\n");
}

static void put_region(text *script, const region *r, double left)
{
    const double top = top_edge(r, left);
    put_real_axis(script, r->report, left);
    put(script, "left =");
    put_plot_number(script, left);
    /* A first-order method's region can bulge into the right half plane. */
    const double right = is_first_order(r) ? -0.35 * left : -0.02 * left;
    put(script, "\nright =");
    put_plot_number(script, right);
    put(script, "\ntop =");
    put_plot_number(script, top);
    /* z = 0 is always stable, so the block is never empty. */
    put(script, "\n$stable << END\n0 0 0\n");
    for (int i = is_first_order(r) ? (int)(COLUMNS * right / left) : 1; i <= COLUMNS; i++)
        put_column(script, r, left * i / COLUMNS, top);
    putf(script,
         "END\nset xrange [left:right]\nset yrange [-0.04 * top:top]\nhalf = -0.6 * left / "
         "%d\n"
         "set ylabel 'Im z'\nset key top right horizontal reverse Left samplen 2\n"
         "plot $stable using 1:2:($1 - half):($1 + half):2:3 with boxxyerror fill solid "
         "lc '#6a9fcf' title 'stable', "
         "$real using 1:(0):1:2:(-0.015 * top):(0.015 * top) with boxxyerror fill solid lc "
         "'#e67e00' title 'stable on the real axis'\n",
         COLUMNS);
}

static void put_curve(text *script, const region *r, double left)
{
    put(script, "$radius << END\n");
    for (int i = 0; i <= CURVE_POINTS; i++) {
        put_plot_number(script, left * i / CURVE_POINTS);
        put_plot_number(script, spectral_radius(r, left * i / CURVE_POINTS, 0));
        put(script, "\n");
    }
    put(script, "END\nlimit =");
    put_plot_number(script, r->radius);
    putf(script,
         "\nunset title\nset yrange [0:limit + 0.5]\n"
         "set xlabel \"Re z, where z = h%s\u03BB for a step h on %s = \u03BBy\"\n"
         "set ylabel '%s for real z'\n"
         "plot limit lc 'gray40' dt 3 notitle, $radius with lines lw 2 lc '#1f5a96' notitle\n",
         is_first_order(r) ? "" : "\u00B2", is_first_order(r) ? "y'" : "y''",
         is_first_order(r) ? "|R(z)|" : "spectral radius");
}

static rkpar_status draw_region(const char *path, const region *r, rkpar_error *error)
{
    const double bound = value_of(r->report->beta);
    const double left = left_edge(r, bound);
    char *title = formatted("%s%.70s:  \xCE\xB2 = %s%s%s%s", r->caption, rkpar_name(r->source),
                            r->report->beta, r->report->doubtful ? " (doubtful)" : "",
                            r->slack ? " with slack " : "", r->slack ? r->slack : "");
    text script = {0};
    put(&script,
        "set multiplot layout 2,1\nset lmargin 13\nset rmargin 3\nset grid front\nset title ");
    put_plot_string(&script, title);
    put(&script, "\nbeta =");
    put_plot_number(&script, fmax(bound, left));
    put(&script,
        "\nset arrow from beta, graph 0 to beta, graph 1 nohead dt 2 lc '#c0392b' front\n");
    if (is_first_order(r))
        put(&script, "set arrow from 0, graph 0 to 0, graph 1 nohead lc 'gray30' front\n");
    put_region(&script, r, left);
    put_curve(&script, r, left);
    put(&script, "unset multiplot\n");
    free(title);
    return plot_save(path, &script, error);
}

rkpar_status plot_region(const char *path, const rkpar_tableau *source, const char *slack,
                         const char *caption, rkpar_error *error)
{
    const rkpar_stability_options for_title = {.digits = 10, .slack = slack};
    rkpar_stability_report *report;
    rkpar_status status = rkpar_stability(&report, source, &for_title, error);
    region r = {.source = source, .slack = slack, .caption = caption, .report = report};
    if (status == RKPAR_OK)
        status = knowledge_of(&r.known, source, error);
    if (status == RKPAR_OK)
        status = decide(find_polynomials, &r, 256, error);
    if (status == RKPAR_OK)
        status = draw_region(path, &r, error);
    rkpar_stability_free(report);
    return status;
}

rkpar_status rkpar_plot_stability(const char *path, const rkpar_tableau *source,
                                  const rkpar_stability_options *options, rkpar_error *error)
{
    AS_GUEST;
    return plot_region(path, source, options ? options->slack : NULL, "", error);
}
