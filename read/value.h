/* What an expression in a file stands for. Nothing is run: a number is a formula in the spelling of
 * number/expression.h, put together from the file's literals. */
#ifndef READ_VALUE_H
#define READ_VALUE_H

#include "read/decode.h"
#include "read/store.h"

enum { LONGEST_LIST = 20000, LONGEST_SIDE = RKPAR_MAX_STAGES + 8 };

typedef enum { VALUE_UNKNOWN, VALUE_NUMBER, VALUE_LIST } value_kind;
typedef enum { BINDS_AS_SUM, BINDS_AS_PRODUCT, BINDS_AS_POWER, BINDS_AS_ATOM } binding;

typedef struct value {
    value_kind kind;
    span site;    /* where it is written */
    int shown_at; /* where a reader of the file would look for its digits */

    /* A literal stands in the formula as {offset:digits}, so that it can be found and changed. */
    const char *formula;
    binding binds;
    double rough;
    const char *label; /* the name that it had first, if it is an element */

    int count;
    const struct value **items;
    bool is_filler;  /* zeros that only make room */
    bool is_written; /* a list in brackets, as yet unchanged */
    bool is_copy;    /* of a whole array */
    bool has_keys;   /* each item is a list of indices and a value */
} value;

const value *unknown_at(store *memory, span site);

/* The literal with these digits; unknown if it is past the limits. */
const value *literal_at(store *memory, const char *digits, span site);

/* A number that is not in the file. */
const value *whole_number(store *memory, int n);

value *list_at(store *memory, span site);
void add_item(store *memory, value *list, const value *item);
const value *zeros(store *memory, int rows, int columns); /* a vector if `rows` is 0 */

/* A copy to change. */
value *copy_value(store *memory, const value *original);

/* The sign is one of + - * / ^. A list is taken element by element. */
const value *combine(store *memory, const value *left, char sign, const value *right);
const value *negate(store *memory, const value *operand);
const value *root_of(store *memory, const value *radicand);

const value *flattened(store *memory, const value *list);
const value *transposed(store *memory, const value *matrix);

/* A flat list as rows of this length. */
const value *in_rows(store *memory, const value *flat, int length);

/* 0 for anything but a list, 1 for a list without lists, and so on by the first item that is one.
 */
int depth_of(const value *v);

bool is_whole(const value *v, int *n);

/* The formula without the places of its literals, for the caller to free. */
char *plain_formula(const char *formula);

#endif
