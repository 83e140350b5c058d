/* The layout of the report's tables 9.1 to 9.4, which rkpar also reads. */
#include <stdlib.h>
#include <string.h>

#include "output/sheet.h"
#include "verify/verify.h"

/* The report has letters for its own kind of method only. */
static const char *name_of(const sheet *s, rkpar_part part)
{
    static const char *const letters[] = {
        [RKPAR_C] = "M",  [RKPAR_A] = "K",    [RKPAR_B] = "A",
        [RKPAR_BP] = "a", [RKPAR_BHAT] = "B", [RKPAR_BPHAT] = "b"};
    return s->shape.kind == RKPAR_RKN && part <= RKPAR_A ? letters[part] : rkpar_part_name(part);
}

static rkpar_status write_table(text *out, const sheet *s, rkpar_error *error)
{
    (void)error;
    put_provenance(out, s, "#");
    putf(out, "\n(n=%d,p=%d)-parameter values\n", s->stages, pair_order(s->report->order, false));
    if (pair_order(s->report->order, true) > 0)
        putf(out, "embedded_order = %d\n", pair_order(s->report->order, true));
    if (s->shape.kind == RKPAR_SPLITTING)
        putf(out, "drift_first = %d\n", !s->shape.kick_first);
    int *indices = written_entries(s);
    rkpar_part previous = NO_PART;
    for (int i = 0, index; (index = indices[i]) >= 0; i++) {
        const place at = place_of(s->shape, index);
        const char *value = best_text(s, index);
        const rkpar_part paragraph = at.part == RKPAR_KICK ? RKPAR_DRIFT : at.part;
        put(out, paragraph == previous ? "" : "\n");
        previous = paragraph;
        /* The report leaves out M(0), and the last embedded weight. */
        const bool omitted = index == 0 || (is_embedded(at.part) && at.row == s->stages - 1);
        if (omitted && s->shape.kind == RKPAR_RKN && s->stages > 1 && strcmp(value, "0") == 0)
            continue;
        putf(out, "%s(%d", name_of(s, at.part), at.row);
        if (is_matrix(at.part))
            putf(out, ",%d", at.column);
        putf(out, ") = %s\n", value);
    }
    free(indices);
    return RKPAR_OK;
}

const format table_format = {"table", TEXT_TYPES, false, STYLE_REPORT, write_table};
