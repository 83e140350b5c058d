/* What a file says, before it is known what its names mean. */
#ifndef READ_ARRAYS_H
#define READ_ARRAYS_H

#include "read/tokens.h"
#include "read/value.h"

/* A function, a class, a branch or the like. */
typedef struct scope {
    const struct scope *parent; /* NULL for the file */
    const char *name;           /* may be NULL */
    bool is_branch;
    bool is_routine; /* so its names end with it */
    bool has_ended;
    int number;
} scope;

/* That of the innermost scope that has one, or `otherwise`. */
const char *scope_name(const scope *within, const char *otherwise);

typedef struct {
    int index[2]; /* as written; in a list, from its `base` */
    const value *number;
    const char *label; /* as the file writes it; NULL for an item of a list */
    span statement;
    bool replaces; /* it changes an earlier value on purpose */
} slot;

typedef struct array {
    const char *name;
    const scope *within;
    span extent;
    int rank; /* 1 or 2 */
    int count;
    slot *cells; /* in the file's order; an index may recur */

    bool is_list;           /* the indices count places, and are not written */
    bool is_flat;           /* of names such as a21 */
    bool has_named_entries; /* or rows; so what it lacks may stand in the code instead */
    bool is_zeroed;         /* what is left out is zero */
    bool is_alias;          /* of another array, unchanged */
    bool is_superseded;     /* by a change in place */
    bool is_row;            /* of a matrix, which is `holder` */
    struct array *holder;
    bool round_brackets; /* for labels */
    int base;            /* of a list's indices */
    int size[2];         /* as far as it is known */
    int place;           /* among rows that have no names, from 1 */
    int number;

    int unread_numbers; /* of an array in the listing's `unread`: how many it seems to list */
    const char *damage; /* why it must not be used, with the line */
    int unfollowed;     /* the line of a change that cannot be worked out, or 0 */
} array;

/* A name with one number. */
typedef struct {
    const char *name;
    const scope *within;
    slot entry;
} constant;

/* Set `file` and `memory`; the rest starts as zero. */
typedef struct {
    const document *file;
    store *memory;
    span chosen; /* only what stands there counts, unless it is empty */
    dialect habits;
    array **arrays;
    int array_count, arrays_made;
    array **unread; /* named as coefficients are, but mostly no numbers */
    int unread_count;
    constant *constants;
    int constant_count;

    const scope *within; /* of the statement in hand */
    map symbols;         /* what each name stands for now */
    map cells;           /* the place of the latest, by an array's number and the indices */
    long work;           /* tokens looked at */
} listing;

/* Gathers the arrays and constants of any text. */
rkpar_status list_text(listing *list, rkpar_error *error);

/* Turns names such as a21 into arrays, separates tables that were given one after the other under
 * the same names, and joins rows that have names of their own. */
void settle_arrays(listing *list);

static inline bool is_chosen(const listing *list, span statement)
{
    return list->chosen.to == 0 ||
           (statement.from < list->chosen.to && statement.to > list->chosen.from);
}

/* ---- Names, as the statements that have been passed leave them ---- */

typedef struct symbol {
    const value *number; /* or else */
    array *elements;
    bool makes_fractions;        /* it is another name for such a function */
    const scope *routine;        /* that it is local to, or NULL */
    const struct symbol *hidden; /* what the name stands for after that */
} symbol;

/* By the whole of a path such as tableau.a, or else by its last part. NULL if it is not known. */
const symbol *look_up(const listing *list, const char *name);
void bind_name(listing *list, const char *name, symbol meaning);

/* What follows the last dot. */
const char *last_part(const char *name);

/* Whether coefficients are often called so. */
bool is_usual_name(const char *name);

array *new_array(listing *list, const char *name, const scope *within, int rank, span statement);
void add_cell(listing *list, array *to, slot entry);

/* Whether an entry with these indices, in this scope, belongs to the array or begins a new one. */
bool continues(const listing *list, const array *earlier, const scope *within, const int *index);

/* The latest with these indices, or NULL. */
const slot *cell_at(const listing *list, const array *in, int i, int j);

/* As a list, or a list of rows, from the first index on. */
const value *value_of_array(listing *list, const array *from);

/* "A(3,2)": the file's own name for an entry. */
const char *label_of(const listing *list, const array *in, const slot *entry);

/* The value, knowing that name. */
const value *labelled_value(const listing *list, const array *in, const slot *entry);

/* Keeps the first complaint, and puts the line before it. */
PRINTF_LIKE(4, 5) void damage(listing *list, array *to, int offset, const char *format, ...);

/* How many numbers a stretch lists: those that start an item, and are no index of a name. */
int literals_in(const listing *list, span stretch);

/* A stretch of the file, fit for a message. */
excerpt quote(const listing *list, span stretch);

#endif
