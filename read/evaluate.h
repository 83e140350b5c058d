/* From tokens to values: expressions, lists and conversions, as any language writes them. */
#ifndef READ_EVALUATE_H
#define READ_EVALUATE_H

#include "read/arrays.h"

enum { DEEPEST = 70, MOST_ARGUMENTS = 400 };

/* What white space means between two operands. */
typedef enum {
    SPACE_ENDS_AT_LINE, /* in a statement */
    SPACE_IS_NOTHING,   /* in round brackets, or between commas */
    SPACE_SEPARATES     /* in [1 -2] */
} spacing;

typedef struct {
    listing *list;
    const token *at;
    spacing spaces;
    int depth;
    int last_index;  /* what `end` stands for, or 0 */
    bool slash_ends; /* in a DATA statement */
} cursor;

/* Reads as far as the expression goes. What it cannot work out is unknown. */
const value *expression(cursor *c);
const value *operand(cursor *c);

/* The expression from here up to `end`; unknown if it stops short. */
const value *expression_until(const cursor *outer, const token *start, const token *end);

/* A stretch of the file that should be one expression, such as a string or a table's field. */
const value *value_of_text(listing *list, span stretch, int depth);

/* ---- lists.c ---- */

/* The cursor is on an opening bracket, and gets past its partner. */
const value *bracketed_value(cursor *c);

/* The same for Maple's <1, 2>, <1, 0; 2, 3> and <<1 | 0>, <2 | 3>>. */
const value *angled_value(cursor *c);

/* The list of what the tokens from `body` to `end` are worth, with `name` for each item. */
const value *for_each_item(const cursor *c, const value *source, const token *name,
                           const token *body, const token *end);

/* Whether the list has more to it than numbers, lists and a few unknown items. */
bool is_mostly_unknown(const value *list);

/* ---- calls.c ---- */

/* The cursor is on the bracket after a name that stands for no array. `object` may be NULL. */
const value *call(cursor *c, const char *name, const value *object);

/* ---- references.c ---- */

typedef struct {
    int first, last, step; /* as the array counts */
    bool is_range;
    bool is_open; /* it runs to the end */
} subscript;

/* A name and its indices. */
typedef struct {
    const char *name; /* a path has dots between its parts, and no self or this */
    const token *start, *brackets, *end;
} reference;

/* False unless a name starts here. With `tight`, a space ends the reference. */
bool take_reference(reference *out, store *memory, const token *start, bool tight);

/* C++'s (*this)[1], which goes by the name of its class. */
bool take_this(reference *out, const listing *list, const token *start);

/* How many indices there are, or -1 if they are not numbers. `of` may be NULL. */
int subscripts_of(subscript *out, const cursor *c, const reference *r, const array *of);

/* What the indices select. */
const value *selected(cursor *c, const reference *r, const array *of);

#endif
