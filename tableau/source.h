/* The public rkpar_tableau is a recipe, which can be followed in any arithmetic: either a family's
 * formulas, or one expression an entry. */
#ifndef TABLEAU_SOURCE_H
#define TABLEAU_SOURCE_H

#include "tableau/tableau.h"

struct rkpar_tableau {
    int stages;
    bool has[RKPAR_WEIGHT_VECTORS];
    int order, embedded_order; /* claimed; 0 for no claim */
    char *name;                /* may be NULL for a file, like `credit` */
    char *credit;
    char *origin; /* the SOURCE that gives this tableau on the command line */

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
rkpar_tableau *source_new(int stages);
rkpar_tableau *source_copy(const rkpar_tableau *file);

tableau source_value(arith *k, const rkpar_tableau *source);

static inline const char *entry_text(const rkpar_tableau *file, int index)
{
    return file->texts[index] ? file->texts[index] : "0";
}

/* False for the places of weight vectors that the tableau lacks. */
static inline bool has_entry(const rkpar_tableau *source, int index)
{
    return rkpar_has(source, place_of(source->stages, index).part);
}

/* How finely a file's decimals are typically written; all zero when none of them looks rounded. */
typedef struct {
    int digits, places;
} written_precision;

written_precision precision_of(const rkpar_tableau *source);

/* Whether the entry may have been rounded; if so, its last digit is worth 10^*unit. */
bool is_rounded(const rkpar_tableau *source, written_precision written, int index, int *unit);

#endif
