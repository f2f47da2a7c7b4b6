package io.beamscout.internal.survey;

import io.beamscout.internal.survey.BeamColumns.Naming;
import io.beamscout.internal.table.Table;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table with a sweep in each row, in one pass, keeping four bytes of each power. */
final class SweepTable {
    private static final Pattern BEAM_LABEL = Pattern.compile("(?i)beam[ _-]?\\d+.*");

    /** A transposed table's first beam is within so many rows. */
    private static final int LABELLED_ROWS = 8;

    private final Table table;
    private final SurveyRequest request;
    private final boolean isUpright;
    private final BeamColumns beams;
    private final @Nullable PositionColumns positions;
    private final @Nullable GroupColumn groups;
    private final SweepTimes times;

    /** Where names do not say, the columns that may prove to be an index or a position, by their place among the numbers. */
    private final Map<Integer, Column> edges = new TreeMap<>();

    private final List<float[]> rows = new ArrayList<>();
    private final IntStream.Builder fileRows = IntStream.builder();

    private SweepTable(Table table, SurveyRequest request, boolean isUpright) throws IOException {
        this.table = table;
        this.isUpright = isUpright;
        this.request = request;
        beams = BeamColumns.of(table);
        int[] columns = beams.columns();
        if (columns.length > PositionCount.MOST_ROWS_OF_BEAMS) {
            throw tooWide(columns.length);
        }
        positions = request.positions() == null ? PositionColumns.named(table, request) : null;
        groups = request.groups() == null ? GroupColumn.named(table) : null;
        times = new SweepTimes(table);
        if (beams.naming() == Naming.NONE && positions == null) {
            IntStream.range(0, columns.length)
                    .filter(i -> i < UnnamedColumns.MOST_EXTRA || i >= columns.length - 2)
                    .forEach(i -> edges.put(i, new Column(table, columns[i])));
        }
    }

    /** Takes whether positions in the same file show already that each row is a sweep. */
    static Recording read(Table table, SurveyRequest request, boolean isUpright, Consumer<String> warnings)
            throws IOException {
        SweepTable reader = new SweepTable(table, request, isUpright);
        while (table.next()) {
            reader.collect();
        }
        if (reader.rows.isEmpty()) {
            throw new IOException(table.name() + " has a header, but no sweeps");
        }
        Recording recording = reader.recording(warnings);
        BeamCount.check(recording.sweeps(), reader.mayTurn(), request);
        return recording;
    }

    private IOException tooWide(int columns) throws IOException {
        int most = PositionCount.MOST_ROWS_OF_BEAMS;
        String remedy =
                request.transposed() ? ": leave out --transposed" : ": give --transposed if each column is a sweep";
        return new IOException(table.name() + " has " + columns + " columns, but a sweep has at most " + Shape.MAX_BEAMS
                + " beams" + (mayTurn() && PositionCount.rows(table, most + 1L) <= most ? remedy : ""));
    }

    private boolean mayTurn() {
        return request.transposed() || beams.naming() != Naming.POWER;
    }

    private void collect() throws IOException {
        if (rows.size() < LABELLED_ROWS
                && beams.naming() != Naming.POWER
                && BEAM_LABEL.matcher(table.text(0)).matches()) {
            throw table.fault(0, "this row is a beam, not a sweep: give --transposed");
        }
        int[] columns = beams.columns();
        float[] row = new float[columns.length];
        for (int i = 0; i < row.length; i++) {
            row[i] = (float) table.number(columns[i]);
        }
        rows.add(row);
        fileRows.add(table.row());
        for (Column edge : edges.values()) {
            edge.collect();
        }
        if (positions != null) {
            positions.collect();
        }
        if (groups != null) {
            groups.collect();
        }
        times.collect();
    }

    private Recording recording(Consumer<String> warnings) throws IOException {
        float[][] values = rows.toArray(float[][]::new);
        rows.clear();
        int[] groupNumbers = groups == null ? null : groups.groups();
        // Times order the rows of a drive, so without groups there is nothing to say of them.
        double[] timesS = times.seconds(groups == null && request.groups() == null ? unused -> {} : warnings);
        if (edges.isEmpty()) {
            return new Recording(
                    sweeps(values, 0), positions == null ? null : positions.coordinates(), groupNumbers, timesS, null);
        }
        UnnamedColumns layout = UnnamedColumns.of(table.name(), values, edge(0).couldBeIndex(), isUpright, request);
        if (values.length == layout.beams() && !request.transposed() && layout.position() == UnnamedColumns.NONE) {
            warnings.accept(table.name() + " has as many rows as beams, and each row is read as a sweep:"
                    + " give --transposed if each column is one");
        }
        if (values[0].length > layout.beams()) {
            Arrays.setAll(
                    values, row -> Arrays.copyOfRange(values[row], layout.start(), layout.start() + layout.beams()));
        }
        return new Recording(
                sweeps(values, layout.start()), unnamedPositions(layout, warnings), groupNumbers, timesS, null);
    }

    private @Nullable Coordinates unnamedPositions(UnnamedColumns layout, Consumer<String> warnings) {
        if (layout.position() == UnnamedColumns.NONE || request.positions() != null) {
            return null;
        }
        Column first = edge(layout.position());
        Column second = edge(layout.position() + 1);
        warnings.accept(table.name() + " does not name its columns: " + table.describe(first.index()) + " and "
                + table.describe(second.index()) + " are read as the position, and " + layout.beams() + " as beams");
        return new PositionColumns(table, Coordinates.Kind.UNNAMED, first, second).coordinates();
    }

    private Sweeps sweeps(float[][] values, int start) {
        int[] rowNumbers = fileRows.build().toArray();
        return new Sweeps(
                table.name(),
                values,
                (row, beam) -> table.where(rowNumbers[row], beams.columns()[start + beam]),
                beams.unit(),
                beams.firstNumber() + start == 1 && table.hasHeader() ? 1 : 0);
    }

    private Column edge(int place) {
        return Objects.requireNonNull(edges.get(place));
    }
}
