package io.beamscout.internal.train;

import ai.djl.ndarray.NDManager;
import io.beamscout.internal.fit.Monitor;
import io.beamscout.internal.fit.Recipe;
import io.beamscout.internal.fit.Split;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the networks through their steps, and keeps the last checkpoint that validates about as well as any. */
final class Schedule {
    private static final int CHECKPOINTS = 10;

    /** An earlier checkpoint wins only by more than this share of hits. Less is mostly chance. */
    private static final double CHANCE = 0.02;

    /** The learning rate rises over the first share of the steps, and falls to 0 over the last. */
    private static final double WARM_UP = 0.03;

    private static final double COOL_DOWN = 0.7;
    private static final double PER_ROUND_RATE = 0.1;

    private final Recipe recipe;
    private final Scales scales;
    private final Split split;
    private final Monitor monitor;
    private @Nullable Checkpoint best;
    private double mostHits;
    private int steps;

    Schedule(Recipe recipe, Scales scales, Split split, Monitor monitor) {
        this.recipe = recipe;
        this.scales = scales;
        this.split = split;
        this.monitor = monitor;
    }

    /** Takes one step at least, even if the monitor wants to stop. */
    Checkpoint run() {
        SplittableRandom random = new SplittableRandom(recipe.seed());
        PairLearner.Snapshot start = new PairLearner.Snapshot(
                FoldedParameters.initial(recipe.shape(), random), FoldedParameters.initial(recipe.shape(), random));
        try (NDManager manager = Torch.open();
                Fitting fitting = new Fitting(new Episodes(split.training(), scales, true, random))) {
            trainShared(fitting, new PairLearner(manager, scales, start));
            if (recipe.perRound() && !monitor.wantsToStop()) {
                PairLearner.Snapshot shared = best().pairs().getFirst();
                tunePerRound(
                        fitting,
                        Stream.generate(() -> new PairLearner(manager, scales, shared))
                                .limit(Episodes.PROBES + 1)
                                .toList());
            }
        }
        return best();
    }

    private void trainShared(Fitting fitting, PairLearner pair) {
        int tiedSteps = recipe.steps() - recipe.untiedSteps();
        int untiedCost = Math.max(1, FoldedParameters.tiedChannels(recipe.shape()) - 1);
        monitor.begin("Networks", tiedSteps + untiedCost * recipe.untiedSteps());
        pair.tieChannels(true);
        boolean going = true;
        for (int step = 0; step < recipe.steps() && going; step++) {
            if (step == tiedSteps) {
                fitting.settle();
                pair.tieChannels(false);
            }
            fitting.stepShared(pair, rate(step, recipe.steps()));
            monitor.reach(Math.min(step + 1, tiedSteps) + untiedCost * Math.max(0, step + 1 - tiedSteps));
            going = endStep(fitting, List.of(pair), recipe.steps() - step - 1, recipe.steps());
        }
    }

    private void tunePerRound(Fitting fitting, List<PairLearner> pairs) {
        int total = recipe.perRoundSteps();
        monitor.begin("Pairs for each round", total);
        mostHits = 0; // the shared pair's checkpoints no longer compete
        boolean going = true;
        for (int step = 0; step < total && going; step++) {
            fitting.stepPerRound(pairs, PER_ROUND_RATE * rate(step, total));
            monitor.reach(step + 1);
            going = endStep(fitting, pairs, total - step - 1, total);
        }
    }

    private static double rate(int step, int total) {
        double done = (step + 0.5) / total;
        return Math.min(1, Math.min(done / WARM_UP, (1 - done) / COOL_DOWN));
    }

    /** Takes a checkpoint if one is due, and tells whether to go on. */
    private boolean endStep(Fitting fitting, List<PairLearner> pairs, int stepsLeft, int total) {
        steps++;
        boolean stopping = monitor.wantsToStop();
        if (stopping || stepsLeft % Math.max(50, total / CHECKPOINTS) == 0) {
            fitting.settle();
            checkpoint(pairs);
        }
        return !stopping;
    }

    private void checkpoint(List<PairLearner> pairs) {
        Validation validation = Validation.of(pairs, split.validation(), scales);
        mostHits = Math.max(mostHits, validation.hits());
        if (validation.hits() >= mostHits - CHANCE) {
            best = new Checkpoint(pairs.stream().map(PairLearner::snapshot).toList(), steps, validation);
        }
    }

    private Checkpoint best() {
        return Objects.requireNonNull(best);
    }
}
