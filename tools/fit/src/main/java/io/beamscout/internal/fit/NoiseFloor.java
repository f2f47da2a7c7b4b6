package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds the mean power of a report with no signal. It looks at the powers whose neighbouring beams are weakest:
 * choosing by the neighbours leaves a power's own noise unbiased. Those are noise if they scatter as noise does,
 * and if the next weakest are no stronger. A receiver that averages its noise away has no floor in this sense.
 */
final class NoiseFloor {
    private static final int MOST_POWERS = 1 << 17;
    private static final int LEAST_QUIET_POWERS = 400;
    private static final int QUIET_ONE_IN = 10;
    private static final int NEIGHBOURS_A_SIDE = 3;

    /** From the first to the last tenth of an exponential distribution. */
    private static final double SCATTER_DB = 10 * Math.log10(Math.log(0.1) / Math.log(0.9));

    private static final double SCATTER_TOLERANCE_DB = 2;
    private static final double PLATEAU_DB = 0.75;

    /** Noise is this far over its median once in a thousand times, and a stray signal must not count for more. */
    private static final double CLIP_DB = 10;

    private record Power(double db, double neighboursDb) {}

    private NoiseFloor() {}

    /** Returns the floor in the survey's dB, or NaN if the survey shows none. */
    static double find(Survey survey) {
        int every = (int) Math.ceilDiv((long) survey.rows() * survey.beams(), MOST_POWERS);
        double[] byNeighbours = IntStream.iterate(0, row -> row < survey.rows(), row -> row + every)
                .mapToObj(row -> survey.sweepsDb()[row])
                .flatMap(sweepDb -> IntStream.range(0, sweepDb.length).mapToObj(beam -> power(sweepDb, beam)))
                .sorted(Comparator.comparingDouble(Power::neighboursDb))
                .mapToDouble(Power::db)
                .toArray();
        int count = byNeighbours.length / QUIET_ONE_IN;
        if (count < LEAST_QUIET_POWERS) {
            return Double.NaN;
        }
        double[] quietest = Arrays.stream(byNeighbours, 0, count).sorted().toArray();
        double[] next = Arrays.stream(byNeighbours, count, 2 * count).sorted().toArray();
        double scatterDb = quietest[count * 9 / 10] - quietest[count / 10];
        boolean isNoise = Math.abs(scatterDb - SCATTER_DB) <= SCATTER_TOLERANCE_DB
                && Math.abs(meanDb(next) - meanDb(quietest)) <= PLATEAU_DB;
        return isNoise ? meanDb(quietest) : Double.NaN;
    }

    private static Power power(float[] sweepDb, int beam) {
        double sum = 0;
        for (int step = 1; step <= NEIGHBOURS_A_SIDE; step++) {
            sum += sweepDb[(beam + step) % sweepDb.length] + sweepDb[Math.floorMod(beam - step, sweepDb.length)];
        }
        return new Power(sweepDb[beam], sum / (2 * NEIGHBOURS_A_SIDE));
    }

    private static double meanDb(double[] sortedDb) {
        double medianDb = sortedDb[sortedDb.length / 2];
        double mean = Arrays.stream(sortedDb)
                .map(db -> Math.pow(10, Math.min(db - medianDb, CLIP_DB) / 10))
                .average()
                .orElseThrow();
        return medianDb + 10 * Math.log10(mean);
    }
}
