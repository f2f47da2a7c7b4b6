package io.beamscout.internal.weights;

/**
 * The sigmoid that steers probes toward strong beams.
 *
 * @param alphaDb how far below the strongest prediction the sigmoid is one half
 * @param beta its steepness for each dB; 0 switches the mask off
 */
public record Mask(double alphaDb, double beta) {
    public Mask {
        Require.within("mask_alpha_db", alphaDb, -Scaling.MAX_RSRP_DB, Scaling.MAX_RSRP_DB);
        Require.within("mask_beta", beta, 0, 1e6);
    }
}
