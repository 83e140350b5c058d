/* The built-in methods: that each is what it claims, and that copies are known for what they are.
 */
#include "schemes/catalogue.h"
#include "tests/support.h"

enum { PUBLISHED_METHODS = 39 };

static rkpar_likeness *likeness_of(rkpar_tableau *copy)
{
    rkpar_likeness *found;
    expect_ok(rkpar_recognize(&found, copy, &error));
    rkpar_tableau_free(copy);
    return found;
}

/* Takes the copy. */
static void expect_known(rkpar_tableau *copy, const char *name, int wrong, const char *words)
{
    rkpar_likeness *found = likeness_of(copy);
    expect(found, "a copy of %s is not recognised", name);
    expect(strcmp(found->name, name) == 0 && found->differences.count == wrong &&
               strstr(found->sentence, words),
           "%s with %d wrong: %s", name, wrong, found->sentence);
    rkpar_likeness_free(found);
}

/* Without verifying it, as rkpar_write() would. */
static rkpar_tableau *printed(const char *name, int digits, mpfr_prec_t bits)
{
    rkpar_tableau *copy = opened(name);
    for (rkpar_part part = RKPAR_B; (int)part < PART_COUNT; part++) {
        rkpar_array *array;
        if (!is_given(copy, part))
            continue;
        expect_ok(rkpar_round_part(&array, copy, part, bits, &error));
        for (int i = 0; i < array->rows; i++)
            for (int j = 0; j < part_columns(copy->shape, part, i); j++) {
                char entry[200];
                mpfr_snprintf(entry, sizeof entry, "%.*Rg", digits,
                              array->values[i * array->columns + j]);
                replace_string(&copy->texts[index_of(copy->shape, part, i, j)], copy_string(entry));
            }
        rkpar_array_free(array);
    }
    return copy;
}

TEST(every_method_has_the_orders_that_it_claims)
{
    method each;
    int count = 0;
    for (int cursor = 0; next_method(&each, &cursor); count += !each.designed) {
        rkpar_tableau *source = opened(each.name);
        rkpar_verification *report = verified(source, (rkpar_verify_options){0});
        expect(report->passed && report->claimed_order > 0, "%s: %s", each.name, report->failure);
        expect(source->credit, "%s has no source", each.name);
        rkpar_verification_free(report);
        rkpar_tableau_free(source);
    }
    assert_int_equal(count, PUBLISHED_METHODS);
}

TEST(names_lead_to_their_methods_and_no_two_share_one)
{
    static const char *const names[][2] = {{"DPRKN6", "RKN6(4)6FD"},
                                           {"dprkn8", "RKN8(6)9FM"},
                                           {"Dep-12-10-17M", "RKN12(10)17M"},
                                           {"dprkn12", "RKN12(10)17M"},
                                           {"DoPri5", "RK5(4)7M"},
                                           {"Tsit5", "Tsitouras, 2011"},
                                           {"DOP853", "DOP853"},
                                           {"RK4", "Kutta"},
                                           {"fehlberg-4-5", "RKN4(5)"},
                                           {"rkf45", "RK4(5)"},
                                           {"general/fehlberg-7-8", "RKNG"},
                                           {"first-order/rk4", "Kutta"}};
    for (int i = 0; i < COUNT(names); i++) {
        rkpar_tableau *source = opened(names[i][0]);
        expect(strstr(source->credit, names[i][1]), "%s is %s", names[i][0], source->credit);
        rkpar_tableau_free(source);
    }
    method each;
    for (int cursor = 0; next_method(&each, &cursor);) {
        expect(method_named(each.name).contents == each.contents, "%s is taken", each.name);
        for (const char *const *alias = each.aliases; *alias; alias++)
            expect(method_named(*alias).contents == each.contents, "%s is taken", *alias);
    }
}

TEST(every_method_is_recognised_however_it_is_rounded)
{
    static const int ways[][2] = {{6, 400}, {9, 24}, {12, 400}, {17, 53}, {40, 53}, {100, 400}};
    method each;
    for (int cursor = 0; next_method(&each, &cursor);) {
        expect_known(opened(each.name), each.name, 0, "this is");
        for (int i = 0; i < COUNT(ways); i++)
            expect_known(printed(each.name, ways[i][0], ways[i][1]), each.name, 0, "this is");
    }
    expect_known(printed("dprkn12", 8, 400), "dep-12-10-17m", 0, "agree to");
    expect_known(rounded_copy("9.4", 16), "9.4", 0, "table 9.4");
    expect_known(rounded_copy("stable98", 20), "stable98", 0, "this is stable98");
}

