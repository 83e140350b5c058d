#include "tests/support.h"

#include "number/decide.h"
#include "number/expression.h"
#include "number/roots.h"

static polynomial with_roots(arith *k, const char *const *roots)
{
    polynomial p = {1, nums(k, MAX_ESTIMATE_LENGTH)};
    p.at[0] = integer(k, 1);
    for (; *roots; roots++) {
        const num root = expression_value(k, *roots);
        for (int i = p.length++; i >= 0; i--)
            p.at[i] = sub(k, i > 0 ? p.at[i - 1] : ZERO, mul(k, root, p.at[i]));
    }
    return p;
}

typedef struct {
    const char *const *roots[2];
    int digits;
    char *found;
} request;

static void find(arith *k, void *context)
{
    request *r = context;
    const polynomial p[] = {with_roots(k, r->roots[0]), with_roots(k, r->roots[1])};
    sign_changes changes = find_sign_changes(k, p, 2, (root_request){r->digits});
    text found = {0};
    for (int i = 0; i < changes.count; i++)
        putf(&found, "%s@%u ", changes.items[i].where, changes.items[i].which);
    replace_string(&r->found, text_take(&found));
    sign_changes_clear(&changes);
}

#define ROOTS(...) ((const char *const[]){__VA_ARGS__, NULL})

static char *changes_of(const char *const *first, const char *const *second, int digits)
{
    request r = {{first, second}, digits};
    expect_ok(decide(find, &r, bits_for(digits), &error));
    return r.found;
}

TEST(positive_roots_come_in_order_with_their_polynomial)
{
    expect_text(changes_of(ROOTS("30", "-1", "1/3"), ROOTS("sqrt(2)"), 5),
                "0.33333@1 1.4142@2 30.000@1 ");
}

TEST(touching_zero_is_no_change_of_sign)
{
    expect_text(changes_of(ROOTS("sqrt(2)", "sqrt(2)", "3", "3", "3"), ROOTS("-1"), 3), "3.00@1 ");
}

TEST(a_gap_of_any_width_is_found)
{
    expect_text(changes_of(ROOTS("1/3", "1/3+1e-80"), ROOTS("-1"), 3), "0.333@1 0.333@1 ");
}

TEST(a_shared_root_is_one_change)
{
    expect_text(changes_of(ROOTS("sqrt(3)", "5"), ROOTS("sqrt(3)", "-7"), 3), "1.73@3 5.00@1 ");
}

TEST(a_root_on_a_tie_goes_to_even)
{
    expect_text(changes_of(ROOTS("0.15", "0.45"), ROOTS("-1"), 1), "0.2@1 0.4@1 ");
}

TEST(doubles_find_the_first_of_random_roots)
{
    uint64_t seed = 3;
    arith *k = arith_double();
    for (int round = 0; round < 200; round++) {
        char *roots[8] = {0};
        double first = 100;
        for (int i = pick(&seed, 7); i >= 0; i--) {
            const int root = (7 * pick(&seed, 9) + i + 1) * (pick(&seed, 2) ? 1 : -1);
            roots[i] = formatted("%d", root);
            first = root > 0 ? fmin(first, root) : first;
        }
        const polynomial p = with_roots(k, (const char *const *)roots);
        assert_true(fabs(estimate_first_sign_change(p, 100) - first) < 1e-6);
        for (int i = 0; roots[i]; i++)
            free(roots[i]);
    }
    arith_free(k);
}

RUN_TESTS(CASE(positive_roots_come_in_order_with_their_polynomial),
          CASE(touching_zero_is_no_change_of_sign), CASE(a_gap_of_any_width_is_found),
          CASE(a_shared_root_is_one_change), CASE(a_root_on_a_tie_goes_to_even),
          CASE(doubles_find_the_first_of_random_roots))
