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

static void put_row(text *out, const sheet *s, int first, int count)
{
    for (int j = 0; j < count; j++) {
        put(out, "\n    & ");
        put_number(out, best_text(s, first + j));
    }
    put(out, " \\\\\n");
}

static rkpar_status write_latex(text *out, const sheet *s, rkpar_error *error)
{
    static const char *const labels[] = {"b", "b'", "\\hat{b}", "\\hat{b}'"};
    size_t widest = 0;
    for (int i = 0; i < entry_count(s->shape); i++)
        widest = strlen(best_text(s, i)) > widest ? strlen(best_text(s, i)) : widest;
    if ((widest + 6) * (size_t)(s->stages + 1) > WIDEST_PAGE)
        return FAIL(error, RKPAR_LIMIT,
                    "the tableau would be wider than TeX allows; ask for fewer digits");
    put_provenance(out, s, "%");
    putf(out,
         "\\documentclass{article}\n\\begin{document}\n"
         "\\renewcommand{\\arraystretch}{1.4}\n\\setbox0=\\hbox{$\n"
         "\\begin{array}{r|*{%d}{r}}\n",
         s->stages);
    for (int i = 0; i < s->stages; i++) {
        put(out, "  ");
        put_number(out, best_text(s, i));
        put_row(out, s, index_of(s->shape, RKPAR_A, i, 0), i);
    }
    put(out, "  \\hline\n");
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (s->source->has[part]) {
            putf(out, "  %s", labels[part]);
            put_row(out, s, index_of(s->shape, part, 0, 0), s->stages);
        }
    put(out, "\\end{array}\n$}\n"
             "\\pdfpagewidth=\\dimexpr\\wd0+2in\\relax\n"
             "\\pdfpageheight=\\dimexpr\\ht0+\\dp0+2in\\relax\n"
             "\\shipout\\box0\n\\end{document}\n");
    return RKPAR_OK;
}

const format latex_format = {"latex", TEXT_TYPES, false, STYLE_PLAIN, write_latex};
