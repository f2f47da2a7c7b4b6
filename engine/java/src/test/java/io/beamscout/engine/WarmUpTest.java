package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.MODEL;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.kernels.Query;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The clock is the test's own, and moves only when the backend works. */
class WarmUpTest {
    private long now;

    @ParameterizedTest
    @ValueSource(longs = {1, 10, 300})
    void endsWithinThreeSecondsAndLeavesNoTrace(long millisAPass) {
        SpyProvider spy = new SpyProvider("slow") {
            @Override
            void afterMean(Query[] queries, int count) {
                now += Duration.ofMillis(millisAPass * count).toNanos();
            }
        };
        User user = User.numbered(1);
        try (BeamEngine warm = spy.engine(MODEL);
                BeamEngine cold = Fixtures.open(MODEL)) {
            new WarmUp(warm, now, () -> now).warmNetworks();
            assertThat(Duration.ofNanos(now)).isBetween(Duration.ofSeconds(1), Duration.ofSeconds(3));
            now = 0;
            new WarmUp(warm, now, () -> now).warmSurvey();
            assertThat(Duration.ofNanos(now)).isPositive().isLessThanOrEqualTo(Duration.ofSeconds(3));
            assertThat(user.decide(warm, Scheme.iterative())).isEqualTo(user.decide(cold, Scheme.iterative()));

            warm.swap(Fixtures.BARE);
            assertThat(spy.freed()).containsExactly(true, false);
        }
    }
}
