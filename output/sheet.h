/* A verified tableau, with its numbers as text: all that a format needs. */
#ifndef OUTPUT_SHEET_H
#define OUTPUT_SHEET_H

#include "number/round.h"
#include "tableau/source.h"

typedef enum { TYPE_DOUBLE, TYPE_FLOAT, TYPE_LONG_DOUBLE, TYPE_FLOAT128, TYPE_STRING } real_type;

typedef struct {
    const struct format *format;
    const rkpar_tableau *source;
    rkpar_write_options options; /* with the digits filled in */
    real_type type;
    layout shape;
    int stages;
    const rkpar_verification *report;
    char *prefix, *macro;                    /* the prefix as given, and in capitals */
    const rkpar_stability_report *stability; /* NULL if it is beyond the limits */
    text *notes;                             /* whole lines, which join the warnings */

    /* Indexed like a tableau's entries. */
    char **literals;
    char **closed_forms; /* NULL for each that has none, or without --exact */
    char **halves;       /* for float128: two long doubles whose sum is the value */
    int *nudges;         /* for C: 1 or -1 where a literal must be pushed from or towards zero */
} sheet;

typedef struct format {
    const char *name;
    unsigned types; /* one bit each */
    bool compiled;  /* literals must convert to the nearest value of the type */
    decimal_style style;
    rkpar_status (*write)(text *out, const sheet *s, rkpar_error *error);
} format;

extern const format c_format, json_format, table_format, fortran_format, python_format,
    julia_format, rust_format, matlab_format, latex_format, csv_format;

enum { TEXT_TYPES = 1 << TYPE_DOUBLE | 1 << TYPE_STRING };

/* Fills in the literals, closed forms, halves and nudges. */
rkpar_status write_literals(sheet *s, rkpar_error *error);

/* Any number as a whole C constant of the sheet's type, for the caller to free. */
char *c_constant(arith *k, const sheet *s, num x);

/* A share that is more than a wider type's rounding, and far less than the type's own. */
static inline const char *nudge_size(real_type type)
{
    return type == TYPE_FLOAT ? "1e-12L" : "1e-18L";
}

/* The closed form if there is one, else the literal: for formats that are not compiled. */
static inline const char *best_text(const sheet *s, int index)
{
    return s->closed_forms[index] ? s->closed_forms[index] : s->literals[index];
}

/* The parts that are written, in their order, and then NO_PART. A splitting is written as its
 * drifts and kicks; only the stepper needs its Nystrom form too. */
#define NO_PART ((rkpar_part)PART_COUNT)
rkpar_part next_part(const sheet *s, rkpar_part previous);
#define FOR_EACH_PART(part, s)                                                                     \
    for (rkpar_part part = next_part(s, NO_PART); (part) != NO_PART; (part) = next_part(s, part))

/* A part is written as lists of equal length: a vector as one, and a matrix as one a row, with
 * zeros to fill a triangle. */
static inline int list_count(const sheet *s, rkpar_part part)
{
    return is_matrix(part) ? part_rows(s->shape, part) : 1;
}

static inline int list_length(const sheet *s, rkpar_part part)
{
    const int rows = part_rows(s->shape, part);
    return is_matrix(part) ? part_columns(s->shape, part, rows) : rows;
}

/* For formats that name each entry: their indices, ending in -1, for the caller to free. Drifts and
 * kicks come in turn, as they are applied. */
int *written_entries(const sheet *s);

static inline const char *problem_of(rkpar_kind kind)
{
    return is_special(kind)   ? "y'' = f(x, y)"
           : kind == RKPAR_RK ? "y' = f(x, y)"
                              : "y'' = f(x, y, y')";
}

/* What the file is and how to make it again, each line after `margin`. A user's words in it can
 * neither end a comment of any supported language nor start a line. */
void put_provenance(text *out, const sheet *s, const char *margin);

/* A space, and one word for a POSIX shell, which is also safe in a comment. */
void put_shell_word(text *out, const char *word);

/* How a language spells a list of numbers. */
typedef struct {
    const char *indent;
    const char *before, *after; /* a literal */
    const char *zero;
    const char *line_end, *comment, *comment_end;
    bool bare_last; /* no comma after the last entry */
} list_syntax;

/* A vector, or row i of a matrix: a literal a line, and zeros side by side. */
void put_list(text *out, const sheet *s, const list_syntax *syntax, rkpar_part part, int i);

/* PREFIX_STAGES and so on, each as `before` NAME `between` VALUE `after`. */
void put_constants(text *out, const sheet *s, const char *before, const char *between,
                   const char *after);

/* The integrator that follows the arrays of a C header. */
rkpar_status put_stepper(text *out, const sheet *s, rkpar_error *error);

#endif
