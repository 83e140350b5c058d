/* Julia constants: vectors and matrices of Float64. */
#include "output/sheet.h"

static rkpar_status write_julia(text *out, const sheet *s, rkpar_error *error)
{
    static const list_syntax syntax = {"    ", "", "", "0.0", "", "#", "", false};
    (void)error;
    put_provenance(out, s, "#");
    put(out, "\n");
    put_constants(out, s, "const ", " = ", "");
    FOR_EACH_PART (part, s) {
        putf(out, "\nconst %s_%s = %sFloat64[\n", s->prefix, rkpar_part_name(part),
             is_matrix(part) ? "permutedims(reshape(" : "");
        for (int i = 0; i < list_count(s, part); i++)
            put_list(out, s, &syntax, part, i);
        if (is_matrix(part)) /* the list goes by rows, and reshape by columns */
            putf(out, "], %d, %d))\n", list_length(s, part), list_count(s, part));
        else
            put(out, "]\n");
    }
    return RKPAR_OK;
}

const format julia_format = {"julia", 1 << TYPE_DOUBLE, true, STYLE_SCIENTIFIC, write_julia};
