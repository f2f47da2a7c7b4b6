package io.beamscout.internal.kernels;

import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Weights;
import java.util.List;

/** The method in float64, written to be read. It is slow and it allocates. */
public final class ReferenceBackend implements Backend {
    private static final int NO_CANDIDATE = -1;

    private final Weights weights;
    private final Scaling scaling;
    private final int beams;
    private final List<ReferenceNetwork> meanNetworks;
    private final List<ReferenceNetwork> varianceNetworks;

    public ReferenceBackend(Weights weights) {
        this.weights = weights;
        scaling = weights.scaling();
        beams = weights.shape().beams();
        meanNetworks = weights.pairs().stream()
                .map(pair -> new ReferenceNetwork(pair.mean()))
                .toList();
        varianceNetworks = weights.pairs().stream()
                .map(pair -> new ReferenceNetwork(pair.variance()))
                .toList();
    }

    @Override
    public void predictMean(Query[] queries, int count) {
        for (int i = 0; i < count; i++) {
            Query query = queries[i];
            double[] level = new double[beams];
            for (int beam = 0; beam < beams; beam++) {
                level[beam] = query.isMeasured(beam) ? scaling.level(query.rsrpDb(beam)) : 0;
            }
            double[] output = forward(meanNetworks, query, level, NO_CANDIDATE);
            for (int beam = 0; beam < beams; beam++) {
                query.meanDb[beam] = query.isMeasured(beam) ? query.rsrpDb(beam) : (float) scaling.meanDb(output[beam]);
            }
        }
    }

    @Override
    public void predictVariance(Query[] queries, int count) {
        for (int i = 0; i < count; i++) {
            Query query = queries[i];
            double[] output = forward(varianceNetworks, query, new double[beams], NO_CANDIDATE);
            for (int beam = 0; beam < beams; beam++) {
                query.varianceDb2[beam] = query.isMeasured(beam) ? 0 : (float) variance(output[beam]);
            }
        }
    }

    @Override
    public void logDeterminants(Query[] queries, int count) {
        for (int i = 0; i < count; i++) {
            Shortlist shortlist = queries[i].shortlist;
            shortlist.draw();
            for (int listed = 0; listed < shortlist.size(); listed++) {
                int candidate = shortlist.beam(listed);
                queries[i].logDeterminants[candidate] = logDeterminant(queries[i], candidate);
            }
        }
    }

    float logDeterminant(Query query, int candidate) {
        if (query.isMeasured(candidate)) {
            return Float.POSITIVE_INFINITY;
        }
        double[] output = forward(varianceNetworks, query, new double[beams], candidate);
        double sum = 0;
        for (int beam = 0; beam < beams; beam++) {
            if (beam != candidate && !query.isMeasured(beam)) {
                sum += Math.log(variance(output[beam]));
            }
        }
        return (float) sum;
    }

    private double[] forward(List<ReferenceNetwork> networks, Query query, double[] level, int candidate) {
        double[] probed = new double[beams];
        for (int beam = 0; beam < beams; beam++) {
            probed[beam] = query.isMeasured(beam) || beam == candidate ? 1 : 0;
        }
        int pair = weights.pairFor(query.measuredCount() + (candidate == NO_CANDIDATE ? 0 : 1));
        return networks.get(pair).forward(level, probed, scaling.locationX(query.x), scaling.locationY(query.y));
    }

    private double variance(double output) {
        return scaling.varianceDb2(Math.max(output, 0) + Math.log1p(Math.exp(-Math.abs(output))));
    }

    /** Registers the reference as a backend. */
    public static final class Provider implements BackendProvider {
        @Override
        public String name() {
            return "reference";
        }

        @Override
        public String device() {
            return "plain Java in float64, for checking";
        }

        @Override
        public Backend open(Weights weights, Workers workers) {
            return new ReferenceBackend(weights);
        }

        @Override
        public boolean isContender() {
            return false;
        }
    }
}
