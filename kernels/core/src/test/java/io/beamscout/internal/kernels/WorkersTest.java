package io.beamscout.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
    private final List<Thread> made = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void runsEachTaskOnceAndShowsTheCallerItsWrites(int threads) {
        try (Workers workers = new Workers(threads, this::newThread)) {
            for (int job = 0; job < 3000; job++) {
                int[] runs = new int[job % 12];
                workers.run((thread, task) -> runs[task]++, runs.length);
                assertThat(runs).doesNotContain(0, 2);
            }
        }
    }

    @Test
    void eachThreadTakesPartUnderItsOwnNumber() {
        try (Workers workers = new Workers(3, this::newThread)) {
            assertThat(meet(workers)).containsExactly(Thread.currentThread(), made.get(0), made.get(1));
        }
    }

    @Test
    void theCallerDoesNotWaitForAWorkerThatHasNotWoken() {
        Semaphore mayWake = new Semaphore(0);
        int[] runs = new int[4];
        try (Workers workers = new Workers(
                2,
                work -> new Thread(() -> {
                    mayWake.acquireUninterruptibly();
                    work.run();
                }))) {
            workers.run((thread, task) -> runs[task]++, runs.length);
            mayWake.release();
        }
        assertThat(runs).containsOnly(1);
    }

    @Test
    void anIdleWorkerStaysParkedEvenIfInterrupted() throws InterruptedException {
        try (Workers workers = new Workers(2, this::newThread)) {
            meet(workers);
            Thread worker = made.getFirst();
            awaitRest(worker);
            worker.interrupt();
            while (worker.isInterrupted()) { // on a busy machine it would seem to rest because it has not yet woken
                Thread.sleep(1);
            }
            awaitRest(worker);
            assertThat(meet(workers)).contains(worker);
        }
    }

    @Test
    void aSpinningWorkerNeverParksAndStillEndsOnClose() {
        try (Workers workers = new Workers(2, this::newThread, Long.MAX_VALUE)) {
            for (int job = 0; job < 3; job++) {
                int[] runs = new int[8];
                workers.run((thread, task) -> runs[task]++, runs.length);
                assertThat(runs).containsOnly(1);
                LockSupport.parkNanos(20_000_000);
            }
            ThreadInfo worker = ManagementFactory.getThreadMXBean()
                    .getThreadInfo(made.getFirst().threadId());
            assertThat(worker.getWaitedCount()).isZero();
        }
        assertThat(made.getFirst().isAlive()).isFalse();
    }

    @Test
    void aWorkerParksOnceItsSpinIsOver() throws InterruptedException {
        try (Workers workers = new Workers(2, this::newThread, 1_000_000)) {
            meet(workers);
            awaitRest(made.getFirst());
            assertThat(meet(workers)).contains(made.getFirst());
        }
    }

    @Test
    void aFailureReachesTheCallerAndTheWorkersGoOn() {
        Phaser both = new Phaser(2);
        try (Workers workers = new Workers(2, this::newThread)) {
            Workers.Job failsOnTheWorker = (thread, task) -> {
                both.arriveAndAwaitAdvance();
                if (thread == 1) {
                    throw new ArithmeticException("out of range");
                }
            };
            assertThatExceptionOfType(BackendException.class)
                    .isThrownBy(() -> workers.run(failsOnTheWorker, 2))
                    .withCauseInstanceOf(ArithmeticException.class);
            assertThat(meet(workers)).contains(made.getFirst());
        }
    }

    @Test
    void closingEndsTheThreadsAndKeepsTheCallersInterrupt() {
        Workers workers = new Workers(3, this::newThread);
        Thread.currentThread().interrupt();
        workers.close();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(made).hasSize(2).noneMatch(Thread::isAlive);
    }

    @Test
    void aFactoryThatRefusesLeavesNoThread() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Workers(3, work -> made.isEmpty() ? newThread(work) : null))
                .withMessageContaining("the thread factory refused");
        assertThat(made).hasSize(1).noneMatch(Thread::isAlive);
    }

    @Test
    void aThreadThatCannotStartEndsThoseThatHave() {
        Thread unstartable = new Thread() {
            @Override
            public void start() {
                throw new OutOfMemoryError("unable to create native thread");
            }
        };
        assertThatExceptionOfType(OutOfMemoryError.class)
                .isThrownBy(() -> new Workers(3, work -> made.isEmpty() ? newThread(work) : unstartable));
        assertThat(made).hasSize(1).noneMatch(Thread::isAlive);
    }

    /** Runs a job that ends only when every thread is in it, and returns the threads by number. */
    private static Thread[] meet(Workers workers) {
        Thread[] present = new Thread[workers.threads()];
        Phaser all = new Phaser(present.length);
        workers.run(
                (thread, task) -> {
                    present[thread] = Thread.currentThread();
                    all.arriveAndAwaitAdvance();
                },
                present.length);
        return present;
    }

    /** Returns once the thread has sat in one wait with no time limit. A spinning thread never does. */
    private static void awaitRest(Thread thread) throws InterruptedException {
        ThreadInfo before;
        ThreadInfo after;
        do {
            before = ManagementFactory.getThreadMXBean().getThreadInfo(thread.threadId());
            Thread.sleep(100);
            after = ManagementFactory.getThreadMXBean().getThreadInfo(thread.threadId());
        } while (before.getThreadState() != Thread.State.WAITING
                || after.getThreadState() != Thread.State.WAITING
                || after.getWaitedCount() != before.getWaitedCount());
    }

    private Thread newThread(Runnable work) {
        made.add(new Thread(work));
        return made.getLast();
    }
}
