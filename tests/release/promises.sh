#!/bin/bash
# What scripts and programs written against release 0.1.0 rely on.
. tests/harness.sh

WRITTEN=$ROOT/tests/release/written

test_files_that_it_wrote_open_whole() {
    local file scheme
    while read -r file scheme; do
        rkpar verify "$WRITTEN/$file"
        rkpar gen "$scheme" --format csv --digits 12 > expected
        rkpar gen "$WRITTEN/$file" --format csv --digits 12 | diff - expected
    done << END
8.1-exact.txt 8.1
8.1.f90 8.1
9.1.h 9.1
9.1.txt 9.1
9.2.json 9.2
9.3-short.json 9.3
9.4.txt 9.4
exact.json rkpar45:case=1,m1=1/3
END
    rkpar verify "$WRITTEN/refined.json" --order 5 --digits 30
    rkpar verify "$WRITTEN/repaired.json" --order 5 --embedded-order 4 --digits 15
}

# each_in_output BEFORE AFTER: for each line "ARGUMENTS|WORDS" of the input.
each_in_output() {
    local arguments words word
    while IFS='|' read -r arguments words; do
        # shellcheck disable=SC2086 # a list of words
        rkpar $arguments > out
        for word in $words; do
            grep -qE -- "$1$word$2" out || fail "rkpar $arguments has no $word"
        done
    done
}

test_its_flags_are_there() {
    each_in_output -- '\b' << 'END'
gen --help|format digits type prefix stepper exact names output
tables --help|digits output
radau --help|digits json
verify --help|order embedded-order digits exact all names json
repair --help|order embedded-order names output
refine --help|digits names output
stability --help|digits slack plot names json
explore --help|grid optimize front aim min-beta inside max-coefficient top csv plot json
END
}

test_its_json_keys_are_there() {
    each_in_output '"' '":' << 'END'
radau 3 --json|nodes weights
verify 9.1 --json|passed failure name stages order error_norm b bp bhat bphat digits exact field
verify 9.1 --json|field_degree fsal row_sums_hold suspects conditions row_sums
verify 9.1 --json|weights number formula residual is_bound holds
stability 9.1 --json|beta slack ended_by intervals from to dispersion dissipation
explore rkpar66 --json|count singular best scheme beta error_norm_b error_norm_bp
explore rkpar66 --json|largest_coefficient inside
gen 9.2 --format json|name source order embedded_order beta c a b bp bhat bphat
END
}

test_its_names_and_header_symbols_are_there() {
    each_in_output '\b' '\b' << 'END'
list|8.1 9.1 9.2 9.3 9.4 nystrom4 nystrom5 albrecht accurate66 accurate98
list|stable45 stable56 stable66 stable77 stable98 rkpar34 rkpar45 rkpar56 rkpar66 rkpar77 rkpar98
gen 9.2 --prefix p|P_STAGES P_ORDER P_EMBEDDED_ORDER P_STABILITY_BOUND p_c p_a p_b p_bp p_bhat p_bphat
gen 9.2 --prefix p --stepper|P_FSAL P_LAST_ROW_IS_B P_ESTIMATES_Y P_ESTIMATES_YP P_ESTIMATE_ORDER
gen 9.2 --prefix p --stepper|P_WORK p_real p_problem_of p_control_of p_step p_fixed p_integrate P_OK
gen 9.2 --prefix p --stepper|P_BAD_ARGUMENT P_NOT_FINITE P_STEP_TOO_SMALL P_TOO_MANY_STEPS P_STOPPED
gen 9.4|rkpar98_a
gen stable98|stable98_a
END
}

run_tests
