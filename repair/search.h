/* The search for a few entries that explain the residuals: a beam search in doubles over sets of
 * entries, with Gauss-Newton on each set. */
#ifndef REPAIR_SEARCH_H
#define REPAIR_SEARCH_H

#include "solve/fit.h"

enum { MAX_CHANGES = 24 };

typedef struct {
    int count;
    int index[MAX_CHANGES]; /* ascending */
    double shift[MAX_CHANGES];
    double misfit; /* the share of the residual that is left */
} guess;

/* False if the guess is full or has the entry. */
bool guess_add(guess *g, int index, double shift);

typedef struct search search;

/* All guesses extend `start`. `effort` bounds the operations that each size may take. */
search *search_new(const fit *f, const guess *start, double effort);
void search_free(search *s);

/* The guesses of the next size, best first, beginning with `start` itself. Returns how many there
 * are; they last until the next call. */
int search_next(search *s, const guess **guesses);

/* Moves the entries of `f`, the fit that was searched or a copy of it, to where the guess is. */
void search_apply(const search *s, fit *f, const guess *g);

#endif
