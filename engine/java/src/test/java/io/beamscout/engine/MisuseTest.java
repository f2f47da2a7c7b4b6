package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.BEAMS;
import static io.beamscout.engine.Fixtures.MODEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** A mistake gets a clear exception, and the search goes on to the decision that it would have made. */
@ParameterizedClass
@MethodSource("io.beamscout.engine.Fixtures#schemes")
class MisuseTest {
    private static final User USER = User.numbered(1);

    @AutoClose
    private final BeamEngine engine = Fixtures.open(MODEL);

    private final Scheme scheme;

    MisuseTest(Scheme scheme) {
        this.scheme = scheme;
    }

    @Test
    void aPowerThatNoRadioReports() {
        survives(
                search -> {
                    int beam = search.probe(0);
                    for (double power : new double[] {Double.NaN, Double.NEGATIVE_INFINITY, 1e39, -1001}) {
                        refusesArgument(() -> search.report(beam, power), "the power of beam " + beam);
                    }
                },
                search -> {});
    }

    @Test
    void aBeamThatWasNotAskedFor() {
        survives(
                search -> IntStream.rangeClosed(-1, BEAMS)
                        .filter(beam -> !User.probesOf(search).contains(beam))
                        .forEach(beam -> refusesArgument(
                                () -> search.report(beam, -70),
                                "beam " + beam + " was not asked for in this round, whose probes are "
                                        + User.probesOf(search))),
                search -> {});
    }

    @Test
    void aSecondReportOfOneBeam() {
        survives(search -> {}, search -> refusesCall(() -> search.report(search.probe(0), 0), "reported already"));
    }

    @Test
    void aRestartAtNoPlace() {
        survives(
                search -> refusesArgument(() -> search.start(Double.NaN, 0), "a position must be finite"),
                search -> refusesArgument(() -> search.start(0, Double.POSITIVE_INFINITY), "(0.0, Infinity)"));
    }

    @Test
    void anIndexOutOfRange() {
        survives(
                search -> {
                    refusesArgument(() -> search.probe(-1), "there is no probe -1");
                    refusesArgument(() -> search.probe(search.probeCount()), "there is no probe");
                    refusesArgument(() -> search.expectedDb(BEAMS), "a beam must be from 0 to 17");
                },
                search -> {});
    }

    @Test
    void aBadBatch() {
        try (BeamEngine another = Fixtures.open(MODEL)) {
            BeamSearch foreign = another.newSearch(scheme);
            BeamSearch unstarted = engine.newSearch(scheme);
            double[] places = {1, 2};
            survives(search -> {}, search -> {
                BeamSearch[] pair = {search, unstarted};
                refusesArgument(() -> engine.advance(new BeamSearch[] {search, search}, 2), "1 of the batch is listed");
                refusesArgument(() -> engine.advance(new BeamSearch[] {search, foreign}, 2), "another engine");
                refusesArgument(() -> engine.advance(pair, 3), "the batch's count must be from 0 to 2, but is 3");
                refusesArgument(() -> engine.lookAhead(pair, -1), "but is -1");
                refusesCall(() -> engine.advance(pair, 2), "call start first");
                refusesArgument(() -> engine.start(pair, places, new double[1], 2), "2 searches, but 2 x and 1 y");
                refusesArgument(() -> engine.start(pair, places, new double[] {1, Double.NaN}, 2), "must be finite");
            });
        }
    }

    @Test
    void aCallBeforeTheStart() {
        BeamSearch search = engine.newSearch(scheme);
        List.<ThrowingCallable>of(
                        search::isDone,
                        search::probeCount,
                        search::advance,
                        search::lookAhead,
                        search::bestBeam,
                        search::isOffMap,
                        search::expectedLossDb,
                        () -> search.probe(0),
                        () -> search.expectedDb(0),
                        () -> search.report(0, -70))
                .forEach(call -> refusesCall(call, "call start first"));
        assertThat(USER.decide(search)).isEqualTo(USER.decide(engine, scheme));
    }

    @Test
    void aCallAfterTheEnd() {
        BeamSearch search = engine.newSearch(scheme);
        Decision decision = USER.decide(search);
        List.<ThrowingCallable>of(search::advance, search::lookAhead, () -> search.report(0, -70))
                .forEach(call -> refusesCall(call, "the search is done"));
        assertThat(Decision.of(search, decision.rounds())).isEqualTo(decision);
        assertThat(USER.decide(search)).isEqualTo(decision);
    }

    @Test
    void aCallOnAClosedEngine() {
        BeamSearch done = engine.newSearch(scheme);
        int beam = USER.decide(done).beam();
        BeamSearch underWay = engine.newSearch(scheme);
        underWay.startUnlocated();
        Prediction prediction = engine.newPrediction();
        engine.close();
        List.<ThrowingCallable>of(
                        underWay::advance,
                        done::startUnlocated,
                        engine::newPrediction,
                        () -> done.start(0, 0),
                        () -> engine.advance(new BeamSearch[] {underWay}, 1),
                        () -> engine.newSearch(scheme),
                        () -> engine.swap(MODEL),
                        () -> prediction.meanDb(0))
                .forEach(call -> refusesCall(call, "the engine is closed"));
        assertThat(done.bestBeam()).isEqualTo(beam);
    }

    @Test
    void aMissingSearchInABatch() {
        survives(
                search -> {},
                search -> assertThatThrownBy(() -> engine.advance(new BeamSearch[] {search, null}, 2))
                        .hasMessage("search 1 of the batch is null"));
    }

    private void survives(Consumer<BeamSearch> beforeReports, Consumer<BeamSearch> afterReports) {
        BeamSearch search = engine.newSearch(scheme);
        search.start(USER.x(), USER.y());
        Decision decision = USER.finish(search, beforeReports, afterReports);
        assertThat(decision.rounds()).hasSizeGreaterThan(1);
        assertThat(decision).isEqualTo(USER.decide(engine, scheme));
    }

    private static void refusesArgument(ThrowingCallable call, String cause) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
    }

    private static void refusesCall(ThrowingCallable call, String cause) {
        assertThatIllegalStateException().isThrownBy(call).withMessageContaining(cause);
    }
}
