/* The library's warnings and notes in a JSON report. */
#ifndef GEN_LINES_H
#define GEN_LINES_H

#include <string.h>

#include "gen/command.h"

/* Appends a string for each of the whole lines, which may be NULL. */
static inline void extend_lines(json_object *list, const char *lines)
{
    for (; lines && *lines; lines = strchr(lines, '\n') + 1)
        json_object_array_add(list, json_object_new_string_len(lines, (int)strcspn(lines, "\n")));
}

static inline void add_lines(json_object *object, const char *key, const char *lines)
{
    extend_lines(add_array(object, key), lines);
}

#endif
