package io.beamscout.internal.bench;

import java.time.Duration;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;

/**
 * Latency under a fixed pace. Each decision is timed from when it was due, not from when it began, so
 * a stall counts against every decision that it delays.
 *
 * @param periodUs whole slots, enough of them to leave the thread idle half of the time
 * @param longestUs of one decision from its own start, and so without the backlog that it found
 */
record PacedRun(
        double periodUs,
        long decisions,
        double p50Us,
        double p99Us,
        double p999Us,
        double maxUs,
        double longestUs,
        double bytesEach) {
    static final long SLOT_NANOS = 125_000;

    private static final int REHEARSALS = 50_000;
    private static final long HIGHEST_NANOS = Duration.ofHours(1).toNanos();

    /**
     * @param typicalUs what the decision takes when it runs back to back
     * @param allocatedBytes a running count, over all the engine's threads
     */
    static PacedRun of(
            Runnable decision, double typicalUs, Duration length, LongSupplier clock, LongSupplier allocatedBytes) {
        long period = Math.max(1, (long) Math.ceil(2e3 * typicalUs / SLOT_NANOS)) * SLOT_NANOS;
        long decisions = Math.max(1, length.toNanos() / period);
        return of(decision, period, done -> done < decisions, clock, allocatedBytes);
    }

    /** Runs for as long as {@code goesOn}, which is told how many decisions are done, says so. */
    static PacedRun of(
            Runnable decision, long period, LongPredicate goesOn, LongSupplier clock, LongSupplier allocatedBytes) {
        Histogram latencies = new Histogram(HIGHEST_NANOS, 3);
        // Linking and compiling the histogram's own code allocates, so that is got over first.
        for (int i = 0; i < REHEARSALS; i++) {
            latencies.recordValue(latency(() -> {}, clock.getAsLong() + i / 32, clock));
        }
        latencies.reset();
        long allocated = allocatedBytes.getAsLong();
        long due = clock.getAsLong();
        long decisions = 0;
        long ended = due;
        long longest = 0;
        for (; goesOn.test(decisions); decisions++, due += period) {
            long latency = latency(decision, due, clock);
            latencies.recordValue(latency);
            longest = Math.max(longest, latency - Math.max(0, ended - due));
            ended = due + latency;
        }
        allocated = allocatedBytes.getAsLong() - allocated;
        return new PacedRun(
                period / 1e3,
                decisions,
                latencies.getValueAtPercentile(50) / 1e3,
                latencies.getValueAtPercentile(99) / 1e3,
                latencies.getValueAtPercentile(99.9) / 1e3,
                latencies.getMaxValue() / 1e3,
                longest / 1e3,
                (double) allocated / decisions);
    }

    private static long latency(Runnable decision, long due, LongSupplier clock) {
        while (clock.getAsLong() - due < 0) {
            Thread.onSpinWait();
        }
        decision.run();
        return clock.getAsLong() - due;
    }
}
