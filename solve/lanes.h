/* Loops over short vectors of doubles, in a form that compilers turn into vector instructions.
 * Lengths are padded with zeros to whole lanes, and the order of every sum is written out, so the
 * doubles that come out are the same whatever the width of the processor's registers. */
#ifndef SOLVE_LANES_H
#define SOLVE_LANES_H

#include <stdlib.h> /* defines __GLIBC__ */
#include <string.h>

enum { LANES = 8 };

/* Compiles a static function once for each width; the loader picks one. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define EVERY_WIDTH __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define EVERY_WIDTH
#endif

#define LANE_LOOP static inline __attribute__((always_inline))

static inline int padded(int length)
{
    return (length + LANES - 1) & -LANES;
}

/* Zeros that begin on a line of the cache, for free(). Like allocate(), it does not fail. */
static inline double *allocate_lanes(long count)
{
    const size_t lane = LANES * sizeof(double);
    const size_t bytes = ((size_t)count / LANES + 1) * lane;
    double *room = aligned_alloc(lane, bytes);
    if (!room)
        abort();
    return memset(room, 0, bytes);
}

/* sum += factor x */
LANE_LOOP void add_multiple(double *restrict sum, double factor, const double *restrict x,
                            int length)
{
    for (long start = 0; start < length; start += LANES)
        for (long i = 0; i < LANES; i++)
            sum[start + i] += factor * x[start + i];
}

LANE_LOOP void set_product(double *restrict out, const double *restrict x, const double *restrict y,
                           int length)
{
    for (long start = 0; start < length; start += LANES)
        for (long i = 0; i < LANES; i++)
            out[start + i] = x[start + i] * y[start + i];
}

LANE_LOOP void multiply_by(double *restrict x, const double *restrict y, int length)
{
    for (long start = 0; start < length; start += LANES)
        for (long i = 0; i < LANES; i++)
            x[start + i] *= y[start + i];
}

LANE_LOOP double lane_dot(const double *x, const double *y, int length)
{
    double sum[LANES] = {0};
    for (long start = 0; start < length; start += LANES) {
#pragma GCC unroll 8
        for (long i = 0; i < LANES; i++)
            sum[i] += x[start + i] * y[start + i];
    }
    return ((sum[0] + sum[4]) + (sum[2] + sum[6])) + ((sum[1] + sum[5]) + (sum[3] + sum[7]));
}

/* out = the sum over k < count of factors[k] times row k; the rows are `stride` apart. */
LANE_LOOP void combine_rows(double *restrict out, const double *restrict factors,
                            const double *restrict rows, int count, long stride, int length)
{
    for (long start = 0; start < length; start += LANES) {
        double sum[LANES] = {0};
        for (long k = 0; k < count; k++) {
#pragma GCC unroll 8
            for (long i = 0; i < LANES; i++)
                sum[i] += factors[k] * rows[k * stride + start + i];
        }
        for (long i = 0; i < LANES; i++)
            out[start + i] = sum[i];
    }
}

#endif
