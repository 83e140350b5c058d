#include "tests/support.h"

#include "number/expression.h"

static rkpar_revision *repaired(const rkpar_tableau *file)
{
    rkpar_revision *revision;
    expect_ok(rkpar_repair(&revision, file, NULL, &error));
    return revision;
}

static int change_count(const rkpar_revision *revision)
{
    return revision->mending_count > 0 ? revision->mendings->count : 0;
}

TEST(the_scan_of_table_9_1_has_two_wrong_entries)
{
    rkpar_tableau *file = opened("tests/data/faulty/table-9.1-as-scanned.txt");
    rkpar_revision *revision = repaired(file);
    const rkpar_change *changes = revision->mendings->changes;
    assert_int_equal(change_count(revision), 2);
    assert_string_equal(changes[0].label, "A(2)");
    assert_string_equal(changes[0].slip, "a sign");
    assert_string_equal(changes[1].label, "B(0)");
    expect_near(changes[1].proposed, "0.02923878321808890400435062", "1e-25");
    assert_int_equal(revision->order, 5);
    assert_int_equal(revision->embedded_order, 4);
    rkpar_revision_free(revision);
    rkpar_tableau_free(file);
}

TEST(several_mendings_are_all_reported)
{
    rkpar_tableau *file = opened("tests/data/faulty/nystrom-4-wrong-entry.json");
    rkpar_revision *revision = repaired(file);
    assert_int_equal(revision->mending_count, 2);
    assert_string_equal(revision->mendings[1].changes->entry, "a[3][1]");
    rkpar_revision_free(revision);
    rkpar_tableau_free(file);
}

/* Frees the tableau. */
static void expect_slip(rkpar_tableau *file, const char *entry, const char *wrong, const char *slip)
{
    char *right = copy_string(entry_text(file, index_named(file, entry)));
    set_entry(file, entry, wrong);
    rkpar_revision *revision = repaired(file);
    assert_int_equal(change_count(revision), 1);
    assert_string_equal(revision->mendings->changes->proposed, right);
    assert_string_equal(revision->mendings->changes->slip, slip);
    rkpar_revision_free(revision);
    rkpar_tableau_free(file);
    free(right);
}

TEST(slips_are_named)
{
    static const char path[] = "data/dep-6-4-6fm.json";
    expect_slip(opened(path), "a[3][0]", "-637/6600", "a sign");
    expect_slip(opened(path), "a[3][0]", "637/660", "a factor of ten");
    expect_slip(opened(path), "a[3][0]", "673/6600", "swapped digits");
    expect_slip(opened(path), "a[3][0]", "687/6600", "a wrong digit");
    expect_slip(opened(path), "a[3][0]", "67/6600", "a lost digit");
    expect_slip(opened(path), "a[3][0]", "0", "an entry left out");
}

TEST(a_wrong_20th_digit_of_30_is_found)
{
    rkpar_tableau *file = rounded_copy("9.4", 30);
    char *wrong = copy_string(entry_text(file, index_named(file, "c[5]")));
    wrong[20] = wrong[20] == '7' ? '1' : '7';
    expect_slip(file, "c[5]", wrong, "a wrong digit");
    free(wrong);
}

TEST(without_a_claim_the_order_is_found)
{
    rkpar_tableau *file = opened("tests/data/faulty/fehlberg-8-9-two-typos.json");
    file->order = file->embedded_order = 0;
    rkpar_revision *revision = repaired(file);
    assert_int_equal(change_count(revision), 2);
    assert_int_equal(revision->order, 8);
    assert_false(revision->order_claimed);
    rkpar_revision_free(revision);
    rkpar_tableau_free(file);
}

TEST(a_scan_that_lost_its_minus_signs_gets_them_back)
{
    rkpar_tableau *file = rounded_copy("data/dep-8-6-9fm.json", 25);
    int lost = 0;
    for (int i = 0; i < entry_count(file->shape); i++)
        if (*entry_text(file, i) == '-' && ++lost)
            replace_string(&file->texts[i], copy_string(file->texts[i] + 1));
    rkpar_revision *revision = repaired(file);
    assert_true(lost > 6);
    assert_int_equal(change_count(revision), lost);
    for (int i = 0; i < lost; i++)
        assert_string_equal(revision->mendings->changes[i].slip, "a sign");
    rkpar_revision_free(revision);
    rkpar_tableau_free(file);
}

TEST(an_order_out_of_reach_fails)
{
    rkpar_tableau *file = opened("data/nystrom-4.json");
    rkpar_revision *revision;
    expect_failure(rkpar_repair(&revision, file, &(rkpar_repair_options){.order = 6}, &error),
                   RKPAR_FAILED, "order 6");
    assert_null(revision);
    rkpar_tableau_free(file);
}

