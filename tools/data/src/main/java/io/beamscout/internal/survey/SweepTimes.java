package io.beamscout.internal.survey;

import io.beamscout.internal.table.Table;
import io.beamscout.internal.table.TimeColumn;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The times of a survey's rows. A survey is of use without them, so a column that cannot be read is only noted. */
final class SweepTimes {
    private final DoubleStream.Builder marks = DoubleStream.builder();
    private @Nullable TimeColumn column;
    private @Nullable String fault;

    SweepTimes(Table table) {
        try {
            column = TimeColumn.named(table);
        } catch (IOException e) {
            fault = e.getMessage();
        }
    }

    void collect() {
        if (column != null && fault == null) {
            try {
                marks.add(column.read());
            } catch (IOException e) {
                fault = e.getMessage();
            }
        }
    }

    /** Returns each row's time, or null if the table gives none. */
    double @Nullable [] seconds(Consumer<String> warnings) {
        if (column != null && fault == null) {
            try {
                double[] timesS = marks.build().toArray();
                column.toSeconds(timesS, warnings);
                return timesS;
            } catch (IOException e) {
                fault = e.getMessage();
            }
        }
        if (fault != null) {
            warnings.accept(fault + "; the times are left out, and a drive's rows are taken as evenly spaced");
        }
        return null;
    }
}
