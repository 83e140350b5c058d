#!/bin/bash
# The shared library against the ABI of each release. It must have been built with -g.
. tests/harness.sh

describe_the_library() {
    local library
    library=$BUILD/librkpar.so.$(rkpar --version | cut -d ' ' -f 2)
    (cd "$ROOT" && sh scripts/abi.sh "$library") > now.abi
    grep -q "name='rkpar_candidate'" now.abi || fail "$library has no debugging information"
}

test_programs_linked_against_a_release_keep_working() {
    local release
    describe_the_library
    for release in "$ROOT"/tests/release/*.abi; do
        abidiff --no-added-syms "$release" now.abi
    done
}

test_the_comparison_sees_a_grown_struct_a_renumbered_constant_and_a_lost_function() {
    local change
    describe_the_library
    for change in "s/\(name='rkpar_candidate' size-in-bits=\)'384'/\1'448'/" \
        "s/\(name='RKPAR_A' value=\)'5'/\1'99'/" "s/rkpar_pv_dual/rkpar_pv_other/g"; do
        sed "$change" now.abi > changed.abi
        if abidiff --no-added-syms "$ROOT/tests/release/0.1.0.abi" changed.abi; then
            fail "unnoticed: $change"
        fi
    done
}

run_tests
