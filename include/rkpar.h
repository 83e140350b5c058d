/* rkpar: coefficients of Runge-Kutta-Nystrom methods for y'' = f(x, y), made and checked. Other
 * explicit methods are checked too: see rkpar_kind.
 *
 *     f_i    = f(x + c_i h, y + c_i h y' + h^2 sum_j a_ij f_j)
 *     y_new  = y + h y' + h^2 sum_i b_i f_i        (embedded: bhat)
 *     y'_new = y' + h sum_i bp_i f_i               (embedded: bphat)
 *
 * Get a tableau, ask it questions, free it:
 *
 *     rkpar_error error;
 *     rkpar_tableau *tableau;
 *     rkpar_coefficients *values;
 *     if (rkpar_scheme(&tableau, "9.4", &error) || rkpar_round(&values, tableau, 256, &error))
 *         return fputs(error.message, stderr);
 *     mpfr_printf("%.70Rg\n", values->a[8][7]);
 *     rkpar_coefficients_free(values);
 *     rkpar_tableau_free(tableau);
 *
 * Build with `pkg-config --cflags --libs rkpar`.
 *
 * Results come first in an argument list. A result returned through a pointer to a pointer is the
 * caller's: a struct goes to its own _free function, with all that it points to, and a string goes
 * to free(). After a failure it is NULL, and every _free takes NULL. An `error` may be NULL.
 * Options may be NULL, and a zero member means the default.
 *
 * No struct changes its size or members from one release to the next, with two exceptions that say
 * so. Options that begin with `size` may grow: set it to sizeof the struct, and a program keeps
 * working with any later library. A struct of "details" may grow too: only the library makes one,
 * and you read it through the pointer that you are given.
 *
 * The library prints nothing and has no global state; threads may share a tableau. Like GMP, it
 * aborts if memory runs out, which the limits below are there to prevent. Decimal strings do not
 * follow the locale. "The report" is Beentjes and Gerritsen, NW 34/76, Mathematisch Centrum, 1976.
 */
#ifndef RKPAR_H
#define RKPAR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h> /* before mpfr.h, which then declares its stream functions */

#include <mpfr.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define RKPAR_VERSION "0.2.0"

enum {
    RKPAR_MAX_DIGITS = 100000,
    RKPAR_MAX_PRECISION = 400000, /* bits */
    RKPAR_MAX_NODES = 1000,       /* of a Radau rule or a Vandermonde system */
    RKPAR_MAX_STAGES = 128,
    RKPAR_MAX_ORDER = 16,        /* for y'' = f(x, y) */
    RKPAR_MAX_RK_ORDER = 14,     /* for y' = f(x, y) */
    RKPAR_MAX_RKNG_ORDER = 10,   /* for y'' = f(x, y, y') */
    RKPAR_MAX_DENSE_DEGREE = 32, /* of dense output's polynomials */
    RKPAR_MAX_FIELD_DEGREE = 128,
    RKPAR_MAX_FILE_BYTES = 32 * 1024 * 1024,
    RKPAR_MAX_REFINE_DIGITS = 10000,
    RKPAR_MAX_GRID_POINTS = 1000000000,
    RKPAR_MAX_LISTED = 1000 /* schemes in an exploration's result */
};

typedef enum {
    RKPAR_OK,
    RKPAR_FAILED,    /* the tableau does not pass a check */
    RKPAR_INVALID,   /* bad input, singular parameters included */
    RKPAR_LIMIT,     /* a computation would pass a stated limit */
    RKPAR_SYSTEM,    /* a file could not be read or written */
    RKPAR_NO_GNUPLOT /* a plot was asked for and gnuplot is not on the PATH */
} rkpar_status;

typedef struct {
    char message[1024];
} rkpar_error;

/* For jobs that can take seconds. `report` is called now and then, on the caller's thread, with a
 * fraction that rises from 0 and is 1 in the last call. */
typedef struct {
    void (*report)(double fraction, void *context);
    void *context;
} rkpar_progress;

const char *rkpar_version(void);

/* ---- Vandermonde systems and Radau rules ----
 * Each result is correctly rounded to nearest, at the precision that the caller gave it. */

/* PV: finds w with sum_j w[j] nodes[j]^m = moments[m] for m < n. The result may be the right side.
 * Coincident nodes are RKPAR_INVALID. */
rkpar_status rkpar_pv(mpfr_t *weights, mpfr_t *nodes, mpfr_t *moments, int n, rkpar_error *error);

