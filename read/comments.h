/* What is no code. Each language's comment sign is an operator in another. */
#ifndef READ_COMMENTS_H
#define READ_COMMENTS_H

#include "read/tokens.h"

typedef struct {
    const char *start, *end;
    dialect habits;
    unsigned unclosed; /* the kinds of block that end no more, which saves searching again */
} commented_text;

/* The end of the comment or docstring that starts at c, or c. `last` is the token before it. */
const char *comment_end(commented_text *within, const char *c, const token *last, bool starts_line);

#endif
