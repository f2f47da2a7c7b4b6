package io.beamscout.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class PacedRunTest {
    private static final long DECISION_NANOS = 50_000;

    private long now;
    private long allocated;
    private int decisions;

    @Test
    void aStallCountsAgainstEveryDecisionThatItDelays() {
        PacedRun run = pace(10_000_000);

        assertThat(run.periodUs()).isEqualTo(125);
        assertThat(run.decisions()).isEqualTo(8000);
        assertThat(run.p50Us()).isCloseTo(50, withinPercentage(1));
        assertThat(run.maxUs()).isCloseTo(10_050, withinPercentage(1));
        // The backlog drains by 75 µs a slot, and the 80th worst of 8,000 is the 99th percentile.
        assertThat(run.p99Us()).isCloseTo(10_050 - 80 * 75, withinPercentage(2));
    }

    @Test
    void theLongestDecisionLeavesOutTheBacklog() {
        PacedRun overloaded = PacedRun.of(() -> now += 200_000, 125_000, done -> done < 100, () -> now += 100, () -> 0);
        assertThat(overloaded.maxUs()).isCloseTo(125 + 100 * 75, withinPercentage(1));
        assertThat(overloaded.longestUs()).isCloseTo(200, withinPercentage(1));
    }

    @Test
    void withoutAStallEveryDecisionTakesItsOwnTime() {
        PacedRun run = pace(0);

        assertThat(run.maxUs()).isCloseTo(50, withinPercentage(1));
        assertThat(run.bytesEach()).isEqualTo(16);
    }

    private PacedRun pace(long stallNanos) {
        Runnable decision = () -> {
            now += DECISION_NANOS + (++decisions == 100 ? stallNanos : 0);
            allocated += 16;
        };
        return PacedRun.of(decision, DECISION_NANOS / 1e3, Duration.ofSeconds(1), () -> now += 100, () -> allocated);
    }
}
