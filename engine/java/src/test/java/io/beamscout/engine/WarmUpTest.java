package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.MODEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import io.beamscout.internal.kernels.Query;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarmUpTest {
    /** The test's own clock, which moves only when the backend works. */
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

    static List<Named<Consumer<BeamEngine>>> usersOfTheSurvey() {
        return List.of(
                named("an adaptive search", engine -> engine.newSearch(Scheme.adaptive())),
                named("a monitor", BeamEngine::newSurpriseMonitor),
                named("a tracker", BeamEngine::newTracker));
    }

    /** None of them runs a network, so the backend hears only of the warm-up's two-stage decisions. */
    @ParameterizedTest
    @MethodSource("usersOfTheSurvey")
    void theFirstUserOfTheSurveyWarmsUpUnlessThatIsOff(Consumer<BeamEngine> make) {
        SpyProvider spy = new SpyProvider("watched");
        try (BeamEngine cold = spy.engine(MODEL);
                BeamEngine warm = spy.engine(MODEL)) {
            make.accept(cold);
            assertThat(spy.calls).isEmpty();

            warm.warmsUp = true;
            make.accept(warm);
            assertThat(spy.calls).isNotEmpty();

            spy.calls.clear();
            make.accept(warm);
            warm.newSearch(Scheme.adaptive());
            assertThat(spy.calls).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theBuilderPassesItsChoiceOn(boolean warmUp) {
        try (BeamEngine engine = BeamEngine.builder(MODEL).warmUp(warmUp).open()) {
            assertThat(engine.warmsUp).isEqualTo(warmUp);
        }
    }
}
