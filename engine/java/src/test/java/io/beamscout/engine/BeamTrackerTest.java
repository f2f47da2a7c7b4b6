package io.beamscout.engine;

import static io.beamscout.engine.Avenue.INTERVAL_S;
import static io.beamscout.engine.Avenue.at;
import static io.beamscout.engine.Avenue.serve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.StoredSurvey;
import io.beamscout.internal.weights.TrackingAlarm;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BeamTrackerTest {
    private static final ModelData MODEL = Avenue.surveyed(true);

    @AutoClose
    private final BeamEngine engine = Road.open(MODEL);

    private final BeamTracker tracker = started(engine, 4, 0);

    private static BeamTracker started(BeamEngine engine, int probes, double hysteresisDb) {
        BeamTracker tracker = engine.newTracker(probes, hysteresisDb);
        tracker.start();
        return tracker;
    }

    /** Drives from a place at the survey's pace, and returns where the last occasion was. */
    private double drive(double from, int occasions) {
        IntStream.range(0, occasions).forEach(i -> serve(tracker, at(from + 0.25 * i)));
        return from + 0.25 * (occasions - 1);
    }

    /** One beam off costs about 2.8 dB here. */
    @ParameterizedTest
    @CsvSource({
        "2.1,0.25,0,true",
        "29.1,-0.25,0,true",
        "1.1,0.75,0,true",
        "9.1,0.05,0,true",
        "9.1,0,0,true",
        "2.1,0.25,-6,true",
        "2.1,0.25,0,false"
    })
    void followsAUserAtAnyPaceAndLevel(double from, double beamsAnOccasion, double offsetDb, boolean withRoute) {
        engine.swap(Avenue.surveyed(withRoute));
        double[] lossesDb = IntStream.range(0, 40)
                .mapToObj(i -> at(from + i * beamsAnOccasion))
                .mapToDouble(powerDb -> serve(tracker, beam -> powerDb.applyAsDouble(beam) + offsetDb))
                .toArray();

        assertThat(Arrays.stream(lossesDb, 3, 40).average().orElseThrow()).isLessThan(0.1);
        assertThat(tracker.isLost()).isFalse();
        assertThat(tracker.expectedLossDb()).isBetween(0.0, 0.5);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "8,2", "16,4"})
    void withNoReportTheBeamMovesOnByTheTimeThatPassed(int intervals, int beams) {
        double place = drive(2, 41);

        tracker.next(intervals * INTERVAL_S);
        tracker.decide();

        assertThat((double) tracker.bestBeam()).isCloseTo(place + beams, within(beams == 0 ? 0 : 1.0));
        assertThat(tracker.surprise()).isNaN();
    }

    @Test
    void saysThatAUserWhoJumpedIsLostAndFindsThem() {
        assertThat(tracker.isLost()).isTrue();
        drive(2, 12);
        assertThat(tracker.isLost()).isFalse();

        serve(tracker, at(25));
        assertThat(tracker.isLost()).isTrue();

        drive(25, 4);
        assertThat(tracker.isLost()).isFalse();
        assertThat(tracker.bestBeam()).isEqualTo(26);
    }

    @Test
    void aBlockedUserIsLostAndAFullSweepFindsThemAtOnce() {
        drive(2, 12);
        tracker.next(INTERVAL_S);
        tracker.reportCodes(new int[0], new int[0], 0);
        tracker.decide();
        assertThat(tracker.isLost()).isTrue();

        tracker.next(INTERVAL_S);
        Coded sweep = Coded.of(Avenue.BEAMS, beam -> beam, at(20.2));
        tracker.reportSweepCodes(sweep.beams(), sweep.codes(), sweep.count());
        tracker.decide();

        assertThat(tracker.bestBeam()).isEqualTo(20);
        assertThat(serve(tracker, at(20.4))).isZero();
    }

    @Test
    void challengesALockThatItsOwnProbesConfirm() {
        IntToDoubleFunction lobe = at(5);
        IntToDoubleFunction withStrongerPath = beam -> beam == 25 ? -50 : lobe.applyAsDouble(beam);
        engine.swap(Avenue.of(
                IntStream.range(0, 100)
                        .mapToObj(sweep -> sweep < 80 ? lobe : withStrongerPath)
                        .toList(),
                true));
        IntStream.range(0, 20).forEach(i -> serve(tracker, lobe));
        assertThat(tracker.bestBeam()).isEqualTo(5);

        IntStream.range(0, 5).forEach(i -> serve(tracker, withStrongerPath));

        assertThat(tracker.bestBeam()).isEqualTo(25);
    }

    @Test
    void hysteresisSavesSwitchesAndEachIsCounted() {
        BeamTracker steady = started(engine, 4, 2);
        int changes = 0;
        for (int i = 0; i < 40; i++) {
            IntToDoubleFunction powerDb = at(i < 4 ? 10 : i % 2 == 0 ? 10.3 : 10.7);
            int before = i == 0 ? -1 : tracker.bestBeam();
            serve(tracker, powerDb);
            serve(steady, powerDb);
            changes += i > 0 && tracker.bestBeam() != before ? 1 : 0;
        }
        assertThat(tracker.switches()).isEqualTo(changes).isGreaterThan(30);
        assertThat(steady.switches()).isLessThanOrEqualTo(2);

        IntStream.range(0, 3).forEach(i -> serve(steady, at(12.1)));
        assertThat(steady.bestBeam()).isEqualTo(12);
    }

    @Test
    void aPositionAimsTheFirstProbeAndCatchesAJump() {
        BeamTracker single = started(engine, 1, 0);
        single.next(0, 170, 0);
        assertThat(single.probe(0)).isEqualTo(17);
        single.report(17, -60);

        single.next(INTERVAL_S, 40, 0);

        assertThat(single.probe(0)).isEqualTo(4);
    }

    @Test
    void startForgetsTheLastUserAndOtherTrackersLeaveNoTrace() {
        BeamTracker fresh = started(engine, 4, 0);
        drive(20, 10);
        tracker.start();
        for (int i = 0; i < 20; i++) {
            tracker.next(INTERVAL_S);
            serve(fresh, at(3 + 0.3 * i));
            Avenue.answer(tracker, at(3 + 0.3 * i));
            assertThat(tracker.expectedLossDb()).isEqualTo(fresh.expectedLossDb());
            assertThat(tracker.switches()).isEqualTo(fresh.switches());
        }
    }

    @Test
    void aSwapToAnotherSurveyKeepsTheUser() {
        double place = drive(10, 9);

        engine.swap(Avenue.of(
                IntStream.range(0, 60).mapToObj(sweep -> at(30 - sweep / 2.0)).toList(), true));
        tracker.next(INTERVAL_S);

        assertThat(IntStream.range(0, 4).map(tracker::probe)).contains((int) place);
    }

    @Test
    void theAlarmRisesForTrackersOnAChangedSiteAlone() {
        StoredSurvey survey = MODEL.survey();
        engine.swap(MODEL.withSurvey(survey.with(
                survey.motion().with(List.of(new TrackingAlarm(4, 4, new StoredSurvey.Alarm(0.5, 0.6)))))));
        SurpriseMonitor monitor = engine.newSurpriseMonitor();
        BeamTracker unmeasured = started(engine, 3, 0);
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            serve(tracker, at(15 + 10 * Math.sin(i / 40.0)));
            monitor.observe(tracker);
        }
        assertThat(monitor.isAlarmed()).isFalse();

        double level = monitor.level();
        for (int i = 0; i < 3000; i++) {
            double[] powersDb = random.doubles(Avenue.BEAMS, -80, -60).toArray();
            serve(tracker, beam -> powersDb[beam]);
            if (i < 10) {
                serve(unmeasured, beam -> powersDb[beam]);
                monitor.observe(unmeasured);
                assertThat(monitor.level()).isEqualTo(level);
            } else {
                monitor.observe(tracker);
            }
        }
        assertThat(monitor.isAlarmed()).isTrue();
    }

    @Test
    void misuseIsRefusedAndChangesNothing() {
        assertThatIllegalStateException()
                .isThrownBy(() -> engine.newTracker().next(0))
                .withMessageContaining("call start");
        assertThatIllegalStateException().isThrownBy(tracker::bestBeam).withMessageContaining("call next");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> engine.newTracker(17, 0))
                .withMessageContaining("probes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> engine.newTracker(4, -1))
                .withMessageContaining("hysteresis");
        tracker.next(0);
        int probe = tracker.probe(0);
        for (double elapsedS : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> tracker.next(elapsedS))
                    .withMessageContaining("the time since");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tracker.next(0, Double.NaN, 0))
                .withMessageContaining("position");
        tracker.report(probe, -60);
        assertThatIllegalStateException()
                .isThrownBy(() -> tracker.reportSweepCodes(new int[] {1}, new int[] {90}, 1))
                .withMessageContaining("reported already");
        tracker.decide();
        assertThatIllegalStateException().isThrownBy(tracker::decide).withMessageContaining("has been decided");
        engine.close();
        assertThatIllegalStateException().isThrownBy(() -> tracker.next(0)).withMessageContaining("closed");
    }

    @Test
    void absurdTimesAndReportsLeaveItFinite() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            tracker.next(i % 7 == 0 ? 1e300 : random.nextDouble(), i % 5 == 0 ? 1e30 : 0, 0);
            if (i % 2 == 0) {
                IntStream.range(0, 4)
                        .forEach(probe -> tracker.report(tracker.probe(probe), random.nextDouble(-1000, 1000)));
            } else {
                tracker.reportCodes(
                        new int[] {tracker.probe(1), tracker.probe(0)}, new int[] {i % 4 == 1 ? 16 : 113, 15}, i % 3);
            }
            tracker.decide();
            assertThat(tracker.expectedLossDb()).isFinite();
        }
        IntStream.range(0, 60).forEach(i -> serve(tracker, at(9)));
        assertThat(tracker.bestBeam()).isEqualTo(9);
    }

    @Test
    void aModelWithNoNetworksRefusesWhatNeedsThemAndOnlyThat() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> engine.newSearch(Scheme.twoStage()))
                .withMessageContaining("needs a model with networks");
        assertThatIllegalArgumentException()
                .isThrownBy(engine::newPrediction)
                .withMessageContaining("needs a model with networks");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> engine.swap(Road.UNSURVEYED))
                .withMessageContaining("no stored survey");

        engine.swap(Road.surveyedAt(place -> true));
        engine.newSearch(Scheme.iterative());

        assertThatIllegalArgumentException()
                .isThrownBy(() -> engine.swap(MODEL))
                .withMessageContaining("no networks");
    }
}
