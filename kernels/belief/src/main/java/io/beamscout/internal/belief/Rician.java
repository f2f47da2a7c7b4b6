package io.beamscout.internal.belief;

/** What one report, of a signal in complex Gaussian noise, says of the signal. Powers are in dB over the noise. */
final class Rician {
    private static final double LOWEST_DB = -30;
    private static final double STEP_DB = 0.25;

    /** How far a user's true power typically is from what a sweep like theirs has stored. */
    static final double PRIOR_DB = 2;

    /** Above this a report's error in dB is as good as Gaussian. */
    private static final double CLEAR_DB = 13;

    /** That of rounding to whole dB. */
    private static final double ROUNDING_VARIANCE = 1.0 / 12;

    private static final double DB_A_NEPER = 20 / StrictMath.log(10);

    /** The chance of the report for each true power on the grid, up to a factor. */
    private final double[] chances;

    Rician(double reportDb) {
        chances = new double[(int) ((Math.max(reportDb, CLEAR_DB) + 4 - LOWEST_DB) / STEP_DB)];
        double heard = StrictMath.exp(reportDb / DB_A_NEPER);
        double variance = DB_A_NEPER * DB_A_NEPER / (2 * heard * heard) + ROUNDING_VARIANCE;
        for (int i = 0; i < chances.length; i++) {
            double trueDb = LOWEST_DB + i * STEP_DB;
            double signal = StrictMath.exp(trueDb / DB_A_NEPER);
            chances[i] = reportDb > CLEAR_DB
                    ? StrictMath.exp(-(trueDb - reportDb) * (trueDb - reportDb) / (2 * variance))
                    : StrictMath.exp(-(heard - signal) * (heard - signal)) * scaledBesselI0(2 * heard * signal);
        }
    }

    /** The mean and the variance of a true power. */
    record Belief(double meanDb, double varianceDb2) {}

    /** Returns the belief about the true power, where before the report it was near {@code priorDb}, with Student's tails. */
    Belief given(double priorDb) {
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < chances.length; i++) {
            double trueDb = LOWEST_DB + i * STEP_DB;
            double spreads = (trueDb - priorDb) / PRIOR_DB;
            double falloff = 1 + spreads * spreads / 5;
            double weight = chances[i] / (falloff * falloff * falloff);
            total += weight;
            sum += weight * trueDb;
            squares += weight * trueDb * trueDb;
        }
        double mean = sum / total;
        return new Belief(mean, Math.max(0, squares / total - mean * mean));
    }

    /** Returns I₀(x) / eˣ, from its power series. */
    private static double scaledBesselI0(double x) {
        double sum = 0;
        double term = StrictMath.exp(-x);
        for (int k = 1; k < x + 20; k++) {
            sum += term;
            term *= x * x / (4.0 * k * k);
        }
        return sum;
    }
}
