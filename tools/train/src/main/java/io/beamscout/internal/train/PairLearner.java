package io.beamscout.internal.train;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;

/** A mean and a variance network under training. The two may learn on different threads. */
final class PairLearner {
    private final Scales scales;
    private final Transformer mean;
    private final Transformer variance;
    private final Descent meanDescent;
    private final Descent varianceDescent;

    /** The pair's weights at one moment. */
    record Snapshot(FoldedParameters mean, FoldedParameters variance) {}

    PairLearner(NDManager manager, Scales scales, Snapshot start) {
        this.scales = scales;
        mean = new Transformer(manager, start.mean());
        variance = new Transformer(manager, start.variance());
        meanDescent = new Descent(manager, mean);
        varianceDescent = new Descent(manager, variance);
    }

    Snapshot snapshot() {
        return new Snapshot(mean.snapshot(), variance.snapshot());
    }

    void tieChannels(boolean tied) {
        mean.tieChannels(tied);
        variance.tieChannels(tied);
    }

    float[] predictMean(Batch batch) {
        try (NDManager step = mean.newStep()) {
            return batch.mean(mean, step).toFloatArray();
        }
    }

    float[] predictVariance(Batch batch) {
        try (NDManager step = variance.newStep()) {
            return variance(batch, step).toFloatArray();
        }
    }

    /** Takes a step, and returns the predictions from before it. */
    float[] learnMean(Batch batch, double rate) {
        try (NDManager step = mean.newStep()) {
            NDArray predictions = Torch.recording(() -> batch.mean(mean, step));
            meanDescent.step(rate, Torch.recording(() -> batch.meanLoss(predictions, scales.lead())));
            return predictions.toFloatArray();
        }
    }

    void learnVariance(Batch batch, float[] means, double rate) {
        try (NDManager step = variance.newStep()) {
            varianceDescent.step(rate, Torch.recording(() -> batch.varianceLoss(variance(batch, step), means)));
        }
    }

    private NDArray variance(Batch batch, NDManager step) {
        return batch.variance(variance, step, scales.scaling().varianceFloor());
    }
}
