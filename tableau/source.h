/* The public rkpar_tableau is a recipe, which can be followed in any arithmetic: either a family's
 * formulas, or one expression an entry. */
#ifndef TABLEAU_SOURCE_H
#define TABLEAU_SOURCE_H

#include "tableau/precision.h"
#include "tableau/tableau.h"

struct rkpar_tableau {
    layout shape;
    int stages; /* the same as shape.stages */
    bool has[RKPAR_WEIGHT_VECTORS];
    int order, embedded_order; /* claimed; 0 for no claim */
    int order_ceiling;         /* unless 0, no higher order is examined */
    char *name;                /* may be NULL for a file, like `credit` */
    char *credit;
    char *origin;        /* the SOURCE that gives this tableau on the command line */
    char **origin_flags; /* the words that must follow it there, ending in NULL; or NULL */

    int sharers; /* owners beyond the first */

    /* A scheme. */
    tableau (*compute)(arith *k, const void *recipe);
    void (*free_recipe)(void *recipe);
    void *recipe;

    /* A file. Both arrays are indexed like a tableau's entries. */
    char **texts;  /* NULL for an entry that was left out */
    char **labels; /* the file's own names, where it has such */
    char *reading;
};

/* For entries given as texts; all are zero so far. */
rkpar_tableau *source_new(layout shape);
rkpar_tableau *source_copy(const rkpar_tableau *file);
rkpar_tableau *source_without_dense(const rkpar_tableau *file);

/* One more owner of the same tableau, which lasts until each has freed it. */
rkpar_tableau *source_share(const rkpar_tableau *source);

tableau source_value(arith *k, const rkpar_tableau *source);

static inline const char *entry_text(const rkpar_tableau *file, int index)
{
    return file->texts[index] ? file->texts[index] : "0";
}

/* Whether the part has entries of its own: a splitting's c, a, b and bp follow from the others, and
 * have no texts. */
static inline bool is_given(const rkpar_tableau *source, rkpar_part part)
{
    return rkpar_has(source, part) && (source->shape.kind != RKPAR_SPLITTING || part > RKPAR_A);
}

/* False for the places of weight vectors that the tableau lacks. */
static inline bool has_entry(const rkpar_tableau *source, int index)
{
    return rkpar_has(source, place_of(source->shape, index).part);
}

#endif
