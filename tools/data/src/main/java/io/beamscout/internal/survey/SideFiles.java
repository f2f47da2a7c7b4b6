package io.beamscout.internal.survey;

import io.beamscout.internal.table.DataFile;
import io.beamscout.internal.table.Heading;
import io.beamscout.internal.table.Matrix;
import io.beamscout.internal.table.StoredArray;
import io.beamscout.internal.table.Table;
import io.beamscout.internal.table.TextTable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads positions and groups that are apart from their sweeps, and are matched to them by order. */
record SideFiles(Sweeps sweeps, SurveyRequest request, Consumer<String> warnings) {
    /** An index and three coordinates. */
    static final int MOST_POSITION_COLUMNS = 4;

    /** In the survey's own file, a column called drive or session is not taken for groups unasked. */
    private static final List<String> GROUP_NAMES = Stream.concat(
                    GroupColumn.NAMES.stream(), Stream.of("drive", "session"))
            .toList();

    Coordinates positions(Source source) throws IOException {
        try (DataFile file = source.open()) {
            if (!file.arrays().isEmpty()) {
                return positions(Archive.of(file));
            }
            Table table = file.table();
            if (DeepSenseIndex.isOne(table)) {
                Coordinates coordinates = new DeepSenseIndex(table, new Source(source.file(), file.part())).positions();
                checkRows(table.name(), coordinates.rows());
                return coordinates;
            }
            file.requireWhole();
            return positions(upright(table));
        }
    }

    private Coordinates positions(Archive archive) throws IOException {
        StoredArray chosen = archive.chosen();
        Matrix matrix = chosen == null
                ? archive.positions(sweeps.rows(), request)
                : Archive.positions(chosen, sweeps.rows(), request);
        if (matrix == null) {
            throw archive.unclear("positions", "--positions ", archive.arrays());
        }
        return positions(matrix.table());
    }

    Coordinates positions(Table table) throws IOException {
        PositionColumns named = PositionColumns.named(table, request);
        Coordinates coordinates = named == null ? unnamedPositions(table) : collect(named);
        if (mayHideHeader(table, coordinates.rows())
                && coordinates.first()[0] == 0
                && coordinates.second()[0] == 1) {
            return coordinates.withoutFirstRow();
        }
        checkRows(table.name(), coordinates.rows());
        return coordinates;
    }

    private static Coordinates collect(PositionColumns columns) throws IOException {
        while (columns.table().next()) {
            columns.collect();
        }
        return columns.coordinates();
    }

    private Coordinates unnamedPositions(Table table) throws IOException {
        int[] numeric = IntStream.range(0, table.width())
                .filter(column -> table.content(column) != Table.Content.TEXT)
                .toArray();
        int start = numeric.length > 2 && isIndex(table, numeric[0]) ? 1 : 0;
        if (numeric.length < 2 || numeric.length - start >= MOST_POSITION_COLUMNS) {
            throw new IOException(table.name() + " has " + Figures.count(numeric.length, "column", "columns")
                    + " of numbers, but positions take" + " two: name them x and y, or lat and lon");
        }
        int first = numeric[start];
        int second = numeric[start + 1];
        if (numeric.length > 2) {
            warnings.accept(table.name() + " has more than two columns: " + table.describe(first) + " and "
                    + table.describe(second) + " are read as the position");
        }
        return collect(new PositionColumns(
                table, Coordinates.Kind.UNNAMED, new Column(table, first), new Column(table, second)));
    }

    int[] groups(Source source) throws IOException {
        try (DataFile file = source.open()) {
            if (!file.arrays().isEmpty()) {
                return groups(Archive.of(file));
            }
            Table table = file.table();
            if (file.part().isEmpty()) {
                return groups(upright(table));
            }
            int column = table.column(file.part());
            if (column == Table.ABSENT) {
                throw new IOException(table.name() + " has no column '" + file.part() + "'");
            }
            return collect(table, new GroupColumn(table, column));
        }
    }

    private int[] groups(Archive archive) throws IOException {
        StoredArray chosen = archive.chosen();
        Matrix matrix = chosen == null ? archive.groups() : Archive.column(chosen);
        if (matrix == null) {
            throw archive.unclear("groups", "--groups ", archive.arrays());
        }
        return groups(matrix.table());
    }

    int[] groups(Table table) throws IOException {
        GroupColumn named = GroupColumn.named(table, GROUP_NAMES);
        if (named == null && table.width() > (isIndex(table, 0) || table.content(0) == Table.Content.TEXT ? 2 : 1)) {
            throw new IOException(table.name() + " has " + table.width()
                    + " columns, but groups take one: name it group, or give --groups FILE:COLUMN");
        }
        return collect(table, named == null ? new GroupColumn(table, table.width() - 1) : named);
    }

    private int[] collect(Table table, GroupColumn column) throws IOException {
        while (table.next()) {
            column.collect();
        }
        int[] groups = column.groups();
        if (mayHideHeader(table, groups.length) && groups[0] == 0 && groups[1] != 0) {
            return Arrays.copyOfRange(groups, 1, groups.length);
        }
        checkRows(table.name(), groups.length);
        return groups;
    }

    /** The header that pandas gives to so few columns, "0" or "0,1", shows only as one row too many. */
    private boolean mayHideHeader(Table table, int rows) {
        return table instanceof TextTable && !table.hasHeader() && rows == sweeps.rows() + 1;
    }

    private static boolean isIndex(Table table, int column) {
        List<Heading> headings = table.headings();
        return table.content(column) == Table.Content.COUNTER
                || (table.hasHeader() && headings.get(column).isBlank());
    }

    /** Turns a table that has a column for each sweep. */
    private Table upright(Table table) throws IOException {
        int labels = table.content(0) == Table.Content.TEXT ? 1 : 0;
        boolean turned = !table.hasHeader()
                && table.width() - labels == sweeps.rows()
                && (request.transposed() || sweeps.rows() > MOST_POSITION_COLUMNS);
        return turned ? Matrix.transposeOf(table).table() : table;
    }

    private void checkRows(String name, int rows) throws IOException {
        if (rows != sweeps.rows()) {
            throw new IOException(name + " has " + Figures.count(rows, "row", "rows") + ", but " + sweeps.name()
                    + " has " + sweeps.rows()
                    + ": --positions and --groups need a row for each sweep, in the same order");
        }
    }
}
