package io.beamscout.internal.train;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Grid;
import io.beamscout.internal.weights.Position;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The rectangle that holds a survey's users, without the few wild fixes that a receiver gives. */
record Extent(Position southWest, Position northEast) {
    /** The share of positions at each end of an axis that may be wild. */
    private static final double TAIL = 0.02;

    /** No cell reaches further from its base station. */
    private static final double MAX_RANGE_M = 1e6;

    /** Returns a point at the base station for a survey with no positions. */
    static Extent of(Survey survey) {
        int[] located =
                IntStream.range(0, survey.rows()).filter(survey::isLocated).toArray();
        if (located.length == 0) {
            return new Extent(new Position(0, 0), new Position(0, 0));
        }
        double[] x = sorted(survey.x(), located);
        double[] y = sorted(survey.y(), located);
        int tail = Math.min((int) Math.ceil(TAIL * located.length), located.length / 4);
        int last = located.length - 1 - tail;
        double reach = Math.max(Grid.PAPER_CELL_M, Math.max(x[last] - x[tail], y[last] - y[tail]) / 2);
        x = within(x, x[tail] - reach, x[last] + reach);
        y = within(y, y[tail] - reach, y[last] + reach);
        Extent extent = new Extent(new Position(x[0], y[0]), new Position(x[x.length - 1], y[y.length - 1]));
        if (extent.radiusM() > MAX_RANGE_M) {
            throw new IllegalArgumentException("The survey's positions spread over more than 2,000 km:"
                    + " they must be in metres east and north of the base station");
        }
        return extent;
    }

    private static double[] sorted(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).sorted().toArray();
    }

    private static double[] within(double[] values, double low, double high) {
        return Arrays.stream(values).filter(v -> v >= low && v <= high).toArray();
    }

    Position centre() {
        return new Position((southWest.x() + northEast.x()) / 2, (southWest.y() + northEast.y()) / 2);
    }

    /** Returns half the longer side. */
    double radiusM() {
        return Math.max(northEast.x() - southWest.x(), northEast.y() - southWest.y()) / 2;
    }

    Position nearest(double x, double y) {
        return new Position(Math.clamp(x, southWest.x(), northEast.x()), Math.clamp(y, southWest.y(), northEast.y()));
    }

    /** Returns a map with half a cell to spare on each side: of the paper's cells, or larger ones to keep the count. */
    Grid grid(int maxCells) {
        for (double cellM = Grid.PAPER_CELL_M; ; cellM += Math.max(0.5, Math.floor(cellM / 8))) {
            double columns = Math.ceil((northEast.x() - southWest.x()) / cellM) + 1;
            double rows = Math.ceil((northEast.y() - southWest.y()) / cellM) + 1;
            if (columns * rows <= Math.max(4, maxCells)) {
                Position corner = new Position(centre().x() - columns * cellM / 2, centre().y() - rows * cellM / 2);
                return new Grid(corner, cellM, (int) columns, (int) rows);
            }
        }
    }
}
