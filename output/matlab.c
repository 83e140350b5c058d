/* A script for MATLAB and Octave: row vectors and a matrix. */
#include "output/sheet.h"

static rkpar_status write_matlab(text *out, const sheet *s, rkpar_error *error)
{
    static const list_syntax syntax = {"    ", "", "", "0", " ...", "%", "", true};
    (void)error;
    put_provenance(out, s, "%");
    put(out, "\n");
    put_constants(out, s, "", " = ", ";");
    FOR_EACH_PART (part, s) {
        putf(out, "\n%s_%s = [ ...\n", s->prefix, rkpar_part_name(part));
        for (int i = 0; i < list_count(s, part); i++) {
            put(out, i > 0 ? "    ; ...\n" : "");
            put_list(out, s, &syntax, part, i);
        }
        put(out, "];\n");
    }
    return RKPAR_OK;
}

const format matlab_format = {"matlab", 1 << TYPE_DOUBLE, true, STYLE_SCIENTIFIC, write_matlab};
