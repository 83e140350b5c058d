#!/bin/sh
# Installs the missing packages with apt; without apt, names them. Usage: deps.sh basic|all
set -eu
CC=${CC:-cc}
missing=
described=

# need PACKAGE DESCRIPTION TEST...
need() {
    package=$1 description=$2
    shift 2
    "$@" >/dev/null 2>&1 && return
    missing="$missing $package"
    described="$described
  $description (Debian: $package)"
}
program() { need "$1" "$2" command -v "$3"; }
header() { need "$1" "$2, with its headers" compiles "$CC" "$3"; }
compiles() { echo "#include <$2>" | $1 -E -x c -; }
has_font() { fc-list | grep -q .; }
has_sanitizers() { ls "$(clang -print-resource-dir)"/lib/*/libclang_rt.fuzzer*; }

program gcc "a C compiler" "${CC%% *}"
program binutils "objcopy" objcopy
program pkg-config "pkg-config" pkg-config
header libc6-dev "the C library" stdio.h
header libgmp-dev GMP gmp.h
header libmpfr-dev "MPFR 4" mpfr.h
header libmpfi-dev MPFI mpfi.h
header liblapacke-dev LAPACKE lapacke.h
header libjson-c-dev json-c json-c/json.h
header libnlopt-dev NLopt nlopt.h
header libcmocka-dev "cmocka, for the tests" cmocka.h
program gnuplot-nox "gnuplot, for plots" gnuplot
need fonts-dejavu-core "a font, for plots" has_font
program patch "patch, for the tests of repair --diff" patch
program python3 "Python 3, for a test of the stepper" python3
program g++ "g++, for the tests of generated headers" g++
program clang "clang, for the tests of generated headers" clang

if [ "$1" = all ]; then
    program clang-format clang-format clang-format
    program clang-tidy clang-tidy clang-tidy
    need libclang-rt-dev "clang's libFuzzer and sanitizers" has_sanitizers
    program shellcheck ShellCheck shellcheck
    program flake8 flake8 flake8
    program mypy mypy mypy
    program abigail-tools "libabigail, for the check of the ABI" abidiff
    program groff-base groff groff
    program gfortran gfortran gfortran
    program rustc rustc rustc
    program octave Octave octave-cli
    program texlive-latex-base pdflatex pdflatex
    program poppler-utils pdftotext pdftotext
    program pari-gp PARI/GP gp
    program hyperfine hyperfine hyperfine
    need time "GNU time" env time --version
    header libgsl-dev GSL gsl/gsl_odeiv2.h
fi

[ -n "$missing" ] || exit 0
as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
if ! command -v apt-get >/dev/null 2>&1 || ! command -v "${as_root:-apt-get}" >/dev/null 2>&1; then
    echo "Install these with your package manager, then run make again:$described" >&2
    exit 1
fi
echo "Installing:$missing" >&2
$as_root apt-get update
# shellcheck disable=SC2086 # a list of words
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $missing
