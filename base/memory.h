/* Allocation. GMP aborts when memory runs out, so nothing is gained by doing otherwise here:
 * callers bound sizes first. Everything is released with free(). */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Zeroed room for `count` items. */
__attribute__((returns_nonnull)) void *allocate(long count, size_t size);

/* Makes room for item number `count` in an array that grows one item at a time from NULL. */
__attribute__((returns_nonnull)) void *grow(void *items, long count, size_t size);

/* NULL stays NULL. */
char *copy_string(const char *string);

/* Frees what `slot` held and gives it `string`. */
void replace_string(char **slot, char *string);

void free_strings(char **strings, long count);

#endif
