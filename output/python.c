/* A Python module: each array as floats, and as strings for mpmath. */
#include "output/sheet.h"

static void put_array(text *out, const sheet *s, rkpar_part part, bool strings)
{
    const char *quote = strings ? "\"" : "";
    const list_syntax syntax = {is_matrix(part) ? "        " : "    ",
                                quote,
                                quote,
                                strings ? "\"0\"" : "0.0",
                                "",
                                " #",
                                "",
                                false};
    putf(out, "\n%s_%s%s = (\n", s->prefix, rkpar_part_name(part), strings ? "_str" : "");
    for (int i = 0; is_matrix(part) && i < list_count(s, part); i++) {
        put(out, "    (\n");
        put_list(out, s, &syntax, part, i);
        put(out, "    ),\n");
    }
    if (!is_matrix(part))
        put_list(out, s, &syntax, part, 0);
    put(out, ")\n");
}

static rkpar_status write_python(text *out, const sheet *s, rkpar_error *error)
{
    (void)error;
    put_provenance(out, s, "#");
    put(out, "\n");
    put_constants(out, s, "", " = ", "");
    FOR_EACH_PART (part, s)
        put_array(out, s, part, false);
    put(out, "\n# The same numbers with all their digits, for mpmath.mpf or decimal.Decimal.\n");
    FOR_EACH_PART (part, s)
        put_array(out, s, part, true);
    return RKPAR_OK;
}

const format python_format = {"python", 1 << TYPE_DOUBLE, true, STYLE_SCIENTIFIC, write_python};
