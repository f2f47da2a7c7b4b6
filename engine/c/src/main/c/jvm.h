/* Finding the process's JVM, or starting one that leaves the host's settings alone. */
#pragma once

#include <jni.h>
#include <stdbool.h>

#include "beamscout.h"

struct jvm {
    JavaVM *vm;
    bool is_ours; /* and so has the jar on its class path */
};

/* For one plain thread at a time. A start that the JVM has refused is not tried again. */
beamscout_status find_or_start_jvm(const char *own_runtime, const char *jar, struct jvm *jvm);
