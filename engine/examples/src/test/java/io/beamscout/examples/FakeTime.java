package io.beamscout.examples;

import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Weights;

/** A clock that moves only by waiting, and by the work of the backend "metered". */
public final class FakeTime implements SlotClock {
    /** The service loader makes the backend, so it can find only a static clock. */
    static final FakeTime CLOCK = new FakeTime();

    static final long MEAN_NANOS = 4_000;
    static final long CANDIDATES_NANOS = 9_000;

    private long now;

    private FakeTime() {}

    @Override
    public long now() {
        return now;
    }

    @Override
    public void waitUntil(long time) {
        now = Math.max(now, time);
    }

    /** The CPU backend at a fixed price for each user. */
    public static final class Provider implements BackendProvider {
        @Override
        public String name() {
            return "metered";
        }

        @Override
        public String device() {
            return "a fake clock";
        }

        @Override
        public Backend open(Weights weights, Workers workers) {
            Backend cpu = Backends.named("scalar").open(weights, workers);
            return new Backend() {
                @Override
                public void predictMean(Query[] queries, int count) {
                    CLOCK.now += count * MEAN_NANOS;
                    cpu.predictMean(queries, count);
                }

                @Override
                public void predictVariance(Query[] queries, int count) {
                    cpu.predictVariance(queries, count);
                }

                @Override
                public void logDeterminants(Query[] queries, int count) {
                    CLOCK.now += count * CANDIDATES_NANOS;
                    cpu.logDeterminants(queries, count);
                }
            };
        }
    }
}
