/* The one place where a file's bytes become text. */
#ifndef READ_DECODE_H
#define READ_DECODE_H

#include "rkpar.h"

/* Gives UTF-8 with \n for every line end and a plain space for every other kind of space, for the
 * caller to free. Bytes that are neither UTF-8, UTF-16 nor UTF-32 are taken for Latin-1. */
rkpar_status decode(char **decoded, const char *bytes, size_t length, rkpar_error *error);

#endif
