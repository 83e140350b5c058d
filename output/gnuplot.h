/* Plots, drawn by gnuplot. It gets a script on standard input and answers on standard output, so no
 * shell runs and no file name reaches it. */
#ifndef OUTPUT_GNUPLOT_H
#define OUTPUT_GNUPLOT_H

#include "base/text.h"
#include "rkpar.h"

/* Whether plot_save() can work: a known extension, and gnuplot on the PATH. */
rkpar_status plot_check(const char *path, rkpar_error *error);

/* Runs the script, which it frees, and writes the picture whole or not at all. */
rkpar_status plot_save(const char *path, text *script, rkpar_error *error);

/* A string constant that gnuplot cannot take for anything else. */
void put_plot_string(text *script, const char *words);

/* A space and the number. */
void put_plot_number(text *script, double x);

/* Values on a lattice, row by row from (x[0], y[0]) to (x[1], y[1]). NaN is left blank. */
typedef struct {
    int columns, rows;
    double x[2], y[2];
    float *values;
} lattice;

/* Defines the data block $map, and sets the ranges to it. */
void put_lattice(text *script, const lattice *map);

/* The element of a plot command that draws it. */
void put_lattice_image(text *script, const lattice *map);

#endif
