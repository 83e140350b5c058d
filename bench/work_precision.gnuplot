# Draws work_precision.tsv, in the current folder: time.png has the methods that one would choose,
# and evaluations.png the report's tables. Each has few enough curves to tell apart.
problems = "Kepler-0.5 Pleiades Duffing wave"
figures = "time.png evaluations.png"
methods(figure) = figure == 1 ? "rk8pd stable98 dprkn12 fast10" : "rk8pd 9.1 9.2 9.3 9.4"
colour(m) = int("0x" . word("000000 e69f00 0072b2 d55e00 009e73", m))
mark(m) = int(word("6 9 5 7 13", m))

set terminal pngcairo size 1100,900 font "sans,12" noenhanced
set datafile separator tab
set datafile missing NaN
set logscale xy
set format x "%g"
set format y "%.0e"
set yrange [1e-12:1e-6]
set autoscale xfix
set offsets graph 0.04, graph 0.04, 0, 0
set xtics (10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000, 50000, 100000)
set ylabel "largest error in y at the end"
set grid
cost(figure) = figure == 1 ? 1e6 * column(5) : column(4)
# Only a run that beats the error of all looser ones is shown: the rest is luck and rounding.
is_run(p, m, figure) = strcol(1) eq word(problems, p) && strcol(2) eq word(methods(figure), m)
gains(error) = error < best ? (best = error, error < 1e-6 && error > 1e-12) : 0
shown(p, m, figure) = (best = column(0) < 2 ? 1 : best, is_run(p, m, figure) && gains(column(3)))
best = 1
do for [figure=1:2] {
    set output word(figures, figure)
    set xlabel (figure == 1 ? "microseconds" : "evaluations of f")
    set multiplot layout 2,2 margins 0.1,0.97,0.08,0.9 spacing 0.11,0.13
    do for [p=1:words(problems)] {
        set title word(problems, p)
        if (p == 1) { set key at screen 0.5,0.99 center top horizontal } else { unset key }
        plot for [m=1:words(methods(figure))] "work_precision.tsv" \
            using (shown(p, m, figure) ? cost(figure) : NaN):3 with linespoints \
            lw 1.5 ps 0.7 pt mark(m) lc rgb colour(m) title word(methods(figure), m)
    }
    unset multiplot
}
