#define _GNU_SOURCE /* NOLINT: sched_getaffinity() needs it */
#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/guest.h"

static long usable_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return CPU_COUNT(&cores);
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

int parallel_workers(void)
{
    const char *setting = getenv("OMP_NUM_THREADS");
    const long asked = setting ? strtol(setting, NULL, 10) : 0;
    const long count = asked > 0 ? asked : usable_cores();
    if (count < 1 || !mpfr_buildopt_tls_p())
        return 1;
    return count < MAX_WORKERS ? (int)count : MAX_WORKERS;
}

typedef struct {
    parallel_task *task;
    void *context;
    long count;
    atomic_long next;
} queue;

typedef struct {
    queue *work;
    int number;
    pthread_t thread;
} worker;

static void drain(queue *work, int number)
{
    for (long index; (index = atomic_fetch_add(&work->next, 1)) < work->count;)
        work->task(work->context, index, number);
}

static void *serve(void *argument)
{
    const worker *self = argument;
    (void)host_state_enter();
    drain(self->work, self->number);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return NULL;
}

void parallel_for(long count, int workers, parallel_task *task, void *context)
{
    queue work = {task, context, count, 0};
    worker crew[MAX_WORKERS];
    int started = 1;
    if (workers > 1 && count > 1) {
        /* The host's signal handlers must not run on threads that it does not know. */
        sigset_t all;
        sigset_t before;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &before);
        for (; started < workers && started < count && started < MAX_WORKERS; started++) {
            crew[started] = (worker){.work = &work, .number = started};
            if (pthread_create(&crew[started].thread, NULL, serve, &crew[started]) != 0)
                break; /* the others take its share */
        }
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    drain(&work, 0);
    while (started > 1)
        pthread_join(crew[--started].thread, NULL);
}
