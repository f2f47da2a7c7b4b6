package io.beamscout.internal.fit;

import io.beamscout.internal.survey.ReportLog;
import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Makes a whole sweep of a report. A beam that was probed and not listed lies between the last listed and the
 * background: the nearer the top, the more often it is listed by reports that overlap this one, and by the same user's
 * just before and after. docs/logs.md measures the alternatives.
 */
final class Filling {
    /** The background is where so small a share of reports end. */
    private static final double BACKGROUND_SHARE = 0.01;

    /** Side lobes and scatter keep every beam within about this of the strongest. */
    private static final double DEEPEST_DB = 30;

    /** Powers that have fallen by more than a code's step within a report go on falling, by twice that excess. */
    private static final double FURTHER_FALL = 2;

    private static final double STEP_DB = 2;

    /** A flat report that ends in the background still has its other beams below it, by this share of its span. */
    private static final double LEAST_FALL = 0.5;

    private static final double LEAST_DEPTH_DB = 0.25;

    /** A beam that is listed once in 16 reports is half way down. */
    private static final double ROOT = 0.25;

    /** How much of a beam's chance comes from the user's own reports, and how many each side are asked. */
    private static final double OWN_SHARE = 0.3;

    private static final int NEIGHBOURS = 12;
    private static final double NEIGHBOUR_DECAY = 0.7;

    /** A filled power is typically wrong by this share of its drop from the strongest: once alone, and once with the rest. */
    private static final double SCATTER = 0.3;

    /** The strongest beam's code is the lower edge of its 1 dB, and a whole number is the middle of its own. */
    private static final float HALF_DB = 0.5f;

    private final ReportLog log;
    private final Companions companions;
    private final double backgroundDb;
    private final int stride;
    private final double[] overlapping;
    private final double[] own;

    Filling(ReportLog log) {
        this.log = log;
        companions = new Companions(log);
        float[] lastDb = new float[log.reports()];
        for (int report = 0; report < lastDb.length; report++) {
            lastDb[report] = listedDb(report, log.count(report) - 1);
        }
        Arrays.sort(lastDb);
        backgroundDb = lastDb[(int) (BACKGROUND_SHARE * lastDb.length)];
        stride = Math.clamp(Math.round(Survey.USUAL_INTERVAL_S / log.intervalS()), 1, 1 << 20);
        overlapping = new double[log.beams()];
        own = new double[log.beams()];
    }

    /** Returns the likeliest sweep behind a report of a drive. */
    float[] sweepDb(int drive, int report) {
        companions.of(log, report, overlapping);
        double ownShare = askNeighbours(drive, report) ? OWN_SHARE : 0;
        double topDb = listedDb(report, 0);
        double lastDb = listedDb(report, log.count(report) - 1);
        double depthDb = depthDb(topDb, lastDb);
        float[] sweepDb = new float[log.beams()];
        for (int beam = 0; beam < sweepDb.length; beam++) {
            double chance = (1 - ownShare) * overlapping[beam] + ownShare * own[beam];
            sweepDb[beam] = (float) (lastDb - depthDb * (1 - Math.pow(chance, ROOT)));
        }
        borrowUnprobed(drive, report, sweepDb);
        for (int place = 0; place < log.count(report); place++) {
            sweepDb[log.beam(report, place)] = listedDb(report, place);
        }
        return sweepDb;
    }

    /**
     * Returns another sweep that would have given the same report. Filled sweeps agree with each other better than
     * with any real user, so constants and an alarm that were fitted to them alone would trust the fill too much.
     */
    float[] scattered(int report, float[] filledDb, RandomGenerator random) {
        float topDb = listedDb(report, 0);
        float lastDb = listedDb(report, log.count(report) - 1);
        float[] sweepDb = filledDb.clone();
        double common = SCATTER * random.nextGaussian();
        for (int beam = 0; beam < sweepDb.length; beam++) {
            if (log.place(report, beam) < 0 && sweepDb[beam] < lastDb) {
                double db = sweepDb[beam] + (topDb - sweepDb[beam]) * (common + SCATTER * random.nextGaussian());
                sweepDb[beam] = (float) (lastDb - Math.abs(lastDb - db));
            }
        }
        return sweepDb;
    }

    /** Returns how far below a report's last beam lies one that is never listed near it. */
    private double depthDb(double topDb, double lastDb) {
        double spanDb = topDb - lastDb;
        double depthDb = Math.max(lastDb - backgroundDb, FURTHER_FALL * (spanDb - STEP_DB));
        return Math.max(Math.min(depthDb, DEEPEST_DB - spanDb), Math.max(LEAST_FALL * spanDb, LEAST_DEPTH_DB));
    }

    /** Sets how often the user's other reports list each beam, and tells whether there are any. */
    private boolean askNeighbours(int drive, int report) {
        Arrays.fill(own, 0);
        double total = 0;
        for (int step = -NEIGHBOURS; step <= NEIGHBOURS; step++) {
            long other = report + (long) step * stride;
            if (step != 0 && other >= log.driveStart(drive) && other < log.driveStart(drive + 1)) {
                double weight = Math.pow(NEIGHBOUR_DECAY, Math.abs(step));
                total += weight;
                for (int place = 0; place < log.count((int) other); place++) {
                    own[log.beam((int) other, place)] += weight;
                }
            }
        }
        for (int beam = 0; total > 0 && beam < own.length; beam++) {
            own[beam] /= total;
        }
        return total > 0;
    }

    /** A beam that was not probed has no bound. It takes its power from the user's nearest report that probed it. */
    private void borrowUnprobed(int drive, int report, float[] sweepDb) {
        for (int beam = 0; beam < sweepDb.length && !log.isOfAllBeams(report); beam++) {
            int other = nearestProbe(drive, report, beam);
            if (other >= 0 && other != report) {
                int place = log.place(other, beam);
                sweepDb[beam] = place >= 0
                        ? listedDb(other, place)
                        : Math.min(sweepDb[beam], listedDb(other, log.count(other) - 1));
            }
        }
    }

    private int nearestProbe(int drive, int report, int beam) {
        for (int step = 0; step <= NEIGHBOURS; step = step > 0 ? -step : 1 - step) {
            int other = report + step;
            if (other >= log.driveStart(drive) && other < log.driveStart(drive + 1) && log.wasProbed(other, beam)) {
                return other;
            }
        }
        return -1;
    }

    /**
     * Returns where in its code's interval a listed power most likely lay. Beams of one code share it evenly in the
     * order of the report, and the last code keeps a share for the beams that did not fit.
     */
    private float listedDb(int report, int place) {
        float loggedDb = log.powerDb(report, place);
        int stepDb = log.stepDb();
        boolean isFromTop = stepDb > 1;
        if (isFromTop && place == 0 && log.isRanked()) {
            return loggedDb + HALF_DB;
        }
        int from = place;
        int to = place + 1;
        while (from > (isFromTop && log.isRanked() ? 1 : 0) && log.powerDb(report, from - 1) == loggedDb) {
            from--;
        }
        while (to < log.count(report) && log.powerDb(report, to) == loggedDb) {
            to++;
        }
        if (stepDb == 0 || (place == 0 && to == 1)) {
            return loggedDb + (isFromTop ? HALF_DB : 0);
        }
        float rank = log.isRanked() ? place - from + 1 : (to - from + 1) / 2f;
        int shares = to - from + (to == log.count(report) ? 2 : 1);
        return loggedDb + HALF_DB - stepDb * rank / shares;
    }
}
