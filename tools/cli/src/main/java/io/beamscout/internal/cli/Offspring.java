package io.beamscout.internal.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;

/** Starts processes that end with this JVM. A signal to it alone would leave them running. */
public final class Offspring {
    private static boolean isHooked;
    private static boolean isShuttingDown;

    private Offspring() {}

    /** The hook comes first and waits for the start, so no signal can fall between the two. */
    public static synchronized Process start(ProcessBuilder builder) throws IOException {
        if (isShuttingDown) {
            throw new InterruptedIOException("Java is shutting down");
        }
        if (!isHooked) {
            Runtime.getRuntime().addShutdownHook(new Thread(Offspring::endAll, "beamscout-offspring"));
            isHooked = true;
        }
        return builder.start();
    }

    private static synchronized void endAll() {
        isShuttingDown = true;
        List<ProcessHandle> all = ProcessHandle.current().descendants().toList(); // an orphan would not be found
        all.forEach(ProcessHandle::destroyForcibly);
    }
}
