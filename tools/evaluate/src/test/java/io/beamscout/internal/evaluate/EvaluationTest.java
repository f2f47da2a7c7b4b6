package io.beamscout.internal.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.simulate.Defaults;
import io.beamscout.internal.simulate.Receiver;
import io.beamscout.internal.simulate.Simulation;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluationTest {
    private static final Shape SHAPE = new Shape(8, 3, 2, 1, 8);
    private static final ModelData MODEL = RandomModel.of(SHAPE, 1, 1);
    private static final Lineup LINEUP = Lineup.of(MODEL, List.of());
    private static final Testbed CITY = city(SHAPE, Defaults.RECEIVER, 70);

    @AutoClose
    private final BeamEngine engine =
            BeamEngine.builder(MODEL).backend("reference").warmUp(false).open();

    private static Testbed city(Shape array, Receiver receiver, int users) {
        Simulation simulation = Simulation.run(Defaults.scene(), users, array, receiver, 1);
        return new Testbed(simulation.survey(), simulation.truth());
    }

    private Evaluation evaluate(Testbed testbed) {
        return Evaluation.run(engine, LINEUP, testbed, done -> {});
    }

    private static double lossAt(List<Curve> curves, String name, boolean withoutMask, int setting) {
        Curve curve = curves.stream()
                .filter(each -> each.contender().equals(name) && each.isWithoutMask() == withoutMask)
                .findAny()
                .orElseThrow();
        return curve.meanLossesDb()
                .get(Arrays.binarySearch(curve.settings(), setting))
                .value();
    }

    private double loss(Scheme scheme, Testbed testbed) {
        List<Decision> decisions = new Replay(engine, scheme).decide(testbed);
        float[][] trueDb = testbed.trueDb();
        return IntStream.range(0, trueDb.length)
                .mapToDouble(
                        user -> Sweeps.lossDb(trueDb[user], decisions.get(user).beam()))
                .average()
                .orElseThrow();
    }

    @Test
    void aSweepIsPerfectOnlyAgainstItself() {
        assertThat(Measure.TOP1.of(evaluate(new Testbed(CITY.survey(), null)).result("exhaustive")))
                .isEqualTo(1);
        assertThat(Measure.TOP1.of(evaluate(CITY).result("exhaustive"))).isLessThan(1);
    }

    @Test
    void anOutcomeIsRankedByWhatTheSchemeExpectedAndEqualPowersCount() {
        Decision decision = Decision.strongest(new int[] {2}, 3, 2, new float[] {-70, -60, -50, -80});

        Outcome third = Outcome.of(decision, new float[] {-55, -61, -58, -90}, Outcome.Fit.NONE, 0);
        Outcome tied = Outcome.of(decision, new float[] {-55, -61, -55, -90}, Outcome.Fit.NONE, 0);

        assertThat(List.of((int) third.rank(), third.probes(), third.roundTrips()))
                .containsExactly(3, 4, 2);
        assertThat(third.lossDb()).isEqualTo(3);
        assertThat(tied.rank()).isEqualTo(1);
    }

    @Test
    void coverageAndErrorFollowTheNetworksPrediction() {
        var prediction = engine.newPrediction().at(50, 0).measure(0, -80);
        float[] meanDb = Sweeps.of(SHAPE.beams(), prediction::meanDb);
        float[] reportedDb = Sweeps.of(
                SHAPE.beams(),
                beam -> meanDb[beam] + (beam <= 5 ? 1.66 : -1.63) * Math.sqrt(prediction.varianceDb2(beam)));
        float[] offByThreeDb = Sweeps.of(SHAPE.beams(), beam -> reportedDb[beam] + 3);

        Outcome.Fit fit = Outcome.Fit.of(Decision.strongest(new int[] {0}, 0, 1, offByThreeDb), prediction, reportedDb);

        assertThat(fit.coverage()).isEqualTo(18 / 23.0);
        assertThat(fit.squaredErrorDb2()).isCloseTo(9, within(1e-3));
    }

    @Test
    void theRateChargesEachUsersProbes() {
        Result sweep = evaluate(new Testbed(CITY.select(0).survey(), null)).result("exhaustive");

        assertThat(sweep.rateAt(0, 10).value()).isCloseTo(1 - 240 * 8.92e-6 / 20e-3, within(1e-9));
        assertThat(sweep.rateAt(0, 100).value()).isZero();
        assertThat(sweep.upperBound().rateAt(0, 100).value()).isCloseTo(1, within(1e-9));
    }

    @Test
    void thePositionRivalTakesItsStrongestProbeEvenWhereAllFallShortOfThePrediction() {
        float[] faintDb = Sweeps.of(SHAPE.beams(), beam -> beam - 500);
        Testbed faint = new Testbed(new Survey(new float[][] {faintDb}, new double[] {50}, new double[] {0}), null);

        Decision decision = new PositionTop(engine, 8).decide(faint).getFirst();

        assertThat(decision.beam())
                .isEqualTo(Arrays.stream(decision.probes()).max().orElseThrow());
    }

    @Test
    void aVerdictIsGivenJustWhereARivalWins() {
        Evaluation evaluation = evaluate(CITY);

        assertThat(evaluation.verdicts()).isNotEmpty();
        for (String rival : List.of("position-top", "uniform", "position")) {
            for (String scheme : List.of("two-stage", "iterative")) {
                boolean wins = Measure.LOSS.of(evaluation.result(rival)) < Measure.LOSS.of(evaluation.result(scheme));
                assertThat(evaluation.verdicts().stream()
                                .anyMatch(verdict -> verdict.matches(rival + " beats " + scheme + " .*loss.*")))
                        .isEqualTo(wins);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"16, 8, 24, 14, 7", "64, 1, 16, 12, 6", "1, 16, 8, 8, 4"})
    void wideSearchesSpendThePapersProbesAndMostlyFindTheBeam(
            int columns, int rows, int twoLevel, int binary, int binaryTrips) {
        Testbed testbed = city(Shape.paper(columns, rows), Receiver.PERFECT, 100);
        float[][] trueDb = testbed.trueDb();

        for (WideSearch search : WideSearch.values()) {
            List<Decision> decisions = search.decide(testbed);
            boolean halves = search == WideSearch.BINARY;
            assertThat(decisions).allSatisfy(decision -> {
                assertThat(decision.probes().length + decision.wideProbes()).isEqualTo(halves ? binary : twoLevel);
                assertThat(decision.roundTrips()).isEqualTo(halves ? binaryTrips : 2);
            });
            assertThat(IntStream.range(0, 100)
                            .filter(user -> Sweeps.lossDb(
                                            trueDb[user], decisions.get(user).beam())
                                    == 0))
                    .hasSizeBetween(50, 99);
        }
    }

    @Test
    void theCurvesShortCutsGiveWhatTheSchemesDo() {
        Testbed few = CITY.thinnedTo(10);
        LossCurves curves = LossCurves.run(engine, LINEUP, few, done -> {});

        for (boolean plain : new boolean[] {false, true}) {
            UnaryOperator<Scheme> masked = scheme -> plain ? scheme.withoutMask() : scheme;
            assertThat(lossAt(curves.byProbes(), "iterative", plain, 3))
                    .isCloseTo(loss(masked.apply(Scheme.iterative(3)), few), within(1e-9));
            assertThat(lossAt(curves.byFirstStage(), "two-stage", plain, 2))
                    .isCloseTo(loss(masked.apply(Scheme.twoStage(2, 6)), few), within(1e-9));
            for (Scheme scheme : List.of(Scheme.twoStage(), Scheme.iterative())) {
                assertThat(lossAt(curves.byFeedbackStep(), scheme.name(), plain, 10))
                        .isCloseTo(loss(masked.apply(scheme), few.under(Conditions.IDEAL.inStepsOf(10))), within(1e-9));
            }
        }
    }

    @Test
    void coarseFeedbackIsStillJudgedByTheFinePowers() {
        Testbed measured = new Testbed(CITY.survey(), null);

        Result sweep = evaluate(measured.under(Conditions.IDEAL.inStepsOf(20))).result("exhaustive");

        assertThat(Measure.LOSS.of(sweep)).isGreaterThan(1);
    }

    @Test
    void theRivalWithNoScoreProbesTheLargestMeanThatIsLeft() {
        Decision decision = new LargestMean(engine, 8).decide(CITY.select(0)).getFirst();

        var prediction = CITY.start(engine.newPrediction(), 0);
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, SHAPE.beams()).boxed().toList());
        for (int probe : decision.probes()) {
            assertThat(left).contains(probe).allMatch(beam -> prediction.meanDb(beam) <= prediction.meanDb(probe));
            left.removeIf(beam -> beam == probe);
            prediction.measure(probe, CITY.survey().sweepsDb()[0][probe]);
        }
        assertThat(decision.beam()).isEqualTo(Survey.bestBeam(Sweeps.of(SHAPE.beams(), prediction::meanDb)));
    }

    @Test
    void thirdsAreSplitByWhatWasExpected() {
        List<Outcome> outcomes = IntStream.of(5, 0, 3, 1, 4, 2)
                .mapToObj(db -> Outcome.of(
                        Decision.serving(1, new int[0], 0).foreseeing(db, false),
                        new float[] {10 * db, 0},
                        Outcome.Fit.NONE,
                        0))
                .toList();

        List<Result> thirds = new Result(Contender.positionTop(engine), CITY.thinnedTo(6), outcomes).thirds();

        assertThat(thirds).map(Measure.EXPECTED_LOSS::of).containsExactly(0.5, 2.5, 4.5);
        assertThat(thirds).map(Measure.LOSS::of).containsExactly(5.0, 25.0, 45.0);
    }

    @Test
    void usersWithNoPositionAreServed() {
        double[] nowhere = {Double.NaN, 30};
        Survey survey = new Survey(Arrays.copyOf(CITY.survey().sweepsDb(), 2), nowhere, nowhere);

        assertThat(Measure.PROBES.of(evaluate(new Testbed(survey, null)).result("two-stage")))
                .isEqualTo(8);
    }
}
