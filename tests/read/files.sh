#!/bin/bash
# Source files at the command line: several methods, places, patches and the hat.
. tests/harness.sh

LAYOUTS=$ROOT/tests/data/layouts
TYPED=$ROOT/tests/data/typed

# Two methods, each in a function of its own.
two_methods() {
    echo 'function six()'
    sed 's/^/    /' "$TYPED/rationals.jl"
    printf 'end\n\n'
    cat "$LAYOUTS/bogacki-shampine-3-2/grouped-digits.jl"
}

test_several_methods_get_a_line_each() {
    two_methods > both.jl
    exits 0 "" rkpar verify both.jl
    grep -Eq '^six +3:44 +rkn +6 +6\(4\) +passes' out
    grep -Eq '^pair +.* rk +4 +3\(2\) +passes' out
    sed -i 's|-30073|-30037|' both.jl
    exits 1 "1 of 2 methods fails" rkpar verify both.jl
    has "both.jl:15:15: a[4][1], the file's a[5, 2]: swapped digits" out
    exits 1 "" rkpar verify both.jl --json
    has '"line": 15' out
    exits 0 "" rkpar verify both.jl --method pair
    exits 1 "" rkpar verify both.jl --lines 1:45
}

test_other_commands_need_a_choice_and_repeat_it() {
    two_methods > both.jl
    exits 2 "six (lines 3:44)" rkpar gen both.jl
    exits 2 "no method is called 'seven'" rkpar stability both.jl --method seven
    exits 2 "leaves out a part of a" rkpar verify both.jl --lines 1:12
    exits 2 "FROM:TO" rkpar verify both.jl --lines 12
    exits 2 "is for files" rkpar verify 9.4 --method six
    exits 0 "" rkpar gen both.jl --method six
    has "--method six" out
    exits 0 "" rkpar gen both.jl --lines 1:45
    has "--lines 1:45" out
    exits 0 "" rkpar refine both.jl --method six --digits 30
}

test_methods_are_told_apart_by_branch_and_by_name() {
    exits 2 "1 of 3 methods could not be checked" rkpar verify "$LAYOUTS/others/branches.m"
    grep -Eq '^midpoint .* 2 +passes' out
    grep -Eq '^trapezium .*NOT CHECKED: line 6: A\(2,2\) .*implicit' out
    grep -Eq '^ralston .* 3 +passes' out
    exits 0 "" rkpar verify "$LAYOUTS/others/prefixes.m" --method kutta --order 3
    exits 0 "" rkpar verify "$LAYOUTS/others/prefixes.m" --method heun --order 2
    exits 0 "" rkpar verify "$LAYOUTS/others/list-of-lists.R" --method midpoint --order 2
    cat "$TYPED/one-based.m" "$TYPED/one-based.m" > twice.m
    exits 0 "" rkpar verify twice.m --order 6
    [ "$(grep -c passes out)" = 2 ]
}

test_a_method_takes_nothing_from_its_neighbours() {
    exits 0 "" rkpar verify "$LAYOUTS/others/nameless.jl"
    grep -Eq '^midpoint .* 2 +2 +passes' out
    grep -Eq '^heun .* 2 +2 +passes' out
    grep -Eq '^classical .* 4 +4 +passes' out
    exits 0 "" rkpar verify "$LAYOUTS/others/records.R" --order 2
    lacks "other weights" out
    printf 'a = [7/24, 3/4, -1/24]\nb = [2/3, -2/3, 1]\ndef f():\n    p = a\n    q = b\n' > again.py
    exits 0 "" rkpar gen again.py
}

test_two_rows_of_weights_that_mostly_agree_are_no_matrix() {
    exits 0 "" rkpar verify "$LAYOUTS/others/padded-weights.txt"
    has "this is fehlberg-4-5" out
}

test_a_spreadsheet_error_is_no_comment() {
    sed '$s|1/8|#DIV/0!|' "$LAYOUTS/bogacki-shampine-3-2/columns.csv" > sheet.csv
    exits 2 "line 5: an entry: cannot read '#DIV/0!'" rkpar verify sheet.csv
}

test_general_methods_and_splittings_are_found() {
    exits 0 "Abar as a, A as ap" rkpar verify "$LAYOUTS/others/general.txt" --order 4
    exits 0 "C as drift, D as kick" rkpar verify "$LAYOUTS/others/drifts-and-kicks.rs" --order 3
    exits 0 "B/1 as b, B/2 as bhat" rkpar verify "$LAYOUTS/others/joined-weights.rs" --order 4
}

