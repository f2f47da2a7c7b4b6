#include "entries.h"

#include <limits.h>
#include <string.h>

#include "message.h"

/* The helpers do nothing while an exception is pending, so a chain of them needs one check, at its end. */

static bool has_thrown(JNIEnv *env) { return (*env)->ExceptionCheck(env); }

static jclass find_class(JNIEnv *env, const char *name) {
    return has_thrown(env) ? NULL : (*env)->FindClass(env, name);
}

static jstring new_string(JNIEnv *env, const char *text) {
    return has_thrown(env) ? NULL : (*env)->NewStringUTF(env, text);
}

static jmethodID find_method(JNIEnv *env, jclass type, const char *name, const char *signature) {
    return has_thrown(env) ? NULL : (*env)->GetMethodID(env, type, name, signature);
}

static jmethodID find_static(JNIEnv *env, jclass type, const char *name, const char *signature) {
    return has_thrown(env) ? NULL : (*env)->GetStaticMethodID(env, type, name, signature);
}

static jobject construct(JNIEnv *env, const char *type_name, const char *signature, const jvalue *arguments) {
    jclass type = find_class(env, type_name);
    jmethodID constructor = find_method(env, type, "<init>", signature);
    return constructor == NULL ? NULL : (*env)->NewObjectA(env, type, constructor, arguments);
}

static jobject call(JNIEnv *env, jobject object, const char *name, const char *signature, jobject argument) {
    jmethodID method = has_thrown(env) ? NULL : find_method(env, (*env)->GetObjectClass(env, object), name, signature);
    return method == NULL ? NULL : (*env)->CallObjectMethodA(env, object, method, &(jvalue){.l = argument});
}

/* A host's JVM may have another protobuf or Beamscout on its class path, so there the jar sees only the platform. */
static jobject new_loader(JNIEnv *env, const char *jar, bool is_our_jvm) {
    jobject file = construct(env, "java/io/File", "(Ljava/lang/String;)V", &(jvalue){.l = new_string(env, jar)});
    jobject url = call(env, call(env, file, "toURI", "()Ljava/net/URI;", NULL), "toURL", "()Ljava/net/URL;", NULL);
    jclass url_type = find_class(env, "java/net/URL");
    jobject urls = url_type == NULL ? NULL : (*env)->NewObjectArray(env, 1, url_type, url);

    jclass loaders = find_class(env, "java/lang/ClassLoader");
    jmethodID getter = find_static(env, loaders, is_our_jvm ? "getSystemClassLoader" : "getPlatformClassLoader",
                                   "()Ljava/lang/ClassLoader;");
    jobject parent = getter == NULL ? NULL : (*env)->CallStaticObjectMethod(env, loaders, getter);
    return construct(env, "java/net/URLClassLoader", "([Ljava/net/URL;Ljava/lang/ClassLoader;)V",
                     (jvalue[]){{.l = urls}, {.l = parent}});
}

static void link_entry(JNIEnv *env, jclass stubs, const char *name, void *entry) {
    jmethodID of = find_static(env, stubs, "of", "(Ljava/lang/String;)J");
    jstring text = new_string(env, name);
    jlong address = text == NULL ? 0 : (*env)->CallStaticLongMethod(env, stubs, of, text);
    _Static_assert(sizeof address == sizeof(void (*)(void)), "Java holds pointers in longs");
    memcpy(entry, &address, sizeof address);
}

static bool is_ascii(const char *text) {
    while (*text != '\0' && (unsigned char)*text <= SCHAR_MAX) {
        text++;
    }
    return *text == '\0';
}

static beamscout_status complain(JNIEnv *env, const char *jar) {
    jthrowable thrown = (*env)->ExceptionOccurred(env);
    (*env)->ExceptionClear(env);
    jstring text = call(env, thrown, "toString", "()Ljava/lang/String;", NULL);
    const char *reason = has_thrown(env) ? NULL : (*env)->GetStringUTFChars(env, text, NULL);
    fail(BEAMSCOUT_NO_RUNTIME, "cannot load %s, which must be whole and needs Java 25%s: %s", jar,
         is_ascii(jar) ? "" : ", and at such a path a UTF-8 locale in LC_ALL or LANG",
         reason != NULL ? reason : "out of memory");
    if (reason != NULL) {
        (*env)->ReleaseStringUTFChars(env, text, reason);
    }
    (*env)->ExceptionClear(env);
    return BEAMSCOUT_NO_RUNTIME;
}

beamscout_status link_entries(const struct jvm *jvm, const char *jar, struct entries *entries) {
    JNIEnv *env = NULL;
    (*jvm->vm)->GetEnv(jvm->vm, (void **)&env, JNI_VERSION_1_8);
    jobject loader = new_loader(env, jar, jvm->is_ours);
    jclass stubs = call(env, loader, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;",
                        new_string(env, "io.beamscout.internal.c.Stubs"));
    link_entry(env, stubs, "open", &entries->open);
    link_entry(env, stubs, "swap", &entries->swap);
    link_entry(env, stubs, "close", &entries->close);
    link_entry(env, stubs, "describe", &entries->describe);
    link_entry(env, stubs, "newTracker", &entries->new_tracker);
    link_entry(env, stubs, "newTwoStage", &entries->new_two_stage);
    link_entry(env, stubs, "newIterative", &entries->new_iterative);
    link_entry(env, stubs, "newAdaptive", &entries->new_adaptive);
    link_entry(env, stubs, "freeUser", &entries->free_user);
    link_entry(env, stubs, "serve", &entries->serve);
    link_entry(env, stubs, "enableAlarm", &entries->enable_alarm);
    link_entry(env, stubs, "readAlarm", &entries->read_alarm);
    return has_thrown(env) ? complain(env, jar) : BEAMSCOUT_OK;
}
