package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Measurements;
import io.beamscout.internal.survey.ReportLog;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Motion;
import java.util.SplittableRandom;

/**
 * The whole sweeps that a model learns from. A survey's are its own. A log's are its reports, filled.
 *
 * @param sweeps to store, and to train any networks on
 * @param heard the same rows as real users would answer probes, to fit the constants on
 * @param areFilled whether most powers are estimates
 */
public record Lessons(Survey sweeps, Survey heard, boolean areFilled) {
    /** Returns all of a survey, or as much of a log as fits a model. */
    public static Lessons of(Measurements measurements) {
        return switch (measurements) {
            case Survey survey -> new Lessons(survey, survey, false);
            case ReportLog log -> {
                int room = room(log);
                double spreadS = log.intervalS() * Math.ceilDiv(log.reports(), room);
                yield of(log, Math.min(spreadS, Survey.USUAL_INTERVAL_S), room);
            }
        };
    }

    /** Returns how many of a log's reports fit a model. */
    static int room(ReportLog log) {
        return Packing.room(log.beams(), log.anyLocated());
    }

    /**
     * Fills up to {@code room} reports, about an interval apart or else as the log has them. A row's group is the
     * number of its drive, and its time is counted in whole intervals from the drive's start, so that no user and no
     * clock shows in the result.
     */
    static Lessons of(ReportLog log, double intervalS, int room) {
        int stride = Math.clamp(Math.round(intervalS / log.intervalS()), 1, Integer.MAX_VALUE);
        int[] reports = LogSample.of(log, stride, room);
        Filling filling = new Filling(log);
        SplittableRandom random = new SplittableRandom(0);
        float[][] filledDb = new float[reports.length][];
        float[][] heardDb = new float[reports.length][];
        double[] x = new double[reports.length];
        double[] y = new double[reports.length];
        int[] drives = new int[reports.length];
        double[] timesS = new double[reports.length];
        double tickS = Math.clamp(log.intervalS(), Motion.MIN_INTERVAL_S, Motion.MAX_INTERVAL_S);
        for (int row = 0, drive = 0; row < reports.length; row++) {
            int report = reports[row];
            while (log.driveStart(drive + 1) <= report) {
                drive++;
            }
            filledDb[row] = filling.sweepDb(drive, report);
            heardDb[row] = filling.scattered(report, filledDb[row], random);
            x[row] = log.x(report);
            y[row] = log.y(report);
            drives[row] = drive;
            timesS[row] = tickS * Math.rint((log.timeS(report) - log.timeS(log.driveStart(drive))) / tickS);
        }
        Survey filled = new Survey(filledDb, x, y, drives, timesS).withSource(log.units(), log.origin());
        return new Lessons(filled, filled.withSweeps(heardDb), true);
    }
}
