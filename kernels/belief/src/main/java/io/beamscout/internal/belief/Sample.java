package io.beamscout.internal.belief;

/** A few stored sweeps that stand for all that a user may be like. */
final class Sample {
    static final int MOST = 128;

    final int[] sweeps = new int[MOST];

    /** The chance of each; they add up to 1. */
    final float[] shares = new float[MOST];

    int size;

    /** 0 where one of them was taken at the user's place, and nearly 1 where all are far off. */
    float remoteness;
}
