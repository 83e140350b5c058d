/* A Butcher tableau: a LaTeX document, on a page cut to its size, whose array can be copied out. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "output/sheet.h"

enum { WIDEST_PAGE = 2800 /* characters: TeX's largest length is 16384pt */ };

/* A literal or closed form has at most one slash, and brackets only for sqrt and a numerator. */
static void put_term(text *out, const char *term, size_t length)
{
    for (const char *c = term; c < term + length; c++) {
        if (strncmp(c, "sqrt(", 5) == 0) {
            const int inner = (int)strcspn(c + 5, ")");
            putf(out, "\\sqrt{%.*s}", inner, c + 5);
            c += 5 + inner;
        } else if (*c == 'e') {
            putf(out, "\\cdot 10^{%ld}", strtol(c + 1, NULL, 10));
            return;
        } else if (!strchr("()*", *c)) {
            put_span(out, c, 1);
        }
    }
}

static void put_number(text *out, const char *number)
{
    const char *slash = strchr(number, '/');
    if (!slash) {
        put_term(out, number, strlen(number));
        return;
    }
    put(out, *number == '-' ? "-\\frac{" : "\\frac{");
    number += *number == '-';
    put_term(out, number, (size_t)(slash - number));
    putf(out, "}{%s}", slash + 1);
}

static void put_row(text *out, const sheet *s, int first, int count, int stride)
{
    for (int j = 0; j < count; j++) {
        put(out, "\n    & ");
        put_number(out, best_text(s, first + j * stride));
    }
    put(out, " \\\\\n");
}

static void put_stages(text *out, const sheet *s, rkpar_part abscissas, rkpar_part matrix)
{
    for (int i = 0; i < part_rows(s->shape, matrix); i++) {
        put(out, "  ");
        put_number(out, best_text(s, index_of(s->shape, abscissas, i, 0)));
        put_row(out, s, index_of(s->shape, matrix, i, 0), part_columns(s->shape, matrix, i), 1);
    }
    put(out, "  \\hline\n");
}

/* Each goes in a row of its own, in the order in which they are applied. */
static void put_drifts_and_kicks(text *out, const sheet *s)
{
    int *indices = written_entries(s);
    for (int i = 0; i < s->shape.drifts + s->stages; i++) {
        putf(out, "  \\mbox{%s}", rkpar_part_name(place_of(s->shape, indices[i]).part));
        put_row(out, s, indices[i], 1, 1);
    }
    free(indices);
}

static void put_part(text *out, const sheet *s, rkpar_part part)
{
    static const char *const labels[] = {"b", "b'", "\\hat{b}", "\\hat{b}'"};
    if (part == RKPAR_KICK) {
        put_drifts_and_kicks(out, s);
    } else if (part == RKPAR_A || part == RKPAR_AP) {
        put_stages(out, s, RKPAR_C, part);
    } else if (part == RKPAR_A_DENSE) {
        put(out, "  \\hline\n");
        put_stages(out, s, RKPAR_C_DENSE, part);
    } else if (part <= RKPAR_BPHAT) {
        putf(out, "  %s", labels[part]);
        put_row(out, s, index_of(s->shape, part, 0, 0), s->stages, 1);
    }
    /* A stage keeps its column, so dense weights get a row for each power. */
    const int degree = part >= RKPAR_B_DENSE ? list_length(s, part) : 0;
    for (int power = 0; power < degree; power++) {
        putf(out, "  %s\\,[\\theta^{%d}]", labels[part == RKPAR_B_DENSE ? RKPAR_B : RKPAR_BP],
             power + 1);
        put_row(out, s, index_of(s->shape, part, 0, power), list_count(s, part), degree);
    }
}

static rkpar_status write_latex(text *out, const sheet *s, rkpar_error *error)
{
    const bool is_list = s->shape.kind == RKPAR_SPLITTING && !has_dense(s->shape);
    const int columns = is_list ? 1 : s->stages + s->shape.dense_stages;
    size_t widest = 0;
    for (int i = 0; i < entry_count(s->shape); i++)
        widest = strlen(best_text(s, i)) > widest ? strlen(best_text(s, i)) : widest;
    if ((widest + 6) * (size_t)(columns + 1) > WIDEST_PAGE)
        return FAIL(error, RKPAR_LIMIT,
                    "the tableau would be wider than TeX allows; ask for fewer digits");
    put_provenance(out, s, "%");
    putf(out,
         "\\documentclass{article}\n\\begin{document}\n"
         "\\renewcommand{\\arraystretch}{1.4}\n\\setbox0=\\hbox{$\n"
         "\\begin{array}{r|*{%d}{r}}\n",
         columns);
    FOR_EACH_PART (part, s)
        put_part(out, s, part);
    put(out, "\\end{array}\n$}\n"
             "\\pdfpagewidth=\\dimexpr\\wd0+2in\\relax\n"
             "\\pdfpageheight=\\dimexpr\\ht0+\\dp0+2in\\relax\n"
             "\\shipout\\box0\n\\end{document}\n");
    return RKPAR_OK;
}

const format latex_format = {"latex", TEXT_TYPES, false, STYLE_PLAIN, write_latex};
