/* One method while its matrix and the vectors around it become a tableau. */
#ifndef READ_BUTCHER_H
#define READ_BUTCHER_H

#include "read/draft.h"

typedef struct {
    listing *list;
    const group *g;
    naming *given;
    matrix_shape first, second; /* of a and of ap */
    casting cast;
    claims claimed;
    const char *hat_note;
} reader;

/* ---- assembly.c ---- */

/* With these weights. A trial, or a variant, is not final: it has no dense output and no doubts. */
void assemble(method *out, const reader *r, const weights_choice *parts, bool is_final);

void put_matrix(draft *d, const matrix_shape *found, rkpar_part part);

/* ---- doubts.c: each objects where a reading may be wrong or incomplete ---- */

int line_of(const draft *d, const slot *entry);

/* An array that code changes is refused, unless it is perfect as it is written. */
void check_followed(draft *d, const array *a, bool is_perfect);

/* What is named like a part of this method but has found no place in it is no other code. */
void check_leftovers(draft *d, const reader *r);

/* Code also has names such as a21 and b1 for methods of other kinds, which are not faulty. */
void doubt_kind(draft *d, const reader *r);

/* Weights that have their sum and nothing more are a sign of a lost row, or of a misreading. */
void doubt_reading(draft *d, const reader *r, bool needs_stage);

/* ---- hats.c ---- */

/* Some authors put the hat on the higher order. Names hold, unless only the hatted weights meet
 * the claim; where names say nothing, the higher order is the main one. */
void settle_hats(reader *r);

#endif
