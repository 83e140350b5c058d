/* What an array can be, and the user's list of which is which: "w=b,v=bp,d=skip". */
#ifndef READ_NAMING_H
#define READ_NAMING_H

#include "tableau/source.h"

/* A role is an rkpar_part or one of these. */
enum {
    ROLE_B_MINUS_BHAT = PART_COUNT,
    ROLE_BP_MINUS_BPHAT,
    ROLE_BHAT_MINUS_B,
    ROLE_BPHAT_MINUS_BP,
    ROLE_SKIP,
    ROLE_OPEN
};

const char *role_name(int role);

/* ROLE_OPEN if the word names none. */
int role_called(const char *word);

/* The part of the tableau that an array in this role gives. */
rkpar_part part_in_role(int role);

static inline bool is_difference(int role)
{
    return role >= ROLE_B_MINUS_BHAT && role < ROLE_SKIP;
}

/* Whether the embedded weights are the main ones plus the difference, or else minus it. */
static inline bool is_added(int role)
{
    return role == ROLE_BHAT_MINUS_B || role == ROLE_BPHAT_MINUS_BP;
}

static inline rkpar_part main_part(rkpar_part embedded)
{
    return is_for_y(embedded) ? RKPAR_B : RKPAR_BP;
}

typedef struct {
    char *name;
    int role;
    bool found; /* in the file */
} named_role;

/* Starts as {0}. */
typedef struct {
    int count;
    named_role *items;
} naming;

/* `names` may be NULL. */
rkpar_status naming_parse(naming *given, const char *names, rkpar_error *error);
void naming_clear(naming *given);

/* ROLE_OPEN if the list does not have the name. */
int role_given(naming *given, const char *name);

/* Fails if role_given() was never asked about one of the names. */
rkpar_status naming_check_found(const naming *given, rkpar_error *error);

/* The text of an embedded weight, from those of the main weight and the difference. */
char *embedded_text(const char *main, int role, const char *difference);

#endif
