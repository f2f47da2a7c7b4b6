package io.beamscout.internal.survey;

import java.util.Arrays;

/** Doubles in the pages of an {@link IntList}. */
final class DoubleList {
    private final IntList halves = new IntList();

    void add(double value) {
        halves.add(0);
        halves.add(0);
        set(halves.size() / 2 - 1, value);
    }

    double get(int index) {
        return Double.longBitsToDouble(
                (long) halves.get(2 * index) << Integer.SIZE | Integer.toUnsignedLong(halves.get(2 * index + 1)));
    }

    void set(int index, double value) {
        long bits = Double.doubleToRawLongBits(value);
        halves.set(2 * index, (int) (bits >>> Integer.SIZE));
        halves.set(2 * index + 1, (int) bits);
    }

    double[] select(int[] indices) {
        return Arrays.stream(indices).mapToDouble(this::get).toArray();
    }

    /** Returns the values and lets go of their pages. */
    double[] drain() {
        double[] values = new double[halves.size() / 2];
        Arrays.setAll(values, this::get);
        halves.clear();
        return values;
    }
}
