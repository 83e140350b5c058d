/* What the programming languages have in common. */
#include <string.h>

#include "output/sheet.h"
#include "verify/verify.h"

enum { ZEROS_WIDTH = 60, LONGEST_COMMENT = 60 };

static bool is_zero_at(const sheet *s, rkpar_part part, int i, int j)
{
    if (part == RKPAR_A && j >= i)
        return true;
    return strcmp(s->literals[index_of(s->shape, part, part == RKPAR_A ? i : j, j)], "0") == 0;
}

void put_list(text *out, const sheet *s, const list_syntax *syntax, rkpar_part part, int i)
{
    for (int j = 0; j < s->stages; j++) {
        const int index = index_of(s->shape, part, part == RKPAR_A ? i : j, j);
        const char *form = NULL;
        put(out, syntax->indent);
        if (is_zero_at(s, part, i, j)) {
            const size_t start = out->length;
            put(out, syntax->zero);
            for (; j + 1 < s->stages && is_zero_at(s, part, i, j + 1) &&
                   out->length - start < ZEROS_WIDTH;
                 j++)
                putf(out, ", %s", syntax->zero);
        } else {
            putf(out, "%s%s", syntax->before, s->literals[index]);
            if (s->halves[index])
                putf(out, ",\n%s    %s", syntax->indent, s->halves[index]);
            put(out, syntax->after);
            form = s->closed_forms[index];
        }
        put(out, j + 1 == s->stages && syntax->bare_last ? "" : ",");
        put(out, syntax->line_end);
        if (form && strlen(form) <= LONGEST_COMMENT)
            putf(out, " %s %s%s", syntax->comment, form, syntax->comment_end);
        put(out, "\n");
    }
}

void put_constants(text *out, const sheet *s, const char *before, const char *between,
                   const char *after)
{
    static const char *const names[] = {"STAGES", "ORDER", "EMBEDDED_ORDER"};
    const int values[] = {s->stages, pair_order(s->report->order, false),
                          pair_order(s->report->order, true)};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        putf(out, "%s%s_%s%s%d%s\n", before, s->macro, names[i], between, values[i], after);
}
