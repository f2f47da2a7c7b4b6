package io.beamscout.internal.simulate;

/** Converts powers. */
public final class Decibels {
    /** Stands for no power at all, as in an exact null of a beam. */
    static final double SILENCE = -300;

    private Decibels() {}

    public static double of(double linear) {
        return Math.max(SILENCE, 10 * Math.log10(linear));
    }

    public static double toLinear(double db) {
        return Math.pow(10, db / 10);
    }
}
