/* A subcommand is a descriptor. Parsing, --help, the man page and completion all run on it, so they
 * cannot disagree. The command links with the public functions of rkpar.h alone. */
#ifndef GEN_COMMAND_H
#define GEN_COMMAND_H

#include <json-c/json.h>

#include "rkpar.h"

enum { EXIT_DONE, EXIT_CHECK_FAILED, EXIT_BAD_INPUT };
enum { MAX_FLAGS = 20, MAX_REPEATS = 2 };

typedef struct {
    const char *name;
    const char *argument; /* NULL for a switch */
    const char *help;
    const char *choices; /* separated by spaces, for completion */
    char letter;
    bool repeats;
} flag;

typedef struct arguments arguments;

typedef struct {
    const char *name;
    const char *operand; /* NULL if it takes none */
    const char *summary, *details, *example;
    flag flags[MAX_FLAGS];
    int (*run)(const arguments *given);
} command;

struct arguments {
    const command *command;
    const char *operand;
    /* By the flag's place; "" for a switch that is on. */
    const char *values[MAX_FLAGS][MAX_REPEATS];
};

extern const command list_command, gen_command, tables_command, radau_command, verify_command,
    repair_command, refine_command, stability_command, explore_command, design_command;

/* Ends in NULL. */
extern const command *const commands[];

/* Flags that several subcommands share. */
#define NAMES_FLAG                                                                                 \
    {                                                                                              \
        "names", "LIST", "what a file's arrays are, as in w=b,v=bp,d=skip"                         \
    }
#define JSON_FLAG                                                                                  \
    {                                                                                              \
        "json", NULL, "report in JSON"                                                             \
    }
#define OUTPUT_FLAG                                                                                \
    {                                                                                              \
        "output", "FILE", "write to FILE, whole or not at all", .letter = 'o'                      \
    }
#define ORDER_FLAG                                                                                 \
    {                                                                                              \
        "order", "P", "the claimed order, in place of the file's"                                  \
    }
#define EMBEDDED_ORDER_FLAG                                                                        \
    {                                                                                              \
        "embedded-order", "Q", "the claimed order of bhat and bphat"                               \
    }

/* ---- arguments.c ---- */

/* Returns false, with the exit status set, after --help or a complaint. */
bool parse_arguments(arguments *given, int *exit_status, int argc, char **argv);

static inline const char *value_of(const arguments *given, int place)
{
    return given->values[place][0];
}

/* Each leaves `out` alone if the flag is absent, and returns false after a complaint. */
bool read_count(int *out, const char *what, const char *value, int highest);
bool count_flag(int *out, const arguments *given, int place, int highest);
bool size_flag(double *out, const arguments *given, int place);

/* ---- help.c ---- */

void print_overview(FILE *stream);
void print_help(const command *chosen);
void print_manual(void);
void print_completion(void);

/* ---- meter.c ---- */

/* Work between these two shows its seconds on a terminal, once it has taken about one. Nothing else
 * may print in between. Starting again changes the task. */
void meter_start(const char *task);
void meter_end(void);

/* A progress callback for the library, which adds the share that is done. It needs no context. */
void meter_show(double fraction, void *unused);

/* ---- gen.c ---- */

/* The format that a file's extension stands for. NULL for an unknown one, and for NULL. */
const char *format_of_file(const char *path);

/* ---- print.c ---- */

/* Each writes to standard error and returns the exit status. */
__attribute__((format(printf, 1, 2))) int complain(const char *format, ...);
int conclude(rkpar_status status, const rkpar_error *error);

/* Each line on standard error, after `label`. `lines` may be NULL. */
void print_notes(const char *label, const char *lines);

/* To the file, or for NULL or "-" to standard output. */
rkpar_status deliver(const char *path, const char *contents, rkpar_error *error);

/* Writes the revised tableau, and any account on whichever standard stream that leaves free. */
rkpar_status deliver_revision(const char *path, const rkpar_revision *revision,
                              void (*print_account)(FILE *, const rkpar_revision *),
                              rkpar_error *error);

/* The entry's name, with the file's own where that differs. */
void print_entry(FILE *stream, const rkpar_change *change);

/* NULL and numbers that are not finite become null. */
void add_string(json_object *object, const char *key, const char *value);
void add_double(json_object *object, const char *key, double value);
void add_int(json_object *object, const char *key, long value);
void add_bool(json_object *object, const char *key, bool value);
json_object *add_array(json_object *object, const char *key);
json_object *append_object(json_object *array);

/* Prints and frees. */
void print_json(json_object *object);

#endif
