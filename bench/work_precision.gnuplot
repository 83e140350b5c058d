# Draws work_precision.tsv, in the current folder, as evaluations.png and time.png.
problems = "Kepler-0.5 Kepler-0.9 Pleiades wave"
methods = "rk8pd 9.1 9.2 9.3 9.4 stable45 stable66 stable77 stable98 accurate66 accurate98 \
RKN8(6)9FM PT8(6) RKN12(10)17M"
# A family keeps its colour: the report's table is solid, and what explore found is broken.
colours = "000000 999999 e69f00 009e73 0072b2 999999 e69f00 009e73 0072b2 e69f00 0072b2 \
d55e00 cc79a7 7b3294"
dashes = "1 1 1 1 1 2 2 2 2 3 3 1 1 1"
style(m) = int("0x" . word(colours, m))

set terminal pngcairo size 1200,960 font "sans,10" noenhanced
set datafile separator tab
set datafile missing NaN
set logscale xy
set format xy "%.0e"
set yrange [1e-14:1e-5]
set ylabel "largest error in y at the end"
set grid
do for [field=4:5] {
    set output word("evaluations.png time.png", field - 3)
    set xlabel word("evaluations seconds", field - 3)
    set multiplot layout 2,2 margins 0.07,0.85,0.06,0.96 spacing 0.08,0.1
    do for [p=1:words(problems)] {
        set title word(problems, p)
        if (p == 1) { set key at screen 0.995,0.96 samplen 3 } else { unset key }
        plot for [m=1:words(methods)] "work_precision.tsv" using field: \
            (strcol(1) eq word(problems, p) && strcol(2) eq word(methods, m) ? $3 : NaN) \
            with lines lw 2 lc rgb style(m) dt int(word(dashes, m)) title word(methods, m)
    }
    unset multiplot
}
