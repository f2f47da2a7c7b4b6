package io.beamscout.internal.belief;

import static io.beamscout.internal.belief.Kernels.BLOCK;
import static io.beamscout.internal.belief.Kernels.TILE;

import java.util.Arrays;

/**
 * Draws a sample from the whole survey. Evenly spaced points on the running sum of the weights pick
 * it, which is exact for heavy sweeps and fair to light ones.
 *
 * <p>Only the tiles that fit best are weighed in full. In each of the others the head stands for
 * the tile, so a large survey costs little more than a small one and no part of it is ruled out.
 */
final class SurveyScan {
    private static final int DRAWS = Sample.MOST;
    private static final int TILES_IN_FULL = 6;
    private static final int WEIGHTLESS = Integer.MAX_VALUE;

    private final int[] slots = new int[DRAWS];
    private final Kernels kernels;
    private final Tiles layout;
    private final Columns columns;
    private final int tiles;
    private final float[] sums = new float[TILE];
    private final float[] squares = new float[TILE];

    /** For each slot; it holds the costs until they are turned into weights. */
    private final int[] weights;

    private final int[] blockWeights;
    private final int[] leastCosts;
    private final boolean[] isInFull;

    SurveyScan(Kernels kernels, Tiles layout) {
        this.kernels = kernels;
        this.layout = layout;
        columns = layout.columns;
        tiles = layout.count;
        weights = new int[columns.slots];
        blockWeights = new int[columns.slots / BLOCK];
        leastCosts = new int[tiles];
        isInFull = new boolean[tiles];
    }

    void draw(Evidence evidence, Sample sample) {
        for (int tile = 0; tile < tiles; tile++) {
            leastCosts[tile] = cost(evidence, layout.head(tile), BLOCK);
            isInFull[tile] = false;
        }
        for (int i = 0; i < Math.min(tiles, TILES_IN_FULL); i++) {
            int tile = bestTileLeft();
            isInFull[tile] = true;
            int leastOfRest = cost(evidence, layout.rest(tile), layout.restLength(tile));
            leastCosts[tile] = Math.min(leastCosts[tile], leastOfRest);
        }
        weigh();
        pick(sample);
        sample.remoteness = remoteness(evidence, sample.size);
    }

    private float remoteness(Evidence evidence, int size) {
        float nearest = Float.MAX_VALUE;
        for (int i = 0; i < size; i++) {
            float east = columns.x[slots[i]] - evidence.x;
            float north = columns.y[slots[i]] - evidence.y;
            nearest = Math.min(nearest, (east * east + north * north) * evidence.perSquareMetre);
        }
        return nearest / (1 + nearest);
    }

    private int cost(Evidence evidence, int first, int count) {
        kernels.sumErrors(columns, evidence, first, count, sums, squares);
        int least = kernels.cost(columns, evidence, first, count, sums, squares, weights);
        return evidence.bounds == 0 ? least : kernels.addBounds(columns, evidence, first, count, weights);
    }

    private int bestTileLeft() {
        int best = -1;
        for (int tile = 0; tile < tiles; tile++) {
            if (!isInFull[tile] && (best < 0 || leastCosts[tile] < leastCosts[best])) {
                best = tile;
            }
        }
        return best;
    }

    private void weigh() {
        int leastCost = Integer.MAX_VALUE;
        for (int tile = 0; tile < tiles; tile++) {
            leastCost = Math.min(leastCost, leastCosts[tile] - discount(tile));
        }
        Arrays.fill(weights, layout.firstPadding, layout.firstPadding + layout.padding, WEIGHTLESS);
        Arrays.fill(blockWeights, 0);
        for (int tile = 0; tile < tiles; tile++) {
            kernels.weigh(weights, layout.head(tile), BLOCK, leastCost + discount(tile), blockWeights);
            if (isInFull[tile]) {
                kernels.weigh(weights, layout.rest(tile), layout.restLength(tile), leastCost, blockWeights);
            }
        }
    }

    /** Returns what comes off the cost of a sweep that stands for several. */
    private int discount(int tile) {
        return isInFull[tile] ? 0 : Kernels.log(1 + (float) layout.restLength(tile) / BLOCK) - Kernels.LOG_OF_ONE;
    }

    private void pick(Sample sample) {
        long total = 0;
        for (int weight : blockWeights) {
            total += weight;
        }
        long spacing = total / DRAWS;
        long point = spacing / 2;
        long blockEnd = 0;
        sample.size = 0;
        for (int block = 0; block < blockWeights.length; block++) {
            long passed = blockEnd;
            blockEnd += blockWeights[block];
            int slot = block * BLOCK;
            while (point < blockEnd) {
                while (passed <= point) {
                    passed += weights[slot++];
                }
                int hits = 0;
                for (; point < passed; point += spacing) {
                    hits++;
                }
                slots[sample.size] = slot - 1;
                sample.sweeps[sample.size] = layout.sweeps[slot - 1];
                sample.shares[sample.size++] = (float) hits / DRAWS;
            }
        }
    }
}
