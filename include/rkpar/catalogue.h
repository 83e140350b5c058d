/* The published and designed methods that are built in. Include rkpar.h, not this.
 *
 * rkpar_scheme() and rkpar_open() take their names and aliases, in any case. */
#ifndef RKPAR_CATALOGUE_H
#define RKPAR_CATALOGUE_H

/* Every name and alias of a scheme, family or method, one a line. Unlike rkpar_catalogue(), it
 * computes nothing. The caller frees it. */
char *rkpar_names(void);

/* Details: how a tableau stands to the built-in one of which it is a copy. */
typedef struct {
    char *name;     /* for rkpar_scheme() */
    char *sentence; /* "this is RKN8(6)9FM, but for 3 entries (...)" */
    /* The entries that differ by more than rounding; `proposed` is the built-in value. */
    rkpar_mending differences;
    bool weights_swapped; /* the main and the embedded ones have changed places */
    unsigned own_parts;   /* bit 1 << part: weights that are the copy's own */
} rkpar_likeness;

/* Looks among the catalogue and the short names for the method that `source` is a copy of: exact,
 * rounded, or with up to a quarter of its entries wrong. *likeness is NULL if there is none. This
 * compares numbers only, and says nothing of whether the tableau is sound. */
rkpar_status rkpar_recognize(rkpar_likeness **likeness, const rkpar_tableau *source,
                             rkpar_error *error);
void rkpar_likeness_free(rkpar_likeness *likeness);

#endif