TEST(a_planted_typo_is_named_with_the_right_value)
{
    uint64_t seed = 11;
    method each;
    for (int cursor = 0; next_method(&each, &cursor);) {
        rkpar_tableau *copy = opened(each.name);
        int index;
        do
            index = pick(&seed, entry_count(copy->shape));
        while (!copy->texts[index]);
        char *right = copy->texts[index];
        copy->texts[index] = formatted("%s+1e-9", right);
        char *entry = entry_name(copy->shape, index);
        rkpar_likeness *found = likeness_of(copy);
        expect(found && found->differences.count == 1, "%s, %s", each.name, entry);
        assert_string_equal(found->name, each.name);
        expect_text(entry, found->differences.changes->entry);
        expect_text(right, found->differences.changes->proposed);
        assert_string_equal(found->differences.changes->moved, "-1.00e-09");
        rkpar_likeness_free(found);
    }
}

TEST(faulty_copies_from_software_and_print_are_recognised)
{
    expect_known(opened("tests/data/faulty/fehlberg-8-9-two-typos.json"), "fehlberg-8-9", 2,
                 "but for 2 entries");
    expect_known(opened("tests/data/faulty/nystrom-4-wrong-entry.json"), "general/nystrom-4", 1,
                 "without its ap, but for 1 entry");
    expect_known(opened("tests/data/faulty/table-9.1-as-scanned.txt"), "9.1", 2, "table 9.1");
    expect_known(opened("tests/data/faulty/bettis-5-error-weight.json"), "bettis-5-4", 1,
                 "16 digits");
    rkpar_tableau *copy = opened("dprkn8");
    set_entry(copy, "a[3][1]", "1/7");
    set_entry(copy, "c[4]", "0.55");
    set_entry(copy, "bp[1]", "1e-30");
    expect_known(copy, "dep-8-6-9fm", 3, "this is RKN8(6)9FM, but for 3 entries");
}

TEST(usual_variations_are_recognised_and_said)
{
    expect_known(
        from_text(
            "{\"kind\": \"rk\", \"c\": [0, \"1/2\", \"3/4\"], \"a\": [[], [\"1/2\"], [0, \"3/4\"]],"
            "\"b\": [\"2/9\", \"1/3\", \"4/9\"]}"),
        "bogacki-shampine-3-2", 0, "Bogacki");
    rkpar_tableau *copy = opened("rkf45");
    for (int i = 0; i < copy->stages; i++) {
        char **b = &copy->texts[index_of(copy->shape, RKPAR_B, i, 0)];
        char **bhat = &copy->texts[index_of(copy->shape, RKPAR_BHAT, i, 0)];
        char *kept = *b;
        *b = *bhat;
        *bhat = kept;
    }
    expect_known(copy, "first-order/fehlberg-4-5", 0, "weights exchanged");
    copy = opened("rk4");
    copy->has[RKPAR_BHAT] = true;
    set_entry(copy, "bhat[1]", "1");
    expect_known(copy, "rk4", 0, "with its own bhat");
}

TEST(other_methods_are_not_taken_for_copies)
{
    static const char *const others[] = {
        "{\"kind\": \"rk\", \"c\": [0, \"1/3\", \"2/3\", 1], \"a\": [[], [\"1/3\"], [\"-1/3\", 1], "
        "[1, -1, 1]],"
        "\"b\": [\"1/8\", \"3/8\", \"3/8\", \"1/8\"]}",
        /* Gill's method has the abscissas of RK4. */
        "{\"kind\": \"rk\", \"c\": [0, \"1/2\", \"1/2\", 1], \"a\": [[], [\"1/2\"], "
        "[\"(sqrt(2)-1)/2\", \"1-sqrt(2)/2\"],"
        "[0, \"-sqrt(2)/2\", \"1+sqrt(2)/2\"]], \"b\": [\"1/6\", \"(2-sqrt(2))/6\", "
        "\"(2+sqrt(2))/6\", \"1/6\"]}",
        /* The leapfrog method. */
        ("{\"kind\": \"splitting\", \"first\": \"kick\", "
         "\"kick\": [\"1/2\", \"1/2\"], \"drift\": [1]}")};
    for (int i = 0; i < COUNT(others); i++)
        assert_null(likeness_of(from_text(others[i])));
    assert_null(likeness_of(opened("rkpar45:m1=0.3,m3=0.8")));
    assert_null(likeness_of(opened("rkpar77:nodes=4321")));
    assert_null(likeness_of(extrapolated(6)));
}

RUN_TESTS(CASE(every_method_has_the_orders_that_it_claims),
          CASE(names_lead_to_their_methods_and_no_two_share_one),
          CASE(every_method_is_recognised_however_it_is_rounded),
          CASE(a_planted_typo_is_named_with_the_right_value),
          CASE(faulty_copies_from_software_and_print_are_recognised),
          CASE(usual_variations_are_recognised_and_said),
          CASE(other_methods_are_not_taken_for_copies))
