package io.beamscout.internal.fit;

import io.beamscout.internal.belief.NearbySweeps;
import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Replaces each surveyed power by the true one that it most likely hides. Where a beam's mean over neighbouring
 * sweeps is little above the noise, a high value was mostly noise too. With that mean signal S and a report r,
 * both in units of the noise, and k = S / (S + 1), a fading signal's expected power is r·k² + k.
 */
final class Denoising {
    private static final int NEIGHBOURS = 48;

    /** No mean over so few sweeps can show less. */
    private static final double LEAST_SIGNAL = 0.05;

    /** Noise is so many times its mean once in 20,000 reports. What is over this is signal, whatever the neighbours say. */
    private static final double MOST_NOISE = 10;

    /** Keeps a power in units of the noise within a float. */
    private static final double WIDEST_DB = 300;

    private Denoising() {}

    /** Returns the survey itself if the floor is NaN. */
    static Survey of(Survey survey, double floorDb) {
        if (Double.isNaN(floorDb)) {
            return survey;
        }
        float[][] heard = Arrays.stream(survey.sweepsDb())
                .map(sweepDb -> overNoise(sweepDb, floorDb))
                .toArray(float[][]::new);
        int[][] neighbours = neighbours(survey);
        float[][] sweepsDb = new float[survey.rows()][];
        Arrays.setAll(sweepsDb, row -> clean(heard, row, neighbours[row], floorDb));
        return survey.withSweeps(sweepsDb);
    }

    private static float[] overNoise(float[] sweepDb, double floorDb) {
        float[] powers = new float[sweepDb.length];
        for (int beam = 0; beam < powers.length; beam++) {
            powers[beam] = (float) Math.pow(10, Math.min(sweepDb[beam] - floorDb, WIDEST_DB) / 10);
        }
        return powers;
    }

    /** Neighbours are on the ground, or else in time, or else there are none. */
    private static int[][] neighbours(Survey survey) {
        int[][] neighbours = new int[survey.rows()][0];
        for (int[] drive : survey.drives()) {
            for (int i = 0; i < drive.length; i++) {
                int row = drive[i];
                neighbours[row] = Arrays.stream(
                                drive, Math.max(0, i - NEIGHBOURS / 2), Math.min(drive.length, i + 1 + NEIGHBOURS / 2))
                        .filter(other -> other != row)
                        .toArray();
            }
        }
        int[] located =
                IntStream.range(0, survey.rows()).filter(survey::isLocated).toArray();
        int[][] nearby = NearbySweeps.find(
                Packing.decimetres(survey.x(), located), Packing.decimetres(survey.y(), located), NEIGHBOURS, 1);
        for (int i = 0; i < located.length; i++) {
            neighbours[located[i]] =
                    Arrays.stream(nearby[i]).map(other -> located[other]).toArray();
        }
        return neighbours;
    }

    private static float[] clean(float[][] heard, int row, int[] neighbours, double floorDb) {
        float[] sums = heard[row].clone();
        for (int neighbour : neighbours) {
            for (int beam = 0; beam < sums.length; beam++) {
                sums[beam] += heard[neighbour][beam];
            }
        }
        float[] sweepDb = new float[sums.length];
        for (int beam = 0; beam < sums.length; beam++) {
            double report = heard[row][beam];
            double signal =
                    Math.max(Math.max(sums[beam] / (neighbours.length + 1) - 1, report - MOST_NOISE), LEAST_SIGNAL);
            double trust = signal / (signal + 1);
            sweepDb[beam] = (float) (floorDb + 10 * Math.log10(report * trust * trust + trust));
        }
        return sweepDb;
    }
}
