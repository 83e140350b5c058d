/* Linear least squares by Householder's QR, a few rows at a time. Rows can be added to a finished
 * factorisation, which is how Marquardt's method tries several dampings for the price of one.
 *
 * LAPACK's dtpqrt does the same job. The search cannot use it: a threaded BLAS may round
 * differently for each number of threads, and the search magnifies a last bit into another method.
 * The reference BLAS is also several times slower at these sizes. */
#ifndef SOLVE_LEAST_SQUARES_H
#define SOLVE_LEAST_SQUARES_H

typedef struct {
    int columns, stride; /* the stride of every matrix here is padded(columns) */
    int rows;            /* taken in since the factorisation began */
    double *triangle;
    double *panel;
    struct reflector *reflectors;
} factorisation;

factorisation factorisation_new(int columns, int most_rows);
void factorisation_clear(factorisation *f);

/* Factors `count` rows beneath the triangle of `earlier`, which may be NULL. */
void factorise(factorisation *f, const factorisation *earlier, const double *rows, int count);

/* Does to a right side what was done to the rows. `top` has what `earlier` left in it, or zeros. */
void reflect(const factorisation *f, double *top, const double *right_side);

/* Turns `top` into the solution. An unknown on which nothing depends becomes 0. */
void back_substitute(const factorisation *f, double *top);

#endif
