/* Designing new methods for y'' = f(x, y). Include rkpar.h, not this.
 *
 *     rkpar_design_options options = {sizeof options, .order = 6, .stages = 6, .min_beta = 22};
 *     rkpar_tableau *pair;
 *     if (rkpar_design(&pair, NULL, &options, &error) == RKPAR_OK)
 *         rkpar_write_verbatim(&json, pair, &error);
 */
#ifndef RKPAR_DESIGN_H
#define RKPAR_DESIGN_H

enum {
    RKPAR_MAX_DESIGN_ORDER = 14,
    RKPAR_MAX_DESIGN_STAGES = 32,
    RKPAR_MAX_DESIGN_STARTS = 10000000
};

/* Details: later releases may add members. */
typedef struct {
    int starts, total; /* finished, and asked for */
    int best_start;    /* which of them, counted from 1, gave the best method; 0 while none has */

    /* Of that method, as rkpar_verify() and rkpar_stability() confirmed it. */
    int embedded_order;
    double error_norm_b, error_norm_bp;
    double beta; /* NaN if it was not asked for and is in doubt */
    double largest_coefficient;
    bool inside; /* its abscissas are in [0, 1] */
} rkpar_design_details;

typedef struct {
    size_t size;

    int order, stages;  /* required without `from`; the stages include a first-same-as-last one */
    bool fsal;          /* the last stage is the next step's first */
    int embedded_order; /* by default the highest that costs the method little */

    bool longest_interval;  /* is the aim, and not the smallest error */
    double step;            /* each further order of error terms weighs this times the one before */
    double min_beta;        /* the least |beta| */
    double max_coefficient; /* on |a_ij| and the weights; 5 by default, or that of `from` */
    bool inside;            /* no abscissa may pass 1; by default one may, up to 1.25 */

    const rkpar_tableau *from; /* start at this tableau and around it, not at random */
    int starts;                /* by default, fewer the larger the method */
    unsigned long seed;

    int digits;       /* to which the conditions hold: 40 by default, and at least 17 */
    const char *name; /* of the result */

    /* Called several times a second, on the caller's thread. Return false to end the search with
     * the best method so far. */
    bool (*go_on)(const rkpar_design_details *so_far, void *context);
    void *context;
} rkpar_design_options;

/* Searches on all cores; the result does not depend on their number. It is a pair whose order is
 * confirmed, as is any bound that was asked for, also for the entries rounded to doubles, and whose
 * credit is the command that makes it again. RKPAR_FAILED when none is found. `details` may be
 * NULL; what it gets goes to free(). */
rkpar_status rkpar_design(rkpar_tableau **result, rkpar_design_details **details,
                          const rkpar_design_options *options, rkpar_error *error);

#endif
