package io.beamscout.internal.belief;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds each position's nearest others, in a k-d tree that is implicit in one array. */
public final class NearbySweeps {
    private final int[][] axes;
    private final int[] tree;

    /** One for all the sorts: this runs in a swap, beside a scheduler that a garbage collection would stop. */
    private final long[] keyed;

    private NearbySweeps(int[] east, int[] north) {
        axes = new int[][] {east, north};
        tree = IntStream.range(0, east.length).toArray();
        keyed = new long[tree.length];
        build(0, tree.length, 0);
    }

    /** Returns for each position up to {@code count} others, nearest first, taking one in {@code every} of the nearest. */
    public static int[][] find(int[] east, int[] north, int count, int every) {
        NearbySweeps search = new NearbySweeps(east, north);
        Nearest nearest = new Nearest(count * every);
        int[][] nearby = new int[east.length][];
        for (int sweep : search.tree) {
            search.visit(sweep, 0, east.length, 0, nearest);
            nearby[sweep] = nearest.takeOneIn(every);
        }
        return nearby;
    }

    private void build(int from, int to, int axis) {
        if (to - from > 1) {
            for (int i = from; i < to; i++) {
                keyed[i] = ((long) axes[axis][tree[i]] << Integer.SIZE) | tree[i];
            }
            Arrays.sort(keyed, from, to);
            for (int i = from; i < to; i++) {
                tree[i] = (int) keyed[i];
            }
            int middle = (from + to) >>> 1;
            build(from, middle, 1 - axis);
            build(middle + 1, to, 1 - axis);
        }
    }

    private void visit(int sweep, int from, int to, int axis, Nearest nearest) {
        if (from >= to) {
            return;
        }
        int middle = (from + to) >>> 1;
        int other = tree[middle];
        double across = (double) axes[axis][sweep] - axes[axis][other];
        double along = (double) axes[1 - axis][sweep] - axes[1 - axis][other];
        if (other != sweep) {
            nearest.offer(other, (long) (across * across + along * along));
        }
        visit(sweep, across < 0 ? from : middle + 1, across < 0 ? middle : to, 1 - axis, nearest);
        if (across * across < (double) nearest.limit()) {
            visit(sweep, across < 0 ? middle + 1 : from, across < 0 ? to : middle, 1 - axis, nearest);
        }
    }
}
