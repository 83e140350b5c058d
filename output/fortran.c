/* A Fortran 2008 module, in free form. Indices start at 1. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "output/sheet.h"

enum { COLUMNS = 132, MAX_CONTINUATIONS = 255 };

/* Copies a statement, breaking long lines inside their literal; returns its continuation lines. */
static int put_folded(text *out, const char *statement)
{
    int lines = 0;
    while (*statement) {
        const size_t whole = strcspn(statement, "\n");
        size_t length = whole;
        if (length >= COLUMNS && strcspn(statement, "!") < whole)
            length = strcspn(statement, "!") - 1; /* a closed form gives way first */
        for (const char *piece = statement;; lines++) {
            const size_t rest = length - (size_t)(piece - statement);
            put(out, piece == statement ? "" : "&");
            if (rest < COLUMNS) {
                putf(out, "%.*s\n", (int)rest, piece);
                break;
            }
            /* Short of the end, so that the line's own & is never left alone. */
            putf(out, "%.*s&\n", COLUMNS - 8, piece);
            piece += COLUMNS - 8;
        }
        statement += whole + 1;
        lines++;
    }
    return lines - 1;
}

static void put_row_name(text *out, rkpar_part part, int i)
{
    if (part != RKPAR_A)
        putf(out, "%s_", rkpar_part_name(part));
    putf(out, "row%d", i + 1);
}

static bool put_vector(text *out, const sheet *s, rkpar_part part, int i)
{
    static const list_syntax syntax = {"    ", "", "_wp", "0.0_wp", " &", "!", "", true};
    text statement = {0};
    putf(&statement, "  real(wp), parameter%s :: ", is_matrix(part) ? ", private" : "");
    if (is_matrix(part))
        put_row_name(&statement, part, i);
    else
        putf(&statement, "%s_%s", s->prefix, rkpar_part_name(part));
    putf(&statement, "(%d) = [ &\n", list_length(s, part));
    put_list(&statement, s, &syntax, part, i);
    put(&statement, "  ]\n");
    const bool fits = put_folded(out, statement.chars) <= MAX_CONTINUATIONS;
    free(statement.chars);
    return fits;
}

/* From named rows, because one statement for the whole matrix would have too many lines. */
static bool put_matrix(text *out, const sheet *s, rkpar_part part)
{
    const int rows = list_count(s, part);
    const int columns = list_length(s, part);
    const int names_a_line = part == RKPAR_A ? 10 : 5;
    bool fits = true;
    for (int i = 0; i < rows; i++)
        fits &= put_vector(out, s, part, i);
    putf(out, "  real(wp), parameter :: %s_%s(%d, %d) = reshape([", s->prefix,
         rkpar_part_name(part), rows, columns);
    for (int i = 0; i < rows; i++) {
        putf(out, "%s%s", i > 0 ? "," : "", i % names_a_line == 0 ? " &\n    " : " ");
        put_row_name(out, part, i);
    }
    putf(out, "], [%d, %d], order=[2, 1])\n", rows, columns);
    return fits;
}

static rkpar_status write_fortran(text *out, const sheet *s, rkpar_error *error)
{
    static const char *const kinds[] = {[TYPE_DOUBLE] = "15, 307",
                                        [TYPE_FLOAT] = "6, 37",
                                        [TYPE_LONG_DOUBLE] = "18, 4931",
                                        [TYPE_FLOAT128] = "33, 4931"};
    put_provenance(out, s, "!");
    putf(out, "module %s_tableau\n  implicit none\n\n", s->prefix);
    putf(out, "  integer, parameter, private :: wp = selected_real_kind(%s)\n", kinds[s->type]);
    putf(out, "  integer, parameter :: %s_KIND = wp\n", s->macro);
    put_constants(out, s, "  integer, parameter :: ", " = ", "");
    bool fits = true;
    FOR_EACH_PART (part, s) {
        put(out, "\n");
        fits &= is_matrix(part) ? put_matrix(out, s, part) : put_vector(out, s, part, 0);
    }
    putf(out, "end module %s_tableau\n", s->prefix);
    if (fits)
        return RKPAR_OK;
    return FAIL(error, RKPAR_LIMIT,
                "a Fortran statement may have %d continuation lines; ask for fewer digits",
                MAX_CONTINUATIONS);
}

const format fortran_format = {"fortran", ~(1U << TYPE_STRING), true, STYLE_SCIENTIFIC,
                               write_fortran};
