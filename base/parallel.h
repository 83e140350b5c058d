/* Work on all cores. The threads end before the call returns, so a host may fork or unload the
 * library at any time between calls. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

enum { MAX_WORKERS = 256 };

/* OMP_NUM_THREADS, or else the cores that this process may use; 1 if MPFR is not thread-safe. */
int parallel_workers(void);

/* `worker` is below the number asked for, and 0 on the caller's own thread. */
typedef void parallel_task(void *context, long index, int worker);

/* Runs the task once for each index below `count`, handing them out in ascending order. */
void parallel_for(long count, int workers, parallel_task *task, void *context);

#endif
