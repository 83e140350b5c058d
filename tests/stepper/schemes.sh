#!/bin/bash
# Every scheme's stepper, through tests/stepper/trial.c.
. tests/harness.sh

# trial SOURCE [TOLERANCE BELOW WHICH IT MAY REFUSE [MORE RUNS]]
trial() {
    echo "$1"
    rkpar gen "$1" --stepper --prefix rkn -o rkn.h
    "${CC:-cc}" -Og -I. -I"$ROOT" "$ROOT/tests/stepper/trial.c" -lm -o trial
    ./trial "${2:-0}" "${3:-0}"
}

test_the_reports_schemes_and_the_improved_ones() {
    local name
    for name in 8.1 9.1 9.2 9.3 9.4 albrecht stable{45,56,66,77,98} accurate{66,98}; do
        trial "$name"
    done
}

test_the_published_and_the_designed_methods() {
    local file
    shopt -s nullglob
    for file in "$ROOT"/data/{.,splitting,designed}/*.json; do
        trial "$file"
    done
}

# Its own estimate is the weakest at a kink.
test_kinks_are_seen_wherever_they_fall() {
    trial long6 0 300
}

test_a_rounded_table_is_right_or_refuses() {
    local source digits
    for source in stable98/10 dprkn12/10 dprkn12/13; do
        digits=${source#*/}
        rkpar gen "${source%/*}" --digits "$digits" -o rounded.json
        trial rounded.json "1e-$((digits - 1))"
    done
    rkpar gen 9.1 --digits 7 -o rounded.json
    trial rounded.json 1e-6
    exits 1 '' ./trial 0
    has 'status 7' out
}

test_a_method_of_low_order_that_starts_with_a_drift() {
    echo '{"kind": "splitting", "first": "drift", "drift": ["1/2", "1/2"], "kick": ["1"]}' > leap.json
    trial leap.json
}

test_a_program_for_the_first_release_compiles_and_runs() {
    local compiler
    rkpar gen stable98 --stepper --prefix rkn -o rkn.h
    for compiler in 'gcc -std=c99' 'clang -std=c99' 'g++ -std=c++11 -x c++' 'clang++ -std=c++11 -x c++'; do
        # shellcheck disable=SC2086 # a list of words
        $compiler -O2 -Wall -Wextra -pedantic -Werror -I. "$ROOT/tests/stepper/positional.c" -lm -o old
        ./old
    done
}

test_the_header_says_whose_estimate_it_has() {
    rkpar gen stable98 --stepper > header
    has "derived by rkpar, because the tableau's own leaves out y'" header
    rkpar gen dprkn8 --stepper > header
    has "It is the tableau's own" header
    lacks 'multiplied' header
    rkpar gen dprkn12 --stepper > header
    has 'It is multiplied by' header
}

test_two_estimates_with_the_same_zeros_are_not_both_taken() {
    rkpar gen dprkn8 --exact -o pair.json
    python3 - > alike.json <<'END'
import json
from fractions import Fraction as F
t = json.load(open('pair.json'))
t['bhat'] = [str(F(b) - F(bp) + F(hat)) for b, bp, hat in zip(t['b'], t['bp'], t['bphat'])]
print(json.dumps({key: t[key] for key in ('c', 'a', 'b', 'bp', 'bhat', 'bphat')}))
END
    trial alike.json
    has 'from which rkpar derived that for y' rkn.h
}

run_tests
