/* Julia constants: vectors and a matrix of Float64. */
#include "output/sheet.h"

static rkpar_status write_julia(text *out, const sheet *s, rkpar_error *error)
{
    static const list_syntax syntax = {"    ", "", "", "0.0", "", "#", "", false};
    (void)error;
    put_provenance(out, s, "#");
    put(out, "\n");
    put_constants(out, s, "const ", " = ", "");
    for (int p = 0; p < PARTS; p++) {
        const rkpar_part part = part_at(p);
        if (!rkpar_has(s->source, part))
            continue;
        putf(out, "\nconst %s_%s = %sFloat64[\n", s->prefix, rkpar_part_name(part),
             part == RKPAR_A ? "permutedims(reshape(" : "");
        for (int i = 0; i < (part == RKPAR_A ? s->stages : 1); i++)
            put_list(out, s, &syntax, part, i);
        if (part == RKPAR_A) /* the list goes by rows, and reshape by columns */
            putf(out, "], %d, %d))\n", s->stages, s->stages);
        else
            put(out, "]\n");
    }
    return RKPAR_OK;
}

const format julia_format = {"julia", 1 << TYPE_DOUBLE, true, STYLE_SCIENTIFIC, write_julia};
