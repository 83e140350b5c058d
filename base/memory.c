#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

static void *checked(void *block)
{
    if (!block)
        abort();
    return block;
}

void *allocate(long count, size_t size)
{
    return checked(calloc(count > 0 ? (size_t)count : 1, size));
}

void *grow(void *items, long count, size_t size)
{
    /* The capacity is the next power of two, so it need not be stored. */
    if (items && (count & (count - 1)) != 0)
        return items;
    return checked(realloc(items, (count > 0 ? 2 * (size_t)count : 1) * size));
}

char *copy_string(const char *string)
{
    return string ? checked(strdup(string)) : NULL;
}

void replace_string(char **slot, char *string)
{
    free(*slot);
    *slot = string;
}

void free_strings(char **strings, long count)
{
    for (long i = 0; strings && i < count; i++)
        free(strings[i]);
    free(strings);
}
