/* An exploration as CSV. */
#ifndef EXPLORE_TABLE_H
#define EXPLORE_TABLE_H

#include "explore/measure.h"

/* `count` points of the grid from `first` on, after the heading if that is 0. */
void write_points(FILE *csv, const variant *v, long first, const measures *points, int count);

void write_schemes(FILE *csv, const shortlist *list);

#endif
