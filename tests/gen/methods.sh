#!/bin/bash
# The built-in methods and the other kinds, through the command.
. tests/harness.sh

test_the_list_has_the_figures_that_were_computed_without_rkpar() {
    local line
    rkpar list | tr -s ' ' > out
    while read -r line; do
        has " $line" out
    done << 'END'
dep-12-10-17m rkn 17 12(10) 1.5e-10 -9.870 54 Dormand, El-Mikkawy, Prince, 1987; also dprkn12
fehlberg-4-5 rkn 5 4(5) 1.9e-03 -4.235 exact Fehlberg, 1972
sharp-fine-6-5 rkng 8 6(5) 9.0e-04 -9.766 exact Sharp, Fine, 1992
feagin-14-12 rk 35 14(12) 1.1e-05 -1.874 8
tsitouras-5-4 rk 7 5(4) 1.4e-04 -3.507 1
bce-a18 splitting 18 8 5.2e-07 -9.886
END
    [ "$(grep -cE '^ [^ ]+ (rkn|rkng|rk|splitting) [0-9]' out)" = "$(find "$ROOT/data" -name '*.json' | wc -l)" ]
}

test_every_subcommand_takes_a_name_and_a_file_of_that_name_wins() {
    rkpar verify Tsit5
    rkpar repair DPRKN8 -o same.json
    rkpar refine erkn7 --digits 30 | rkpar verify - --digits 30
    rkpar stability rk4 --plot region.svg > out
    has 'beta = -2.78529356' out
    has "on y' = λy" region.svg
    mkdir dopri5
    rkpar verify dopri5
    cp "$ROOT/data/nystrom-4.json" rk4
    rkpar verify rk4 --json > out
    has '"stages": 3' out
}

test_verify_says_which_method_a_file_is_a_copy_of() {
    rkpar gen dprkn8 --digits 17 -o copy.py
    rkpar verify copy.py --json > out
    has '"known_as": "dep-8-6-9fm"' out
    exits 1 '' rkpar verify "$ROOT/tests/data/faulty/dep-12-dropped-zeros.json"
    has 'this is RKN12(10)17M, but for 5 entries' out
    rkpar gen rkpar45:m1=0.3,m3=0.8 | rkpar verify - --json > out
    has '"known_as": null' out
}

test_more_digits_than_a_method_holds_draw_a_warning() {
    exits 0 'rkpar refine --digits 70' rkpar gen dprkn12 --digits 70
    exits 0 'rkpar refine --digits 40' rkpar gen srkn6b
    exits 0 '' rkpar gen dprkn12 --digits 40
    lacks refine errors
    exits 0 '' rkpar gen dopri5 --digits 500
    lacks refine errors
}

test_every_kind_comes_back_from_every_format_as_it_went() {
    local name format
    for name in dopri5 fine-5-4 dprkn6 srkn6b bce-a18; do
        rkpar gen "$name" --format csv --digits 14 > expected
        for format in c json table fortran python julia rust matlab latex csv; do
            rkpar gen "$name" --format "$format" -o "$name.$format"
            rkpar gen "$name.$format" --format csv --digits 14 | diff - expected
        done
        rkpar repair "$name" | rkpar gen - --format csv --digits 14 | diff - expected
    done
}

test_the_stepper_is_refused_for_other_problems() {
    exits 2 "a method for y' = f(x, y)" rkpar gen dopri5 --stepper -o wrong.h
    exits 2 "a method for y'' = f(x, y, y')" rkpar gen fine-5-4 --stepper -o wrong.h
    [ ! -e wrong.h ]
    rkpar gen srkn6b --stepper > out
    has srkn6b_kick out
    has srkn6b_fixed out
}

test_dense_output_is_written_read_back_and_quoted() {
    rkpar gen 9.2 --dense -o dense.json
    rkpar verify dense.json --json > out
    has '"b_dense":' out
    rkpar gen dopri5 --dense > out
    has dopri5_b_dense out
    exits 2 "y'' = f(x, y) only" rkpar gen rk4 --dense
    rkpar gen 9.2 --dense -o first.h
    has rkpar66_bp_dense first.h
    eval "$(grep '^ \*  *rkpar gen' first.h | cut -c3-)" | cmp - first.h
}

# Rounded to 8 digits, this pair's entries no longer show the sign that decides stability near 0.
test_doubt_about_beta_reaches_headers_json_and_warnings() {
    local format
    rkpar gen dprkn12 --format json --digits 8 | grep -v 'order"' > short.json
    for format in c fortran python julia rust matlab; do
        exits 0 warning rkpar gen short.json --format "$format" --digits 8
        has STABILITY_DOUBTFUL out
        has 'This is doubtful' out
        lacks -76.96512 out
    done
    rkpar gen short.json --format json > out
    has '"beta_doubtful": true' out
    rkpar gen dprkn12 > out
    lacks DOUBTFUL out
}

test_what_verify_fails_is_not_written() {
    rkpar gen dprkn12 --format json --digits 6 > short.json
    exits 1 'cannot settle' rkpar gen short.json -o wrong.h
    grep -v 'order"' "$ROOT/data/dep-8-6-9fm.json" | sed 's,"1/800","1/880",' > typo.json
    exits 1 '' rkpar verify typo.json
    exits 1 'nothing was written' rkpar gen typo.json --stepper -o wrong.h
    [ ! -e wrong.h ]
}

test_stability_says_when_the_tableau_is_faulty() {
    exits 0 'a tableau that fails verify' rkpar stability --json "$ROOT/tests/data/faulty/dep-12-dropped-zeros.json"
    has 'a tableau that fails verify' out
}

test_a_proof_does_not_make_drift_and_kick_seem_exchanged() {
    echo '{"kind": "splitting", "first": "drift",
        "drift": [0.675603595979829, -0.175603595979829, -0.175603595979829, 0.675603595979829],
        "kick": [1.35120719195966, -1.70241438391932, 1.35120719195966]}' > forest-ruth.json
    exits 0 'nearly hold' rkpar verify forest-ruth.json --exact
    lacks exchanged errors
}

run_tests
