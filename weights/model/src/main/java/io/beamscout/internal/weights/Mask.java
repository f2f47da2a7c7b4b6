package io.beamscout.internal.weights;

/**
 * The sigmoid that steers probes toward strong beams.
 *
 * @param alphaDb how far below the strongest prediction the sigmoid is one half
 * @param beta its steepness for each dB; 0 switches the mask off
 * @param margin how far a candidate's mask term may be behind the favourite's and the candidate still win;
 *     +∞ where that has not been measured
 */
public record Mask(double alphaDb, double beta, double margin) {
    public static final double NO_MARGIN = Double.POSITIVE_INFINITY;

    public Mask {
        Require.within("mask_alpha_db", alphaDb, -Scaling.MAX_RSRP_DB, Scaling.MAX_RSRP_DB);
        Require.within("mask_beta", beta, 0, 1e6);
        if (margin != NO_MARGIN) {
            Require.within("mask_margin", margin, 0, 1e6);
        }
    }

    public Mask(double alphaDb, double beta) {
        this(alphaDb, beta, NO_MARGIN);
    }

    public boolean hasMargin() {
        return margin != NO_MARGIN;
    }

    public Mask withMargin(double replacement) {
        return new Mask(alphaDb, beta, replacement);
    }
}
