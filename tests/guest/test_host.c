/* The library inside a program that has its own ideas about MPFR, GMP, doubles and processes. */
#include <fenv.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support.h"

enum { POINTS = 20 /* enough for threads */, BITS = 100, PATIENCE = 120 /* seconds */ };

static void set_range(mpfr_exp_t emin, mpfr_exp_t emax)
{
    expect(mpfr_set_emin(emin) == 0 && mpfr_set_emax(emax) == 0, "MPFR refuses the range");
}

static int restore_defaults(__attribute__((unused)) void **state)
{
    set_range(MPFR_EMIN_DEFAULT, MPFR_EMAX_DEFAULT);
    mpfr_set_default_prec(53);
    mpfr_set_default_rounding_mode(MPFR_RNDN);
    return fesetround(FE_TONEAREST);
}

#define HOST_CASE(name) cmocka_unit_test_teardown(name, restore_defaults)

/* The answers of most public functions, as one text. */
static char *answers(void)
{
    text out = {0};
    rkpar_rule *rule;
    expect_ok(rkpar_radau_digits(&rule, POINTS, 60, &error));
    putf(&out, "%s %s\n", rule->nodes[1], rule->weights[POINTS - 1]);
    rkpar_rule_free(rule);

    rkpar_tableau *faulty = opened("tests/data/faulty/nystrom-4-wrong-entry.json");
    rkpar_tableau *rounded = opened("data/zonneveld-5.json");
    rkpar_tableau *scheme = opened("9.2");
    rkpar_revision *revisions[2];
    char *written[3];
    expect_ok(rkpar_repair(&revisions[0], faulty, NULL, &error));
    expect_ok(rkpar_refine(&revisions[1], rounded, 40, &error));
    expect_ok(
        rkpar_write(&written[2], NULL, scheme, &(rkpar_write_options){.stepper = true}, &error));
    for (int i = 0; i < COUNT(revisions); i++) {
        expect_ok(rkpar_write_verbatim(&written[i], revisions[i]->tableau, &error));
        rkpar_revision_free(revisions[i]);
    }
    for (int i = 0; i < COUNT(written); i++) {
        put(&out, written[i]);
        free(written[i]);
    }
    rkpar_tableau_free(faulty);
    rkpar_tableau_free(rounded);
    rkpar_tableau_free(scheme);

    rkpar_exploration *found;
    const rkpar_explore_options search = {.optimize = true, .top = 1};
    expect_ok(rkpar_explore(&found, "rkpar45:m3=0.8", &search, &error));
    putf(&out, "%s %s\n", found->best->scheme, found->best->beta);
    rkpar_exploration_free(found);
    return text_take(&out);
}

TEST(the_hosts_mpfr_settings_change_no_answer_and_are_left_alone)
{
    char *usual = answers();
    set_range(-2, 3);
    mpfr_set_default_prec(2);
    mpfr_set_default_rounding_mode(MPFR_RNDU);
    mpfr_clear_flags();
    mpfr_set_erangeflag();
    expect_text(answers(), usual);
    assert_int_equal(mpfr_get_emin(), -2);
    assert_int_equal(mpfr_get_emax(), 3);
    assert_int_equal(mpfr_flags_save(), MPFR_FLAGS_ERANGE);
    free(usual);
}

TEST(a_radau_rule_fits_the_range_or_is_refused)
{
    mpfr_t nodes[2];
    mpfr_t weights[2];
    mpfr_inits2(BITS, nodes[0], nodes[1], weights[0], weights[1], (mpfr_ptr)NULL);
    set_range(-1, 2); /* the weights are 1/4 and 3/4 */
    expect_ok(rkpar_radau(nodes, weights, 2, &error));
    assert_true(mpfr_cmp_ui_2exp(weights[0], 1, -2) == 0);
    set_range(0, 2);
    expect_failure(rkpar_radau(nodes, weights, 2, &error), RKPAR_LIMIT, "mpfr_set_emin");
    assert_true(mpfr_nan_p(weights[0]));
    mpfr_clears(nodes[0], nodes[1], weights[0], weights[1], (mpfr_ptr)NULL);
}

