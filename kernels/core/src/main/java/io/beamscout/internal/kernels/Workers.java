package io.beamscout.internal.kernels;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Spreads numbered tasks over the calling thread and a few others, without allocating.
 *
 * <p>The caller never waits for a worker to wake: it starts on the tasks itself, and waits only for
 * those that a worker has begun. An idle worker spins for a set time, if any, and then
 * parks. One thread calls {@link #run} at a time.
 */
public final class Workers implements AutoCloseable {
    /** The work. {@code thread} is below {@link #threads}, and is for choosing scratch memory. */
    public interface Job {
        void run(int thread, int task);
    }

    private static final Job NO_JOB = (thread, task) -> {};
    private static final int SPINS_BEFORE_YIELD = 1 << 12;

    private final Thread[] others;
    private final long spinNanos;

    /** Counts down, so a late worker's claim needs no total and is valid for whichever job is current. */
    private final AtomicInteger unclaimed = new AtomicInteger();

    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** Published by the write to {@link #unclaimed}. */
    private Job job = NO_JOB;

    private volatile boolean closed;

    /** Starts workers that park as soon as they are idle. */
    public Workers(int threads, ThreadFactory factory) {
        this(threads, factory, 0);
    }

    /** Starts {@code threads - 1} threads from the factory; the caller of {@link #run} is the other. */
    public Workers(int threads, ThreadFactory factory, long spinNanos) {
        this.spinNanos = spinNanos;
        others = new Thread[threads - 1];
        for (int i = 0; i < others.length; i++) {
            int thread = i + 1;
            others[i] = factory.newThread(() -> serve(thread));
            if (others[i] == null) {
                throw new IllegalArgumentException("the thread factory refused to make a worker");
            }
        }
        try {
            for (Thread other : others) {
                other.start();
            }
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    /** Returns workers that are only the calling thread, and need no closing. */
    public static Workers callerOnly() {
        return new Workers(1, Thread::new);
    }

    public int threads() {
        return others.length + 1;
    }

    /** Runs tasks 0 to {@code tasks - 1} in any order, and returns when all have ended. */
    public void run(Job work, int tasks) {
        if (tasks <= 1 || others.length == 0) {
            for (int task = 0; task < tasks; task++) {
                work.run(0, task);
            }
            return;
        }
        job = work;
        unfinished.set(tasks);
        unclaimed.set(tasks);
        for (int i = 0; i < Math.min(others.length, tasks - 1); i++) {
            LockSupport.unpark(others[i]);
        }
        drain(0);
        for (int spins = 0; unfinished.get() > 0; spins++) {
            if (spins < SPINS_BEFORE_YIELD) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(1); // the worker has lost its core: offer ours
            }
        }
        job = NO_JOB;
        Throwable thrown = failure.getAndSet(null);
        if (thrown != null) {
            throw new BackendException("A kernel failed: " + thrown, thrown);
        }
    }

    /** Ends the threads and waits for them. */
    @Override
    public void close() {
        closed = true;
        boolean interrupted = false;
        for (Thread other : others) {
            LockSupport.unpark(other);
            while (other.isAlive()) {
                try {
                    other.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve(int thread) {
        while (!closed) {
            drain(thread);
            if (!spinForWork()) {
                Thread.interrupted(); // a pending interrupt would turn parking into spinning
                LockSupport.park(this);
            }
        }
    }

    /** Tells whether there is something to do before the time is up. */
    private boolean spinForWork() {
        for (long began = System.nanoTime(); System.nanoTime() - began < spinNanos; Thread.onSpinWait()) {
            if (unclaimed.get() > 0 || closed) {
                return true;
            }
        }
        return false;
    }

    private void drain(int thread) {
        for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
            if (unclaimed.compareAndSet(left, left - 1)) {
                try {
                    job.run(thread, left - 1);
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                } finally {
                    unfinished.decrementAndGet();
                }
            }
        }
    }
}
