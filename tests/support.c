#include "tests/support.h"

void give_up(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vprint_error(format, values);
    va_end(values);
    print_error("\n");
    fail();
    abort();
}

void expect_text(char *actual, const char *expected)
{
    expect(actual && strcmp(actual, expected) == 0, "'%s', not '%s'", actual, expected);
    free(actual);
}

static void read_number(mpfr_ptr out, const char *number)
{
    char *end;
    mpfr_strtofr(out, number, &end, 10, MPFR_RNDN);
    expect(end > number && (!*end || *end == '/'), "'%s' is no number", number);
    if (*end) {
        MPFR_DECL_INIT(denominator, 2048);
        read_number(denominator, end + 1);
        mpfr_div(out, out, denominator, MPFR_RNDN);
    }
}

bool is_near(const char *actual, const char *expected, const char *tolerance)
{
    MPFR_DECL_INIT(x, 2048);
    MPFR_DECL_INIT(y, 2048);
    read_number(x, actual);
    read_number(y, expected);
    mpfr_sub(x, x, y, MPFR_RNDN);
    read_number(y, tolerance);
    return mpfr_number_p(x) && mpfr_cmpabs(x, y) <= 0;
}

void expect_near(const char *actual, const char *expected, const char *tolerance)
{
    expect(is_near(actual, expected, tolerance), "%s is not within %s of %s", actual, tolerance,
           expected);
}

int pick(uint64_t *seed, int count)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U; /* Knuth's constants */
    return (int)((*seed >> 33) % (uint64_t)count);
}

rkpar_tableau *opened(const char *source)
{
    rkpar_tableau *result;
    expect_ok(rkpar_open(&result, source, NULL, &error));
    return result;
}

rkpar_tableau *from_text(const char *contents)
{
    rkpar_tableau *result;
    expect_ok(rkpar_read(&result, contents, strlen(contents), NULL, &error));
    return result;
}

rkpar_tableau *rounded_copy(const char *source, int digits)
{
    rkpar_tableau *exact = opened(source);
    const rkpar_write_options options = {.format = "json", .digits = digits};
    char *contents;
    expect_ok(rkpar_write(&contents, NULL, exact, &options, &error));
    rkpar_tableau *result = from_text(contents);
    free(contents);
    rkpar_tableau_free(exact);
    return result;
}

rkpar_tableau *unclaimed(rkpar_tableau *file)
{
    file->order = file->embedded_order = 0;
    return file;
}

static char *stream_contents(FILE *stream)
{
    text contents = {0};
    put_stream(&contents, stream, SIZE_MAX);
    return text_take(&contents);
}

char *file_contents(const char *path)
{
    FILE *stream = fopen(path, "rb");
    expect(stream, "cannot open %s", path);
    char *contents = stream_contents(stream);
    assert_int_equal(fclose(stream), 0);
    return contents;
}

rkpar_tableau *extrapolated(int order)
{
    char *command = formatted("\"${BUILD:-build}\"/tests/extrapolate %d", order);
    FILE *stream = popen(command, "r"); /* NOLINT(cert-env33-c): the command is the test's own */
    expect(stream, "cannot run %s", command);
    char *contents = stream_contents(stream);
    assert_int_equal(pclose(stream), 0);
    rkpar_tableau *result = from_text(contents);
    free(contents);
    free(command);
    return result;
}

rkpar_verification *verified(const rkpar_tableau *source, rkpar_verify_options options)
{
    rkpar_verification *report;
    rkpar_error error;
    const rkpar_status status = rkpar_verify(&report, source, &options, &error);
    expect(report, "%s: %s", rkpar_name(source), error.message);
    assert_int_equal(status, report->passed ? RKPAR_OK : RKPAR_FAILED);
    return report;
}

int index_named(const rkpar_tableau *source, const char *name)
{
    for (int i = 0; i < entry_count(source->shape); i++) {
        char *candidate = entry_name(source->shape, i);
        const bool found = strcmp(candidate, name) == 0;
        free(candidate);
        if (found)
            return i;
    }
    give_up("there is no %s", name);
}

void set_entry(rkpar_tableau *file, const char *name, const char *value)
{
    replace_string(&file->texts[index_named(file, name)], copy_string(value));
}

char *discrete_scheme(int index)
{
    static const int of_three[] = {123, 132, 213, 231, 312, 321};
    static const int of_four[] = {1234, 1243, 1324, 1342, 1423, 1432, 2134, 2143,
                                  2314, 2341, 2413, 2431, 3124, 3142, 3214, 3241,
                                  3412, 3421, 4123, 4132, 4213, 4231, 4312, 4321};
    if (index < 24)
        return formatted("rkpar66:nodes=%d,zero=%d,free=%s", of_three[index / 4], 2 + index / 2 % 2,
                         index % 2 ? "order7" : "repeat");
    if (index < 72)
        return formatted("rkpar77:nodes=%d,zero=%d", of_four[(index - 24) / 2], 2 + index % 2);
    return formatted("rkpar98:nodes=%d,case=%d,root=%s", of_four[(index - 72) / 4],
                     1 + index / 2 % 2, index % 2 ? "plus" : "minus");
}

published published_at(int index)
{
    enum { FIELDS = 9 };
    char *table = file_contents("tests/data/expected.tsv");
    char *rest = table;
    const char *fields[FIELDS] = {0};
    for (int i = 0; i < FIELDS * (index + 2); i++)
        fields[i % FIELDS] = strtok_r(i == 0 ? table : NULL, "\t\n", &rest);
    for (int i = 0; i < FIELDS; i++)
        expect(fields[i], "expected.tsv has no row %d", index);
    published row = {.worst_residual = strtod(fields[5], NULL),
                     .error_norm = {strtod(fields[6], NULL), strtod(fields[7], NULL)}};
    for (int i = 0; i < RKPAR_WEIGHT_VECTORS; i++)
        row.order[i] = *fields[1 + i] == '-' ? -1 : (int)strtol(fields[1 + i], NULL, 10);
    (void)snprintf(row.path, sizeof row.path, "data/%s.json", fields[0]);
    (void)snprintf(row.beta, sizeof row.beta, "%s", fields[8]);
    free(table);
    return row;
}
