#include "tests/support.h"

#include <glob.h>
#include <iconv.h>

#include "number/expression.h"

/* Frees the first. */
static void expect_same(rkpar_tableau *actual, const char *source, const char *tolerance)
{
    rkpar_tableau *expected = opened(source);
    assert_int_equal(actual->stages, expected->stages);
    assert_memory_equal(actual->has, expected->has, sizeof actual->has);
    for (int i = 0; i < entry_count(actual->shape); i++) {
        char *plain = expression_plain(entry_text(actual, i));
        if (!expressions_equal(plain, entry_text(expected, i)))
            expect_near(plain, entry_text(expected, i), tolerance);
        free(plain);
    }
    rkpar_tableau_free(expected);
    rkpar_tableau_free(actual);
}

TEST(one_tableau_is_read_from_four_languages)
{
    static const char reference[] = "data/dep-6-4-6fm.json";
    expect_same(opened("tests/data/typed/one-based.m"), reference, "0");
    expect_same(opened("tests/data/typed/zero-based.c"), reference, "0");
    expect_same(opened("tests/data/typed/rationals.jl"), reference, "0");
    expect_same(opened("tests/data/typed/decimals.f90"), reference, "1e-19");
}

static const char nystrom[] = "data/nystrom-4.json";

#define MATRIX "c[1]=1/2; c[2]=1; a[1][0]=1/8; a[2][1]=1/2\n"
#define WEIGHTS "b[0]=1/6; b[1]=1/3\nbp[0]=1/6; bp[1]=2/3; bp[2]=1/6\n"

TEST(names_and_layouts_vary)
{
    static const char *const files[] = {
        "Nystr\xC3\xB6m's method, order 4\n" MATRIX WEIGHTS,
        /* Plain b for y', which the sums show. */
        MATRIX "b[0]=1/6; b[1]=2/3; b[2]=1/6\nw[0]=1/6; w[1]=1/3\n",
        /* Names that mislead. */
        MATRIX "bp[0]=1/6; bp[1]=1/3\nb[0]=1/6; b[1]=2/3; b[2]=1/6\n",
        "M(1) = .5d+00  M(2) = 1.\nK(1,0) = .125d0, K(2,1) = .5d0\nA(0)=1/6 A(1)=1/3\n"
        "a(0)=1/6 a(1)=2/3 a(2)=1/6",
        "c2 = 1//2; c3 = 1 # nodes\na21 = 1//8; a32 = c2\nb1 = 1//6; b2 = 1//3\n"
        "bp1 = b1; bp2 = 2//3; bp3 = b1",
        "{\"c\": [0, 0.5, 1], \"a\": [[], [0.125], [0, 5e-1]], \"b\": [\"1/6\", \"1/3\", 0],\n"
        "\"bp\": [\"1/6\", \"sqrt(4)/3\", \"1/6\"], \"unknown\": {\"x\": [1]}}",
        "```json\n// pasted\n{\"c\": [0, 0.5, 1], \"a\": [[], [0.125], [0, 0.5]],\n"
        "\"b\": [\"1/6\", \"1/3\", 0], \"bp\": [\"1/6\", \"2/3\", \"1/6\"]}\n```\n",
        "      C1=.5D0\n      C2=1.D0\nC     A20=1.D0\n      A10=1.D0/\n     +  8.D0\n      "
        "A21=1.D0\n     &  /2.D0\n" WEIGHTS,
        "double a[S][S], b[S], c[3];\nc[1] = (double)1\n    / 2; c[2] = RCONST(1.0);\n"
        "a[1][0] = convert(T, 1 // 8); a[2][1] = T(1)/2\n" WEIGHTS,
        MATRIX WEIGHTS "c[1] = 0.5 // again, with the same value",
    };
    for (int i = 0; i < COUNT(files); i++)
        expect_same(from_text(files[i]), nystrom, "0");
}

TEST(bare_json_numbers_keep_their_digits)
{
    rkpar_tableau *file = from_text("{\"c\": [0.500000000000000000000000000001], \"a\": [[]], "
                                    "\"b\": [0.5], \"bp\": [1]}");
    assert_string_equal(entry_text(file, 0), "0.500000000000000000000000000001");
    rkpar_tableau_free(file);
}

TEST(error_weights_are_differences)
{
    rkpar_tableau *file = from_text(MATRIX WEIGHTS "e[0]=1/12; e[1]=-1/6; e[2]=1/12");
    assert_true(expressions_equal(entry_text(file, index_named(file, "bhat[2]")), "-1/12"));
    assert_non_null(strstr(rkpar_reading(file), "e as b-bhat"));
    rkpar_tableau_free(file);
    /* Also with a wrong sign, under a name that suggests weights. */
    file = from_text("c2=1/3; c3=2/3; c4=1; a21=1/18; a32=2/9; a43=1/2\n"
                     "b1=1/8; b2=1/4; b3=1/8; bp1=1/8; bp2=3/8; bp3=3/8; bp4=1/8\n"
                     "btilde1=.01; btilde2=.03; btilde3=.03; btilde4=-.01");
    assert_non_null(strstr(rkpar_reading(file), "btilde as b-bhat"));
    rkpar_tableau_free(file);
}

TEST(our_own_formats_are_read_back)
{
    static const char *const formats[] = {"table", "json"};
    for (int i = 0; i < 2 * PUBLISHED; i++) {
        const published row = published_at(i / 2);
        rkpar_tableau *source = opened(row.path);
        const rkpar_write_options options = {.format = formats[i % 2]};
        char *contents;
        expect_ok(rkpar_write(&contents, NULL, source, &options, &error));
        rkpar_tableau *again = from_text(contents);
        assert_int_equal(again->order, source->order);
        expect_same(again, row.path, "1e-37");
        rkpar_tableau_free(source);
        free(contents);
    }
}

