/* Cuts C, Fortran, MATLAB, Julia, Python or a printed table into statements. */
#ifndef READ_STATEMENTS_H
#define READ_STATEMENTS_H

#include "rkpar.h"

/* An assignment, or with `value` NULL a stretch of text that is none. */
typedef struct {
    int line;
    char *target; /* all that stands before the equals sign */
    char *value;  /* empty in a chain, as for x in x = y = 1 */
} statement;

/* Starts as {0}. */
typedef struct {
    int count;
    statement *items;
} statements;

/* Overwrites the comments in `contents`. Clear `out` whatever the outcome. */
rkpar_status split_statements(statements *out, char *contents, rkpar_error *error);
void statements_clear(statements *all);

/* Where the name with its indices that ends at `end` begins; `end` if there is none. */
const char *reference_start(const char *start, const char *end);

#endif
