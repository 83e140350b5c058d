/* The rows and fields of a table: in LaTeX, or between commas, semicolons, bars, tabs or spaces. */
#ifndef READ_FIELDS_H
#define READ_FIELDS_H

#include "read/arrays.h"

typedef struct {
    span at;
    const char *label; /* from the first field, if that is a word; "" if it is empty; else NULL */
    int power;         /* of a label such as b[theta^2], or 0 */
    const value *numbers; /* the other fields; an empty one is a zero without a site */
    int written, unknown; /* how many are not empty, and how many of those are no numbers */
} table_row;

/* Each reads a row, and returns the offset of the next. */
int take_latex_row(table_row *row, listing *list, span rest);
int take_text_row(table_row *row, listing *list, int from);

#endif
