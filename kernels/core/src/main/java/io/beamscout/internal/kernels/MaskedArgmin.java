package io.beamscout.internal.kernels;

/** The end of a round on the host: the sigmoid mask, the scores and their argmin in one loop. */
public final class MaskedArgmin {
    /** Past this, softplus is within 2e-9 of its asymptote. */
    private static final double SATURATED = 20;

    private MaskedArgmin() {}

    /** Writes the scores and the winner from the mean and the log-determinants. */
    public static void choose(Query query) {
        double threshold = thresholdDb(query);
        double beta = query.mask.beta();
        float[] scores = query.scores;
        int winner = -1;
        for (int beam = 0; beam < scores.length; beam++) {
            boolean measured = query.isMeasured(beam);
            float logDeterminant = query.logDeterminants[beam];
            // -ln sigmoid(z) = softplus(-z)
            scores[beam] = measured || logDeterminant == Float.POSITIVE_INFINITY
                    ? Float.POSITIVE_INFINITY
                    : (float) (logDeterminant + softplus(beta * (threshold - query.meanDb[beam])));
            if (!measured && (winner < 0 || scores[beam] < scores[winner])) {
                winner = beam;
            }
        }
        query.winner = winner;
    }

    /** Returns the power at which the sigmoid is one half. */
    static double thresholdDb(Query query) {
        float top = Float.NEGATIVE_INFINITY;
        for (int beam = 0; beam < query.beams(); beam++) {
            if (!query.isMeasured(beam) && query.meanDb[beam] > top) {
                top = query.meanDb[beam];
            }
        }
        return top - query.mask.alphaDb();
    }

    static double softplus(double z) {
        double distance = Math.abs(z);
        return Math.max(z, 0) + (distance > SATURATED ? 0 : Math.log(1 + Math.exp(-distance)));
    }
}
