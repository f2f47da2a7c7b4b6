/* guest MODEL.pb: a host with settings of its own keeps them, and the JVM's threads take none of them on. */
#include <dirent.h>
#include <fenv.h>
#include <locale.h>
#include <sched.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

enum { OPEN_FILES = 64 };

static volatile sig_atomic_t caught;
static cpu_set_t process_cpus;

static void on_signal(int number) { caught = number; }

static sigjmp_buf after_fault;

static void on_fault(int number) { siglongjmp(after_fault, number); }

/* All but those that the docs give to the JVM, and those that no program can catch. */
static bool is_hosts(int number) {
    bool is_jvms = number == SIGSEGV || number == SIGBUS || number == SIGFPE || number == SIGILL;
    return !is_jvms && number != SIGKILL && number != SIGSTOP && (number <= SIGSYS || number >= SIGRTMIN);
}

static void set_up_host(void) {
    for (int number = 1; number <= SIGRTMAX; number++) {
        if (is_hosts(number)) {
            CHECK(sigaction(number, &(struct sigaction){.sa_handler = on_signal, .sa_flags = SA_RESTART}, NULL) == 0);
        }
    }
    CHECK(sigaction(SIGSEGV, &(struct sigaction){.sa_handler = on_fault}, NULL) == 0);
    struct rlimit files;
    CHECK(getrlimit(RLIMIT_NOFILE, &files) == 0);
    files.rlim_cur = OPEN_FILES;
    CHECK(setrlimit(RLIMIT_NOFILE, &files) == 0);
    CHECK(setenv("LC_ALL", "C.UTF-8", 1) == 0); /* which the JVM takes up, and this program does not */
    CHECK(fesetround(FE_UPWARD) == 0);

    CHECK(sched_getaffinity(0, sizeof process_cpus, &process_cpus) == 0);
    cpu_set_t pinned;
    CPU_ZERO(&pinned);
    CPU_SET((size_t)sched_getcpu(), &pinned);
    CHECK(sched_setaffinity(0, sizeof pinned, &pinned) == 0);
    /* Without the right to a real-time priority, another policy shows as well whether threads inherit it. */
    if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){.sched_priority = 1}) != 0) {
        CHECK(sched_setscheduler(0, SCHED_BATCH, &(struct sched_param){0}) == 0);
    }
}

static void check_host(void) {
    cpu_set_t cpus;
    CHECK(sched_getaffinity(0, sizeof cpus, &cpus) == 0 && CPU_COUNT(&cpus) == 1);
    CHECK(sched_getscheduler(0) != SCHED_OTHER);
    CHECK(sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){0}) == 0);
    CHECK(fegetround() == FE_UPWARD);
    CHECK(strcmp(setlocale(LC_ALL, NULL), "C") == 0);
    struct rlimit files;
    CHECK(getrlimit(RLIMIT_NOFILE, &files) == 0 && files.rlim_cur == OPEN_FILES);
    for (int number = 1; number <= SIGRTMAX; number++) {
        if (is_hosts(number)) {
            struct sigaction action;
            CHECK(sigaction(number, NULL, &action) == 0 && action.sa_handler == on_signal);
            CHECK(raise(number) == 0 && caught == number);
        }
    }
}

/* Returns how many threads there are beside this one. */
static int check_other_threads(void) {
    DIR *tasks = opendir("/proc/self/task");
    CHECK(tasks != NULL);
    int others = 0;
    for (struct dirent *task = readdir(tasks); task != NULL; task = readdir(tasks)) {
        pid_t thread = atoi(task->d_name);
        cpu_set_t cpus;
        int policy = sched_getscheduler(thread);
        if (thread != 0 && thread != getpid() && sched_getaffinity(thread, sizeof cpus, &cpus) == 0) {
            CHECK(policy == SCHED_OTHER && CPU_EQUAL(&cpus, &process_cpus));
            others++;
        }
    }
    closedir(tasks);
    return others;
}

/* If one of the JVM's threads would take a signal, it never waits for the host's sigwait. */
static void test_signal_waits_for_host(void) {
    sigset_t term;
    sigemptyset(&term);
    sigaddset(&term, SIGTERM);
    CHECK(pthread_sigmask(SIG_BLOCK, &term, NULL) == 0 && kill(getpid(), SIGTERM) == 0);
    CHECK(sigtimedwait(&term, NULL, &(struct timespec){0}) == SIGTERM);
}

static void test_own_fault_reaches_host(void) {
    volatile char *page = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (sigsetjmp(after_fault, 1) == 0) {
        *page = 1;
        CHECK(false);
    }
}

static beamscout_status status_on_other_stack;

static void call_on_other_stack(int number) {
    (void)number;
    status_on_other_stack = serve(NULL, NULL, 0);
}

/* A signal's stack stands in for a coroutine's, which the address sanitizer would warn about. */
static void test_other_stack_is_refused(void) {
    static char other[512 << 10];
    stack_t before;
    CHECK(sigaltstack(&(stack_t){.ss_sp = other, .ss_size = sizeof other}, &before) == 0);
    CHECK(sigaction(SIGUSR1, &(struct sigaction){.sa_handler = call_on_other_stack, .sa_flags = SA_ONSTACK}, NULL) ==
          0);
    CHECK(raise(SIGUSR1) == 0 && sigaltstack(&before, NULL) == 0);
    FAILS(status_on_other_stack, BEAMSCOUT_BAD_STATE, "own stack");
}

__attribute__((noinline)) static int use_stack(int mebibytes) {
    volatile char block[1 << 20];
    for (size_t i = sizeof block; i > 0; i -= 1024) {
        block[i - 1] = 1;
    }
    return (mebibytes > 1 ? use_stack(mebibytes - 1) : 0) + block[sizeof block - 1];
}

static void test_main_stack_is_whole(void) {
    struct rlimit stack;
    CHECK(getrlimit(RLIMIT_STACK, &stack) == 0);
    int mebibytes = stack.rlim_cur >= 8 << 20 ? 6 : (int)(stack.rlim_cur >> 20) - 2;
    CHECK(mebibytes < 1 || use_stack(mebibytes) == mebibytes);
}

static void test_child_is_refused(beamscout_engine *engine, const char *model) {
    pid_t child = fork();
    if (child == 0) {
        FAILS(serve(engine, NULL, 0), BEAMSCOUT_BAD_STATE, "fork");
        FAILS(beamscout_open(model, NULL, &engine), BEAMSCOUT_BAD_STATE, "fork");
        _Exit(EXIT_SUCCESS);
    }
    int status = -1;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void *serve_and_end(void *engine) {
    OK(beamscout_attach_thread());
    beamscout_turn turn = started_tracker(engine);
    OK(serve(engine, &turn, 1));
    return NULL;
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    set_up_host();
    OK(beamscout_attach_thread());
    beamscout_engine *engine = open_cold(argv[1], 3);
    OK(beamscout_swap(engine, argv[1]));
    OK(serve(engine, NULL, 0));
    CHECK(check_other_threads() > 5);
    check_host();

    serve_and_end(engine);
    test_signal_waits_for_host();
    test_own_fault_reaches_host();
    test_other_stack_is_refused();
    test_main_stack_is_whole();
    test_child_is_refused(engine, argv[1]);
    for (int i = 0; i < 20; i++) {
        run_on_thread(serve_and_end, engine, 320 << 10);
    }
    for (int i = 0; i < OPEN_FILES; i++) { /* none may be left open */
        OK(beamscout_close(engine));
        engine = open_cold(argv[1], 1);
    }
    serve_and_end(engine);
    return EXIT_SUCCESS; /* with an engine still open */
}
