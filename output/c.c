/* A header for C99 and C++11. */
#include <stdlib.h>
#include <string.h>

#include "output/sheet.h"

enum { LONGEST_PORTABLE_STRING = 4000 };

/* Strict C++ in GCC has the type but no literals for it, so there a constant is a sum. */
static void put_float128_macros(text *out, const sheet *s)
{
    putf(out,
         "#if defined(__SIZEOF_FLOAT128__)\n"
         "__extension__ typedef __float128 %s_real;\n"
         "#if defined(__cplusplus) && !defined(__clang__) /* g++ -std=c++11 has no Q suffix */\n"
         "#define %s_Q(literal, high, low) (static_cast<%s_real>(high) + (low))\n"
         "#else\n"
         "#define %s_Q(literal, high, low) (__extension__ literal##Q)\n"
         "#endif\n"
         "#elif defined(__LDBL_MANT_DIG__) && __LDBL_MANT_DIG__ == 113\n"
         "typedef long double %s_real;\n"
         "#define %s_Q(literal, high, low) (literal##L)\n"
         "#else\n"
         "#error \"this compiler has no 128-bit floating-point type\"\n"
         "#endif\n\n",
         s->prefix, s->macro, s->prefix, s->macro, s->prefix, s->macro);
}

static void put_array(text *out, const sheet *s, const char *type, list_syntax syntax,
                      rkpar_part part)
{
    putf(out, "\nstatic const %s %s_%s[%s_STAGES]", type, s->prefix, rkpar_part_name(part),
         s->macro);
    if (part == RKPAR_A) {
        putf(out, "[%s_STAGES] = {\n", s->macro);
        syntax.indent = "        ";
        for (int i = 0; i < s->stages; i++) {
            put(out, "    {\n");
            put_list(out, s, &syntax, part, i);
            put(out, "    },\n");
        }
    } else {
        put(out, " = {\n");
        put_list(out, s, &syntax, part, 0);
    }
    put(out, "};\n");
}

static const char *type_name(real_type type)
{
    static const char *const names[] = {[TYPE_DOUBLE] = "double",
                                        [TYPE_FLOAT] = "float",
                                        [TYPE_LONG_DOUBLE] = "long double",
                                        [TYPE_STRING] = "char *const"};
    return names[type];
}

static void put_arrays(text *out, const sheet *s)
{
    static const char *const suffixes[] = {"", "f", "L", ")", "\""};
    const bool quad = s->type == TYPE_FLOAT128;
    const bool strings = s->type == TYPE_STRING;
    char *type = quad ? formatted("%s_real", s->prefix) : formatted("%s", type_name(s->type));
    char *before = quad ? formatted("%s_Q(", s->macro) : formatted("%s", strings ? "\"" : "");
    const list_syntax syntax = {
        "    ", before, suffixes[s->type], strings ? "\"0\"" : "0", "", "/*", " */", false};
    const bool long_strings = strings && s->options.digits > LONGEST_PORTABLE_STRING;
    if (long_strings)
        put(out, "\n#ifdef __GNUC__\n#pragma GCC diagnostic push\n"
                 "#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n#endif\n");
    for (int i = 0; i < PARTS; i++)
        if (rkpar_has(s->source, part_at(i)))
            put_array(out, s, type, syntax, part_at(i));
    if (long_strings)
        put(out, "\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n");
    free(type);
    free(before);
}

static rkpar_status write_c(text *out, const sheet *s, rkpar_error *error)
{
    (void)error;
    put(out, "/*\n");
    put_provenance(out, s, " *");
    putf(out, " */\n#ifndef %s_TABLEAU_H\n#define %s_TABLEAU_H\n\n", s->macro, s->macro);
    if (s->type == TYPE_FLOAT128)
        put_float128_macros(out, s);
    else if (s->options.stepper)
        putf(out, "typedef %s %s_real;\n\n", type_name(s->type), s->prefix);
    put_constants(out, s, "#define ", " ", "");
    if (s->beta && strcmp(s->beta, "-inf") != 0)
        putf(out, "#define %s_STABILITY_BOUND (%s%s)\n", s->macro, s->beta,
             strchr(s->beta, '.') ? "" : ".0");
    put_arrays(out, s);
    if (s->options.stepper)
        put_stepper(out, s);
    put(out, "\n#endif\n");
    return RKPAR_OK;
}

const format c_format = {"c", ~0U, true, STYLE_SCIENTIFIC, write_c};
