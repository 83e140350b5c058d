/* Changing a file's own text so that an entry gets another value. */
#ifndef READ_EDITS_H
#define READ_EDITS_H

#include "read/file.h"

typedef struct {
    span at; /* empty for an insertion */
    const char *written;
    int literal;       /* the offset of the one that this changes, or -1 */
    const char *worth; /* what that is then worth in a formula */
} edit;

/* Set `memory` and `file`; the rest starts as zero. */
typedef struct {
    store *memory;
    const document *file;
    int count;
    edit *edits;
} editor;

/* Plans the changes that turn the method's entries into those of `mended`. Some may be impossible,
 * which reading the result shows. */
void plan_edits(editor *e, const method *m, const rkpar_tableau *mended);

/* Plans the change of one entry that others are worked out from, and lets them follow. False if it
 * is no such entry. */
bool plan_shared_edit(editor *e, const method *m, const rkpar_tableau *mended, int index);

/* Whether two texts are one number, but for the rounding of either, or of a literal of `formula`,
 * which may be NULL. */
bool agree(const char *first, const char *second, const char *formula);

/* ---- spelling.c ---- */

/* The size of `x`, a checked expression, as the literal at `offset` would write it: with its kind
 * of exponent, its decimal sign, and so many places. NULL if it does not fit there exactly, unless
 * it `may_round`. `worth` gets the same in the plain spelling. */
const char *respelled(const char **worth, const editor *e, int offset, const char *x, int places,
                      bool may_round);

/* The places of that literal: its last digit is worth 10^-places. */
int places_at(const editor *e, int offset);
span literal_span(const editor *e, int offset);

/* A number as the method's other entries are written: as a fraction if one of them is. */
const char *spelled_like(const editor *e, const method *m, const char *x);

/* "p/q" in lowest terms, or NULL if `x` is not rational. */
const char *as_fraction(store *memory, const char *x);

/* Whether a formula goes on as {i:p}/{j:q} here; if so, `offsets` gets i and j. */
bool is_ratio(int *offsets, const char *formula);

/* ---- hunks.c ---- */

typedef struct {
    size_t from, to;
    const char *bytes;
    size_t length;
} replacement;

/* The replacements ascend, and do not overlap. */
void put_hunks(text *out, const char *bytes, size_t length, const replacement *changes, int count);

#endif
