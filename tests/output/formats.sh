#!/bin/bash
# The languages, each through its own tool. Every program prints all parts of the tableau, matrices
# by rows, a number a line; compare.py checks them against 100 digits.
. tests/harness.sh

# Runs the named function on each kind of method, on dense output and on a file with a hostile name.
each_source() {
    hostile_file > hostile.json
    for SOURCE in 9.4 hostile.json dopri5 fine-5-4 srkn6b dprkn6; do
        rkpar gen "$SOURCE" --format json --digits 100 -o reference.json
        read -ra PARTS < <(compare parts 0)
        "$1"
    done
}

# listed VECTOR MATRIX: the parts, each in the printf format for its shape.
listed() {
    local part
    # shellcheck disable=SC2059 # the formats are the arguments
    for part in "${PARTS[@]}"; do
        case $part in
        a | ap | [ab]*_dense) printf "$2" "$part" ;;
        *) printf "$1" "$part" ;;
        esac
    done
}

emit() {
    rkpar gen "$SOURCE" --prefix rkn --format "$@"
}

# nearest BITS, or digits COUNT
compare() {
    python3 "$ROOT/tests/output/compare.py" reference.json "$@"
}

run_c() {
    emit c -o rkn.h
    cat > main.c << END
#include <stdio.h>
#include "rkn.h"
#define SHOW(v) for (size_t j = 0; j < sizeof v / sizeof *v; j++) printf("%.150e\n", v[j]);
#define SHOW_ROWS(m) for (size_t i = 0; i < sizeof m / sizeof *m; i++) SHOW(m[i])
int main(void)
{
$(listed 'SHOW(rkn_%s)\n' 'SHOW_ROWS(rkn_%s)\n')
}
END
    gcc -std=c99 -Wall -Wextra -pedantic -Werror main.c -o main
    ./main | compare nearest 53
}

run_fortran() {
    local choice type digits bits
    for choice in 'double 40 53' 'float 5 24' 'float128 300 113'; do
        read -r type digits bits <<< "$choice"
        emit fortran --type "$type" --digits "$digits" -o rkn.f90
        cat > main.f90 << END
program main
  use rkn_tableau
  print '(es160.150)' &
$(listed '  , rkn_%s &\n' '  , transpose(rkn_%s) &\n')
  , rkn_${PARTS[0]}(1:0)
end program main
END
        gfortran -std=f2008 -Wall -Werror rkn.f90 main.f90 -o main
        ./main | compare nearest "$bits"
    done
}

run_python() {
    local list
    list="import rkn, sys, decimal
def part(name): return getattr(rkn, 'rkn_' + name + sys.argv[1])
for x in ()$(listed ' + part("%s")' ' + sum(part("%s"), ())'): print(decimal.Decimal(x))"
    emit python -o rkn.py
    python3 -B -W error -c "$list" '' | compare nearest 53
    python3 -B -W error -c "$list" _str | compare digits 40
}

run_rust() {
    local choice
    cat > main.rs << END
mod rkn;
use rkn::*;
fn main() {
    for x in [$(listed '&RKN_%s[..], ' '&RKN_%s.concat()[..], ' | sed 's/RKN_[a-z_]*/\U&/g')].concat() {
        println!("{:.150e}", x);
    }
}
END
    for choice in double:53 float:24; do
        emit rust --type "${choice%:*}" -o rkn.rs
        rustc -D warnings main.rs
        ./main | compare nearest "${choice#*:}"
    done
}

run_matlab() {
    emit matlab -o rkn.m
    octave-cli -q --no-init-file --no-history \
        --eval "rkn; printf('%.150e\n'$(listed ', rkn_%s' ", rkn_%s'"))" |
        compare nearest 53
}

run_latex() {
    emit latex --digits 12 -o rkn.tex
    pdflatex -interaction=nonstopmode -halt-on-error rkn.tex
    pdftotext -layout rkn.pdf
    lacks INJECTED rkn.txt
    compare printed 12 < rkn.txt
}

run_csv() {
    emit csv | compare csv 40
}

run_julia() {
    emit julia -o rkn.jl
    julia --startup-file=no --depwarn=error -e "using Printf; include(\"rkn.jl\")
        for x in [$(listed 'rkn_%s; ' 'vec(permutedims(rkn_%s)); ')] @printf(\"%.150e\\n\", x) end" |
        compare nearest 53
}

read_julia() {
    emit julia | grep -v '^#' > code
    lacks INJECTED code
    grep '^  ' code | tr ', ' '\n' | compare digits 40
}

test_c() { each_source run_c; }
test_fortran() { each_source run_fortran; }
test_python() { each_source run_python; }
test_rust() { each_source run_rust; }
test_matlab() { each_source run_matlab; }
test_latex() { each_source run_latex; }
test_csv() { each_source run_csv; }
test_julia_as_text() { each_source read_julia; }

# Debian 12 has no Julia, so `make deps-all` cannot install it.
if command -v julia > /dev/null; then
    test_julia() { each_source run_julia; }
else
    echo "$0: no julia on the PATH, so that format is checked only as text"
fi

test_the_man_page_is_sound() {
    groff -man -ww -Tascii "$BUILD/rkpar.1" 2> errors > page
    [ ! -s errors ] || fail "$(cat errors)"
    has explore page
}

run_tests
