package io.beamscout.internal.simulate;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

/** Writes a report log, a row for each reported beam, and holds none of it. */
public final class LogWriter {
    /** Hands a log its reports. */
    public interface Reports {
        void writeTo(LogWriter log) throws IOException;
    }

    /** How much was written. */
    public record Size(long reports, long rows) {}

    private final OutputStream out;
    private final boolean withPositions;
    private final StringBuilder lines = new StringBuilder();
    private long reports;
    private long rows;

    private LogWriter(OutputStream out, boolean withPositions) throws IOException {
        this.out = out;
        this.withPositions = withPositions;
        out.write(("time,ue,beam,rsrp" + (withPositions ? ",x,y\n" : "\n")).getBytes(US_ASCII));
    }

    /** Replaces the file whole or not at all. */
    public static Size write(Path file, boolean withPositions, Reports reports) throws IOException {
        AtomicReference<Size> size = new AtomicReference<>(new Size(0, 0));
        AtomicFile.write(file, out -> {
            LogWriter log = new LogWriter(out, withPositions);
            reports.writeTo(log);
            size.set(new Size(log.reports, log.rows));
        });
        return size.get();
    }

    /** Writes a report for each row of a survey, in order of time. Each group is a user. */
    public void write(Survey survey, Handset handset) throws IOException {
        int[] groups = survey.groups();
        if (groups == null) {
            throw new IllegalArgumentException(
                    "The survey does not say which sweeps are one user's: give it a group column, or --groups FILE");
        }
        List<Integer> inOrder = IntStream.range(0, survey.rows())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(row -> toTheNanosecond(survey.timeS(row)))
                        .thenComparingInt(row -> groups[row]))
                .toList();
        LoggedReport last = null;
        for (int row : inOrder) {
            LoggedReport report = LoggedReport.of(
                    toTheNanosecond(survey.timeS(row)),
                    groups[row],
                    survey.x()[row],
                    survey.y()[row],
                    handset,
                    survey.sweepsDb()[row]);
            if (last != null && last.user() == report.user() && last.timeS() == report.timeS()) {
                throw new IllegalArgumentException("Group " + report.user() + " has two sweeps at "
                        + plain(report.timeS()) + " s, which a log would take for one report:"
                        + " give finer times, or drop the time column and give --interval");
            }
            write(report);
            last = report;
        }
    }

    void write(LoggedReport report) throws IOException {
        String before = plain(report.timeS()) + ',' + report.user() + ',';
        String after = withPositions ? positionCells(report) : "";
        lines.setLength(0);
        for (int place = 0; place < report.beams().length; place++) {
            lines.append(before).append(report.beams()[place]).append(',');
            lines.append(report.powersDb()[place]).append(after).append('\n');
        }
        out.write(lines.toString().getBytes(US_ASCII));
        reports++;
        rows += report.beams().length;
    }

    private static String positionCells(LoggedReport report) {
        return Double.isNaN(report.x()) ? ",," : "," + plain(report.x()) + "," + plain(report.y());
    }

    /** Drops what multiplying by an interval adds, as in 0.30000000000000004. */
    private static double toTheNanosecond(double timeS) {
        return Math.abs(timeS) < 1e6 ? Math.rint(timeS * 1e9) / 1e9 : timeS;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
