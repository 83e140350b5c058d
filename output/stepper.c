/* Copies the parts of the integrator into a header, under the header's own prefix. */
#include <string.h>

#include "base/embedded.h"
#include "base/memory.h"
#include "output/stepper_tables.h"

static const char *const parts[] = {"output/stepper_problem.h", "output/stepper_step.h",
                                    "output/stepper_control.h", "output/stepper_integrate.h",
                                    "output/stepper_dense.h",   "output/stepper_zeros.h",
                                    "output/stepper_until.h"};

static void put_part(text *out, const sheet *s, const char *path)
{
    /* The first paragraph is about the file. */
    for (const char *c = strstr(embedded_file(path), "\n\n") + 1; *c; c++) {
        if (strncmp(c, "rkn_", 4) == 0 || strncmp(c, "RKN_", 4) == 0) {
            put(out, *c == 'r' ? s->prefix : s->macro);
            c += 3;
        }
        put_span(out, c, 1);
    }
}

rkpar_status put_stepper(text *out, const sheet *s, rkpar_error *error)
{
    const rkpar_status status = put_stepper_tables(out, s, error);
    for (int i = 0; status == RKPAR_OK && i < COUNT(parts); i++)
        put_part(out, s, parts[i]);
    return status;
}