TEST(huge_weights_that_cancel_keep_their_names)
{
    rkpar_tableau *file = rounded_copy("rkpar45:m1=1/3,m3=1/3+1e-60", 7);
    assert_string_equal(rkpar_reading(file), "JSON, indices from 0: c, a, b, bp, bhat");
    rkpar_tableau_free(file);
}

static rkpar_tableau *read_encoded(const char *contents, const char *encoding)
{
    char bytes[4096];
    char *copy = copy_string(contents);
    char *from = copy;
    char *to = bytes;
    size_t left = strlen(copy);
    size_t room = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    free(copy);
    rkpar_tableau *file;
    expect_ok(rkpar_read(&file, bytes, sizeof bytes - room, NULL, &error));
    return file;
}

TEST(encodings_and_line_ends_vary)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "LATIN1"};
    static const char plain[] = "# Nystr\xC3\xB6m\r\n" MATRIX "\r" WEIGHTS "\r\n";
    for (int i = 0; i < COUNT(encodings); i++)
        expect_same(read_encoded(plain, encodings[i]), nystrom, "0");
    expect_same(from_text("\xEF\xBB\xBF" MATRIX WEIGHTS "a[2][0] = 1 \xE2\x88\x92 1"), nystrom,
                "0");
}

static void expect_refusal(const char *contents, const char *words)
{
    rkpar_tableau *file;
    expect_failure(rkpar_read(&file, contents, strlen(contents), NULL, &error), RKPAR_INVALID,
                   words);
    assert_null(file);
}

TEST(what_cannot_be_read_is_refused_with_line_and_cause)
{
    static const char *const cases[][2] = {
        {"", "no entries"},
        {MATRIX WEIGHTS "b[1] = 1/4", "line 4: b[1] is given twice"},
        {MATRIX WEIGHTS "a[2][0] = 0.1x", "line 4: a[2][0]: cannot read"},
        {MATRIX WEIGHTS "a[2][0 = 0.1", "line 4: cannot read"},
        {MATRIX WEIGHTS "a[2][0] = 0,1", "decimal comma"},
        {MATRIX WEIGHTS "a[1][1] = 0.1", "implicit"},
        {MATRIX WEIGHTS "a[2][0] = 1e99999", "exponent"},
        {MATRIX WEIGHTS "a[2000000000][0] = 1", "128 stages"},
        {MATRIX WEIGHTS "b[22] = 1", "line 4 has the index 22"},

        {MATRIX "b[0]=1/6; b[1]=1/3", "weights are missing"},

        {"{\"c\": [0, 1],\n\"a\": [[], [0.5]],\n\"b\": [0.5], \"bp\": [0.5, 0.5]}", "line 3"},
        {"{\"c\": [0],\n\"c\": [1]}", "line 2: c is given twice"},
        {"{\"c\": [0], \"a\": [[]], \"b\": [NaN], \"bp\": [1]}", "line 1"},
        {"{\"c\": [0], \"a\": [[]], \"b\": [0.5], \"bp\": [1], \"order\": 99}", "16"},
    };
    for (int i = 0; i < COUNT(cases); i++)
        expect_refusal(cases[i][0], cases[i][1]);
}

TEST(an_ambiguous_file_names_the_flag_that_settles_it)
{
    static const char contents[] = MATRIX "u[0]=1/6; u[1]=1/3; v[0]=1/6; v[1]=2/3; v[2]=1/6\n"
                                          "w[0]=1/6; w[1]=1/3";
    expect_refusal(contents, "--names u=b,w=bhat");
    rkpar_tableau *file;
    expect_ok(rkpar_read(&file, contents, strlen(contents), "w=skip", &error));
    expect_same(file, nystrom, "0");
}

TEST(sizes_past_the_limits_are_refused)
{
    char *huge = memset(allocate(RKPAR_MAX_FILE_BYTES + 2L, 1), '[', RKPAR_MAX_FILE_BYTES + 1L);
    expect_refusal(huge, "32 MB");
    huge[100000] = '\0';
    char *nested = formatted("{\"x\": %s", huge);
    expect_refusal(nested, "nest");
    free(nested);
    free(huge);
}

TEST(inputs_that_fuzzing_found_are_read_or_refused)
{
    glob_t found;
    assert_int_equal(glob("tests/data/fuzzed/*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        rkpar_tableau *file;
        const rkpar_status status = rkpar_open(&file, found.gl_pathv[i], NULL, NULL);
        assert_int_equal(status, strstr(found.gl_pathv[i], "/read-") ? RKPAR_OK : RKPAR_INVALID);
        rkpar_tableau_free(file);
    }
    globfree(&found);
}

RUN_TESTS(CASE(one_tableau_is_read_from_four_languages), CASE(names_and_layouts_vary),
          CASE(bare_json_numbers_keep_their_digits), CASE(error_weights_are_differences),
          CASE(our_own_formats_are_read_back), CASE(huge_weights_that_cancel_keep_their_names),
          CASE(encodings_and_line_ends_vary),
          CASE(what_cannot_be_read_is_refused_with_line_and_cause),
          CASE(an_ambiguous_file_names_the_flag_that_settles_it),
          CASE(sizes_past_the_limits_are_refused),
          CASE(inputs_that_fuzzing_found_are_read_or_refused))
