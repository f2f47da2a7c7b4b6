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

/**
 * The paper's curves of mean loss. Scoring candidates is nearly all of their cost, so each greedy
 * search runs once and is reused: a search with fewer probes is the start of one with more, a first
 * stage reads no report, and nor does an iterative search without the mask.
 */
public record LossCurves(int users, List<Curve> byProbes, List<Curve> byFirstStage, List<Curve> byFeedbackStep) {
    private static final int[] FEEDBACK_STEPS_DB = {1, 3, 6, 10, 20};
    private static final int BATCH = 8;

    /** Tells {@code usersDone} how many users are finished so far. */
    public static LossCurves run(BeamEngine engine, Lineup lineup, Testbed testbed, IntConsumer usersDone) {
        LossCurves curves = new LossCurves(testbed.users(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        testbed.inBatches(BATCH, usersDone, batch -> new Batch(curves, engine, batch).addAll(lineup));
        return curves;
    }

    private static Curve curve(List<Curve> curves, String contender, boolean withoutMask) {
        for (Curve curve : curves) {
            if (curve.contender().equals(contender) && curve.isWithoutMask() == withoutMask) {
                return curve;
            }
        }
        curves.add(new Curve(contender, withoutMask));
        return curves.getLast();
    }

    private static final class Batch {
        private final LossCurves curves;
        private final BeamEngine engine;
        private final Testbed testbed;
        private final float[][] trueDb;

        Batch(LossCurves curves, BeamEngine engine, Testbed testbed) {
            this.curves = curves;
            this.engine = engine;
            this.testbed = testbed;
            trueDb = testbed.trueDb();
        }

        void addAll(Lineup lineup) {
            for (boolean withoutMask : new boolean[] {false, true}) {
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
            addRivals();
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
                            .allMatch(user -> Arrays.equals(rounded.reportedDb(user), testbed.reportedDb(user)))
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

        private void addRivals() {
            for (int probes = 0; probes <= PROBES; probes++) {
                add(
                        curve(curves.byProbes, Contender.POSITION_TOP, false),
                        probes,
                        Contender.fromPosition(engine, probes).decide(testbed));
                add(
                        curve(curves.byProbes, Contender.UNIFORM, false),
                        probes,
                        GivenStart.uniform(engine, probes, 0).decide(testbed));
                add(
                        curve(curves.byFirstStage, Contender.UNIFORM, false),
                        probes,
                        GivenStart.uniform(engine, probes, PROBES - probes).decide(testbed));
            }
            addSteps(Contender.POSITION_TOP, false, Contender.fromPosition(engine, PROBES));
        }

        private Strategy startOf(List<Decision> greedy, int first, int second) {
            return new GivenStart(engine, user -> Arrays.copyOf(greedy.get(user).probes(), first), second);
        }

        private void addSteps(String contender, boolean withoutMask, Strategy strategy) {
            for (int stepDb : FEEDBACK_STEPS_DB) {
                add(
                        curve(curves.byFeedbackStep, contender, withoutMask),
                        stepDb,
                        strategy.decide(testbed.withFeedbackStep(stepDb)));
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
