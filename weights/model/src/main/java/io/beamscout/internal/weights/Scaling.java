package io.beamscout.internal.weights;

/** Converts between the radio's units and the networks', which are of order 1. */
public record Scaling(
        double rsrpOffsetDb,
        double rsrpScaleDb,
        double rsrpFloorDb,
        Position locationOffset,
        double locationScaleM,
        double varianceFloor) {
    /** No radio reports a power beyond this, and float32 is safe within it. */
    public static final double MAX_RSRP_DB = 1000;

    /** Holds a wild position to where its square still fits a float32. */
    private static final double MAX_LOCATION = 1e6;

    public Scaling {
        Require.within("rsrp_offset_db", rsrpOffsetDb, -MAX_RSRP_DB, MAX_RSRP_DB);
        Require.within("rsrp_scale_db", rsrpScaleDb, 1e-3, MAX_RSRP_DB);
        Require.finite("rsrp_floor_db", rsrpFloorDb);
        Require.within("location_scale_m", locationScaleM, 1e-3, 1e8);
        Require.within("variance_floor", varianceFloor, 1e-12, 1e3);
    }

    /** Returns the mean network's input for a measured power. */
    public double level(double rsrpDb) {
        return (rsrpDb - rsrpOffsetDb) / rsrpScaleDb;
    }

    public double locationX(double x) {
        return Math.clamp((x - locationOffset.x()) / locationScaleM, -MAX_LOCATION, MAX_LOCATION);
    }

    public double locationY(double y) {
        return Math.clamp((y - locationOffset.y()) / locationScaleM, -MAX_LOCATION, MAX_LOCATION);
    }

    /** Returns the power that an output of the mean network stands for. */
    public double meanDb(double output) {
        return Math.max(rsrpFloorDb, rsrpOffsetDb + rsrpScaleDb * output);
    }

    /** Returns the variance that the softplus of an output of the variance network stands for. */
    public double varianceDb2(double softplus) {
        return (softplus + varianceFloor) * (rsrpScaleDb * rsrpScaleDb);
    }
}
