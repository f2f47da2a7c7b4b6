package io.beamscout.internal.evaluate;

import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.ReportLog;
import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Makes testbeds of a log's drives. A whole log would not fit in memory as sweeps. */
public final class LoggedDrives {
    private static final int REPORTS_FOR_THE_SHIFT = 10_000;

    private final ReportLog log;
    private final Conditions conditions;
    private final int shiftDb;

    public LoggedDrives(ReportLog log, Conditions conditions) {
        this.log = log;
        this.conditions = conditions;
        int[] some = Testbed.evenlySpaced(Math.min(log.reports(), REPORTS_FOR_THE_SHIFT), log.reports())
                .toArray();
        float[][] peaksDb = Arrays.stream(some)
                .mapToObj(report -> new float[] {log.powerDb(report, 0)})
                .toArray(float[][]::new);
        double[] nowhere = new double[some.length];
        shiftDb = Handset.shiftDbFor(
                new Survey(peaksDb, nowhere, nowhere, null, log.units(), null, 0, new int[some.length + 1]));
    }

    /** Returns evenly spaced drives, cut off at so many reports. */
    public Testbed upTo(int most) {
        int count = Math.clamp(Math.ceilDiv((long) most * log.drives(), log.reports()), 1, log.drives());
        return testbed(Testbed.evenlySpaced(count, log.drives()).toArray(), most);
    }

    /** Returns one drive, whose rows are the log's reports from {@link ReportLog#driveStart} on. */
    public Testbed drive(int drive) {
        return testbed(new int[] {drive}, Integer.MAX_VALUE);
    }

    private Testbed testbed(int[] drives, int most) {
        int[] reports = Arrays.stream(drives).flatMap(this::reports).limit(most).toArray();
        int[] groups = Arrays.stream(drives)
                .flatMap(drive -> reports(drive).map(report -> drive))
                .limit(most)
                .toArray();
        List<Logged> rows = Arrays.stream(reports)
                .mapToObj(report -> new Logged(log, report))
                .toList();
        return new Testbed(
                survey(reports, rows.stream().map(Logged::readingsDb).toArray(float[][]::new), groups),
                null,
                rows.stream().map(Logged::ceilingsDb).toArray(float[][]::new),
                rows,
                shiftDb,
                conditions);
    }

    private IntStream reports(int drive) {
        return IntStream.range(log.driveStart(drive), log.driveStart(drive + 1));
    }

    private Survey survey(int[] reports, float[][] sweepsDb, int[] groups) {
        return new Survey(
                sweepsDb,
                Arrays.stream(reports).mapToDouble(log::x).toArray(),
                Arrays.stream(reports).mapToDouble(log::y).toArray(),
                groups,
                Arrays.stream(reports).mapToDouble(log::timeS).toArray());
    }
}
