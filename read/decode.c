#include "read/decode.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"

/* NULL unless every byte converts. */
static char *convert(size_t *made, const char *to, const char *from, const char *bytes,
                     size_t length)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t room = 4 * length;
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

/* Returns how many bytes stand for the next character of the text, which is 0 if there is none. */
static size_t next_plain(char *plain, const char *c)
{
    static const char *const replacements[][2] = {
        {"\r\n", "\n"},         {"\r", "\n"},      {"\f", " "}, {"\v", " "},
        {"\x1A", ""},                              /* the end of a DOS file */
        {"\xEF\xBB\xBF", ""},                      /* byte-order mark */
        {"\xE2\x80\x8B", ""},                      /* zero-width space */
        {"\xC2\xA0", " "},                         /* no-break space */
        {"\xE2\x80\x89", " "},                     /* thin space */
        {"\xE2\x80\xAF", " "},                     /* narrow no-break space */
        {"\xE2\x88\x92", "-"},                     /* minus sign */
        {"\xE2\x80\x93", "-"},                     /* en dash */
        {"\xE2\x80\xB2", "'"},                     /* prime */
        {"\xE2\x80\x99", "'"},                     /* apostrophe */
        {"\xE2\x80\x9C", "\""},                    /* quotation marks */
        {"\xE2\x80\x9D", "\""}, {"\xC3\x97", "*"}, /* times */
        {"\xC2\xB7", "*"},                         /* middle dot */
    };
    for (int i = *c >= '\n' && *c <= '~' && (*c >= ' ' || *c == '\n') ? COUNT(replacements) : 0;
         i < COUNT(replacements); i++)
        if (*c == replacements[i][0][0] &&
            strncmp(c, replacements[i][0], strlen(replacements[i][0])) == 0) {
            *plain = replacements[i][1][0];
            return strlen(replacements[i][0]);
        }
    *plain = *c;
    return 1;
}

static void normalise(document *file)
{
    file->text = allocate(1, strlen(file->unicode) + 1);
    file->line_starts = grow(NULL, 0, sizeof *file->line_starts);
    file->line_starts[file->line_count++] = 0;
    for (const char *c = file->unicode; *c;) {
        char plain;
        c += next_plain(&plain, c);
        if (plain)
            file->text[file->length++] = plain;
        if (plain == '\n') {
            file->line_starts = grow(file->line_starts, file->line_count, sizeof(int));
            file->line_starts[file->line_count++] = file->length;
        }
    }
}

rkpar_status decode(document *out, const char *bytes, size_t length, rkpar_error *error)
{
    /* Windows-1252 is Latin-1 with dashes and quotes for most of its control characters. */
    static const char *const narrow[] = {"UTF-8", "WINDOWS-1252", "ISO-8859-1"};
    const char *wide = wide_encoding(bytes, length);
    size_t made = 0;
    for (int i = 0; !out->unicode && i < (wide ? 1 : COUNT(narrow)); i++) {
        out->encoding = wide ? wide : narrow[i];
        out->unicode = convert(&made, "UTF-8", out->encoding, bytes, length);
    }
    if (!out->unicode || strlen(out->unicode) != made)
        return FAIL(error, RKPAR_INVALID,
                    "this is not text in UTF-8, UTF-16 or Latin-1; save it as plain text");
    out->bytes = allocate(1, length + 1);
    if (length > 0)
        memcpy(out->bytes, bytes, length);
    out->byte_count = length;
    normalise(out);
    return RKPAR_OK;
}

void document_clear(document *file)
{
    free(file->bytes);
    free(file->unicode);
    free(file->text);
    free(file->line_starts);
    *file = (document){0};
}

int line_at(const document *file, int offset)
{
    int low = 0;
    for (int high = file->line_count; high - low > 1;) {
        const int middle = (low + high) / 2;
        *(file->line_starts[middle] <= offset ? &low : &high) = middle;
    }
    return low + 1;
}

int column_at(const document *file, int offset)
{
    int column = 1;
    for (int i = file->line_starts[line_at(file, offset) - 1]; i < offset; i++)
        column += ((unsigned char)file->text[i] & 0xC0) != 0x80;
    return column;
}

size_t byte_offset(const document *file, int offset)
{
    const char *c = file->unicode;
    for (int passed = 0; *c;) {
        char plain;
        const size_t length = next_plain(&plain, c);
        if (plain && passed++ == offset)
            break;
        c += length;
    }
    size_t made = 0;
    free(convert(&made, file->encoding, "UTF-8", file->unicode, (size_t)(c - file->unicode)));
    return made;
}

char *encoded(size_t *length, const document *file, const char *ascii)
{
    return convert(length, file->encoding, "UTF-8", ascii, strlen(ascii));
}
