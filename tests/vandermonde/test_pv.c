#include "tests/support.h"

enum { MOST = 14, BITS = 300 };

typedef struct {
    mpfr_t nodes[MOST], right[MOST], solution[MOST];
} workspace;

static void set_up(workspace *w)
{
    for (int i = 0; i < MOST; i++) {
        mpfr_inits2(BITS, w->nodes[i], w->right[i], (mpfr_ptr)NULL);
        mpfr_init2(w->solution[i], 53);
        mpfr_set_si(w->nodes[i], i, MPFR_RNDN);
        mpfr_set_zero(w->right[i], 1);
    }
}

static void tear_down(workspace *w)
{
    for (int i = 0; i < MOST; i++)
        mpfr_clears(w->nodes[i], w->right[i], w->solution[i], (mpfr_ptr)NULL);
}

TEST(moments_give_booles_rule_correctly_rounded)
{
    static const double boole[] = {14.0 / 3, 64.0 / 3, 24.0 / 3, 64.0 / 3, 14.0 / 3};
    static const int moments[] = {60, 120, 320, 960, 3072}; /* 15 times those of [0, 4] */
    workspace w;
    set_up(&w);
    for (int m = 0; m < 5; m++)
        mpfr_set_si(w.right[m], moments[m], MPFR_RNDN);
    expect_ok(rkpar_pv(w.solution, w.nodes, w.right, 5, &error));
    for (int i = 0; i < 5; i++)
        assert_int_equal(mpfr_cmp_d(w.solution[i], boole[i]), 0);
    tear_down(&w);
}

/* The right side is made exactly from a whole solution, zeros included. */
static void recover_random_solution(uint64_t *seed, bool dual)
{
    const int n = 1 + pick(seed, MOST);
    int solution[MOST] = {0};
    MPFR_DECL_INIT(term, BITS);
    workspace w;
    set_up(&w);
    for (int i = 0; i < n; i++) {
        solution[i] = pick(seed, 9) - 4;
        mpfr_set_d(w.nodes[i], (MOST * (pick(seed, 9) - 4) + i) / 32.0, MPFR_RNDN);
    }
    for (int j = 0; j < n; j++)
        for (int m = 0; m < n; m++) {
            mpfr_pow_si(term, w.nodes[j], m, MPFR_RNDN);
            mpfr_mul_si(term, term, solution[dual ? m : j], MPFR_RNDN);
            mpfr_add(w.right[dual ? j : m], w.right[dual ? j : m], term, MPFR_RNDN);
        }
    expect_ok((dual ? rkpar_pv_dual : rkpar_pv)(w.right, w.nodes, w.right, n, &error));
    for (int i = 0; i < n; i++)
        assert_int_equal(mpfr_cmp_si(w.right[i], solution[i]), 0);
    tear_down(&w);
}

TEST(random_systems_are_solved_exactly_and_in_place)
{
    uint64_t seed = 4;
    for (int round = 0; round < 100; round++)
        recover_random_solution(&seed, round % 2);
}

TEST(bad_systems_are_errors)
{
    workspace w;
    set_up(&w);
    expect_failure(rkpar_pv(w.solution, w.nodes, w.right, 0, &error), RKPAR_INVALID, "size");
    mpfr_set_si(w.nodes[3], 1, MPFR_RNDN);
    expect_failure(rkpar_pv(w.solution, w.nodes, w.right, 4, &error), RKPAR_INVALID, "1 and 3");
    expect_failure(rkpar_pv_dual(w.solution, w.nodes, w.right, 4, &error), RKPAR_INVALID,
                   "coincide");
    mpfr_set_nan(w.right[0]);
    expect_failure(rkpar_pv(w.solution, w.nodes, w.right, 2, &error), RKPAR_INVALID, "finite");
    tear_down(&w);
}

RUN_TESTS(CASE(moments_give_booles_rule_correctly_rounded),
          CASE(random_systems_are_solved_exactly_and_in_place), CASE(bad_systems_are_errors))
