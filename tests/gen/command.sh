#!/bin/bash
# The command as its users meet it: streams, exit statuses, files and plots.
. tests/harness.sh

FAULTY=$ROOT/tests/data/faulty

test_tables_and_figures_are_written() {
    rkpar tables -o new/folder --digits 27
    cd new/folder
    [ "$(find . -type f | wc -l)" = 17 ]
    has 'K(2,1) = .312500000000000000000000000d+00' table_8_1.txt
    has 'B(0) = .2923878321808890400435062' table_9_1.txt
    has 'rkpar98_a[RKPAR98_STAGES][RKPAR98_STAGES]' table_9_4.h
    has '(-26.61753942640478)' table_9_4.h
    has 0.723156986361876172319954002 table_9_5.txt
    has ' 9  7  -9.85692256336' table_8_2.txt
    has quoted table_8_2.txt
    has PNG figure_8_5.png
}

test_tables_are_written_without_gnuplot() {
    exits 0 gnuplot env PATH=/nowhere "$BUILD/rkpar" tables -o .
    has Albrecht table_8_2.txt
    exits 2 gnuplot env PATH=/nowhere "$BUILD/rkpar" stability 9.1 --plot region.png
}

test_a_header_gives_the_command_that_makes_it_again() {
    rkpar gen 'rkpar45:m1=(6-sqrt(5))/10' --type float --prefix mine --stepper -o first.h
    eval "$(grep '^ \*  *rkpar gen' first.h | cut -c3-)" > second.h
    cmp first.h second.h
}

test_the_readme_quotes_a_real_header() {
    rkpar gen 9.4 > header
    # shellcheck disable=SC2016 # backquotes are Markdown's
    sed -n '/^```c$/,/^```$/p' "$ROOT/README.md" | grep -v '^```' > quoted
    [ -s quoted ]
    exits 1 '' grep -vxFf header quoted
}

test_the_stepper_takes_the_last_row_for_b_only_if_it_is() {
    rkpar gen "$ROOT/data/dep-6-4-6fm.json" --stepper > header
    has 'LAST_ROW_IS_B 1' header
    rkpar gen dep-6-4-6fm --format json --digits 17 |
        sed '0,/7.0494864612511671e-02/s//7.0494864612511672e-02/' | rkpar gen - --stepper > header
    has 'FSAL 1' header
    has 'LAST_ROW_IS_B 0' header
}

test_json_reports_have_their_keys() {
    local key
    rkpar verify 9.2 --json --exact > out
    for key in order error_norm bphat digits fsal conditions weights number formula residual; do
        has "\"$key\":" out
    done
    has '"exact": true' out
    rkpar radau 2 --digits 3 --json | tr -d ' \n' > out
    has '{"nodes":["0","0.667"],"weights":["0.250","0.750"]}' out
    rkpar stability 8.1 --digits 3 --json > out
    has '"beta": "-12.0"' out
    rkpar explore rkpar66 --top 1 --json > out
    has '"count": 24' out
    has '"scheme": "rkpar66:nodes=312,zero=3,free=repeat"' out
}

test_a_sound_file_gets_a_short_summary_from_standard_input() {
    rkpar verify - < "$ROOT/data/dep-12-10-17m.json" > summary
    [ "$(wc -l < summary)" -lt 15 ]
    has 'hold to 52 digits' summary
    exits 1 'not 53' rkpar verify "$ROOT/data/dep-12-10-17m.json" --digits 53
    exits 1 'in exact arithmetic' rkpar verify "$ROOT/data/dep-12-10-17m.json" --exact
}

test_a_faulty_file_fails_with_its_suspects_and_is_mended() {
    exits 1 'not 5' rkpar verify "$FAULTY/table-9.1-as-scanned.txt" --embedded-order 4
    has fails out
    has "the file's A(2): a sign" out
    exits 1 'nothing was written' rkpar gen "$FAULTY/table-9.1-as-scanned.txt" -o wrong.h
    [ ! -e wrong.h ]
    rkpar repair "$FAULTY/table-9.1-as-scanned.txt" -o mended.json
    rkpar verify mended.json --order 5 --embedded-order 4 --digits 23
    exits 0 'rkpar refine' rkpar gen mended.json
    rkpar refine mended.json --digits 50 | rkpar verify - --digits 50
}

# As the report prints it, table 9.1 claims order 5, has it, and is wrong in B(0) alone.
test_wrong_embedded_weights_are_not_written_under_a_main_claim() {
    sed 's/A(2) = /A(2) = -/' "$FAULTY/table-9.1-as-scanned.txt" > printed.txt
    exits 1 'bhat do not sum to 1/2' rkpar gen printed.txt -o wrong.h
    [ ! -e wrong.h ]
}

test_a_repair_that_fails_writes_nothing() {
    exits 1 'no change' rkpar repair "$ROOT/data/nystrom-4.json" --order 7 -o mended.json
    [ ! -e mended.json ]
}

