package io.beamscout.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers that can be read in any order.
 *
 * @param name what messages call it
 * @param headings one for each column
 */
public record Matrix(String name, int rows, List<Heading> headings, Values values) {
    private static final int SAMPLE_ROWS = 100;
    private static final String TURNED = " (transposed)";

    /** Gives the number at a row and a column, counted from 0. */
    public interface Values {
        double at(int row, int column);
    }

    /** Makes a matrix whose columns have no names. */
    public Matrix(String name, int rows, int columns, Values values) {
        this(name, rows, Collections.nCopies(columns, Heading.BLANK), values);
    }

    /** Reads the rest of a table and turns it. Labels in its first column become the headings; an index is dropped. */
    public static Matrix transposeOf(Table table) throws IOException {
        boolean labelled = table.content(0) == Table.Content.TEXT;
        int start = labelled ? 1 : 0;
        List<Heading> labels = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        while (table.next()) {
            double[] row = new double[table.width()];
            for (int column = start; column < row.length; column++) {
                row[column] = table.number(column);
            }
            rows.add(row);
            labels.add(labelled ? Heading.of(table.text(0)) : Heading.BLANK);
        }
        boolean indexed = table.content(0) == Table.Content.COUNTER && rows.size() >= Layout.COUNTING_RUN;
        int skipped = indexed ? 1 : start;
        if (rows.isEmpty() || table.width() == skipped) {
            throw new IOException(table.name() + " holds no measurements");
        }
        return new Matrix(
                table.name() + TURNED,
                table.width() - skipped,
                labels,
                (row, column) -> rows.get(column)[row + skipped]);
    }

    public int columns() {
        return headings.size();
    }

    public Matrix transposed() {
        return new Matrix(name + TURNED, columns(), rows, (row, column) -> values.at(column, row));
    }

    /** Returns a new cursor over the rows. */
    public Table table() {
        return new Cursor();
    }

    private final class Cursor implements Table {
        private int row = -1;

        @Override
        public String name() {
            return name;
        }

        @Override
        public List<Heading> headings() {
            return headings;
        }

        @Override
        public Content content(int column) {
            return Content.of(IntStream.range(0, Math.min(rows, SAMPLE_ROWS))
                    .mapToDouble(sampled -> values.at(sampled, column))
                    .toArray());
        }

        @Override
        public boolean next() {
            return ++row < rows;
        }

        @Override
        public int row() {
            return row + 1;
        }

        @Override
        public double number(int column) {
            return values.at(row, column);
        }

        @Override
        public String text(int column) {
            return Double.toString(number(column));
        }
    }
}
