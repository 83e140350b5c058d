/* Memory that lives as long as a file's reading, and small helpers for words. */
#ifndef READ_STORE_H
#define READ_STORE_H

#include <stdbool.h>
#include <stddef.h>

#include "base/error.h"

enum { STORE_MEGABYTES = 768 };

/* Starts as {0}. Everything in it is freed at once. */
typedef struct {
    struct store_block *blocks;
    size_t size;
} store;

/* Zeroed. */
__attribute__((returns_nonnull)) void *store_room(store *s, long count, size_t size);

/* As grow(), for an array in the store. */
__attribute__((returns_nonnull)) void *store_grow(store *s, void *items, long count, size_t size);

/* An empty array. It is not NULL, to which not even 0 may be added. */
#define NO_ITEMS(s) store_room(s, 0, 1)

/* Appends to an array in the store, whose length is `count`. */
#define APPEND(s, items, count, item)                                                              \
    ((items) = store_grow(s, items, count, sizeof(__typeof__(*(items)))), (items)[count] = (item), \
     (void)(count)++)

__attribute__((returns_nonnull)) char *store_span(store *s, const char *start, size_t length);

/* Moves a string from the heap into the store. */
__attribute__((returns_nonnull)) char *store_take(store *s, char *string);

#define STORED(s, ...) store_take(s, formatted(__VA_ARGS__))

/* Allocation still succeeds; whoever loops over a user's text asks this, and stops. */
static inline bool store_is_full(const store *s)
{
    return s->size > (size_t)STORE_MEGABYTES << 20;
}

void store_clear(store *s);

/* From strings to pointers; it owns neither. Starts as {0}. */
typedef struct {
    struct lh_table *table;
} map;

void *map_get(const map *m, const char *key);
void map_set(map *m, const char *key, void *value);
void map_clear(map *m);

/* `words` are in lower case, with spaces between; the case of `word` is ignored. */
bool is_among(const char *word, const char *words);
bool contains_any(const char *name, const char *words);

#endif
