package io.beamscout.internal.kernels;

import io.beamscout.internal.weights.Mask;
import java.util.Arrays;

/**
 * What is known of one user, and the buffers that a backend answers into, each indexed by beam. The
 * caller owns it and reuses it; nothing here allocates after construction.
 */
public final class Query {
    /** The predicted power, or the measured one where there is one. */
    public final float[] meanDb;

    /** The predicted variance; 0 where measured. */
    public final float[] varianceDb2;

    /** For each candidate, the sum of ln variance over the beams still unknown after it; else +∞. */
    public final float[] logDeterminants;

    /** The log-determinant plus the mask's penalty; +∞ for a beam that is no candidate. */
    public final float[] scores;

    /** The unmeasured beam with the lowest score, and of those the lowest index. */
    public int winner;

    /** Metres east and north of the base station. */
    public double x;

    public double y;

    public Mask mask;

    /** The margin of the {@link Shortlist}. It is the mask's only where a scheme makes it so. */
    public double margin = Mask.NO_MARGIN;

    public final Shortlist shortlist;

    private final boolean[] isMeasured;
    private final boolean[] isSpent;
    private final float[] rsrpDb;

    /** Ascending, so that rounding does not depend on the order in which reports came. */
    private final int[] measured;

    private int measuredCount;

    public Query(int beams, Mask mask) {
        this.mask = mask;
        meanDb = new float[beams];
        varianceDb2 = new float[beams];
        logDeterminants = new float[beams];
        scores = new float[beams];
        isMeasured = new boolean[beams];
        isSpent = new boolean[beams];
        shortlist = new Shortlist(this, beams);
        rsrpDb = new float[beams];
        measured = new int[beams];
    }

    /** Begins again at a position, with nothing measured. */
    public void reset(double x, double y) {
        this.x = x;
        this.y = y;
        Arrays.fill(isMeasured, false);
        Arrays.fill(isSpent, false);
        measuredCount = 0;
    }

    /** Adds a beam to the measured set, or replaces its value. */
    public void measure(int beam, float powerDb) {
        rsrpDb[beam] = powerDb;
        if (!isMeasured[beam]) {
            isMeasured[beam] = true;
            int slot = measuredCount++;
            for (; slot > 0 && measured[slot - 1] > beam; slot--) {
                measured[slot] = measured[slot - 1];
            }
            measured[slot] = beam;
        }
    }

    /** Takes a measured beam out of the set again. */
    public void forget(int beam) {
        int slot = Arrays.binarySearch(measured, 0, measuredCount, beam);
        System.arraycopy(measured, slot + 1, measured, slot, --measuredCount - slot);
        isMeasured[beam] = false;
    }

    /** Keeps a beam whose report was lost off the shortlists to come. It is still unknown to the networks. */
    public void spend(int beam) {
        isSpent[beam] = true;
    }

    public boolean isSpent(int beam) {
        return isSpent[beam];
    }

    /** Tells whether every unmeasured beam is a candidate, so that the log-determinants need no mean. */
    public boolean scoresAll() {
        return margin == Mask.NO_MARGIN || mask.beta() == 0;
    }

    public int beams() {
        return measured.length;
    }

    public int measuredCount() {
        return measuredCount;
    }

    /** Returns one of the measured beams, in ascending order. */
    public int measuredBeam(int index) {
        return measured[index];
    }

    public boolean isMeasured(int beam) {
        return isMeasured[beam];
    }

    /** Returns the power of a measured beam. */
    public float rsrpDb(int beam) {
        return rsrpDb[beam];
    }
}
