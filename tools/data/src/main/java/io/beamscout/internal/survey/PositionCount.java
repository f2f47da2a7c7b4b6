package io.beamscout.internal.survey;

import io.beamscout.internal.table.DataFile;
import io.beamscout.internal.table.Table;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts the positions that are apart from their sweeps, to tell which way the sweeps run. It looks only if asked. */
final class PositionCount {
    static final int MOST_ROWS_OF_BEAMS = Shape.MAX_BEAMS + UnnamedColumns.MOST_EXTRA;

    private final SurveyRequest request;
    private final @Nullable Archive beside;
    private @Nullable Set<Long> possible;

    /** Takes the other arrays of the sweeps' own file, if it has any. */
    PositionCount(SurveyRequest request, @Nullable Archive beside) {
        this.request = request;
        this.beside = beside;
    }

    /** Returns the numbers that the positions' shape allows: none if there are none, or they come from a pipe. */
    Set<Long> possible() throws IOException {
        if (possible == null) {
            possible = count();
        }
        return possible;
    }

    /** Tells whether only a matrix's columns can be the sweeps, and warns if so. */
    boolean turns(String name, long rows, long columns, Consumer<String> warnings) throws IOException {
        int beams = request.expectedBeams();
        boolean rowsFit =
                beams > 0 ? BeamCount.couldHold(rows, beams) : rows >= Shape.MIN_BEAMS && rows <= MOST_ROWS_OF_BEAMS;
        boolean turns = rowsFit && possible().contains(columns) && !possible().contains(rows);
        if (turns) {
            warnings.accept(
                    name + " has a column for each of the " + columns + " positions, so each is read as a sweep");
        }
        return turns;
    }

    static long rows(Table table, long most) throws IOException {
        long rows = 0;
        while (rows < most && table.next()) {
            rows++;
        }
        return rows;
    }

    private Set<Long> count() throws IOException {
        if (request.positions() == null) {
            return beside == null ? Set.of() : beside.positionCounts(request);
        }
        Source source = Source.of(request.positions());
        if (Files.exists(source.file()) && !Files.isRegularFile(source.file())) {
            return Set.of();
        }
        try (DataFile file = source.open()) {
            return file.arrays().isEmpty()
                    ? count(file.table())
                    : Archive.of(file).chosenPositionCounts(request);
        }
    }

    /** A table may have a column for each position, or a header that passes for a row. */
    private static Set<Long> count(Table table) throws IOException {
        long columns = table.width() - (table.content(0) == Table.Content.TEXT ? 1L : 0L);
        if (!table.hasHeader() && columns > SideFiles.MOST_POSITION_COLUMNS) {
            return Set.of(columns);
        }
        Set<Long> counts = new HashSet<>();
        boolean hidden = table.next()
                && !table.hasHeader()
                && table.text(0).equals("0")
                && table.text(1).equals("1");
        long rows = 1 + rows(table, Long.MAX_VALUE);
        counts.add(rows);
        counts.add(hidden ? rows - 1 : rows);
        return counts;
    }
}
