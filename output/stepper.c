/* Copies output/stepper_template.h into a header, under the header's own prefix. */
#include <string.h>

#include "base/embedded.h"
#include "number/expression.h"
#include "output/sheet.h"

/* Digit for digit, whereas FSAL allows for the tolerance of verification. */
static bool last_row_is_b(const sheet *s)
{
    const int last = s->stages - 1;
    bool same = s->report->fsal && expressions_equal(s->literals[last], "1") &&
                strcmp(s->literals[index_of(s->shape, RKPAR_B, last, 0)], "0") == 0;
    for (int j = 0; j < last && same; j++)
        same = strcmp(s->literals[index_of(s->shape, RKPAR_A, last, j)],
                      s->literals[index_of(s->shape, RKPAR_B, j, 0)]) == 0;
    return same;
}

static void put_traits(text *out, const sheet *s)
{
    const rkpar_verification *report = s->report;
    const bool estimates[] = {report->estimates_y, report->estimates_yp};
    /* An estimate is the difference of two formulas, so it has the lower of their orders. */
    int order = RKPAR_MAX_ORDER;
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
        if (estimates[!is_for_y(part)] && report->order[part] < order)
            order = report->order[part];
    if (report->estimate_is_blind)
        put(out, "\n/* The error estimate compares stages at one abscissa, so it does not see how "
                 "f varies with x.\n"
                 " * For a forced problem, set max_step. */");
    putf(out, "\n#define %s_FSAL %d\n", s->macro, report->fsal);
    putf(out, "#define %s_LAST_ROW_IS_B %d\n", s->macro, last_row_is_b(s));
    putf(out, "#define %s_ESTIMATES_Y %d\n", s->macro, report->estimates_y);
    putf(out, "#define %s_ESTIMATES_YP %d\n", s->macro, report->estimates_yp);
    putf(out, "#define %s_ESTIMATE_ORDER %d\n", s->macro, estimates[0] || estimates[1] ? order : 0);
    static const int bits[] = {[TYPE_DOUBLE] = 53, [TYPE_FLOAT] = 24, [TYPE_FLOAT128] = 113};
    if (s->type == TYPE_LONG_DOUBLE)
        putf(out, "#define %s_REAL_BITS LDBL_MANT_DIG\n", s->macro);
    else
        putf(out, "#define %s_REAL_BITS %d\n", s->macro, bits[s->type]);
}

/* The first line at or after `line` that is not left out for this tableau. */
static const char *skip_unwanted(const char *line, bool adaptive)
{
    static const char begin[] = "/* begin: only with an error estimate */\n";
    static const char end[] = "/* end */\n";
    if (strncmp(line, begin, strlen(begin)) == 0)
        line = adaptive ? line + strlen(begin) : strstr(line, end);
    return strncmp(line, end, strlen(end)) == 0 ? line + strlen(end) : line;
}

rkpar_status put_stepper(text *out, const sheet *s, rkpar_error *error)
{
    (void)error;
    const bool adaptive = s->report->estimates_y || s->report->estimates_yp;
    put_traits(out, s);
    /* The template's first paragraph is about the template. */
    const char *c = strstr(embedded_file("output/stepper_template.h"), "\n\n") + 1;
    while (*c) {
        if (strncmp(c, "rkn_", 4) == 0 || strncmp(c, "RKN_", 4) == 0) {
            put(out, *c == 'r' ? s->prefix : s->macro);
            c += 3;
        }
        put_span(out, c, 1);
        c = *c == '\n' ? skip_unwanted(c + 1, adaptive) : c + 1;
    }
    return RKPAR_OK;
}
