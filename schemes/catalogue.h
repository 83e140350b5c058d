/* The published and designed methods: every JSON file under data/, which the build embeds. */
#ifndef SCHEMES_CATALOGUE_H
#define SCHEMES_CATALOGUE_H

#include "tableau/source.h"

enum { MAX_ALIASES = 3, LONGEST_METHOD_NAME = 64 };

typedef struct {
    const char *contents; /* NULL for no method */
    /* The file's, without .json; after its folder's where data/ itself has a file of that name. */
    char name[LONGEST_METHOD_NAME];
    const char *title;          /* what the literature calls it, or NULL */
    const char *const *aliases; /* ending in NULL */
    bool designed;
} method;

/* Start with *cursor = 0; returns false after the last. */
bool next_method(method *out, int *cursor);

/* By name, FOLDER/NAME or alias, in any case. */
method method_named(const char *name);

/* The tableau has no origin yet. */
rkpar_status method_open(rkpar_tableau **result, const method *chosen, rkpar_error *error);

#endif
