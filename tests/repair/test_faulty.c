/* Mistakes that stood in real software or in print. The key `fault` has the answer. */
#include "tests/support.h"

#include <glob.h>
#include <json-c/json.h>

/* Without the answer, which the caller frees. */
static rkpar_tableau *faulty(json_object **fault, const char *path)
{
    json_object *whole = json_object_from_file(path);
    *fault = json_object_get(json_object_object_get(whole, "fault"));
    json_object_object_del(whole, "fault");
    rkpar_tableau *file = from_text(json_object_to_json_string(whole));
    json_object_put(whole);
    return file;
}

static const char *item_of(json_object *fault, const char *key, size_t i)
{
    return json_object_get_string(json_object_array_get_idx(json_object_object_get(fault, key), i));
}

static void expect_mended(rkpar_tableau *file, json_object *fault)
{
    rkpar_revision *revision;
    expect_ok(rkpar_repair(&revision, file, NULL, &error));
    const size_t count = json_object_array_length(json_object_object_get(fault, "entries"));
    assert_int_equal(revision->mendings->count, count);
    for (size_t i = 0; i < count; i++) {
        const char *entry = item_of(fault, "entries", i);
        const char *proposed = entry_text(revision->tableau, index_named(file, entry));
        expect_near(proposed, item_of(fault, "right", i), "1e-500");
        set_entry(file, entry, proposed);
    }
    for (int i = 0; i < entry_count(file->shape); i++)
        assert_string_equal(entry_text(revision->tableau, i), entry_text(file, i));
    if (strstr(rkpar_name(file), "swapped-weights"))
        assert_non_null(strstr(revision->warnings, "the main and embedded weights"));
    rkpar_revision_free(revision);
}

static void expect_explained(const rkpar_tableau *file, const char *words)
{
    rkpar_revision *revision;
    expect_failure(rkpar_repair(&revision, file, NULL, &error), RKPAR_FAILED, words);
    assert_null(revision);
}

TEST(every_faulty_file_fails_and_is_mended_or_explained)
{
    glob_t found;
    assert_int_equal(glob("tests/data/faulty/*.json", 0, NULL, &found), 0);
    assert_int_equal(found.gl_pathc, 16);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        json_object *fault;
        rkpar_tableau *file = faulty(&fault, found.gl_pathv[i]);
        rkpar_verification *report = verified(file, (rkpar_verify_options){0});
        assert_false(report->passed || rkpar_details_of_verification(report)->undecided);
        if (strstr(found.gl_pathv[i], "reversed"))
            expect_explained(file, "probably not the method that was meant");
        else if (strstr(found.gl_pathv[i], "splitting"))
            expect_explained(file,
                             "with drift and kick exchanged, and a drift first, the order is 8");
        else
            expect_mended(file, fault);
        rkpar_verification_free(report);
        rkpar_tableau_free(file);
        json_object_put(fault);
    }
    globfree(&found);
}

/* Frees the file. */
static void expect_suspect(rkpar_tableau *file, const char *entry, const char *wrong)
{
    set_entry(file, entry, wrong);
    rkpar_verification *report = verified(file, (rkpar_verify_options){0});
    const rkpar_verification_details *details = rkpar_details_of_verification(report);
    expect(!report->passed && !details->undecided && details->suspects, "%s is not missed", entry);
    assert_string_equal(details->suspects->mendings->changes->entry, entry);
    char *contents;
    assert_int_equal(rkpar_write(&contents, NULL, file, NULL, NULL), RKPAR_FAILED);
    rkpar_verification_free(report);
    rkpar_tableau_free(file);
}

TEST(a_suspect_entry_fails_with_or_without_a_claim)
{
    expect_suspect(unclaimed(opened("data/dep-6-4-6fm.json")), "a[4][1]", "-30037/281250");
    expect_suspect(rounded_copy("9.4", 17), "a[5][3]", "1.9917719874034402e-03");
    expect_suspect(unclaimed(opened("data/first-order/rk4.json")), "c[3]", "1/2");
    expect_suspect(unclaimed(opened("data/first-order/bogacki-shampine-3-2.json")), "a[3][2]",
                   "5/9");
    /* Changing c[1] would restore the row sum too, but not the order. */
    expect_suspect(
        from_text(
            "{\"kind\": \"rk\", \"c\": [0, \"2/3\"], \"a\": [[], [0]], \"b\": [\"1/4\", \"3/4\"]}"),
        "a[1][0]", "2/5");
    /* No tree sees the last drift. */
    expect_suspect(rounded_copy("data/splitting/bce-a18.json", 16), "drift[18]",
                   "0.0966003822712446");
}

TEST(two_entries_that_changed_places_keep_every_sum_and_are_found)
{
    rkpar_tableau *file = unclaimed(opened("data/dep-6-4-6fm.json"));
    set_entry(file, "a[3][2]", "-7/110");
    expect_suspect(file, "a[3][1]", "7/33");
}

TEST(exchanged_drift_and_kick_are_pointed_out_without_a_claim)
{
    rkpar_tableau *file = unclaimed(opened("tests/data/faulty/splitting-8-swapped.json"));
    rkpar_verification *report = verified(file, (rkpar_verify_options){0});
    assert_non_null(strstr(report->warnings, "the order is 8 and not 4"));
    rkpar_verification_free(report);
    rkpar_tableau_free(file);
}

RUN_TESTS(CASE(every_faulty_file_fails_and_is_mended_or_explained),
          CASE(a_suspect_entry_fails_with_or_without_a_claim),
          CASE(two_entries_that_changed_places_keep_every_sum_and_are_found),
          CASE(exchanged_drift_and_kick_are_pointed_out_without_a_claim))
