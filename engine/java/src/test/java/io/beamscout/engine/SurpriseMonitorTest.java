package io.beamscout.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SurpriseMonitorTest {
    private static final int PLACE = 12;

    @AutoClose
    private final BeamEngine engine = Road.open(Road.surveyedAt(place -> true));

    private final SurpriseMonitor monitor = engine.newSurpriseMonitor();
    private final BeamSearch search = engine.newSearch(Scheme.adaptive());

    private void serve(BeamSearch user, double offsetDb) {
        user.start(PLACE * Road.METRES_A_BEAM, 0);
        Road.finish(user, beam -> Road.powerDb(PLACE, beam) + offsetDb);
    }

    private void observe(int times) {
        for (int i = 0; i < times; i++) {
            monitor.observe(search);
        }
    }

    @Test
    void theAlarmFollowsTheSiteUpAndDown() {
        serve(search, -40);
        observe(10);
        assertThat(monitor.isAlarmed()).as("after a few strange users").isFalse();
        observe(200);
        assertThat(monitor.isAlarmed()).isTrue();
        assertThat(monitor.level()).isFinite().isGreaterThan(monitor.alarmLevel());

        serve(search, 0);
        observe(500);
        assertThat(monitor.isAlarmed()).isFalse();
    }

    @Test
    void aReportBeyondEverySweepOnEitherSideCountsInFullWhateverTheScheme() {
        double afterOne = 1 + (Math.log(128) - 1) / 500;
        BeamSearch twoStage = engine.newSearch(Scheme.twoStage(0, 2));
        for (double offsetDb : new double[] {-40, 40}) {
            SurpriseMonitor fresh = engine.newSurpriseMonitor();
            serve(twoStage, offsetDb);

            fresh.observe(twoStage);

            assertThat(fresh.level()).isCloseTo(afterOne, within(1e-12));
        }
    }

    @Test
    void aLostReportDoesNotCount() {
        serve(search, Double.NaN);
        observe(1);

        assertThat(monitor.level()).isEqualTo(1);
    }

    @Test
    void aSwapBeginsAgainAndOlderSearchesDoNotCount() {
        serve(search, -40);
        observe(200);

        engine.swap(Road.surveyedAt(place -> true));
        observe(200);

        assertThat(monitor.level()).isEqualTo(1);
    }

    @Test
    void itTakesOnlyStartedSearchesOfItsEngine() {
        assertThatIllegalStateException().isThrownBy(() -> observe(1)).withMessageContaining("not been started");
        try (BeamEngine other = Road.open(Road.UNSURVEYED)) {
            BeamSearch stranger = other.newSearch(Scheme.twoStage());
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> monitor.observe(stranger))
                    .withMessageContaining("another engine");
        }
    }
}
