/* Rust constants, for a module or include!. */
#include "output/sheet.h"

static void put_array(text *out, const sheet *s, rkpar_part part)
{
    const list_syntax syntax = {
        is_matrix(part) ? "        " : "    ", "", "", "0.0", "", "//", "", false};
    const char *type = s->type == TYPE_FLOAT ? "f32" : "f64";
    putf(out, "\n#[allow(dead_code, clippy::excessive_precision)]\npub const %s_", s->macro);
    for (const char *c = rkpar_part_name(part); *c; c++)
        putf(out, "%c", upper_case(*c));
    if (is_matrix(part)) {
        putf(out, ": [[%s; %d]; %d] = [\n", type, list_length(s, part), list_count(s, part));
        for (int i = 0; i < list_count(s, part); i++) {
            put(out, "    [\n");
            put_list(out, s, &syntax, part, i);
            put(out, "    ],\n");
        }
    } else {
        putf(out, ": [%s; %d] = [\n", type, list_length(s, part));
        put_list(out, s, &syntax, part, 0);
    }
    put(out, "];\n");
}

static rkpar_status write_rust(text *out, const sheet *s, rkpar_error *error)
{
    (void)error;
    put_provenance(out, s, "//");
    put(out, "\n");
    put_constants(out, s, "#[allow(dead_code)]\npub const ", ": usize = ", ";");
    FOR_EACH_PART (part, s)
        put_array(out, s, part);
    return RKPAR_OK;
}

const format rust_format = {"rust", 1 << TYPE_DOUBLE | 1 << TYPE_FLOAT, true, STYLE_SCIENTIFIC,
                            write_rust};
