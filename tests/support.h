/* What the tests share. Each helper fails the test if it cannot do its job. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "base/memory.h"
#include "tableau/source.h"

#define TEST(name) static void name(__attribute__((unused)) void **state)
#define CASE(name) cmocka_unit_test(name)

#define RUN_TESTS(...)                                                                             \
    int main(void)                                                                                 \
    {                                                                                              \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests_name(__FILE__, tests, NULL, NULL);                           \
    }

/* As cmocka's fail_msg, but analysers know that it does not return. */
_Noreturn PRINTF_LIKE(1, 2) void give_up(const char *format, ...);

#define expect(condition, ...) ((condition) ? (void)0 : give_up(__VA_ARGS__))

/* The call may use `error`. */
#define expect_ok(call)                                                                            \
    do {                                                                                           \
        rkpar_error error = {""};                                                                  \
        expect((call) == RKPAR_OK, "%s:%d: %s", __FILE__, __LINE__, error.message);                \
    } while (0)

#define expect_failure(call, status, words)                                                        \
    do {                                                                                           \
        rkpar_error error = {""};                                                                  \
        const rkpar_status outcome = (call);                                                       \
        expect(outcome == (status) && strstr(error.message, words),                                \
               "%s:%d: status %d and '%s', not '%s'", __FILE__, __LINE__, outcome, error.message,  \
               words);                                                                             \
    } while (0)

/* Frees `actual`. */
void expect_text(char *actual, const char *expected);

/* |actual - expected| <= tolerance, for decimals or fractions, by MPFR alone. */
bool is_near(const char *actual, const char *expected, const char *tolerance);
void expect_near(const char *actual, const char *expected, const char *tolerance);

/* A seeded generator: from 0 to count - 1. */
int pick(uint64_t *seed, int count);

/* A scheme or a file. */
rkpar_tableau *opened(const char *source);
rkpar_tableau *from_text(const char *contents);

/* The source as a JSON file of so many digits would give it. */
rkpar_tableau *rounded_copy(const char *source, int digits);

/* Takes the claims out of a file, and returns it. */
rkpar_tableau *unclaimed(rkpar_tableau *file);

/* The output of tests/extrapolate.c. */
rkpar_tableau *extrapolated(int order);

/* Whether it passes or not. */
rkpar_verification *verified(const rkpar_tableau *source, rkpar_verify_options options);

/* For the caller to free. */
char *file_contents(const char *path);

/* The index of "a[4][2]" or "bp[3]". */
int index_named(const rkpar_tableau *source, const char *name);

void set_entry(rkpar_tableau *file, const char *name, const char *value);

enum { DISCRETE_SCHEMES = 168 };

/* Spelled out here, and not by the code that explores. The caller frees it. */
char *discrete_scheme(int index);

/* A row of tests/data/expected.tsv. */
typedef struct {
    char path[80];
    int order[RKPAR_WEIGHT_VECTORS];
    double worst_residual, error_norm[2];
    char beta[32];
} published;

enum { PUBLISHED = 15 };
published published_at(int index);

#endif
