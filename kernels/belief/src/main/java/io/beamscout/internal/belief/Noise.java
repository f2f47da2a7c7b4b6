package io.beamscout.internal.belief;

import io.beamscout.internal.weights.StoredSurvey;

/**
 * Sets a noisy report beside a stored sweep's true power, both in the survey's levels. On a survey with no
 * noise floor it changes nothing. All is looked up, since a decision has no time for logarithms.
 *
 * <p>In dB a weak report scatters by 5.6 and a strong one hardly at all. So sweeps are weighed on a
 * <em>softened</em> scale, with the noise added once more to both sides, where the scatter is more even.
 */
final class Noise {
    private static final int LEVELS = 256;

    // The tables' rows, in dB over the noise. A stronger report is believed as it stands.
    private static final int WEAKEST_DB = -15;
    private static final int STRONGEST_DB = 45;
    private static final int ROWS = STRONGEST_DB - WEAKEST_DB + 1;

    private static final double SOFTENING = 1;

    /** Over this many times the noise, a stored level is mostly that sweep's own and not its neighbours'. */
    private static final double CLEAR = 10;

    final boolean isPresent;

    /** The level under which a handset detects nothing. */
    final float faintest;

    // By unsigned stored level: the mean report, the same softened, and the variance of a like user's true level.
    private final float[] heard = new float[LEVELS];
    private final byte[] softenedHeard = new byte[LEVELS];
    private final float[] unheardVariances = new float[LEVELS];

    // By row: the softened report, and its variance.
    private final float[] softened = new float[ROWS];
    private final float[] scatters = new float[ROWS];

    // By row and unsigned stored level: the mean and the variance of the true level.
    private final float[] means;
    private final float[] variances;

    private final float floor;
    private final float stepDb;

    Noise(StoredSurvey survey) {
        isPresent = survey.hasNoiseFloor();
        stepDb = (float) survey.scale().stepDb();
        floor = (float) survey.scale().level(survey.noiseFloorDb());
        faintest = isPresent ? floor : lowest(survey.levels());
        means = new float[isPresent ? ROWS * LEVELS : 0];
        variances = new float[means.length];
        for (int row = 0; isPresent && row < ROWS; row++) {
            tabulate(row);
        }
        for (int level = Byte.MIN_VALUE; level <= Byte.MAX_VALUE; level++) {
            double signal = StrictMath.pow(10, (level - floor) * stepDb / 10.0);
            heard[level & 0xff] = isPresent ? level(signal + 1) : level;
            softenedHeard[level & 0xff] = (byte) Math.min(Math.round(soften(heard[level & 0xff])), Byte.MAX_VALUE);
            unheardVariances[level & 0xff] =
                    isPresent ? variance(Rician.PRIOR_DB * Rician.PRIOR_DB * CLEAR / (CLEAR + signal)) : 0;
        }
    }

    /** Returns the mean report of a beam that has a stored level. */
    float heard(byte level) {
        return heard[level & 0xff];
    }

    /** Returns {@link #heard}, softened. */
    byte softened(byte level) {
        return softenedHeard[level & 0xff];
    }

    float soften(float report) {
        return isClear(report) ? report : interpolate(softened, 0, 1, rows(report));
    }

    /** Returns the variance of a softened report. */
    float scatter(float report) {
        return isClear(report) ? 0 : scatters[(int) rows(report)];
    }

    /** Returns the expected true level of a beam, given its report and what a sweep like the user has there. */
    float believed(float report, byte level) {
        return isClear(report) ? report : interpolate(means, level & 0xff, LEVELS, rows(report));
    }

    /** Returns the variance about {@link #believed}. */
    float doubt(float report, byte level) {
        return isClear(report) ? 0 : variances[LEVELS * (int) rows(report) + (level & 0xff)];
    }

    /** Returns the variance of the true level of a beam with no report, which the survey's own noise hides. */
    float doubt(float level) {
        return unheardVariances[Math.clamp((long) level, Byte.MIN_VALUE, Byte.MAX_VALUE) & 0xff];
    }

    /** With no floor, which is NaN, every report is clear. */
    private boolean isClear(float report) {
        return !((report - floor) * stepDb < STRONGEST_DB);
    }

    private float rows(float report) {
        float db = (report - floor) * stepDb;
        return db > WEAKEST_DB ? db - WEAKEST_DB : 0;
    }

    private static float interpolate(float[] table, int first, int stride, float rows) {
        int row = Math.min((int) rows, ROWS - 2);
        float below = table[first + row * stride];
        return below + (rows - row) * (table[first + (row + 1) * stride] - below);
    }

    private void tabulate(int row) {
        double power = StrictMath.pow(10, (WEAKEST_DB + row) / 10.0);
        double signal = Math.max(power - 1, 0);
        double slopeDb = 10 / StrictMath.log(10) / (signal + 1 + SOFTENING);
        softened[row] = level(power + SOFTENING);
        scatters[row] = variance(slopeDb * slopeDb * (2 * signal + 1));
        Rician report = new Rician(WEAKEST_DB + row);
        for (int level = Byte.MIN_VALUE; level <= Byte.MAX_VALUE; level++) {
            Rician.Belief belief = report.given((level - floor) * stepDb);
            means[row * LEVELS + (level & 0xff)] = (float) (floor + belief.meanDb() / stepDb);
            variances[row * LEVELS + (level & 0xff)] = variance(belief.varianceDb2());
        }
    }

    private float level(double timesNoise) {
        return (float) (floor + 10 * StrictMath.log10(timesNoise) / stepDb);
    }

    private float variance(double db2) {
        return (float) (db2 / (stepDb * stepDb));
    }

    private static float lowest(byte[] levels) {
        int lowest = Byte.MAX_VALUE;
        for (byte level : levels) {
            lowest = Math.min(lowest, level);
        }
        return lowest;
    }
}
