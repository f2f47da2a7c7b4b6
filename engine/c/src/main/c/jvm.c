#include "jvm.h"

#include <ctype.h>
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <locale.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "message.h"
#include "plain_thread.h"

enum { MAX_OPTIONS = 128, MAX_TEXT_BYTES = 32768, MAX_LOCALE_BYTES = 1024 };

typedef jint (*create_function)(JavaVM **, void **, void *);
typedef jint (*list_function)(JavaVM **, jsize, jsize *);

static const char *const FLAGS[] = {
    "--add-modules=jdk.incubator.vector",
    "--enable-native-access=ALL-UNNAMED",
    "--sun-misc-unsafe-memory-access=allow", /* or protobuf draws a warning */
    "-XX:-ZProactive",                       /* no garbage, no collection */
    "-XX:SoftMaxHeapSize=256m",              /* or old models pile up to the limit */
    "-Xms32m",
    "-Xmx2g",
    "-Xrs",                        /* SIGINT, SIGTERM, SIGHUP and SIGQUIT stay the host's */
    "-XX:ThreadStackSize=0",       /* or attaching the main thread cuts its stack to 1 MiB */
    "-XX:-MaxFDLimit",             /* the limit on open files stays too */
    "-XX:+PerfDisableSharedMem",   /* no file in /tmp, */
    "-XX:+DisableAttachMechanism", /* and no socket */
    "-XX:+DisplayVMOutputToStderr",
    "-Xlog:disable",
};

static const int RETURNED_SIGNALS[] = {SIGCHLD, SIGPIPE, SIGXFSZ, SIGUSR2};
enum { RETURNED_SIGNAL_COUNT = sizeof RETURNED_SIGNALS / sizeof *RETURNED_SIGNALS };

/* What a starting JVM changes, and no flag prevents. */
static struct {
    char locale[MAX_LOCALE_BYTES];
    struct sigaction actions[RETURNED_SIGNAL_COUNT];
} host;

static JavaVM *our_vm;
static char refusal[MESSAGE_BYTES];
static char start_output[MAX_TEXT_BYTES];
static _Thread_local bool is_starting;

static void save_host(void) {
    (void)snprintf(host.locale, sizeof host.locale, "%s", setlocale(LC_ALL, NULL));
    for (int i = 0; i < RETURNED_SIGNAL_COUNT; i++) {
        sigaction(RETURNED_SIGNALS[i], NULL, &host.actions[i]);
    }
}

static void restore_host(void) {
    (void)setlocale(LC_ALL, host.locale);
    for (int i = 0; i < RETURNED_SIGNAL_COUNT; i++) {
        /* Profilers have the JVM send itself SIGUSR2, which by default would end the process. */
        if (RETURNED_SIGNALS[i] != SIGUSR2 || host.actions[i].sa_handler != SIG_DFL) {
            sigaction(RETURNED_SIGNALS[i], &host.actions[i], NULL);
        }
    }
}

static beamscout_status refuse(const char *fallback) {
    size_t length = strlen(start_output);
    while (length > 0 && isspace((unsigned char)start_output[length - 1])) {
        start_output[--length] = '\0';
    }
    for (char *end = strchr(start_output, '\n'); end != NULL; end = strchr(end, '\n')) {
        *end = ' ';
    }
    fail(BEAMSCOUT_NO_RUNTIME, "the JVM did not start: %s", length > 0 ? start_output : fallback);
    memcpy(refusal, message_buffer(), sizeof refusal);
    return BEAMSCOUT_NO_RUNTIME;
}

/* Holds back what the JVM says while it starts, which belongs in the message if it fails. */
__attribute__((format(printf, 2, 0))) static jint on_print(FILE *stream, const char *format, va_list arguments) {
    if (!is_starting) {
        jint written = vfprintf(stream, format, arguments);
        (void)fflush(stream);
        return written;
    }
    size_t used = strlen(start_output);
    return vsnprintf(start_output + used, sizeof start_output - used, format, arguments);
}

/* The JVM answers most failures to start by ending the process, which it does once this returns. */
static void on_abort(void) {
    if (is_starting) {
        restore_host();
        abandon_plain_thread(refuse("its runtime is damaged, or lacks a module"));
    }
}

static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value != NULL ? value : "";
}

/*
 * A swap makes garbage, for which any collector but ZGC would stop the scheduler for tens of milliseconds.
 * But ZGC's heap must lie where the address sanitizer keeps its shadow.
 */
static const char *collector(void) {
    return dlsym(RTLD_DEFAULT, "__asan_init") == NULL ? "-XX:+UseZGC" : "-XX:+UseSerialGC";
}

/* The JVM refuses two collectors, where of any other flag it takes the last. */
static bool names_collector(const char *flags) {
    static const char *const COLLECTORS[] = {"+UseG1GC",         "+UseParallelGC", "+UseSerialGC",
                                             "+UseShenandoahGC", "+UseZGC",        "+UseEpsilonGC"};
    for (size_t i = 0; i < sizeof COLLECTORS / sizeof *COLLECTORS; i++) {
        if (strstr(flags, COLLECTORS[i]) != NULL) {
            return true;
        }
    }
    return false;
}

