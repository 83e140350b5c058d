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

static void put_nudge_macros(text *out, const sheet *s, const char *type)
{
    bool needed = false;
    for (int i = 0; i < entry_count(s->shape); i++)
        needed |= s->nudges[i] != 0;
    if (!needed)
        return;
    const char *push = nudge_size(s->type);
    putf(out,
         "\n/* Some compilers (FLT_EVAL_METHOD 1 or 2) round a literal twice. These keep one that "
         "lies\n"
         " * next to a midpoint on its own side of it, and change nothing for other compilers. */\n"
         "#define %s_OUTWARD(literal) ((%s)((long double)(literal) * (1 + %s)))\n"
         "#define %s_INWARD(literal) ((%s)((long double)(literal) * (1 - %s)))\n",
         s->macro, type, push, s->macro, type, push);
}

static void put_dimensions(text *out, const sheet *s, rkpar_part part)
{
    const char *macro = s->macro;
    if (part == RKPAR_DRIFT)
        putf(out, "[%s_DRIFTS]", macro);
    else if (part == RKPAR_C_DENSE || part == RKPAR_A_DENSE)
        putf(out, "[%s_DENSE_STAGES]", macro);
    if (is_dense(part) && is_matrix(part))
        putf(out, "[%s_STAGES + %s_DENSE_STAGES]", macro, macro);
    else if (!is_dense(part) && part != RKPAR_DRIFT)
        putf(out, "[%s_STAGES]", macro);
    if (part == RKPAR_A || part == RKPAR_AP)
        putf(out, "[%s_STAGES]", macro);
    else if (part == RKPAR_B_DENSE || part == RKPAR_BP_DENSE)
        putf(out, "[%s_%s_DEGREE]", macro, part == RKPAR_B_DENSE ? "B" : "BP");
}

static void put_array(text *out, const sheet *s, const char *type, list_syntax syntax,
                      rkpar_part part)
{
    putf(out, "\nstatic const %s %s_%s", type, s->prefix, rkpar_part_name(part));
    put_dimensions(out, s, part);
    put(out, " = {\n");
    if (is_matrix(part)) {
        syntax.indent = "        ";
        for (int i = 0; i < list_count(s, part); i++) {
            put(out, "    {\n");
            put_list(out, s, &syntax, part, i);
            put(out, "    },\n");
        }
    } else {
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
    put_nudge_macros(out, s, type);
    FOR_EACH_PART (part, s)
        put_array(out, s, type, syntax, part);
    if (long_strings)
        put(out, "\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n");
    free(type);
    free(before);
}

static void put_bound(text *out, const sheet *s, const char *name, const char *bound)
{
    if (bound && !strstr(bound, "inf"))
        putf(out, "#define %s_%s_BOUND (%s%s)\n", s->macro, name, bound,
             strpbrk(bound, ".e") ? "" : ".0");
}

static rkpar_status write_c(text *out, const sheet *s, rkpar_error *error)
{
    put(out, "/*\n");
    put_provenance(out, s, " *");
    putf(out, " */\n#ifndef %s_TABLEAU_H\n#define %s_TABLEAU_H\n\n", s->macro, s->macro);
    if (s->type == TYPE_FLOAT128)
        put_float128_macros(out, s);
    else if (s->options.stepper)
        putf(out, "typedef %s %s_real;\n\n", type_name(s->type), s->prefix);
    put_constants(out, s, "#define ", " ", "");
    if (s->stability) {
        put_bound(out, s, "STABILITY", s->stability->beta);
        put_bound(out, s, "IMAGINARY", rkpar_details_of_stability(s->stability)->imaginary);
    }
    put_arrays(out, s);
    const rkpar_status status = s->options.stepper ? put_stepper(out, s, error) : RKPAR_OK;
    put(out, "\n#endif\n");
    return status;
}

const format c_format = {"c", ~0U, true, STYLE_SCIENTIFIC, write_c};
