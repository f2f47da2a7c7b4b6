package io.beamscout.internal.cpu;

import io.beamscout.internal.kernels.Simd;
import io.beamscout.internal.weights.Shape;

/**
 * A view of floats as rows and columns. Every matrix is padded with zeros to whole register tiles,
 * so no kernel has a tail.
 *
 * <p>Columns come in panels as wide as a tile. Activations are row-major, with their panels side by
 * side. Weights are {@linkplain #packed packed} panel after panel, so that a product reads them as one
 * sequential stream.
 */
record Matrix(float[] data, int offset, int columns, int rowStride, int panelStride) {
    static final int TILE_ROWS = 6;
    static final int PANEL = Simd.isUsable() ? VectorProducts.TILE_COLUMNS : 64;

    private static final int COLUMN_MULTIPLE = Simd.isUsable() ? VectorProducts.ROW_TILE_COLUMNS : PANEL;

    /** A cache line. Rows a power of two apart would compete for the same cache sets. */
    static final int SKEW = 16;

    /** The addend of a product that has none. */
    static final Matrix ZERO = repeating(new float[Shape.MAX_HIDDEN]);

    /** Returns row-major zeros, with room for a tile to begin at any row. */
    static Matrix zeros(int rows, int columns) {
        int stride = padded(columns) + SKEW;
        return new Matrix(new float[(rows + TILE_ROWS - 1) * stride], 0, columns, stride, PANEL);
    }

    /** Returns a matrix whose every row is this one: a bias. */
    static Matrix repeating(float[] row) {
        float[] data = new float[padded(row.length)];
        System.arraycopy(row, 0, data, 0, row.length);
        return new Matrix(data, 0, row.length, 0, PANEL);
    }

    /** Returns row-major weights packed as the right side of a product. */
    static Matrix packed(float[] weights, int rows, int columns) {
        Matrix packed = new Matrix(new float[rows * padded(columns)], 0, columns, PANEL, rows * PANEL);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column += PANEL) {
                int length = Math.min(PANEL, columns - column);
                System.arraycopy(weights, row * columns + column, packed.data, packed.at(row, column), length);
            }
        }
        return packed;
    }

    static int padded(int columns) {
        return Math.ceilDiv(columns, COLUMN_MULTIPLE) * COLUMN_MULTIPLE;
    }

    int paddedColumns() {
        return padded(columns);
    }

    /** Returns the index of a row's first column. */
    int at(int row) {
        return offset + row * rowStride;
    }

    /** Returns the index of a column that begins a panel. */
    int at(int row, int column) {
        return at(row) + column / PANEL * panelStride;
    }

    /** Reads an element of a row-major matrix. */
    float get(int row, int column) {
        return data[at(row) + column];
    }

    void set(int row, int column, float value) {
        data[at(row) + column] = value;
    }

    /** Returns a view that begins at a later row. */
    Matrix fromRow(int row) {
        return new Matrix(data, at(row), columns, rowStride, panelStride);
    }
}
