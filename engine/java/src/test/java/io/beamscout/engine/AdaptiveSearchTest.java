package io.beamscout.engine;

import static io.beamscout.engine.Road.BEAMS;
import static io.beamscout.engine.Road.METRES_A_BEAM;
import static io.beamscout.engine.Road.finish;
import static io.beamscout.engine.Road.powerDb;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveSearchTest {
    @AutoClose
    private final BeamEngine engine = Road.open(Road.surveyedAt(place -> true));

    private final BeamSearch search = engine.newSearch(Scheme.adaptive());

    @Test
    void withAGoodPositionItStopsEarlyOnAProbedBeam() {
        search.start(12 * METRES_A_BEAM, 0);
        double atFirstDb = search.expectedLossDb();

        List<List<Integer>> rounds = finish(search, beam -> powerDb(12, beam));

        assertThat(rounds).startsWith(List.of(12)).hasSizeLessThan(4);
        assertThat(search.bestBeam()).isEqualTo(12);
        assertThat(search.expectedLossDb()).isBetween(0.0, 0.1).isLessThan(atFirstDb);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -6, 6})
    void itFindsEveryUserWithNoPositionWhateverTheHandsetsOffset(double offsetDb) {
        for (int place = 0; place < BEAMS; place++) {
            int truly = place;
            search.startUnlocated();
            finish(search, beam -> powerDb(truly, beam) + offsetDb);
            assertThat(search.bestBeam()).isEqualTo(place);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10, 14, 30})
    void reportsOverruleAWrongPosition(int claimed) {
        search.start(claimed * METRES_A_BEAM, 0);

        finish(search, beam -> powerDb(12, beam));

        assertThat(search.bestBeam()).isEqualTo(12);
    }

    @Test
    void farFromEverySweepItIsLessSure() {
        engine.swap(Road.surveyedAt(place -> place == 12));
        search.start(12 * METRES_A_BEAM, 0);
        double onTheRoadDb = search.expectedLossDb();

        search.start(12 * METRES_A_BEAM, 100);

        assertThat(search.expectedLossDb()).isFinite().isGreaterThan(2 * onTheRoadDb);
    }

    @Test
    void itFindsABeamThatWasNeverBestAtAPlaceThatWasMissed() {
        engine.swap(Road.surveyedAt(place -> place != 12));
        search.start(12 * METRES_A_BEAM, 0);

        finish(search, beam -> powerDb(12, beam));

        assertThat(search.bestBeam()).isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource({"8,1,8,1", "8,4,2,4", "7,3,3,1", "2,4,1,2", "32,5,7,2"})
    void noToleranceSpendsTheBudgetInRoundsAndNeverRepeats(int probes, int perRound, int trips, int inTheLast) {
        BeamSearch full = engine.newSearch(Scheme.adaptive(0, probes, perRound));
        full.start(50, 0);

        List<List<Integer>> rounds = finish(full, beam -> powerDb(5, beam));

        assertThat(rounds).hasSize(trips);
        assertThat(rounds.getLast()).hasSize(inTheLast);
        assertThat(rounds.stream().flatMap(List::stream)).hasSize(probes).doesNotHaveDuplicates();
        assertThat(full.bestBeam()).isEqualTo(5);
    }

    @Test
    void withEveryReportLostItEndsOnWhatThePositionSays() {
        search.start(20 * METRES_A_BEAM, 0);

        List<List<Integer>> rounds = finish(search, beam -> Double.NaN);

        assertThat(rounds).hasSize(8).doesNotHaveDuplicates();
        assertThat(search.bestBeam()).isEqualTo(20);
    }

    @Test
    void searchesThatTakeTurnsDecideAsAlone() {
        search.startUnlocated();
        List<List<Integer>> alone = finish(search, beam -> powerDb(7, beam));
        BeamSearch other = engine.newSearch(Scheme.adaptive());

        search.startUnlocated();
        List<List<Integer>> interrupted = finish(search, beam -> {
            other.start(300, 0);
            finish(other, each -> powerDb(25, each));
            return powerDb(7, beam);
        });

        assertThat(interrupted).isEqualTo(alone);
    }

    @Test
    void thePapersSchemesExpectNoLossInParticular() {
        BeamSearch twoStage = engine.newSearch(Scheme.twoStage(0, 2));
        twoStage.start(0, 0);

        assertThat(twoStage.expectedLossDb()).isNaN();
    }

    @Test
    void aModelWithNoSurveyIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> engine.swap(Road.UNSURVEYED))
                .withMessageContaining("no stored survey");
        try (BeamEngine bare = Road.open(Road.UNSURVEYED)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> bare.newSearch(Scheme.adaptive()))
                    .withMessageContaining("--no-survey");
            assertThatIllegalArgumentException()
                    .isThrownBy(bare::newSurpriseMonitor)
                    .withMessageContaining("--no-survey");
        }
    }

    @ParameterizedTest
    @CsvSource({"-0.1,8,1,tolerance", "NaN,8,1,tolerance", "0.1,-1,1,probes", "0.1,8,0,probes a round"})
    void badSettingsAreNamed(double toleranceDb, int probes, int perRound, String name) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scheme.adaptive(toleranceDb, probes, perRound))
                .withMessageContaining(name);
    }
}
