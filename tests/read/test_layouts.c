/* Each folder of tests/data/layouts has one published method in many shapes. */
#include "tests/support.h"

#include <glob.h>

#include "number/expression.h"
#include "read/file.h"

static const char *const methods_laid_out[] = {"nystrom-4", "bogacki-shampine-3-2"};

static void for_each_layout(void (*check)(const char *path, const rkpar_tableau *published))
{
    for (int i = 0; i < COUNT(methods_laid_out); i++) {
        char *pattern = formatted("tests/data/layouts/%s/*", methods_laid_out[i]);
        rkpar_tableau *expected = opened(methods_laid_out[i]);
        glob_t found;
        assert_int_equal(glob(pattern, 0, NULL, &found), 0);
        for (size_t k = 0; k < found.gl_pathc; k++)
            check(found.gl_pathv[k], expected);
        globfree(&found);
        rkpar_tableau_free(expected);
        free(pattern);
    }
}

/* How many entries differ, or -1 if the shapes do. */
static int differences(const rkpar_tableau *first, const rkpar_tableau *second)
{
    if (!first || first->shape.kind != second->shape.kind || first->stages != second->stages ||
        memcmp(first->has, second->has, sizeof first->has) != 0)
        return -1;
    int count = 0;
    for (int i = 0; i < entry_count(first->shape); i++)
        count += fabs(expression_rough(entry_text(first, i)) -
                      expression_rough(entry_text(second, i))) > 1e-14;
    return count;
}

static void check_reading(const char *path, const rkpar_tableau *expected)
{
    rkpar_tableau *read = opened(path);
    expect(differences(read, expected) == 0, "%s is misread: %s", path, rkpar_reading(read));
    rkpar_tableau_free(read);
}

TEST(every_layout_gives_the_published_entries)
{
    for_each_layout(check_reading);
}

static rkpar_file *read_text(const char *contents)
{
    rkpar_file *file;
    expect_ok(rkpar_file_read(&file, contents, strlen(contents), NULL, &error));
    return file;
}

/* The offset of the first digit of the entry's last literal that is written in its own place. */
static int digit_of(const value *number)
{
    int offset = -1;
    if (!number)
        return offset;
    for (const char *c = number->formula; (c = strchr(c, '{')); c++) {
        const int literal = (int)strtol(c + 1, NULL, 10);
        offset = literal >= number->site.from && literal < number->site.to ? literal : offset;
    }
    return offset;
}

static void check_typo(const char *path, const char *contents, const rkpar_file *sound, int index)
{
    const rkpar_tableau *expected = rkpar_file_method(sound, 0)->tableau;
    int offset = digit_of(sound->found.items->numbers[index]);
    if (offset < 0 || expression_rough(entry_text(expected, index)) == 0)
        return;
    offset = (int)byte_offset(&sound->contents, offset);
    char *typed = copy_string(contents);
    offset += (int)strspn(typed + offset, "0.,");
    typed[offset] = typed[offset] == '7' ? '5' : '7';
    rkpar_file *file = read_text(typed);
    const rkpar_method *faulty = rkpar_file_method(file, 0);
    /* Other entries may be worked out from it: c from a row, or a stage from b. */
    const int changed = differences(faulty->tableau, expected);
    expect(rkpar_file_count(file) == 1 && changed >= 1 && changed <= 3,
           "%s with a typo in entry %d: %s", path, index,
           faulty->problem ? faulty->problem : rkpar_reading(faulty->tableau));
    const place at = place_of(expected->shape, index);
    int line = 0;
    int column = 0;
    assert_true(rkpar_locate(&line, &column, faulty, at.part, at.row, at.column));
    int lines_before = 0;
    for (int i = 0; i < offset; i++)
        lines_before += contents[i] == '\n';
    expect(line == lines_before + 1, "%s: entry %d is not on line %d", path, index, line);
    char *diff;
    size_t length;
    rkpar_error error = {""};
    expect(rkpar_file_diff(&diff, &length, file, &faulty, &expected, 1, &error) == RKPAR_OK &&
               length > 0,
           "%s, entry %d: %s", path, index, error.message);
    free(diff);
    rkpar_file_free(file);
    free(typed);
}

static void check_typos(const char *path, const rkpar_tableau *expected)
{
    char *contents = file_contents(path);
    rkpar_file *sound = read_text(contents);
    for (int i = 0; i < entry_count(expected->shape); i++)
        check_typo(path, contents, sound, i);
    rkpar_file_free(sound);
    free(contents);
}

TEST(a_typo_in_any_entry_keeps_the_reading_and_is_located_and_undone)
{
    for_each_layout(check_typos);
}

static void check_truncations(const char *path, const rkpar_tableau *expected)
{
    (void)expected;
    char *contents = file_contents(path);
    for (size_t length = 0; contents[length]; length += 3) {
        rkpar_tableau *read;
        rkpar_error error = {""};
        const rkpar_status status = rkpar_read(&read, contents, length, NULL, &error);
        expect(status == RKPAR_OK ? read != NULL : !read && *error.message, "%s cut at %zu", path,
               length);
        rkpar_tableau_free(read);
    }
    free(contents);
}

TEST(a_file_cut_anywhere_is_read_or_refused)
{
    for_each_layout(check_truncations);
}

static void check_read_back(const rkpar_tableau *source, rkpar_write_options options)
{
    char *contents;
    expect_ok(rkpar_write(&contents, NULL, source, &options, &error));
    rkpar_tableau *read = NULL;
    rkpar_error error = {""};
    (void)rkpar_read(&read, contents, strlen(contents), NULL, &error);
    const bool same_shape = read && entry_count(read->shape) == entry_count(source->shape) &&
                            read->shape.kick_first == source->shape.kick_first;
    expect(same_shape && differences(read, source) == 0, "%s as %s: %s", rkpar_name(source),
           options.format, read ? rkpar_reading(read) : error.message);
    expect(!strstr(rkpar_reading(read), "did not check") || options.stepper, "%s",
           rkpar_reading(read));
    if (!strstr("latex csv", options.format))
        assert_int_equal(read->order, source->order);
    rkpar_tableau_free(read);
    free(contents);
}

TEST(our_own_formats_are_read_back_for_every_kind)
{
    static const char *const formats[] = {"c",     "json", "table",  "fortran", "python",
                                          "julia", "rust", "matlab", "latex",   "csv"};
    static const char *const names[] = {
        "dep-6-4-6fm", "dp-6-4-6fd", "fehlberg-4-5",       "fine-4-3",
        "dopri5",      "rk4",        "calvo-sanz-serna-4", "blanes-moan-srkn6b"};
    for (int i = 0; i < COUNT(names); i++) {
        rkpar_tableau *source = opened(names[i]);
        for (int k = 0; k < COUNT(formats); k++)
            check_read_back(source, (rkpar_write_options){.format = formats[k], .digits = 20});
        check_read_back(source, (rkpar_write_options){.format = "c", .type = "float128"});
        check_read_back(source, (rkpar_write_options){.format = "c", .type = "string"});
        if (is_special(source->shape.kind))
            check_read_back(source, (rkpar_write_options){.format = "c", .stepper = true});
        rkpar_tableau_free(source);
    }
}

RUN_TESTS(CASE(every_layout_gives_the_published_entries),
          CASE(a_typo_in_any_entry_keeps_the_reading_and_is_located_and_undone),
          CASE(a_file_cut_anywhere_is_read_or_refused),
          CASE(our_own_formats_are_read_back_for_every_kind))