test_bad_input_exits_2_and_leaves_the_output_alone() {
    local words arguments
    echo precious > kept
    while IFS='|' read -r words arguments; do
        # shellcheck disable=SC2086 # a list of words
        exits 2 "$words" rkpar $arguments -o kept
        [ "$(cat kept)" = precious ]
    done << 'END'
the schemes are 8.1, 9.1|gen 9.7
its keys are|gen rkpar98:k73=1
singular|gen rkpar34:m1=2/3
100000|gen 9.4 --digits 99999999999999999999
100000|gen 9.4 --digits 0
no identifier|gen 9.4 --prefix 9x
the formats are|gen 9.4 --format cobol
its types are|gen 9.4 --type half
too large|gen rkpar34:m1=2/3+1e-60 --type float
needs the c format|gen 9.4 --stepper --format json
no flag --fast|gen 9.4 --fast
needs SOURCE|gen
directory|gen .
takes a file|repair 9.4
needs --digits|refine kept
END
    exits 2 'unknown subcommand' rkpar make
    exits 2 '.png, .svg or .pdf' rkpar explore rkpar34 --plot map.gif --csv kept
    [ "$(cat kept)" = precious ]
}

test_a_full_disk_is_an_error() {
    echo precious > kept
    exits 2 'No space' rkpar gen 9.4 -o /dev/full
    exits 2 'standard output' sh -c 'rkpar gen 9.4 > /dev/full'
    exits 2 'cannot write' sh -c 'ulimit -f 1; exec rkpar gen 9.4 -o kept'
    exits 2 'cannot write' sh -c 'ulimit -f 1; exec rkpar explore rkpar45 --csv kept'
    [ "$(cat kept)" = precious ]
    [ -z "$(find . -name '.rkpar-*')" ]
}

test_standard_output_can_be_named_and_appended_to() {
    echo precious > kept
    rkpar explore rkpar34 --grid m1=0:1:4 --csv - >> kept
    has precious kept
    [ "$(wc -l < kept)" = 6 ]
}

test_results_do_not_depend_on_the_threads() {
    local threads
    for threads in 1 3; do
        OMP_NUM_THREADS=$threads rkpar explore rkpar45 --grid m1=0:1:201 --grid m3=0:1:201 \
            --csv "$threads.csv" > "$threads.txt"
        OMP_NUM_THREADS=$threads rkpar explore rkpar66 --optimize >> "$threads.txt"
    done
    cmp 1.csv 3.csv
    cmp 1.txt 3.txt
    [ "$(wc -l < 1.csv)" = $((201 * 201 + 1)) ]
    has '0.5,0.5,,,,,,singular' 1.csv
}

test_every_kind_of_plot_is_drawn_in_every_format() {
    rkpar explore rkpar45 --grid m1=0:1:30 --grid m2=0:1:30 --plot map.svg
    has 'stability bound beta' map.svg
    has 'best: rkpar45' map.svg
    rkpar explore rkpar34 --aim error --plot curve.pdf
    has %PDF curve.pdf
    rkpar explore rkpar66 --plot ranking.png --csv ranking.csv
    has PNG ranking.png
    has '"rkpar66:nodes=312,zero=3,free=repeat",-10.39696838638563,' ranking.csv
    rkpar stability nystrom5 --plot region.svg
    has 'spectral radius' region.svg
}

test_names_reach_gnuplot_as_text() {
    # shellcheck disable=SC2016 # the point is that nothing expands this
    local name='`touch ran`'"'"'; system("touch ran") #.svg'
    cp "$ROOT/data/nystrom-4.json" plain.json
    grep -v '"name"' plain.json > "$name.json"
    rkpar stability "$name.json" --plot "|$name"
    has 'touch ran' "|$name"
    [ ! -e ran ]
}

test_help_manual_completion_and_docs_name_the_same_flags() {
    local subcommand flag
    # shellcheck disable=SC1090 # generated
    . <(rkpar --completion)
    rkpar --manual | sed 's/\\-/-/g' > manual
    for subcommand in $(rkpar --help | awk '/^  [a-z]/ { print $1 }'); do
        rkpar "$subcommand" --help > help
        has "  rkpar $subcommand" help
        COMP_WORDS=(rkpar "$subcommand" --) COMP_CWORD=2
        _rkpar rkpar -- "$subcommand"
        for flag in "${COMPREPLY[@]}"; do
            [ "$flag" = --help ] && continue
            has "$flag" help
            has "$flag" manual
            has "$flag" "$ROOT/docs/command-line.md"
        done
    done
    [ "${#COMPREPLY[@]}" -gt 10 ]
    COMP_WORDS=(rkpar gen dopri5) COMP_CWORD=2
    _rkpar rkpar dopri5 gen
    [ "${COMPREPLY[*]}" = dopri5 ]
    rkpar --version | grep -Ex 'rkpar [0-9]+\.[0-9]+\.[0-9]+'
}

run_tests
