package io.beamscout.internal.survey;

/** What runs along an axis of an array of powers. */
public enum Axis {
    SWEEP,
    BEAM,
    /** The first of a beam's two indices. */
    H,
    /** The second, which runs faster. */
    V,
    /** The handset's own beams, of which it uses the strongest. */
    RECEIVE
}
