package io.beamscout.internal.survey;

import io.beamscout.internal.table.Table;
import java.io.IOException;
import java.util.Arrays;

/** One column's numbers at full precision, collected while a table's cursor moves. */
final class Column {
    private final Table table;
    private final int index;
    private double[] values = new double[16];
    private int[] fileRows = new int[16];
    private int size;

    Column(Table table, int index) {
        this.table = table;
        this.index = index;
    }

    void collect() throws IOException {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
            fileRows = Arrays.copyOf(fileRows, 2 * size);
        }
        fileRows[size] = table.row();
        values[size++] = table.number(index);
    }

    int index() {
        return index;
    }

    double[] values() {
        return Arrays.copyOf(values, size);
    }

    int fileRow(int row) {
        return fileRows[row];
    }

    /** Tells whether this could be a row number, with gaps where rows were removed, or an empty margin. */
    boolean couldBeIndex() {
        double last = -1;
        for (int row = 0; row < size; row++) {
            if (!(values[row] > last && values[row] == Math.rint(values[row]))) {
                return Arrays.stream(values, 0, size).allMatch(Double::isNaN);
            }
            last = values[row];
        }
        return true;
    }
}
