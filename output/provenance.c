/* The comment at the head of a generated file. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/utf8.h"
#include "output/sheet.h"

enum { WIDTH = 96, LONGEST_FORTRAN_LINE = 126 };

/* Pairs that open or close a C comment, or begin a trigraph. */
static bool is_dangerous_pair(char first, char second)
{
    return (first == '*' && second == '/') || (first == '/' && second == '*') ||
           (first == '?' && second == '?');
}

/* Characters that can end a line, join two, reorder one or hide in it. */
static bool is_unsafe(uint32_t code)
{
    static const uint32_t ranges[][2] = {
        {0, 0x1F},        {'\\', '\\'},     {0x7F, 0x9F},     {0x61C, 0x61C},   {0x200B, 0x200B},
        {0x200E, 0x200F}, {0x2028, 0x202E}, {0x2060, 0x206F}, {0xFEFF, 0xFEFF}, {0xFFF9, 0xFFFF}};
    for (int i = 0; i < COUNT(ranges); i++)
        if (code >= ranges[i][0] && code <= ranges[i][1])
            return true;
    return false;
}

static void put_inert(text *out, const char *words)
{
    for (const char *c = words; *c; c += character_at(c).taken) {
        const character next = character_at(c);
        if (out->length > 0 && is_dangerous_pair(out->chars[out->length - 1], *c))
            put(out, " ");
        put(out, next.code < ' ' ? " " : is_unsafe(next.code) ? "_" : next.utf8);
    }
}

void put_shell_word(text *out, const char *word)
{
    bool plain = *word != '\0';
    for (const char *c = word; *c; c++)
        plain &= is_word(*c) || strchr("+,-./:=", *c);
    put(out, plain ? " " : " '");
    for (const char *c = word; *c; c += character_at(c).taken) {
        const character next = character_at(c);
        if (*c == '\'')
            put(out, "'\"'\"'");
        else if (is_unsafe(next.code) || strlen(next.utf8) != (size_t)next.taken)
            for (int i = 0; i < next.taken; i++)
                putf(out, "'$'\\%03o''", (unsigned char)c[i]);
        else
            putf(out, "%s%s", next.utf8, is_dangerous_pair(c[0], c[1]) ? "''" : "");
    }
    put(out, plain ? "" : "'");
}

static void put_option(text *out, const char *flag, const char *value)
{
    if (value) {
        putf(out, " %s", flag);
        put_shell_word(out, value);
    }
}

static char *command_of(const sheet *s)
{
    text out = {0};
    put(&out, "rkpar gen");
    put_shell_word(&out, s->source->origin ? s->source->origin : "-");
    for (char **word = s->source->origin_flags; word && *word; word++)
        put_shell_word(&out, *word);
    put_option(&out, "--names", s->options.names);
    put_option(&out, "--format", s->format == &c_format ? NULL : s->format->name);
    put_option(&out, "--type", s->options.type);
    putf(&out, " --digits %d", s->options.digits);
    put_option(&out, "--prefix", s->options.prefix);
    put(&out, s->options.exact ? " --exact" : "");
    put(&out, s->options.stepper ? " --stepper" : "");
    return text_take(&out);
}

/* Breaks at spaces where it can. Later lines are indented, so none begins with a user's word. */
static void put_wrapped(text *out, const char *margin, const char *line, size_t width)
{
    for (const char *indent = ""; *line || !*indent; indent = "  ") {
        size_t length = strnlen(line, width + 1);
        if (length > width) {
            while (length > width / 2 && line[length] != ' ')
                length--;
            length = line[length] == ' ' ? length : width;
            while (((unsigned char)line[length] & 0xC0) == 0x80)
                length--;
        }
        putf(out, "%s%s%s%.*s\n", margin, length > 0 ? " " : "", indent, (int)length, line);
        line += length + (line[length] == ' ');
    }
}

static void put_field(text *out, const char *margin, const char *label, const char *words)
{
    if (!words)
        return;
    text line = {0};
    put(&line, label);
    put_inert(&line, words);
    put_wrapped(out, margin, line.chars, WIDTH);
    free(line.chars);
}

static char *orders_of(const sheet *s)
{
    text orders = {0};
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (s->source->has[part])
            putf(&orders, "%s%s %d", part == RKPAR_B ? "" : ", ", rkpar_part_name(part),
                 s->report->order[part]);
    const rkpar_verification_details *details = rkpar_details_of_verification(s->report);
    if (details->b_dense_order >= 0)
        putf(&orders, ", b_dense %d", details->b_dense_order);
    if (details->bp_dense_order >= 0)
        putf(&orders, ", bp_dense %d", details->bp_dense_order);
    if (s->report->exact)
        put(&orders, " (proved exactly)");
    else
        putf(&orders, " (the conditions hold to %s%d digits)",
             s->report->digits_capped ? "at least " : "", s->report->digits);
    return text_take(&orders);
}

