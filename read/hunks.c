/* A unified diff of bytes. A line is what ends in the byte \n, as `patch` has it. */
#include <stdlib.h>

#include "read/edits.h"

enum { CONTEXT = 3 };

static size_t line_start(const char *bytes, size_t at)
{
    while (at > 0 && bytes[at - 1] != '\n')
        at--;
    return at;
}

static size_t line_end(const char *bytes, size_t length, size_t at)
{
    const char *end = memchr(bytes + at, '\n', length - at);
    return end ? (size_t)(end - bytes) + 1 : length;
}

/* Returns the number of lines. */
static int put_lines(text *out, const char *sign, const char *bytes, size_t from, size_t to)
{
    int count = 0;
    for (size_t end; from < to; from = end, count++) {
        end = line_end(bytes, to, from);
        if (!out)
            continue;
        put(out, sign);
        put_span(out, bytes + from, end - from);
        put(out, bytes[end - 1] == '\n' ? "" : "\n\\ No newline at end of file\n");
    }
    return count;
}

typedef struct {
    const char *bytes;
    size_t length;
    const replacement *next, *end;
    text body;
    int counts[2]; /* of the hunk's old and new lines */
} differ;

/* Puts the next changed lines, and returns where they end. */
static size_t put_block(differ *d)
{
    const size_t from = line_start(d->bytes, d->next->from);
    size_t at = from;
    size_t to = from;
    text changed = {0};
    for (; d->next < d->end && (to == from || d->next->from < to); d->next++) {
        put_span(&changed, d->bytes + at, d->next->from - at);
        put_span(&changed, d->next->bytes, d->next->length);
        at = d->next->to;
        to = line_end(d->bytes, d->length, at);
    }
    put_span(&changed, d->bytes + at, to - at);
    d->counts[0] += put_lines(&d->body, "-", d->bytes, from, to);
    d->counts[1] += put_lines(&d->body, "+", changed.chars, 0, changed.length);
    free(changed.chars);
    return to;
}

static void put_context(differ *d, size_t from, size_t to)
{
    const int count = put_lines(&d->body, " ", d->bytes, from, to);
    d->counts[0] += count;
    d->counts[1] += count;
}

void put_hunks(text *out, const char *bytes, size_t length, const replacement *changes, int count)
{
    differ d = {bytes, length, changes, changes + count};
    size_t counted = 0;
    int line = 1;
    for (int gained = 0; d.next < d.end; gained += d.counts[1] - d.counts[0]) {
        size_t at = line_start(bytes, d.next->from);
        for (int i = 0; i < CONTEXT && at > 0; i++)
            at = line_start(bytes, at - 1);
        line += put_lines(NULL, "", bytes, counted, at);
        counted = at;
        d.counts[0] = d.counts[1] = 0;
        while (d.next < d.end &&
               put_lines(NULL, "", bytes, at, line_start(bytes, d.next->from)) <= 2 * CONTEXT) {
            put_context(&d, at, line_start(bytes, d.next->from));
            at = put_block(&d);
        }
        size_t end = at;
        for (int i = 0; i < CONTEXT; i++)
            end = line_end(bytes, length, end);
        put_context(&d, at, end);
        putf(out, "@@ -%d,%d +%d,%d @@\n", line, d.counts[0], line + gained, d.counts[1]);
        put_span(out, d.body.chars, d.body.length);
        free(text_take(&d.body));
    }
}
