package io.beamscout.internal.evaluate;

import static io.beamscout.internal.evaluate.Contender.FIRST_STAGE;
import static io.beamscout.internal.evaluate.Contender.PROBES;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Curves of mean loss, all from the same users: the paper's under ideal conditions, and one under real ones.
 * Scoring candidates is nearly all of their cost, so each greedy search runs once and is reused: a search with
 * fewer probes is the start of one with more, a first stage reads no report, and nor does an iterative search
 * without the mask.
 *
 * @param real the conditions of {@code byReported}
 * @param isWhole false where the curves without the mask are left out
 */
public record LossCurves(
        int users,
        Conditions real,
        boolean isWhole,
        List<Curve> byProbes,
        List<Curve> byFirstStage,
        List<Curve> byFeedbackStep,
        List<Curve> byReported) {
    private static final int[] FEEDBACK_STEPS_DB = {1, 3, 6, 10, 20};
    private static final int[] REPORTED = {1, 2, 4, 8};
    private static final int BATCH = 8;

    /** Tells {@code usersDone} how many users are finished so far. */
    public static LossCurves run(BeamEngine engine, Lineup lineup, Testbed testbed, IntConsumer usersDone) {
        return run(engine, lineup, testbed, true, usersDone);
    }

    /** Leaves out the curves without the mask, which score every candidate, and so can afford many more users. */
    public static LossCurves quick(BeamEngine engine, Lineup lineup, Testbed testbed, IntConsumer usersDone) {
        return run(engine, lineup, testbed, false, usersDone);
    }

    private static LossCurves run(
            BeamEngine engine, Lineup lineup, Testbed testbed, boolean isWhole, IntConsumer usersDone) {
        LossCurves curves = new LossCurves(
                testbed.users(),
                testbed.conditions().isCoded() ? testbed.conditions() : Conditions.REAL,
                isWhole,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
        for (int[] rows : testbed.batchesOf(BATCH)) {
            Testbed batch = testbed.select(rows).under(Conditions.IDEAL);
            new Batch(curves, engine, batch, testbed.survey().groups()).addAll(lineup);
            usersDone.accept(rows[rows.length - 1] + 1);
        }
        return curves;
    }

    private static final class Batch {
        private final LossCurves curves;
        private final BeamEngine engine;
        private final Testbed testbed;
        private final float[][] trueDb;

        /** Those of all batches' users. */
        private final int @Nullable [] groups;

        Batch(LossCurves curves, BeamEngine engine, Testbed testbed, int @Nullable [] groups) {
            this.curves = curves;
            this.engine = engine;
            this.testbed = testbed;
            this.groups = groups;
            trueDb = testbed.trueDb();
        }

        void addAll(Lineup lineup) {
            for (boolean withoutMask : curves.isWhole ? List.of(false, true) : List.of(false)) {
                if (lineup.has(Scheme.twoStage())) {
                    addTwoStage(withoutMask);
                }
                if (lineup.has(Scheme.iterative())) {
                    addIterative(withoutMask);
                }
            }
            if (lineup.has(Scheme.adaptive())) {
                addAdaptive(lineup);
            }
            addLookUp();
            if (engine.model().hasNetworks()) {
                addPredictingRivals();
            }
            addReported(lineup);
        }

        private void addTwoStage(boolean withoutMask) {
            Scheme deepest = Scheme.twoStage(PROBES, 0);
            List<Decision> greedy = new Replay(engine, withoutMask ? deepest.withoutMask() : deepest).decide(testbed);
            for (int first = 0; first <= PROBES; first++) {
                Strategy split = startOf(greedy, first, PROBES - first);
                add(curve(curves.byFirstStage, deepest.name(), withoutMask), first, split.decide(testbed));
            }
            addSteps(deepest.name(), withoutMask, startOf(greedy, FIRST_STAGE, PROBES - FIRST_STAGE));
        }

        private void addIterative(boolean withoutMask) {
            Scheme scheme = withoutMask ? Scheme.iterative().withoutMask() : Scheme.iterative();
            Strategy replay = new Replay(engine, scheme);
            List<Decision> decisions = replay.decide(testbed);
            addRounds(curve(curves.byProbes, scheme.name(), withoutMask), decisions);
            Strategy unlessUnchanged = rounded -> IntStream.range(0, testbed.users())
                            .allMatch(user -> Arrays.equals(rounded.readingsDb(user), testbed.readingsDb(user)))
                    ? decisions
                    : replay.decide(rounded);
            addSteps(scheme.name(), withoutMask, withoutMask ? startOf(decisions, PROBES, 0) : unlessUnchanged);
        }

        private void addAdaptive(Lineup lineup) {
            Strategy inFull = new Replay(engine, Scheme.adaptive(0, PROBES, 1));
            addRounds(curve(curves.byProbes, Lineup.ADAPTIVE_IN_FULL, false), inFull.decide(testbed));
            for (Lineup.Entry entry : lineup.entries()) {
                if (!entry.usesNetworks()) {
                    addSteps(entry.name(), false, new Replay(engine, entry.scheme()));
                }
            }
        }

        private void addLookUp() {
            for (int probes = 0; probes <= PROBES; probes++) {
                add(
                        curve(curves.byProbes, Contender.POSITION_TOP, false),
                        probes,
                        new PositionTop(engine, probes).decide(testbed));
            }
            addSteps(Contender.POSITION_TOP, false, new PositionTop(engine, PROBES));
        }

        private void addPredictingRivals() {
            addRounds(
                    curve(curves.byProbes, Contender.LARGEST_MEAN, false),
                    new LargestMean(engine, PROBES).decide(testbed));
            for (int probes = 0; probes <= PROBES; probes++) {
                add(
                        curve(curves.byProbes, Contender.UNIFORM, false),
                        probes,
                        GivenStart.uniform(engine, probes, 0).decide(testbed));
                add(
                        curve(curves.byFirstStage, Contender.UNIFORM, false),
                        probes,
                        GivenStart.uniform(engine, probes, PROBES - probes).decide(testbed));
            }
        }

        /** The number that a report lists matters only where a round has several probes. */
        private void addReported(Lineup lineup) {
            if (lineup.has(Scheme.twoStage())) {
                addReported(Scheme.twoStage().name(), new Replay(engine, Scheme.twoStage()));
            }
            if (lineup.has(Scheme.adaptive())) {
                addReported(Lineup.ADAPTIVE_IN_FULL, new Replay(engine, Scheme.adaptive(0, PROBES, PROBES / 2)));
            }
            addReported(Contender.POSITION_TOP, new PositionTop(engine, PROBES));
        }

        private void addReported(String contender, Strategy strategy) {
            for (int reported : REPORTED) {
                add(
                        curve(curves.byReported, contender, false),
                        reported,
                        strategy.decide(testbed.under(curves.real.reporting(reported))));
            }
        }

        private Curve curve(List<Curve> chart, String contender, boolean withoutMask) {
            for (Curve curve : chart) {
                if (curve.contender().equals(contender) && curve.isWithoutMask() == withoutMask) {
                    return curve;
                }
            }
            chart.add(new Curve(contender, withoutMask, groups));
            return chart.getLast();
        }

        private Strategy startOf(List<Decision> greedy, int first, int second) {
            return new GivenStart(engine, user -> Arrays.copyOf(greedy.get(user).probes(), first), second);
        }

        private void addSteps(String contender, boolean withoutMask, Strategy strategy) {
            for (int stepDb : FEEDBACK_STEPS_DB) {
                add(
                        curve(curves.byFeedbackStep, contender, withoutMask),
                        stepDb,
                        strategy.decide(testbed.under(Conditions.IDEAL.inStepsOf(stepDb))));
            }
        }

        /** For a search of one probe a round. */
        private void addRounds(Curve curve, List<Decision> decisions) {
            for (int user = 0; user < decisions.size(); user++) {
                int[] bestAfter = decisions.get(user).bestAfter();
                for (int probes = 0; probes < bestAfter.length; probes++) {
                    curve.add(probes, Sweeps.lossDb(trueDb[user], bestAfter[probes]));
                }
            }
        }

        private void add(Curve curve, int setting, List<Decision> decisions) {
            for (int user = 0; user < decisions.size(); user++) {
                curve.add(
                        setting, Sweeps.lossDb(trueDb[user], decisions.get(user).beam()));
            }
        }
    }
}
