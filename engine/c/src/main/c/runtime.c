#include "runtime.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "message.h"
#include "plain_thread.h"

/* The JVM keeps about 100 KiB for itself. An overflow in a stub, outside any handler, would end the process. */
enum { LEAST_STACK_BYTES = 256 << 10 };

struct entries java;

static pthread_mutex_t start_lock = PTHREAD_MUTEX_INITIALIZER;
static struct jvm jvm;
static atomic_bool has_begun;
static atomic_bool is_linked;
static bool is_forked;
static pthread_key_t detach_key;
static int setup_error;
static char library_folder[PATH_MAX];

static _Thread_local struct {
    uintptr_t stack_low;
    uintptr_t stack_high;
    bool is_attached;
} self;

static void on_fork(void) { is_forked = atomic_load(&has_begun); }

static void detach(void *vm) {
    self.is_attached = false;
    (*(JavaVM *)vm)->DetachCurrentThread(vm);
}

/* On loading, since the library's path may be relative to a folder that the host then leaves. */
__attribute__((constructor)) static void set_up(void) {
    Dl_info library;
    if (dladdr(library_folder, &library) != 0 && realpath(library.dli_fname, library_folder) != NULL) {
        *strrchr(library_folder, '/') = '\0';
    }
    setup_error = pthread_key_create(&detach_key, detach);
    if (setup_error == 0) {
        setup_error = pthread_atfork(NULL, NULL, on_fork);
    }
}

static beamscout_status refuse_child(void) {
    return fail(BEAMSCOUT_BAD_STATE, "the JVM does not survive a fork: fork before the first open, or exec");
}

static beamscout_status check_stack(void) {
    if (self.stack_high == 0) {
        pthread_attr_t attributes;
        errno = pthread_getattr_np(pthread_self(), &attributes);
        if (errno != 0) {
            return fail(BEAMSCOUT_FAILED, "cannot find this thread's stack: %s", strerror(errno));
        }
        void *low = NULL;
        size_t size = 0;
        pthread_attr_getstack(&attributes, &low, &size);
        pthread_attr_destroy(&attributes);
        self.stack_low = (uintptr_t)low;
        self.stack_high = self.stack_low + size;
    }
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    if (here < self.stack_low || here >= self.stack_high) {
        return fail(BEAMSCOUT_BAD_STATE, "a call must be on its thread's own stack, and not on a coroutine's");
    }
    if (here - self.stack_low < LEAST_STACK_BYTES) {
        return fail(BEAMSCOUT_BAD_STATE, "a call needs %d KiB of stack, but this thread has %zu KiB left",
                    LEAST_STACK_BYTES >> 10, (size_t)(here - self.stack_low) >> 10);
    }
    return BEAMSCOUT_OK;
}

/* A stub would do this itself, but ends the process if it cannot. */
static beamscout_status attach(void) {
    void *env = NULL;
    if ((*jvm.vm)->GetEnv(jvm.vm, &env, JNI_VERSION_1_8) != JNI_OK) {
        if ((*jvm.vm)->AttachCurrentThreadAsDaemon(jvm.vm, &env, NULL) != JNI_OK) {
            return fail(BEAMSCOUT_FAILED, "the JVM refuses this thread: it is out of memory, or has been shut down");
        }
        pthread_setspecific(detach_key, jvm.vm);
    }
    self.is_attached = true;
    return BEAMSCOUT_OK;
}

static beamscout_status start_and_link(void *unused) {
    (void)unused;
    char jar[2 * PATH_MAX];
    char own_runtime[2 * PATH_MAX];
    (void)snprintf(jar, sizeof jar, "%s/beamscout/beamscout-%s.jar", library_folder, BEAMSCOUT_VERSION);
    (void)snprintf(own_runtime, sizeof own_runtime, "%s/beamscout/runtime", library_folder);
    if (access(jar, R_OK) != 0) {
        return fail(BEAMSCOUT_NO_RUNTIME, "cannot read %s (%s): keep the folder beamscout beside the library", jar,
                    strerror(errno));
    }
    beamscout_status status = find_or_start_jvm(own_runtime, jar, &jvm);
    if (status == BEAMSCOUT_OK) {
        status = attach();
    }
    return status != BEAMSCOUT_OK ? status : link_entries(&jvm, jar, &java);
}

beamscout_status start_runtime(void) {
    if (is_forked) {
        return refuse_child();
    }
    if (setup_error != 0) {
        return fail(BEAMSCOUT_FAILED, "the library could not set itself up: %s", strerror(setup_error));
    }
    atomic_store(&has_begun, true);
    beamscout_status status = BEAMSCOUT_OK;
    pthread_mutex_lock(&start_lock);
    if (!atomic_load(&is_linked)) {
        status = run_on_plain_thread(start_and_link, NULL);
        atomic_store(&is_linked, status == BEAMSCOUT_OK);
    }
    pthread_mutex_unlock(&start_lock);
    return status;
}

beamscout_status enter_runtime(void) {
    if (is_forked) {
        return refuse_child();
    }
    if (!atomic_load(&is_linked)) {
        return fail(BEAMSCOUT_BAD_HANDLE, "the handle is not an open engine: none has been opened");
    }
    beamscout_status status = check_stack();
    return status != BEAMSCOUT_OK || self.is_attached ? status : attach();
}
