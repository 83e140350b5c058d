/* The library's warnings and notes in a JSON report. */
#ifndef GEN_LINES_H
#define GEN_LINES_H

#include <string.h>

#include "gen/command.h"

/* A list with a string for each of the whole lines, which may be NULL. */
static inline void add_lines(json_object *object, const char *key, const char *lines)
{
    json_object *list = add_array(object, key);
    for (; lines && *lines; lines = strchr(lines, '\n') + 1)
        json_object_array_add(list, json_object_new_string_len(lines, (int)strcspn(lines, "\n")));
}

#endif
