/* The layout of the report's tables 9.1 to 9.4, which rkpar also reads. */
#include <string.h>

#include "output/sheet.h"
#include "verify/verify.h"

static rkpar_status write_table(text *out, const sheet *s, rkpar_error *error)
{
    static const char letters[] = {[RKPAR_C] = 'M',  [RKPAR_A] = 'K',    [RKPAR_B] = 'A',
                                   [RKPAR_BP] = 'a', [RKPAR_BHAT] = 'B', [RKPAR_BPHAT] = 'b'};
    (void)error;
    put_provenance(out, s, "#");
    putf(out, "\n(n=%d,p=%d)-parameter values\n", s->stages, pair_order(s->report->order, false));
    if (pair_order(s->report->order, true) > 0)
        putf(out, "embedded_order = %d\n", pair_order(s->report->order, true));
    for (int index = 0; index < entry_count(s->shape); index++) {
        const place at = place_of(s->shape, index);
        const char *value = best_text(s, index);
        if (!rkpar_has(s->source, at.part))
            continue;
        if (at.row == (at.part == RKPAR_A))
            put(out, "\n");
        /* The report leaves out M(0), and the last embedded weight. */
        const bool omitted = index == 0 || (is_embedded(at.part) && at.row == s->stages - 1);
        if (omitted && s->stages > 1 && strcmp(value, "0") == 0)
            continue;
        putf(out, "%c(%d", letters[at.part], at.row);
        if (at.part == RKPAR_A)
            putf(out, ",%d", at.column);
        putf(out, ") = %s\n", value);
    }
    return RKPAR_OK;
}

const format table_format = {"table", TEXT_TYPES, false, STYLE_REPORT, write_table};
