package io.beamscout.internal.belief;

import io.beamscout.internal.kernels.Simd;

/**
 * The loops over all sweeps and over all beams. Every implementation gives the same bits: floats are
 * never fused or summed across lanes, and weights are integers.
 *
 * <p>A sweep's <em>cost</em> is −log₂ of its weight (see {@link Evidence}), plus a constant, in fixed
 * point. The logarithm is the float's own exponent and leading mantissa bits, which is exact at powers
 * of two and straight between them. So a scan neither divides nor underflows, however poor the fit.
 */
interface Kernels {
    /** Sweeps and beams are padded to a multiple of this: four vectors of the widest kind. */
    int BLOCK = 64;

    /** The sweeps of one neighbourhood: few enough that their sums stay in the first cache. */
    int TILE = 16 * BLOCK;

    /** Bytes that a load may read, and ignore, past the end of the levels. */
    int OVERREAD = 4;

    int FRACTION_BITS = 10;

    /** The cost of halving a weight. */
    int OCTAVE = 1 << FRACTION_BITS;

    /** Turns a float's bits into its logarithm, plus {@link #LOG_OF_ONE}. */
    int LOG_SHIFT = 23 - FRACTION_BITS;

    int LOG_OF_ONE = 127 * OCTAVE;

    /** The most that a common offset can cost: 7.5 octaves, a factor of 180. */
    int LOG_OF_ANY_OFFSET = LOG_OF_ONE + 15 * OCTAVE / 4;

    /** Makes the heaviest weight 2²², so that a block's sum fits an int. */
    int WEIGHT_SHIFT = 21 - FRACTION_BITS;

    /** Bounds on a drop are in levels with so many bits of fraction. Twice the widest, squared, fits an int. */
    int DROP_BITS = 4;

    /** Returns the SIMD kernels where this JVM runs them well. */
    static Kernels fastest() {
        return Simd.isUsable() ? VectorKernels.create() : new ScalarKernels();
    }

    static int log(float value) {
        return Float.floatToRawIntBits(value) >> LOG_SHIFT;
    }

    /** Returns the weight of a cost that is not negative; the inverse of {@link #log}. It is never 0. */
    static float chance(int cost) {
        return Float.intBitsToFloat((LOG_OF_ONE - Math.min(cost, 40 * OCTAVE)) << LOG_SHIFT);
    }

    static int padded(int count) {
        return Math.ceilDiv(count, BLOCK) * BLOCK;
    }

    /** Writes, from index 0, the sum and the sum of squares of the errors of whole blocks of one tile. */
    void sumErrors(Columns columns, Evidence evidence, int first, int count, float[] sums, float[] squares);

    /** Writes the costs of those sweeps, from index {@code first}, and returns the least. */
    int cost(Columns columns, Evidence evidence, int first, int count, float[] sums, float[] squares, int[] costs);

    /** Adds to those costs what it costs to break the bounds on drops, and returns the least. */
    int addBounds(Columns columns, Evidence evidence, int first, int count, int[] costs);

    /** Turns whole blocks of costs into weights in place, and writes each block's sum. */
    void weigh(int[] costs, int first, int count, int leastCost, int[] blockWeights);

    /**
     * Writes one row of {@code corrected}: that of {@code rows}, plus {@code bias}, plus each report's
     * error times its row of {@code slopes}. Every row is as long as {@code bias}.
     *
     * @return the row's largest value
     */
    float correct(
            byte[] rows, int offset, float[] bias, float[] errors, int reports, float[] slopes, float[] corrected);

    /** Writes the sum of the first so many rows, each times its share. */
    void average(float[] corrected, int rows, float[] shares, float[] means);

    /** Writes each beam's sum over rows of the stake times the square of its lead over the threshold, if it has one. */
    void vote(float[] corrected, int rows, float[] thresholds, float[] stakes, float[] votes);
}
