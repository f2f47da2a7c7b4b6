package io.beamscout.internal.evaluate;

import io.beamscout.engine.Prediction;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How one decision turned out. NaN stands for what does not apply to its scheme.
 *
 * @param rank of the first truly best beam among those the scheme expects most of, from 1
 * @param bestDb the true power of the best beam
 * @param switches 1 if a drive's beam is not the one that it had before, and else 0
 */
record Outcome(
        int beam,
        double lossDb,
        double rank,
        double bestDb,
        int probes,
        int roundTrips,
        Fit fit,
        double expectedLossDb,
        double lost,
        double switches) {
    private static final int DEEPEST_RANK = 5;

    /**
     * How well the networks foresaw the survey's sweep, which is what they learn.
     *
     * @param squaredErrorDb2 of the scheme's final view of all beams
     * @param coverage the share of unprobed beams whose power lies in the networks' 90% interval
     */
    record Fit(double squaredErrorDb2, double coverage) {
        static final Fit NONE = new Fit(Double.NaN, Double.NaN);

        private static final double DEVIATIONS_FOR_90_PERCENT = 1.6449;

        /** Takes the networks' prediction from all of the decision's probes. */
        static Fit of(Decision decision, Prediction prediction, float[] sweepDb) {
            return new Fit(
                    IntStream.range(0, sweepDb.length)
                            .mapToDouble(beam -> Math.pow(decision.expectedDb()[beam] - sweepDb[beam], 2))
                            .average()
                            .orElseThrow(),
                    IntStream.range(0, sweepDb.length)
                            .filter(beam -> prediction.varianceDb2(beam) > 0)
                            .map(beam -> covers(prediction, beam, sweepDb[beam]) ? 1 : 0)
                            .average()
                            .orElse(Double.NaN));
        }

        private static boolean covers(Prediction prediction, int beam, float db) {
            return Math.abs(db - prediction.meanDb(beam))
                    <= DEVIATIONS_FOR_90_PERCENT * Math.sqrt(prediction.varianceDb2(beam));
        }
    }

    static Outcome of(Decision decision, float[] trueDb, Fit fit, double switches) {
        double bestDb = Sweeps.peak(trueDb);
        return new Outcome(
                decision.beam(),
                bestDb - trueDb[decision.beam()],
                decision.expectedDb().length == 0 ? Double.NaN : rank(decision, trueDb, bestDb),
                bestDb,
                decision.probes().length + decision.wideProbes(),
                decision.roundTrips(),
                fit,
                decision.expectedLossDb(),
                decision.lost(),
                switches);
    }

    private static int rank(Decision decision, float[] trueDb, double bestDb) {
        int[] ranked = IntStream.concat(
                        IntStream.of(decision.beam()),
                        Arrays.stream(Sweeps.strongest(decision.expectedDb(), DEEPEST_RANK)))
                .distinct()
                .toArray();
        return IntStream.rangeClosed(1, ranked.length)
                .filter(place -> trueDb[ranked[place - 1]] == bestDb)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
    }

    /** Returns 0 if the chosen beam is as strong as the best, and else 1. */
    int misses() {
        return lossDb == 0 ? 0 : 1;
    }

    /** Returns 1 if a best beam is among so many that the scheme expects most of, and else 0. */
    double amongTop(int beams) {
        return Double.isNaN(rank) ? rank : rank <= beams ? 1 : 0;
    }

    Outcome ideal() {
        return new Outcome(beam, 0, 1, bestDb, 0, 0, Fit.NONE, Double.NaN, Double.NaN, Double.NaN);
    }
}