/* The dual: finds p with sum_m p[m] nodes[j]^m = values[j] for j < n. */
rkpar_status rkpar_pv_dual(mpfr_t *coefficients, mpfr_t *nodes, mpfr_t *values, int n,
                           rkpar_error *error);

/* The n-point Gauss-Radau rule on [0, 1], ascending from nodes[0] = 0. Either may be NULL. */
rkpar_status rkpar_radau(mpfr_t *nodes, mpfr_t *weights, int n, rkpar_error *error);

typedef struct {
    int count;
    char **nodes, **weights;
} rkpar_rule;

/* The same rule in decimal. */
rkpar_status rkpar_radau_digits(rkpar_rule **rule, int n, int digits, rkpar_error *error);
void rkpar_rule_free(rkpar_rule *rule);

/* ---- Tableaux ---- */

/* A tableau as exact numbers: it has no precision until it is rounded. */
typedef struct rkpar_tableau rkpar_tableau;

typedef enum {
    RKPAR_RKN,  /* y'' = f(x, y), with the step above */
    RKPAR_RKNG, /* y'' = f(x, y, y'): f_i also gets y' + h sum_j ap_ij f_j */
    RKPAR_RK,   /* y' = f(x, y): f_i = f(x + c_i h, y + h sum_j a_ij f_j), y + h sum_i b_i f_i */
    RKPAR_SPLITTING /* in turn y += h drift_i y' and y' += h kick_i f; also has c, a, b and bp */
} rkpar_kind;

/* "rkn", "rkng", "rk" or "splitting". */
const char *rkpar_kind_name(rkpar_kind kind);

/* The highest order that is checked; a higher claim is RKPAR_INVALID. */
int rkpar_max_order(rkpar_kind kind);

/* The weight vectors come first, so they index arrays of RKPAR_WEIGHT_VECTORS. */
typedef enum {
    RKPAR_B,
    RKPAR_BP,
    RKPAR_BHAT,
    RKPAR_BPHAT,
    RKPAR_C,
    RKPAR_A,
    RKPAR_AP,
    RKPAR_DRIFT,
    RKPAR_KICK,
    RKPAR_C_DENSE, /* the stages that only dense output needs */
    RKPAR_A_DENSE,
    RKPAR_B_DENSE, /* a row a stage: the coefficients of theta, theta^2, ... */
    RKPAR_BP_DENSE
} rkpar_part;
enum { RKPAR_WEIGHT_VECTORS = 4 };

/* "b", "bp", "b_dense" and so on: the keys of the JSON tableau. */
const char *rkpar_part_name(rkpar_part part);

/* A short name such as "9.4", or FAMILY[:KEY=VALUE,...]. */
rkpar_status rkpar_scheme(rkpar_tableau **result, const char *name, rkpar_error *error);

/* The report's routines. Parameters are taken as the exact binary numbers that they are. `nodes` is
 * a permutation, such as 2134, of the non-zero Radau abscissas; `zero` is the stage without weight,
 * 2 or 3; `root` is the sign of the square root in M2. rkpar_scheme() reaches the other variants.
 */
rkpar_status rkpar_rkpar34(rkpar_tableau **result, mpfr_srcptr m1, rkpar_error *error);
rkpar_status rkpar_rkpar45(rkpar_tableau **result, mpfr_srcptr m1, mpfr_srcptr m3,
                           rkpar_error *error);
rkpar_status rkpar_rkpar56(rkpar_tableau **result, mpfr_srcptr m2, mpfr_srcptr m3,
                           rkpar_error *error);
/* A NULL `abscissa` for the stage without weight repeats M5. */
rkpar_status rkpar_rkpar66(rkpar_tableau **result, int nodes, int zero, mpfr_srcptr abscissa,
                           rkpar_error *error);
rkpar_status rkpar_rkpar77(rkpar_tableau **result, int nodes, int zero, rkpar_error *error);
/* A NULL `k72` is 0. */
rkpar_status rkpar_rkpar98(rkpar_tableau **result, int nodes, int case_number, int root,
                           mpfr_srcptr k72, rkpar_error *error);

/* Reads JSON or a list of assignments. `names` may be NULL; it settles what the data leave open, as
 * in "w=b,v=bp". The roles are c, a, b, bp, bhat, bphat, skip, and differences such as b-bhat. */
