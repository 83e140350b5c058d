#!/bin/bash
# What the command makes of file names, letters, signals and terminals.
. tests/harness.sh

test_an_extension_picks_the_format_unless_one_is_given() {
    local pair
    for pair in f90:fortran F90:fortran json:json py:python jl:julia rs:rust m:matlab tex:latex \
        csv:csv h:c hpp:c inc:c; do
        rkpar gen 9.1 -o "t.${pair%:*}"
        rkpar gen 9.1 --format "${pair#*:}" | cmp - "t.${pair%:*}"
    done
    rkpar gen 9.1 --format c -o t.py
    has '#define' t.py
    exits 0 'holds JSON' rkpar refine "$ROOT/data/nystrom-4.json" --digits 20 -o t.f90
}

test_names_and_choices_are_read_in_any_case() {
    rkpar gen rkpar45:case=1,root=minus,m1=0.3 --format csv > lower
    rkpar GEN RKPAR45:Case=1,ROOT=Minus,M1=0.3 --format CSV --type Double | cmp - lower
    rkpar verify Stable45
    rkpar explore RKPAR34 --grid M1=0:1:5 --aim Error
}

test_a_file_wins_over_a_name_in_capitals() {
    cp "$ROOT/data/nystrom-4.json" Albrecht
    cp Albrecht albrecht
    rkpar verify Albrecht --json > out
    has '"stages": 3' out
    rkpar verify albrecht --json > out
    has '"stages": 5' out
}

test_keys_after_a_space_are_pointed_to_the_colon() {
    exits 2 rkpar45:m1=0.3 rkpar verify rkpar45 m1=0.3
    exits 2 rkpar45:m1=0.3 rkpar gen rkpar45: m1=0.3
    exits 2 rkpar45:m1=0.3,m3=1 rkpar stability rkpar45:m1=0.3 m3=1
    exits 2 'rkpar45:m1=0.3' rkpar verify 'rkpar45 m1=0.3'
    exits 2 'rkpar45:m1=0.3' rkpar verify rkpar45,m1=0.3
    exits 2 'rkpar45:m1=0.3' rkpar verify 9.1:m1=0.3
}

test_an_open_descriptor_is_appended_to_under_any_name() {
    local name
    ln -s /dev/stderr link
    for name in /dev/stderr /dev/fd/2 /proc/self/fd/2 /dev/fd/7 link; do
        echo precious > log
        rkpar gen 9.1 -o "$name" 2>> log 7>&2
        has precious log
        has RKPAR45_STAGES log
    done
    exits 2 'cannot write' sh -c 'rkpar gen 9.1 -o /dev/stdin < log'
    has precious log
}

test_an_interrupted_run_leaves_nothing() {
    local signal status
    mkdir folder
    echo precious > folder/kept
    for signal in INT TERM KILL; do
        status=0
        timeout -s "$signal" 0.5 rkpar explore rkpar45 --grid m1=0:1:20000 --grid m3=0:1:20000 \
            --csv folder/kept || status=$?
        [ "$status" -ge 124 ]
        [ "$(ls -A folder)" = kept ]
        [ "$(cat folder/kept)" = precious ]
    done
}

test_a_replaced_file_keeps_its_mode_and_its_link() {
    touch real
    chmod 640 real
    ln -s real link
    rkpar gen 9.1 -o link
    [ -L link ] && [ "$(stat -c %a real)" = 640 ]
    has RKPAR45_STAGES real
}

test_what_is_written_is_valid_utf8_whatever_a_file_is_called() {
    local name
    for name in $'Nystr\xf6m' $'Nystr\xf6m\xed\xa0\x80\xc0\xaf\xf4\x90\x80\x80\xe2\x82'; do
        grep -v '"name"' "$ROOT/data/nystrom-4.json" > "$name"
        rkpar verify "$name" --json > report
        rkpar gen "$name" > header
        rkpar stability "$name" --plot region.svg
        has Nyström report
        has Nyström header
        cat report header region.svg | iconv -f UTF-8 -t UTF-16 > converted
        eval "$(grep '^ \*  *rkpar gen' header | cut -c3-)" | cmp - header
    done
}

test_comments_keep_any_letter_but_no_mark_that_reorders_a_line() {
    sed 's/"nystrom-4"/"Рунге 龍格 Κούτα \\u202e\\u0085."/' "$ROOT/data/nystrom-4.json" > метод.json
    rkpar gen метод.json --format python > out
    has 'Рунге 龍格 Κούτα __.' out
    has "gen 'метод.json'" out
}

test_plots_are_drawn_and_failures_seen_where_sigchld_is_ignored() {
    env --ignore-signal=CHLD rkpar stability 9.1 --plot region.png
    has PNG region.png
    printf '#!/bin/sh\n{ echo nonsense; cat; } | %s\n' "$(command -v gnuplot)" > gnuplot
    chmod +x gnuplot
    exits 2 'invalid command' env --ignore-signal=CHLD PATH="$PWD:$PATH" \
        rkpar stability 9.1 --plot other.png
    [ ! -e other.png ]
}

test_a_region_plot_marks_the_real_axis_and_says_what_z_is() {
    printf '#!/bin/sh\ntee -a %s/script | %s\n' "$PWD" "$(command -v gnuplot)" > gnuplot
    chmod +x gnuplot
    PATH=$PWD:$PATH rkpar tables -o .
    has 'Figure 8\00562' script
    grep -x ' -8.46226626.e+00 0.0' script
    rkpar stability 9.1 --plot region.svg
    has 'stable on the real axis' region.svg
    has 'z = h²λ' region.svg
}

test_long_work_shows_progress_on_a_terminal_and_only_there() {
    local job='timeout 2 rkpar radau 1000 --digits 100000'
    script -qc "$job" terminal > /dev/null
    grep -E 'rkpar: .* 1 s' terminal
    exits 124 '' sh -c "$job"
    [ ! -s errors ]
}

test_a_grid_whose_last_point_rounds_past_its_end_is_still_climbed() {
    local low
    for low in 0.04 0.05; do
        rkpar explore rkpar45 --optimize --grid "m1=$low:0.11:11" --grid m3=0.5:1:11 --top 1 > out
        has -4.39555177 out
    done
}

run_tests
