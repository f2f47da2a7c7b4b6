package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the mean power of a report with no signal. It looks at the powers whose sweep and neighbouring beams are weakest:
 * choosing by the others leaves a power's own noise unbiased. Those are noise if they scatter as noise does,
 * and if the next weakest are no stronger. A receiver that averages its noise away has no floor in this sense.
 */
final class NoiseFloor {
    private static final int MOST_POWERS = 1 << 18;
    private static final int LEAST_QUIET_POWERS = 300;
    private static final int QUIET_ONE_IN = 30;
    private static final int NEIGHBOURS_A_SIDE = 3;

    /** A weak user is a surer sign than a weak direction, where a narrow beam may still stand out. */
    private static final double WEIGHT_OF_SWEEP = 3;

    /** From the first to the last tenth of an exponential distribution. */
    private static final double SCATTER_DB = 10 * Math.log10(Math.log(0.1) / Math.log(0.9));

    private static final double SCATTER_TOLERANCE_DB = 2;
    private static final double PLATEAU_DB = 1;

    /** Noise is this far over its median once in a thousand times, and a stray signal must not count for more. */
    private static final double CLIP_DB = 10;

    /** Taking the noise out also blurs sharp shadows, so a site needs this share of users whose peak could be noise. */
    private static final double LEAST_SHARE_NEAR = 1.0 / 12;

    private record Power(double db, double othersDb) {}

    private NoiseFloor() {}

    /** Returns the floor in the survey's dB, or NaN if the survey shows none or few users are near it. */
    static double find(Survey survey) {
        int every = (int) Math.ceilDiv((long) survey.rows() * survey.beams(), MOST_POWERS);
        double[] byOthers = IntStream.iterate(0, row -> row < survey.rows(), row -> row + every)
                .mapToObj(row -> survey.sweepsDb()[row])
                .flatMap(NoiseFloor::powers)
                .sorted(Comparator.comparingDouble(Power::othersDb))
                .mapToDouble(Power::db)
                .toArray();
        int count = byOthers.length / QUIET_ONE_IN;
        if (count < LEAST_QUIET_POWERS) {
            return Double.NaN;
        }
        double[] quietest = Arrays.stream(byOthers, 0, count).sorted().toArray();
        double[] next = Arrays.stream(byOthers, count, 2 * count).sorted().toArray();
        double scatterDb = quietest[count * 9 / 10] - quietest[count / 10];
        boolean isNoise = Math.abs(scatterDb - SCATTER_DB) <= SCATTER_TOLERANCE_DB
                && Math.abs(meanDb(next) - meanDb(quietest)) <= PLATEAU_DB;
        return isNoise && shareNear(survey, meanDb(quietest)) >= LEAST_SHARE_NEAR ? meanDb(quietest) : Double.NaN;
    }

    private static double shareNear(Survey survey, double floorDb) {
        long near = Arrays.stream(survey.sweepsDb())
                .filter(sweepDb -> sweepDb[Survey.bestBeam(sweepDb)] < floorDb + CLIP_DB)
                .count();
        return (double) near / survey.rows();
    }

    private static Stream<Power> powers(float[] sweepDb) {
        int beams = sweepDb.length;
        double totalDb =
                IntStream.range(0, beams).mapToDouble(beam -> sweepDb[beam]).sum();
        return IntStream.range(0, beams).mapToObj(beam -> {
            double nearDb = 0;
            for (int step = 1; step <= NEIGHBOURS_A_SIDE; step++) {
                nearDb += sweepDb[(beam + step) % beams] + sweepDb[Math.floorMod(beam - step, beams)];
            }
            double restDb = (totalDb - sweepDb[beam]) / (beams - 1);
            return new Power(sweepDb[beam], nearDb / (2 * NEIGHBOURS_A_SIDE) + WEIGHT_OF_SWEEP * restDb);
        });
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