rkpar_status rkpar_read(rkpar_tableau **result, const char *bytes, size_t length, const char *names,
                        rkpar_error *error);

/* A scheme name, a file, or "-" for standard input. */
rkpar_status rkpar_open(rkpar_tableau **result, const char *source, const char *names,
                        rkpar_error *error);

void rkpar_tableau_free(rkpar_tableau *source);

rkpar_kind rkpar_kind_of(const rkpar_tableau *source);
int rkpar_stages(const rkpar_tableau *source);
bool rkpar_has(const rkpar_tableau *source, rkpar_part part);
bool rkpar_kicks_first(const rkpar_tableau *source); /* for a splitting */

/* These strings belong to the tableau. A scheme's name is its full one, with every key. */
const char *rkpar_name(const rkpar_tableau *source);
const char *rkpar_reading(const rkpar_tableau *source); /* how a file was read; NULL if no file */

/* The families and short names, one a line, as `rkpar list` prints them. The caller frees it. */
char *rkpar_catalogue(void);

typedef struct {
    int stages;
    mpfr_t *c;
    mpfr_t **a; /* square, with zeros on and above the diagonal */
    mpfr_t *b, *bp;
    mpfr_t *bhat, *bphat; /* NULL where the tableau has none */
} rkpar_coefficients;

/* Every entry, correctly rounded to nearest. b and bp are never NULL, so a first-order method is
 * RKPAR_INVALID; a general one comes without its ap. rkpar_round_part() takes them all. */
rkpar_status rkpar_round(rkpar_coefficients **values, const rkpar_tableau *source,
                         mpfr_prec_t precision, rkpar_error *error);
void rkpar_coefficients_free(rkpar_coefficients *values);

typedef struct {
    int rows, columns; /* a vector has one column; a triangle is filled up with zeros */
    mpfr_t *values;    /* row by row */
} rkpar_array;

/* Any one part that the tableau has, correctly rounded to nearest. */
rkpar_status rkpar_round_part(rkpar_array **array, const rkpar_tableau *source, rkpar_part part,
                              mpfr_prec_t precision, rkpar_error *error);
void rkpar_array_free(rkpar_array *array);

/* ---- Order conditions ---- */

typedef struct {
    int order, embedded_order; /* claims, in place of the tableau's own */
    int digits;                /* the conditions must hold to this many */
    bool exact;                /* every residual must be proved to be zero */
} rkpar_verify_options;

typedef struct {
    rkpar_part weights; /* for a sum, what is summed, such as RKPAR_A */
    int order;          /* 0 for a row sum */
    int number;         /* in the report's table 2.1, or 0; for a row sum, the row */
    char *formula;      /* the left side; the right side is 1, or 0 for a row sum */
    char *residual;     /* left side minus right side */
    bool is_bound;      /* the residual is too small to see, and this bounds its size */
    bool holds;         /* false also where that cannot be told: up to the possible order */
} rkpar_condition;

typedef struct {
    bool passed;
    char *failure;  /* why not, or NULL */
    char *warnings; /* whole lines, or NULL */

    int order[RKPAR_WEIGHT_VECTORS]; /* -1 where the tableau has no such weights */
    double
        error_norm[RKPAR_WEIGHT_VECTORS]; /* of the next order; NaN if the digits do not show it */
    int claimed_order, claimed_embedded_order; /* 0 for no claim */

    int digits;         /* to how many the conditions hold */
    bool digits_capped; /* no residual could be told from zero: `digits` is a lower bound */
    int written_digits; /* of a file's rounded decimals, or 0 */
    bool exact;         /* every condition is proved */
    char *field;        /* where, or NULL */
    int field_degree;

    bool row_sums_hold, fsal;
    bool estimates_y, estimates_yp; /* the embedded weights differ from the main ones */
    bool estimate_is_blind; /* but only between stages at one abscissa, so not for y'' = f(x) */

    /* For bp, b, bphat and bhat in turn, up to the order reached, or one further if that misses a
     * claim. Where the row sums hold, only the conditions that they do not imply. */
    int condition_count;
    rkpar_condition *conditions;
    rkpar_condition *row_sums; /* one a stage */
    int stages;
} rkpar_verification;

/* Given how well the entries are known, a condition holds, fails, or cannot be told; an order is
 * that through which all hold. The status is RKPAR_FAILED, which also comes with a report, if a
 * claim is missed or cannot be told, if weights miss their sum, or if an entry is suspect. */
