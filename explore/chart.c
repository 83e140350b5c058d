#include "explore/chart.h"

#include <stdlib.h>

#include "base/memory.h"

/* Where the scheme of this name has the key; NaN if it has no such number. */
static double coordinate(const char *name, int key)
{
    scheme chosen;
    if (scheme_parse(&chosen, name, NULL) != RKPAR_OK)
        return (double)NAN;
    arith *k = arith_double();
    const settings set = scheme_settings(k, &chosen);
    const int abscissa = chosen.family->keys[key].abscissa;
    double value = (double)NAN;
    if (set.used[key] && set.word[key] == NO_WORD)
        value = set.number[key].real;
    else if (abscissa > 0)
        value = family_member(k, chosen.family, &set).c[abscissa].real;
    arith_free(k);
    scheme_clear(&chosen);
    return value;
}

/* Defines a data block with the scheme's place in the picture. */
static void put_mark(text *script, const char *block, const confirmed *marked, const variant *v,
                     const rkpar_explore_options *goal)
{
    putf(script, "$%s << END\n", block);
    put_plot_number(script, v ? coordinate(marked->name, v->axes[0].key) : -marked->measured.beta);
    if (!v)
        put_plot_number(script, marked->measured.error_bp);
    else if (v->axis_count == 1)
        put_plot_number(script, plotted_value(marked->measured, goal));
    else
        put_plot_number(script, coordinate(marked->name, v->axes[1].key));
    put(script, "\nEND\n");
}

static void put_marker(text *script, const char *block, const char *style, const char *name)
{
    char *caption = formatted("%s: %s", block, name);
    putf(script, ", $%s using 1:2 with points %s title ", block, style);
    put_plot_string(script, caption);
    free(caption);
}

static void put_label(text *script, const char *which, const char *words)
{
    putf(script, "set %s ", which);
    put_plot_string(script, words);
    put(script, "\n");
}

static const char *value_label(const rkpar_explore_options *goal)
{
    return goal->aim == RKPAR_SMALLEST_ERROR ? "log10 of the error norm for y'"
                                             : "stability bound beta";
}

static void put_heat_map(text *script, const lattice *map, const variant *v,
                         const rkpar_explore_options *goal)
{
    put_lattice(script, map);
    put_label(script, "xlabel", axis_name(v, 0));
    put_label(script, "ylabel", axis_name(v, 1));
    put_label(script, "cblabel", value_label(goal));
    put(script, "set palette defined (0 '#fde725', 1 '#5ec962', 2 '#21918c', 3 '#3b528b', "
                "4 '#2a1a4a')\nset tics out\nplot ");
    put_lattice_image(script, map);
    put(script, ", keyentry with points pt 4 ps 1.5 lc 'black' title 'singular'");
}

static void put_curve(text *script, const lattice *map, const variant *v,
                      const rkpar_explore_options *goal)
{
    put(script, "$curve << END\n");
    for (int i = 0; i < map->columns; i++) {
        put_plot_number(script, map->x[0] + (map->x[1] - map->x[0]) * i / (map->columns - 1));
        put_plot_number(script, (double)map->values[i]);
        put(script, isnan(map->values[i]) ? " 1\n" : " 0\n");
    }
    put(script, "END\nset xrange [");
    put_plot_number(script, map->x[0]);
    put(script, ":");
    put_plot_number(script, map->x[1]);
    put(script, "]\nset grid\nset offsets 0, 0, graph 0.05, graph 0.05\nset y2range [0:1]\n");
    put_label(script, "xlabel", axis_name(v, 0));
    put_label(script, "ylabel", value_label(goal));
    put(script, "plot $curve using 1:2 with lines lw 2 lc '#1f5a96' notitle, "
                "$curve using 1:($3 > 0 ? 0.02 : NaN) axes x1y2 with points pt 2 lc 'black' "
                "title 'singular'");
}

static void put_scatter(text *script, const shortlist *list)
{
    put(script, "$schemes << END\n");
    for (int i = 0; i < list->count; i++) {
        put_plot_number(script, -list->items[i].measured.beta);
        put_plot_number(script, list->items[i].measured.error_bp);
        put(script, "\n");
    }
    put(script, "END\nset grid\nset logscale y\nset format y '%.1e'\n"
                "set offsets graph 0.05, graph 0.05, 0, 0\n");
    put_label(script, "xlabel", "length of the stability interval, |beta|");
    put_label(script, "ylabel", "error norm for y'");
    put(script, "plot $schemes with points pt 6 lw 1.5 lc '#1f5a96' title 'schemes listed'");
}

/* The family and its fixed keys. */
static void put_title(text *script, const variant *v)
{
    text title = {0};
    put(&title, v->chosen.family->name);
    for (int key = 0; key < MAX_KEYS; key++) {
        bool fixed = v->chosen.values[key];
        for (int i = 0; i < v->axis_count; i++)
            fixed &= v->axes[i].key != key;
        if (fixed)
            putf(&title, ", %s=%s", v->chosen.family->keys[key].name, v->chosen.values[key]);
    }
    put_label(script, "title", title.chars);
    free(title.chars);
}

rkpar_status draw_chart(const outcome *result, const variant *v, const rkpar_explore_options *goal,
                        rkpar_error *error)
{
    const variant *swept = result->map.values ? v : NULL;
    confirmed printed = confirm(scheme_name(&(scheme){v->chosen.family}), goal);
    text script = {0};
    put_title(&script, v);
    put(&script, "set key below vertical maxrows 3 height 1 Left reverse samplen 2\n");
    put_mark(&script, "report", &printed, swept, goal);
    put_mark(&script, "best", result->best.items, swept, goal);
    if (!swept)
        put_scatter(&script, &result->best);
    else if (v->axis_count == 1)
        put_curve(&script, &result->map, v, goal);
    else
        put_heat_map(&script, &result->map, v, goal);
    put_marker(&script, "report", "pt 7 ps 1.6 lc '#e8590c'", printed.name);
    put_marker(&script, "best", "pt 12 ps 2.6 lw 2.5 lc '#d6006e'", result->best.items->name);
    put(&script, "\n");
    confirmed_clear(&printed);
    return plot_save(goal->plot, &script, error);
}
