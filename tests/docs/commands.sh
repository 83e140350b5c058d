#!/bin/bash
# Runs the commands that the README and the docs show, each page in a folder of its own, against an
# installed copy. A ```sh block must succeed. In a ```console block, what follows a `$ ` line is what
# it must print, where ... stands for anything; a command that is shown without output must succeed.
. tests/harness.sh

unset MAKEFLAGS MAKELEVEL
INSTALLED=$(mktemp -d)
trap 'rm -rf "$INSTALLED"' EXIT
make -s -C "$ROOT" BUILD="$BUILD" install PREFIX="$INSTALLED" || exit
export PKG_CONFIG_PATH=$INSTALLED/lib/pkgconfig LD_LIBRARY_PATH=$INSTALLED/lib

# What is meant for the source tree installs packages or runs these tests, so it gets a dry run.
make() {
    if [ -f Makefile ] || [[ " $* " == *' -C '* ]]; then
        command make "$@"
    else
        command make -n -C "$ROOT" BUILD="$BUILD" "$@" > /dev/null
    fi
}

# matches EXPECTED ACTUAL, both as whole lines
matches() {
    local pattern
    # shellcheck disable=SC2001 # a character class
    pattern=$(sed 's/[][\\*?()|]/\\&/g; s/ *$//; s/^ *\.\.\.$/.../' <<< "$1")$'\n'
    pattern=${pattern//$'...\n'/'...'}
    # shellcheck disable=SC2001,SC2053 # on each line; a glob
    [[ $(sed 's/ *$//' <<< "$2")$'\n' == ${pattern//.../*} ]]
}

# shown COMMAND EXPECTED
shown() {
    local status=0
    eval "$1" > "$PRINTED" 2>&1 || status=$?
    if [ -n "${2//$'\n'/}" ]; then
        matches "$(printf %s "$2")" "$(cat "$PRINTED")" && return
    elif [ "$status" = 0 ]; then
        return
    fi
    fail "\$ $1"$'\n'"ended with $status, and printed:"$'\n'"$(head -n 25 "$PRINTED")"
}

run_console() {
    local line command='' expected='' until=''
    local here_document="<<-? *['\"]?([A-Z]+)"
    while IFS= read -r -u 4 line; do
        if [ -n "$until" ] || [[ $command == *\\ ]]; then
            command+=$'\n'$line
            [ "$line" != "$until" ] || until=
        elif [[ $line == '$ '* ]]; then
            shown "$command" "$expected"
            command=${line#'$ '} expected=
            [[ ! $command =~ $here_document ]] || until=${BASH_REMATCH[1]}
        else
            expected+=$line$'\n'
        fi
    done 4<<< "$1"
    shown "$command" "$expected"
}

run_page() {
    local line language='' block=''
    PRINTED=$PWD.printed
    cp -r "$ROOT/data" "$ROOT/examples" .
    mkdir tests
    cp -r "$ROOT/tests/data" tests
    while IFS= read -r -u 3 line; do
        if [[ $line != '```'* ]]; then
            block+=$line$'\n'
            continue
        fi
        case $language in
        sh) eval "$block" ;;
        console) run_console "$block" ;;
        esac
        language=${line#'```'} block=
    done 3< "$1"
}

for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
    eval "test_$(basename "$page" .md | tr - _)() { run_page $(printf %q "$page"); }"
done

test_a_page_that_is_wrong_is_noticed() {
    local block status count=0
    for block in 'sh\nrkpar gen 9.9\ntrue' 'sh\nmake no-such-target' 'console\n$ rkpar gen 9.9' \
        'console\n$ seq 3\n1\n3' 'console\n$ seq 3\n...\n2' 'console\n$ echo a\n*\n$ true'; do
        # shellcheck disable=SC2016 # backquotes are Markdown's
        printf '```%b\n```\n' "$block" > page
        mkdir "$((++count))"
        set +e
        (
            set -e
            cd "$count"
            run_page ../page
        )
        status=$?
        set -e
        [ "$status" != 0 ] || fail "unnoticed: $block"
    done
    matches $'1\n...\n4 ... 6\n...' $'1\n2\n3\n4 5 6'
}

test_links_lead_somewhere() {
    local page target anchor
    for page in "$ROOT/README.md" "$ROOT"/{docs,data}/*.md; do
        while IFS='#' read -r target anchor; do
            target=$(dirname "$page")/${target:-$(basename "$page")}
            [ -e "$target" ] || fail "$page links to $target"
            [ -z "$anchor" ] || sed -n 's/^#* //p' "$target" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-' |
                grep -x -- "$anchor" || fail "$page links to $target#$anchor"
        done < <(grep -o '\]([A-Za-z0-9_./#-]*\(\.md\|\.png\|\.[ch]\|/\|#\)[A-Za-z0-9_./#-]*)' "$page" | tr -d '])(')
    done
}

run_tests
