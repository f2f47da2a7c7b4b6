package io.beamscout.internal.survey;

import io.beamscout.internal.weights.Site;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a base station logged: for each occasion, a user's strongest few beams. Reports are numbered drive after
 * drive, and in order of time within each. A drive is one user's stay; who that was is not kept. There is at least
 * one report, and each lists at least one beam.
 */
public final class ReportLog implements Measurements {
    /** The most beams that one report in so many reaches is the most that a handset lists. Longer ones are faults. */
    private static final int RARE = 20;

    /** Every report's beams and powers, end to end, and where each report starts among them. */
    record Entries(int[] starts, short[] beams, float[] powersDb, boolean isRanked) {}

    private final int beams;
    private final Entries entries;
    private final @Nullable BitSet[] probes;
    private final int[] driveStarts;
    private final double[] timesS;
    private final double intervalS;
    private final int[] fileRows;
    private final @Nullable Positions positions;
    private final Site.Units units;
    private final int reported;
    private final int stepDb;

    ReportLog(
            int beams,
            Entries entries,
            @Nullable BitSet[] probes,
            int[] driveStarts,
            double[] timesS,
            double intervalS,
            int[] fileRows,
            @Nullable Positions positions,
            Site.Units units) {
        this.beams = beams;
        this.entries = entries;
        this.probes = probes;
        this.driveStarts = driveStarts;
        this.timesS = timesS;
        this.intervalS = intervalS;
        this.fileRows = fileRows;
        this.positions = positions;
        this.units = units;
        reported = findReported();
        stepDb = findStepDb();
    }

    @Override
    public int beams() {
        return beams;
    }

    public int reports() {
        return timesS.length;
    }

    /** Returns the number of drives. They are in order of their first report's time. */
    public int drives() {
        return driveStarts.length - 1;
    }

    /** Returns a drive's first report. That of the next drive, or of {@link #drives}, is its end. */
    public int driveStart(int drive) {
        return driveStarts[drive];
    }

    /** Returns when a report came. Only the time between reports means anything. */
    public double timeS(int report) {
        return timesS[report];
    }

    /** Returns the usual time from a user's report to the next. */
    public double intervalS() {
        return intervalS;
    }

    /** Returns the row where the file first mentions a report, counted from 1. */
    public int fileRow(int report) {
        return fileRows[report];
    }

    /** Returns how many beams a report lists. */
    public int count(int report) {
        return entries.starts[report + 1] - entries.starts[report];
    }

    /** Returns how many beams a full report lists. A few may list more, where rows of two reports ran together. */
    public int reported() {
        return reported;
    }

    /** Returns the beam at a place in a report, where place 0 is the strongest. */
    public int beam(int report, int place) {
        return entries.beams[entries.starts[report] + place];
    }

    /** Returns the power as logged. For a code that is the value that {@code RsrpCodes} gives it. */
    public float powerDb(int report, int place) {
        return entries.powersDb[entries.starts[report] + place];
    }

    /** Returns a beam's place in a report, or -1 if it is not listed. */
    public int place(int report, int beam) {
        int place = count(report) - 1;
        while (place >= 0 && beam(report, place) != beam) {
            place--;
        }
        return place;
    }

    /** Tells whether the handset chose among all beams. */
    public boolean isOfAllBeams(int report) {
        return probes.length == 0 || probes[report] == null;
    }

    /** Tells whether the handset measured a beam. If so, and it is not listed, it is no stronger than the last listed. */
    public boolean wasProbed(int report, int beam) {
        BitSet probed = probes.length == 0 ? null : probes[report];
        return probed == null || probed.get(beam);
    }

    /** Gives each beam that the handset measured. */
    public void forEachProbe(int report, IntConsumer action) {
        BitSet probed = probes.length == 0 ? null : probes[report];
        (probed == null ? IntStream.range(0, beams) : probed.stream()).forEach(action);
    }

    /** Returns 2 if later beams are in the 4-bit code's steps, 1 if powers are merely whole, and 0 if they are finer. */
    public int stepDb() {
        return stepDb;
    }

    /** Tells whether beams of equal power are in the handset's order, which a file of shuffled rows has lost. */
    public boolean isRanked() {
        return entries.isRanked;
    }

    /** Returns metres east of the base station; NaN, with {@link #y}, for a report with no position. */
    public double x(int report) {
        return positions == null ? Double.NaN : positions.x()[report];
    }

    public double y(int report) {
        return positions == null ? Double.NaN : positions.y()[report];
    }

    public boolean isLocated(int report) {
        return !Double.isNaN(x(report));
    }

    public boolean anyLocated() {
        return IntStream.range(0, reports()).anyMatch(this::isLocated);
    }

    /** Returns how the file gave power. */
    public Site.Units units() {
        return units;
    }

    /** Returns the base station, where the file gave positions in degrees. */
    public Site.@Nullable Origin origin() {
        return positions == null ? null : positions.origin();
    }

    private int findReported() {
        int[] ofCount = new int[beams + 1];
        for (int report = 0; report < reports(); report++) {
            ofCount[count(report)]++;
        }
        int count = beams;
        for (long reaching = ofCount[count]; reaching * RARE < reports(); ) {
            reaching += ofCount[--count];
        }
        return count;
    }

    private int findStepDb() {
        long odd = 0;
        for (int report = 0; report < reports(); report++) {
            for (int place = 0; place < count(report); place++) {
                if (powerDb(report, place) % 1 != 0) {
                    return 0;
                }
                odd += (powerDb(report, 0) - powerDb(report, place)) % 2 == 0 ? 0 : 1;
            }
        }
        return odd * RARE < reports() ? 2 : 1;
    }
}
