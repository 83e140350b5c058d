#!/bin/bash
# Generated C headers, through real compilers.
. tests/harness.sh

COMPILERS=('gcc -std=c99' 'clang -std=c99' 'g++ -std=c++11 -x c++' 'clang++ -std=c++11 -x c++')
STRICT='-Wall -Wextra -pedantic -Werror -I.'

bits_of() {
    case $1 in
    float) echo 24 ;;
    double) echo 53 ;;
    long-double) echo __LDBL_MANT_DIG__ ;;
    float128) echo 113 ;;
    esac
}

# compare COMPILER SOURCE TYPE [FLAG...]
compare() {
    local compiler=$1 source=$2 type=$3
    shift 3
    rkpar gen "$source" --type string --digits 200 --prefix exact -o exact.h
    rkpar gen "$source" --type "$type" --prefix typed -o typed.h "$@"
    # shellcheck disable=SC2086 # lists of words
    $compiler $STRICT -DBITS="$(bits_of "$type")" "$ROOT/tests/output/compare.c" -lmpfr -o compare
    ./compare
}

test_every_table_is_nearest_in_every_type() {
    local table type
    for table in 8.1 9.1 9.2 9.3 9.4; do
        for type in float double long-double float128; do
            compare "${COMPILERS[0]}" "$table" "$type"
        done
    done
}

test_every_compiler_is_silent_and_exact_even_when_few_digits_are_asked() {
    local compiler type
    for compiler in "${COMPILERS[@]}"; do
        for type in float double long-double float128; do
            compare "$compiler" 9.4 "$type" --digits 3 --stepper
        done
    done
}

test_a_value_just_beyond_a_midpoint_is_not_rounded_twice() {
    compare "${COMPILERS[0]}" 'rkpar34:m1=1/4+2^-26+1e-70' float
    compare "${COMPILERS[0]}" 'rkpar34:m1=1/4+2^-55+1e-70' double
    compare "${COMPILERS[1]}" 'rkpar34:m1=1/4+2^-66+1e-90' long-double
    compare "${COMPILERS[2]}" 'rkpar34:m1=1/4+2^-115+1e-150' float128
}

# With x87 arithmetic, strict C rounds every literal to long double first, as -m32 does.
test_a_compiler_that_rounds_twice_gets_the_nearest_value_too() {
    local x87='gcc -std=c99 -mfpmath=387' sign
    # shellcheck disable=SC2086 # a list of words
    $x87 -E - < /dev/null || x87=${COMPILERS[0]} # not an x86
    compare "$x87" 9.4 double
    for sign in '+2^-55+' '+3*2^-55-'; do
        compare "$x87" "rkpar34:m1=1/4${sign}1e-30" double
        compare "$x87" "rkpar34:m1=-(1/4${sign}1e-30)" double
    done
    compare "$x87" 'rkpar34:m1=1/4+2^-26+1e-30' float
    compare "$x87" 'rkpar34:m1=1/4+3*2^-26-1e-18' float
}

test_the_comparison_can_fail() {
    compare "${COMPILERS[0]}" 9.1 double
    sed -i 's/2\.7767451820000000/2.7767451820000006/' typed.h
    gcc -I. "$ROOT/tests/output/compare.c" -lmpfr -o compare
    exits 1 '' ./compare
}

test_headers_share_a_file_and_a_name_stays_in_its_comment() {
    local compiler
    hostile_file > hostile.json
    rkpar gen hostile.json --stepper --prefix hostile -o hostile.h
    rkpar gen 9.2 --stepper --exact -o first.h
    rkpar gen albrecht --stepper -o second.h
    rkpar gen 8.1 --type string -o third.h
    printf '#include "%s.h"\n' hostile first second first third > all.c
    for compiler in "${COMPILERS[@]}"; do
        # shellcheck disable=SC2086 # lists of words
        $compiler $STRICT -O2 -c all.c
    done
}

run_tests
