package io.beamscout.internal.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A range of values, with a label that holds their unit.
 *
 * @param finestStep the least distance between ticks
 */
record Axis(String label, double least, double most, double finestStep) {
    private static final int MOST_INTERVALS = 8;

    Axis(String label, double least, double most) {
        this(label, least, most, 0);
    }

    /** Returns an axis of cells that count from 0. */
    static Axis ofIndices(String label, int count) {
        return new Axis(label, -0.5, count - 0.5, 1);
    }

    /** Returns the axis between round numbers that holds these values. */
    static Axis around(String label, double... values) {
        double least = Arrays.stream(values).min().orElseThrow();
        double most = Math.max(Arrays.stream(values).max().orElseThrow(), least + 0.01);
        double step = new Axis(label, least, most).step().doubleValue();
        return new Axis(label, step * Math.floor(least / step), step * Math.ceil(most / step));
    }

    double span() {
        return most - least;
    }

    /** Returns how far along the axis a value is, from 0 to 1. */
    double share(double value) {
        return Math.clamp((value - least) / span(), 0, 1);
    }

    /** Returns round values on the axis, as decimals so that they print as they are meant. */
    List<BigDecimal> ticks() {
        BigDecimal step = step();
        double slack = 1e-9;
        return LongStream.rangeClosed((long) Math.ceil(least / step.doubleValue() - slack), (long)
                        Math.floor(most / step.doubleValue() + slack))
                .mapToObj(tick -> step.multiply(BigDecimal.valueOf(tick)))
                .toList();
    }

    /** Returns 1, 2 or 5 times a power of ten. */
    private BigDecimal step() {
        double finest = Math.max(finestStep, span() / MOST_INTERVALS);
        int exponent = (int) Math.floor(Math.log10(finest));
        double digit = finest / Math.pow(10, exponent);
        return BigDecimal.valueOf(digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10)
                .scaleByPowerOfTen(exponent)
                .stripTrailingZeros();
    }
}
