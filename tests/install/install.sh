#!/bin/bash
# An installed copy, used from outside the source tree.
. tests/harness.sh

# The make that runs this script has nothing to say to these.
unset MAKEFLAGS MAKELEVEL

from_source() {
    make -s -C "$ROOT" BUILD="$BUILD" "$@"
}

# below LIMIT: the error that an example printed.
below() {
    awk -v limit="$1" '$1 == "error" && $2 + 0 < limit + 0 { good = 1 } { print } END { exit !good }'
}

test_the_examples_build_and_run_through_pkg_config() {
    from_source install PREFIX="$PWD/usr"
    export PATH=$PWD/usr/bin:$PATH PKG_CONFIG_PATH=$PWD/usr/lib/pkgconfig LD_LIBRARY_PATH=$PWD/usr/lib
    cp "$ROOT"/examples/{Makefile,*.c} .
    make CFLAGS='-O2 -Wall -Wextra -Werror'
    ./orbit | below 1e-9
    ./quadruple | below 1e-25
    ./library > out
    has 'rkpar45:m1=5/16,m3=1/2 has order 5' out
    readelf -d library > out
    has librkpar.so.0 out

    rm usr/lib/librkpar.so*
    # shellcheck disable=SC2046 # a list of words
    cc library.c $(pkg-config --cflags --libs --static rkpar) -o static
    ./static > out
    has 'order 5' out
}

test_the_libraries_export_the_public_functions_and_no_more() {
    cc -E -P -I "$ROOT/include" "$ROOT/include/rkpar.h" | grep -o 'rkpar_[a-z0-9_]*(' |
        tr -d '(' | sort -u > declared
    nm -D --defined-only "$BUILD"/librkpar.so.* | awk '{ print $3 }' | sort | diff - declared
    nm -g --defined-only "$BUILD/librkpar.a" | awk 'NF == 3 { print $3 }' | sort | diff - declared
    c++ -Wall -Wextra -pedantic -Werror -fsyntax-only -I "$ROOT/include" -x c++ "$ROOT/include/rkpar.h"
}

test_uninstall_removes_what_install_staged() {
    from_source install DESTDIR="$PWD/a stage" PREFIX=/opt/rkpar
    has /opt/rkpar/lib 'a stage/opt/rkpar/lib/pkgconfig/rkpar.pc'
    lacks stage 'a stage/opt/rkpar/lib/pkgconfig/rkpar.pc'
    has explore 'a stage/opt/rkpar/share/man/man1/rkpar.1'
    has explore 'a stage/opt/rkpar/share/bash-completion/completions/rkpar'
    from_source uninstall DESTDIR="$PWD/a stage" PREFIX=/opt/rkpar
    [ -z "$(find . ! -type d)" ]
}

test_the_library_can_be_unloaded_after_it_has_used_threads() {
    cc -I "$ROOT/include" "$ROOT/tests/install/unload.c" -ldl -o unload
    OMP_NUM_THREADS=4 ./unload "$BUILD/librkpar.so.$(rkpar --version | cut -d ' ' -f 2)"
}

test_make_prints_a_line_a_file_and_the_commands_when_asked() {
    make --no-print-directory -C "$ROOT" BUILD="$PWD" "$PWD/base/text.o" > out
    [ "$(cat out)" = "  CC    $PWD/base/text.o" ]
    make -C "$ROOT" BUILD="$PWD" V=1 "$PWD/base/error.o" > out
    has -std=c11 out
}

# With the flags for link-time optimization that distributions use.
test_the_source_archive_installs_a_command_that_needs_no_source() {
    from_source dist
    tar -xf "$BUILD/$(rkpar --version | tr ' ' -).tar.gz"
    make -s -j2 -C rkpar-* install PREFIX="$PWD/usr" CFLAGS='-O0 -flto=auto -ffat-lto-objects'
    nm -g --defined-only usr/lib/librkpar.a | awk 'NF == 3 && $3 !~ /^rkpar_/ { exit 1 }'
    rm -r rkpar-*
    usr/bin/rkpar tables -o here
    has 'Fehlberg 1972     4  4  -4.23529411764' here/table_8_2.txt
}

test_without_apt_the_missing_packages_are_named() {
    exits 1 'MPFI' env PATH=/nowhere /bin/sh "$ROOT/scripts/deps.sh" basic
}

run_tests