rkpar_status rkpar_verify(rkpar_verification **report, const rkpar_tableau *source,
                          const rkpar_verify_options *options, rkpar_error *error);

/* The same, but it lists the conditions only if one is missed, which saves time at a high order. */
rkpar_status rkpar_verify_in_short(rkpar_verification **report, const rkpar_tableau *source,
                                   const rkpar_verify_options *options, rkpar_error *error);
void rkpar_verification_free(rkpar_verification *report);

/* ---- Repair and refinement of a tableau that was read ---- */

typedef struct {
    rkpar_part part;
    int row, column; /* from 0; a vector's index is its row */
    char *entry;     /* "a[4][2]" */
    char *label;     /* the file's own name for it, such as "A(5,3)", or NULL */
    char *found, *proposed;
    const char *slip; /* such as "a sign", or NULL */
    char *moved;      /* proposed minus found, to three digits */
} rkpar_change;

typedef struct {
    int count;
    rkpar_change *changes;
} rkpar_mending;

typedef struct {
    rkpar_tableau *tableau;    /* after mendings[0]; it is freed with the rest */
    int order, embedded_order; /* what it reaches */
    bool order_claimed;        /* or else it is what the fewest changes reach */
    int mending_count;         /* 0 if nothing needed changing */
    rkpar_mending *mendings;   /* of equal size, the likeliest first */
    char *warnings;            /* whole lines, or NULL */
} rkpar_revision;

typedef struct {
    int order, embedded_order; /* claims, in place of the tableau's own */
    bool quick;                /* give up after a tenth of the usual search */
} rkpar_repair_options;

/* Changes the fewest entries that restore the order. RKPAR_FAILED when no mending is found. */
rkpar_status rkpar_repair(rkpar_revision **revision, const rkpar_tableau *source,
                          const rkpar_repair_options *options, rkpar_error *error);

/* Moves the entries as little as possible until the conditions hold to `digits` digits. */
rkpar_status rkpar_refine(rkpar_revision **revision, const rkpar_tableau *source, int digits,
                          rkpar_error *error);

/* The same two, for a caller who wants to hear how far they have come. `progress` may be NULL. */
rkpar_status rkpar_repair_with(rkpar_revision **revision, const rkpar_tableau *source,
                               const rkpar_repair_options *options, const rkpar_progress *progress,
                               rkpar_error *error);
rkpar_status rkpar_refine_with(rkpar_revision **revision, const rkpar_tableau *source, int digits,
                               const rkpar_progress *progress, rkpar_error *error);
void rkpar_revision_free(rkpar_revision *revision);

/* What a verification has found besides. Details may grow. */
typedef struct {
    rkpar_kind kind;
    bool undecided;    /* it failed only because the digits cannot settle a claim */
    int digits_needed; /* then about how many would */
    int possible_order[RKPAR_WEIGHT_VECTORS]; /* through which no condition fails */
    int b_dense_order, bp_dense_order;        /* -1 without such weights */
    bool symplectic;
    /* The report's row sums are those of a: c^2/2, or c in a first-order method. These are the
     * others: the rows of ap, a splitting's drifts, and the stages of dense output. */
    int sum_count;
    rkpar_condition *sums;
    const rkpar_revision *suspects; /* what a short search would mend, or NULL */
    char *explanation;              /* of a mistake that is more than single entries, or NULL */
} rkpar_verification_details;

/* They belong to the report. */
const rkpar_verification_details *rkpar_details_of_verification(const rkpar_verification *report);

/* ---- Stability on y'' = d y, with z = h^2 d; for a first-order method y' = d y, z = h d ---- */

typedef struct {
    int digits;        /* 16 by default */
    const char *slack; /* allows a spectral radius of 1 + slack; read exactly */
} rkpar_stability_options;

/* With S the trace and P the determinant of a step: the report's (8.2), (8.3) and (8.4). */
enum { RKPAR_DETERMINANT = 1, RKPAR_EIGENVALUE_PLUS = 2, RKPAR_EIGENVALUE_MINUS = 4 };

typedef struct {
    char *from, *to; /* from < to <= 0; `from` is "-inf" if there is no end */
} rkpar_interval;

typedef struct {
    char *beta;   /* stable for beta <= z <= 0; no more digits than the entries support */
    int ended_by; /* the conditions that fail just beyond beta, or-ed together */
    int interval_count;
    rkpar_interval *intervals; /* the stable ones beyond the first gap, nearest first */
    int dispersion;
    int dissipation;  /* -1 when there is none at any order */
    int known_digits; /* to about how many the entries are known; 0 if exact */
    bool doubtful;    /* they do not settle the bound; the details say why */
} rkpar_stability_report;

