package io.beamscout.internal.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.fit.Untrained;
import io.beamscout.internal.survey.Avenue;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FollowersTest {
    private static final Survey TRAINING = Avenue.drives(10, 1);
    private static final ModelData MODEL = Untrained.withSurvey(Avenue.BEAMS, 1, TRAINING);
    private static final Testbed UNSEEN = new Testbed(Avenue.drives(3, 2), null).under(Conditions.REAL);
    private static final Track TRACK = new Track(4, 0);

    @AutoClose
    private static final BeamEngine ENGINE =
            BeamEngine.builder(MODEL).backend("reference").warmUp(false).open();

    private static final Followers FOLLOWERS = new Followers(ENGINE, TRACK, UNSEEN, null);

    static Stream<Conditions> conditions() {
        return Stream.of(
                Conditions.IDEAL, Conditions.REAL, Conditions.REAL.reporting(1).losing(0.2));
    }

    @ParameterizedTest
    @MethodSource("conditions")
    void nobodySeesAPowerThatItDidNotProbe(Conditions conditions) {
        Testbed drives = UNSEEN.under(conditions);
        List<Contender> everyone = new ArrayList<>(FOLLOWERS.contenders(0.5));
        everyone.addAll(Contender.all(ENGINE, Lineup.of(MODEL, List.of()), false));

        for (Contender contender : everyone) {
            List<Decision> decisions = contender.strategy().decide(drives);
            Testbed scrambled = withUnprobedPowersChanged(drives, decisions);

            assertThat(contender.strategy().decide(scrambled))
                    .as(contender.name())
                    .map(FollowersTest::all)
                    .isEqualTo(decisions.stream().map(FollowersTest::all).toList());
        }
    }

    private static String all(Decision decision) {
        return Arrays.toString(decision.probes()) + decision.beam() + " " + decision.expectedLossDb()
                + decision.isLost();
    }

    /** Many of the new powers are the strongest of their sweeps. */
    private static Testbed withUnprobedPowersChanged(Testbed drives, List<Decision> decisions) {
        Survey survey = drives.survey();
        Random random = new Random(1);
        float[][] sweepsDb = new float[survey.rows()][];
        for (int row = 0; row < sweepsDb.length; row++) {
            sweepsDb[row] = Sweeps.of(survey.beams(), beam -> random.nextDouble(-120, -45));
            for (int beam : decisions.get(row).probes()) {
                sweepsDb[row][beam] = survey.sweepsDb()[row][beam];
            }
        }
        return new Testbed(new Survey(sweepsDb, survey.x(), survey.y(), survey.groups(), survey.timesS()), null)
                .under(drives.conditions());
    }

    @Test
    void aPositionThatIsWithheldChangesNothing() {
        Survey survey = UNSEEN.survey();
        double[] elsewhere = Arrays.stream(survey.x()).map(x -> 30 - x).toArray();
        Testbed moved = new Testbed(
                new Survey(survey.sweepsDb(), elsewhere, survey.y(), survey.groups(), survey.timesS()), null);
        List<Contender> everyone = new ArrayList<>(FOLLOWERS.contenders(0));
        everyone.addAll(Contender.all(ENGINE, Lineup.of(MODEL, List.of()), false));

        assertThat(everyone)
                .allSatisfy(contender -> assertThat(contender.strategy().decide(moved.under(Conditions.REAL)))
                        .map(FollowersTest::all)
                        .isEqualTo(contender.strategy().decide(UNSEEN).stream()
                                .map(FollowersTest::all)
                                .toList()));
    }

    @Test
    void interleavedAndShuffledRowsAreFollowedInOrderOfTime() {
        int[] order = IntStream.range(0, UNSEEN.users())
                .map(row -> row * 77 % UNSEEN.users())
                .toArray();

        List<Decision> inOrder = TRACK.strategy(ENGINE).decide(UNSEEN);

        assertThat(TRACK.strategy(ENGINE).decide(UNSEEN.select(order)))
                .map(FollowersTest::all)
                .isEqualTo(Arrays.stream(order)
                        .mapToObj(row -> all(inOrder.get(row)))
                        .toList());
    }

    @Test
    void switchesAreCountedAsTheTrackerCountsThem() {
        long[] counted = new long[1];
        Testbed drive = UNSEEN.drivesUpTo(Avenue.OCCASIONS);
        TRACK.strategy(ENGINE, tracker -> counted[0] = tracker.switches()).decide(drive);

        Result result = FOLLOWERS.evaluate(drive, done -> {}).result(Track.NAME);

        assertThat(counted[0]).isGreaterThan(20);
        assertThat(Measure.SWITCHES.of(result)).isCloseTo(100.0 * counted[0] / Avenue.OCCASIONS, within(1e-9));
    }

    @Test
    void tunedRivalsKeepToTheirBudgetsAndFollowAnEasyStreet() {
        Evaluation evaluation = FOLLOWERS.evaluate(UNSEEN, done -> {});

        for (String rival : List.of("neighbours", "periodic", "fresh")) {
            assertThat(Measure.PROBES.of(evaluation.result(rival))).as(rival).isBetween(2.0, 4.4);
            assertThat(Measure.PROBES.of(evaluation.result(rival + "-2x")))
                    .as(rival)
                    .isLessThan(8.8);
        }
        assertThat(Measure.LOSS.of(evaluation.result("neighbours"))).isLessThan(0.05);
        assertThat(Measure.LOSS.of(evaluation.result("periodic-2x")))
                .isLessThan(Measure.LOSS.of(evaluation.result("periodic")));
    }

    @Test
    void rivalsAreNeverTunedOnTheDrivesThatAreScored() {
        Testbed seen = new Testbed(TRAINING, null).under(Conditions.REAL);

        assertThat(StoredRows.find(MODEL.survey(), seen).count()).isEqualTo(TRAINING.rows());
        assertThat(StoredRows.find(MODEL.survey(), UNSEEN).count()).isZero();
        assertThat(TrainingDrives.storedIn(MODEL, seen.drivesUpTo(3 * Avenue.OCCASIONS))
                        .orElseThrow()
                        .drives()
                        .users())
                .isEqualTo(7 * Avenue.OCCASIONS);
        assertThat(new Followers(ENGINE, TRACK, seen, null)
                        .evaluate(seen.drivesUpTo(5), done -> {})
                        .notes())
                .anyMatch(note -> note.contains("usual settings"));
    }

    @Test
    void aFreshSearchIsTunedOnDrivesThatItsSurveyLacks() {
        TrainingDrives training = TrainingDrives.storedIn(MODEL, UNSEEN).orElseThrow();

        assertThat(StoredRows.find(MODEL.survey(), training.heldOut()).count()).isEqualTo(2 * Avenue.OCCASIONS);
        assertThat(StoredRows.find(training.unseeing().survey(), training.heldOut())
                        .count())
                .isZero();
    }

    @Test
    void drivesThatAreGivenToTuneOnAreKeptFromTheSearchToo() {
        TrainingDrives training = TrainingDrives.given(new Testbed(TRAINING, null), MODEL, UNSEEN);

        assertThat(training.drives().conditions()).isEqualTo(Conditions.REAL);
        assertThat(training.unseeing().survey().sweeps()).isEqualTo(8 * Avenue.OCCASIONS);
        assertThat(StoredRows.find(training.unseeing().survey(), training.heldOut())
                        .count())
                .isZero();
    }

    @Test
    void tuningTakesTheLeastLossWithinTheBudgetOrElseTheCheapest() {
        Tuning tuning = new Tuning(List.of(
                new Tuning.Trial(new PeriodicSweep(1), 0.1, 9),
                new Tuning.Trial(new PeriodicSweep(2), 0.2, 7),
                new Tuning.Trial(new PeriodicSweep(3), 0.9, 5)));

        assertThat(List.of(tuning.best(9), tuning.best(8), tuning.best(4)))
                .containsExactly(new PeriodicSweep(1), new PeriodicSweep(2), new PeriodicSweep(3));
    }

    @Test
    void tunedNeighboursSpreadOutToKeepUpWithAFastUser() {
        // Up and down the street, at four beams an occasion.
        int[] rows =
                IntStream.range(0, 140).map(i -> Math.abs(8 * i % 112 - 56)).toArray();
        double[] timesS =
                IntStream.range(0, rows.length).mapToDouble(i -> 0.1 * i).toArray();
        Testbed fast = UNSEEN.rearranged(rows, new int[rows.length], timesS);

        Tuning tuning = Tuning.of(ENGINE, Neighbours.candidates(Avenue.BEAMS, 4), 0, fast);
        Rival best = tuning.best(4);

        assertThat(((Neighbours) best).stride()).isGreaterThan(2);
        assertThat(tuning.trials()).allMatch(trial -> Double.isFinite(trial.lossDb()));
    }

    @Test
    void aFreshSearchWithAHighLimitHasSettingsThatSaveProbes() {
        Tuning tuning = Tuning.of(ENGINE, FreshSearch.candidates(Avenue.BEAMS, 8), 0, UNSEEN);

        // It takes 1 probe a round and a tolerance of a whole dB, as a noisy site needs to keep to its budget.
        assertThat(tuning.trials())
                .anyMatch(trial ->
                        ((FreshSearch) trial.rival()).probes() == 16 && trial.probes() < 2.7 && trial.lossDb() < 1);
    }

    @Test
    void neighboursSweepAtTheStartAndWhenThePowerDrops() {
        Testbed jump = UNSEEN.rearranged(new int[] {10, 11, 50, 51}, new int[4], new double[] {0, 1, 2, 3});

        List<Decision> decisions = Neighbours.usual(4).strategy(ENGINE, 0).decide(jump);

        assertThat(decisions).map(decision -> decision.probes().length).containsExactly(32, 3, 32, 3);
        assertThat(decisions)
                .map(Decision::beam)
                .isEqualTo(Arrays.stream(jump.trueDb()).map(Survey::bestBeam).toList());
    }

    @Test
    void eachStressChangesTheDriveAndKeepsTheOccasionsPace() {
        Testbed drive = UNSEEN.drivesUpTo(7);
        List<float[]> rows = List.of(drive.trueDb());

        assertThat(List.of(Stress.BACKWARD.applyTo(drive).trueDb()))
                .map(rows::indexOf)
                .containsExactly(6, 5, 4, 3, 2, 1, 0);
        assertThat(List.of(Stress.FAST.applyTo(drive).trueDb()))
                .map(rows::indexOf)
                .containsExactly(0, 3, 6);
        assertThat(List.of(Stress.SLOW.applyTo(drive).trueDb()))
                .map(rows::indexOf)
                .hasSize(35)
                .startsWith(0, 0, 0, 0, 0, 1);
        for (Stress stress : Stress.values()) {
            Survey stressed = stress.applyTo(drive).survey();
            for (int row = 1; row < stressed.rows(); row++) {
                assertThat(stressed.timeS(row) - stressed.timeS(row - 1))
                        .as(stress.heading)
                        .isCloseTo(0.1, within(1e-9));
            }
        }
        Testbed lossy = Stress.LOSSY.applyTo(new Testbed(TRAINING, null));
        assertThat(IntStream.range(0, 600).filter(row -> lossy.measure(row, 0).isLost()))
                .hasSizeBetween(95, 145);
    }

    @Test
    void aJumpIsRecoveredFromBySweepingAndNotByWaiting() {
        Jumps jumps = Jumps.between(UNSEEN);
        List<Contender> sweepers = Stream.of(1, 1000)
                .map(period -> Contender.measuring("periodic", "", new PeriodicSweep(period).strategy(ENGINE, 0)))
                .toList();

        List<Result> results = Judge.drives(sweepers, jumps.testbed(), done -> {});

        assertThat(jumps.recovered(results.getFirst()).value()).isEqualTo(1);
        assertThat(jumps.recovered(results.getLast()).value()).isLessThan(0.25);
    }
}
