package io.beamscout.internal.demo;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.Jvm;
import io.beamscout.internal.survey.Survey;
import java.time.Duration;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;

/**
 * On a slow or busy machine the compiler outlasts the engine's warm-up, and a time taken then is the
 * interpreter's. So whatever times the engine first waits for it.
 */
public final class Settling {
    private static final long PATIENCE_NANOS = Duration.ofSeconds(12).toNanos();
    private static final long CLEAN_NANOS = Duration.ofMillis(150).toNanos();

    private final LongSupplier clock;
    private final LongSupplier allocatedBytes;

    public Settling() {
        this(System::nanoTime, Jvm::allocatedBytes);
    }

    Settling(LongSupplier clock, LongSupplier allocatedBytes) {
        this.clock = clock;
        this.allocatedBytes = allocatedBytes;
    }

    /** Serves users until each scheme that runs on the CPU kernels has stopped allocating. */
    public void await(BeamEngine engine, List<Scheme> schemes, Survey users) {
        long began = clock.getAsLong();
        for (Scheme scheme : schemes) {
            if (!engine.backend().equals(Backends.DEFAULT)
                    && !scheme.name().equals(Scheme.adaptive().name())) {
                continue;
            }
            BeamSearch search = engine.newSearch(scheme);
            repeatUntilClean(user -> users.replay(search, user % users.rows()), began);
        }
    }

    /** Tracks users until that has stopped allocating. */
    public void await(MovingUsers users) {
        repeatUntilClean(occasion -> users.step(), clock.getAsLong());
    }

    private void repeatUntilClean(IntConsumer work, long began) {
        long cleanSince = clock.getAsLong();
        for (int i = 0; since(cleanSince) < CLEAN_NANOS && since(began) < PATIENCE_NANOS; i++) {
            long allocated = allocatedBytes.getAsLong();
            work.accept(i);
            if (allocatedBytes.getAsLong() != allocated) {
                cleanSince = clock.getAsLong();
            }
        }
    }

    private long since(long nanos) {
        return clock.getAsLong() - nanos;
    }
}
