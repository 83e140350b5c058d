/* A method while it is put together, and when it is done. */
#ifndef READ_DRAFT_H
#define READ_DRAFT_H

#include "read/roles.h"

typedef struct {
    place at;
    const value *number;
    const char *label;  /* NULL or "" for none */
    bool is_worked_out; /* from other entries, so that its formula is no text for people */
} draft_entry;

/* Set `list` and `shape`; the rest starts as zero. */
typedef struct {
    listing *list;
    layout shape;
    bool has[RKPAR_WEIGHT_VECTORS];
    int count;
    draft_entry *entries; /* a later one replaces an earlier one */
    text roles, notes;    /* for the account of the reading */
    span extent;
    const char *problem; /* the first */
} draft;

typedef struct method {
    const char *name;
    const array *anchor; /* its matrix, or its first vector */
    span extent;
    rkpar_tableau *tableau; /* NULL if there is a problem */
    const char *problem;
    const value **numbers; /* what the file writes for each entry; NULL where it has nothing */

    /* The same method with other embedded weights, or in another form. */
    int variant_count;
    struct method *variants;
} method;

/* The orders that are claimed for a method; 0 for none. */
typedef struct {
    int order, embedded_order;
    int wanted; /* by the user */
    const char *problem;
} claims;

PRINTF_LIKE(2, 3) void object(draft *d, const char *format, ...);
PRINTF_LIKE(2, 3) void remark(draft *d, const char *format, ...);

void object_to_number(draft *d, const value *number, const char *name);

/* Notes the array in the account, and objects if it is damaged. */
void use_array(draft *d, const array *a, const char *name, int role);

void put_cell(draft *d, place at, const array *in, const slot *entry);
void put_number(draft *d, draft_entry entry);

/* The latest at that place, or a zero. */
const value *number_at(const draft *d, place at);

/* Makes the tableau or records the problem, and clears the draft. */
void finish_draft(method *out, draft *d, claims claimed);

void method_clear(method *m);

/* The places of the longest literal that looks rounded, or 0. */
int rounded_places(const char *formula);

/* ---- butcher.c ---- */

/* What was found together. */
typedef struct {
    array *matrix, *second; /* the latter is ap, or NULL */
    vectors near;
    int other_count;
    array **others; /* matrices that may be dense output */
} group;

void read_butcher(method *out, listing *list, const group *g, naming *given, claims claimed);

/* ---- dense.c ---- */

/* Adds the dense output that the group has, and marks its arrays as superseded. It may add the next
 * step's first stage. */
void add_dense(draft *d, const group *g, naming *given);

/* Appends the next step's first stage, whose row is b. */
void add_next_stage(draft *d);

/* ---- splitting.c ---- */

/* Whether the two are a splitting's drifts and kicks, in either order. */
bool is_splitting(store *memory, const vector *first, const vector *second);

/* `drift_first` is 0 or 1 if the file says so, and -1 otherwise. */
void read_splitting(method *out, listing *list, vector *const pair[2], const group *g,
                    naming *given, claims claimed, int drift_first);

#endif
