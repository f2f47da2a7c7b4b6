/*
 * bench MODEL.pb DRIVES.csv [OCCASIONS], with BEAMSCOUT_CLASS_PATH=target/test-classes
 *
 * Twin.java takes every occasion too, through the Java API on the same engine, and times itself. Both do the same work
 * with the same compiled code, so what differs is the way in. Whoever goes second finds the caches and branches
 * warm, so they take turns, and the result is the mean of the two orders' median differences.
 */
#include <dlfcn.h>
#include <jni.h>
#include <time.h>
#include <unistd.h>

#include "check.h"
#include "radio.h"

enum { USERS = 100, PROBES = 4, MAX_PAIRS = 40000, REPORT_INTS = 2 * PROBES };

static beamscout_engine *engine;
static beamscout_turn turns[USERS];
static handset handsets[USERS];

static JNIEnv *env;
static jclass twin;
static jintArray twins_report;

static double now_ns(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static long resident_kib(void) {
    long kib = 0;
    char line[256];
    FILE *file = fopen("/proc/self/smaps_rollup", "r"); /* exact, as statm is not */
    CHECK(file != NULL);
    while (fgets(line, sizeof line, file) != NULL && sscanf(line, "Rss: %ld", &kib) != 1) {
    }
    fclose(file);
    return kib;
}

static jlong ask_twin(const char *name, const char *signature, const jvalue *arguments) {
    jmethodID method = (*env)->GetStaticMethodID(env, twin, name, signature);
    jlong answer = method != NULL ? (*env)->CallStaticLongMethodA(env, twin, method, arguments) : 0;
    if ((*env)->ExceptionCheck(env)) {
        (*env)->ExceptionDescribe(env);
        _Exit(EXIT_FAILURE);
    }
    return answer;
}

static void find_twin(void) {
    jint (*list)(JavaVM **, jsize, jsize *) = NULL;
    *(void **)&list = dlsym(RTLD_DEFAULT, "JNI_GetCreatedJavaVMs");
    JavaVM *vm = NULL;
    CHECK(list != NULL && list(&vm, 1, NULL) == JNI_OK && (*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_8) == JNI_OK);
    twin = (*env)->FindClass(env, "io/beamscout/internal/c/Twin");
    CHECK(twin != NULL && "BEAMSCOUT_CLASS_PATH has the test classes");
    twins_report = (*env)->NewIntArray(env, REPORT_INTS);
}

static void measure(int user) {
    if (turns[user].step != BEAMSCOUT_START) {
        radio_measure(handsets[user], false, &turns[user]);
        turns[user].elapsed_s = radio_next_s(handsets[user]);
    }
}

static void move(int user) {
    if (turns[user].step == BEAMSCOUT_START) {
        turns[user].step = BEAMSCOUT_ADVANCE;
    } else if (turns[user].elapsed_s > 0) {
        radio_move(&handsets[user]);
    } else {
        handsets[user] = radio_connect();
        turns[user].step = BEAMSCOUT_START;
    }
}

static double time_c(int user) {
    double began = now_ns();
    beamscout_status status = serve(engine, &turns[user], 1);
    double took = now_ns() - began;
    OK(status);
    return took;
}

static double time_java(int user) {
    const beamscout_turn *turn = &turns[user];
    (*env)->SetIntArrayRegion(env, twins_report, 0, PROBES, turn->report_beams);
    (*env)->SetIntArrayRegion(env, twins_report, PROBES, PROBES, turn->report_codes);
    jvalue arguments[] = {
        {.i = user}, {.z = turn->step == BEAMSCOUT_START}, {.d = turn->elapsed_s}, {.l = twins_report}};
    return (double)ask_twin("occasion", "(IZD[I)J", arguments);
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *values, int count) {
    qsort(values, (size_t)count, sizeof *values, ascending);
    return values[count / 2];
}

static void compare(int pairs, bool prints) {
    static double c_ns[MAX_PAIRS];
    static double java_ns[MAX_PAIRS];
    static double extra_ns[2][MAX_PAIRS / 2];
    for (int i = 0; i < pairs; i++) {
        int user = i / 2 % USERS;
        user = i % 2 == 0 ? user : (user + USERS / 2) % USERS;
        measure(user);
        if (i % 2 == 0) {
            c_ns[i] = time_c(user);
            java_ns[i] = time_java(user);
        } else {
            java_ns[i] = time_java(user);
            c_ns[i] = time_c(user);
        }
        extra_ns[i % 2][i / 2] = c_ns[i] - java_ns[i];
        CHECK(ask_twin("beam", "()J", NULL) == turns[user].beam);
        move(user);
    }
    if (prints) {
        printf("An occasion from C: %.2f us\n", median(c_ns, pairs) / 1e3);
        printf("An occasion from Java: %.2f us\n", median(java_ns, pairs) / 1e3);
        printf("C takes more by: %.2f us\n", (median(extra_ns[0], pairs / 2) + median(extra_ns[1], pairs / 2)) / 2e3);
    }
}

static void start_all(void) {
    for (int user = 0; user < USERS; user++) {
        handsets[user] = radio_connect();
        turns[user].step = BEAMSCOUT_START;
    }
}

static void run(long occasions) {
    for (long i = 0; i < occasions; i += USERS) {
        for (int user = 0; user < USERS; user++) {
            measure(user);
        }
        OK(serve(engine, turns, USERS));
        for (int user = 0; user < USERS; user++) {
            move(user);
        }
    }
}

static void soak(long occasions) {
    run(occasions / 10); /* the compiler's own memory comes and goes until it has finished */
    jlong collections = ask_twin("collections", "()J", NULL);
    jlong allocated = ask_twin("allocatedBytes", "()J", NULL);
    long resident = resident_kib();
    run(occasions);
    printf("Occasions: %ld\n", occasions);
    printf("Growth in resident memory: %ld KiB\n", resident_kib() - resident);
    printf("Allocated: %ld bytes\n", ask_twin("allocatedBytes", "()J", NULL) - allocated);
    printf("Collections: %ld\n", ask_twin("collections", "()J", NULL) - collections);
}

static void time_empty_call(void) {
    enum { CALLS = 100000 };
    double began = now_ns();
    for (int i = 0; i < CALLS; i++) {
        OK(serve(engine, NULL, 0));
    }
    printf("A call with no turns: %.0f ns\n", (now_ns() - began) / CALLS);
}

int main(int argc, char **argv) {
    long occasions = argc == 4 ? atol(argv[3]) : 1000000;
    if (argc < 3 || argc > 4 || occasions < USERS) {
        fputs("usage: bench MODEL.pb DRIVES.csv [OCCASIONS, from 100]\n", stderr);
        return EXIT_FAILURE;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    double began = now_ns();
    OK(beamscout_attach_thread());
    double started = now_ns();
    OK(beamscout_open(argv[1], NULL, &engine));
    double opened = now_ns();
    for (int user = 0; user < USERS; user++) {
        OK(beamscout_new_tracker(engine, PROBES, 0, &turns[user].user));
    }
    printf("Starting the JVM: %.2f s\nOpening: %.2f s\n", (started - began) / 1e9, (opened - started) / 1e9);
    printf("Making %d trackers: %.2f s\nResident: %ld MiB\n", USERS, (now_ns() - opened) / 1e9, resident_kib() >> 10);

    beamscout_description array = {.size = sizeof array};
    OK(beamscout_describe(engine, &array));
    printf("Backend: %s\n", array.backend);
    radio_open(argv[2], array.horizontal_beams * array.vertical_beams);
    find_twin();
    start_all();
    soak(occasions);

    ask_twin("open", "(JI)J", (jvalue[]){{.j = (jlong)(intptr_t)engine}, {.i = USERS}});
    start_all();
    int pairs = occasions < MAX_PAIRS ? (int)occasions : MAX_PAIRS;
    compare(pairs, false);
    compare(pairs, true);
    time_empty_call();
    return EXIT_SUCCESS;
}
