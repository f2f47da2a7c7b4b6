package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.BEAMS;
import static io.beamscout.engine.Fixtures.MODEL;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every scheme. */
@ParameterizedClass
@MethodSource("io.beamscout.engine.Fixtures#schemes")
class BeamSearchTest {
    private static final User USER = User.numbered(2);

    @AutoClose
    private final BeamEngine engine = Fixtures.open(MODEL);

    private final Scheme scheme;

    BeamSearchTest(Scheme scheme) {
        this.scheme = scheme;
    }

    @Test
    void aLostProbeIsSpentAndIsNotAskedForAgain() {
        for (User user : User.crowd(20)) {
            Decision decision = user.decide(engine, scheme);
            assertThat(decision.probes()).hasSize(8).doesNotHaveDuplicates();
            assertThat(decision.expectedDb()).allMatch(Double::isFinite);
            assertThat(decision.expectedDb().get(decision.beam())).isEqualTo(Collections.max(decision.expectedDb()));
            decision.probes()
                    .forEach(beam -> assertThat(decision.expectedDb().get(beam) == user.sweepDb()[beam])
                            .isNotEqualTo(user.loses().test(beam)));
        }
    }

    @Test
    void withNoReportAtAllItChoosesByPositionAlone() {
        Decision decision = USER.losing(beam -> true).decide(engine, scheme);
        Decision unprobed = USER.decide(engine, scheme.needsSurvey() ? Scheme.adaptive(0, 0, 1) : Scheme.iterative(0));
        assertThat(decision.probes()).hasSize(8).doesNotHaveDuplicates();
        assertThat(decision.expectedDb()).isEqualTo(unprobed.expectedDb());
        assertThat(decision.beam()).isEqualTo(unprobed.beam());
    }

    @Test
    void offTheMapItRunsFromTheNearestCellAndSaysSo() {
        BeamSearch search = engine.newSearch(scheme);
        double[][] placesAndCells = {{-0.1, 5, 10, 10}, {75, 900, 70, 30}, {1e300, -Double.MAX_VALUE, 190, -70}};
        for (double[] row : placesAndCells) {
            Decision outside = USER.at(row[0], row[1]).decide(search);
            assertThat(search.isOffMap()).isTrue();
            assertThat(USER.at(row[2], row[3]).decide(search)).isEqualTo(outside);
            assertThat(search.isOffMap()).isFalse();
        }
    }

    @Test
    void aModelWithNoMapServesAnyPosition() {
        try (BeamEngine mapless = Fixtures.open(MODEL.withCodebook(null))) {
            BeamSearch search = mapless.newSearch(scheme);
            Decision decision = USER.at(1e300, -1e300).decide(search);
            assertThat(search.isOffMap()).isFalse();
            assertThat(decision.probes()).hasSize(8).doesNotHaveDuplicates();
            assertThat(decision.expectedDb()).allMatch(Double::isFinite);
        }
    }

    @Test
    void aUserWithNoPositionOwesNothingToTheOneBefore() {
        BeamSearch fresh = engine.newSearch(scheme);
        fresh.startUnlocated();
        BeamSearch used = engine.newSearch(scheme);
        used.start(-500, 0);
        used.startUnlocated();
        Decision decision = USER.finish(used);
        assertThat(used.isOffMap()).isFalse();
        assertThat(decision.probes()).hasSize(8);
        assertThat(decision).isEqualTo(USER.finish(fresh));
    }

    @Test
    void aSearchDroppedAtAnyPointStartsAfresh() {
        Decision expected = USER.decide(engine, scheme);
        BeamSearch search = engine.newSearch(scheme);
        User dropped = User.numbered(3);
        for (int calls = 0; calls < 6; calls++) {
            search.start(dropped.x(), dropped.y());
            List<Runnable> round = List.of(search::lookAhead, () -> dropped.report(search), search::advance);
            IntStream.range(0, calls).forEach(call -> round.get(call % 3).run());
            assertThat(USER.decide(search)).isEqualTo(expected);
        }
    }

    @Test
    void theOrderOfReportsDoesNotMatter() {
        BeamSearch search = engine.newSearch(scheme);
        search.start(USER.x(), USER.y());
        Decision backwards = USER.losing(beam -> true)
                .finish(
                        search,
                        unused -> User.probesOf(search)
                                .reversed()
                                .forEach(beam -> search.report(beam, USER.sweepDb()[beam])),
                        unused -> {});
        assertThat(backwards).isEqualTo(USER.decide(engine, scheme));
    }

    @Test
    void thereIsABestBeamFromTheStartAndAStrongReportTakesItsPlaceAtOnce() {
        BeamSearch search = engine.newSearch(scheme);
        search.start(USER.x(), USER.y());
        for (double power = 100; !search.isDone(); power++) {
            double best = search.expectedDb(search.bestBeam());
            assertThat(IntStream.range(0, BEAMS)).allMatch(beam -> search.expectedDb(beam) <= best);
            int last = search.probe(search.probeCount() - 1);
            search.report(last, 5 * power);
            assertThat(search.bestBeam()).isEqualTo(last);
            search.advance();
        }
    }

    @Test
    void lookingAheadChangesNoDecision() {
        BeamSearch search = engine.newSearch(scheme);
        for (User user : User.crowd(20)) {
            Decision plain = user.decide(engine, scheme);
            search.start(user.x(), user.y());
            assertThat(user.finish(search, BeamSearch::lookAhead, unused -> {})).isEqualTo(plain);
            search.start(user.x(), user.y());
            assertThat(user.finish(search, unused -> {}, BeamSearch::lookAhead)).isEqualTo(plain);
            search.start(user.x(), user.y());
            assertThat(user.finish(search, BeamSearch::lookAhead, BeamSearch::lookAhead))
                    .isEqualTo(plain);
        }
    }

    @Test
    void lookingAheadLeavesTheBestBeamSoFar() {
        BeamSearch search = engine.newSearch(scheme);
        search.start(USER.x(), USER.y());
        Decision before = Decision.of(search, List.of(User.probesOf(search)));
        search.lookAhead();
        assertThat(Decision.of(search, List.of(User.probesOf(search)))).isEqualTo(before);
    }
}
