package io.beamscout.internal.train;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What training reads off one sweep. */
final class Sweeps {
    private static final int RUNNERS_UP = 3;

    private Sweeps() {}

    /** Returns how far the strongest beam is ahead of the next few, on average. */
    static double leadDb(float[] sweepDb) {
        float[] sorted = sweepDb.clone();
        Arrays.sort(sorted);
        int best = sorted.length - 1;
        return IntStream.rangeClosed(1, RUNNERS_UP)
                .mapToDouble(rank -> sorted[best] - sorted[best - rank])
                .average()
                .orElseThrow();
    }
}
