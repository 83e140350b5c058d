/* Progress on a terminal. A thread of its own draws the line, so that the seconds also tick through
 * work that cannot tell how far it is. */
#include <pthread.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "gen/command.h"

enum { TICKS_A_SECOND = 5, QUIET_TICKS = 4, NANOSECONDS = 1000000000 };

static struct {
    pthread_mutex_t lock;
    pthread_cond_t ended;
    pthread_t thread;
    bool running;
    const char *task;
    double fraction; /* negative until one is reported */
} meter = {.lock = PTHREAD_MUTEX_INITIALIZER, .ended = PTHREAD_COND_INITIALIZER};

/* With the lock held. Returns false once the meter has ended. */
static bool wait_a_tick(void)
{
    struct timespec until;
    (void)timespec_get(&until, TIME_UTC);
    until.tv_nsec += NANOSECONDS / TICKS_A_SECOND;
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    while (meter.running && pthread_cond_timedwait(&meter.ended, &meter.lock, &until) == 0)
        continue;
    return meter.running;
}

static void *draw(void *unused)
{
    int width = 0;
    pthread_mutex_lock(&meter.lock);
    for (int tick = 1; wait_a_tick(); tick++) {
        char share[16] = "";
        if (meter.fraction >= 0)
            (void)snprintf(share, sizeof share, " %3d%%,", (int)(100 * meter.fraction));
        if (tick >= QUIET_TICKS)
            width =
                fprintf(stderr, "\rrkpar: %s:%s %d s", meter.task, share, tick / TICKS_A_SECOND);
    }
    pthread_mutex_unlock(&meter.lock);
    if (width > 0)
        fprintf(stderr, "\r%*s\r", width, "");
    return unused;
}

void meter_start(const char *task)
{
    meter_end();
    if (!isatty(STDERR_FILENO))
        return;
    /* The thread inherits the mask, so it never takes a signal that the library is holding back. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    pthread_mutex_lock(&meter.lock);
    meter.task = task;
    meter.fraction = -1;
    meter.running = pthread_create(&meter.thread, NULL, draw, NULL) == 0;
    pthread_mutex_unlock(&meter.lock);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void meter_show(double fraction, void *unused)
{
    (void)unused;
    pthread_mutex_lock(&meter.lock);
    meter.fraction = fraction;
    pthread_mutex_unlock(&meter.lock);
}

void meter_end(void)
{
    pthread_mutex_lock(&meter.lock);
    const bool was_running = meter.running;
    meter.running = false;
    pthread_cond_signal(&meter.ended);
    pthread_mutex_unlock(&meter.lock);
    if (was_running)
        pthread_join(meter.thread, NULL);
}
