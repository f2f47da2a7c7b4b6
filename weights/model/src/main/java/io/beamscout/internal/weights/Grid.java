package io.beamscout.internal.weights;

/**
 * A map of square cells, numbered west to east and then south to north.
 *
 * @param corner the south-west corner
 */
public record Grid(Position corner, double cellM, int columns, int rows) {
    public static final double PAPER_CELL_M = 2;
    public static final int MAX_CELLS = 1 << 20;

    public Grid {
        Require.within("the cell size in metres", cellM, 1e-3, 1e6);
        Require.within("the map's columns", columns, 1, MAX_CELLS);
        Require.within("the map's rows", rows, 1, MAX_CELLS);
        Require.within("the number of map cells", (double) columns * rows, 1, MAX_CELLS);
    }

    /** Returns the smallest map from the south-west corner that reaches the north-east one. */
    public static Grid covering(Position southWest, Position northEast, double cellM) {
        if (northEast.x() < southWest.x() || northEast.y() < southWest.y()) {
            throw new IllegalArgumentException("the map's second corner must lie north-east of its first");
        }
        int columns = (int) Math.ceil((northEast.x() - southWest.x()) / cellM);
        int rows = (int) Math.ceil((northEast.y() - southWest.y()) / cellM);
        return new Grid(southWest, cellM, Math.max(1, columns), Math.max(1, rows));
    }

    public int cells() {
        return columns * rows;
    }

    /** Returns the cell that holds a position, or is nearest to it. */
    public int nearestCell(double x, double y) {
        int column = Math.clamp((long) ((x - corner.x()) / cellM), 0, columns - 1);
        int row = Math.clamp((long) ((y - corner.y()) / cellM), 0, rows - 1);
        return row * columns + column;
    }

    public boolean contains(double x, double y) {
        return x >= corner.x()
                && x <= corner.x() + columns * cellM
                && y >= corner.y()
                && y <= corner.y() + rows * cellM;
    }

    public double centreX(int cell) {
        return corner.x() + (cell % columns + 0.5) * cellM;
    }

    public double centreY(int cell) {
        int row = cell / columns;
        return corner.y() + (row + 0.5) * cellM;
    }
}
