# shellcheck shell=bash
# Sourced by the shell tests. Each function named test_* runs in an empty folder of its own, and
# fails at its first failing command.

ROOT=$PWD
BUILD=${BUILD:-$ROOT/build}
PATH=$BUILD:$PATH

fail() {
    echo "$*" >&2
    return 1
}

# exits STATUS WORDS COMMAND...: the command ends with this status, and says the words in its errors.
exits() {
    local expected=$1 words=$2 status=0
    shift 2
    "$@" > out 2> errors || status=$?
    [ "$status" = "$expected" ] || fail "$*: status $status, not $expected: $(cat errors)"
    [ -z "$words" ] || has "$words" errors
}

# has WORDS FILE
has() {
    grep -qF -- "$1" "$2" || fail "no '$1' in $2: $(head -c 2000 "$2")"
}

lacks() {
    ! grep -qF -- "$1" "$2" || fail "'$1' is in $2"
}

# A tableau whose name and source try to end a comment or to become code, in any language.
hostile_file() {
    local words='*/ INJECTED /* ??/\n INJECTED =# \\u000a \\\n%} INJECTED \r INJECTED \u2028 \" ^^M\\ '
    printf '{"name": "%s", "source": "%s %0300d", ' "$words" "$words" 0
    grep -v '"name"\|"source"' "$ROOT/data/dep-6-4-6fm.json" | tail -c +2
}

run_tests() {
    local scratch name passed=0 failed=0
    scratch=$(mktemp -d)
    for name in $(compgen -A function test_); do
        mkdir "$scratch/$name"
        (
            set -eo pipefail
            cd "$scratch/$name"
            "$name"
        ) > "$scratch/log" 2>&1 < /dev/null
        # shellcheck disable=SC2181 # inside a condition, set -e would have no effect
        if [ $? = 0 ]; then
            passed=$((passed + 1))
        else
            failed=$((failed + 1))
            echo "FAILED $name"
            tail -n 30 "$scratch/log"
        fi
    done
    rm -rf "$scratch"
    echo "$0: $passed passed, $failed failed"
    [ "$failed" = 0 ] && [ "$passed" -gt 0 ]
}
