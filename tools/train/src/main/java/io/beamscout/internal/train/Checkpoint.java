package io.beamscout.internal.train;

import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Weights;
import java.util.List;

/** The networks after so many steps, and how they did on the validation rows. */
record Checkpoint(List<PairLearner.Snapshot> pairs, int steps, Validation validation) {
    /** Beyond this, the validation rows are too few or too odd to be believed. */
    private static final double MAX_STRETCH = 3;

    /**
     * Returns the weights with calibrated variances. The variance is in units of the power's scale, so
     * that scale is stretched, and the mean network's input and output undo the stretch.
     */
    Weights weights(Scaling trained) {
        double wantedDb = trained.rsrpScaleDb()
                * Math.clamp(Math.sqrt(validation.varianceFactor()), 1 / MAX_STRETCH, MAX_STRETCH);
        double scaleDb = Math.min(wantedDb, Scaling.MAX_RSRP_DB);
        Scaling stretched = new Scaling(
                trained.rsrpOffsetDb(),
                scaleDb,
                trained.rsrpFloorDb(),
                trained.locationOffset(),
                trained.locationScaleM(),
                trained.varianceFloor());
        return new Weights(
                stretched,
                pairs.stream()
                        .map(pair -> new Weights.Pair(
                                pair.mean()
                                        .inUnitsOf(scaleDb / trained.rsrpScaleDb())
                                        .unfold(),
                                pair.variance().unfold()))
                        .toList());
    }
}
