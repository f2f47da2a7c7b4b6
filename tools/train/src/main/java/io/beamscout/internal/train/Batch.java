package io.beamscout.internal.train;

import static io.beamscout.internal.train.Transformer.dimensions;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.Activation;
import java.util.List;

/** Episodes as they stood at one moment, in flat arrays, and what each network makes of them. */
record Batch(int users, int beams, float[] levels, float[] probed, float[] locations) {
    /** How much the ranking term counts beside the squared error. */
    private static final double RANKING_WEIGHT = 1;

    /** The ranking's temperature, as a share of the strongest beam's lead. */
    private static final double TEMPERATURE = 0.5;

    /** The true sweep's softmax is so many times sharper, which makes it nearly the mark of the best beam. */
    private static final double SHARPNESS = 2;

    static Batch of(List<Episode> episodes) {
        int users = episodes.size();
        int beams = episodes.getFirst().levels.length;
        Batch batch = new Batch(users, beams, new float[users * beams], new float[users * beams], new float[users * 2]);
        for (int user = 0; user < users; user++) {
            Episode episode = episodes.get(user);
            System.arraycopy(episode.levels, 0, batch.levels, user * beams, beams);
            System.arraycopy(episode.location, 0, batch.locations, user * 2, 2);
            for (int beam = 0; beam < beams; beam++) {
                batch.probed[user * beams + beam] = episode.isProbed[beam] ? 1 : 0;
            }
        }
        return batch;
    }

    /** Returns the predicted levels. */
    NDArray mean(Transformer network, NDManager step) {
        NDArray mask = tensor(step, probed);
        return network.forward(tensor(step, levels).mul(mask), mask, tensor(step, locations));
    }

    /** Returns the predicted variances of the levels. */
    NDArray variance(Transformer network, NDManager step, double floor) {
        NDArray mask = tensor(step, probed);
        return Activation.softPlus(network.forward(mask.zerosLike(), mask, tensor(step, locations)))
                .add(floor);
    }

    /**
     * Returns the mean's part of the Gaussian likelihood, the squared error, with a term that weighs the
     * strong beams: the cross-entropy between softmaxes of the true and the predicted sweep. Where two
     * beams may each be best, squared error alone picks the one between.
     */
    NDArray meanLoss(NDArray mean, double lead) {
        NDManager step = mean.getManager();
        NDArray truth = tensor(step, levels);
        NDArray error = mean.sub(truth).mul(unprobed(step));
        double temperature = TEMPERATURE * lead;
        NDArray ranking = Torch.scale(truth.add(error), 1 / temperature)
                .logSoftmax(-1)
                .mul(truth.div(temperature / SHARPNESS).softmax(-1))
                .sum();
        return error.square().mean().sub(Torch.scale(ranking, RANKING_WEIGHT / users));
    }

    /** Returns the Gaussian negative log-likelihood of the mean network's errors on the unprobed beams. */
    NDArray varianceLoss(NDArray variance, float[] means) {
        NDManager step = variance.getManager();
        NDArray squaredError = tensor(step, means).sub(tensor(step, levels)).square();
        return squaredError
                .div(variance)
                .add(variance.log())
                .mul(unprobed(step))
                .mean();
    }

    private NDArray unprobed(NDManager step) {
        return tensor(step, probed).neg().add(1);
    }

    private NDArray tensor(NDManager step, float[] values) {
        return step.create(values, dimensions(users, values.length / users));
    }
}
