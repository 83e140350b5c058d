#include "explore/table.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "number/round.h"

enum { KEY_DIGITS = 15, BETA_DIGITS = 10, OTHER_DIGITS = 6, SHARE = 256 };

static const char heading[] = "beta,error_norm_b,error_norm_bp,largest_coefficient,inside,status\n";

static void put_field(text *out, double value, int digits)
{
    char *number = decimal_of_double(value, digits, STYLE_SHORT);
    put(out, number);
    put(out, ",");
    free(number);
}

static void put_after_beta(text *out, measures m)
{
    put_field(out, m.error_b, OTHER_DIGITS);
    put_field(out, m.error_bp, OTHER_DIGITS);
    put_field(out, m.largest, OTHER_DIGITS);
    put(out, m.outside > 0 ? "0,ok\n" : "1,ok\n");
}

static void put_point(text *out, const variant *v, long point, measures m)
{
    double x[MAX_AXES];
    grid_point(x, v, point);
    for (int i = 0; i < v->axis_count; i++)
        put_field(out, x[i], KEY_DIGITS);
    if (isnan(m.beta)) {
        put(out, ",,,,,singular\n");
        return;
    }
    put_field(out, m.beta, BETA_DIGITS);
    put_after_beta(out, m);
}

/* The stream's owner looks for a failure when it closes. */
static void flush_text(FILE *csv, text *lines)
{
    char *contents = text_take(lines);
    (void)fputs(contents, csv);
    free(contents);
}

typedef struct {
    text *shares;
    const variant *v;
    long first, count;
    const measures *points;
} page;

static void put_share(void *context, long share, int worker)
{
    (void)worker;
    const page *p = context;
    text lines = p->shares[share]; /* a copy, since neighbours share a line of the cache */
    for (long i = share * SHARE; i < p->count && i < (share + 1) * SHARE; i++)
        put_point(&lines, p->v, p->first + i, p->points[i]);
    p->shares[share] = lines;
}

void write_points(FILE *csv, const variant *v, long first, const measures *points, int count)
{
    const int share_count = (count + SHARE - 1) / SHARE;
    text *shares = allocate(share_count, sizeof *shares);
    for (int i = 0; first == 0 && i < v->axis_count; i++)
        putf(shares, "%s,%s", axis_name(v, i), i == v->axis_count - 1 ? heading : "");
    parallel_for(share_count, parallel_workers(), put_share,
                 &(page){shares, v, first, count, points});
    for (int share = 0; share < share_count; share++)
        flush_text(csv, &shares[share]);
    free(shares);
}

void write_schemes(FILE *csv, const shortlist *list)
{
    text out = {0};
    putf(&out, "scheme,%s", heading);
    /* A name begins with its family's, and the reader of numbers lets no quotation mark through. */
    for (int i = 0; i < list->count; i++) {
        putf(&out, "\"%s\",%s,", list->items[i].name, list->items[i].beta);
        put_after_beta(&out, list->items[i].measured);
    }
    flush_text(csv, &out);
}
