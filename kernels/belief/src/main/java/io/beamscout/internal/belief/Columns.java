package io.beamscout.internal.belief;

/**
 * Sweeps as the kernels read them. Each beam is a column of {@linkplain Noise softened} levels, so only the
 * reported ones are read. Two more columns let a bound on a drop say two other things: each sweep's peak, and 0.
 */
final class Columns {
    /** No user is taken to be farther than this, so a squared distance fits a float. */
    static final float FARTHEST_M = 1e8f;

    final int slots;
    final byte[] levels;
    final float[] x;
    final float[] y;

    Columns(int beams, int slots) {
        this.slots = slots;
        levels = new byte[(zero(beams) + 1) * slots + Kernels.OVERREAD];
        x = new float[slots];
        y = new float[slots];
    }

    static int peak(int beams) {
        return beams;
    }

    static int zero(int beams) {
        return beams + 1;
    }
}
