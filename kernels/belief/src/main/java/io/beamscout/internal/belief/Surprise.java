package io.beamscout.internal.belief;

import io.beamscout.internal.weights.StoredSurvey;

/** Ranks one beam's report among what a sample of sweeps would report there, and scores how extreme that rank is. */
final class Surprise {
    /** No rank is more extreme than a sample can show. */
    private static final double LEAST_CHANCE = 1.0 / Sample.MOST;

    private Surprise() {}

    static double of(StoredSurvey survey, Noise noise, Sample sample, Reports reports, int entry) {
        int beam = reports.beams[entry];
        if (reports.isExact(entry)) {
            double level = Math.floor(survey.scale().level(reports.leastDb[entry]) + 0.5);
            return ofRank(rank(survey, noise, sample, beam, level));
        }
        int first = reports.strongest[entry];
        double lowDb =
                first == Reports.ABSOLUTE ? reports.leastDb[entry] : reports.middleDb(first) - reports.mostDb[entry];
        double highDb =
                first == Reports.ABSOLUTE ? reports.mostDb[entry] : reports.middleDb(first) - reports.leastDb[entry];
        double high =
                reports.isUndetected(entry) ? noise.faintest : survey.scale().level(highDb);
        return ofRanks(
                rank(survey, noise, sample, beam, survey.scale().level(lowDb)),
                rank(survey, noise, sample, beam, high));
    }

    /** Returns the share of the sample that would report less. A tie counts half. */
    private static double rank(StoredSurvey survey, Noise noise, Sample sample, int beam, double level) {
        float heard = noise.soften((float) level);
        float variance = noise.scatter((float) level);
        double weaker = 0;
        for (int i = 0; i < sample.size; i++) {
            byte stored = survey.levels()[sample.sweeps[i] * survey.beams() + beam];
            double lead = heard - noise.softened(stored);
            // Student's distribution function with two degrees of freedom, which is a step where there is no noise.
            weaker += sample.shares[i]
                    * (1 + (variance == 0 ? Math.signum(lead) : lead / Math.sqrt(lead * lead + variance)))
                    / 2;
        }
        return weaker;
    }

    private static double ofRank(double rank) {
        return -Math.log(Math.max(2 * Math.min(rank, 1 - rank), LEAST_CHANCE));
    }

    /** Returns the mean over all the ranks that an interval may hide. */
    private static double ofRanks(double low, double high) {
        return high - low < LEAST_CHANCE ? ofRank((low + high) / 2) : (integral(high) - integral(low)) / (high - low);
    }

    /** Integrates the surprise from rank 0. It reaches 1 at rank 1. */
    private static double integral(double rank) {
        if (rank > 0.5) {
            return 1 - integral(1 - rank);
        }
        return rank <= 0 ? 0 : rank * (1 - Math.log(2 * rank));
    }
}
