package io.beamscout.internal.cpu;

import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Weights;

/** One thread's way from queries to the networks' inputs, and from their outputs to answers. */
final class Predictor {
    /** A double holds the product of so many variances of up to 1e38 dB², and one logarithm serves them all. */
    private static final int FACTORS_A_LOGARITHM = 8;

    private final Weights weights;
    private final Scaling scaling;
    private final PackedWeights networks;
    private final Ops ops;
    private final Basis input;
    private final ForwardPass pass;

    Predictor(Weights weights, Ops ops) {
        this.weights = weights;
        this.ops = ops;
        scaling = weights.scaling();
        networks = PackedWeights.of(weights);
        input = new Basis(weights.shape(), ops);
        pass = new ForwardPass(weights.shape(), ops);
    }

    /** Writes the means of at most {@link ForwardPass#GROUP} queries. */
    void predictMeans(Query[] queries, int from, int to) {
        int first = from;
        for (int i = from; i < to; i++) {
            Query query = queries[i];
            PackedNetwork network = meanNetwork(query);
            embedMeasurements(network, query);
            pass.begin(network, input, i - first);
            if (i + 1 == to || pair(queries[i + 1]) != pair(query)) {
                Matrix outputs = pass.finish(network, i + 1 - first);
                for (int slot = 0; first <= i; slot++) {
                    writeMean(outputs, slot, queries[first++]);
                }
            }
        }
    }

    /** Runs the mean network and writes nothing. */
    void rehearseMean(Query query) {
        PackedNetwork network = meanNetwork(query);
        embedMeasurements(network, query);
        pass.begin(network, input, 0);
        pass.finish(network, 1);
    }

    void predictVariance(Query query) {
        PackedNetwork network = networks.variance()[pair(query)];
        embedProbedSet(network, query);
        pass.begin(network, input, 0);
        Matrix outputs = pass.finish(network, 1);
        ops.softplus(outputs, 0);
        for (int beam = 0; beam < query.beams(); beam++) {
            query.varianceDb2[beam] = query.isMeasured(beam) ? 0 : (float) scaling.varianceDb2(outputs.get(0, beam));
        }
    }

    /** Writes the log-determinants of at most {@link ForwardPass#GROUP} entries of a query's shortlist. */
    void scoreCandidates(Query query, int from, int to) {
        PackedNetwork network = networks.variance()[weights.pairFor(query.measuredCount() + 1)];
        embedProbedSet(network, query);
        for (int listed = from; listed < to; listed++) {
            input.setCandidate(network, query.shortlist.beam(listed));
            pass.begin(network, input, listed - from);
        }
        Matrix outputs = pass.finish(network, to - from);
        for (int listed = from; listed < to; listed++) {
            int candidate = query.shortlist.beam(listed);
            query.logDeterminants[candidate] = logDeterminant(outputs, listed - from, query, candidate);
        }
    }

    private int pair(Query query) {
        return weights.pairFor(query.measuredCount());
    }

    private PackedNetwork meanNetwork(Query query) {
        return networks.mean()[pair(query)];
    }

    private void locate(PackedNetwork network, Query query) {
        input.reset(network, (float) scaling.locationX(query.x), (float) scaling.locationY(query.y));
    }

    private void embedMeasurements(PackedNetwork network, Query query) {
        locate(network, query);
        for (int probe = 0; probe < query.measuredCount(); probe++) {
            int beam = query.measuredBeam(probe);
            input.addMeasured(network, beam, (float) scaling.level(query.rsrpDb(beam)));
        }
    }

    private void embedProbedSet(PackedNetwork network, Query query) {
        locate(network, query);
        input.addProbedSet(network, query);
    }

    private void writeMean(Matrix outputs, int slot, Query query) {
        for (int beam = 0; beam < query.beams(); beam++) {
            query.meanDb[beam] =
                    query.isMeasured(beam) ? query.rsrpDb(beam) : (float) scaling.meanDb(outputs.get(slot, beam));
        }
    }

    private float logDeterminant(Matrix outputs, int slot, Query query, int candidate) {
        ops.softplus(outputs, slot);
        double sum = 0;
        for (int first = 0; first < query.beams(); first += FACTORS_A_LOGARITHM) {
            double product = 1;
            for (int beam = first; beam < Math.min(first + FACTORS_A_LOGARITHM, query.beams()); beam++) {
                if (beam != candidate && !query.isMeasured(beam)) {
                    product *= scaling.varianceDb2(outputs.get(slot, beam));
                }
            }
            sum += Math.log(product);
        }
        return (float) sum;
    }
}