test_a_general_method_whose_last_rows_are_lost_is_still_read() {
    sed 's|A\[3, 2\] = 1 / 2, 1 / 2, 1|A[3, 2] = 1 / 2, 0, 0|' "$LAYOUTS/others/general.txt" > stale.py
    exits 1 "Abar as a, A as ap" rkpar verify stale.py --order 4
}

test_the_hat_keeps_its_name_unless_only_it_meets_the_order() {
    sed 's/^b(/x(/; s/^bP(/xP(/; s/^bHat(/b(/; s/^bPHat(/bP(/; s/^x(/bHat(/; s/^xP(/bPHat(/' \
        "$TYPED/one-based.m" > hat.m
    exits 0 "the hat is on the higher order" rkpar verify hat.m
    grep -Eq '^b +4 ' out
    exits 0 "bHat is taken as the main weights" rkpar verify hat.m --order 6
    grep -Eq '^b +6 ' out
    sed -i 's|-30073|-30037|' hat.m
    exits 1 "bHat is taken as the main weights" rkpar verify hat.m --order 6
    has "the file's A(5,2)" out
    sed 's/"b"/"x"/; s/"bhat"/"b"/; s/"x"/"bhat"/' "$ROOT/data/dep-6-4-6fm.json" > hat.json
    exits 1 "" rkpar verify hat.json --order 6
    { sed 's|-30037|-30073|' hat.m; echo 'order = 6;'; } > claimed.m
    exits 1 "give its order with --order" rkpar verify claimed.m
}

test_no_vector_of_weights_is_dropped_in_silence() {
    { cat "$LAYOUTS/bogacki-shampine-3-2/slices.m"; echo 'b2 = [0 1 0 0];'; } > three.m
    exits 0 "is a further vector of weights" rkpar verify three.m
    has "With the file's other weights" out
    { cat "$LAYOUTS/bogacki-shampine-3-2/slices.m"; echo 'bhat2 = [1/4 1/2 1/4 1/4];'; } > three.m
    exits 1 "" rkpar verify three.m
    { cat "$TYPED/one-based.m"; echo 'bLow = [1/4 1/8 1/8 0 0 0 1/3 1/5];'; } > long.m
    exits 2 "bLow has 8 entries" rkpar verify long.m
    { cat "$TYPED/one-based.m"; echo 'bLow = estimate(2) / 3;'; } > computed.m
    exits 0 "bLow (line 44, which cannot be worked out)" rkpar verify computed.m
    { cat "$TYPED/one-based.m"; echo 'b(2) = 1/3;'; } > again.m
    exits 2 "given twice" rkpar verify again.m
    { cat "$TYPED/one-based.m"; echo 'b^^(2) = 1/3;'; } > odd.m
    exits 0 "b^^(2) (line 44" rkpar verify odd.m
    sed 's|1 / 8\])|1 / 8,|' "$LAYOUTS/bogacki-shampine-3-2/in-place.txt" | sed 's/E\b/bhat/; $d' > open.py
    exits 2 "the list of bhat is not closed" rkpar verify open.py
}

RALSTON='c2 = 1/2; c3 = 3/4; a21 = 1/2; a32 = 3/4; b1 = 2/9; b2 = 1/3; b3 = 4/9;'

test_weights_that_cannot_be_read_are_refused() {
    printf '%s\n' "$RALSTON" 'bhat = share([1, 2, 1], 4);' > call.m
    exits 2 "line 2: bhat looks like weights" rkpar verify call.m
    exits 0 "" rkpar verify call.m --names bhat=skip
    printf '%s\n' "$RALSTON" 'b^{(2)}_1 = 1/3, b^{(2)}_3 = 2/3' > raised.tex
    exits 2 "line 2: b^{(2)}_1 looks like a weight" rkpar verify raised.tex
    exits 0 "" rkpar verify raised.tex --lines 1:1
}

test_what_the_code_completes_is_not_called_faulty() {
    # The weight that both vectors have cancels, and has no second name.
    printf '%s\n' "$RALSTON" 'd1 = 2/9 + 1/2; d2 = 1/3 - 1/2; e1 = b1 - d1; e2 = b2 - d2;' > shared.m
    exits 0 "" rkpar verify shared.m
    # Three weights in turn, for stages that only the code knows.
    { rkpar gen dop853 --format matlab; echo 'bw1 = 1/4; bw2 = 5/8; bw3 = 1/8;'; } > packed.m
    exits 0 "bw (line" rkpar verify packed.m
    # Weights for the middle of the step: they integrate 1, t and t^2 from 0 to 1/2.
    echo 'c = [0 1/2 1]; A = [0 0 0; 1/2 0 0; -1 2 0]; b = [1 4 1]/6; bm = [5 8 -1]/24;' > half.m
    exits 0 "bm (line 1)" rkpar verify half.m
    echo 'c2 = 1/4; c3 = 3/4; a21 = 1/32; a32 = 9/32; b1 = 7/5; b2 = -1/5; b3 = 2/5;
          bbar1 = -1/7; bbar2 = 1/3; bbar3 = 1/11;' > two-steps.m
    exits 2 "another kind" rkpar verify two-steps.m
    exits 1 "" rkpar verify two-steps.m --names bbar=b,b=bp
}

