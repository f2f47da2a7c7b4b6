package io.beamscout.internal.engine;

/** The adaptive scheme's settings where none are given. */
public final class AdaptiveDefaults {
    public static final double TOLERANCE_DB = 0.1;
    public static final int PROBES = 8;
    public static final int PROBES_A_ROUND = 1;

    private AdaptiveDefaults() {}
}
