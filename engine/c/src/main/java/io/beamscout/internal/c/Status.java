package io.beamscout.internal.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamscout.internal.kernels.BackendException;
import java.io.IOException;

/** The header's statuses, and which exception is which. */
final class Status {
    static final int OK = 0;
    static final int BAD_ARGUMENT = 1;
    static final int BAD_HANDLE = 2;
    static final int BAD_STATE = 3;
    static final int BAD_MODEL = 4;
    static final int NO_RUNTIME = 5;
    static final int FAILED = 6;

    /** As in message.h. */
    static final int MESSAGE_BYTES = 1024;

    private static final byte[] NO_MEMORY = "the JVM is out of memory: raise -Xmx in BEAMSCOUT_OPTS".getBytes(UTF_8);

    private Status() {}

    static int of(Throwable thrown) {
        if (thrown instanceof Handles.BadHandleException) {
            return BAD_HANDLE;
        } else if (thrown instanceof IllegalArgumentException) {
            return BAD_ARGUMENT;
        } else if (thrown instanceof IllegalStateException && !(thrown instanceof BackendException)) {
            return BAD_STATE;
        } else if (thrown instanceof IOException) {
            return BAD_MODEL;
        }
        return thrown instanceof LinkageError ? NO_RUNTIME : FAILED;
    }

    /** The last handler before C, so nothing may leave it. */
    static int report(Throwable thrown, long message) {
        try {
            return report(thrown, message, "");
        } catch (Throwable again) {
            return FAILED;
        }
    }

    static int report(Throwable thrown, long message, String prefix) {
        int status = of(thrown);
        Memory.putBytes(message, MESSAGE_BYTES, NO_MEMORY); // it stands if making the message runs out too
        if (!(thrown instanceof OutOfMemoryError)) {
            boolean isOurs = status <= BAD_MODEL || thrown instanceof BackendException;
            Memory.putString(message, MESSAGE_BYTES, prefix + (isOurs ? thrown.getMessage() : thrown));
        }
        return status;
    }
}
