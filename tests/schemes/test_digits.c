#include "tests/support.h"

/* The index of the report's M(1), K(2,1), A(0) and so on. */
static int index_of_label(int stages, const char *label)
{
    static const char letters[] = "AaBbMK"; /* in the order of rkpar_part */
    char *end;
    const int i = (int)strtol(label + 2, &end, 10);
    const int j = *end == ',' ? (int)strtol(end + 1, NULL, 10) : 0;
    return index_of((layout){.stages = stages},
                    (rkpar_part)strcspn(letters, (char[]){*label, '\0'}), i, j);
}

static void expect_printed(const char *table, const char *label, const char *value)
{
    rkpar_tableau *ours = rounded_copy(table, 40);
    const double size = fabs(strtod(value, NULL));
    char *unit = formatted("1e%d", size > 0 ? (int)floor(log10(size)) - 24 : -99);
    expect_near(entry_text(ours, index_of_label(ours->stages, label)), value, unit);
    free(unit);
    rkpar_tableau_free(ours);
}

TEST(the_printed_values_agree_to_a_unit_of_the_25th_digit)
{
    char *contents = file_contents("tests/data/printed.tsv");
    char *rest;
    int count = 0;
    (void)strtok_r(contents, "\n", &rest);
    for (const char *table; (table = strtok_r(NULL, "\t", &rest)); count++) {
        const char *label = strtok_r(NULL, "\t", &rest);
        expect_printed(table, label, strtok_r(NULL, "\n", &rest));
    }
    assert_int_equal(count, 105);
    free(contents);
}

TEST(the_misprints_are_corrected)
{
    expect_printed("9.1", "B(0)", "0.02923878321808890400435062");
    expect_printed("9.1", "A(2)", "-0.001908833838070589247754553");
    expect_printed("8.1", "B(0)", "0");
    expect_printed("8.1", "B(1)", "0.5");
    rkpar_tableau *table = rounded_copy("9.2", 1000);
    assert_string_equal(entry_text(table, index_named(table, "a[5][3]")), "0");
    rkpar_tableau_free(table);
}

static void expect_rounding_of_longer(const char *name, int digits)
{
    rkpar_tableau *shorter = rounded_copy(name, digits);
    rkpar_tableau *longer = rounded_copy(name, 3 * digits);
    mpfr_t value;
    mpfr_init2(value, 12L * digits + 200);
    for (int i = 0; i < entry_count(longer->shape); i++) {
        char *expected;
        mpfr_set_str(value, entry_text(longer, i), 10, MPFR_RNDN);
        mpfr_asprintf(&expected, "%.*Re", digits - 1, value);
        assert_string_equal(entry_text(shorter, i), mpfr_zero_p(value) ? "0" : expected);
        mpfr_free_str(expected);
    }
    mpfr_clear(value);
    rkpar_tableau_free(shorter);
    rkpar_tableau_free(longer);
}

TEST(few_digits_are_three_times_as_many_rounded)
{
    static const char *const names[] = {
        "8.1", "9.1", "9.2", "9.3", "9.4", "rkpar45:case=3,root=minus",
        /* Within 1e-60 of singular, so that hundreds of bits cancel. */
        "rkpar34:m1=2/3+1e-60/7", "rkpar45:m1=1/3,m3=1/3+1e-60", "rkpar56:m2=0.4,m3=0.8+1e-60/7"};
    static const int lengths[] = {7, 16, 25, 40, 333};
    for (int i = 0; i < COUNT(names); i++)
        for (int j = 0; j < COUNT(lengths); j++)
            expect_rounding_of_longer(names[i], lengths[j]);
}

TEST(the_most_digits_end_in_the_right_one)
{
    rkpar_tableau *table = rounded_copy("8.1", RKPAR_MAX_DIGITS);
    const char *fifteenth = entry_text(table, index_named(table, "b[2]"));
    assert_int_equal(strspn(fifteenth + 2, "6"), RKPAR_MAX_DIGITS - 2);
    assert_string_equal(fifteenth + RKPAR_MAX_DIGITS, "7e-02");
    rkpar_tableau_free(table);
}

RUN_TESTS(CASE(the_printed_values_agree_to_a_unit_of_the_25th_digit),
          CASE(the_misprints_are_corrected), CASE(few_digits_are_three_times_as_many_rounded),
          CASE(the_most_digits_end_in_the_right_one))
