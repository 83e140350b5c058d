/* A text of any language as numbers, names, strings and marks, without its comments. */
#ifndef READ_TOKENS_H
#define READ_TOKENS_H

#include <string.h>

#include "read/decode.h"
#include "read/store.h"

enum { MAX_TOKENS = 4000000 };

/* The few habits on which languages contradict each other, as the text as a whole shows them. */
typedef struct {
    bool braces;        /* C and its heirs: % and ! are operators, and // always begins a comment */
    bool fixed_form;    /* Fortran with meaningful columns */
    bool from_one;      /* lists count from 1 */
    bool round_indices; /* MATLAB and Fortran */
    bool slash_notes;   /* some line begins with // */
    bool truncates;     /* 1/3 is 0 */
    bool c_is_list;     /* R's c(1, 2) */
} dialect;

dialect dialect_of(const char *contents);

typedef enum { TOKEN_END, TOKEN_NUMBER, TOKEN_NAME, TOKEN_STRING, TOKEN_MARK } token_kind;

typedef struct token {
    const char *text;            /* a name in ASCII where it can be: bhat_1 for \hat{b}_{1} */
    const struct token *partner; /* of a bracket, or NULL */
    span at;                     /* of a string, without its quotes */
    token_kind kind;
    bool starts_line; /* and does not continue the last one */
    bool spaced;      /* something stands between it and the token before */
} token;

/* The tokens of a stretch of the text, with a TOKEN_END before the first and three after the last.
 * NULL past MAX_TOKENS. */
const token *tokenize(store *memory, const char *contents, span stretch, dialect habits);

/* The length of the literal that starts here, without any suffix; 0 if none does. */
int number_length(const char *c);

static inline bool is_mark(const token *t, const char *mark)
{
    return t->kind == TOKEN_MARK && t->text[0] == mark[0] && strcmp(t->text, mark) == 0;
}

/* `marks` and `words` as for is_among(). */
static inline bool is_any_mark(const token *t, const char *marks)
{
    return t->kind == TOKEN_MARK && is_among(t->text, marks);
}

static inline bool is_any_word(const token *t, const char *words)
{
    return t->kind == TOKEN_NAME && is_among(t->text, words);
}

/* An opening bracket that is closed. */
static inline bool opens(const token *t)
{
    return t->partner && t->partner > t;
}

/* The next token, or the one after the bracket that this one opens. */
static inline const token *past(const token *t)
{
    return opens(t) ? t->partner + 1 : t + 1;
}

#endif
