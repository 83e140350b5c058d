#include "read/store.h"

#include <json-c/linkhash.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

#ifndef __has_feature
#define __has_feature(feature) 0 /* NOLINT: clang's name */
#endif

/* A sanitizer must see the end of each allocation. */
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
enum { BLOCK_BYTES = 1 };
#else
enum { BLOCK_BYTES = 1 << 16 };
#endif
enum { FIRST_BUCKETS = 64 };

struct store_block {
    struct store_block *next;
    size_t used, size;
    max_align_t room[];
};

void *store_room(store *s, long count, size_t size)
{
    const size_t bytes = ((size_t)count * size + sizeof(double)) / sizeof(double) * sizeof(double);
    struct store_block *block = s->blocks;
    if (!block || block->size - block->used < bytes) {
        const size_t room = bytes > BLOCK_BYTES ? bytes : BLOCK_BYTES;
        block = allocate(1, sizeof *block + room);
        *block = (struct store_block){s->blocks, 0, room};
        s->blocks = block;
        s->size += room;
    }
    block->used += bytes;
    return (char *)block->room + block->used - bytes;
}

void *store_grow(store *s, void *items, long count, size_t size)
{
    if (items && (count & (count - 1)) != 0)
        return items;
    void *larger = store_room(s, count > 0 ? 2 * count : 1, size);
    return items ? memcpy(larger, items, (size_t)count * size) : larger;
}

char *store_span(store *s, const char *start, size_t length)
{
    return memcpy(store_room(s, 1, length + 1), start, length);
}

char *store_take(store *s, char *string)
{
    char *copy = store_span(s, string, strlen(string));
    free(string);
    return copy;
}

void store_clear(store *s)
{
    while (s->blocks) {
        struct store_block *next = s->blocks->next;
        free(s->blocks);
        s->blocks = next;
    }
    s->size = 0;
}

void *map_get(const map *m, const char *key)
{
    void *value = NULL;
    if (m->table)
        (void)lh_table_lookup_ex(m->table, key, &value);
    return value;
}

void map_set(map *m, const char *key, void *value)
{
    if (!m->table)
        m->table = lh_kchar_table_new(FIRST_BUCKETS, NULL);
    struct lh_entry *entry = m->table ? lh_table_lookup_entry(m->table, key) : NULL;
    if (entry)
        entry->v = value;
    else if (!m->table || lh_table_insert(m->table, key, value) != 0)
        abort(); /* out of memory */
}

void map_clear(map *m)
{
    if (m->table)
        lh_table_free(m->table);
    m->table = NULL;
}

/* The length of the first of `words` if the name begins with it, else 0. */
static size_t begins_with(const char *name, const char *words)
{
    size_t length = 0;
    while (words[length] > ' ' && lower_case(name[length]) == words[length])
        length++;
    return words[length] > ' ' ? 0 : length;
}

static const char *next_word(const char *words)
{
    while (*words > ' ')
        words++;
    return words + (*words == ' ');
}

bool is_among(const char *word, const char *words)
{
    for (; *words; words = next_word(words)) {
        const size_t length = begins_with(word, words);
        if (length > 0 && !word[length])
            return true;
    }
    return false;
}

bool contains_any(const char *name, const char *words)
{
    for (; *words; words = next_word(words))
        for (const char *c = name; *c; c++)
            if (begins_with(c, words) > 0)
                return true;
    return false;
}
