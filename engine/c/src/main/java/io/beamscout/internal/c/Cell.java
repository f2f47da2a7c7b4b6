package io.beamscout.internal.c;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.SurpriseMonitor;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A {@code beamscout_engine}: an engine with its users and its alarm. A thread uses it between enter and close. */
final class Cell implements AutoCloseable {
    private static final int REHEARSED_TURNS = 20_000;
    private static final long REHEARSAL_NANOS = Duration.ofMillis(300).toNanos();

    final BeamEngine engine;
    final Batch starting = new Batch();
    final Batch advancing = new Batch();

    private final boolean warmsUp;
    private final AtomicBoolean isEntered = new AtomicBoolean();
    private final Set<Long> userHandles = new HashSet<>();
    private final Set<Class<?>> rehearsed = new HashSet<>();
    private final Turn turn = new Turn();
    private @Nullable SurpriseMonitor monitor;

    // Of the call under way.
    private long calls;
    private @Nullable Throwable firstFailure;
    private int firstFailedTurn;

    Cell(BeamEngine engine, boolean warmsUp) {
        this.engine = engine;
        this.warmsUp = warmsUp;
    }

    Cell enter() {
        if (!isEntered.compareAndSet(false, true)) {
            throw new IllegalStateException("another thread is using this engine: open one for each thread");
        }
        return this;
    }

    /** Undoes {@link #enter}. */
    @Override
    public void close() {
        isEntered.setRelease(false);
    }

    void shutDown() {
        userHandles.forEach(Handles::remove);
        userHandles.clear();
        engine.close();
    }

    /** Makes a user and returns its handle. For the first of a kind it makes a spare too, to rehearse with. */
    long add(Supplier<User> maker) {
        User user = maker.get();
        if (warmsUp && rehearsed.add(user.getClass())) {
            rehearse(register(maker.get()));
        }
        return register(user);
    }

    private long register(User user) {
        long handle = Handles.add(user);
        userHandles.add(handle);
        return handle;
    }

    void free(long handle) {
        User user = Handles.user(handle, this);
        Handles.remove(handle);
        userHandles.remove(handle);
        user.release();
    }

    void enableAlarm() {
        if (monitor == null) {
            monitor = engine.newSurpriseMonitor();
        }
    }

    boolean isWatching() {
        return monitor != null;
    }

    SurpriseMonitor monitor() {
        if (monitor == null) {
            throw new IllegalStateException("the alarm is off: call beamscout_enable_alarm first");
        }
        return monitor;
    }

    int serve(long turns, int count, long message) {
        if (turns % Long.BYTES != 0) {
            throw new IllegalArgumentException("the turns are not aligned to 8 bytes");
        }
        calls++;
        firstFailure = null;
        starting.size = 0;
        advancing.size = 0;
        for (int index = 0; index < count; index++) {
            take(turns, index);
            if (starting.isFull() || advancing.isFull() || index == count - 1) {
                carryOut(starting, turns);
                carryOut(advancing, turns);
            }
        }
        return firstFailure == null
                ? Status.OK
                : Status.report(firstFailure, message, "turn " + firstFailedTurn + ": ");
    }

    private void take(long turns, int index) {
        try {
            int step = turn.at(turns, index).step();
            if (step == Turn.SKIP) {
                turn.setStatus(Status.OK);
                return;
            }
            User user = Handles.user(turn.user(), this);
            if (user.lastCall == calls) {
                throw new IllegalArgumentException("the user has had a turn in this call already");
            }
            user.lastCall = calls;
            if (user.take(step, turn, index)) {
                turn.answer(user);
            }
        } catch (RuntimeException | Error e) {
            fail(turns, index, e);
        }
    }

    private void carryOut(Batch batch, long turns) {
        int size = batch.size;
        if (size == 0) {
            return;
        }
        batch.size = 0;
        int answered = 0;
        try {
            if (batch == starting) {
                engine.start(batch.searches, batch.x, batch.y, size);
            } else {
                engine.advance(batch.searches, size);
            }
            for (; answered < size; answered++) {
                if (monitor != null && batch.searches[answered].isDone()) {
                    monitor.observe(batch.searches[answered]);
                }
                turn.at(turns, batch.turnIndices[answered]).answer(batch.users[answered]);
            }
        } catch (RuntimeException | Error e) {
            for (; answered < size; answered++) {
                fail(turns, batch.turnIndices[answered], e);
            }
        }
    }

    private void fail(long turns, int index, Throwable failure) {
        turn.at(turns, index).setStatus(Status.of(failure));
        if (firstFailure == null || index < firstFailedTurn) {
            firstFailure = failure;
            firstFailedTurn = index;
        }
    }

    /** The engine warms its own code. This loads and compiles what lies between it and the host. */
    private void rehearse(long spare) {
        SurpriseMonitor real = monitor;
        monitor = null;
        long deadline = System.nanoTime() + REHEARSAL_NANOS;
        try (Arena arena = Arena.ofConfined()) {
            long turns = arena.allocate(Turn.BYTES, Long.BYTES).address();
            long message = arena.allocate(Status.MESSAGE_BYTES).address();
            for (int i = 0; i < REHEARSED_TURNS && System.nanoTime() - deadline < 0; i++) {
                turn.at(turns, 0).makeUp(spare, i % 16 == 0 ? Turn.START : Turn.ADVANCE, 70 + i % 15);
                serve(turns, 1, message);
            }
        } finally {
            monitor = real;
            free(spare);
        }
    }
}
