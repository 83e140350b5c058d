/* The JSON form, whose keys mean what they say. */
#ifndef READ_JSON_H
#define READ_JSON_H

#include <json-c/json.h>

#include "read/decode.h"
#include "read/naming.h"

/* Numbers are strings here, with all their digits. */
typedef struct {
    char *key;
    json_object *value;
    int line; /* on which the value starts */
    int string_count;
    span *strings; /* where the strings and numbers of the value stand, in order */
} json_member;

/* Starts as {0}. */
typedef struct {
    int count;
    json_member *items;
} json_members;

/* The members of the one object that is the whole text. */
rkpar_status parse_members(json_members *members, const char *contents, rkpar_error *error);
void members_clear(json_members *members);

/* Whether a key names a part of a tableau, by itself or through `given`. */
bool holds_tableau(const json_members *members, naming *given);

/* `sites` gets the place of each entry in `contents`, for the caller to free. */
rkpar_status json_tableau(rkpar_tableau **result, span **sites, const json_members *members,
                          const char *contents, naming *given, rkpar_error *error);

/* Sets an order, which is 0 so far or must agree, from a user's text. */
rkpar_status take_claim(int *claim, const char *value, int line, rkpar_error *error);

#endif
