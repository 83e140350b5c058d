/* A family of schemes: a descriptor, which the code for names, lists and sweeps runs on. */
#ifndef SCHEMES_FAMILY_H
#define SCHEMES_FAMILY_H

#include "tableau/tableau.h"

enum { MAX_KEYS = 6, MAX_WORDS = 3, MAX_RADAU_NODES = 4, MAX_FAMILY_STAGES = 9 };
enum { NO_WORD = -1 };

typedef struct {
    const char *name;
    const char *fallback;             /* the value in the family's table; NULL if it has none */
    const char *words[MAX_WORDS + 1]; /* its discrete values */
    bool permutation;                 /* of the family's Radau nodes */
    const char *low, *high;           /* for a key that takes a number: where explore looks */
    int abscissa; /* the stage whose c it is in the table, if the table does not give the key */
} family_key;

/* The keys' values, ready for the formulas. */
typedef struct {
    bool used[MAX_KEYS];
    int word[MAX_KEYS]; /* an index into the key's words, or NO_WORD */
    num number[MAX_KEYS];
    num nodes[MAX_RADAU_NODES]; /* in stage order */
} settings;

typedef struct {
    const char *name;
    const char *summary;
    int stages, order, embedded_order;
    int radau_nodes; /* the non-zero ones */
    family_key keys[MAX_KEYS];
    /* For keys that exclude each other. Given which were set, clears `used` for those that play no
     * part, and returns NULL or what is wrong. May be NULL. */
    const char *(*select)(bool *used, const char *const *values);
    void (*build)(arith *k, tableau *t, const settings *set);
} family;

extern const family rkpar34_family, rkpar45_family, rkpar56_family, rkpar66_family, rkpar77_family,
    rkpar98_family;

typedef struct {
    const char *name, *scheme, *summary;
} short_name;

/* Each returns NULL past the last one. */
const family *family_at(int index);
const short_name *short_name_at(int index);

static inline int key_count(const family *kind)
{
    int count = 0;
    while (count < MAX_KEYS && kind->keys[count].name)
        count++;
    return count;
}

#endif
