#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/utf8.h"

/* Lengthens the text and returns where the new characters go. */
static char *extend(text *out, size_t length)
{
    if (!out->chars || out->length + length >= out->capacity) {
        out->capacity = 2 * out->capacity + length + 32;
        char *larger = allocate(1, out->capacity);
        if (out->chars)
            memcpy(larger, out->chars, out->length);
        replace_string(&out->chars, larger);
    }
    out->length += length;
    out->chars[out->length] = '\0';
    return out->chars + out->length - length;
}

void put_span(text *out, const char *start, size_t length)
{
    memcpy(extend(out, length), start, length);
}

void put(text *out, const char *string)
{
    put_span(out, string, strlen(string));
}

PRINTF_LIKE(2, 0) static void put_arguments(text *out, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length > 0)
        (void)vsnprintf(extend(out, (size_t)length), (size_t)length + 1, format, arguments);
}

void putf(text *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_arguments(out, format, arguments);
    va_end(arguments);
}

void put_stream(text *out, FILE *stream, size_t limit)
{
    char chunk[BUFSIZ];
    put(out, "");
    for (size_t length;
         out->length <= limit && (length = fread(chunk, 1, sizeof chunk, stream)) > 0;)
        put_span(out, chunk, length);
}

void put_utf8(text *out, const char *string)
{
    put(out, "");
    for (; *string; string += character_at(string).taken)
        put(out, character_at(string).utf8);
}

void put_item(text *out, const char *separator, const char *item)
{
    if (out->length > 0)
        put(out, separator);
    put(out, item);
}

char *text_take(text *out)
{
    char *string = out->chars ? out->chars : allocate(1, 1);
    *out = (text){0};
    return string;
}

char *formatted(const char *format, ...)
{
    text out = {0};
    va_list arguments;
    va_start(arguments, format);
    put_arguments(&out, format, arguments);
    va_end(arguments);
    return text_take(&out);
}

excerpt excerpt_of(const char *string)
{
    excerpt out = {{0}};
    size_t length = strnlen(string, sizeof out.chars - sizeof "...");
    while (length > 0 && ((unsigned char)string[length] & 0xC0) == 0x80)
        length--; /* not inside a UTF-8 character */
    for (size_t i = 0; i < length; i++)
        out.chars[i] =
            (char)((unsigned char)string[i] < ' ' || string[i] == 0x7F ? ' ' : string[i]);
    if (string[length])
        memcpy(out.chars + length, "...", sizeof "...");
    return out;
}
