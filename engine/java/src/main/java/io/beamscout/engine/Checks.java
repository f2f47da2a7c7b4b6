package io.beamscout.engine;

import io.beamscout.internal.weights.Require;
import io.beamscout.internal.weights.Scaling;

/** The checks on what a scheduler passes in. They allocate only to complain. */
final class Checks {
    private Checks() {}

    static void position(double x, double y) {
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            throw new IllegalArgumentException("a position must be finite, but is (" + x + ", " + y + ")");
        }
    }

    static void positions(double[] x, double[] y, int count) {
        if (x.length < count || y.length < count) {
            throw new IllegalArgumentException(
                    "the batch has " + count + " searches, but " + x.length + " x and " + y.length + " y");
        }
        for (int i = 0; i < count; i++) {
            position(x[i], y[i]);
        }
    }

    static int beam(int beam, int beams) {
        return Require.within("a beam", beam, 0, beams - 1);
    }

    static float power(int beam, double rsrpDb) {
        if (!(Math.abs(rsrpDb) <= Scaling.MAX_RSRP_DB)) {
            throw new IllegalArgumentException(
                    "the power of beam " + beam + " must be from -1000 to 1000 dB, but is " + rsrpDb);
        }
        return (float) rsrpDb;
    }
}
