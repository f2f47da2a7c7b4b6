package io.beamscout.internal.belief;

import static io.beamscout.internal.belief.Kernels.BLOCK;
import static io.beamscout.internal.belief.Kernels.TILE;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Orders sweeps so that each tile is a neighbourhood, and its first block a fair sample of it. */
final class Tiling {
    private final int[] east;
    private final int[] north;
    private final int[] order;
    private final long[] keyed;

    private Tiling(int[] east, int[] north) {
        this.east = east;
        this.north = north;
        order = IntStream.range(0, east.length).toArray();
        keyed = new long[order.length];
    }

    static int[] order(int[] east, int[] north) {
        Tiling tiling = new Tiling(east, north);
        tiling.cut(0, east.length);
        return tiling.order;
    }

    /** Cuts the ground across its longer side, between tiles, until each part is one tile. */
    private void cut(int from, int to) {
        if (to - from <= TILE) {
            bringSampleForward(from, to);
            return;
        }
        int[] along = extent(from, to, east) >= extent(from, to, north) ? east : north;
        sort(from, to, index -> along[order[index]]);
        int middle = from + Math.ceilDiv(to - from, TILE) / 2 * TILE;
        cut(from, middle);
        cut(middle, to);
    }

    /** Takes evenly spaced sweeps in the survey's own order, which is that of their best beams. */
    private void bringSampleForward(int from, int to) {
        Arrays.sort(order, from, to);
        sort(from, to, index -> (index - from) * BLOCK % (to - from) < BLOCK ? 0 : 1);
    }

    private long extent(int from, int to, int[] coordinates) {
        IntSummaryStatistics range =
                Arrays.stream(order, from, to).map(sweep -> coordinates[sweep]).summaryStatistics();
        return (long) range.getMax() - range.getMin();
    }

    /** Sorts by a key, and then by sweep. */
    private void sort(int from, int to, IntUnaryOperator key) {
        for (int i = from; i < to; i++) {
            keyed[i] = ((long) key.applyAsInt(i) << Integer.SIZE) | order[i];
        }
        Arrays.sort(keyed, from, to);
        for (int i = from; i < to; i++) {
            order[i] = (int) keyed[i];
        }
    }
}