static beamscout_status list_options(const char *jar, JavaVMInitArgs *arguments) {
    static JavaVMOption options[MAX_OPTIONS];
    static char class_path[MAX_TEXT_BYTES];
    static char own_flags[MAX_TEXT_BYTES];

    const char *more = setting("BEAMSCOUT_CLASS_PATH");
    if (snprintf(class_path, MAX_TEXT_BYTES, "-Djava.class.path=%s%s%s", jar, *more ? ":" : "", more) >=
            MAX_TEXT_BYTES ||
        snprintf(own_flags, MAX_TEXT_BYTES, "%s", setting("BEAMSCOUT_OPTS")) >= MAX_TEXT_BYTES) {
        return fail(BEAMSCOUT_BAD_ARGUMENT, "BEAMSCOUT_CLASS_PATH or BEAMSCOUT_OPTS is too long");
    }

    jint count = 0;
    options[count++] = (JavaVMOption){(char *)"vfprintf", __extension__(void *) on_print};
    options[count++] = (JavaVMOption){(char *)"abort", __extension__(void *) on_abort};
    options[count++] = (JavaVMOption){class_path, NULL};
    if (!names_collector(own_flags)) {
        options[count++] = (JavaVMOption){(char *)collector(), NULL};
    }
    for (size_t i = 0; i < sizeof FLAGS / sizeof *FLAGS; i++) {
        options[count++] = (JavaVMOption){(char *)FLAGS[i], NULL};
    }
    char *rest = NULL;
    for (char *flag = strtok_r(own_flags, " \t\n", &rest); flag != NULL; flag = strtok_r(NULL, " \t\n", &rest)) {
        if (count == MAX_OPTIONS) {
            return fail(BEAMSCOUT_BAD_ARGUMENT, "BEAMSCOUT_OPTS has too many flags");
        }
        options[count++] = (JavaVMOption){flag, NULL};
    }
    *arguments = (JavaVMInitArgs){.version = JNI_VERSION_24, .nOptions = count, .options = options};
    return BEAMSCOUT_OK;
}

static beamscout_status start(void *library, const char *jar) {
    create_function create = __extension__(create_function) dlsym(library, "JNI_CreateJavaVM");
    if (create == NULL) {
        return fail(BEAMSCOUT_NO_RUNTIME, "the Java runtime is damaged: %s", dlerror());
    }
    JavaVMInitArgs arguments;
    beamscout_status status = list_options(jar, &arguments);
    if (status != BEAMSCOUT_OK) {
        return status;
    }

    JavaVM *vm = NULL;
    JNIEnv *env = NULL;
    save_host();
    is_starting = true;
    jint result = create(&vm, (void **)&env, &arguments);
    is_starting = false;
    if (result == JNI_OK) {
        /* This class resets SIGCHLD, and System.getenv loads it. Let that be now, while it can be undone. */
        (*env)->FindClass(env, "java/lang/ProcessImpl");
        (*env)->ExceptionClear(env);
    }
    restore_host();
    if (result != JNI_OK) {
        return refuse(result == JNI_EVERSION ? "it is older than Java 25" : "it gave no reason");
    }
    (void)fputs(start_output, stderr); /* empty, unless BEAMSCOUT_OPTS asked for something */
    (*vm)->DetachCurrentThread(vm);
    our_vm = vm;
    return BEAMSCOUT_OK;
}

static JavaVM *running_vm(void *library) {
    list_function list = __extension__(list_function) dlsym(library, "JNI_GetCreatedJavaVMs");
    JavaVM *vm = NULL;
    jsize count = 0;
    return list != NULL && list(&vm, 1, &count) == JNI_OK && count > 0 ? vm : NULL;
}

static void *load_runtime(const char *own_runtime) {
    const char *chosen = setting("BEAMSCOUT_JAVA_HOME");
    const char *home = *chosen ? chosen : own_runtime;
    const char *remedy = *chosen ? "set BEAMSCOUT_JAVA_HOME to a JDK 25"
                                 : "unpack the whole archive, or set BEAMSCOUT_JAVA_HOME to a JDK 25";
    /* The JVM would answer these two by ending the process, before it has taken our hooks. */
    if (strchr(home, ':') != NULL) {
        fail(BEAMSCOUT_NO_RUNTIME, "Java cannot run from a path with a colon: move %s", home);
        return NULL;
    }
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/lib/modules", home);
    if (access(path, R_OK) != 0) {
        fail(BEAMSCOUT_NO_RUNTIME, "there is no Java runtime in %s (lib/modules: %s): %s", home, strerror(errno),
             remedy);
        return NULL;
    }
    (void)snprintf(path, sizeof path, "%s/lib/server/libjvm.so", home);
    void *library = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
    if (library == NULL) {
        fail(BEAMSCOUT_NO_RUNTIME, "there is no Java runtime in %s (%s): %s", home, dlerror(), remedy);
    }
    return library;
}

beamscout_status find_or_start_jvm(const char *own_runtime, const char *jar, struct jvm *jvm) {
    if (*refusal) {
        return fail(BEAMSCOUT_NO_RUNTIME, "%s", refusal);
    }
    void *library = dlopen("libjvm.so", RTLD_NOW | RTLD_NOLOAD);
    JavaVM *vm = library != NULL ? running_vm(library) : NULL;
    if (vm == NULL) {
        library = library != NULL ? library : load_runtime(own_runtime);
        beamscout_status status = library != NULL ? start(library, jar) : BEAMSCOUT_NO_RUNTIME;
        if (status != BEAMSCOUT_OK) {
            return status;
        }
        vm = our_vm;
    }
    *jvm = (struct jvm){.vm = vm, .is_ours = vm == our_vm};
    return BEAMSCOUT_OK;
}
