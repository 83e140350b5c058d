/* One entry a record. CSV has no comments, so no user's words reach it. */
#include <stdlib.h>

#include "output/sheet.h"

static rkpar_status write_csv(text *out, const sheet *s, rkpar_error *error)
{
    (void)error;
    put(out, s->options.exact ? "part,i,j,value,exact\n" : "part,i,j,value\n");
    int *indices = written_entries(s);
    for (int i = 0, index; (index = indices[i]) >= 0; i++) {
        const place at = place_of(s->shape, index);
        putf(out, "%s,%d,", rkpar_part_name(at.part), at.row);
        if (is_matrix(at.part))
            putf(out, "%d", at.column);
        putf(out, ",%s", s->literals[index]);
        /* In brackets, or a spreadsheet makes 1/3 a date and -sqrt(2) a formula. */
        if (s->closed_forms[index])
            putf(out, ",(%s)", s->closed_forms[index]);
        else if (s->options.exact)
            put(out, ",");
        put(out, "\n");
    }
    free(indices);
    return RKPAR_OK;
}

const format csv_format = {"csv", TEXT_TYPES, false, STYLE_SCIENTIFIC, write_csv};
