/* What the programming languages have in common. */
#include <string.h>

#include "base/memory.h"
#include "output/sheet.h"
#include "verify/verify.h"

enum { ZEROS_WIDTH = 60, LONGEST_COMMENT = 60 };

rkpar_part next_part(const sheet *s, rkpar_part previous)
{
    static const rkpar_part order[] = {RKPAR_DRIFT,   RKPAR_KICK,    RKPAR_C,       RKPAR_A,
                                       RKPAR_AP,      RKPAR_B,       RKPAR_BP,      RKPAR_BHAT,
                                       RKPAR_BPHAT,   RKPAR_C_DENSE, RKPAR_A_DENSE, RKPAR_B_DENSE,
                                       RKPAR_BP_DENSE};
    bool passed = previous == NO_PART;
    for (int i = 0; i < COUNT(order); i++) {
        if (passed && (s->options.stepper ? rkpar_has : is_given)(s->source, order[i]))
            return order[i];
        passed |= order[i] == previous;
    }
    return NO_PART;
}

int *written_entries(const sheet *s)
{
    int *indices = allocate(entry_count(s->shape) + 1, sizeof *indices);
    int count = 0;
    for (; count < s->shape.drifts + part_rows(s->shape, RKPAR_KICK); count++) {
        const bool is_kick = (count % 2 == 0) == s->shape.kick_first;
        indices[count] = index_of(s->shape, is_kick ? RKPAR_KICK : RKPAR_DRIFT, count / 2, 0);
    }
    FOR_EACH_PART (part, s)
        for (int i = 0; part != RKPAR_DRIFT && part != RKPAR_KICK && i < part_rows(s->shape, part);
             i++)
            for (int j = 0; j < part_columns(s->shape, part, i); j++)
                indices[count++] = index_of(s->shape, part, i, j);
    indices[count] = -1;
    return indices;
}

static int index_in_list(const sheet *s, rkpar_part part, int i, int j)
{
    return is_matrix(part) ? index_of(s->shape, part, i, j) : index_of(s->shape, part, j, 0);
}

static bool is_zero_at(const sheet *s, rkpar_part part, int i, int j)
{
    if (is_matrix(part) && j >= part_columns(s->shape, part, i))
        return true;
    return strcmp(s->literals[index_in_list(s, part, i, j)], "0") == 0;
}

static void put_literal(text *out, const sheet *s, const list_syntax *syntax, int index)
{
    const int nudge = s->nudges[index];
    if (nudge)
        putf(out, "%s_%s(", s->macro, nudge > 0 ? "OUTWARD" : "INWARD");
    putf(out, "%s%s", syntax->before, s->literals[index]);
    if (s->halves[index])
        putf(out, ",\n%s    %s", syntax->indent, s->halves[index]);
    putf(out, "%s%s", syntax->after, nudge ? ")" : "");
}

void put_list(text *out, const sheet *s, const list_syntax *syntax, rkpar_part part, int i)
{
    const int length = list_length(s, part);
    for (int j = 0; j < length; j++) {
        const char *form = NULL;
        put(out, syntax->indent);
        if (is_zero_at(s, part, i, j)) {
            const size_t start = out->length;
            put(out, syntax->zero);
            for (; j + 1 < length && is_zero_at(s, part, i, j + 1) &&
                   out->length - start < ZEROS_WIDTH;
                 j++)
                putf(out, ", %s", syntax->zero);
        } else {
            put_literal(out, s, syntax, index_in_list(s, part, i, j));
            form = s->closed_forms[index_in_list(s, part, i, j)];
        }
        put(out, j + 1 == length && syntax->bare_last ? "" : ",");
        put(out, syntax->line_end);
        if (form && strlen(form) <= LONGEST_COMMENT)
            putf(out, " %s %s%s", syntax->comment, form, syntax->comment_end);
        put(out, "\n");
    }
}

void put_constants(text *out, const sheet *s, const char *before, const char *between,
                   const char *after)
{
    const bool splits = s->shape.kind == RKPAR_SPLITTING;
    const struct {
        const char *name;
        int value;
        bool applies;
    } constants[] = {
        {"STAGES", s->stages, true},
        {"ORDER", pair_order(s->report->order, false), true},
        {"EMBEDDED_ORDER", pair_order(s->report->order, true), true},
        {"DRIFTS", s->shape.drifts, splits},
        {"DRIFT_FIRST", !s->shape.kick_first, splits},
        {"DENSE_STAGES", s->shape.dense_stages, has_dense(s->shape)},
        {"B_DEGREE", s->shape.b_degree, s->shape.b_degree > 0},
        {"BP_DEGREE", s->shape.bp_degree, s->shape.bp_degree > 0},
        {"STABILITY_DOUBTFUL", 1, s->stability && s->stability->doubtful},
    };
    for (int i = 0; i < COUNT(constants); i++)
        if (constants[i].applies)
            putf(out, "%s%s_%s%s%d%s\n", before, s->macro, constants[i].name, between,
                 constants[i].value, after);
}
