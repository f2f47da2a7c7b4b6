package io.beamscout.internal.train;

import io.beamscout.internal.survey.Survey;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * How the networks do on rows that they never learnt from, always over the same searches.
 *
 * @param hits the share of predictions, after any number of probes, that point at a strongest beam
 * @param varianceFactor what the variances lack for the 90% interval to hold 90% of the errors
 */
record Validation(double hits, double varianceFactor) {
    private static final int EPISODES = 768;

    /** The square of a Gaussian is below this 90% of the time. */
    private static final double CHI_SQUARED_90 = 2.7055;

    static Validation of(List<PairLearner> pairs, Survey rows, Scales scales) {
        Episodes episodes = new Episodes(rows, scales, false, new SplittableRandom(0));
        DoubleStream.Builder hits = DoubleStream.builder();
        DoubleStream.Builder surprises = DoubleStream.builder();
        episodes.play(EPISODES, (round, turn) -> {
            PairLearner pair = pairs.get(Math.min(round, pairs.size() - 1));
            Batch batch = Batch.of(turn);
            float[] means = pair.predictMean(batch);
            float[] variances = pair.predictVariance(batch);
            for (int user = 0; user < turn.size(); user++) {
                hits.add(turn.get(user).findsBest(means, user * batch.beams()) ? 1 : 0);
            }
            for (int i = 0; i < means.length; i++) {
                if (batch.probed()[i] == 0) {
                    double error = means[i] - batch.levels()[i];
                    surprises.add(error * error / variances[i]);
                }
            }
            return means;
        });
        double[] sorted = surprises.build().sorted().toArray();
        return new Validation(hits.build().average().orElseThrow(), sorted[sorted.length * 9 / 10] / CHI_SQUARED_90);
    }
}