static void expect_unchanged(const rkpar_tableau *file)
{
    rkpar_revision *revision = repaired(file);
    expect(revision->mending_count == 0, "%s was changed", rkpar_name(file));
    rkpar_revision_free(revision);
}

TEST(published_tableaux_are_left_alone)
{
    for (int i = 0; i < PUBLISHED; i++) {
        rkpar_tableau *file = opened(published_at(i).path);
        expect_unchanged(file);
        file->order = file->embedded_order = 0;
        if (file->stages <= 6) /* looking for a higher order takes time */
            expect_unchanged(file);
        rkpar_tableau_free(file);
    }
}

/* A digit, a sign or a factor of ten in d.ddde-xx. */
static char *mistyped(const char *right, int kind, uint64_t *seed)
{
    const bool negative = *right == '-';
    if (kind == 1)
        return negative ? copy_string(right + 1) : formatted("-%s", right);
    const int length = (int)strcspn(right, "e");
    if (kind == 2)
        return formatted("%.*se%+03ld", length, right,
                         strtol(right + length + 1, NULL, 10) + (pick(seed, 2) ? 1 : -1));
    char *wrong = copy_string(right);
    const int position = pick(seed, length - negative - 7); /* the last six hide in the rounding */
    char *digit = wrong + negative + position + (position > 0);
    *digit = (char)('0' + (*digit - '0' + 1 + pick(seed, 9)) % 10);
    return wrong;
}

/* The same text comes back, or the simple fraction that it is the rounding of. */
static bool is_mended(rkpar_tableau *file, int kind, uint64_t *seed)
{
    int index = 0;
    while (strcmp(entry_text(file, index), "0") == 0)
        index = pick(seed, entry_count(file->shape));
    char *right = file->texts[index];
    file->texts[index] = mistyped(right, kind, seed);
    rkpar_revision *revision;
    bool mended =
        rkpar_repair(&revision, file, NULL, NULL) == RKPAR_OK && change_count(revision) == 1;
    if (mended) {
        const char *proposed = revision->tableau->texts[index];
        mended = strchr(proposed, '/')
                     ? is_near(proposed, right, strlen(right) > 30 ? "1e-30" : "1e-14")
                     : expressions_equal(proposed, right);
    }
    rkpar_revision_free(revision);
    replace_string(&file->texts[index], right);
    return mended;
}

TEST(seeded_typos_in_all_168_schemes_are_mended)
{
    uint64_t seed = 8;
    int mended = 0;
    for (int i = 0; i < DISCRETE_SCHEMES; i++) {
        char *name = discrete_scheme(i);
        rkpar_tableau *file = rounded_copy(name, 30);
        expect_unchanged(file);
        for (int kind = 0; kind < 3; kind++)
            mended += is_mended(file, kind, &seed);
        rkpar_tableau_free(file);
        free(name);
    }
    print_message("%d of %d typos mended exactly\n", mended, 3 * DISCRETE_SCHEMES);
    assert_true(100 * mended >= 98 * 3 * DISCRETE_SCHEMES);
}

TEST(seeded_typos_in_the_other_kinds_are_mended)
{
    static const char *const paths[] = {
        "first-order/cash-karp-5-4", "first-order/prince-dormand-8-7",
        "general/fine-4-3",          "general/sharp-fine-6-5",
        "splitting/bce-a18",         "splitting/bce-b19"};
    uint64_t seed = 10;
    for (int i = 0; i < COUNT(paths); i++) {
        char *path = formatted("data/%s.json", paths[i]);
        rkpar_tableau *file = rounded_copy(path, 16);
        expect_unchanged(file);
        for (int trial = 0; trial < 6; trial++)
            expect(is_mended(file, trial % 3, &seed), "%s, trial %d", path, trial);
        rkpar_tableau_free(file);
        free(path);
    }
}

RUN_TESTS(CASE(seeded_typos_in_the_other_kinds_are_mended),
          CASE(the_scan_of_table_9_1_has_two_wrong_entries),
          CASE(several_mendings_are_all_reported), CASE(slips_are_named),
          CASE(a_wrong_20th_digit_of_30_is_found), CASE(without_a_claim_the_order_is_found),
          CASE(a_scan_that_lost_its_minus_signs_gets_them_back), CASE(an_order_out_of_reach_fails),
          CASE(published_tableaux_are_left_alone), CASE(seeded_typos_in_all_168_schemes_are_mended))
