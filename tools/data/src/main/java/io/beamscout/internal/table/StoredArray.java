package io.beamscout.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An array in a binary file. Its values are not read, nor its type judged, until it is wanted.
 *
 * @param name its name in the file, or empty in a file of one array
 * @param label what messages call it
 * @param dimensions as the program that saved it shows them
 * @param isComplex if so, each value is read as its squared magnitude
 */
public record StoredArray(
        String name, String label, List<Long> dimensions, Order order, boolean isComplex, Loader loader) {
    /** Which index runs fastest. */
    public enum Order {
        /** The last. */
        C,
        /** The first in the file, but the last when NumPy reshapes it. */
        NUMPY_FORTRAN,
        /** The first. */
        MATLAB
    }

    /** Gives the values in the order of the file. */
    interface Loader {
        LongToDoubleFunction load() throws IOException;
    }

    static LongToDoubleFunction squaredMagnitudes(LongToDoubleFunction real, LongToDoubleFunction imaginary) {
        return index -> {
            double re = real.applyAsDouble(index);
            double im = imaginary.applyAsDouble(index);
            return re * re + im * im;
        };
    }

    /** Returns the dimensions other than 1, which say nothing. */
    public List<Long> extents() {
        return dimensions.stream().filter(length -> length != 1).toList();
    }

    /** Returns the axes of the {@link #extents}. */
    public List<Integer> longAxes() {
        return IntStream.range(0, dimensions.size())
                .filter(axis -> dimensions.get(axis) != 1)
                .boxed()
                .toList();
    }

    /** Returns the number of values along some axes together, or the largest long if that is more. */
    public long length(List<Integer> axes) {
        return (long) axes.stream().mapToDouble(dimensions::get).reduce(1, (product, length) -> product * length);
    }

    /** Puts axes in the order in which the array's own program would flatten them, the slowest first. */
    public List<Integer> slowestFirst(List<Integer> axes) {
        return order == Order.MATLAB ? axes.reversed() : axes;
    }

    /** Reads an array of up to two axes. A vector of one dimension is a column. */
    public Matrix matrix() throws IOException {
        List<Integer> axes = dimensions.size() > 2
                ? longAxes()
                : IntStream.range(0, dimensions.size()).boxed().toList();
        if (axes.size() > 2) {
            throw new IOException(label + " has the shape " + shape() + ": reshape it to rows and columns");
        }
        int split = Math.min(1, axes.size());
        return matrix(axes.subList(0, split), axes.subList(split, axes.size()));
    }

    /** Reads the values, with some axes flattened into rows and the others into columns, each the slowest first. */
    public Matrix matrix(List<Integer> rowAxes, List<Integer> columnAxes) throws IOException {
        if (dimensions.contains(0L)) {
            throw new IOException(label + " is empty");
        }
        long rows = length(rowAxes);
        long columns = length(columnAxes);
        if (dimensions.stream().anyMatch(length -> length < 0) || Math.max(rows, columns) > Integer.MAX_VALUE) {
            throw new IOException(label + " is damaged: it claims the shape " + shape());
        }
        LongToDoubleFunction values = loader.load();
        Flattening down = flatten(rowAxes);
        Flattening across = flatten(columnAxes);
        return new Matrix(
                label,
                (int) rows,
                (int) columns,
                (row, column) -> values.applyAsDouble(down.offset(row) + across.offset(column)));
    }

    /** Names a cell of {@link #matrix(List, List)} as the array's own program would index it. */
    public String where(List<Integer> rowAxes, int row, List<Integer> columnAxes, int column) {
        long offset = flatten(rowAxes).offset(row) + flatten(columnAxes).offset(column);
        boolean matlab = order == Order.MATLAB;
        return IntStream.range(0, dimensions.size())
                .mapToObj(axis -> Long.toString(offset / stride(axis) % dimensions.get(axis) + (matlab ? 1 : 0)))
                .collect(Collectors.joining(",", label + (matlab ? "(" : "["), matlab ? ")" : "]"));
    }

    public String shape() {
        return dimensions.stream().map(String::valueOf).collect(Collectors.joining("x"));
    }

    @Override
    public String toString() {
        return name + " (" + shape() + ")";
    }

    private Flattening flatten(List<Integer> axes) {
        return new Flattening(
                axes.stream().mapToInt(axis -> dimensions.get(axis).intValue()).toArray(),
                axes.stream().mapToLong(this::stride).toArray());
    }

    private long stride(int axis) {
        List<Long> faster =
                order == Order.C ? dimensions.subList(axis + 1, dimensions.size()) : dimensions.subList(0, axis);
        return faster.stream().reduce(1L, (product, length) -> product * length);
    }

    /** Several axes under one index. */
    private record Flattening(int[] lengths, long[] strides) {
        long offset(int index) {
            long offset = 0;
            int rest = index;
            for (int axis = lengths.length - 1; axis > 0; axis--) {
                offset += rest % lengths[axis] * strides[axis];
                rest /= lengths[axis];
            }
            return lengths.length == 0 ? 0 : offset + rest * strides[0];
        }
    }
}
