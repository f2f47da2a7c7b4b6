package io.beamscout.internal.fit;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a candidate lost in a rehearsal.
 *
 * @param parts by drive or by stretch of users, the same ones for every candidate
 */
record Cost(double[] parts) {
    private static final double LEAST_GAIN = 0.025;

    /** A few lost stretches make most of a tracker's loss, so a gain must also be so many of its standard errors. */
    private static final double LEAST_ERRORS = 2;

    double total() {
        return Arrays.stream(parts).sum();
    }

    /** Tells whether this is less than another by more than luck. A cost of one part has no error to clear. */
    boolean beats(Cost other) {
        double[] gains = IntStream.range(0, parts.length)
                .mapToDouble(i -> other.parts[i] - parts[i])
                .toArray();
        double gain = Arrays.stream(gains).sum();
        double squares = Arrays.stream(gains)
                .map(each -> Math.pow(each - gain / gains.length, 2))
                .sum();
        return gain > LEAST_GAIN * other.total() && gain > LEAST_ERRORS * Math.sqrt(squares);
    }
}
