#!/bin/bash
# rkpar design as a user sees it.
. tests/harness.sh

# recorded FILE: the command that the file gives as its source.
recorded() {
    sed -n 's/^ "source": "\(.*\)",$/\1/p' "$1" | sed 's/\\"/"/g'
}

test_the_recorded_command_makes_the_file_again() {
    cp "$ROOT/data/nystrom-4.json" "it's mine; false.json"
    rkpar design --from "it's mine; false.json" --stages 5 --min-beta -20.5 --step 0.03 --inside \
        --max-coefficient 100 --starts 8 --name 'my pair' > first.json 2> progress
    has 'start ' progress
    rkpar verify first.json --order 4 --digits 40
    eval "$(recorded first.json)" > second.json
    cmp first.json second.json
}

test_an_interrupt_writes_the_best_so_far() {
    set -m # or else a job in the background ignores the signal
    rkpar design --order 4 --stages 4 --starts 10000000 -o stopped.json 2> progress &
    local job=$! tries=0
    until grep -q 'start ' progress || [ $((tries += 1)) -gt 600 ]; do
        sleep 0.1
    done
    kill -INT "$job"
    wait "$job"
    has Interrupted progress
    eval "$(recorded stopped.json)" > again.json
    cmp stopped.json again.json
}

# Table 8.1 has no stage at the end of the step, where a designed estimate needs one.
test_a_result_below_its_start_draws_a_warning() {
    exits 0 'started from is better' rkpar design --from 8.1 --aim interval --starts 8
    exits 0 '' rkpar design --from 8.1 --aim interval --starts 32 --stages 5
    lacks warning errors
}

test_a_start_that_meets_the_request_is_not_lost() {
    rkpar design --from long8 --min-beta 100 --starts 1 -o kept.json
    rkpar verify kept.json --order 8
    rkpar design --from fast10 --min-beta 30 --starts 1 -o kept.json
    rkpar verify kept.json --order 10
}

test_no_method_is_status_1_and_no_file() {
    exits 1 'no method of order 8 with 4 stages' rkpar design --order 8 --stages 4 -o none.json
    exits 1 'was found in 64 starts' rkpar design --order 6 --stages 4 --starts 64 -o none.json
    [ ! -e none.json ]
}

test_a_bad_request_is_status_2_before_any_search() {
    local long=(rkpar design --order 12 --stages 20 --starts 10000000)
    exits 2 'needs --order and --stages' rkpar design --order 4
    exits 2 '--order must be' "${long[@]}" --order 40
    exits 2 '--stages must be' "${long[@]}" --stages 1000
    exits 2 'embedded order' "${long[@]}" --embedded-order 12
    exits 2 '--aim must be' "${long[@]}" --aim speed
    exits 2 '--seed must be' "${long[@]}" --seed -1
    exits 2 '--min-beta must be' "${long[@]}" --min-beta nan
    exits 2 'missing.json' "${long[@]}" --from missing.json
    exits 2 'cannot write' "${long[@]}" -o no/such/folder.json
    exits 2 'cannot write' "${long[@]}" -o .
}

run_tests