/* w0 + w1 = 1 and w1 / 256 = 1 give -255 and 256. */
TEST(a_vandermonde_solution_fits_the_range_or_is_refused)
{
    mpfr_t nodes[2];
    mpfr_t right[2];
    mpfr_inits2(BITS, nodes[0], nodes[1], right[0], right[1], (mpfr_ptr)NULL);
    for (unsigned i = 0; i < 2; i++) {
        mpfr_set_ui_2exp(nodes[i], i, -8, MPFR_RNDN);
        mpfr_set_ui(right[i], 1, MPFR_RNDN);
    }
    set_range(-8, 8);
    expect_failure(rkpar_pv(right, nodes, right, 2, &error), RKPAR_LIMIT, "mpfr_set_emax");
    assert_true(mpfr_cmp_ui(right[1], 1) == 0);
    set_range(-8, 9);
    expect_ok(rkpar_pv(right, nodes, right, 2, &error));
    assert_true(mpfr_cmp_si(right[0], -255) == 0 && mpfr_cmp_ui(right[1], 256) == 0);
    mpfr_clears(nodes[0], nodes[1], right[0], right[1], (mpfr_ptr)NULL);
}

TEST(coefficients_fit_the_range_or_are_refused)
{
    rkpar_tableau *source = opened("nystrom4"); /* from 1/8 to 1 */
    rkpar_coefficients *values;
    rkpar_array *part;
    set_range(-2, 1);
    expect_ok(rkpar_round(&values, source, BITS, &error));
    assert_true(mpfr_cmp_ui_2exp(values->a[1][0], 1, -3) == 0);
    rkpar_coefficients_free(values);
    set_range(-1, 1);
    expect_failure(rkpar_round(&values, source, BITS, &error), RKPAR_LIMIT, "mpfr_set_emin");
    expect_failure(rkpar_round_part(&part, source, RKPAR_A, BITS, &error), RKPAR_LIMIT, "range");
    assert_true(!values && !part);
    rkpar_tableau_free(source);
}

TEST(the_hosts_rounding_of_doubles_changes_no_answer_and_is_left_alone)
{
    char *usual = answers();
    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    expect_text(answers(), usual);
    assert_int_equal(fegetround(), FE_UPWARD);
    assert_int_equal(fetestexcept(FE_INVALID | FE_DIVBYZERO), 0);
    free(usual);
}

static void note_fraction(double fraction, void *context)
{
    double *last = context;
    expect(fraction >= *last && fraction <= 1, "%g after %g", fraction, *last);
    *last = fraction;
}

TEST(progress_rises_to_one)
{
    double last = 0;
    rkpar_rule *rule;
    expect_ok(rkpar_radau_digits_with(&rule, POINTS, 30, &(rkpar_progress){note_fraction, &last},
                                      &error));
    assert_true(last == 1);
    rkpar_rule_free(rule);
}

TEST(a_forked_child_can_use_the_library)
{
    setenv("OMP_NUM_THREADS", "3", 1);
    char *usual = answers();
    const pid_t child = fork();
    if (child == 0) {
        alarm(PATIENCE);
        _exit(strcmp(answers(), usual) != 0);
    }
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    free(usual);
}

/* An allocator whose blocks free() cannot take, and which checks the sizes that it is told. */
static atomic_long live_blocks, wrong_sizes;
enum { HEADER = 2 };

static void *take_block(size_t size)
{
    size_t *block = allocate(1, size + HEADER * sizeof(size_t));
    *block = size;
    live_blocks++;
    return block + HEADER;
}

static void return_block(void *contents, size_t size)
{
    size_t *block = (size_t *)contents - HEADER;
    wrong_sizes += *block != size;
    live_blocks--;
    free(block);
}

static void *resize_block(void *contents, size_t old_size, size_t size)
{
    void *moved = memcpy(take_block(size), contents, old_size < size ? old_size : size);
    return_block(contents, old_size);
    return moved;
}

TEST(a_custom_allocator_gets_back_all_that_it_gave)
{
    char *usual = answers();
    mpfr_mp_memory_cleanup();
    mp_set_memory_functions(take_block, resize_block, return_block);
    char *custom = answers();
    mpfr_mp_memory_cleanup();
    mp_set_memory_functions(NULL, NULL, NULL);
    expect_text(custom, usual);
    assert_int_equal(live_blocks, 0);
    assert_int_equal(wrong_sizes, 0);
    free(usual);
}

RUN_TESTS(HOST_CASE(the_hosts_mpfr_settings_change_no_answer_and_are_left_alone),
          HOST_CASE(a_radau_rule_fits_the_range_or_is_refused),
          HOST_CASE(a_vandermonde_solution_fits_the_range_or_is_refused),
          HOST_CASE(coefficients_fit_the_range_or_are_refused),
          HOST_CASE(the_hosts_rounding_of_doubles_changes_no_answer_and_is_left_alone),
          CASE(progress_rises_to_one), CASE(a_forked_child_can_use_the_library),
          CASE(a_custom_allocator_gets_back_all_that_it_gave))
