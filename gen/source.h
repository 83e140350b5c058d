/* A SOURCE on the command line, and the flags that say how to read it. */
#ifndef GEN_SOURCE_H
#define GEN_SOURCE_H

#include "gen/command.h"

#define METHOD_FLAG                                                                                \
    {                                                                                              \
        "method", "NAME", "of a file's methods, the one of this name"                              \
    }
#define LINES_FLAG                                                                                 \
    {                                                                                              \
        "lines", "FROM:TO", "read only the method on these lines"                                  \
    }

/* The value of the flag of this name; NULL if it is absent, or the command has none such. */
const char *flag_called(const arguments *given, const char *name);

/* Opens the operand with whichever of --names, --method, --lines and --order the command has. */
rkpar_status open_file(rkpar_file **file, const arguments *given, rkpar_error *error);

/* The same for a command that needs one method; it says how a file was read. */
rkpar_status open_method(rkpar_file **file, const rkpar_method **method, const arguments *given,
                         rkpar_error *error);

/* A user's text, which must not steer the terminal. */
void print_plainly(FILE *stream, const char *words);

/* Each line on standard error, after `label` and the name of one method among several. */
void print_notes_on(const char *label, const rkpar_method *method, const char *lines);

/* A change, at its place in the file: "mine.c:12:9: a[4][1], the file's a52". */
void print_place(FILE *stream, const arguments *given, const rkpar_method *method,
                 const rkpar_change *change);

/* Three lines for each change. */
void print_changes(FILE *stream, const arguments *given, const rkpar_method *method,
                   const rkpar_mending *mending);

#endif
