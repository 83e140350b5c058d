/* A file's bytes as plain text, and the way back from the text to the bytes. */
#ifndef READ_DECODE_H
#define READ_DECODE_H

#include "rkpar.h"

/* Offsets in a text. */
typedef struct {
    int from, to;
} span;

/* Starts as {0}. */
typedef struct {
    char *bytes;
    size_t byte_count;
    const char *encoding;
    char *unicode; /* the same in UTF-8 */
    char *text;    /* with \n for every line end, and ASCII for typographic signs and spaces */
    int length;
    int *line_starts;
    int line_count;
} document;

rkpar_status decode(document *out, const char *bytes, size_t length, rkpar_error *error);
void document_clear(document *file);

/* Both count from 1, and a column counts characters. */
int line_at(const document *file, int offset);
int column_at(const document *file, int offset);

/* Where an offset in the text is in the bytes. */
size_t byte_offset(const document *file, int offset);

/* ASCII in the file's encoding, for the caller to free. */
char *encoded(size_t *length, const document *file, const char *ascii);

#endif
