#!/bin/sh
# Prints the ABI of a shared library that was built with -g, free of paths, for abidiff to compare.
# Usage, in that library's source tree: abi.sh LIBRARY
set -eu
abidw --headers-dir include --drop-private-types --exported-interfaces-only --drop-undefined-syms \
    --no-architecture --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed "$1"
