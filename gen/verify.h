/* The reports of `rkpar verify`. */
#ifndef GEN_VERIFY_H
#define GEN_VERIFY_H

#include "gen/source.h"

/* One method, verified. */
typedef struct {
    const rkpar_method *method;
    rkpar_verification *report; /* NULL if it could not be checked */
    rkpar_likeness *likeness;   /* NULL unless it is a known one */
    rkpar_status status;
    rkpar_error error;
} verdict;

static inline bool is_sum(const rkpar_condition *condition)
{
    return condition->order == 0;
}

/* What a short search would mend, or what differs from the published method if that is less; or
 * NULL. */
const rkpar_mending *suspects_of(const verdict *v);

json_object *verdict_as_json(const verdict *v);

void print_verdict(const arguments *given, const verdict *v);

/* One line, under a heading; a failure adds its suspects. */
void print_line_heading(int width);
void print_verdict_line(const arguments *given, const verdict *v, const char *parent, int width);

#endif