test_the_orders_show_a_difference_that_is_added() {
    printf '%s\n' 'c = [0 1]; A = [0 0; 1 0]; b = [1 0];' 'e = [-1/2 1/2];' > euler-heun.m
    exits 0 "e as bhat-b" rkpar verify euler-heun.m --embedded-order 2
}

test_a_difference_goes_with_the_weights_of_its_mark() {
    printf '%s\n' 'c = [0 1/2 1]; A = [0 0 0; 1/8 0 0; 0 1/2 0];' 'BP = [1/6 1/3 0];' \
        'BV = [1/6 2/3 1/6];' 'EP = [1/12 -1/6 1/12];' 'EV = [1/6 -1/3 1/6];' > marks.m
    exits 0 "EP as b-bhat, EV as bp-bphat" rkpar verify marks.m
}

test_a_table_that_code_changes_is_not_taken_as_written() {
    printf 'A = [0 0; 1 0];\nc = [0 1];\nb = [1 1];\nfor i = 1:2\n  b(i) = b(i) / 2;\nend\n' > loop.m
    exits 2 "line 5: b is computed or changed here" rkpar verify loop.m
}

# undone FILE SED: the diff takes back the mistake, byte for byte.
undone() {
    local file
    file=$(basename "$1")
    sed "$2" "$1" > "$file"
    ! cmp -s "$1" "$file" || fail "$2 changes nothing in $1"
    exits 1 "" rkpar verify "$file" "${@:3}"
    has "$file:" out
    rkpar repair "$file" --diff "${@:3}" > mending
    patch -s "$file" mending
    cmp "$1" "$file"
}

test_a_diff_keeps_the_spelling() {
    undone "$TYPED/zero-based.c" 's|30073|30037|'
    undone "$TYPED/zero-based.c" 's|-7.0L|7.0L|'
    undone "$TYPED/rationals.jl" 's|637//|-637//|'
    undone "$TYPED/one-based.m" 's|A(4,3)=7/33|A(4,3)=2/11|'
    undone "$TYPED/decimals.f90" 's|9.6515151515|9.6515751515|'
    undone "$ROOT/data/dep-6-4-6fm.json" 's|"7/33"|"7/38"|'
    undone "$LAYOUTS/nystrom-4/products.jl" 's|-11 + 4S|-17 + 4S|' --order 4
    undone "$LAYOUTS/nystrom-4/semicolons.csv" 's|0,125|0,152|' --order 4
    undone "$LAYOUTS/nystrom-4/subscripts.tex" 's|{8}|{9}|' --order 4
    undone "$LAYOUTS/bogacki-shampine-3-2/flat-matrix.R" 's|2, 3, 4|2, 5, 4|' --order 3
    undone "$LAYOUTS/bogacki-shampine-3-2/in-place.txt" 's|7 / 24|7 / 42|'
}

test_a_diff_changes_one_literal_where_other_entries_follow_it() {
    mkdir sound
    printf '%s\n' 'c = [0 1/2 3/4];' 'A = [0 0 0; 1/2 0 0; 0 3/4 0];' 'b = [2/9 1/3 4/9];' \
        'e = [5/72 -1/12 -1/9 1/8];' > sound/tied.m
    undone sound/tied.m 's|2/9|9/9|'
}

test_a_diff_keeps_the_encoding_and_the_line_ends() {
    mkdir saved
    { printf '%% Nystr\303\266m\n'; cat "$TYPED/one-based.m"; } > plain
    sed 's/$/\r/' plain > saved/dos.m
    iconv -f UTF-8 -t LATIN1 plain | head -c -1 > saved/latin.m
    LC_ALL=C undone saved/dos.m 's|30073|30037|'
    LC_ALL=C undone saved/latin.m 's|bPHat(6)=1/12|bPHat(6)=1/21|'
    sed 's|30073|30037|' saved/dos.m | iconv -f UTF-8 -t UTF-16 > wide.m
    rkpar repair wide.m --diff | patch -s --binary wide.m
    iconv -f UTF-8 -t UTF-16 saved/dos.m | cmp - wide.m
}

test_a_diff_adds_an_entry_that_was_left_out() {
    grep -v 'A(5,3)' "$TYPED/one-based.m" > short.m
    rkpar repair short.m --diff --order 6 | patch -s short.m
    diff <(sort short.m) <(sort "$TYPED/one-based.m")
}

