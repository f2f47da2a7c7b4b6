package io.beamscout.internal.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While it is open, Ctrl-C and SIGTERM ask the work to stop, and the JVM waits for it to wind up. */
final class ShutdownGuard implements AutoCloseable {
    private static final int PATIENCE_S = 120;

    private final CountDownLatch woundUp = new CountDownLatch(1);
    private final Thread hook = new Thread(this::holdShutdown, "beamscout-shutdown");
    private volatile boolean signalled;

    ShutdownGuard() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean isSignalled() {
        return signalled;
    }

    private void holdShutdown() {
        signalled = true;
        try {
            woundUp.await(PATIENCE_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        woundUp.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and has just been let go.
        }
    }
}
