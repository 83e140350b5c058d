/* What a file says, before it is known what its names mean. Both readers make one. */
#ifndef READ_LISTING_H
#define READ_LISTING_H

#include "read/naming.h"

enum { MAX_ARRAYS = 16 };

typedef struct {
    int index[2]; /* as written */
    int line;
    char *value; /* checked, and in the plain spelling */
    char *label;
} listed_entry;

enum { ROLE_C = RKPAR_C, ROLE_A = RKPAR_A };

typedef struct {
    char *name;
    int rank; /* 1 or 2 */
    int line; /* of its first entry */
    int role; /* a role or an rkpar_part */
    int count;
    listed_entry *entries;
} listed_array;

/* Starts as {0}. */
typedef struct {
    int count;
    listed_array arrays[MAX_ARRAYS];
    bool is_json;
    int base, stages; /* set by listing_measure() */
    int order, embedded_order;
    char *name, *credit;
    text passed_over;
    int passed_over_count;
} listing;

void listing_clear(listing *list);

/* NULL if there is none of that name. */
listed_array *find_array(listing *list, const char *name);

/* Checks the value and the limits; copies the strings. `label` may be NULL. */
rkpar_status listing_add(listing *list, const char *name, int rank, const int *index, int line,
                         const char *value, const char *label, rkpar_error *error);

/* Sets `order` or `embedded_order` from a user's text. */
rkpar_status listing_claim(int *claim, const char *value, int line, rkpar_error *error);

/* Notes, for the account of how the file was read, something that is no part of the tableau. */
void listing_pass_over(listing *list, const char *what, int line);

/* Finds the first index and the number of stages from the arrays that are not skipped. */
rkpar_status listing_measure(listing *list, rkpar_error *error);

rkpar_status list_assignments(listing *list, char *contents, rkpar_error *error);

#endif
