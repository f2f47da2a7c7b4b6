package io.beamscout.internal.belief;

/** Keeps the few nearest of the sweeps that it is offered. */
final class Nearest {
    private final int[] sweeps;
    private final long[] distances;
    private int size;

    Nearest(int most) {
        sweeps = new int[most];
        distances = new long[most];
    }

    /** Returns the distance that a sweep must be under to be kept. */
    long limit() {
        return size < sweeps.length ? Long.MAX_VALUE : distances[size - 1];
    }

    void offer(int sweep, long distance) {
        if (distance >= limit()) {
            return;
        }
        size = Math.min(size + 1, sweeps.length);
        int rank = size - 1;
        for (; rank > 0 && distances[rank - 1] > distance; rank--) {
            sweeps[rank] = sweeps[rank - 1];
            distances[rank] = distances[rank - 1];
        }
        sweeps[rank] = sweep;
        distances[rank] = distance;
    }

    /** Returns them, nearest first, and begins again. */
    int[] take() {
        return takeOneIn(1);
    }

    /** Like {@link #take}, but returns only the last of each run of so many. */
    int[] takeOneIn(int every) {
        int[] taken = new int[Math.ceilDiv(size, every)];
        for (int i = 0; i < taken.length; i++) {
            taken[i] = sweeps[Math.min((i + 1) * every, size) - 1];
        }
        size = 0;
        return taken;
    }
}