test_a_diff_mends_every_method_and_spares_its_source() {
    two_methods > sound.jl
    sed 's|-30073|-30037|; s|7 // 24|7 // 42|' sound.jl > both.jl
    exits 2 "overwrite" rkpar repair both.jl --diff -o both.jl
    rkpar repair both.jl --diff | patch -s -p0
    cmp sound.jl both.jl
    exits 0 "" rkpar repair both.jl --diff
    [ ! -s out ]
}

test_a_quotient_of_whole_numbers_in_c_is_pointed_out() {
    sed 's|3.0 / 4.0|3 / 4|' "$LAYOUTS/bogacki-shampine-3-2/packed.cc" > whole.cc
    exits 0 "line 2: 3 / 4 is read as a fraction" rkpar verify whole.cc
    printf '%s\n' 'if true' '        if true' "            $RALSTON" '        end' 'end' > nested.m
    exits 0 "" rkpar verify nested.m
    lacks "as a fraction" errors
}

test_a_copy_is_recognised() {
    exits 0 "" rkpar verify "$TYPED/zero-based.c" --json
    has '"known_as": "dep-6-4-6fm"' out
    # Too many mistakes for the search, and no claim.
    rkpar gen dprkn12 --format table | grep -v '^(n=\|order' |
        sed -E 's/^(K\((8|9|1[0-6]),[05]\) = -?)\.[0-9]/\1.77/' > spoilt.txt
    exits 1 "cost it its order" rkpar gen spoilt.txt
    exits 1 "" rkpar verify spoilt.txt
    has "the file's K(12,5)" out
    # A mistake that leaves the main order whole.
    mkdir copy
    rkpar gen fehlberg-4-5 --format csv --exact | cut -d, -f1-3,5 | sed 's/exact/value/' > copy/sound.csv
    undone copy/sound.csv 's|^a,4,1,.*|a,4,1,(1/2)|'
}

test_a_copy_with_a_late_wrong_digit_fails() {
    # Without c, no row sum shows the mistake.
    rkpar gen dopri5 --format csv --digits 30 | grep -v '^c,\|dense' | sed 's/3.555555555/3.555555755/' > late.csv
    exits 1 "" rkpar verify late.csv
    has "late.csv:" out
}

test_a_method_too_faulty_to_be_found_is_still_listed() {
    printf '%s\n' 'class Midpoint:' '    stages = [[0, 0, 0], [1/2, 1/2, 0]]' '    final = [0, 0, 1]' \
        'class Heun:' '    stages = [[0, 0, 0], [1, 3, 0]]' '    final = [0, 1/2, 1/2]' > two.py
    ! rkpar verify two.py > out 2> errors || fail "the second method passes"
    has "Heun" out
}

test_a_method_that_only_resembles_a_known_one_passes() {
    local stages='c = [0 1/2 1/2 1]; A = [0 0 0 0; 1/2 0 0 0; 0 1/2 0 0;'
    # The last stage of Kutta's method of order 3, which leaves that order.
    echo "$stages 0 -1 2 0]; b = [1/6 1/3 1/3 1/6];" > row.m
    exits 0 "" rkpar verify row.m
    # Cash and Karp's embedded weights of order 3, on their own.
    rkpar gen cash-karp-5-4 --format json --exact | tr -d ' \n' |
        sed -E 's/"(embedded_)?order":[0-9]+,//g; s|"b":\[[^]]*\]|"b":["19/54",0,"-10/27","55/54",0,0]|' > third.json
    exits 0 "" rkpar verify third.json
    has "with its own b" out
    exits 1 "" rkpar verify third.json --order 5
}

test_an_estimate_of_the_other_sign_is_recognised() {
    printf '%s\n' "$RALSTON" 'e = [5/72 -1/12 -1/9 1/8];' > turned.m
    exits 0 "" rkpar verify turned.m
    has "with the error estimate's sign turned" out
}

test_a_faulty_composition_keeps_its_turns() {
    echo 'u = 1.3812071919596578; v = -1.7024143839193153;
          drift = [u, v, u, 0]; kick = [u/2, (u+v)/2, (u+v)/2, u/2];' > jump.m
    exits 1 "with a kick first" rkpar verify jump.m
}

test_a_low_order_of_many_stages_draws_a_warning() {
    # The weight should be 1.3512, and the sums hold whatever it is.
    echo 'w = 1.3812071919596578; kick = [w/2, (1-w)/2, (1-w)/2, w/2]; drift = [w, 1-2*w, w];' > jump.m
    exits 0 "the order is low for so many stages" rkpar verify jump.m
    exits 1 "" rkpar verify jump.m --order 4
}

run_tests
