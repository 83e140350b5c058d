#include "read/decode.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"

/* NULL unless every byte converts. */
static char *to_utf8(size_t *made, const char *encoding, const char *bytes, size_t length)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t room = 3 * length;
    char *converted = allocate(1, room + 1);
    char *end = converted;
    union {
        const char *given;
        char *as_iconv_wants;
    } next = {bytes};
    if (iconv(converter, &next.as_iconv_wants, &length, &end, &room) == (size_t)-1)
        replace_string(&converted, NULL);
    else
        *made = (size_t)(end - converted);
    iconv_close(converter);
    return converted;
}

/* By the byte-order mark, or by the zero bytes of a first character that is ASCII. */
static const char *wide_encoding(const char *bytes, size_t length)
{
    if (length >= 4 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0)
        return "UTF-32LE";
    if (length >= 4 && memcmp(bytes, "\0\0\xFE\xFF", 4) == 0)
        return "UTF-32BE";
    if (length >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    if (length >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1])))
        return "UTF-16BE";
    return NULL;
}

static void normalise(char *string)
{
    static const char *const replacements[][2] = {
        {"\r\n", "\n"},        {"\r", "\n"}, {"\f", " "},
        {"\v", " "},           {"\x1A", ""}, /* the end of a DOS file */
        {"\xEF\xBB\xBF", ""},                /* byte-order mark */
        {"\xE2\x80\x8B", ""},                /* zero-width space */
        {"\xC2\xA0", " "},                   /* no-break space */
        {"\xE2\x80\x89", " "},               /* thin space */
        {"\xE2\x80\xAF", " "},               /* narrow no-break space */
        {"\xE2\x88\x92", "-"},               /* minus sign */
        {"\xE2\x80\xB2", "'"},               /* prime */
    };
    char *out = string;
    for (const char *c = string; *c;) {
        int i = *c >= ' ' && *c <= '~' ? COUNT(replacements) : 0;
        while (i < COUNT(replacements) &&
               strncmp(c, replacements[i][0], strlen(replacements[i][0])) != 0)
            i++;
        if (i == COUNT(replacements)) {
            *out++ = *c++;
            continue;
        }
        c += strlen(replacements[i][0]);
        if (replacements[i][1][0])
            *out++ = replacements[i][1][0];
    }
    *out = '\0';
}

rkpar_status decode(char **decoded, const char *bytes, size_t length, rkpar_error *error)
{
    /* Windows-1252 is Latin-1 with dashes and quotes for most of its control characters. */
    static const char *const narrow[] = {"UTF-8", "WINDOWS-1252", "ISO-8859-1"};
    const char *wide = wide_encoding(bytes, length);
    size_t made = 0;
    *decoded = wide ? to_utf8(&made, wide, bytes, length) : NULL;
    for (int i = 0; !wide && !*decoded && i < COUNT(narrow); i++)
        *decoded = to_utf8(&made, narrow[i], bytes, length);
    if (!*decoded || strlen(*decoded) != made) {
        replace_string(decoded, NULL);
        return FAIL(error, RKPAR_INVALID,
                    "this is not text in UTF-8, UTF-16 or Latin-1; save it as plain text");
    }
    normalise(*decoded);
    return RKPAR_OK;
}
