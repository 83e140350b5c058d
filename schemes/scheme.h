/* A scheme: a family, and texts for some of its keys. */
#ifndef SCHEMES_SCHEME_H
#define SCHEMES_SCHEME_H

#include "schemes/family.h"

typedef struct {
    const family *family;
    char *values[MAX_KEYS]; /* NULL for a key that is left out */
} scheme;

/* Whether a SOURCE is for rkpar_scheme(), and not a file. The report's schemes and families, in
 * lower case, always are; any other name gives way to a file that has it. */
bool is_scheme_name(const char *name);

/* The family with which a full name in lower case begins, or NULL. */
const family *family_of(const char *name);

/* Checks each key and value, but not whether the scheme exists. Clear `out` after success only. */
rkpar_status scheme_parse(scheme *out, const char *name, rkpar_error *error);

scheme scheme_copy(const scheme *original);
void scheme_clear(scheme *chosen);

/* The key's index, or an error that lists the family's keys. */
rkpar_status find_key(int *key, const family *kind, const char *name, rkpar_error *error);

/* Which keys play a part; an error when those given exclude each other. */
rkpar_status used_keys(bool *used, const scheme *chosen, rkpar_error *error);

/* The value that the key has, given or not. */
const char *scheme_value(const scheme *chosen, int key);

/* With every key that plays a part; the caller frees it. */
char *scheme_name(const scheme *chosen);

/* What the key accepts, such as "repeat|order7|NUMBER". */
void put_key_values(text *out, const family *kind, int key);

/* The short names and the families, for a message. */
char *valid_names(void);

/* A sweep makes the settings once and then varies their numbers. */
settings scheme_settings(arith *k, const scheme *chosen);
tableau family_member(arith *k, const family *kind, const settings *set);

#endif
