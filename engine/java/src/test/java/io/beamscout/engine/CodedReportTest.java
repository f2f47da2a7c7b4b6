package io.beamscout.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodedReportTest {
    /** About the middle of the fixtures' powers, which is -90 dBm. */
    private static final int USUAL = 67;

    /** Stronger than anything that the fixtures' model predicts. */
    private static final int STRONG = 110;

    @AutoClose
    private final BeamEngine engine = Fixtures.open(Fixtures.MODEL);

    private BeamSearch started(Scheme scheme) {
        BeamSearch search = engine.newSearch(scheme);
        search.start(50, 0);
        return search;
    }

    private static int[] probes(BeamSearch search) {
        return IntStream.range(0, search.probeCount()).map(search::probe).toArray();
    }

    static List<Scheme> roundsOfFive() {
        return List.of(Scheme.twoStage(0, 5), Scheme.twoStage(5, 0), Scheme.adaptive(0, 5, 5));
    }

    @ParameterizedTest
    @MethodSource("roundsOfFive")
    void theOrderDecidesWithinOneCode(Scheme scheme) {
        for (int first = 0; first < 5; first++) {
            BeamSearch search = started(scheme);
            int[] probes = probes(search);
            int shift = first;
            int[] ranked = IntStream.range(0, 5)
                    .map(place -> probes[(place + shift) % 5])
                    .toArray();

            search.reportCodes(ranked, new int[] {STRONG, 0, 0, 0}, 4);
            search.advance();

            assertThat(IntStream.of(ranked).mapToObj(search::expectedDb).toList())
                    .isSortedAccordingTo(Comparator.reverseOrder())
                    .doesNotHaveDuplicates();
            assertThat(search.expectedDb(ranked[0])).isBetween(STRONG - 157.0, STRONG - 156.0);
            assertThat(search.expectedDb(ranked[0]) - search.expectedDb(ranked[3]))
                    .isBetween(0.0, 2.1);
        }
    }

    @ParameterizedTest
    @MethodSource("roundsOfFive")
    void anUnlistedProbeIsWeakerThanTheLastListedAndALostOneIsNot(Scheme scheme) {
        BeamSearch reported = started(scheme);
        BeamSearch lost = started(scheme);
        int[] probes = probes(reported);
        double weakDbm = -135;

        reported.reportCodes(new int[] {probes[4]}, new int[] {(int) weakDbm + 157}, 1, 1);
        reported.advance();
        lost.advance();

        for (int i = 0; i < 4; i++) {
            assertThat(reported.expectedDb(probes[i])).isLessThan(reported.expectedDb(probes[4]));
            assertThat(lost.expectedDb(probes[i])).isGreaterThan(weakDbm + 1);
        }
    }

    @ParameterizedTest
    @MethodSource("roundsOfFive")
    void aProbeThatAShortReportLeavesOutIsFarWeaker(Scheme scheme) {
        BeamSearch search = started(scheme);
        int[] probes = probes(search);

        search.reportCodes(new int[] {probes[2]}, new int[] {STRONG}, 1);
        search.advance();

        assertThat(search.expectedDb(probes[0])).isLessThan(search.expectedDb(probes[2]) - 30);
    }

    @Test
    void anIterativeSearchRunsOnCodesAndEmptyReports() {
        BeamSearch search = started(Scheme.iterative(4));
        List<Integer> asked = new ArrayList<>();
        for (; !search.isDone(); search.advance()) {
            asked.add(search.probe(0));
            search.reportCodes(
                    probes(search), new int[] {asked.size() == 3 ? STRONG : USUAL}, asked.size() == 2 ? 0 : 1);
        }

        assertThat(asked).hasSize(4).doesNotHaveDuplicates();
        assertThat(search.expectedDb(asked.get(2))).isCloseTo(STRONG - 156.5, within(0.25));
        assertThat(search.expectedDb(asked.get(1))).isLessThan(search.expectedDb(asked.get(0)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7, 18, 31})
    void twoCodedRoundsFindAUserWithNoPositionOnAnyScale(int place) {
        try (BeamEngine road = BeamEngine.builder(Road.surveyedAt(each -> true))
                .codeOffsetDb(25)
                .warmUp(false)
                .open()) {
            BeamSearch search = road.newSearch(Scheme.adaptive(0, 8, 4));
            for (search.startUnlocated(); !search.isDone(); search.advance()) {
                Coded report = Coded.of(search.probeCount(), search::probe, beam -> Road.powerDb(place, beam) - 25);
                search.reportCodes(report.beams(), report.codes(), report.count());
            }

            assertThat(search.bestBeam()).isEqualTo(place);
            assertThat(search.expectedDb(place)).isCloseTo(Road.powerDb(place, place), within(1.0));
        }
    }

    /** A beam is a probe's index, -1 for a beam that was not probed, or 99 for none of the array's. */
    static Stream<Arguments> malformed() {
        return Stream.of(
                Arguments.of(new int[] {0, -1}, new int[] {USUAL, 1}, 2, 4, "was not asked for"),
                Arguments.of(new int[] {0, 99}, new int[] {USUAL, 1}, 2, 4, "a beam must be"),
                Arguments.of(new int[] {0, 1, 0}, new int[] {USUAL, 1, 1}, 3, 4, "twice"),
                Arguments.of(new int[] {0}, new int[] {15}, 1, 4, "an L1-RSRP code"),
                Arguments.of(new int[] {0}, new int[] {114}, 1, 4, "an L1-RSRP code"),
                Arguments.of(new int[] {0, 1}, new int[] {USUAL, 16}, 2, 4, "a differential L1-RSRP code"),
                Arguments.of(new int[] {0, 1}, new int[] {USUAL, -1}, 2, 4, "a differential L1-RSRP code"),
                Arguments.of(new int[] {0, 1, 2}, new int[] {USUAL, 3, 2}, 3, 4, "strongest first"),
                Arguments.of(new int[] {0, 1}, new int[] {USUAL}, 2, 4, "has room for"),
                Arguments.of(new int[] {0, 1}, new int[] {USUAL, 1}, 2, 1, "the number of beams in the report"),
                Arguments.of(new int[] {0}, new int[] {USUAL}, -1, 4, "the number of beams in the report"),
                Arguments.of(new int[] {0}, new int[] {USUAL}, 1, 9, "the most beams"));
    }

    @ParameterizedTest
    @MethodSource("malformed")
    void aMalformedReportChangesNothing(int[] indices, int[] codes, int count, int capacity, String cause) {
        for (Scheme scheme : roundsOfFive()) {
            BeamSearch search = started(scheme);
            BeamSearch twin = started(scheme);
            int[] probes = probes(search);
            int stranger = IntStream.range(0, Fixtures.BEAMS)
                    .filter(beam -> IntStream.of(probes).noneMatch(probe -> probe == beam))
                    .min()
                    .orElseThrow();
            int[] beams = IntStream.of(indices)
                    .map(index -> index < 0 ? stranger : index < probes.length ? probes[index] : index)
                    .toArray();

            assertThatIllegalArgumentException()
                    .isThrownBy(() -> search.reportCodes(beams, codes, count, capacity))
                    .withMessageContaining(cause);

            for (BeamSearch each : List.of(search, twin)) {
                each.reportCodes(probes, new int[] {USUAL, 0, 2, 15}, 4);
                each.advance();
            }
            assertThat(IntStream.range(0, Fixtures.BEAMS))
                    .allMatch(beam -> search.expectedDb(beam) == twin.expectedDb(beam));
        }
    }

    @Test
    void aRoundIsReportedOnceAndHasAtMostSixteenProbes() {
        BeamSearch search = started(Scheme.twoStage(0, 5));
        int[] probes = probes(search);
        search.reportCodes(probes, new int[] {USUAL}, 1, 1);
        assertThatIllegalStateException()
                .isThrownBy(() -> search.reportCodes(probes, new int[] {USUAL}, 1))
                .withMessageContaining("reported already");
        assertThatIllegalStateException()
                .isThrownBy(() -> search.report(probes[3], -80))
                .withMessageContaining("reported already");

        BeamSearch wide = started(Scheme.twoStage(0, 17));
        assertThatIllegalStateException()
                .isThrownBy(() -> wide.reportCodes(probes(wide), new int[] {USUAL}, 1))
                .withMessageContaining("at most 16 probes");
    }

    @Test
    void aNoisePeakLosesToABeamThatTheSurveyKnowsToBeStronger() {
        ModelData quiet = Road.surveyedAt(place -> true);
        StoredSurvey survey = quiet.survey();
        ModelData noisy = quiet.withSurvey(new StoredSurvey(
                survey.beams(),
                survey.levels().clone(),
                survey.scale(),
                survey.eastDm(),
                survey.northDm(),
                -62,
                survey.spreads(),
                survey.motion(),
                survey.alarm()));
        IntToDoubleFunction reportDb = beam -> beam == 12 ? -61 : beam == 14 ? -59 : -66;

        assertThat(Stream.of(quiet, noisy).map(model -> {
                    try (BeamEngine road = Road.open(model)) {
                        BeamSearch search = road.newSearch(Scheme.adaptive(0, Road.BEAMS, Road.BEAMS));
                        search.start(12 * Road.METRES_A_BEAM, 0);
                        Road.finish(search, reportDb);
                        return search.bestBeam();
                    }
                }))
                .containsExactly(14, 12);
    }
}