rkpar_status rkpar_stability(rkpar_stability_report **report, const rkpar_tableau *source,
                             const rkpar_stability_options *options, rkpar_error *error);
void rkpar_stability_free(rkpar_stability_report *report);

/* Details may grow. */
typedef struct {
    char *imaginary; /* for a first-order method, stable for z = i y with |y| <= this; else NULL */
    char *notes;     /* whole lines on what was taken for zero, or NULL */
    char *doubts;    /* whole lines on why the report is doubtful, or NULL */
    bool dispersion_at_least, dissipation_at_least; /* the digits do not show if it is higher */
} rkpar_stability_details;

/* They belong to the report. */
const rkpar_stability_details *rkpar_details_of_stability(const rkpar_stability_report *report);

/* Draws the region with gnuplot: PNG, SVG or PDF, by the extension of `path`. */
rkpar_status rkpar_plot_stability(const char *path, const rkpar_tableau *source,
                                  const rkpar_stability_options *options, rkpar_error *error);

/* ---- Exploring a family ---- */

typedef enum { RKPAR_LONGEST_INTERVAL, RKPAR_SMALLEST_ERROR } rkpar_aim;

typedef struct {
    const char *grid[2]; /* "KEY=LO:HI:N"; when optimising, the box that is searched */
    bool optimize;
    bool front; /* optimise along the trade-off between stability and error */
    rkpar_aim aim;
    double min_beta;        /* the least |beta| */
    double max_coefficient; /* on |a_ij| and the weights */
    bool inside;            /* abscissas in [0, 1] */
    int top;                /* how many to list: by default all of a ranking, else 10 */
    const char *csv, *plot; /* files to write */
    /* Called during a sweep, on the caller's thread. */
    void (*progress)(double fraction, void *context);
    void *progress_context;
} rkpar_explore_options;

/* All of it is computed at high precision from the name. */
typedef struct {
    char *scheme;
    char *beta;
    double error_norm_b, error_norm_bp, largest_coefficient;
    bool inside;
} rkpar_candidate;

typedef struct {
    long count, singular; /* schemes tried, and how many of those do not exist */
    int best_count;
    rkpar_candidate *best; /* best first; a front goes from stable to accurate */
} rkpar_exploration;

/* `name` is a family, with any keys that stay fixed. RKPAR_FAILED when no scheme meets the
 * constraints. The result does not depend on the number of threads. */
rkpar_status rkpar_explore(rkpar_exploration **result, const char *name,
                           const rkpar_explore_options *options, rkpar_error *error);
void rkpar_exploration_free(rkpar_exploration *result);

/* ---- Writing ---- */

typedef struct {
    /* c (default), json, table, fortran, python, julia, rust, matlab, latex or csv */
    const char *format;
    const char *type;   /* double (default), float, long-double, float128, string */
    const char *prefix; /* of the names; by default from the tableau's name */
    int digits;         /* 40 by default */
    bool exact;         /* prove the conditions, and give closed forms */
    bool stepper;       /* add an integrator to a C header */
    const char *names;  /* what rkpar_open() was given, to be quoted in the command */
} rkpar_write_options;

/* Verifies, then formats: a tableau that fails is RKPAR_FAILED. `warnings` may be NULL; otherwise
 * it gets whole lines, or NULL. */
rkpar_status rkpar_write(char **contents, char **warnings, const rkpar_tableau *source,
                         const rkpar_write_options *options, rkpar_error *error);

/* A tableau that was read, repaired or refined, as JSON with its entries as they stand. */
rkpar_status rkpar_write_verbatim(char **contents, const rkpar_tableau *source, rkpar_error *error);

/* Replaces a file whole, or leaves it as it was. */
rkpar_status rkpar_save(const char *path, const char *contents, rkpar_error *error);

/* Writes the report's tables and figures into `folder`, making it if need be. RKPAR_NO_GNUPLOT
 * means that all but the figures were written. */
rkpar_status rkpar_write_tables(const char *folder, int digits, rkpar_error *error);

#include "rkpar/catalogue.h"
#include "rkpar/derive.h"
#include "rkpar/design.h"
#include "rkpar/files.h"
#include "rkpar/radau.h"

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
