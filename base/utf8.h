/* A user's words as characters. All of it is inline, since the command uses it too. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdint.h>
#include <string.h>

typedef struct {
    uint32_t code;
    int taken;    /* bytes of the input */
    char utf8[5]; /* always valid */
} character;

/* The first character of a string that is not empty. A byte that begins no valid UTF-8 sequence is
 * taken for Latin-1, which is what old file names mostly are. */
static inline character character_at(const char *string)
{
    static const uint32_t lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)string;
    const uint32_t first = bytes[0];
    if (first < 0x80)
        return (character){first, 1, {string[0]}};
    const int length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
    character c = {first & (0xFFU >> length), 1, ""};
    for (; c.taken < length && (bytes[c.taken] & 0xC0) == 0x80; c.taken++)
        c.code = c.code << 6 | (bytes[c.taken] & 0x3FU);
    const int is_surrogate = c.code >= 0xD800 && c.code <= 0xDFFF;
    if (first < 0xC0 || c.taken < length || c.code < lowest[length] || c.code > 0x10FFFF ||
        is_surrogate)
        return (character){first, 1, {(char)(0xC0 | first >> 6), (char)(0x80 | (first & 0x3F))}};
    memcpy(c.utf8, string, (size_t)length);
    return c;
}

#endif