static void put_remarks(text *out, const char *margin, const char *label, const char *lines)
{
    for (size_t length; lines && *lines; lines += length + 1) {
        length = strcspn(lines, "\n");
        char *line = formatted("%.*s", (int)length, lines);
        put_field(out, margin, label, line);
        free(line);
    }
}

static void put_stability(text *out, const rkpar_stability_report *report, const char *margin)
{
    const rkpar_stability_details *details = rkpar_details_of_stability(report);
    put_field(out, margin, "Stability bound: beta = ", report->beta);
    put_field(out, margin, "On the imaginary axis: ", details->imaginary);
    put_remarks(out, margin, "  This is doubtful: ", details->doubts);
    put_remarks(out, margin, "  Note: ", details->notes);
}

static void put_lines(text *out, const char *margin, const char *lines)
{
    for (size_t length; *lines; lines += length + 1) {
        length = strcspn(lines, "\n");
        putf(out, "%s%s%.*s\n", margin, length > 0 ? " " : "", (int)length, lines);
    }
}

#define NYSTROM_WEIGHTS                                                                            \
    "    y_new  = y + h y' + h^2 sum_i b_i f_i      (embedded: bhat)\n"                            \
    "    y'_new = y' + h sum_i bp_i f_i             (embedded: bphat)\n\n"

static void put_step(text *out, const sheet *s, const char *margin)
{
    static const char *const steps[] = {
        [RKPAR_RKN] =
            "\n    f_i    = f(x + c_i h, y + c_i h y' + h^2 sum_j a_ij f_j)\n" NYSTROM_WEIGHTS,
        [RKPAR_RKNG] = "\n    f_i    = f(x + c_i h, y + c_i h y' + h^2 sum_j a_ij f_j, y' + h "
                       "sum_j ap_ij f_j)\n" NYSTROM_WEIGHTS,
        [RKPAR_RK] = "\n    f_i   = f(x + c_i h, y + h sum_j a_ij f_j)\n"
                     "    y_new = y + h sum_i b_i f_i      (embedded: bhat)\n\n",
        [RKPAR_SPLITTING] = "\n    drift:  x += h drift_i,  y += h drift_i y'\n"
                            "    kick:   y' += h kick_i f(x, y)\n\n",
    };
    put_lines(out, margin, steps[s->shape.kind]);
    if (s->shape.kind == RKPAR_SPLITTING)
        putf(out, "%s A step takes them in turn, and begins with a %s.\n", margin,
             s->shape.kick_first ? "kick" : "drift");
    if (has_dense(s->shape))
        put_lines(
            out, margin,
            "Row i of b_dense holds the coefficients of t, t^2, ... in b_i(t), which gives\n");
    if (has_dense(s->shape) && s->shape.kind == RKPAR_RK)
        put_lines(out, margin, "y(x + t h) = y + h sum_i b_i(t) f_i.\n");
    else if (has_dense(s->shape))
        put_lines(out, margin,
                  "y(x + t h) = y + t h y' + h^2 sum_i b_i(t) f_i. Likewise bp_dense gives\n"
                  "y'(x + t h) = y' + h sum_i bp_i(t) f_i.\n");
    if (s->shape.dense_stages > 0)
        put_lines(out, margin,
                  "These sums go on over further stages, with c_dense for c and a_dense for a.\n");
    if (s->shape.kind == RKPAR_RKN)
        put_lines(out, margin,
                  "The 1976 report's names for c, a, b, bp, bhat, bphat are M, K, A, a, B, b.\n");
}

void put_provenance(text *out, const sheet *s, const char *margin)
{
    /* Python reads an encoding from the first two lines, so these hold no user's words. */
    putf(out, "%s An explicit %s method for %s.\n%s\n", margin,
         s->shape.kind == RKPAR_RK          ? "Runge-Kutta"
         : s->shape.kind == RKPAR_SPLITTING ? "symplectic splitting"
                                            : "Runge-Kutta-Nystrom",
         problem_of(s->shape.kind), margin);
    char *orders = orders_of(s);
    put_field(out, margin, "Name:   ", rkpar_name(s->source));
    put_field(out, margin, "Source: ", s->source->credit);
    put_field(out, margin, "Orders: ", orders);
    if (s->stability)
        put_stability(out, s->stability, margin);
    free(orders);
    put_step(out, s, margin);
    put_lines(out, margin, "Generated by rkpar; do not edit. To make it again:\n");
    char *command = command_of(s);
    char *line = formatted("    %s", command);
    put_wrapped(out, margin, line,
                s->format == &fortran_format ? LONGEST_FORTRAN_LINE : strlen(line));
    free(line);
    free(command);
}
