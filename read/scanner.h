/* One pass over the tokens, which follows assignments and passes over all other code. */
#ifndef READ_SCANNER_H
#define READ_SCANNER_H

#include "read/evaluate.h"

enum { DEEPEST_SCOPE = 64, LONGEST_PHRASE = 60 /* tokens of a type, or of a quotation */ };

typedef struct {
    scope *inside;
    const token *end; /* its closing bracket; or else it ends by its indentation */
    int indent;
    bool is_indented; /* its body is, or else only another heading ends it */
} frame;

typedef struct {
    listing *list;
    const scope *within;
    frame frames[DEEPEST_SCOPE];
    int depth, scope_count;
    const token *value_from;  /* of the latest assignment */
    int odd_line;             /* of the latest entry whose name made no sense */
    const token *table_from;  /* no table starts before this */
    const scope *table_scope; /* of the table just before, or NULL */
    const token *block;       /* the brace of the latest block that is a value, or NULL */
    reference block_target;
} scanner;

static inline span between(const token *first, const token *end)
{
    return (span){first->at.from, end > first ? end[-1].at.to : first->at.to};
}

static inline bool starts_statement(const token *t)
{
    return t->starts_line || is_any_mark(t - 1, "; { }");
}

static inline bool starts_number(const token *t)
{
    return t->kind == TOKEN_NUMBER || (is_any_mark(t, "- +") && t[1].kind == TOKEN_NUMBER);
}

/* ---- scopes.c ---- */

scope *new_scope(scanner *s, const char *name, bool is_branch);

/* Opens and closes scopes as the token requires. */
void follow_scopes(scanner *s, const token *t);

/* ---- effects.c ---- */

typedef struct {
    reference target;
    span statement;
    char operation; /* as in -=, or 0 */
    bool declares;  /* so brackets hold sizes, not indices */
    bool recurs;    /* the value mentions the target */
} assignment;

void assign(scanner *s, const assignment *how, const value *v);

/* Returns the array that the list has become, if it has become just one. */
array *assign_list(scanner *s, const char *name, span statement, const value *list);

/* The array that an entry with these indices goes to. */
array *array_for(scanner *s, const char *name, int rank, const int *index, span statement);

/* ---- losses.c: what is broken must not be passed over as other code ---- */

/* A list that is never closed. */
void look_for_open_list(scanner *s, const assignment *how, const token *t);

/* An entry whose equals sign or bracket is lost. */
void look_for_damage(scanner *s, const reference *r);

/* A fraction that is given to a name that could not be read. */
void look_for_odd_entry(scanner *s, const token *t);

/* ---- assignments.c, data.c, tables.c: each returns the token after what it read, or NULL ---- */

const token *take_assignment(scanner *s, const token *t);

/* The list with which such a block ends. */
const token *take_block_result(scanner *s, const token *t);

/* a21, a31 = 1/2, 1/4 */
const token *take_several(scanner *s, const token *t);

const token *take_data_statement(scanner *s, const token *t);
const token *take_table(scanner *s, const token *t);

#endif
