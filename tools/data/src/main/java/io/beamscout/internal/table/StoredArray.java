package io.beamscout.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;

/**
 * An array in a binary file. Its values are not read, nor its type judged, until it is wanted.
 *
 * @param name its name in the file, or empty in a file of one array
 * @param label what messages call it
 */
public record StoredArray(String name, String label, List<Long> dimensions, boolean columnMajor, Loader loader) {
    /** Gives the values in the order of the file. */
    interface Loader {
        LongToDoubleFunction load() throws IOException;
    }

    /** Returns the dimensions other than 1, which say nothing. */
    public List<Long> extents() {
        return dimensions.stream().filter(length -> length != 1).toList();
    }

    /** Reads the values. A vector of one dimension is a column. */
    public Matrix matrix() throws IOException {
        List<Long> sides = dimensions.size() > 2 ? extents() : dimensions;
        if (sides.size() > 2) {
            throw new IOException(label + " has the shape " + shape() + ": reshape it to rows and columns");
        }
        if (sides.contains(0L)) {
            throw new IOException(label + " is empty");
        }
        if (sides.stream().anyMatch(length -> length < 0 || length > Integer.MAX_VALUE)) {
            throw new IOException(label + " is damaged: it claims the shape " + shape());
        }
        long rows = sides.isEmpty() ? 1 : sides.getFirst();
        long columns = sides.size() < 2 ? 1 : sides.getLast();
        long rowStride = columnMajor ? 1 : columns;
        long columnStride = columnMajor ? rows : 1;
        LongToDoubleFunction values = loader.load();
        return new Matrix(
                label,
                (int) rows,
                (int) columns,
                (row, column) -> values.applyAsDouble(row * rowStride + column * columnStride));
    }

    @Override
    public String toString() {
        return name + " (" + shape() + ")";
    }

    private String shape() {
        return dimensions.stream().map(String::valueOf).collect(Collectors.joining("x"));
    }
}
