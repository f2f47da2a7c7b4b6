#include "plain_thread.h"

#include <errno.h>
#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "message.h"

enum { STACK_BYTES = 2 << 20 };

struct job {
    beamscout_status (*task)(void *);
    void *argument;
    char *callers_message;
    beamscout_status status;
    bool is_abandoned;
    sem_t ended;
};

static _Thread_local struct job *own_job;

static cpu_set_t process_cpus;
static int process_nice;

/* Before main has pinned anything. Taking every core instead would undo taskset and isolcpus. */
__attribute__((constructor)) static void remember_process(void) {
    if (sched_getaffinity(getpid(), sizeof process_cpus, &process_cpus) != 0) {
        memset(&process_cpus, UINT8_MAX, sizeof process_cpus);
    }
    process_nice = getpriority(PRIO_PROCESS, (id_t)getpid());
}

/* Reads a list such as 0-3,8. */
static bool parse_cpus(const char *list, cpu_set_t *cpus) {
    CPU_ZERO(cpus);
    for (char *end = NULL;; list = end + 1) {
        long first = strtol(list, &end, 10);
        long last = first;
        if (end != list && *end == '-') {
            list = end + 1;
            last = strtol(list, &end, 10);
        }
        if (end == list || first < 0 || last < first || last >= CPU_SETSIZE) {
            return false;
        }
        for (long cpu = first; cpu <= last; cpu++) {
            CPU_SET((size_t)cpu, cpus);
        }
        if (*end != ',') {
            return *end == '\0';
        }
    }
}

static beamscout_status become_plain(void) {
    /* These fail only where they would raise the priority, and a low one harms no host. */
    (void)pthread_setschedparam(pthread_self(), SCHED_OTHER, &(struct sched_param){0});
    (void)setpriority(PRIO_PROCESS, 0, process_nice);
    (void)fesetenv(FE_DFL_ENV);
    (void)pthread_setname_np(pthread_self(), "beamscout");

    const char *list = getenv("BEAMSCOUT_CPUS");
    bool is_listed = list != NULL && *list != '\0';
    cpu_set_t cpus = process_cpus;
    if (is_listed && !parse_cpus(list, &cpus)) {
        return fail(BEAMSCOUT_BAD_ARGUMENT, "BEAMSCOUT_CPUS must be a list such as 0-3,8, but is '%s'", list);
    }
    if (sched_setaffinity(0, sizeof cpus, &cpus) != 0) {
        return fail(BEAMSCOUT_BAD_ARGUMENT, "cannot run on the cores %s (%s): set BEAMSCOUT_CPUS to others",
                    is_listed ? list : "that the process began with", strerror(errno));
    }
    return BEAMSCOUT_OK;
}

static void end_job(beamscout_status status) {
    if (status != BEAMSCOUT_OK) {
        memcpy(own_job->callers_message, message_buffer(), MESSAGE_BYTES);
    }
    own_job->status = status;
    sem_post(&own_job->ended);
}

static void *run_job(void *job) {
    own_job = job;
    beamscout_status status = become_plain();
    end_job(status != BEAMSCOUT_OK ? status : own_job->task(own_job->argument));
    return NULL;
}

void abandon_plain_thread(beamscout_status status) {
    own_job->is_abandoned = true;
    end_job(status);
    for (;;) {
        pause();
    }
}

/* With every signal blocked, so that the host's go to the host's threads. The JVM unblocks those that it needs. */
static int start_thread(pthread_t *thread, struct job *job) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t all;
    sigset_t callers;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &callers);
    int error = pthread_create(thread, &attributes, run_job, job);
    pthread_sigmask(SIG_SETMASK, &callers, NULL);
    pthread_attr_destroy(&attributes);
    return error;
}

beamscout_status run_on_plain_thread(beamscout_status (*task)(void *), void *argument) {
    struct job job = {.task = task, .argument = argument, .callers_message = message_buffer()};
    int cancellation = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation); /* the job lives on this stack */
    sem_init(&job.ended, 0, 0);

    pthread_t thread;
    errno = start_thread(&thread, &job);
    if (errno != 0) {
        job.status = fail(BEAMSCOUT_FAILED, "cannot start a thread: %s", strerror(errno));
    } else {
        while (sem_wait(&job.ended) != 0) {
            /* One of the host's signals has interrupted the wait. */
        }
        if (job.is_abandoned) {
            pthread_detach(thread);
        } else {
            pthread_join(thread, NULL);
        }
    }

    sem_destroy(&job.ended);
    pthread_setcancelstate(cancellation, NULL);
    return job.status;
}
