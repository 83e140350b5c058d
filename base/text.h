/* Strings that grow. Never format a floating-point number here: printf follows the locale. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* Starts as {0}. */
typedef struct {
    char *chars;
    size_t length, capacity;
} text;

void put(text *out, const char *string);
void put_span(text *out, const char *start, size_t length);
PRINTF_LIKE(2, 3) void putf(text *out, const char *format, ...);

/* Appends the string as valid UTF-8, whatever its bytes are. */
void put_utf8(text *out, const char *string);

/* Appends `item`, after `separator` unless it is the first thing in the text. */
void put_item(text *out, const char *separator, const char *item);

/* Appends the rest of the stream, but stops soon after the text is longer than `limit`. */
void put_stream(text *out, FILE *stream, size_t limit);

/* The string, now the caller's; the text is empty again. */
__attribute__((returns_nonnull)) char *text_take(text *out);

__attribute__((returns_nonnull)) PRINTF_LIKE(1, 2) char *formatted(const char *format, ...);

/* A user's words made fit for a message: one short line without control characters. */
typedef struct {
    char chars[128];
} excerpt;
excerpt excerpt_of(const char *string);

/* ASCII classes; those of <ctype.h> follow the locale. */
static inline bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(int c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool is_word(int c)
{
    return is_letter(c) || is_digit(c) || c == '_';
}

static inline char lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool same_but_for_case(const char *first, const char *second)
{
    for (; lower_case(*first) == lower_case(*second); first++, second++)
        if (!*first)
            return true;
    return false;
}

static inline char upper_case(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

#endif
