package io.beamscout.internal.fit;

import io.beamscout.internal.weights.Require;
import io.beamscout.internal.weights.Shape;
import java.util.Locale;

/**
 * What to train, and for how long. Every amount of work follows from counts and never from the clock,
 * so the same survey and recipe give the same model.
 *
 * @param steps of the mean network
 * @param perRound whether to go on and tune a pair of networks for each round
 */
public record Recipe(Shape shape, int steps, long seed, boolean perRound) {
    private static final int MAX_STEPS = 10_000_000;

    private static final double PAPER_BEAMS = 128;

    /** The default for the paper's array. */
    private static final int PAPER_STEPS = 1400;

    /** So many steps of one block cost as much as one step of the paper's two. */
    private static final double ONE_BLOCK_STEPS = 2.5;

    private static final int FEWEST_DEFAULT_STEPS = 300;
    private static final int MOST_DEFAULT_STEPS = 4000;

    /** A small survey has no more to teach after so many steps for each row. */
    private static final int STEPS_A_ROW = 3;

    /** Covers 200 m by 200 m with the paper's cells. */
    private static final int PAPER_MAX_CELLS = 10_201;

    public Recipe {
        Require.within("the number of steps", steps, 1, MAX_STEPS);
    }

    /** Returns the number of steps that takes about the same time with any array and size. */
    public static int defaultSteps(Shape shape, int rows) {
        double affordable = PAPER_STEPS * Math.pow(PAPER_BEAMS / shape.beams(), 1.25);
        affordable *= shape.blocks() == 1 ? ONE_BLOCK_STEPS : 1;
        long useful = (long) STEPS_A_ROW * rows;
        return Math.clamp(Math.min((long) affordable, useful), FEWEST_DEFAULT_STEPS, MOST_DEFAULT_STEPS);
    }

    /** Says, for people, what will be learnt from what. */
    public String plan(Split split) {
        return String.format(
                Locale.ROOT,
                "%s array, %d sweeps to learn from and %d to validate on, %d steps, seed %d",
                shape.array(),
                split.training().rows(),
                split.validation().rows(),
                steps,
                seed);
    }

    /** Returns how many of the last steps run every channel on its own, which in the paper's size costs three times as much. */
    public int untiedSteps() {
        return Math.ceilDiv(steps, 16);
    }

    /** Each of these steps teaches all nine pairs. */
    public int perRoundSteps() {
        return perRound ? Math.ceilDiv(steps, 40) : 0;
    }

    /** Returns how many users try every mask. A round costs a pass for each beam, and a step a fixed number. */
    public int maskUsers() {
        return Math.ceilDiv(2 * steps, shape.beams());
    }

    /** A cell's cost grows with the cube of the beams, so larger arrays get fewer. */
    public int maxCells() {
        return (int) (PAPER_MAX_CELLS * Math.pow(Math.min(1, PAPER_BEAMS / shape.beams()), 3));
    }
}
