package io.beamscout.internal.survey;

import io.beamscout.internal.table.Excerpt;
import io.beamscout.internal.table.Table;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lets one cell's rows through. A beam's number means another direction in each cell, so a model is for one. */
final class CellFilter {
    private static final int MOST_NAMED = 8;

    private static final class Tally {
        final String name;
        long rows;

        Tally(String name) {
            this.name = name;
        }
    }

    private final Table table;
    private final int column;
    private final @Nullable String wanted;
    private final Ids ids = new Ids();
    private final int wantedId;
    private final Map<Integer, Tally> cells = new LinkedHashMap<>();

    CellFilter(Table table, int column, @Nullable String wanted) throws IOException {
        if (wanted != null && column == Table.ABSENT) {
            throw new IOException(table.name() + " has no column of cells, such as PCI: leave out --cell");
        }
        this.table = table;
        this.column = column;
        this.wanted = wanted;
        wantedId = wanted == null ? 0 : ids.of(wanted);
    }

    /** Tells whether to read the current row. */
    boolean admits() throws IOException {
        if (column == Table.ABSENT) {
            return true;
        }
        String name = table.text(column);
        if (name.isEmpty()) {
            throw table.fault(column, "the row has no cell: name one in every row");
        }
        int id = ids.of(name);
        cells.computeIfAbsent(id, unused -> new Tally(name)).rows++;
        return wanted == null ? cells.size() == 1 : id == wantedId;
    }

    /** Once every row has been seen, refuses a choice that was not made or that matched nothing. */
    void check() throws IOException {
        if (wanted == null && cells.size() > 1) {
            throw new IOException(table.name() + " holds " + cells.size() + " cells, in " + table.describe(column)
                    + ", but a model is for one: give --cell with one of " + largest());
        }
        if (wanted != null && !cells.isEmpty() && !cells.containsKey(wantedId)) {
            throw new IOException(
                    table.name() + " has no cell '" + Excerpt.of(wanted) + "': give --cell with one of " + largest());
        }
    }

    private String largest() {
        return cells.values().stream()
                .sorted(Comparator.comparingLong(cell -> -cell.rows))
                .limit(MOST_NAMED)
                .map(cell -> Excerpt.of(cell.name) + " (" + Figures.count(cell.rows, "row", "rows") + ")")
                .collect(Collectors.joining(", ", "", cells.size() > MOST_NAMED ? " and so on" : ""));
    }
}
