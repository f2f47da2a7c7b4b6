package io.beamscout.internal.evaluate;

import io.beamscout.engine.Prediction;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one decision turned out. NaN stands for what does not apply to its scheme.
 *
 * @param rank of the first truly best beam among those the scheme expects most of, from 1
 * @param bestDb the true power of the best beam
 * @param squaredErrorDb2 of the scheme's final view of all beams against the survey's sweep, which is what a network learns
 * @param coverage the share of unprobed beams whose surveyed power lies in the networks' 90% interval
 */
record Outcome(
        double lossDb,
        int rank,
        double bestDb,
        int probes,
        int roundTrips,
        double squaredErrorDb2,
        double coverage,
        double expectedLossDb) {
    private static final int DEEPEST_RANK = 5;
    private static final double DEVIATIONS_FOR_90_PERCENT = 1.6449;

    /** Takes the networks' prediction from all of the decision's probes, if its scheme uses them. */
    static Outcome of(Decision decision, float[] reportedDb, float[] trueDb, @Nullable Prediction prediction) {
        double bestDb = Sweeps.peak(trueDb);
        int[] ranked = IntStream.concat(
                        IntStream.of(decision.beam()),
                        Arrays.stream(Sweeps.strongest(decision.expectedDb(), DEEPEST_RANK)))
                .distinct()
                .toArray();
        int rank = IntStream.rangeClosed(1, ranked.length)
                .filter(place -> trueDb[ranked[place - 1]] == bestDb)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        return new Outcome(
                bestDb - trueDb[decision.beam()],
                rank,
                bestDb,
                decision.probes().length + decision.wideProbes(),
                decision.roundTrips(),
                prediction == null ? Double.NaN : squaredError(decision.expectedDb(), reportedDb),
                prediction == null ? Double.NaN : coverage(prediction, reportedDb),
                decision.expectedLossDb());
    }

    /** Returns 0 if the chosen beam is as strong as the best, and else 1. */
    int misses() {
        return rank == 1 ? 0 : 1;
    }

    Outcome ideal() {
        return new Outcome(0, 1, bestDb, 0, 0, Double.NaN, Double.NaN, Double.NaN);
    }

    private static double squaredError(float[] expectedDb, float[] reportedDb) {
        return IntStream.range(0, reportedDb.length)
                .mapToDouble(beam -> Math.pow(expectedDb[beam] - reportedDb[beam], 2))
                .average()
                .orElseThrow();
    }

    private static double coverage(Prediction prediction, float[] reportedDb) {
        return IntStream.range(0, reportedDb.length)
                .filter(beam -> prediction.varianceDb2(beam) > 0)
                .map(beam -> Math.abs(reportedDb[beam] - prediction.meanDb(beam))
                                <= DEVIATIONS_FOR_90_PERCENT * Math.sqrt(prediction.varianceDb2(beam))
                        ? 1
                        : 0)
                .average()
                .orElse(Double.NaN);
    }
}
