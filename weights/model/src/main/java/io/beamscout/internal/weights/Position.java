package io.beamscout.internal.weights;

/** Metres east and north of the base station. */
public record Position(double x, double y) {
    public Position {
        Require.finite("a position's x", x);
        Require.finite("a position's y", y);
    }
}
