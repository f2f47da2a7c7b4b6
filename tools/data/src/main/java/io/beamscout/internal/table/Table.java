package io.beamscout.internal.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A cursor over rows of cells. Columns count from 0 here, and from 1 in messages. */
public interface Table extends Closeable {
    /** What {@link #column} returns for a name that the table lacks. */
    int ABSENT = -1;

    /** What the first rows hold in a column. */
    enum Content {
        NUMBERS,
        /** Whole numbers that rise by one a row, as an index does. */
        COUNTER,
        TEXT;

        static Content of(double[] values) {
            boolean counts = values.length > 1
                    && IntStream.range(0, values.length).allMatch(i -> values[i] == Math.rint(values[0]) + i);
            return counts ? COUNTER : NUMBERS;
        }
    }

    /** Returns what messages call this table. */
    String name();

    /** Returns a heading for every column. All are blank where there is no header. */
    List<Heading> headings();

    Content content(int column);

    /** Moves to the next row, at first to the first, and tells whether there is one. */
    boolean next() throws IOException;

    /** Returns the current row's number in the file, counted from 1. */
    int row();

    /** Returns a cell's value, which may be infinite. An empty or "nan" cell gives NaN. */
    double number(int column) throws IOException;

    /** Returns a cell without the space around it. */
    String text(int column) throws IOException;

    default int width() {
        return headings().size();
    }

    default boolean hasHeader() {
        return headings().stream().anyMatch(heading -> !heading.isBlank());
    }

    /**
     * Returns the column with one of these names, or {@link #ABSENT}. Case, punctuation and units
     * do not count: "power_dbm" finds "Power (mW)", so check the {@link Heading#unit}.
     *
     * @throws IOException if two columns match
     */
    default int column(String... names) throws IOException {
        Set<String> keys = Stream.of(names).map(name -> Heading.of(name).key()).collect(Collectors.toSet());
        List<Heading> headings = headings();
        int[] found = IntStream.range(0, headings.size())
                .filter(column -> keys.contains(headings.get(column).key()))
                .toArray();
        if (found.length > 1) {
            throw new IOException(name() + " gives " + names[0] + " twice, in " + describe(found[0]) + " and "
                    + describe(found[1]) + ": rename one");
        }
        return found.length == 0 ? ABSENT : found[0];
    }

    /** Returns a column as in "column 3 (beam_0)". */
    default String describe(int column) {
        Heading heading = headings().get(column);
        return "column " + (column + 1) + (heading.isBlank() ? "" : " (" + Excerpt.of(heading.text()) + ")");
    }

    /** Returns the place of a cell in a row that {@link #row} gave. It works after closing too. */
    default String where(int row, int column) {
        return name() + ", row " + row + ", " + describe(column);
    }

    /** Returns a complaint about a cell of the current row, which starts with its place. */
    default IOException fault(int column, String complaint) {
        return new IOException(where(row(), column) + ": " + complaint);
    }

    @Override
    default void close() throws IOException {}
}
